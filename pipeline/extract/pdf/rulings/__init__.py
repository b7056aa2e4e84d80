"""Step 3: rules and the edges of shading, joined into networks."""
