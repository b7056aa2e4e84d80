"""A page's paths and images, sorted into rules, fills and figures."""

from itertools import chain, compress, repeat

import numpy as np
from numpy.typing import NDArray

from gearcat.pipeline.extract.pdf.content import BLACK, Fill, PageContent, Rule
from gearcat.pipeline.extract.pdf.objects import pdfium as native
from gearcat.pipeline.extract.pdf.objects.boxes import middles, sides_of
from gearcat.pipeline.extract.pdf.objects.dots import dotted_rules
from gearcat.pipeline.extract.pdf.objects.layers import Layer
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats, Indices, Matrix
from gearcat.pipeline.extract.pdf.objects.tolerances import (
    MOST_BENT_SHARE,
    MOST_SMALL_SEGMENTS,
    PROBED_SEGMENTS,
    RECTANGLE_SEGMENTS,
    SHORTEST_RULE_PT,
    SLANT_PT,
    SLENDER,
    SMALL_FIGURE_PT,
    SOLID_SHARE,
    THICKEST_IMAGE_RULE_PT,
    THICKEST_RULE_PT,
)
from gearcat.pipeline.model.grid import Box

LINE_TO, CURVE_TO, MOVE_TO = 0, 1, 2


def read_graphics(layers: list[Layer], content: PageContent) -> list[int]:
    """Add the rules, fills, figures and images of a page to `content`. Returns its thin paths."""
    thin: list[int] = []
    for layer in layers:
        if layer.images:
            _add_images(layer.bounds(layer.images), content)
        if layer.paths:
            thin += compress(layer.paths, _add_paths(layer, content).tolist())
    return thin


def _boxes(rows: Floats) -> list[Box]:
    return list(zip(*rows.T.tolist(), strict=True))


def _add_images(boxes: Floats, content: PageContent) -> None:
    """Some writers draw a rule as an image one pixel thick."""
    thin = (boxes[:, 2:] - boxes[:, :2]).min(axis=1) <= THICKEST_IMAGE_RULE_PT
    _add_rules(boxes[thin], [BLACK] * int(thin.sum()), content)
    content.images += _boxes(boxes)


def _add_paths(layer: Layer, content: PageContent) -> NDArray[np.bool_]:
    """Reading points is the dear part, so a path's bounds decide wherever they can."""
    paths, matrix, bounds = layer.paths, layer.matrix, layer.bounds(layer.paths)
    counts = np.array(native.of_each(native.path_count, paths))
    short, long = sides_of(bounds)
    detail = (long < SMALL_FIGURE_PT) & (counts > MOST_SMALL_SEGMENTS)
    for index in np.flatnonzero(~detail & (counts > 3 * PROBED_SEGMENTS)).tolist():
        detail[index] = _is_curvy(paths[index], int(counts[index]))
    thin = short <= THICKEST_RULE_PT
    # One path may hold all the round dots of a rule.
    dotted = detail & thin & (long >= SMALL_FIGURE_PT)
    _add_rules(bounds[dotted], _colours(native.fill_colour, paths, dotted.nonzero()[0]), content)
    content.figures += _boxes(bounds[detail & ~dotted])
    speck = thin & (long < np.maximum(SHORTEST_RULE_PT, SLENDER * short))
    content.rules += dotted_rules(bounds[speck])
    content.specks += _boxes(bounds[speck])
    wanted = ~detail & ~speck & (counts > 1)
    plain = np.flatnonzero(wanted & thin & (counts <= RECTANGLE_SEGMENTS))
    wanted[_add_plain_rules(paths, plain, bounds, content)] = False
    if wanted.any():
        _add_outlines(list(compress(paths, wanted.tolist())), counts[wanted], matrix, content)
    return np.asarray(thin)


def _add_plain_rules(
    paths: list[int], chosen: Indices, bounds: Floats, content: PageContent
) -> Indices:
    """Add the thin paths that are stroked or black, and so are no shading. Return their numbers."""
    own = [paths[index] for index in chosen.tolist()]
    filled, stroked = native.gather(native.path_mode, own, outputs=2, dtype=np.int32).T > 0
    lines, bars = chosen[stroked & ~filled], chosen[filled & ~stroked]
    _add_rules(bounds[lines], _colours(native.stroke_colour, paths, lines), content)
    bars = bars[np.array([c == BLACK for c in _colours(native.fill_colour, paths, bars)], bool)]
    _add_rules(bounds[bars], [BLACK] * len(bars), content)
    return np.concatenate([lines, bars])


def _is_curvy(path: int, count: int) -> bool:
    probed = native.each(native.path_segment, path, range(1, count, count // PROBED_SEGMENTS))
    return 2 * native.of_each(native.segment_type, probed).count(CURVE_TO) > len(probed)


def _points(paths: list[int], counts: Indices, matrix: Matrix) -> tuple[Floats, Floats, Indices]:
    """The place and the kind of every segment's end."""
    owners = chain.from_iterable(map(repeat, map(native.pointer, paths), counts.tolist()))
    numbers = chain.from_iterable(map(range, counts.tolist()))
    segments = list(map(native.path_segment, owners, numbers))
    x, y = native.gather(native.segment_point, segments, outputs=2).T
    own = native.gather(native.object_matrix, paths, width=6)
    m = np.repeat(own, counts, axis=0).T
    x, y = x * m[0] + y * m[2] + m[4], x * m[1] + y * m[3] + m[5]
    a, b, c, d, e, f = matrix
    kinds = np.array(native.of_each(native.segment_type, segments))
    kinds[np.cumsum(counts) - counts] = MOVE_TO
    return x * a + y * c + e, x * b + y * d + f, kinds


def _add_outlines(paths: list[int], counts: Indices, matrix: Matrix, content: PageContent) -> None:
    x, y, kinds = _points(paths, counts, matrix)
    owner = np.repeat(np.arange(len(paths)), counts)
    modes = native.gather(native.path_mode, paths, outputs=2, dtype=np.int32)
    filled, stroked = modes.T > 0
    dx, dy = np.abs(np.diff(x, prepend=0)), np.abs(np.diff(y, prepend=0))
    straight = (kinds == LINE_TO) & (np.minimum(dx, dy) <= SLANT_PT)
    sides = straight & (np.maximum(dx, dy) >= SHORTEST_RULE_PT)

    def add_sides(chosen: NDArray[np.bool_], getter: native.Getter) -> None:
        if len(ends := np.flatnonzero(sides & chosen)):
            a, b = np.array([x[ends - 1], y[ends - 1]]), np.array([x[ends], y[ends]])
            lines = np.concatenate([np.minimum(a, b), np.maximum(a, b)]).T
            _add_rules(lines, _colours(getter, paths, owner[ends]), content)

    starts = np.flatnonzero(kinds == MOVE_TO)
    shapes = np.column_stack(
        [f.reduceat(v, starts) for f in (np.minimum, np.maximum) for v in (x, y)]
    )
    short, long = sides_of(shapes)
    bends = np.add.reduceat(np.where((kinds != MOVE_TO) & ~straight, dx + dy, 0), starts)
    boxy = bends <= MOST_BENT_SHARE * (short + long)
    painted = filled[owner[starts]] & (long >= SHORTEST_RULE_PT)
    bars = painted & (short <= THICKEST_RULE_PT) & (boxy | (long > SMALL_FIGURE_PT))
    areas = painted & boxy & ~bars
    hollow = areas & (areas.any() and _is_hollow(x, y, starts, shapes, owner[starts]))
    areas &= ~hollow

    add_sides(stroked[owner], native.stroke_colour)
    add_sides(hollow[np.cumsum(kinds == MOVE_TO) - 1], native.fill_colour)
    solid = bars | areas
    colours = _colours(native.fill_colour, paths, owner[starts[solid]])
    _add_solids(shapes[solid], bars[solid].tolist(), colours, content)
    content.rules += dotted_rules(shapes[long <= THICKEST_RULE_PT])
    content.figures += _boxes(shapes[~boxy & ~bars])


def _is_hollow(
    x: Floats, y: Floats, starts: Indices, shapes: Floats, owners: Indices
) -> NDArray[np.bool_]:
    """Which closed shapes are frames, steps or grids drawn as outlines, and no solid rectangles."""
    following = np.arange(1, len(x) + 1)
    following[np.r_[starts[1:], len(x)] - 1] = starts
    area = np.abs(np.add.reduceat(x * y[following] - x[following] * y, starts)) / 2
    box_area = np.prod(shapes[:, 2:] - shapes[:, :2], axis=1)
    firsts = np.flatnonzero(np.diff(owners, prepend=-1))
    whole = np.prod(
        np.maximum.reduceat(shapes[:, 2:], firsts) - np.minimum.reduceat(shapes[:, :2], firsts),
        axis=1,
    )
    has_holes = np.add.reduceat(box_area, firsts) * SOLID_SHARE > whole
    hollow: NDArray[np.bool_] = (area < SOLID_SHARE * box_area) | np.repeat(
        has_holes, np.diff(np.r_[firsts, len(owners)])
    )
    return hollow


def _add_solids(boxes: Floats, thin: list[bool], colours: list[str], content: PageContent) -> None:
    """Thin rectangles are rules. Word processors also patch their shading with them."""
    shades = {colour for colour, bar in zip(colours, thin, strict=True) if not bar} - {"", BLACK}
    content.fills += [
        Fill(box, colour)
        for box, colour, bar in zip(_boxes(boxes), colours, thin, strict=True)
        if colour in shades or (colour and not bar)
    ]
    _add_rules(boxes[np.array(thin, bool)], list(compress(colours, thin)), content)


def _add_rules(boxes: Floats, colours: list[str], content: PageContent) -> None:
    if not len(boxes):
        return
    level = boxes[:, 2] - boxes[:, 0] >= boxes[:, 3] - boxes[:, 1]
    flat = np.where(level[:, None] == [False, True, False, True], middles(boxes), boxes)
    content.rules += compress(map(Rule, _boxes(flat), colours), colours)


def _colours(getter: native.Getter, paths: list[int], owners: Indices) -> list[str]:
    """`#rrggbb` for each of the numbered paths, or nothing for one that is wholly transparent."""
    if not len(owners):
        return []
    distinct, places = np.unique(owners, return_inverse=True)
    chosen = [paths[index] for index in distinct.tolist()]
    rgba = native.gather(getter, chosen, outputs=4, dtype=np.uint32)
    packed = np.where(rgba[:, 3] > 0, rgba[:, :3] @ [65536, 256, 1], -1).astype(int)
    names = {value: f"#{value:06x}" if value >= 0 else "" for value in set(packed.tolist())}
    return list(map(names.__getitem__, packed[places].tolist()))
