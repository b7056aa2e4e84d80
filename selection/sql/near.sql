-- The candidates for one duty: the units at about its ratio or speed, and the tables that size them.
kind <> 'dimensions' and case
    when kind = 'ratings' and ratio is null and input_rpm is null and output_rpm is not null
        then output_rpm between $slowest_rpm and $fastest_rpm
    when kind in ('ratings', 'life_ratings', 'ratios')
        or kind = 'properties' and list_contains($by_ratio, name)
        then ratio is null or ratio between $low and $high
    when kind = 'properties' then list_contains($usual, name)
    else true
end
