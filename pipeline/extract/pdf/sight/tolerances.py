"""How the rendered page is judged. `LEVELS` are of grey, out of 255."""

BY_SHAPE = 0.95
"""The confidence of a sign that was told by its shape: no finding, but not the layer's word."""

# Rendering
GLANCE_EM_PX = 7
"""The em of the body type in the picture of the whole page. A full stop still shows."""
CLOSER_LOOK = 2.0
"""How many times finer a glyph is rendered before it is called unseen."""
GLYPH_EM_PX = 32
"""The em of one glyph whose shape is judged. A hairline is then a pixel wide."""
LINE_EM_PX = 40
"""The em of a word that goes to OCR, whose network reads lines 48 pixels high."""
MOST_PIXELS = 8_000_000
"""Of one picture, which bounds the memory that a poster takes."""
MOST_RENDERINGS = 12
"""Of a page whose texts overlap. A pile of more is a drawing, and costs too much to part."""
LARGE_PICTURE_PT = 30
"""The shorter side of an image that is too large to be a sign or a cell's shading."""

# Glyphs that can be seen
SEEN_LEVELS = 12
"""Ink that differs less from its ground cannot be read. A glance asks twice as much."""
EDITED_SHARE = 0.02
"""Of a page's glyphs. With so many unseen, all that touch another text are looked at again."""
FAINT_LEVELS = 100
"""Ink that differs less is a tint, and no type meant for reading."""
GLYPH_RIM = 0.2
"""Of a glyph's height, at its top or its foot. If only this much shows, it cannot be read."""
THINNEST_PX = 2.5
"""The least width and height of the box in which a glyph's ink is sought."""
OVERLAP_EM = 0.15
"""Kerned and italic glyphs reach this far into their neighbours."""
RUN_GAP_EM = 1.0
"""One text object may print a whole row. A wider gap in it leaves room for another's text."""
SAME_SIZE_PT = 0.6
"""Copies of a string differ less in width and height, though one be stroked for bold."""
WATERMARK_SIZE = 1.7
"""Times the body type. Headings may be as large, but have no text inside their letters."""
WATERMARK_GLYPHS = 4
"""So many small glyphs inside large letters are more than a mark or a subscript."""

# Rules and strikes
FEWEST_HIDDEN_WORDS = 2
"""Those of the shortest row. Where fewer are hidden, the rules are taken as they are drawn."""
RULE_PROBE_PT = 3.5
"""The step at which a rule is looked for in the picture. No usual dash pattern has this period."""
HIDDEN_STRETCH_PT = 8.0
"""A shorter gap in a rule is a dash or a crossing, and no row is lower."""
WHITE_RULE_SHARE = 0.1
"""Of its length. A white rule that shows for less, as in the header alone, is hidden."""
SAME_SHADE_LEVELS = 6
"""Shades that differ less look the same. The palest tint in use differs from white by more."""
STRIKE_BAND_EM = 0.4
"""The middle of a line of text. An underline lies below it."""
STRUCK_SHARE = 0.7
"""Of a word's width, which a line must cross to strike it."""
STRIKE_OVERHANG_EM = 1.2
"""A strike ends this near its words, even one drawn by hand. A rule runs on."""
FEWEST_STRUCK_WORDS = 3
"""A long line through so many figures strikes out a row. Through fewer it may be a stray rule."""

# Fonts
OUTLINE_GRAIN_EM = 0.004
"""Outlines that differ more are different glyphs. PDFium measures them in thousandths."""
LOST_RUN_EM = 5.0
"""How far past the end of a text its unlisted glyphs are sought: six noughts and a space."""
LEAST_LIKENESS = 0.6
"""The correlation with a specimen, below which a glyph is no digit at all."""
NARROW_ONE = 0.52
"""Width to height. A 1 with no foot is narrower, and a 7 is wider."""
LYING_SHARE = 0.3
"""Of a font's glyphs. If more fail their check, those that passed did so by chance."""
PI_FONT_GLYPHS = 8
"""A font with no more glyphs on a page sets signs, so its cross is no letter x."""
FLOATING_EM = 0.04
"""A sign stands this far above the baseline, and a letter on it."""
SUPERIOR_EM = 0.2
"""A digit whose foot is this far above the baseline is a superior figure of its font."""
WITNESS_WORDS = 3
"""OCR reads a glyph in so many different words, so that one slip is outvoted."""

# Signs and other ink
BAR_EM = 0.22
"""The thickest minus sign."""
SHORTEST_BAR_EM = 0.24
"""That of a hyphen. A shorter bar is a scrap of a rule."""
LONGEST_BAR_EM = 1.4
"""A longer bar is a rule. An em dash is shorter."""
POINT_EM = 0.24
"""The largest full stop. A bullet is larger."""
SQUARE_ASPECT = 1.35
"""Longer side to shorter, of a dot, a box or a cross. A nought is narrower."""
SAME_SOLID = 0.84
"""The share of their joint area in which a sign and its ideal shape agree. A disc and its
square agree in 0.79."""
STROKE_REACH = 0.33
"""Of half a sign's width: how far a bold stroke's ink lies from its middle line."""
TALLEST_MARK_EM = 1.6
"""Taller ink in a cell is a drawing."""
MARK_GAP_EM = 0.45
"""Marks this close are the letters of one word."""
SIGN_GAP_EM = 0.5
"""A sign this close to a number belongs to it."""
CELL_RIM_EM = 0.2
"""Ink whose middle is this near a cell's edge is a piece of its border."""

# reader.py
USUAL_EM_PT = 8.0
"""A catalog's body type, for a page that has no text to measure."""
