"""A page of outlined glyphs goes to OCR, but its rules are known exactly.

OCR misses pale and white rules, and so runs the figures of close columns together.
"""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from gearcat.pipeline.extract.documents.tolerances import END_EM, RULE_PX, SHORTEST_RULE_PT
from gearcat.pipeline.extract.pdf.content import PageContent, Rule, Word
from gearcat.pipeline.extract.pdf.rulings.networks import find_rulings
from gearcat.pipeline.extract.pdf.sight.fonts import Spell
from gearcat.pipeline.extract.pdf.sight.graphics import seen_edges, seen_rules
from gearcat.pipeline.extract.pdf.sight.reader import SeenPage
from gearcat.pipeline.extract.pdf.sight.signs import HALF_INK
from gearcat.pipeline.extract.pdf.sight.strays import spelled
from gearcat.pipeline.extract.pdf.sight.tolerances import LINE_EM_PX, USUAL_EM_PT


def with_known_rules(read: PageContent, seen: SeenPage, spell: Spell) -> PageContent:
    """What OCR read, with the page's plumb rules, and the words that cross one read in parts."""
    bare = seen.canvas.picture(seen.canvas.area, seen.ground.scale)
    drawn = seen_rules(seen.content.rules, bare) + seen_edges(seen.content.fills, bare)
    plumb = find_rulings(replace(seen.content, rules=drawn, fills=[]), USUAL_EM_PT).plumb
    plumb = plumb[plumb[:, 2] - plumb[:, 1] > SHORTEST_RULE_PT]
    x, start, end = plumb.T
    words: list[Word] = []
    for word in read.words:
        left, top, right, bottom = word.box
        margin = END_EM * word.size
        cuts = x[(x > left + margin) & (x < right - margin) & (start < top) & (end > bottom)]
        if len(cuts) and word.confidence is not None and not word.turn:
            sides = pairwise([left - margin, *sorted(cuts.tolist()), right + margin])
            words += filter(None, (_part(word, a, b, seen, spell) for a, b in sides))
        else:
            words.append(word)
    rules = [Rule((at, a, at, b)) for at, a, b in plumb.tolist()]
    return replace(read, words=words, rules=read.rules + rules)


def _part(word: Word, left: float, right: float, seen: SeenPage, spell: Spell) -> Word | None:
    _, top, _, bottom = word.box
    picture = seen.canvas.picture((left, top, right, bottom), LINE_EM_PX / word.size)
    change = np.abs(picture.pixels - np.median(picture.pixels))
    ink = (change * 255 / max(change.max(), HALF_INK)).astype(np.uint8)
    ink[:, :RULE_PX] = ink[:, -RULE_PX:] = 0
    if not len(columns := np.flatnonzero(ink.max(axis=0) > HALF_INK)):
        return None
    text, confidence = spelled(ink, spell)
    start, end = ((picture.left + columns[[0, -1]] + [0, 1]) / picture.scale).tolist()
    return replace(word, text=text, box=(start, top, end, bottom), confidence=confidence, edges=())
