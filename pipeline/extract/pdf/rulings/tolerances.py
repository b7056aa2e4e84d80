"""The tolerances of the step `rulings`.

A name ends in its unit: `EM` of the type, `PT` points, `SHARE` a fraction. The others are counts,
unless they say otherwise.
"""

# implied.py
BREAK_EM = (0.9, 4.0)
"""The least and most gap in plumb rules that is one row without them."""
SAME_PLACE_EM = 0.15
"""Pieces of rule this near one line are of one rule."""
MEETS_EM = 0.4
"""Rules that end this near each other meet."""
FEWEST_BROKEN = 2
"""Plumb rules that must break at one height. One alone is a merged cell."""

# networks.py
COLLINEAR_EM = 0.07
"""Strokes this near one line are one rule. The two of a double rule are further apart."""
JOIN_EM = 0.4
"""Gaps up to this are closed, which makes one rule of a dashed one."""
TOUCH_EM = 0.35
"""Rules this close touch, since writers leave gaps at the corners."""
SHORTEST_EM = 0.75
"""A shorter line cannot bound a cell that has text."""
STACKED_EM = 0.9
"""Networks of one width that are this close are blocks of one table."""
STRIPE_EM = 4.0
"""The highest unshaded row between two shaded ones."""
MOST_SEGMENTS = 3000
"""Of each direction. A map or a hatched drawing has more, and only its longest are weighed."""

# shading.py
GRAIN_EM = 0.04
"""Fills closer than this abut."""
BESIDE_EM = 0.2
"""How far from a rule its ground is looked at: clear of the rule, short of the next."""
MOST_EDGES = 2000
"""Of fills, in each direction. A gradient has more, and is sampled."""
