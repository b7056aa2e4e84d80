-- The tables that nobody has confirmed, and those that were not loaded and may hold figures.
select catalog, edition, grid, title, page, line, topic, outcome = 'loaded'
from source_tables_all
where case when outcome = 'loaded' then not confirmed
    else topic is not null or outcome in ('unaccounted', 'changed') end
order by catalog, edition, grid
