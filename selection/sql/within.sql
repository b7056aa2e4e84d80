-- False for the figures of units that are off the duty's ratio or speed. It is never null.
case
    when kind = 'ratings' and ratio is null and input_rpm is null and output_rpm is not null
        then output_rpm between $slowest_rpm and $fastest_rpm
    when kind in ('ratings', 'life_ratings', 'ratios')
        or kind = 'properties' and list_contains($by_ratio, name)
        then ratio is null or ratio between $low and $high
    else true
end
