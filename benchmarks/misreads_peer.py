"""The peer: a bare neighbour check that knows no physics.

A figure should be its neighbour in the row times its neighbour in the column, over the corner
between them. It is flagged where the median of its four corners is more than 5 % off and no
neighbour is further off, and that median is the suggestion.
"""

import math
from statistics import median

TOLERANCE = 0.05
CORNERS = ((-1, -1), (-1, 1), (1, -1), (1, 1))


def neighbour_check(figures) -> dict[str, float]:
    """The value that it suggests for each flagged figure, by id."""
    grids = {}
    for f in figures:
        if (f.value or 0) > 0:
            name = "" if f.kind == "dimensions" else f.fields.get("name")
            grid = grids.setdefault((f.sheet, name, f.fields.get("basis")), {})
            grid.setdefault((f.row, f.col), []).append(f)
    return {id_: value for grid in grids.values() for id_, value in _flagged(grid)}


def _flagged(grid):
    rows, cols = (
        {at: n for n, at in enumerate(sorted(set(axis)))} for axis in zip(*grid, strict=True)
    )
    cells = {(rows[row], cols[col]): figures for (row, col), figures in grid.items()}
    logs = {at: math.log(figures[0].value) for at, figures in cells.items()}
    errors = {}
    for (row, col), log in logs.items():
        corners = [((row + r, col), (row, col + c), (row + r, col + c)) for r, c in CORNERS]
        said = [logs[a] + logs[b] - logs[c] for a, b, c in corners if {a, b, c} <= logs.keys()]
        errors[row, col] = log - median(said) if said else 0
    for (row, col), error in errors.items():
        around = (errors.get((row + r, col + c), 0) for r in (-1, 0, 1) for c in (-1, 0, 1))
        if abs(error) > math.log1p(TOLERANCE) and abs(error) >= max(map(abs, around)):
            yield from ((f.id, f.value / math.exp(error)) for f in cells[row, col])
