"""The tolerances of choosing among a page's readings.

A name ends in its unit: `EM` of the type, `PT` points, `SHARE` a fraction. The others are counts,
unless they say otherwise.
"""

# drawn_regions.py
WHOLE_SHARE = 0.9
"""A table that is found in the box unaided is taken if it has this share of the box's words."""

# page.py
FEWEST_TURNED_WORDS = 20
"""Fewer words on their side are headings or labels, and no table of their own."""
RIVAL_SHARE = 0.85
"""A reading by white space replaces a doubtful ruled one if it has this share of its words."""

# second_reading.py
LEAST_GAIN = 1.25
"""Times the figures that have a cell of their own. A smaller gain may only be split labels."""
FUSED_SHARE = 0.25
"""Of a table's cells of figures. With more that hold several, its columns were missed."""
