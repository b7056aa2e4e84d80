"""The tolerances of the step `alignment`.

A name ends in its unit: `EM` of the type, `PT` points, `SHARE` a fraction. The others are counts,
unless they say otherwise.
"""

# lines.py
LEADING_EM = 1.42
"""The lines of one cell are no further apart than this."""

# row_groups.py
LABEL_COLUMNS = 2
"""Only so many columns from the left hold labels that span rows."""
GROUP_CENTRED_EM = 0.45
"""A label this near the middle of some rows is centred on them: under half a line."""

# rows.py
TIGHTER = 0.86
"""Lines this much closer than the table's rows belong together."""
INTERLEAVED_EM = 0.85
"""Lines closer than this overlap in height, so they are of different cells of one row."""
BANDED_SHARE = 0.75
"""Of the rows. If so many have a rule above, the rules say where rows begin."""

# spans.py
HEADING_CENTRED_EM = 1.2
"""A heading this near the middle of some columns spans them. Their text is ragged."""
GUTTER_SHARE = 0.4
"""Text lies anywhere in its cell, so the middle of wide columns is known only this well."""
FLUSH_EM = 0.5
"""A phrase this near its column's edge or middle belongs to that column alone."""

# wrapped_rows.py
LEAST_PADDING_EM = 0.13
"""Rows stand at least this much wider than a cell's lines, or spacing tells nothing."""
LEAST_LEADING_EM = 0.85
"""The lines of one cell are never closer."""
WRAPPED_SHARE = 0.7
"""Of the close pairs of lines, which must read as wrapped for spacing to be believed."""
