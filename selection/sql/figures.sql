-- The columns are the fields of catalog.figures.Figure, after the number of its edition.
select place,
    cell_id, kind, table_name, key, name, value, text, unit, status, notes, printed, reason,
    page, line, series, size, variant, ratio, input_rpm, output_rpm, basis, power_at, symbol,
    grid, own_rpm, at_least
-- An older database has no such column.
from (from ({which}) union all by name select null::double as at_least where false) join (
    select unnest($catalogs) as catalog, unnest($editions) as edition,
        generate_subscripts($catalogs, 1) as place
) using (catalog, edition)
order by grid, grid_row, grid_col, cell_id
