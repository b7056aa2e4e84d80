"""From grids of cells to figures, by a recipe."""
