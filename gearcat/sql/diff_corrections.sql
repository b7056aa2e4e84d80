-- What became of the decisions that held in the old edition, or were made since.
with old as (select * from carried_corrections_all where catalog = $catalog and edition = $old)
select outcome, table_name, key, printed, action, value, reason, source
from carried_corrections_all
where catalog = $catalog and edition = $new
    and source not in (select source from old where outcome <> 'carried')
order by outcome desc, source
