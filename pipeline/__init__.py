"""Private: from a catalog's source to the database. Import `gearcat` instead."""
