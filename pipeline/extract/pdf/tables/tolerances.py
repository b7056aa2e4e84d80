"""The tolerances of the step `tables`.

A name ends in its unit: `EM` of the type, `PT` points, `SHARE` a fraction. The others are counts,
unless they say otherwise.
"""

# assembly.py
OTHER_COLOUR = 80
"""Colours differ if one of red, green and blue does by this much, out of 255."""
TINT = 120
"""A strip of a shade that is lighter than this in every channel is shading, and no rule."""
ALONG_SHARE = 0.6
"""Of a cell's width, along which a coloured rule must run to be its own."""

# captions.py
CONTEXT_LINES = 12
"""So many lines above a table are kept: a title with its conditions."""
TITLE_LINES = 3
"""From further up, so many of the page's first lines and of its largest are kept too."""
CAPTION_LINES = 4
"""A caption wraps to no more."""
CAPTION_REACH_EM = 4.0
"""Text further above a table is no caption of it."""
CAPTION_WORDS = 25
"""A longer text is a paragraph."""

# charts.py
FEWEST_TICKS = 4
"""Numbers at even steps that make an axis. Fewer rise evenly by chance."""
FEWEST_BARS = 3
"""Bars of different lengths that make a chart. Shaded cells are alike."""
AXIS_REACH_EM = 6.0
"""How far from an axis its labels stand."""
EVEN_SHARE = 0.08
"""Of an axis's step, by which its ticks may be uneven."""
DENSE_FILL = 0.75
"""The share of cells filled, above which a grid beside a chart is a table anyway."""

# continuation.py
SAME_PLACE_SHARE = 0.04
"""Of a table's width or height: edges that are this close stand in the same place."""
FEWEST_FACING_ROWS = 4
"""Fewer rows stand level with those of the facing page by chance."""
MOST_LINES_ABOVE = 3
"""A running head at most stands above a table that goes on without its header."""

# headers.py
MOST_HEADER_ROWS = 6
"""More rows without figures are a table of words."""

SAMPLED_RECORDS = 5
"""So many rows under a row show what a record looks like."""

# is_table.py
LEAST_RULED_FILL = 0.12
"""The share of cells filled. An emptier grid is graph paper or a form."""
LEAST_UNRULED_FILL = 0.3
"""The same with no rules, where only the text shows the grid."""
SPARSE_FILL = 0.6
"""With less than this share of its cells filled, a grid must show that it is no chart."""
FULL_FILL = 0.8
"""The share of cells filled that the labels of a drawing never reach."""
MOST_FUSED_SHARE = 0.3
"""Of the figures. If more share a box with others, the rules miss the columns."""
MOST_OVERFLOWING_SHARE = 0.2
"""Of the cells. If more texts overflow, the lines are a drawing's."""
NUMERIC_SHARE = 0.4
"""Of the values. With so many figures, a table needs fewer rows to be believed."""
ALIGNED_EM = 0.3
"""Edges or middles this close are in line: about half a digit."""
LEAST_ALIGNED_SHARE = 0.7
"""Of the cells, which must be in line with another. Scattered labels are not."""
CURVE_EM = 2.0
"""A longer curve is of a drawing or a plot, and no sign in a cell."""
FEW_ROWS = 5
"""Fewer rows may line up by chance, so they need other evidence."""
LONE_ROW_FIGURES = 3
"""A single ruled row needs so many to be the end of a table."""
FEWEST_TITLE_FIELDS = 3
"""So many of `drawn`, `scale` and the like make a drawing's title block."""

# loose_figures.py
IN_LINE = 0.25
"""Of a word's height. Words whose feet, edges or middles are this close stand in line."""
FEWEST_IN_LINE = 3
"""Words of a row or a column. The two ends of any dimension stand in line."""
FEWEST_GRIDDED = 18
"""Figures in rows and columns. Fewer line up by chance, in a drawing or on a chart."""
MANY_FIGURES = 30
"""On a page with no table, so many figures are reported however they stand."""
FIGURE_SHARE = 0.3
"""Of such a page's words. Running text has fewer figures."""
DRAWING_SHAPES = 20
"""A page with more curves has a drawing or a chart, which accounts for scattered figures."""
