"""Step 2: the text layer and the paths, held against the rendered page."""
