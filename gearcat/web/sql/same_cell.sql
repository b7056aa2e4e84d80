-- A merged cell, or one that holds two numbers, gives several figures.
select other.*
from cells_all own join cells_all other using (catalog, edition, grid, grid_row, grid_col)
where catalog = $catalog and edition = $edition
    and own.cell_id = $cell_id and other.cell_id <> $cell_id
order by other.key
