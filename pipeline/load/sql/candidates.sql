-- For each series of the newest editions, the smallest size whose mechanical rating carries the
-- load near that speed. No figure is raised: between two printed input speeds the lower torque
-- counts, and above the fastest the power is kept.
create or replace macro candidates(
    torque_nm, output_rpm, input_rpm := 1500, service_factor := 1, speed_tolerance_pct := 10
) as table
with rated as (
    select *, printed_rpm > input_rpm and from_rpm > 0 as between_speeds,
        case
            when between_speeds then least(least_nm, slower_nm)
            when input_rpm > fastest_rpm then least_nm * fastest_rpm / input_rpm
            else least_nm
        end as carried_nm,
        case when between_speeds then greatest(doubt, slower_doubt) else doubt end as worst
    from units_near(input_rpm, output_rpm, speed_tolerance_pct)
    semi join (select catalog, edition from stored.editions where newest) using (catalog, edition)
    where on_speed and kind <> 'life_ratings' and least_nm is not null
), carrying as (
    from rated
    where carried_nm >= torque_nm * service_factor
        and coalesce(motor_nm >= torque_nm and carried_nm >= motor_nm * service_factor, true)
    qualify row_number() over (
        partition by catalog, series order by size_nm, size, abs(speed_error_pct), motor_kw, id
    ) = 1
)
select catalog, series, size, ratio, round(running_rpm, 3) as output_rpm,
    round(carried_nm, 1) as rated_torque_nm,
    case
        when worst > 3 then ['on_request', 'suspect', 'unreadable'][worst - 3]
        when own_rpm is null and printed_rpm = 0 and not stands_in then 'no_input_speed'
        when input_rpm * 0.9 > fastest_rpm then 'beyond_speeds'
        when exists (
            from stored.source_tables as source
            where (source.catalog, source.edition) = (carrying.catalog, carrying.edition)
                and source.grid = carrying.grid and not source.confirmed
        ) then 'unconfirmed'
        else ['printed', 'corrected', 'derived'][worst]
    end as status
from carrying
order by catalog, series;
