"""From figures to their status and findings."""
