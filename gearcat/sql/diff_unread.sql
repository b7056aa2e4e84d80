select edition || ': ' || message
from findings_all
where catalog = $catalog and edition in ($old, $new) and state = 'open'
    and rule in ('table_missing', 'table_changed', 'table_unaccounted', 'cells_unread')
order by edition = $old, page, line, id
