select catalog, edition,
    coalesce(figures, 0), coalesce(corrected, 0), coalesce(in_doubt, 0),
    coalesce(open_findings, 0), coalesce(tables_not_loaded, 0)
from editions_all
left join (
    select catalog, edition,
        count(*) as figures,
        count(*) filter (status = 'corrected') as corrected,
        count(*) filter (status in ('suspect', 'unreadable')) as in_doubt
    from cells_all group by all
) using (catalog, edition)
left join (
    select catalog, edition,
        count(*) as open_findings,
        count(*) filter (starts_with(rule, 'table_')) as tables_not_loaded
    from findings_all where state = 'open' group by all
) using (catalog, edition)
order by catalog, position
