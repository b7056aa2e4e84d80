-- A catalog may print a unit's actual ratio again beside each input speed.
select distinct on (catalog, edition, series, size, variant, ratio, value, status)
    catalog, edition, series, size, ratio, value as actual_ratio, status,
    variant, notes, table_name, page, line, cell_id
from stored.figures where kind = 'ratios'
order by catalog, edition, grid, grid_row, grid_col, cell_id
