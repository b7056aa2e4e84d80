"""From a source to its tables, each a grid of cells as printed."""
