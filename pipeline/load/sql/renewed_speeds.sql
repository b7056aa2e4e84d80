-- The rows that were kept and those that were made anew, numbered as rated_speeds.sql would.
select * replace (
    row_number() over (order by catalog, id)::integer as id,
    dense_rank() over (order by catalog, ladder)::integer as ladder
)
from (
    from stored.rated_speeds where not list_contains(getvariable('renewed'), catalog)
    union all from ({rated_speeds})
)
order by id
