-- Every edition. The loader adds a view without `_all` for the newest ones, and comments.toml.

create view editions_all as select * from stored.editions;

create view parameters_all as select * from stored.parameters;

create view source_tables_all as select * from stored.source_tables;

create view carried_corrections_all as select * from stored.carried_corrections;

create view cells_all as
select catalog, edition, cell_id, table_name, kind, key, name, series, size, page, line,
    printed, printed_unit, value, text, unit, status, reason, notes, confidence,
    box, grid, grid_row, grid_col
from stored.figures;

create view findings_all as
select * exclude (cell_ids),
    split_part(cell_ids, ' ', 1) as cell_id,
    coalesce(string_split(cell_ids, ' '), []) as cell_ids
from stored.findings;

-- A rating is a power and a torque under one key. Either fills in for the other only where the
-- power is that of the output shaft, since no efficiency has to be guessed there.
create view ratings_all as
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
from filled;

-- A row of a gearmotor list is a torque and a service factor under one key.
create view gearmotors_all as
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
    frequency_hz, substr(key, strpos(key, ';'));

-- A catalog may print several weights for a unit. The highest is the safe one to lift or carry.
create view units_all as
select catalog, edition, series, size, model, gear_type, arrangement, output_shaft, fixing,
    stages, (
        select max(value) from stored.figures as f
        where (f.catalog, f.edition, f.size) = (units.catalog, units.edition, units.size)
            and f.series = units.series and name = 'weight' and unit = 'kg'
            and item is null and motor is null and motor_kw is null
            and status in ('printed', 'corrected', 'derived')
    ) as weight_kg, designation
from stored.units;

create view life_ratings_all as
select catalog, edition, series, size, ratio, load_spectrum, life_factor, value as torque_nm,
    status, notes, table_name, page, line, cell_id,
    coalesce(unit_name, series || ' ' || size) as model, life_h, fem_class
from stored.figures where kind = 'life_ratings';

create view thermal_ratings_all as
select catalog, edition, series, size, condition, value as power_kw, status,
    variant, ratio_min, ratio_max, input_rpm, ambient_c, notes, table_name, page, line, cell_id
from stored.figures where kind = 'thermal_ratings';

create view ratios_all as
select distinct on (catalog, edition, series, size, variant, ratio, value, status)
    catalog, edition, series, size, ratio, value as actual_ratio, status,
    variant, notes, table_name, page, line, cell_id
from stored.figures where kind = 'ratios'
order by catalog, edition, grid, grid_row, grid_col, cell_id;

create view factors_all as
select catalog, edition, name as factor, symbol, value, status,
    industry, heading, application, load_class, prime_mover, condition, series, size,
    hours_per_day_min, hours_per_day_max, starts_per_hour_min, starts_per_hour_max,
    ambient_c_min, ambient_c_max, duty_cycle_pct_min, duty_cycle_pct_max,
    utilisation_pct_min, utilisation_pct_max, input_rpm_min, input_rpm_max,
    altitude_m_min, altitude_m_max, application_factor_min, application_factor_max,
    key, notes, table_name, page, line, cell_id
from stored.figures where kind = 'factors';

create view applications_all as
select catalog, edition, industry, heading, application, text as load_class, status,
    notes, table_name, page, line, cell_id
from stored.figures where kind = 'applications';

create view dimensions_all as
select catalog, edition, series, size, name, value, unit, status,
    text, variant, item, motor, ratio_min, ratio_max, key, notes, table_name, page, line, cell_id
from stored.figures where kind = 'dimensions';

create view properties_all as
select catalog, edition, series, size, name, value, unit, status,
    text, variant, item, motor, condition, ratio, input_rpm, output_rpm, life_factor,
    key, notes, table_name, page, line, cell_id
from stored.figures where kind = 'properties';
