-- What each size is offered in, without the figures themselves.
select catalog || '/' || edition, kind, series, size, variant,
    coalesce(list(distinct ratio) filter (ratio > 0), []), min(input_rpm), max(input_rpm)
from stored.figures
where list_contains($editions, catalog || '/' || edition)
    and kind in ('ratings', 'life_ratings', 'ratios', 'properties')
    and (kind <> 'properties' or ratio is not null)
    and series is not null and size is not null
group by all
order by 1, 2, 3, 4, 5
