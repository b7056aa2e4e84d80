"""Step 4: tables in networks of rules."""
