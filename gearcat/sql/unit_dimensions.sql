-- The lengths of one unit, from the table that gives most for its own series and ratio.
-- Those of an accessory, a motor or another variant are left out.
with own as (
    select name, value, status, table_name, page, line
    from dimensions_all
    where catalog = $catalog and edition = $edition and series = $series and size = $size
        and unit = 'mm' and item is null and motor is null
        and (variant is null or variant = $variant)
        and $ratio between coalesce(ratio_min, 0) and coalesce(ratio_max, 'infinity'::double)
),
fullest as (
    select table_name
    from own
    group by table_name
    having count(*) >= 3
    order by count(*) desc, min(page), min(line)
    limit 1
)
select table_name, name, min(value) as value
from own
join fullest using (table_name)
group by table_name, name
having count(distinct value) = 1 and bool_and(status in ('printed', 'corrected'))
order by lower(name), name
