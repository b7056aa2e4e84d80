"""What stands behind a figure: its table, its place in the source and its neighbours."""
