-- A rating from the middle of a catalog, at a common input speed, to show a duty with.
with rated as (
    select catalog, status, ratio, input_rpm, output_rpm, torque_nm, power_kw from ratings
    where basis is distinct from 'thermal'
    union all
    select catalog, status, ratio, input_rpm, output_rpm, torque_nm * least(service_factor, 1), null
    from gearmotors
), running as (
    select input_rpm, coalesce(input_rpm, 1500) as n1,
        coalesce(output_rpm, n1 / nullif(ratio, 0)) as n2,
        coalesce(torque_nm, power_kw * 9550 / nullif(n2, 0)) as nm
    from rated
    where catalog = $catalog and status = 'printed' and nm > 0 and n2 > 0
    qualify rank() over (order by abs(n1 - 1450)) = 1
)
select nm, n2, input_rpm
from running
qualify row_number() over (order by nm, n2) = count(*) over () // 2 + 1
