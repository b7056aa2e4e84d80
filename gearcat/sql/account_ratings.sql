-- How many ratings of each kind a catalog's newest edition has, by series and size. Sizes come in
-- the order of their numbers.
with rated as (
    select 'gear unit rating' as kind, catalog, series, size from ratings
    where basis is distinct from 'thermal'
    union all select 'gearmotor rating', catalog, series, size from gearmotors
    union all select 'life rating', catalog, series, size from life_ratings
)
select kind, series, size, count(*)
from rated
where catalog = $catalog
group by kind, series, size
order by series, try_cast(regexp_extract(size, '\d+') as double), size, kind
