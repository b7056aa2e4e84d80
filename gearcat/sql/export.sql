-- The view's name is checked against the database's own before it is put in.
select * from {view}
where $catalog::varchar is null or catalog = $catalog
order by all
