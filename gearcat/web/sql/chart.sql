-- Each series at the input speed nearest to the one asked for. A gearmotor may name none.
select catalog, edition, series, size, variant, motor, ratio, input_rpm, output_rpm, torque_nm,
    status, torque_status, coalesce(torque_cell_id, cell_id) as cell_id
from ratings
where basis is distinct from 'thermal' and torque_nm > 0 and output_rpm > 0
    and coalesce(abs(input_rpm / $input_rpm - 1) <= $tolerance, true)
qualify input_rpm is null or input_rpm = arg_min(input_rpm, (abs(input_rpm - $input_rpm), input_rpm))
    over (partition by catalog, series)
order by catalog, series, size, variant, motor, output_rpm
