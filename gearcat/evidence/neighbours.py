"""The figures beside one: those of the next sizes, ratios or speeds, with all else the same."""

from collections import defaultdict
from pathlib import Path

from gearcat.evidence.printed_tables import Record, find_edition, find_figures, read_rows
from gearcat.pipeline.base.notation import label_bounds
from gearcat.pipeline.model.fields import NUMBER_FIELDS, parse_key
from gearcat.query import Rows

COLUMNS = ("along", "label", "cell_id", "printed", "value", "unit", "status")
REACH = 4
"""How many figures are taken to each side."""


def neighbours(root: Path, catalog: str, cell_id: str, edition: str | None = None) -> Rows:
    """One run of rows, the figure among them, for each field `along` which it has neighbours."""
    found = find_edition(root, catalog, edition)
    (figure,) = find_figures(found, [cell_id])
    same = {name: figure[name] for name in ("catalog", "edition", "table_name", "name", "series")}
    runs = _runs(figure, read_rows(root, "kin", **same))
    rows = []
    for along, run in sorted(runs.items(), key=lambda item: _rank(item[0])):
        place = [other["cell_id"] for _, other in run].index(cell_id)
        for label, other in run[max(0, place - REACH) : place + REACH + 1]:
            rows.append((along, label, *(other[name] for name in COLUMNS[2:])))
    return Rows(list(COLUMNS), rows)


def _runs(figure: Record, kin: list[Record]) -> dict[str, list[tuple[str, Record]]]:
    own = _fields(figure)
    runs = defaultdict(list)
    for other in kin:
        fields = _fields(other)
        differing = [name for name in own | fields if own.get(name) != fields.get(name)]
        if other["cell_id"] == figure["cell_id"]:
            for name, label in own.items():
                runs[name].append((label, other))
        elif len(differing) == 1 and differing[0] in own and differing[0] in fields:
            runs[differing[0]].append((fields[differing[0]], other))
    for name in runs.keys() & set(NUMBER_FIELDS):
        runs[name].sort(key=lambda pair: _middle(pair[0]))
    return {name: run for name, run in runs.items() if len(run) > 1}


def _fields(figure: Record) -> dict[str, str]:
    return {"repeat": "1"} | parse_key(figure["key"])


def _middle(label: str) -> float:
    ends = [end for end in label_bounds(label) if end is not None]
    return sum(ends) / len(ends) if ends else 0


def _rank(field: str) -> tuple[bool, bool]:
    """Figures run smoothly over sizes and numbers, and need not over names."""
    return field != "size", field not in NUMBER_FIELDS
