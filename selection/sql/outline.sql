-- What each size is offered in, without the figures themselves.
select place, series, size, variant, list_distinct(list(if(own_rpm is null, ratio, null))),
    min(slowest_rpm), max(fastest_rpm), bool_or(exact), max(size_nm)
from rated_speeds() join (
    select unnest($catalogs) as catalog, unnest($editions) as edition,
        generate_subscripts($catalogs, 1) as place
) using (catalog, edition)
group by all
order by 1, 2, 3, 4
