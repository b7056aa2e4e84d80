-- What the rules still hold against the figures of a finding, now that it is corrected.
select id, message
from findings_all
where catalog = $catalog and edition = $edition
    and rule = 'doubtful_correction' and state = 'open' and list_has_any(cell_ids, $cell_ids::text[])
order by id
