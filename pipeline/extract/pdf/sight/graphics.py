"""Rules and shading as far as they can be seen, and the words that a line strikes out."""

from dataclasses import replace
from itertools import compress

import numpy as np

from gearcat.pipeline.extract.pdf.content import EDGE, WHITE, Fill, PageContent, Rule
from gearcat.pipeline.extract.pdf.objects.boxes import meeting, middles, overlaps, padded, rows_of
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.objects.values import quantile
from gearcat.pipeline.extract.pdf.sight.canvas import Canvas, Picture
from gearcat.pipeline.extract.pdf.sight.tolerances import (
    FEWEST_STRUCK_WORDS,
    HIDDEN_STRETCH_PT,
    RULE_PROBE_PT,
    SAME_SHADE_LEVELS,
    STRIKE_BAND_EM,
    STRIKE_OVERHANG_EM,
    STRUCK_SHARE,
    WHITE_RULE_SHARE,
)
from gearcat.pipeline.model.grid import UNSURE

BESIDE_PX = np.array([-2.5, -1, 0, 1, 2.5])[:, None]
ALONG_PX = np.array([-1, 0, 1])[:, None, None]


def seen_rules(rules: list[Rule], bare: Picture) -> list[Rule]:
    """The rules, less their stretches that are covered or clipped.

    A white rule that shows at all stays whole, since it goes on unseen through white rows.
    """
    boxes = rows_of([rule.box for rule in rules])
    lengths = (boxes[:, 2] - boxes[:, 0]) + (boxes[:, 3] - boxes[:, 1])
    long = np.flatnonzero(lengths > HIDDEN_STRETCH_PT)
    if not len(long):
        return rules
    counts = np.minimum(lengths[long] // RULE_PROBE_PT, 1000).astype(np.int64)
    starts, owner = np.cumsum(counts) - counts, np.repeat(long, counts)
    shares = (np.arange(len(owner)) - np.repeat(starts, counts) + 0.5) / np.repeat(counts, counts)
    shown, lighter = _shows_line(bare, boxes[owner], shares)
    is_white_seen = np.add.reduceat(lighter.astype(int), starts) > np.minimum(
        WHITE_RULE_SHARE * counts, 2
    )
    changed: dict[int, list[Rule]] = {}
    for n in np.flatnonzero(~np.logical_and.reduceat(shown, starts)).tolist():
        if (rule := rules[long[n]]).colour != WHITE:
            changed[long[n]] = _stretches(rule, shown[starts[n] : starts[n] + counts[n]].tolist())
        elif not is_white_seen[n]:
            changed[long[n]] = []
    return [part for n, rule in enumerate(rules) for part in changed.get(n, (rule,))]


def _shows_line(bare: Picture, lines: Floats, shares: Floats) -> tuple[np.ndarray, np.ndarray]:
    """Whether the picture changes across each line, at that share of its length, and whether
    it is lighter there than on both sides."""
    left, top, right, bottom = lines.T
    level, beside = right - left >= bottom - top, BESIDE_PX / bare.scale
    x, y = left + (right - left) * shares, top + (bottom - top) * shares
    along = ALONG_PX / bare.scale
    pixels = bare.at(x + beside * ~level + along * level, y + beside * level + along * ~level)
    # A rule that crosses this one shows on both its sides too, and so counts for nothing.
    middle, sides = pixels[:, 1:-1], pixels[:, [0, -1]]
    lighter = middle.max(axis=(0, 1)) > sides.max(axis=(0, 1))
    darker = middle.min(axis=(0, 1)) < sides.min(axis=(0, 1))
    step = (pixels[:, 0] != pixels[:, -1]).all(axis=0)
    return lighter | darker | step, lighter


def _stretches(rule: Rule, shown: list[bool]) -> list[Rule]:
    left, top, right, bottom = rule.box
    step = (right - left + bottom - top) / len(shown)
    runs: list[list[int]] = []
    for n in compress(range(len(shown)), shown):
        if runs and (n - runs[-1][1]) * step <= HIDDEN_STRETCH_PT:
            runs[-1][1] = n + 1
        else:
            runs.append([n if n * step > HIDDEN_STRETCH_PT else 0, n + 1])
    if runs and (len(shown) - runs[-1][1]) * step <= HIDDEN_STRETCH_PT:
        runs[-1][1] = len(shown)
    dx, dy = (right - left) / len(shown), (bottom - top) / len(shown)
    return [
        Rule((left + dx * a, top + dy * a, left + dx * b, top + dy * b), rule.colour)
        for a, b in runs
        if (b - a) * step > HIDDEN_STRETCH_PT and 2 * sum(shown[a:b]) > b - a
    ]


def seen_edges(fills: list[Fill], bare: Picture) -> list[Rule]:
    """The sides of the fills, as far as the picture changes along them."""
    sides = (
        side
        for left, top, right, bottom in (fill.box for fill in fills)
        for side in (
            (left, top, right, top),
            (left, bottom, right, bottom),
            (left, top, left, bottom),
            (right, top, right, bottom),
        )
        if side[2] - side[0] + side[3] - side[1] > HIDDEN_STRETCH_PT
    )
    return seen_rules([Rule(side, EDGE) for side in sides], bare)


def without_struck(content: PageContent, canvas: Canvas, scale: float) -> PageContent:
    """The page less its struck words, and the lines that strike them.

    A line strikes words if it runs through their middle and ends with them. A figure that any
    other line runs through is in doubt.
    """
    words = [word for word in content.words if not word.turn]
    boxes = rows_of([word.box for word in words])
    em = boxes[:, 3] - boxes[:, 1]
    band = padded(boxes, 0, (STRIKE_BAND_EM - 1) / 2 * em)
    struck = [n for n in _slashed(boxes, content, canvas, scale) if len(words[n].text) > 1]
    strokes = set[int]()
    for index, crossed in _crossings(content.rules, band, canvas, scale).items():
        line, own = content.rules[index].box, boxes[crossed]
        overhang = max(own[:, 0].min() - line[0], line[2] - own[:, 2].max()) / em[crossed].max()
        figures = [words[n] for n in crossed if any(map(str.isdigit, words[n].text))]
        if overhang < STRIKE_OVERHANG_EM or (
            len(figures) >= FEWEST_STRUCK_WORDS
            and not _is_rung(content.rules[index], content.rules)
        ):
            struck += crossed
            strokes.add(index)
            continue
        for word in figures:
            word.certainty = UNSURE
    if not struck:
        return content
    gone = {id(words[n]) for n in struck if len(words[n].text) > 1 or words[n].text.isdigit()}
    return replace(
        content,
        words=[word for word in content.words if id(word) not in gone],
        rules=[rule for index, rule in enumerate(content.rules) if index not in strokes],
        figures=list(
            compress(
                content.figures,
                np.logical_not(
                    meeting(middles(rows_of(content.figures)), boxes[struck]).any(axis=1)
                ).tolist(),
            )
        ),
    )


def _is_rung(rule: Rule, rules: list[Rule]) -> bool:
    """Whether it keeps the pitch of rules like it, so that the text is what is out of place."""
    left, y, right, _ = rule.box
    ys = sorted(
        {
            other.box[1]
            for other in rules
            if other.colour == rule.colour
            and abs(other.box[0] - left) + abs(other.box[2] - right) < 1
        }
    )
    steps = np.diff(ys)
    return len(ys) > 3 and min(abs(y - at) for at in ys if at != y) > 0.75 * quantile(steps)


def _crossings(
    rules: list[Rule], bands: Floats, canvas: Canvas, scale: float
) -> dict[int, list[int]]:
    """For each level rule that is seen to run through words, their numbers."""
    lines = rows_of([rule.box for rule in rules])
    level = np.flatnonzero(lines[:, 1] == lines[:, 3])
    level = level[np.argsort(lines[level, 1])]
    first, stop = np.searchsorted(lines[level, 1], bands[:, [1, 3]].T)
    word = np.repeat(np.arange(len(bands)), stop - first)
    rule = level[np.arange(len(word)) - np.repeat(np.cumsum(stop - first) - stop, stop - first)]
    shared = np.minimum(lines[rule, 2], bands[word, 2]) - np.maximum(lines[rule, 0], bands[word, 0])
    through = shared > STRUCK_SHARE * (bands[word, 2] - bands[word, 0])
    found: dict[int, list[int]] = {}
    for index, n in zip(rule[through].tolist(), word[through].tolist(), strict=True):
        y, reach = lines[index, 1], (bands[n, 3] - bands[n, 1]) / 2 + 1 / scale
        if _has_line(
            canvas.picture((bands[n, 0], y - reach, bands[n, 2], y + reach), scale).pixels
        ):
            found.setdefault(index, []).append(n)
    return found


def _has_line(pixels: np.ndarray) -> bool:
    """Whether nearly every column has a line in it, with the same ground over and under it."""
    if len(pixels) < 3 or not pixels.size:
        return False
    levels = pixels.astype(int)
    apart = np.minimum(np.abs(levels - levels[0]), np.abs(levels - levels[-1])).max(axis=0)
    return bool((apart > 2 * SAME_SHADE_LEVELS).mean() > STRUCK_SHARE)


def _slashed(boxes: Floats, content: PageContent, canvas: Canvas, scale: float) -> list[int]:
    """The words that a slanted stroke or a cross of their own size is drawn over."""
    if not content.figures or not len(boxes):
        return []
    shapes, em = rows_of(content.figures), boxes[:, 3] - boxes[:, 1]
    shapes = shapes[shapes[:, 2] - shapes[:, 0] > 0.7 * em.min()]
    a, b = np.sort(overlaps(np.vstack([padded(middles(boxes), 0.1, 0.1), shapes])), axis=0)
    mixed = (a < len(boxes)) & (b >= len(boxes))
    a, b = a[mixed], b[mixed] - len(boxes)
    fits = np.abs(shapes[b] - boxes[a]).max(axis=1) < STRIKE_OVERHANG_EM * em[a] / 2
    # A ring round a word is of its size too, but leaves its middle clear.
    centres = padded(middles(boxes), em / 6, em / 6).tolist()
    return [
        n
        for n in sorted(set(a[fits].tolist()))
        if np.ptp(canvas.picture(centres[n], scale).pixels) > 4 * SAME_SHADE_LEVELS
    ]
