-- What the macro `candidates` and `gearcat select` share. With rated_speeds.sql it names only what
-- every release has stored, so that `select` can lend it to an older database.

-- The figures, with a rating's ratio or input speed filled in from the other two. `own_rpm` is the
-- output speed of a unit that brings its motor.
create or replace macro placed_figures() as table
select * replace (
        case when kind = 'ratings' and coalesce(ratio, ratio_min, motor_kw) is null and motor is null
            then round(input_rpm / nullif(output_rpm, 0), 1) else ratio end as ratio,
        case when kind = 'ratings' then coalesce(input_rpm, output_rpm * ratio)
            else input_rpm end as input_rpm
    ),
    case
        when kind = 'gearmotors' then coalesce(output_rpm, input_rpm / nullif(ratio, 0))
        when kind = 'ratings' and coalesce(ratio, ratio_min) is null
            and (input_rpm is null or motor is not null or motor_kw is not null) then output_rpm
    end as own_rpm
from stored.figures;

-- The rows of `rated_speeds` that hold at the input speed n1, for the units whose output speed is
-- near n2. An actual ratio may lie 12 % from the nominal one, so `on_speed` tells which of them are
-- within the tolerance. A rating for a range of ratios holds for the one that is wanted.
create or replace macro units_near(n1, n2, tolerance_pct) as table
select *, (running_rpm / n2 - 1) * 100 as speed_error_pct,
    abs(running_rpm / n2 - 1) * 100 <= tolerance_pct * (1 + 1e-9) as on_speed
from (
    select *, coalesce(own_rpm, n1 / if(
        top_ratio > ratio, least(greatest(n1 / n2, ratio), top_ratio), actual_ratio
    )) as running_rpm
    from rated_speeds()
    where n1 > from_rpm and n1 <= to_rpm
        and coalesce(own_rpm, n1 / ratio) >= n2 * (1 - tolerance_pct / 100) / 1.12
        and coalesce(own_rpm, n1 / top_ratio) <= n2 * (1 + tolerance_pct / 100) * 1.12
);
