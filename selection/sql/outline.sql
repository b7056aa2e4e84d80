-- What each size is offered in, without the figures themselves.
-- In a matrix of models by motor and ratio, the size is the text of the cell.
select shelf, kind, series, coalesce(size, text), variant,
    list_distinct(list(case when ratio > 0 then ratio end)),
    min(input_rpm), max(input_rpm), max(value)
from stored.figures join (
    select unnest($catalogs) as catalog, unnest($editions) as edition,
        generate_subscripts($catalogs, 1) as shelf
) using (catalog, edition)
where kind in ('ratings', 'life_ratings', 'ratios', 'properties')
    and (kind <> 'properties' or name = 'model')
    and series is not null and coalesce(size, text) is not null
group by all
order by 1, 2, 3, 4, 5
