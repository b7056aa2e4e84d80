-- For each of a list of speeds and each series, the units that run within the tolerance. Without
-- one, the nearest is given to say why. A duty that names its size gets all that are near.
select duty, any_value(catalog), any_value(edition),
    coalesce(list(id) filter (on_speed or named), [arg_min(id, (abs(speed_error_pct), id))])
from (
    select generate_subscripts($input_rpms, 1) as duty, unnest($input_rpms) as input_rpm,
        unnest($output_rpms) as output_rpm, unnest($tolerances) as tolerance, unnest($named) as named
), units_near(input_rpm, output_rpm, tolerance)
where list_contains($catalogs, catalog) and (on_speed or named or own_rpm is null)
group by duty, ladder
order by duty, ladder
