"""Finding a driven machine in a catalog's list."""
