-- The figures that measure the same thing as one, in the order of the source.
select * from cells_all
where catalog = $catalog and edition = $edition and table_name = $table_name and name = $name
    and series is not distinct from $series
order by grid, grid_row, grid_col, cell_id
