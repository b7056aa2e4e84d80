-- One row a printed table. Several entries of a recipe may read the same one.
with listed as (
    select grid, min(page) as page, min(line) as line,
        string_agg(distinct table_name, ', ' order by table_name) as name,
        min(title) as title,
        arg_min(outcome, strpos('unaccounted changed loaded compared skipped', outcome)) as outcome,
        min(reason) as reason
    from source_tables_all
    where catalog = $catalog and edition = $edition
    group by grid
), counted as (
    select grid, count(*) as figures,
        count(*) filter (status in ('suspect', 'unreadable')) as in_doubt,
        bool_or(kind in ('ratings', 'life_ratings')) as has_ratings,
        list(distinct series order by series) filter (series is not null) as series
    from cells_all
    where catalog = $catalog and edition = $edition
    group by grid
)
select listed.*, coalesce(figures, 0) as figures, coalesce(in_doubt, 0) as in_doubt,
    coalesce(has_ratings, false) as has_ratings, coalesce(series, []) as series
from listed left join counted using (grid)
order by grid
