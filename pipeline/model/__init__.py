"""What the stages hand on: the grid of cells, the figure, and the schemas."""
