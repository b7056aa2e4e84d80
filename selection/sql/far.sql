-- What near.sql left out, for the duties that follow.
kind in ('ratings', 'life_ratings', 'ratios') and ratio not between $low and $high
