-- For a finding about no figure: the table that starts at its line, or stands on its page.
select t.grid
from findings_all f join source_tables_all t using (catalog, edition)
where f.id = $id and (t.line <= f.line or t.page = f.page)
order by t.line desc, t.table_name is distinct from nullif(f.table_name, ''),
    t.outcome not in ('unaccounted', 'changed'), jaro_similarity(t.title, f.key) desc, t.grid
limit 1
