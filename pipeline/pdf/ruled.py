"""Tables in networks of rules, apart from the drawings, titles and notes that share their frame."""

from collections import Counter
from itertools import pairwise

import numpy as np

from pipeline.grid import Box
from pipeline.pdf.content import Word
from pipeline.pdf.lattice import find_patches
from pipeline.pdf.mending import mend
from pipeline.pdf.native import Floats
from pipeline.pdf.patches import Draft, Patch, enclosing
from pipeline.pdf.phrases import group_lines, line_text, type_size
from pipeline.pdf.prose import CAPTION, NOTE
from pipeline.pdf.rulings import Rulings, find_networks

FEWEST_WORDS = 4
TITLE_WORDS = 6
TITLE_CHARACTERS = 36
BANNER_SHARE = 0.9
LONE_ROW_FIGURES = 3
PANEL_EM = 6.0
"""A box that is this high and wide, and has a drawing in it, is no cell."""
PANEL_FIGURES = 6
GIANT_TYPE = 3.5
LEAST_FILLED_SHARE = 0.12
CHART_FILLED_SHARE = 0.5


def ruled_drafts(words: list[Word], rulings: Rulings, figures: Floats, em: float) -> list[Draft]:
    """The ruled tables. Inner networks take their words first, so a nested table is its own."""
    boxes = np.array([word.box for word in words])
    free = np.array([word.size < GIANT_TYPE * em for word in words])
    networks = [(network.box, network) for network in find_networks(rulings, em)]
    drafts = []
    for box, network in sorted(networks, key=lambda item: _area(item[0])):
        inside = [words[index] for index in np.flatnonzero(free & within(boxes, box)).tolist()]
        if len(inside) < FEWEST_WORDS or len(network.plumb) + len(network.level) < 5:
            continue
        size = type_size(inside)
        patches = [
            p for p in find_patches(network, inside, size) if not _is_panel(p, figures, size)
        ]
        for draft in _blocks(patches, size):
            if _has_columns(draft):
                draft.patches = mend(draft.patches, size)
                if _is_table(draft, figures, size):
                    drafts.append(draft)
                    free &= ~within(boxes, draft.box)
    return drafts


def within(boxes: Floats, outer: Box) -> np.ndarray:
    """Which boxes have their middle inside the outer one."""
    x, y = (boxes[:, 0] + boxes[:, 2]) / 2, (boxes[:, 1] + boxes[:, 3]) / 2
    return (x > outer[0]) & (x < outer[2]) & (y > outer[1]) & (y < outer[3])


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def _is_panel(patch: Patch, figures: Floats, em: float) -> bool:
    left, top, right, bottom = patch.box
    if min(right - left, bottom - top) < PANEL_EM * em or right - left < 2 * PANEL_EM * em:
        return False
    return int(within(figures, patch.box).sum()) >= PANEL_FIGURES


def _blocks(patches: list[Patch], em: float) -> list[Draft]:
    """Part a frame's boxes into tables, at gaps and at the titles that run across it."""
    drafts: list[Draft] = []
    for run in _runs(patches, em):
        tiers = _tiers(_cut_beside_banners(run))
        starts = [0, *(n for n in range(1, len(tiers) - 1) if _starts_table(tiers, n, em))]
        for start, stop in pairwise([*starts, len(tiers)]):
            if draft := _trimmed(tiers[start:stop], em):
                drafts.append(draft)
    return drafts


def _runs(patches: list[Patch], em: float) -> list[list[Patch]]:
    runs: list[list[Patch]] = []
    reach = float("-inf")
    for patch in sorted(patches, key=lambda patch: patch.box[1]):
        if patch.box[1] > reach + em:
            runs.append([])
        runs[-1].append(patch)
        reach = max(reach, patch.box[3])
    return runs


def _cut_beside_banners(patches: list[Patch]) -> list[Patch]:
    """Let a title that stops one empty column short of the frame run on to it."""
    left, _, right, _ = enclosing(patch.box for patch in patches)
    for banner in [
        p
        for p in patches
        if p.phrases
        and p.box[0] == left
        and right > p.box[2] > left + BANNER_SHARE * (right - left)
    ]:
        _, top, end, bottom = banner.box
        beside = [p for p in patches if p.box[0] >= end and p.box[1] < bottom and p.box[3] > top]
        if not any(patch.phrases for patch in beside):
            banner.box = left, top, right, bottom
            parts = [
                (p.box[0], a, p.box[2], b)
                for p in beside
                for a, b in ((p.box[1], top), (bottom, p.box[3]))
                if a < b
            ]
            patches = [p for p in patches if p not in beside] + [Patch(box) for box in parts]
    return sorted(patches, key=lambda patch: (patch.box[1], patch.box[0]))


def _tiers(patches: list[Patch]) -> list[list[Patch]]:
    """The boxes between each two rules that no box crosses."""
    tiers: list[list[Patch]] = []
    reach = float("-inf")
    for patch in patches:
        if patch.box[1] >= reach:
            tiers.append([])
        tiers[-1].append(patch)
        reach = max(reach, patch.box[3])
    return tiers


def _text(tier: list[Patch]) -> str:
    return " ".join(line_text(line) for patch in tier for line in group_lines(patch.phrases))


def _is_banner(tier: list[Patch], em: float) -> bool:
    """One box across the table, that does not hold a row of figures."""
    wide = [patch for patch in tier if patch.box[2] - patch.box[0] > em]
    return (
        len(wide) == 1
        and sum(phrase.is_figure for phrase in wide[0].phrases) < 2 + len(wide[0].phrases) / 3
    )


def _starts_table(tiers: list[list[Patch]], index: int, em: float) -> bool:
    """A banner starts a new table if the header comes again under it, or other columns do."""
    if not _is_banner(tiers[index], em) or _is_banner(tiers[index - 1], em):
        return False
    above = [tier for tier in tiers[:index] if not _is_banner(tier, em)]
    below = next((tier for tier in tiers[index:] if not _is_banner(tier, em)), None)
    if not above or not below:
        return False
    head = _text(below[:2])
    if len(above) > 1 and head and head == _text(above[0][:2]):
        return True
    old, new = ({patch.box[0] for patch in tier} for tier in (above[-1], below))
    return len(above) > 1 and 2 * len(old & new) <= min(len(old), len(new))


def _trimmed(tiers: list[list[Patch]], em: float) -> Draft | None:
    """The table, less the titles over it and the notes under it."""
    body = [n for n, tier in enumerate(tiers) if not _is_banner(tier, em)]
    if not body:
        return None
    first, titles = 0, []
    for tier in tiers[: body[0]]:
        text = _text(tier)
        if text and not _is_title(text) and first == body[0] - 1:
            break
        titles.append(text)
        first += 1
    stop = body[-1] + 1
    if stop == len(tiers) - 1 and (last := _text(tiers[stop])) and not _is_title(last):
        stop += not NOTE.match(last) and not last.startswith(("*", "("))
    patches = [patch for tier in tiers[first:stop] for patch in tier]
    return Draft(patches, caption=next(filter(None, titles), "") if len(titles) < 3 else "")


def _is_title(text: str) -> bool:
    """A short text across the table is a heading of its columns, or a band of its rows."""
    return (
        bool(CAPTION.match(text))
        or len(text.split()) >= TITLE_WORDS
        or len(text) >= TITLE_CHARACTERS
    )


def _has_columns(draft: Draft) -> bool:
    return len({patch.box[0] for patch in draft.patches}) > 1 and any(
        p.phrases for p in draft.patches
    )


def _is_table(draft: Draft, figures: Floats, em: float) -> bool:
    """Text must stand side by side and one above another, and no curve may run across the boxes."""
    filled = [patch for patch in draft.patches if patch.phrases]
    rows = Counter(patch.box[1] for patch in filled)
    cols = Counter(patch.box[0] for patch in filled)
    if len(rows) == 1:
        # The last row of a table may stand alone overleaf.
        values = sum(patch.phrases[0].is_figure for patch in filled)
        return (
            values >= LONE_ROW_FIGURES
            and len(draft.patches) <= 2 * values
            and not within(figures, draft.box).any()
            and all(len(p.phrases) < 3 for p in filled)
        )
    if sum(n > 1 for n in rows.values()) < 2 and not (len(rows) > 1 and max(rows.values()) > 2):
        return False
    if sum(n > 1 for n in cols.values()) < 2:
        return False
    roomy = [p for p in draft.patches if min(p.box[2] - p.box[0], p.box[3] - p.box[1]) > 0.7 * em]
    share = len(filled) / max(len(roomy), 1)
    if share < LEAST_FILLED_SHARE:
        return False
    if 5 * sum(_overflows(patch) for patch in filled) > len(filled):
        return False
    box = enclosing(patch.box for patch in filled)
    drawn = figures[within(figures, box)]
    large = int(((drawn[:, 2:] - drawn[:, :2]).max(axis=1, initial=0) > 2 * em).sum())
    return share >= CHART_FILLED_SHARE or 10 * large < len(filled)


def _overflows(patch: Patch) -> bool:
    left, top, right, bottom = patch.box
    return any(
        p.left < left - p.size
        or p.right > right + p.size
        or p.top < top - p.size / 3
        or p.bottom > bottom + p.size / 3
        for p in patch.phrases
    )
