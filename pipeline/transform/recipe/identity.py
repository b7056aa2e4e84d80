"""Signs that a table fits its entry and is something else all the same."""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from itertools import combinations, dropwhile

from gearcat.pipeline.base.notation import label_bounds, parse_number
from gearcat.pipeline.model.figures import ABSENT, Figure
from gearcat.pipeline.transform.recipe.labels import captured
from gearcat.pipeline.transform.recipe.model import Entry
from gearcat.pipeline.transform.recipe.sheet import ShapeError, Sheet

MIN_EVIDENCE = 6
"""Fewer figures than this may be misprints, which the rules report one by one."""
SPEED_FACTOR = 2
"""An output speed this far from n1 / i is no rounding and no actual ratio."""


def require_one_table(sheet: Sheet, entry: Entry, found: dict[str, str]) -> None:
    """No cell among the figures may be another table's title, such as the next series'."""
    titles = [p for p in (*entry.header, *entry.caption, *entry.section) if p.groupindex]
    body = dropwhile(lambda row: not any(parse_number(slot.words) for slot in row), sheet)
    for slot in (slot for row in body for slot in row if titles and slot.own):
        for hit in filter(None, (pattern.search(slot.words) for pattern in titles)):
            if any(found.get(k, v).casefold() != v.casefold() for k, v in captured(hit).items()):
                raise ShapeError(f"another table starts inside it, at {slot.place}")


def require_fitting_labels(figures: Sequence[Figure]) -> None:
    """Label columns that have changed places, or a table on its side, still read as numbers."""
    present = [figure for figure in figures if figure.status != ABSENT]
    speeds = {
        tuple(f.fields.get(n, "") for n in ("ratio", "input_rpm", "output_rpm")) for f in present
    }
    fits = [fit for labels in speeds if (fit := _speeds_fit(*labels)) is not None]
    if len(fits) > 2 and not any(fits):
        raise ShapeError("no output speed is the input speed over the ratio")
    ratios = [(label_bounds(f.fields["ratio"])[0], f.value) for f in present if f.kind == "ratios"]
    if ratios and all(nominal and actual and actual > 100 * nominal for nominal, actual in ratios):
        raise ShapeError(
            "its actual ratios are far from the nominal ones, as if by another decimal mark"
        )
    rows = len({figure.row for figure in present})
    if len(present) >= MIN_EVIDENCE * rows > 0 and len({f.key for f in present}) <= rows:
        raise ShapeError("nothing tells its columns apart")


def _speeds_fit(*labels: str) -> bool | None:
    ratio, input_rpm, output_rpm = (label_bounds(label)[0] for label in labels)
    if not (ratio and input_rpm and output_rpm):
        return None
    return 1 / SPEED_FACTOR < output_rpm * ratio / input_rpm < SPEED_FACTOR


def repeats_nothing(figures: Sequence[Figure], originals: Container[tuple[str, str]]) -> bool:
    """Whether it was taken for a copy, and the table that it should repeat lacks its keys."""
    keys = [(f.copy_of, f.key) for f in figures if f.status != ABSENT]
    return len(keys) >= MIN_EVIDENCE and 2 * sum(key in originals for key in keys) < len(keys)


def rivals(tables: Sequence[Sequence[Figure]]) -> Iterator[tuple[int, int]]:
    """The pairs of tables that give other values for most of the keys which they share."""
    values = [
        {(f.table, f.kind, f.key): f.value for f in figures if f.value and not f.copy_of}
        for figures in tables
    ]
    holders = defaultdict(list)
    for n, table in enumerate(values):
        for key in table:
            holders[key].append(n)
    groups = {tuple(group) for group in holders.values()}
    for one, other in sorted({pair for group in groups for pair in combinations(group, 2)}):
        shared = values[one].keys() & values[other].keys()
        unlike = sum(values[one][key] != values[other][key] for key in shared)
        if unlike >= MIN_EVIDENCE and 2 * unlike > len(shared):
            yield one, other
