"""Columns that the text shows inside ruled boxes."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import pairwise

from gearcat.pipeline.extract.pdf.alignment.columns import find_columns, gutters
from gearcat.pipeline.extract.pdf.ruled.inner_rows import cut_down, part_stacks
from gearcat.pipeline.extract.pdf.ruled.tolerances import (
    FEWEST_SHARED_LINES,
    FIGURE_GUTTER_EM,
    GUTTER_EM,
    HEADING_EM,
    SHARED_COLUMN_SHARE,
)
from gearcat.pipeline.extract.pdf.words.cells import Patch, boundaries
from gearcat.pipeline.extract.pdf.words.phrases import (
    BULLETS,
    IDEOGRAPH,
    Line,
    Phrase,
    group_lines,
    line_y,
    phrase_of,
)
from gearcat.pipeline.extract.pdf.words.prose import is_marker
from gearcat.pipeline.extract.pdf.words.ticks import count_ticks_as_figures

PREFIXES = BULLETS | set("$€£<>≤≥±~Øø⌀∅=")


def mend(patches: list[Patch], em: float) -> list[Patch]:
    """Part the boxes that hold several columns, then those that stack several rows."""
    count_ticks_as_figures(phrase for patch in patches for phrase in patch.phrases)
    ruled = boundaries(patches, 0)
    hidden = _hidden_columns(patches, ruled, em)
    xs = sorted({*ruled, *hidden})
    return part_stacks([piece for patch in patches for piece in _part(patch, xs, hidden)], em)


def _hidden_columns(patches: list[Patch], ruled: list[float], em: float) -> set[float]:
    stacks: defaultdict[tuple[float, float], list[Patch]] = defaultdict(list)
    for patch in patches:
        if patch.phrases:
            stacks[patch.box[0], patch.box[2]].append(patch)
    hidden: set[float] = set()
    for (left, right), stack in sorted(stacks.items(), key=lambda item: item[0][1] - item[0][0]):
        if all(len(patch.phrases) < 2 for patch in stack):
            continue
        lines = [line for patch in stack for line in group_lines(patch.phrases)]
        shared = sum(_has_figure_apart(line, em) for line in lines)
        numeric = shared >= max(FEWEST_SHARED_LINES, SHARED_COLUMN_SHARE * len(lines))
        if not (numeric or _has_headed_columns(lines, em)):
            continue
        for a, b in pairwise(find_columns(lines)):
            known = any(a.right - em / 2 < x < b.left + em / 2 for x in (*ruled, *hidden))
            if not known and left < a.right and b.left < right and len(a.lines & b.lines) > 1:
                hidden.add((a.right + b.left) / 2)
    return hidden


def _has_headed_columns(lines: list[Line], em: float) -> bool:
    """Whether wording stands in columns, with clear gutters and a heading over each."""
    if sum(len(line) > 1 for line in lines) < FEWEST_SHARED_LINES:
        return False
    phrases = [phrase for line in lines for phrase in line]
    if any(is_marker(p) or IDEOGRAPH.search(p.text) for p in phrases if not p.is_figure):
        return False
    columns, top = find_columns(lines), min(phrase.y for phrase in phrases)
    headed = {n for n, line in enumerate(lines) if line[0].y < top + HEADING_EM * em}
    return (
        len(columns) > 1
        and all(len(c.lines) >= FEWEST_SHARED_LINES and c.lines & headed for c in columns)
        and all(b.left - a.right > GUTTER_EM * em for a, b in pairwise(columns))
        and _free(phrases, gutters(columns)) == gutters(columns)
    )


def _has_figure_apart(line: Line, em: float) -> bool:
    return any(
        b.is_figure
        and a.text not in PREFIXES
        and b.text[0] not in "(["
        and b.left - a.right > (FIGURE_GUTTER_EM if a.is_figure else GUTTER_EM) * em
        for a, b in pairwise(line)
    )


def _part(patch: Patch, xs: list[float], hidden: set[float]) -> list[Patch]:
    """Part a box that spans columns. A heading over their own headings keeps its span."""
    inner = xs[bisect_right(xs, patch.box[0]) : bisect_left(xs, patch.box[2])]
    if not inner:
        return [patch]
    shown = [x for x in inner if x in hidden]
    patch.phrases = [piece for phrase in patch.phrases for piece in _cut_at(phrase, shown)]
    lines = group_lines(patch.phrases)
    depth = next((n for n, line in enumerate(lines) if len(line) > 1), 0)
    if depth and len(_free(lines[depth - 1], inner)) < len(_free(lines[depth], inner)):
        pieces = cut_down(patch, [(line_y(lines[depth - 1]) + line_y(lines[depth])) / 2])
        under_heading = set(inner) if len(lines[depth]) > len(inner) else hidden
        if len(pieces) == 2 and len(lower := _part_across(pieces[1], inner, under_heading)) > 1:
            return [pieces[0], *lower]
    return _part_across(patch, inner, hidden)


def _cut_at(phrase: Phrase, xs: list[float]) -> list[Phrase]:
    """Part a code from the figure beside it, where the other lines have a gutter between them."""
    if len(phrase.words) != 2 or phrase.is_figure:
        return [phrase]
    first, second = (phrase_of([word]) for word in phrase.words)
    apart = any(first.x < x < second.x for x in xs) and second.left > first.right
    return [first, second] if apart and first.is_figure != second.is_figure else [phrase]


def _free(phrases: list[Phrase], xs: list[float]) -> list[float]:
    """The places that no phrase lies across."""
    return [
        x for x in xs if not any(p.left + p.size / 4 < x < p.right - p.size / 4 for p in phrases)
    ]


def _part_across(patch: Patch, inner: list[float], hidden: set[float]) -> list[Patch]:
    left, top, right, bottom = patch.box
    phrases = patch.phrases
    cuts = _free(phrases, inner)
    used = len({bisect_left(cuts, phrase.x) for phrase in phrases})
    figures = sum(phrase.is_figure for phrase in phrases)
    if hidden.issuperset(inner):
        apart = used > 1 or (figures == len(phrases) and cuts == inner)
    else:
        apart = used > 1 and (2 * figures >= len(phrases) or used > max(2, 0.75 * len(inner)))
    if not apart:
        return [patch]
    pieces = [Patch((a, top, b, bottom)) for a, b in pairwise([left, *cuts, right])]
    for phrase in phrases:
        pieces[bisect_left(cuts, phrase.x)].phrases.append(phrase)
    return pieces
