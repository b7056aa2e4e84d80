select * from cells_all
where catalog = $catalog and edition = $edition and list_contains($cell_ids, cell_id)
order by list_position($cell_ids, cell_id)
