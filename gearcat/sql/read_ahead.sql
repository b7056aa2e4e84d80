-- DuckDB reads a block of the file when it first needs a row of it. These are the blocks that
-- selection asks for next, as far as they can be read while it is being imported.
select catalog, edition, cell_id, kind, table_name, key, name, value, text, unit, status, notes,
    printed, reason, page, line, series, size, variant, ratio, input_rpm, output_rpm, basis,
    power_at, symbol, grid, grid_row, grid_col
from stored.figures
where kind <> 'dimensions' and rowid < 70000 and rowid % 1024 = 0
