"""A catalog as the methods see it: its figures and units, read from the database."""
