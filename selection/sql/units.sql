-- The shortlisted rows. After the id come the fields of catalog.units.Unit.
select id, series, size, coalesce(ratio, 0), variant, coalesce(actual_ratio, 0), kind, own_rpm, motor,
    motor_kw, case when top_ratio > ratio then top_ratio end, size_nm, bound_nm, by_power,
    slowest_rpm, fastest_rpm, unit_name, null
from rated_speeds()
where id in (select unnest($ids))
