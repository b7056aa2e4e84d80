-- The candidates for one duty: the units at about its ratio, and the tables that size them.
kind <> 'dimensions' and (
    kind not in ('ratings', 'life_ratings', 'ratios') or ratio is null or ratio between $low and $high
)
