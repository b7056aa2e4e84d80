"""Dots that lead the eye across a row, and rules typed as dashes. Neither is text."""

import re
from dataclasses import replace
from itertools import groupby

from gearcat.pipeline.extract.pdf.content import PageContent, Rule, Word
from gearcat.pipeline.extract.pdf.words.tolerances import FEWEST_SPACED_DOTS

TYPED_RULE = re.compile(r"[-_=–—─]{6,}")
LEADER = re.compile(r"(?:[.·]{4,}|…{2,}\.*)$")


def without_leaders(content: PageContent) -> PageContent:
    words, rules = [], []
    for dots, group in groupby(content.words, lambda word: word.text == "."):
        run = list(group)
        if dots and len(run) >= FEWEST_SPACED_DOTS and run[0].box[1] == run[-1].box[1]:
            continue
        for word in run:
            if word.text[-1] not in ".·…-_=–—─" or word.turn:
                words.append(word)
            elif TYPED_RULE.fullmatch(word.text):
                y = (word.box[1] + word.box[3]) / 2
                rules.append(Rule((word.box[0], y, word.box[2], y)))
            elif kept := _before_leader(word):
                words.append(kept)
    return replace(content, words=words, rules=content.rules + rules)


def _before_leader(word: Word) -> Word | None:
    leader = LEADER.search(word.text)
    if not leader:
        return word
    if not (length := leader.start()):
        return None
    left, top, right, bottom = word.box
    width = word.edges[length] if word.edges else (right - left) * length / len(word.text)
    return replace(word, text=word.text[:length], box=(left, top, left + width, bottom))
