"""Small figures that are part of a value: fractions, stacked tolerances and powers of ten.

Left apart, they would pass for footnote marks or for more digits.
"""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from gearcat.pipeline.extract.pdf.content import PageContent, Rule, Word
from gearcat.pipeline.extract.pdf.objects.boxes import meeting, overlaps, padded, rows_of
from gearcat.pipeline.extract.pdf.objects.values import among
from gearcat.pipeline.extract.pdf.words.cells import word_boxes
from gearcat.pipeline.extract.pdf.words.footnotes import SUPERSCRIPTS, is_raised
from gearcat.pipeline.extract.pdf.words.tolerances import (
    ATTACHED_EM,
    BAR_OVERHANG_EM,
    LONGEST_BAR_PT,
    SMALLER,
    STACK_EM,
)
from gearcat.pipeline.model.grid import UNSURE, enclosing

SMALL = re.compile(r"[-–−+±/∕(]*\d[\d.,/∕)]*|[-–−+/∕]")
SLASHES = str.maketrans("∕", "/")
FRACTION = re.compile(r"(\d{1,3})/(\d{1,3})")
SLASHED_END = re.compile(r"/\d{0,3}[\"″]?")
DEVIATION = re.compile(r"[-–−+±]?\d+(?:[.,]\d+)?")
INCH_PARTS = ("2", "4", "8", "16", "32", "64")
DENOMINATORS = (*range(2, 13), 16, 20, 32, 64, 128)
TEN = re.compile(r"(?:^|[^\d.,])10$")
EXPONENT = re.compile(r"[-–−]?\d{1,2}")


def with_small_figures_joined(content: PageContent) -> PageContent:
    """Each such value becomes one word, as `1 3/8`, `25 0 -0.013` or `10⁶`."""
    words = [word for word in content.words if word.confidence is None and not word.turn]
    if len(words) < 2:
        return content
    boxes = word_boxes(words)
    joined, bars = _barred(words, boxes, content.rules)
    sizes = boxes[:, 3] - boxes[:, 1]
    a, b = overlaps(padded(boxes, ATTACHED_EM * sizes / 2, 0))
    a, b = np.r_[a, b], np.r_[b, a]
    onward = (boxes[a, 0] < boxes[b, 0]) & (boxes[a, 2] < boxes[b, 2] + sizes[a] / 5)
    unlike = np.minimum(sizes[a], sizes[b]) < SMALLER * np.maximum(sizes[a], sizes[b])
    if joined or (onward & unlike).any():
        after: defaultdict[int, list[int]] = defaultdict(list)
        for first, second in zip(a[onward].tolist(), b[onward].tolist(), strict=True):
            after[first].append(second)
        starts = sorted(
            set(a[onward & (unlike | among(b, joined))].tolist()), key=lambda n: boxes[n, 0]
        )
        _join_values(words, starts, after, joined)
    if not joined:
        return content
    new = {id(words[n]): word for n, word in joined.items()}
    kept = (new.get(id(word), word) for word in content.words)
    rules = [rule for rule in content.rules if id(rule) not in bars]
    return replace(content, words=[word for word in kept if word], rules=rules)


Joined = dict[int, Word | None]
"""What takes the place of each word that is changed. None for one that went into another."""


def _barred(words: list[Word], boxes: np.ndarray, rules: list[Rule]) -> tuple[Joined, set[int]]:
    """The fractions that are stacked over and under a bar of their own width, and those bars."""
    joined: Joined = {}
    used: set[int] = set()
    bars = [r for r in rules if r.box[1] == r.box[3] and r.box[2] - r.box[0] < LONGEST_BAR_PT]
    if not bars or not any(word.text.isdecimal() for word in words):
        return joined, used
    em = boxes[:, 3] - boxes[:, 1]
    reach, lines = padded(boxes, BAR_OVERHANG_EM * em, em / 2), rows_of([bar.box for bar in bars])
    a, b = np.sort(overlaps(np.vstack([padded(boxes, 0, em / 2), lines])), axis=0)
    mixed = (a < len(words)) & (b >= len(words))
    near: defaultdict[int, list[int]] = defaultdict(list)
    for word, bar in zip(a[mixed].tolist(), b[mixed].tolist(), strict=True):
        if words[word].text.isdecimal():
            near[bar - len(words)].append(word)
    for bar, own in near.items():
        left, y, right, _ = bars[bar].box
        if len(own) != 2 or left < reach[own, 0].min() or right > reach[own, 2].max():
            continue
        over, under = sorted(own, key=lambda n: boxes[n, 1])
        top, foot = words[over], words[under]
        tight = _middle(top) < y < _middle(foot) < _middle(top) + STACK_EM * top.size
        if tight and int(top.text) < int(foot.text) in DENOMINATORS and _is_alone(bars[bar], rules):
            line = (left, y - 0.6 * top.size, right, y + 0.6 * top.size)
            joined[over] = replace(
                top, text=f"{top.text}/{foot.text}", box=line, size=1.2 * top.size, edges=()
            )
            joined[under] = None
            used.add(id(bars[bar]))
    return joined, used


def _is_alone(bar: Rule, rules: list[Rule]) -> bool:
    near = padded(rows_of([bar.box]), 1, 1)
    return bool(meeting(near, rows_of([rule.box for rule in rules])).sum() == 1)


def _join_values(
    words: list[Word], starts: list[int], after: dict[int, list[int]], joined: Joined
) -> None:
    powers = {}
    for start in (n for n in starts if n not in joined):
        base = words[start]
        tail = _tail(start, words, after, joined)
        parts = [joined.get(n) or words[n] for n in tail]
        if not parts:
            continue
        if text := _fraction(base, parts) or _tolerance(base, parts):
            main = max(base, *parts, key=lambda word: word.size)
            joined |= dict.fromkeys(tail) | {start: _one_word(text, main, [base, *parts])}
        elif TEN.search(base.text) and all(is_raised(part, base) for part in parts):
            powers[start] = tail
    for start, tail in powers.items():
        base, parts = words[start], [words[n] for n in tail]
        exponent = "".join(part.text for part in parts)
        if EXPONENT.fullmatch(exponent) and not _is_note(exponent, words, starts, after):
            word = _one_word(base.text + exponent.translate(SUPERSCRIPTS), base, [base, *parts])
            if len(powers) == 1 and base.text == "10" and exponent in "12" and not base.spaced:
                word.certainty = UNSURE
            joined |= dict.fromkeys(tail) | {start: word}


def _tail(start: int, words: list[Word], after: dict[int, list[int]], joined: Joined) -> list[int]:
    """The small figures, signs and slashes that hang on to the word, from the left."""
    base, tail = words[start], [start]
    for n in tail:
        for other in after.get(n, ()):
            if other in tail or not (word := joined.get(other, words[other])):
                continue
            slash = (words[n].text + word.text).translate(SLASHES)
            small = word.size < SMALLER * base.size or other in joined
            if (small and SMALL.fullmatch(word.text)) or (
                SLASHED_END.fullmatch(word.text.translate(SLASHES))
                or (words[n].text in "/∕" and SLASHED_END.fullmatch(slash))
            ):
                tail.append(other)
    return sorted(tail[1:], key=lambda n: words[n].box[0])


def _fraction(base: Word, parts: list[Word]) -> str:
    text = "".join(part.text for part in parts).translate(SLASHES)
    whole = f"{base.text} " if base.text[-1].isdigit() else base.text
    if base.text.isdecimal() and text[0] == "/" and is_raised(base, parts[0]):
        whole, text = "", base.text + text
    elif (stack := _stack(parts)) and stack[1] in INCH_PARTS:
        text = "/".join(stack)
    match = FRACTION.fullmatch(text.rstrip('"″'))
    return whole + text if match and 0 < int(match[1]) < int(match[2]) else ""


def _tolerance(base: Word, parts: list[Word]) -> str:
    """Two deviations in a stack. A raised nought alone is one too, since no note has that mark."""
    stack = [text.strip("()") for text in _stack(parts) or ()]
    if (
        [part.text for part in parts] == ["0"]
        and base.text[-1].isdigit()
        and not TEN.search(base.text)
    ):
        return f"{base.text} 0"
    signed = any(not text[:1].isdigit() for text in stack)
    return " ".join([base.text, *stack]) if signed and all(map(DEVIATION.fullmatch, stack)) else ""


def _stack(parts: list[Word]) -> tuple[str, str] | None:
    """The upper and the lower text, if the parts stand one over the other."""
    ys, size = list(map(_middle, parts)), parts[0].size
    if not size / 2 < max(ys) - min(ys) < STACK_EM * size:
        return None
    halfway = (max(ys) + min(ys)) / 2
    upper = [part for part in parts if _middle(part) < halfway]
    lower = [part for part in parts if _middle(part) >= halfway]
    if lower[0].box[0] >= upper[-1].box[2] or upper[0].box[0] >= lower[-1].box[2]:
        return None
    return "".join(part.text for part in upper), "".join(part.text for part in lower)


def _is_note(mark: str, words: list[Word], starts: list[int], after: dict[int, list[int]]) -> bool:
    """Whether the page uses the mark for a note: it opens one, or another number bears it."""
    for n in starts:
        for word, other in ((words[n], words[other]) for other in after[n]):
            borne = word.text[-1].isdigit() and not TEN.search(word.text)
            if (other.text == mark and borne and is_raised(other, word)) or (
                word.text == mark and other.text.isalpha() and is_raised(word, other)
            ):
                return True
    return any(word.text in (f"{mark})", f"({mark})") for word in words)


def _one_word(text: str, main: Word, parts: list[Word]) -> Word:
    left, _, right, _ = enclosing(part.box for part in parts)
    scores = [part.certainty for part in parts if part.certainty is not None]
    box = left, main.box[1], right, main.box[3]
    spaced, certainty = parts[0].spaced, min(scores, default=None)
    return replace(main, text=text, box=box, edges=(), spaced=spaced, certainty=certainty)


def _middle(word: Word) -> float:
    return (word.box[1] + word.box[3]) / 2
