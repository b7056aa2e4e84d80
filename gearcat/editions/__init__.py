"""Adding an edition, and what it changes."""
