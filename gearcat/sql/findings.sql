-- Open ones first, and among them those that make a unit look stronger than it is.
select f.id, f.catalog, f.edition, f.* exclude (id, catalog, edition)
from findings_all f join editions_all e using (catalog, edition)
where coalesce(f.catalog = $catalog, true)
    and coalesce(f.edition = $edition, e.newest or $all_editions)
    and coalesce(f.state = $state, true)
order by f.state <> 'open', not f.overstates, f.catalog, e.position, f.page, f.line, f.id
