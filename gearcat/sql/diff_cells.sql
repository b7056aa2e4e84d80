select table_name, kind, key, value, coalesce(text, ''), coalesce(unit, ''),
    coalesce(printed, ''), coalesce(printed_unit, unit, ''), status, coalesce(notes, ''),
    page, line, cell_id
from cells_all
where catalog = $catalog and edition = $edition
order by grid, grid_row, grid_col, key
