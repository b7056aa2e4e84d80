select * from cells_all
where catalog = $catalog and edition = $edition and grid = $grid
order by key, cell_id
