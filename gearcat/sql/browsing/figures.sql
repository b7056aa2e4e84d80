select *, min(grid_row) over (partition by grid) as first_figure_row
from cells_all
where catalog = $catalog and edition = $edition
qualify list_contains($cell_ids, cell_id)
order by list_position($cell_ids, cell_id)
