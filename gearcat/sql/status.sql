-- Counts for each catalog's newest edition. A database of the first release has no `confirmed`.
with tables as (from source_tables union all by name (select false as confirmed where false))
select catalog,
    (select count(*) from findings f where f.catalog = e.catalog and state = 'open')
        as open_findings,
    (select count(*) from findings f
        where f.catalog = e.catalog and state = 'open' and starts_with(rule, 'table_'))
        as not_loaded,
    count(distinct grid) filter (outcome = 'skipped') as skipped,
    count(distinct grid) filter (outcome = 'loaded') as loaded,
    count(distinct grid) filter (outcome = 'loaded' and confirmed is not true) as unconfirmed
from editions e left join tables using (catalog)
group by e.catalog
