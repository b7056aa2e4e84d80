-- One kind of figure of one edition, as the fields of selection.figures.Figure.
select cell_id, kind, table_name, key, name, value, text, unit, status, notes, printed, reason,
    page, line, series, size, variant, ratio, input_rpm, output_rpm, basis, power_at, symbol
from stored.figures
where catalog = $catalog and edition = $edition and kind = $kind
order by grid, grid_row, grid_col, cell_id
