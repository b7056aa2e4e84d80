"""The tolerances of the step `unruled`.

A name ends in its unit: `EM` of the type, `PT` points, `SHARE` a fraction. The others are counts,
unless they say otherwise.
"""

# drawing_labels.py
NEAR_EM = 3.5
"""Text this near a drawing's curves may be its lettering."""
FEWEST_FIGURES = 5
"""Fewer curves are a logo or a frame, and no drawing."""
LARGE_EM = 1.5
"""Smaller shapes are bullets, ticks or glyphs drawn as outlines."""
IN_LINE_EM = 0.08
"""A table's texts are set in line this exactly, and a drawing's are not."""
COLUMN_REACH_EM = 8.0
"""How far up and down a text's neighbours in a column are sought."""
MOST_FIGURES = 300
"""A sample of so many curves shows where a drawing is, and bounds the time."""
LONGEST_LABEL = 8
"""Characters. A dimension or a part number has no more."""

# extent.py
SAME_PITCH = 0.03
"""The share by which two spacings or sizes of one table may differ."""
TOP_RULE_EM = 1.8
"""How far above its first line a table's top rule may lie."""

# find.py
RULE_REACH_EM = 2.0
"""Rules this near a region's text are the region's."""
CAPTION_REACH_EM = 2.5
"""A numbered caption this near vouches for the table under it."""

# grid.py
MOST_HEADER_LINES = 9
"""More lines without figures are a table of words."""
MARGIN_EM = 0.25
"""Left round the text, so that it lies inside the table's box."""
BOXED_LEADING_EM = 1.65
"""Between two rules, the lines of one heading may stand wider apart."""
FLUSH_EM = 0.3
"""A word this near a column's edge or middle stands in it."""
LABELLED_SHARE = 0.9
"""Of the rows. If so many have a label, a line of figures with none is a heading."""

# level_rules.py
SAME_END_EM = 0.8
"""Level rules whose ends are this close are of one table."""
SHORTEST_RUNG_EM = 8.0
"""A shorter rule underlines a word, and cannot cross two columns."""
OPEN_STEP_EM = 1.45
"""A line this near the outermost rule is a header or a row outside it."""
MOST_OPEN_LINES = 4
"""More lines outside the rules are other text."""
FEWEST_BANDS = 2
"""Bands of cells between rules that make a table: a header and a body."""
SENTENCE_SHARE = 0.8
"""Of the rules' width. A phrase so long is prose, and ends the table."""

# loose_text.py
WIDEST_STEP_EM = 4.6
"""No table leaves a longer step from line to line."""
HEADING_STEP_EM = 2.0
"""The longest step between the lines of a header."""
MOST_LONE_LINES = 6
"""Lines of one phrase in a row that a table may have, as titles or wrapped text."""
FULL_RULE_SHARE = 0.85
"""Of a table's width. A shorter rule spans only some columns."""
RULE_INDENT_SHARE = 0.04
"""Of a table's width. A rule that starts further in leaves out the labels."""
SAMPLE_LINES = 8
"""So many lines from each end of a stretch show its columns, and bound the time."""

# regions.py
EVEN = 1.25
"""Steps from line to line that differ by less than this factor are one spacing."""
MOST_MISFITS = 0.25
"""The share of phrases that may miss the columns in lines that join a table."""
MOST_DIVIDES = 6
"""How often a region may be parted into tables side by side, which bounds the time."""

# sides.py
SAME_BASELINE_EM = 0.2
"""The two sides of one table keep their baselines this close."""
SIDE_SHARE = 0.8
"""Of one side's width, which a rule must cross to be that side's own."""
FAR_EM = 10.0
"""A single column further off than this is no part of the table."""

# turned_headings.py
TURNED_REACH_EM = 3.5
"""A turned heading ends this near its column, even if it is short and hangs from the top."""
TURNED_SPACE_EM = 1.0
"""The widest space between the words of a turned heading."""
