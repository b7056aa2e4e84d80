-- An earlier release had no way to confirm a draft.
create temp table source_tables_all as
select catalog, edition, grid, title, page, line, outcome, null::varchar as topic,
    not list_contains($drafts::varchar[], catalog) as confirmed
from stored.source_tables
