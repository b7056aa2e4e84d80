"""From validated figures to the database."""
