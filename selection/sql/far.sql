-- What near.sql left out, for the duties that follow.
not ({within})
