-- Units that carry 60 kW at about 14 rpm, across makers
select catalog, series, size, ratio, power_kw, torque_nm, status
from ratings
where basis = 'mechanical' and input_rpm = 1500
    and output_rpm between 13 and 15 and power_kw >= 60
qualify row_number() over (partition by catalog, series order by power_kw) = 1
order by power_kw;

-- One rating, with the place and text that it was read from
select r.series, r.size, r.ratio, r.input_rpm, r.power_kw, c.line, c.printed, c.status
from ratings r join cells c using (catalog, edition, cell_id)
where r.catalog = 'premium-planetary' and r.series = 'P3L' and r.size = '20'
    and r.ratio = 112 and r.input_rpm = 1500;

-- A rating table as the catalog lays it out
pivot (
    select ratio, size, power_kw from ratings
    where catalog = 'premium-planetary' and series = 'P3L' and input_rpm = 1500
) on size in ('20', '22', '24', '28') using first(power_kw) order by ratio;

-- The range of each series
select catalog, series, count(distinct size) as sizes,
    min(ratio) as lowest_ratio, max(ratio) as highest_ratio, max(torque_nm) as highest_torque_nm
from ratings
group by all
order by all;

-- Worm units that heat limits before strength does
select size, variant, ratio, m.torque_nm as mechanical_nm, t.torque_nm as thermal_nm
from ratings m
join ratings t using (catalog, series, size, variant, ratio, input_rpm)
where m.basis = 'mechanical' and t.basis = 'thermal' and input_rpm = 1500
    and t.torque_nm < 0.6 * m.torque_nm and m.status = 'printed' and t.status = 'printed'
order by t.torque_nm / m.torque_nm;

-- The efficiency that a worm unit's ratings imply
select ratio, round(torque_nm * input_rpm / ratio / 9550 / power_kw, 2) as efficiency
from ratings
where catalog = 'premium-worm' and size = '700' and input_rpm = 1500
    and basis = 'mechanical' and power_at = 'input'
order by ratio;

-- Actual ratios more than 5 % from the nominal one
select catalog, series, size, ratio, actual_ratio,
    round(100 * (actual_ratio / ratio - 1), 1) as off_pct, status
from ratios
where abs(actual_ratio / ratio - 1) > 0.05
order by abs(off_pct) desc;

-- A unit's thermal ratings, by site
select condition, power_kw, status
from thermal_ratings
where catalog = 'premium-planetary' and series = 'P3L' and size = '20'
order by power_kw;

-- A winch gearbox's torque against life
select load_spectrum, life_factor, torque_nm
from life_ratings
where size = '030A' and ratio = 59.1
order by load_spectrum, life_factor;

-- Each maker's service factors for conveyors
select catalog, application, hours_per_day_max, value
from factors
where application ilike '%conveyor%'
order by all;

-- A unit's dimensions, weight and oil
select name, value, unit, variant, status from dimensions
where catalog = 'premium-planetary' and series = 'P3L' and size = '20'
union all
select name, value, unit, variant, status from properties
where catalog = 'premium-planetary' and series = 'P3L' and size = '20';

-- How far each catalog can be trusted
pivot cells on status in ('printed', 'corrected', 'derived', 'suspect', 'unreadable', 'on_request')
using count(*) group by catalog order by catalog;

-- Every corrected rating, with what was printed and why
select catalog, key, line, printed, value, reason
from cells
where status = 'corrected' and kind = 'ratings'
order by catalog, line;

-- Open findings, the dangerous ones first
select catalog, line, rule, printed, suggested, message
from findings
where state = 'open'
order by overstates desc, catalog, line;
