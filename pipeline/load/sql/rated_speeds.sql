-- A row for each unit and printed input speed. It holds above `from_rpm` and up to `to_rpm`.
with source as not materialized (
    -- Of the catalogs in the variable `renewed`, or else of all.
    from (from placed_figures() union all by name select null::varchar as unit_name where false)
    where coalesce(list_contains(getvariable('renewed')::varchar[], catalog), true)
), figures as (
    -- A power is turned into the torque that it would give without losses. `doubt` is the place
    -- of a status, from printed (1) to unreadable (6).
    select catalog, edition, series, variant, own_rpm, input_rpm, unit_name, grid,
        -- In a matrix of models by motor and ratio, the size is the text of the cell.
        coalesce(size, text) as size,
        case when kind = 'properties' then 'models' else kind end as kind,
        coalesce(ratio, ratio_min) as ratio, coalesce(ratio, ratio_max) as top_ratio,
        case when own_rpm is not null or kind = 'gearmotors' then motor end as motor,
        case when own_rpm is not null or kind = 'gearmotors' then motor_kw end as motor_kw,
        case when name = 'torque' then value end as torque_nm,
        case when name = 'power' then
            value * 9550 / nullif(coalesce(own_rpm, input_rpm / nullif(ratio, 0)), 0)
        end as power_nm,
        power_at = 'output' as at_output,
        case when name = 'service_factor' then value end as service_factor,
        case
            when contains(notes, 'doubtful_correction') or status = 'suspect' then 5
            when status = 'printed' then 1 when status = 'corrected' then 2
            when status = 'derived' then 3 when status = 'on_request' then 4 else 6
        end as doubt,
        false as stands_in
    from source
    where (kind in ('ratings', 'gearmotors', 'life_ratings') or kind = 'properties' and name = 'model')
        and basis is distinct from 'thermal'
        and series is not null and coalesce(size, text) is not null
    union all by name
    -- Where the recipe says that a series' ratings are lost, its nominal torques stand in.
    select catalog, edition, listed.series, size, 'ratings' as kind, listed.ratio, nominal.grid,
        listed.ratio as top_ratio, nominal.value as power_nm, true as at_output, true as stands_in,
        case when nominal.status in ('printed', 'corrected', 'derived') then 3 else 5 end as doubt
    from source as listed
    join source as nominal using (catalog, edition, size)
    join stored.parameters as lost using (catalog, edition)
    where listed.kind = 'ratios' and nominal.name = 'nominal_torque'
        and lost.name = 'derive_power_for'
        and contains(' ' || lost.text || ' ', ' ' || listed.series || ' ')
        and coalesce(nominal.series, listed.series) = listed.series
), points as (
    -- Of parallel columns, as for several lives, `least_nm` is the lowest and `most_nm` the highest.
    select catalog, edition, kind, series, variant, size, ratio, top_ratio, own_rpm, motor, motor_kw,
        case when own_rpm is null then coalesce(input_rpm, 0) else 0 end as printed_rpm,
        min(unit_name) as unit_name, min(grid) as grid, bool_and(stands_in) as stands_in,
        max(doubt) as doubt, count(torque_nm) = 0 as by_power,
        case when kind = 'gearmotors' then min(torque_nm) end as motor_nm,
        case when kind = 'gearmotors' then min(torque_nm) * min(service_factor)
            else least(min(torque_nm), min(power_nm) filter (at_output)) end as least_nm,
        coalesce(max(torque_nm) * coalesce(max(service_factor), 1), max(power_nm)) as most_nm
    from figures
    where own_rpm > 0 or ratio > 0 and top_ratio >= ratio
    group by catalog, edition, kind, series, variant, size, ratio, top_ratio, own_rpm, motor,
        motor_kw, printed_rpm
), sizes as (
    -- Names need not sort by strength. The upper quartile of the ratings does, whatever is misread
    -- or left out. Those for crawling speeds are far higher, and not all sizes have them.
    select catalog, edition, series, size,
        coalesce(
            quantile_disc(most_nm, 0.75) filter (printed_rpm not between 1 and 700), max(most_nm), 0
        ) as size_nm
    from points group by all
), actual as (
    select catalog, edition, series, size, variant, ratio, min(value) as value
    from source
    where kind = 'ratios' and status in ('printed', 'corrected', 'derived') and value > 0
    group by all
), steps as (
    select *, coalesce(lag(printed_rpm) over speeds, 0) as from_rpm,
        case when lead(printed_rpm) over speeds is null then 'infinity' else printed_rpm end as to_rpm,
        min(nullif(printed_rpm, 0)) over every_speed as slowest_rpm,
        max(nullif(printed_rpm, 0)) over every_speed as fastest_rpm,
        lag(least_nm) over speeds as slower_nm, lag(doubt) over speeds as slower_doubt,
        max(case when doubt <= 3 and most_nm is not null then most_nm else 'infinity' end)
            over (speeds rows 1 preceding) as bound_nm
    from points
    window
        every_speed as (
            partition by catalog, edition, kind, series, variant, size, ratio, top_ratio, own_rpm,
                motor, motor_kw
        ),
        speeds as (every_speed order by printed_rpm)
)
select
    row_number() over (order by catalog, edition, kind, series, steps.variant, size, ratio,
        top_ratio, own_rpm, motor, motor_kw, printed_rpm)::integer as id,
    dense_rank() over (order by catalog, edition, kind, series, steps.variant)::integer as ladder,
    steps.* exclude (most_nm),
    coalesce(own.value, plain.value, ratio) as actual_ratio,
    coalesce(own.value, plain.value) is not null as exact, size_nm
from steps
join sizes using (catalog, edition, series, size)
left join (from actual where variant is not null) as own
    using (catalog, edition, series, size, ratio, variant)
left join (from actual where variant is null) as plain using (catalog, edition, series, size, ratio)
where not stands_in or to_rpm = 'infinity'
order by id
