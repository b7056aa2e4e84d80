-- The columns are the fields of selection.figures.Figure, after the edition that it is from.
select catalog || '/' || edition,
    cell_id, kind, table_name, key, name, value, text, unit, status, notes, printed, reason,
    page, line, series, size, variant, ratio, input_rpm, output_rpm, basis, power_at, symbol
from stored.figures
where list_contains($editions, catalog || '/' || edition) and ({which})
order by grid, grid_row, grid_col, cell_id
