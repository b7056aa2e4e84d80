-- The candidates for one duty: the units at about its ratio or speed, and the tables that size them.
kind <> 'dimensions'
    and (kind <> 'properties' or list_contains($usual, name) or list_contains($by_ratio, name))
    and ({within})
