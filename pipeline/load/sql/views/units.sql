-- A unit's weight is printed under its own series, under a name that several series share
-- ("GHB/GHC", or "GH" where no such series is rated), or for its size alone. The closest of the
-- three counts. Of several weights there, the highest is the safe one to lift or carry.
with weights as (
    select catalog, edition, series, size, max(value) as kg
    from stored.figures
    where name = 'weight' and unit = 'kg' and status in ('printed', 'corrected', 'derived')
        and item is null and motor is null and motor_kw is null
    group by all
), rated as (
    select distinct catalog, edition, series, true as rated from stored.units
), matched as (
    select u.catalog, u.edition, u.series, u.size, kg,
        case
            when w.series = u.series then 1
            -- A compound unit weighs more than the plain one of its size.
            when contains(u.series, ' ') or rated then null
            when list_contains(regexp_split_to_array(w.series, '\s*[/,]\s*'), u.series) then 2
            when starts_with(u.series, w.series) then 2
            when w.series is null then 3
        end as distance
    from stored.units as u
    join (weights left join rated using (catalog, edition, series)) as w
        using (catalog, edition, size)
)
select * from stored.units left join (
    select catalog, edition, series, size, first(kg order by distance, kg desc) as weight_kg
    from matched where distance is not null group by all
) using (catalog, edition, series, size)
