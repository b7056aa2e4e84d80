-- The candidates for one duty: the units at about its ratio or speed, and the tables that size them.
from placed_figures()
where kind <> 'dimensions'
    and (kind <> 'properties' or list_contains($usual, name) or list_contains($by_ratio, name))
    and ({within})
