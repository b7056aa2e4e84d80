"""The boxes that a network of rules encloses, each with its words."""

from bisect import bisect_left
from dataclasses import replace
from itertools import compress

import numpy as np

from gearcat.pipeline.extract.pdf.content import Word
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats, Indices
from gearcat.pipeline.extract.pdf.objects.values import distinct
from gearcat.pipeline.extract.pdf.ruled.tolerances import CUT_EM, OVERFLOW_EM, SNAP_EM, WALL_SHARE
from gearcat.pipeline.extract.pdf.rulings.networks import Rulings, join, snap, touching
from gearcat.pipeline.extract.pdf.rulings.tolerances import TOUCH_EM
from gearcat.pipeline.extract.pdf.words.cells import Patch, word_boxes
from gearcat.pipeline.extract.pdf.words.phrases import Phrase, find_phrases, phrase_of
from gearcat.pipeline.extract.pdf.words.rotation import turned_phrases
from gearcat.pipeline.model.grid import MAX_CELLS, Box


def find_patches(network: Rulings, words: list[Word], em: float) -> list[Patch]:
    """Every enclosed box. A table with open sides is closed where its rules end."""
    boxes = word_boxes(words)
    rulings = _closed(network, boxes, em)
    if rulings is None:
        return []
    xs, ys = distinct(rulings.plumb[:, 0]), distinct(rulings.level[:, 0])
    if min(len(xs), len(ys)) < 2 or len(xs) * len(ys) > MAX_CELLS:
        return []
    upright, flat = _walls(rulings.plumb, xs, ys).T, _walls(rulings.level, ys, xs)
    patches, owner = _boxes(upright.tolist(), flat.tolist(), xs.tolist(), ys.tolist())
    if len(pieces := _cut_words(words, boxes, upright, xs, ys)) > len(words):
        words, boxes = pieces, word_boxes(pieces)
    rows = _stretch(ys, (boxes[:, 1] + boxes[:, 3]) / 2)
    cols = _stretch(xs, (boxes[:, 0] + boxes[:, 2]) / 2)
    held: dict[Patch, list[Word]] = {}
    for word, row, col in zip(words, rows.tolist(), cols.tolist(), strict=True):
        held.setdefault(owner[row][col], []).append(word)
    for patch, own in held.items():
        patch.phrases = _phrases(own)
    return patches


def _stretch(lines: Floats, places: Floats) -> Indices:
    """Between which of the lines each place lies. One beyond them is in the outermost stretch."""
    return lines[1:-1].searchsorted(places)


def _phrases(words: list[Word]) -> list[Phrase]:
    if len(words) == 1 and not words[0].turn:
        return [phrase_of(words)]
    if not any(word.turn for word in words):
        return find_phrases(words)
    return find_phrases([word for word in words if not word.turn]) + turned_phrases(words)


def _frame(network: Rulings, boxes: Floats) -> Box:
    """The outermost rules, or the ends of the rules on a side that has text beyond them."""
    x, y = (boxes[:, 0] + boxes[:, 2]) / 2, (boxes[:, 1] + boxes[:, 3]) / 2
    xs, ys = network.plumb[:, 0], network.level[:, 0]
    left, top, right, bottom = network.box
    return (
        left if x.min() < xs.min() else xs.min(),
        top if y.min() < ys.min() else ys.min(),
        right if x.max() > xs.max() else xs.max(),
        bottom if y.max() > ys.max() else ys.max(),
    )


def _closed(network: Rulings, words: Floats, em: float) -> Rulings | None:
    """The network with a frame around it, less the strokes that end in the open."""
    left, top, right, bottom = _frame(network, words)
    level = np.vstack([network.level, [(top, left, right), (bottom, left, right)]])
    plumb = np.vstack([network.plumb, [(left, top, bottom), (right, top, bottom)]])
    rulings = Rulings(*(join(rows, SNAP_EM * em, TOUCH_EM * em) for rows in (level, plumb)))
    meets = touching(rulings, 2 * TOUCH_EM * em)
    keep_level, keep_plumb = np.ones(meets.shape[0], bool), np.ones(meets.shape[1], bool)
    while True:
        count = keep_level.sum() + keep_plumb.sum()
        keep_level &= meets[:, keep_plumb].sum(axis=1) >= 2
        keep_plumb &= meets[keep_level].sum(axis=0) >= 2
        if keep_level.sum() + keep_plumb.sum() == count:
            break
    if not keep_level.any():
        return None
    kept = rulings.level[keep_level], rulings.plumb[keep_plumb]
    return Rulings(*(snap(rows, SNAP_EM * em) for rows in kept))


def _walls(rows: Floats, lines: Floats, crossings: Floats) -> np.ndarray:
    """For each line and each stretch between two crossings, whether a segment runs along it."""
    overlap = np.minimum(rows[:, 2:], crossings[1:]) - np.maximum(rows[:, 1:2], crossings[:-1])
    covered = np.zeros((len(lines), len(crossings) - 1))
    np.add.at(covered, np.searchsorted(lines, rows[:, 0]), np.maximum(overlap, 0))
    walls: np.ndarray = covered >= WALL_SHARE * np.diff(crossings)
    return walls


def _boxes(
    upright: list[list[bool]], flat: list[list[bool]], xs: list[float], ys: list[float]
) -> tuple[list[Patch], list[list[Patch]]]:
    """The boxes, and the box over each square of the grid. An L-shaped space makes two."""
    patches: list[Patch] = []
    owner: list[list[Patch]] = []
    width = len(xs) - 1
    for row, walls in enumerate(upright):
        line: list[Patch] = []
        for stop in [*compress(range(1, width), walls[1:]), width]:
            first = len(line)
            left, right = xs[first], xs[stop]
            lid = flat[row][first:stop]
            is_open = row > 0 and False in lid
            patch = owner[-1][first] if is_open and True not in lid else None
            if patch and patch.box[0] == left and patch.box[2] == right:
                patch.box = (left, patch.box[1], right, ys[row + 1])
            else:
                patch = Patch((left, ys[row], right, ys[row + 1]), [])
                if is_open:
                    patch.opens_to = tuple(
                        {owner[-1][c] for c in range(first, stop) if not flat[row][c]}
                    )
                patches.append(patch)
            line += [patch] * (stop - first)
        owner.append(line)
    return patches, owner


def _cut_words(
    words: list[Word], boxes: Floats, upright: np.ndarray, xs: Floats, ys: Floats
) -> list[Word]:
    """Part figures that fill their cells so tightly that they run together across a rule."""
    margin = (boxes[:, 3] - boxes[:, 1]) * 0.4
    firsts, stops = (
        np.searchsorted(xs, boxes[:, 0] + margin),
        np.searchsorted(xs, boxes[:, 2] - margin),
    )
    rows = _stretch(ys, (boxes[:, 1] + boxes[:, 3]) / 2)
    result = list(words)
    for index in np.flatnonzero(stops > firsts)[::-1].tolist():
        crossed = slice(firsts[index], stops[index])
        walls = xs[crossed][upright[rows[index], crossed]].tolist()
        pieces = [words[index]]
        for x in walls:
            pieces[-1:] = _cut(pieces[-1], x)
        if len(pieces) > 1 and not _overflows(boxes, index, xs):
            result[index : index + 1] = pieces
    return result


def _overflows(boxes: Floats, index: int, xs: Floats) -> bool:
    """Whether a word is only too long for its cell: it runs into another, or is centred on one."""
    left, top, right, bottom = boxes[index]
    near = (bottom - top) * OVERFLOW_EM
    line = boxes[np.abs(boxes[:, 3] - bottom) < (bottom - top) / 2]
    if ((line[:, 0] < right - near / 4) & (line[:, 2] > left + near / 4)).sum() > 1:
        return True
    column = int(np.searchsorted(xs, (left + right) / 2).clip(1, len(xs) - 1))
    spills = xs[column - 1] - left, right - xs[column]
    return bool(abs(spills[0] - spills[1]) < near and max(spills) < 0.75 * (bottom - top))


def _cut(word: Word, x: float) -> list[Word]:
    left, top, right, bottom = word.box
    text, edges = word.text, word.edges
    if word.turn or len(text) < 2:
        return [word]
    if not edges:
        # OCR gives no places for characters, so only a space can be the rule's place.
        step = (right - left) / len(text)
        spaces = [
            n
            for n, char in enumerate(text)
            if char == " " and abs(left + (n + 0.5) * step - x) < word.size
        ]
        if not spaces:
            return [word]
        at = min(spaces, key=lambda n: abs(left + (n + 0.5) * step - x))
        return [
            replace(word, text=text[:at], box=(left, top, x, bottom)),
            replace(word, text=text[at + 1 :], box=(x, top, right, bottom)),
        ]
    at = bisect_left(edges, x - left - CUT_EM * word.size / 2)
    if not 0 < at < len(text) or edges[at] - (x - left) > CUT_EM * word.size:
        return [word]
    if not all(any(map(str.isdigit, part)) for part in (text[:at], text[at:])):
        return [word]
    rest = tuple(edge - edges[at] for edge in edges[at:])
    return [
        replace(word, text=text[:at], box=(left, top, x, bottom), edges=edges[:at]),
        replace(word, text=text[at:], box=(left + edges[at], top, right, bottom), edges=rest),
    ]
