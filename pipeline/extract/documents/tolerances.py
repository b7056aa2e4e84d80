"""The tolerances of choosing what of a PDF page goes to OCR, and what is reported.

A name ends in its unit: `EM` of the type, `PT` points, `SHARE` a fraction. The others are counts,
unless they say otherwise.
"""

# unspelled.py
BARE_PAGE_WORDS = 5
"""A page with fewer has only a stamp or a page number, and is a picture."""
SMALLEST_TABLE_PT = (100, 30)
"""The longer and the shorter side of the smallest picture that may be a table."""
SMALLEST_TABLE_AREA_PT2 = 12_000
"""A smaller picture is a logo or a pictogram."""
STRIP_GAP_PT = 1.0
"""Images this close are strips of one picture."""
SPELLED_SHARE = 0.08
"""A picture that has words over this much of it is a background, or a scan with a text layer."""
GLYPH_HEIGHTS_PT = (3.0, 16.0)
"""The least and most height of a table's glyph."""
OUTLINED_TABLE_GLYPHS = 150
"""A table with more outlines goes to OCR whole. Fewer are read one word at a time."""
OUTLINED_TABLE_WORDS = 30
"""Outlined words in rows and columns that make a table, however they are spaced."""
GRIDDED_SHARE = 0.4
"""Of a page's outlined words. In a drawing, fewer stand in rows and columns."""
FEWEST_SHAPES = 3
"""Figures differ in size, where a drawing repeats a few symbols."""

# pdf_page.py
OCR_DPI = 300
"""Type of 5 points is then high enough for the network."""
GLANCE_DPI = 130
"""The least at which the glyphs of a table stay apart."""
PAGE_SHARE = 0.7
"""Of the page. A larger picture is a scan, which may be askew."""

# known_rules.py
SHORTEST_RULE_PT = 40
"""A shorter stroke may be the stem of a large glyph."""
END_EM = 0.3
"""A rule this near the end of a word only touches it."""
RULE_PX = 3
"""How far a rule reaches into the picture of the text beside it."""

# omissions.py
MANY_UNKNOWN_GLYPHS = 100
"""Fewer glyphs that nothing could read are bullets and symbols. In a cell, each shows anyway."""
