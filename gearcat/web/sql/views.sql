select view_name as name, any_value(v.comment) as about,
    list(column_name order by column_index) as columns
from duckdb_views() v join duckdb_columns() c on c.table_oid = v.view_oid
where not v.internal and not ends_with(view_name, '_all')
group by view_name
order by view_name
