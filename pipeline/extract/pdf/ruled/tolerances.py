"""The tolerances of the step `ruled`.

A name ends in its unit: `EM` of the type, `PT` points, `SHARE` a fraction. The others are counts,
unless they say otherwise.
"""

# find.py
FEWEST_WORDS = 4
"""Those of the smallest table: two rows of two."""
PANEL_EM = (12.0, 6.0)
"""A box that is this wide and this high, and has a drawing in it, is no cell."""
PANEL_FIGURES = 6
"""So many curves make a drawing. A tick or a pictogram has fewer."""
PICTURE_SHARE = 0.25
"""Of a box. An image that covers more makes it a panel."""
STAMP_EM = 3.5
"""Type this much larger than the page's is a watermark, if it lies over a table."""
RUNNING_HEAD_WORDS = 20
"""With no more words above it, a lone row may end the table of the page before."""

# frames.py
TITLE_WORDS = 6
"""A text across the table with so many words is its title, and no heading."""
TITLE_CHARACTERS = 36
"""The same, for scripts that have no spaces."""
BANNER_SHARE = 0.9
"""Of the frame's width. A box so wide runs right across it."""
SAME_RULE_EM = 0.6
"""Plumb rules of two tiers that are this close part the same columns."""
OTHER_COLUMNS_SHARE = 0.5
"""Of a tier's rules. If so many are new, another table begins."""
FEWEST_TIERS = 3
"""A table that shares a frame has so many rows. Fewer are a header or titles."""

# inner_columns.py
GUTTER_EM = 0.6
"""A wider gap between words is a gutter, and no space."""
FIGURE_GUTTER_EM = 0.3
"""The same between figures, whose thousands stand closer."""
FEWEST_SHARED_LINES = 3
"""Gaps in fewer lines fall in line by chance."""
HEADING_EM = 1.5
"""Lines this near the top of a box may head its columns."""
SHARED_COLUMN_SHARE = 0.5
"""A ruled column holds several if this share of its lines have figures side by side."""

# inner_rows.py
ALIGNED_EM = 0.35
"""Texts of two boxes that are this near one height are on one line."""
BLANK_LINE_EM = 1.75
"""A longer step from line to line leaves a blank one."""
FEWEST_LISTED = 4
"""Lines. Fewer in a box are a wrapped text, and no list of records."""
LONGEST_LABEL_LINES = 3
"""A label that holds for several rows wraps to no more."""

# lattice.py
SNAP_EM = 0.3
"""Rules this close are one: no text fits between them."""
WALL_SHARE = 0.6
"""A rule parts two boxes if it runs along this much of their common side."""
CUT_EM = 0.3
"""A rule cuts a word only this close to the start of a character."""
OVERFLOW_EM = 0.15
"""A word that spills alike on both sides, to within this, is centred on its cell."""

# overhang.py
REACH_EM = 1.4
"""From the rules to the middle of the first line outside them."""
OVERHANG_STEP_EM = 2.2
"""The longest step between unruled rows that go on from a ruled table."""
LABEL_REACH_EM = 14.0
"""How far to the left of the rules a row's label may end."""
MARGIN_EM = 0.25
"""Left round text that has no rule, so that it lies inside its cell."""
COLUMNS_SHARE = 0.6
"""Of the columns, which a line outside the rules must fill to be a row."""
LABELLED_SHARE = 0.7
"""Of the rows, which must each have one text level with them for those to be labels."""
FEWEST_LABELS = 3
"""Fewer texts beside a table are notes."""
