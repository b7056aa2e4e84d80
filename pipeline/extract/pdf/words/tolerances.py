"""The tolerances of the step `words`.

A name ends in its unit: `EM` of the type, `PT` points, `SHARE` a fraction. The others are counts,
unless they say otherwise.
"""

# cells.py
SLIVER_EM = 0.7
"""A row or column narrower than this, with no text of its own, is the space in a double rule."""
OFFSET_SHARE = (0.6, 0.35)
"""Column, then row boundaries can be one that is offset by this share of the cells beside it."""

# cleanup.py
CHARACTER_EM = 0.53
"""The mean width of a character in a table."""
SIZE_FACTORS = (0.55, 1.25)
"""The least and most that an em may be of the height of OCR's boxes."""
SAME_SIZE = 1.35
"""OCR heights within this factor of the usual one differ by their letters, not by their type."""

# footnotes.py
SMALLER = 0.9
"""The share of the main type's size, below which type is a mark or a subscript."""
RAISED_EM = 0.18
"""Small type this far above the baseline is raised, and not only centred."""
WRITTEN_SPACE_EM = 0.15
"""A wider gap between two words of a phrase is written as a space."""
LEAST_TYPED_SPACE_EM = 0.04
"""A typed space that is narrower does not show."""

# leaders.py
FEWEST_SPACED_DOTS = 4
"""Fewer dots are an ellipsis."""

# phrases.py
TOUCHING_EM = 0.17
"""Words this close have no space between them, and differ only in type."""
SPACE_EM = 0.36
"""Words closer than this are one phrase, whatever they say."""
WIDE_SPACE_EM = 0.55
"""The widest gap between two words of wording where the file types no space."""
TYPED_SPACE_EM = 0.95
"""A typed space is this wide at most, in a justified line or a fixed-pitch font."""
OVERLAP_EM = 0.25
"""Words that overlap more are different texts, printed over each other."""
SAME_LINE_EM = 0.45
"""Phrases whose middles are this near one height are on one line."""

# prose.py
SENTENCE_WORDS = 5
"""A phrase with so many words may be a line of prose."""
SENTENCE_EM = 11.0
"""It must also be this long: about the narrowest column of running text."""
LINE_STEP_EM = 2.3
"""The longest step between the lines of a paragraph, even double-spaced."""
INDENT_EM = 3.2
"""The deepest indent of a paragraph's first line."""
LONGEST_CELL_LINES = 7
"""A text of more lines with no figures beside it is a paragraph."""
MOST_RECORDS_BESIDE = 1
"""Lines of figures beside a wrapped cell. With more, the text is a column of labels."""
MEASURE_SHARE = 0.1
"""Of a column of text's width. A line that ends this near its edge is full."""
FULL_LINE_SHARE = 0.75
"""Of the usual width, which this share of a paragraph's lines reach."""

# small_figures.py
ATTACHED_EM = 0.75
"""A fraction or a tolerance starts this close to its number. The next column is further."""
STACK_EM = 1.6
"""Of their own type: the most from the middle of an upper figure to that of the lower."""
BAR_OVERHANG_EM = 0.45
"""A fraction's bar ends this near its digits. A cell's border runs on."""
LONGEST_BAR_PT = 30.0
"""That of three digits in large type."""

# spaced_digits.py
SLACK_DIGITS = 0.3
"""In widths of a digit. A number this much wider than its digits has no room for a real space."""
FEWEST_WHOLE = 5
"""Numbers in one piece, from which to learn a table's width of a digit."""

# ticks.py
FEWEST_TICKS = 4
"""Fewer are bullets, and no matrix."""
BULLET_REACH_EM = 2.5
"""A sign with wording this close after it is a bullet."""
