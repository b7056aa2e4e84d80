select * from findings_all
where catalog = $catalog and edition = $edition and list_contains(cell_ids, $cell_id)
order by state <> 'open', id
