"""The tolerances of the step `objects`.

A name ends in its unit: `EM` of the type, `PT` points, `SHARE` a fraction. The others are counts,
unless they say otherwise.
"""

# boxes.py
MOST_PAIRS = 2_000_000
"""Of boxes that are compared at once, which bounds the memory that a map takes."""

# dots.py
FEWEST_DOTS = 12
"""Fewer dots in a line are an ellipsis or a detail of a drawing."""
DOT_STEP_PT = 4.0
"""The dots of a rule are no further apart. A matrix's ticks are."""
DOT_LANE_PT = 0.25
"""Dots this near one line are on it: writers round their places."""

# glyphs.py
LEAST_INK_PT = 0.05
"""PDFium gives a glyph that has no outline a box which is lower than this."""
MOST_SLANT_TURNS = 0.12
"""Text further than this share of a right angle from level or plumb is a stamp or a label."""

# joining.py
WORD_GAP_EM = 0.17
"""A wider gap is a space. The narrowest real one is a fifth of an em."""
OVERPRINT_EM = 0.12
"""The same glyph again within this distance is imitation bold."""
COPIED_SHARE = 0.4
"""Of a text's glyphs, which must lie on their like for it to be a copy."""
LONG_STRING = 3
"""Glyphs. Some writers print one number as several shorter strings."""
OVERLAP_EM = 0.25
"""Kerning steps back less. A glyph further back starts another text."""
LETTER_GAP_EM = 0.1
"""A gap this wide between letters is a squeezed space, if the others in its text are none."""
BASELINE_EM = 0.1
"""A greater change of baseline or size starts a subscript or a mark."""
TRACKED_EM = 0.5
"""Characters of one string that all stand equally far apart, up to this, are letter-spaced."""
SAME_TRACKING_EM = 0.02
"""Letter-spacing that differs less is the same."""
NARROWEST_POINT_EM = 0.23
"""The room that a decimal point takes in a line."""

# justification.py
STRETCHED_EM = (0.33, 1.6)
"""The narrowest and widest stretched space. A wider gap parts columns."""
SAME_GAP_EM = 0.05
"""Justification makes all spaces of a line equal to within this."""
FEWEST_EVEN_GAPS = 3
"""Fewer gaps are equal by chance."""
PLAIN_LETTERS = 3
"""A word of prose has so many letters, and a unit or a symbol fewer."""

# paths.py
SLANT_PT = 0.6
"""A line whose ends differ by less than this is level, or plumb."""
THICKEST_RULE_PT = 3.0
"""A thicker bar is shading."""
THICKEST_IMAGE_RULE_PT = 1.5
"""An image of one pixel, stretched to a rule, is no thicker."""
SHORTEST_RULE_PT = 1.0
"""A shorter stroke is a dot, or the joint of two rules."""
SLENDER = 1.5
"""Length to thickness. A stouter mark has no direction."""
RECTANGLE_SEGMENTS = 5
"""A thin path with no more is a plain bar, so its points need not be read."""
SMALL_FIGURE_PT = 24.0
"""A smaller path may be a glyph in outlines."""
MOST_SMALL_SEGMENTS = 10
"""A small path with more segments than this is a glyph or a detail of a drawing."""
MOST_BENT_SHARE = 0.2
"""Of its width and height together, so that a box with rounded corners is still a box."""
SOLID_SHARE = 0.7
"""Of its box. A shape that covers less is a frame, and no shading."""
PROBED_SEGMENTS = 8
"""A long path is read in full only if this many of its segments are mostly straight."""
