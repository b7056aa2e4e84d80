"""Tables in networks of rules."""

import numpy as np

from gearcat.pipeline.extract.pdf.content import Word
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.ruled.frames import split_frame
from gearcat.pipeline.extract.pdf.ruled.inner_columns import mend
from gearcat.pipeline.extract.pdf.ruled.lattice import find_patches
from gearcat.pipeline.extract.pdf.ruled.tolerances import (
    FEWEST_WORDS,
    PANEL_EM,
    PANEL_FIGURES,
    PICTURE_SHARE,
    RUNNING_HEAD_WORDS,
    STAMP_EM,
)
from gearcat.pipeline.extract.pdf.rulings.networks import Rulings, find_networks
from gearcat.pipeline.extract.pdf.tables.is_table import is_lone_row, is_ruled_table
from gearcat.pipeline.extract.pdf.words.cells import Draft, Patch, within, word_boxes
from gearcat.pipeline.extract.pdf.words.phrases import group_lines, type_size
from gearcat.pipeline.extract.pdf.words.prose import is_row_of_headings
from gearcat.pipeline.model.grid import Box, area_of, enclosing


def ruled_drafts(
    words: list[Word], rulings: Rulings, figures: Floats, images: list[Box], em: float
) -> list[Draft]:
    """The ruled tables. Inner networks take their words first, so a nested table is its own."""
    boxes = word_boxes(words)
    free = np.array([word.size < STAMP_EM * em for word in words])
    networks = [(network.box, network) for network in find_networks(rulings, boxes, em)]
    drafts = []
    for box, network in sorted(networks, key=lambda item: area_of(item[0])):
        inside = [words[index] for index in np.flatnonzero(free & within(boxes, box)).tolist()]
        if len(inside) < FEWEST_WORDS:
            continue
        size = type_size(inside)
        heads_page = int((boxes[:, 3] < box[1]).sum()) <= RUNNING_HEAD_WORDS
        patches = _without_panels(find_patches(network, inside, size), figures, images, size)
        for draft in split_frame(patches, size):
            if not _has_columns(draft):
                continue
            ruled = len({patch.box[0] for patch in draft.patches if patch.phrases})
            open_rows = sum(bool(p.opens_to) and len(p.phrases) > 3 for p in draft.patches)
            draft.patches = mend(draft.patches, size)
            draft.doubtful = open_rows > 2 or _is_doubtful(draft, ruled)
            if is_ruled_table(draft, figures, size) or (heads_page and is_lone_row(draft, figures)):
                drafts.append(draft)
                free &= ~within(boxes, draft.box)
    return drafts


def _without_panels(
    patches: list[Patch], figures: Floats, images: list[Box], em: float
) -> list[Patch]:
    """Leave out the boxes that hold drawings, and the rest of the space that each is part of."""
    panels = {patch for patch in patches if _is_panel(patch.box, figures, images, em)}
    links = [{patch, *patch.opens_to} for patch in patches if patch.opens_to]
    while reached := [link for link in links if link & panels and not link <= panels]:
        panels.update(*reached)
    return [patch for patch in patches if patch not in panels]


def _is_panel(box: Box, figures: Floats, images: list[Box], em: float) -> bool:
    left, top, right, bottom = box
    if right - left < PANEL_EM[0] * em or bottom - top < PANEL_EM[1] * em:
        return False
    pictured = sum(area_of(image) for image in images if enclosing([box, image]) == box)
    return (
        pictured > PICTURE_SHARE * area_of(box) or int(within(figures, box).sum()) >= PANEL_FIGURES
    )


def _has_columns(draft: Draft) -> bool:
    filled = [patch for patch in draft.patches if patch.phrases]
    return len({patch.box[0] for patch in filled}) > 1


def _is_doubtful(draft: Draft, ruled_columns: int) -> bool:
    """Whether the rules leave the header in one piece, or miss it and most of the columns."""
    filled = [patch for patch in draft.patches if patch.phrases]
    top = min(patch.box[1] for patch in filled)
    first = [patch for patch in filled if patch.box[1] == top]
    if any(is_row_of_headings(line) for patch in first for line in group_lines(patch.phrases)):
        return True
    if len({patch.box[0] for patch in filled}) < 1.5 * ruled_columns:
        return False
    return ruled_columns < 3 or 2 * sum(p.phrases[0].is_figure for p in first) >= len(first)
