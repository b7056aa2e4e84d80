-- What near.sql left out, for the duties that follow.
from placed_figures() where not ({within})
