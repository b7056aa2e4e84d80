"""Step 5: tables that white space alone lays out."""
