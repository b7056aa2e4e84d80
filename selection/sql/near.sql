-- The candidates for one duty: the units at about its ratio, and the tables that size them.
kind <> 'dimensions' and case
    when kind in ('ratings', 'life_ratings', 'ratios') then ratio is null or ratio between $low and $high
    when kind = 'properties' then list_contains($properties, name)
    else true
end
