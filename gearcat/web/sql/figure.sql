select c.*, coalesce(e.maker, e.catalog) as maker
from cells_all c join editions_all e using (catalog, edition)
where catalog = $catalog and edition = $edition and list_contains($cell_ids::varchar[], cell_id)
order by list_position($cell_ids::varchar[], cell_id)
limit 1
