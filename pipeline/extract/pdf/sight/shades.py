"""Cells that are filled in where their neighbours are not."""

from dataclasses import replace

import numpy as np

from gearcat.pipeline.extract.pdf.objects.boxes import rows_of
from gearcat.pipeline.extract.pdf.objects.values import among
from gearcat.pipeline.extract.pdf.sight.canvas import Picture
from gearcat.pipeline.extract.pdf.sight.tolerances import SAME_SHADE_LEVELS
from gearcat.pipeline.model.grid import Table

PROBES = (0.14, 0.3, 0.62, 0.86)


def with_shading(table: Table, ground: Picture) -> Table:
    """Mark the body's cells that are darker than others of their row.

    A stripe across a row marks none. Nor does the tint of a whole column that has text.
    """
    body = [n for n, cell in enumerate(table.cells) if cell.row >= table.header_rows and cell.box]
    cells = [table.cells[n] for n in body]
    probed = ground.across(rows_of([cell.box for cell in cells if cell.box]), PROBES)
    tones = np.sort(probed, axis=0)[len(probed) // 2].astype(int)
    if not cells or np.ptp(tones) < SAME_SHADE_LEVELS:
        return table
    rows, cols, spans, empty = np.array([(c.row, c.col, c.rowspan, not c.text) for c in cells]).T
    in_row, in_column = np.zeros(rows.max() + 1, int), np.zeros(cols.max() + 1, int)
    np.maximum.at(in_row, rows[spans == 1], tones[spans == 1])
    np.maximum.at(in_column, cols, tones)
    darker = tones + SAME_SHADE_LEVELS
    shaded = (darker <= in_row[rows]) & ((empty > 0) | (darker <= in_column[cols]))
    # Where tinted labels match a row that is all filled in, the other rows show what that means.
    shaded |= (empty > 0) & (darker <= in_column[cols]) & among(tones, tones[shaded & (empty > 0)])
    marked = list(table.cells)
    for n in np.flatnonzero(shaded).tolist():
        marked[body[n]] = replace(cells[n], shaded=True)
    return replace(table, cells=tuple(marked))
