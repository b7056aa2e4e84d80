-- The lengths of one unit, from the table that gives most for its own series, ratio and fixing.
-- Those of an accessory, a motor or another variant are left out.
with own as (
    select name, value, status, page, line, concat_ws(', ', table_name, variant) as source
    from dimensions_all
    where catalog = $catalog and edition = $edition and series = $series and size = $size
        and unit = 'mm' and item is null and motor is null
        and (variant is null or variant = $variant or lower(variant) = $fixing)
        and $ratio between coalesce(ratio_min, 0) and coalesce(ratio_max, 'infinity'::double)
),
fullest as (
    select source
    from own
    group by source
    having count(*) >= 3
    order by count(*) desc, min(page), min(line)
    limit 1
)
select source, name, min(value) as value
from own
join fullest using (source)
group by source, name
having count(distinct value) = 1 and bool_and(status in ('printed', 'corrected'))
order by lower(name), name
