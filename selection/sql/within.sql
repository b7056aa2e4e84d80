-- False for the figures of units that are off the duty's ratio or speed. It is never null.
case
    when own_rpm is not null then own_rpm between $slowest_rpm and $fastest_rpm
    when kind in ('ratings', 'gearmotors', 'life_ratings', 'ratios')
        or kind = 'properties' and list_contains($by_ratio, name)
        then ratio is null or ratio between $low and $high
    else true
end
