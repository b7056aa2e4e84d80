select * exclude (cell_ids),
    split_part(cell_ids, ' ', 1) as cell_id,
    coalesce(string_split(cell_ids, ' '), []) as cell_ids
from stored.findings
