"""Step 6: what was found becomes a table, with its header and caption."""
