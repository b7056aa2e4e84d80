-- A row of a gearmotor list is a torque and a service factor under one key.
select catalog, edition, series, size,
    any_value(coalesce(unit_name, series || ' ' || size)) as model, ratio, input_rpm,
    any_value(coalesce(output_rpm, input_rpm / nullif(ratio, 0))) as output_rpm, motor_kw, motor,
    any_value(value) filter (name = 'torque') as torque_nm,
    any_value(value) filter (name = 'service_factor') as service_factor,
    arg_max(status, strpos('printed corrected derived on_request suspect unreadable', status))
        as status,
    variant, frequency_hz, max(notes) as notes, table_name, min(page) as page, min(line) as line,
    arg_max(cell_id, name) as cell_id
from stored.figures
where kind = 'gearmotors'
group by catalog, edition, table_name, series, size, variant, motor, motor_kw, ratio, input_rpm,
    frequency_hz, regexp_extract(key, ';.*')
