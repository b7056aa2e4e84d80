"""The stretched spaces of justified lines, in files that place words and type no spaces."""

import numpy as np

from gearcat.pipeline.extract.pdf.content import Word
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.objects.tolerances import (
    FEWEST_EVEN_GAPS,
    PLAIN_LETTERS,
    SAME_GAP_EM,
    STRETCHED_EM,
)


def mark_stretched_spaces(words: list[Word], gaps_em: Floats) -> None:
    """Mark as spaced the words of a sentence that stand equally far apart.

    `gaps_em` has the gap before each word but the first.
    """
    wide = (gaps_em > STRETCHED_EM[0]) & (gaps_em < STRETCHED_EM[1])
    even = wide[1:] & wide[:-1] & (np.abs(np.diff(gaps_em)) < SAME_GAP_EM)
    ends = np.flatnonzero(np.diff(even, prepend=False, append=False)).tolist()
    for start, stop in zip(ends[::2], ends[1::2], strict=True):
        run = words[start : stop + 2]
        plain = {w.text for w in run if len(w.text) >= PLAIN_LETTERS and w.text[0].islower()}
        if len(run) > FEWEST_EVEN_GAPS and len(plain) > 0.4 * len(run):
            for word in run[1:]:
                word.spaced = word.stretched = True
