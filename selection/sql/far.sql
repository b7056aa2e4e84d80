-- What near.sql left out, for the duties that follow.
case
    when kind = 'ratings' and ratio is null and input_rpm is null
        then output_rpm not between $slowest_rpm and $fastest_rpm
    when kind in ('ratings', 'life_ratings', 'ratios')
        or kind = 'properties' and list_contains($by_ratio, name)
        then ratio not between $low and $high
end
