"""The dots and crosses of an availability matrix, which are values as figures are."""

from collections.abc import Iterable

from gearcat.pipeline.extract.pdf.words.phrases import BULLETS, Phrase, group_lines
from gearcat.pipeline.extract.pdf.words.tolerances import BULLET_REACH_EM, FEWEST_TICKS

TICKS = (BULLETS - {"\ufffd"}) | set("xX×+✓✔√◆♦★☐☑")


def count_ticks_as_figures(phrases: Iterable[Phrase]) -> None:
    """A tick is a bullet only where some wording follows it."""
    phrases = list(phrases)
    if sum(phrase.text in TICKS for phrase in phrases) < FEWEST_TICKS:
        return
    for line in group_lines(phrases):
        for index in range(len(line) - 1, 0, -1):
            tick, following = line[index], line[index + 1 : index + 2]
            if tick.text in TICKS:
                reach = tick.right + BULLET_REACH_EM * tick.size
                tick.is_figure = all(p.is_figure or p.left > reach for p in following)
