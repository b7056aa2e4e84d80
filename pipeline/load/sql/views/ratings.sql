-- A rating is a power and a torque under one key. Either fills in for the other only where the
-- power is that of the output shaft, since no efficiency has to be guessed there.
with paired as (
    select catalog, edition, table_name, series, size, variant, motor, ratio, input_rpm, basis,
        any_value(coalesce(output_rpm, input_rpm / nullif(ratio, 0))) as output_rpm,
        any_value(coalesce(input_rpm / nullif(ratio, 0), output_rpm)) as speed,
        any_value(power_at) as power_at,
        any_value(coalesce(unit_name, series || ' ' || size)) as model, any_value(life_h) as life_h,
        any_value(fem_class) as fem_class, any_value(frequency_hz) as frequency_hz,
        any_value(value) filter (name = 'power') as power,
        any_value(value) filter (name = 'torque') as torque,
        any_value(status) filter (name = 'power') as power_status,
        any_value(status) filter (name = 'torque') as torque_status,
        any_value(cell_id) filter (name = 'power') as power_cell_id,
        any_value(cell_id) filter (name = 'torque') as torque_cell_id,
        arg_max(status, strpos('printed corrected derived on_request suspect unreadable', status))
            as status,
        any_value(case when output_rpm is null and label_status is null then 'derived'
            else coalesce(label_status, 'printed') end) as output_rpm_status,
        max(notes) as notes, min(page) as page, min(line) as line
    from stored.figures
    where kind = 'ratings'
    group by catalog, edition, table_name, series, size, variant, motor, ratio, input_rpm, basis,
        substr(key, strpos(key, ';'))
), filled as (
    select *,
        case when power_at = 'output' and power_cell_id is null
            then round(torque * speed / 9550, 4) end as filled_power,
        case when power_at = 'output' and torque_cell_id is null
            then round(power * 9550 / nullif(speed, 0), 1) end as filled_torque
    from paired
)
select catalog, edition, series, size, ratio, input_rpm, output_rpm,
    coalesce(power, filled_power) as power_kw,
    coalesce(torque, filled_torque) as torque_nm,
    basis, power_at, status, variant, motor, notes,
    case when filled_power is null then power_status else 'derived' end as power_status,
    case when filled_torque is null then torque_status else 'derived' end as torque_status,
    output_rpm_status, table_name, page, line,
    coalesce(power_cell_id, torque_cell_id) as cell_id, power_cell_id, torque_cell_id,
    model, life_h, fem_class, frequency_hz
from filled
