"""Step 2: words joined into phrases, and told from prose, leaders and marks."""
