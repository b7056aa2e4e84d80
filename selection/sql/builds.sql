-- After the unit come the fields of catalog.units.Build.
select place, series, size, model, gear_type, arrangement, output_shaft, fixing, designation
from units_all join (
    select unnest($catalogs) as catalog, unnest($editions) as edition,
        generate_subscripts($catalogs, 1) as place
) using (catalog, edition)
