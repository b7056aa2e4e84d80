"""Step 1: the one pass over a PDF page, for its glyphs, paths and images."""
