"""Every tolerance of the OCR, with its reason.

A length is in glyph heights, the height of a digit, unless its name or its text gives another unit.
Grey levels are out of 255.
"""

# Confidences, from 0 to 1
SURE = 0.95
"""A reading above this that fits its ink gets no second look."""
SEEN = 0.97
"""Of what the shape of the ink alone decides."""
CROWDED_CONFIDENCE = 0.9
"""The most for letters that stand too close to be counted."""
DISPUTED = 0.6
"""The most that a reading keeps when another look, or the ink, disagrees. It is a finding."""
LEGIBLE = 0.5
"""A mean below this is the network's answer to ink that is no text."""
UPRIGHT_SCORE = 0.97
"""A sample that reads this well is not tried upside down."""
TESSERACT_SURE = 0.85
"""Tesseract's words above this are right, and are not respelled."""

# Whether a picture has lettering
SMALLEST_GLYPH_PX = 5
"""Smaller marks are the grain of a photograph."""
PAGE_WORDS = 8
"""A whole page with this many words is read, in rows and columns or not."""
ROUGH_INK = 28
"""Grey levels below the surround, for ink before the size of the type is known."""
ROUGH_WINDOW_PX = 31
"""That surround. It is wider than the stroke of any body type."""
SMALLEST_MARK_PX = 4
"""Smaller marks are noise, and say nothing of the size of the type."""
BASELINE_SHARE = 0.2
"""Of a glyph's height. The feet of one word's letters differ less."""
LETTER_GAP_SHARE = 0.6
"""Of a glyph's height. A wider gap ends a word."""
OVERLAP_SHARE = 0.15
"""Of a glyph's height. Kerned letters overlap this much."""
ALIGNED_SHARE = 0.35
"""Of a glyph's height. The cells of a row or column line up this well."""
LIKE_HEIGHT = 1.6
"""A capital is at most this many times as tall as a small letter."""
WIDEST_RUN = 12
"""Glyphs that have run together make a mark of at most this many times its height."""
CAPITAL_PERCENTILE = 65
"""Of the letters' heights. There lie the digits and capitals."""
FEWEST_CELLS = 9
"""Three rows of three are the least that is plainly a table."""
ROW_PITCH = 5
"""The rows of a table are no further apart."""
COLUMNS_APART = 2
"""Words that are closer are of one phrase."""
PLAIN_TABLE_CELLS = 30
"""So many words in rows and columns are a table, whatever is around them."""
LEAST_CELL_SHARE = 0.3
"""Of all words. Among the many labels of a chart, a few line up by chance."""
MOST_WORDS = 1500
"""Compared in pairs. The bound keeps that to a few megabytes."""

# Straightening
GLYPH_RANGE_PX = (18, 20)
"""The page is scaled to digits of this height. Less loses commas, and more costs time."""
ALIASING_SCALE = 0.7
"""Below this scale, pixels are averaged, or thin rules would be skipped."""
MOST_PIXELS = 25_000_000
"""Small type is not enlarged past this, which bounds the memory."""
FEWEST_LETTERS = 4
"""Fewer give no size of type, and the picture counts as blank."""
MOST_SKEW_DEGREES = 10
"""More than any feeder skews a sheet."""
LEAST_SKEW_DEGREES = 0.06
"""Less is two pixels across a page, and not worth the blur of turning it."""
COARSE_DEGREES, FINE_DEGREES = 0.2, 0.02
"""The steps of the search. The fine one is under a pixel across a page."""
SAMPLED_POINTS = 40_000
"""Of ink. More do not change the angle."""
SAMPLED_PIECES = 12
"""Read to tell whether the page is upside down. A few, such as 96, read either way."""
SAMPLED_GLYPHS = (3, 14)
"""Marks in such a piece: enough to show its way up, and still quick to read."""

# Ink and paper
STROKE_GLYPHS = 0.8
"""Whatever is thicker is shading."""
SURROUND_GLYPHS = 2.4
"""The paper is the median of a square this wide, which type cannot fill."""
PASSES = 2
"""Type beside a dark band drags that median across its edge, and less so with each pass."""
MARGIN_GLYPHS = 1.2
"""An even strip this long is the edge of a band, and no stroke of a letter."""
ALONG_ROW_GLYPHS = 16
"""How far along such a strip its own plain shade is sought."""
SAME_SHADE = 24
"""Grey levels. Compression moves a flat tint this much."""
HALO_PX = 1.6
"""The width of the bright halo that compression and sharpening put around type."""
GRAINY = 1.5
"""Grey levels of noise, past which a page is smoothed."""
DENOISE_PX = 0.65
"""That smoothing. More fattens the type until thin spaces close."""
FAINTEST_INK = 40
"""Grey levels. Fainter marks are show-through or a watermark."""
INK_SHARE = 0.45
"""Of the strongest contrast nearby. A blurred stroke's true edge is at about half."""
BLUR_SAMPLES = 60
"""Pieces of text over which the blur is measured."""
COARSE_BLUR = 0.073
"""The width of an edge. Type 6 pixels high has 0.08, and a soft scan at 200 dpi 0.06."""
LEAST_GHOST = 0.02
"""Of the square of a glyph's height. So much false ink can hide a point."""
SMALLEST_TITLE = 1.9
"""Bold type this tall has strokes that pass for rules or shading."""
SMALLEST_TITLE_LINE = 2.7
"""The height of the detector's box around such type."""

# Rules
RUN = 1.1
"""The shortest straight run that may be part of a rule. A stem is shorter."""
BREAK = 0.2
"""A gap in a rule that noise leaves."""
THICKEST = 0.45
"""A thicker line is a band of shading."""
TALLEST_GLYPH = 2.2
"""A mark within this both ways may be type, and is kept out of the rules."""
TALLEST_BRACKET = 1.55
"""A thin mark that is taller is a rule."""
WIDEST_WORD = 10
"""Letters that have run together are no wider."""
MOST_SLOPE = 0.006
"""Rise over run, left in a rule by a page that is not quite flat."""
FAINTEST_RULE = 8
"""Grey levels. A hairline in a pale colour keeps this much after scaling."""
FAINTEST_GAP = 4
"""Grey levels, of a white gap in a pale tint."""
FAINTEST_STEP = 7
"""Grey levels, from one row of a zebra to the next."""
FAINT = 34
"""Grey levels. A weaker line must be borne out by the lines around it."""
SHORTEST_FREE = 2.2
"""A shorter line is a rule only if it reaches another at both ends."""
SHORTEST_FAINT = 8
"""A shorter line beside text may be only that text's halo."""
REACH = 0.35
"""A rule that ends this near another meets it."""
IN_LINE = 0.15
"""Two stretches this little apart are of one rule."""
HUGGING = 0.5
"""A line this near the spine of a text lies on it."""
HUGGED_SHARE = 0.6
"""Of a line's length. If so much lies on text, it is part of the type."""
FAINT_BREAK = (2.0, 5.0)
"""Closed in level and in plumb lines. A white gap between columns vanishes in each white row."""
LONGEST_BREAK = 7.0
"""Closed in a line that would otherwise end in the open. Type beside an edge hides it."""
HALO = 0.7
"""A faint line this near a drawn one is its halo."""
GRAZING = 0.1
"""No true rule comes this near to text."""
CROSSED_SHARE = 0.2
"""Of a faint line's length. If so much goes through text, it is the blur of a column."""
ROW_REACH = 2
"""From a text to the rules above and below it."""
BORDER_PX = 3
"""A faint line this near the picture's border is that border."""
VIVID = 90
"""Levels between the strongest and weakest channel, for a rule to have a colour."""
FLANK_PX = 5
"""The width of the slivers that a blurred rule leaves when it is taken out."""

# Dashed rules
THICKEST_RULE_DASH = 0.25
"""A thicker mark is type."""
LONGEST_DASH = 2.2
"""A longer one is found as a rule by itself."""
DASHES_IN_LINE = 0.08
"""The middles of one rule's dashes differ less."""
DASH_GAP = 0.7
"""The widest gap between dashes that keep step."""
HIDDEN = 4.0
"""Dashes that touch type are lost in it for up to this far."""
SHORTEST_RULE = 10
"""A shorter row of dashes may be the content of a cell."""
LEADER_REACH = 1.5
"""A row of dots with type this near at both ends is a leader."""
LETTER_HEIGHTS = (0.55, 1.5)
"""Of that type."""
DASHES_IN_STEP = 6
"""The points of a row of figures line up too, but never so many so close."""
LEAST_INKED_SHARE = 0.25
"""Of a rule's length. The dashes of empty cells cover less."""

# Drawings and pictograms
SMALLEST_SCRAP = 0.5
"""Ink that is neither text nor rule is dust if it is smaller."""
CROWDED_RULES = 0.9
"""Rules that are closer leave no room for text between them."""
SHORT_RULE = 14
"""Longer lines may be a table's, however crowded."""
TALLEST_LINE = 1.8
"""A taller piece does not count as text against a drawing."""
SMALLEST_DRAWING = 7
"""A smaller one is a pictogram in a cell, and leaves the table whole."""
ENOUGH_SCRAPS = 3
"""With fewer, a drawing must have that much less text in it."""
TEXT_SHARE = 0.15
"""Of an area. A table has more text, and a drawing less."""
INSIDE_SHARE = 0.35
"""Of a line. If so much lies in a drawing, it is no rule."""
SMALLEST_PICTOGRAM = 1.5
"""Both ways. Smaller unread ink may be a damaged figure, and is shown as unread."""
TOWERING = 1.9
"""Times the type beside it. A capital is never so much taller than a small letter."""

# Pieces of text
DETECTOR_GLYPH_PX = 9
"""The height of a digit as the detector sees it. Its time goes with the square."""
ON_SPINE = 0.3
"""The detector's probability for text, as its makers set it."""
SPINE_GROWTH = 1.8
"""The detector marks a line shrunk by its area over its perimeter, times about this."""
SPECK = 0.09
"""A mark with less area than a square of this side is too small for a point."""
NARROWEST_GLYPH = 0.62
"""A 1 or a point takes this much room, however little ink it has."""
COLUMN_GAP = 0.8
"""Two spaces. A wider gap parts cells."""
FAINT_WALL_GAP = 0.55
"""Over one space. A faint rule parts cells only in a gap this wide."""
BESIDE = 0.55
"""A mark this near the end of a line belongs to it."""
SHORTEST_LINE = 0.55
"""A piece with lower marks has no digit or capital to measure."""
LONE_HEIGHTS = (0.6, 1.6)
"""Of a digit that stands alone, which the detector passes over."""
DASH_WIDTHS = (0.22, 2.2)
"""From a hyphen to a long dash."""
THICKEST_DASH = 0.3
"""A thicker mark is a glyph."""
CLEARANCE = 0.3
"""Accents and tails reach this far out of a line."""
ROW_SLACK = 0.45
"""The middles of the cells of one row differ less."""
NEIGHBOURING_ROWS = 6
"""A lone digit is text if its column has text this near."""
SMALLEST_FIGURE = 1.6
"""Taller ink is no single line of the page's type."""

# Dust
LARGEST_DOT = 0.3
"""Of a point, or the dot of an i."""
LARGEST_SPECK = 0.22
"""A larger mark is never taken for dust."""
ON_THE_LINE = 0.15
"""A speck this near the baseline may be a decimal point."""
UMLAUT_REACH = (0.4, 0.06)
"""Across and down, between the two dots. Dust does not come in pairs."""
PALE_SHARE = 0.52
"""Of the strength of the type beside it. Dust is smaller than the blur, and so paler."""
LIGHT_SHARE = 0.5
"""Of the weight of the page's usual dot."""
FEWEST_DOTS = 10
"""With fewer, a page has no usual dot."""

# Looks at a piece
MARGINS = (0.3, 0.3)
"""Across and down, in heights of the piece, as in the lines that the network learnt from."""
SECOND_LOOKS = ((0.5, 0.2, 1.3), (0.6, 0.45, 1.15))
"""Margins across and down, and stretch, for reading a doubtful piece again."""
WIDER = 1.5
"""The stretch at which the network finds letters that stand too close."""
SOFTEN = 0.083
"""The blur that closes the gaps in the strokes of coarse type."""

# Digits known by their shape
SAME_SHAPE = 0.3
"""Of the ink's strength, at any spot. Prints of one digit differ by 0.2, and of two by 0.6."""
WITNESSES = 2
"""Separate readings that must agree on a shape, so that one mistake does not spread."""
FEWEST_DIGITS = 8
"""Of the ten. Only with most of them known does the page show how alike two can be."""
DIGIT_HEIGHTS = (0.7, 1.3)
"""Type of another size is too rare to be worth learning."""
DIGIT_SLACK = 0.14
"""The tops and feet of one number's digits differ less."""
WIDEST_DIGIT = 0.88
"""A wider mark is digits that touch."""
DIGIT_PITCH = 0.72
"""The room of each of those."""
LARGEST_SEPARATOR = 0.45
"""Of a comma with its tail."""
DIGIT_GAP = 0.42
"""A wider gap has room for a point that has faded."""
STRAY_INK_SHARE = 0.25
"""Of the digits' strength. Such ink in no mark may be a pale point."""

# Signs, told by their shape
POINT_DROP, COMMA_DROP = -0.075, -0.04
"""Of the middle of the ink below the baseline. A point sits on it, and a comma hangs."""
SHORTEST_COMMA = 0.16
"""A lower mark has no tail."""
DOT_SHARE = 0.65
"""The upper dot of a colon against the lower, and the ink around it against that dot."""
EN_DASH, EM_DASH = 0.68, 1.15
"""The widths from which a dash is each of these."""
TALLEST_PRIME = 0.42
"""A lone upright mark that is lower is no 1."""
SLASH_SLOPE = 0.3
"""Run over rise. An italic 1 leans less."""
SLASH_STRAIGHTNESS = 0.88
"""The correlation of the places of its ink. A 7 has less."""
WIDEST_LETTER = 1.45
"""A W. A wider mark holds more than one letter."""
NARROWEST_DIGIT = 0.5
"""Of condensed type. It bounds how many digits a mark can hold."""
SMALLEST_BLOT = 0.45
"""No stroke is so thick."""
ROUND_WIDTHS = (0.55, 1.1)
"""Over its height, for a ring that may be a diameter sign."""
SLASH_SHARE = 0.65
"""Of the strength of that ring, for the slash through it."""
TILDE_WIDTHS = (0.5, 0.9)
"""Wider than a hyphen, and narrower than a long dash."""
TILDE_WAVE = 0.015
"""How much higher a tilde's left half lies than its right."""
LARGEST_POINT = 0.3
"""Of each point of an ellipsis."""
WIDEST_ZERO = 0.78
"""Over its height. An O is wider."""
NARROWER = 0.92
"""A zero against the capital before it. An O is as wide as any."""
WIDEST_BAR = 0.34
"""Over its height. A 1 with its flag is wider than an I."""
BAR_SHARE = 0.7
"""A bar against the page's usual 1. In some type a 1 is a plain bar too."""
FEWEST_ONES = 3
"""With fewer, a page has no usual 1."""
TALLEST_SMALL_LETTER = 0.83
"""Between the heights of c and C."""

# Raised and lowered type
RAISED = 0.28
"""A footnote mark's foot is this far above the baseline."""
SMALLEST_MARK = 0.42
"""A lower one is a degree sign, a quote or a speck."""
TALLEST_QUOTE = 0.52
"""A taller mark that reads as a quote is a footnote's digit."""
SUBSCRIPT_DROP = 0.13
"""Below the baseline. Round letters overshoot it by less."""
SUBSCRIPT_RISE = 0.6
"""A subscript's top is no higher, and that of a g or p is."""
BELOW_SMALL_LETTERS = 0.85
"""The same, as a share of the height of the line's own small letters."""
SMALLEST_SUBSCRIPT = 0.4
"""A comma is lower."""
POWER_RISE = 0.3
"""The foot of a power is this far above the baseline."""
MINUS_RISE = 0.52
"""So is its minus. A hyphen is lower."""
SCRIPT_SCALE = 1.4
"""Scripts are set at about 70 % of the size of their line."""

# Words and spaces
DIGIT_EM = 0.72
"""The height of a digit in ems, in the usual sans-serif type."""
BEARING_EM = 0.04
"""The blank on each side of a word's ink, which its box in a PDF includes."""
X_HEIGHT_SHARE = 0.73
"""The height of a small letter over that of a capital."""
SAME_TYPE = 0.18
"""A line whose height differs by a smaller share is in the page's usual type."""
SPACE = 0.36
"""Between digits. A space is 0.39."""
LETTER_SPACE = 0.33
"""The same between capitals, whose bearings are smaller."""
LEAST_SPACE = 0.2
"""Where the network reads a space too."""
THIN_SPACE = 0.28
"""Before a group of thousands, or beside a slash."""
BEFORE_ONE, AFTER_ONE = 0.11, 0.18
"""The blank on each side of a 1, which is no space. Its flag fills some of that before it."""
LONGEST_MARK = 4
"""Characters of raised text that may belong to the word before, whatever they are."""
MARK_RISE_EM = 0.1
"""How far a footnote mark is set above the top of its word's box."""
WIDE_SPACE = 0.68
"""A gap that is a space between any two characters."""
SHORTEST_WORD = 4
"""Letters. A shorter word may be a symbol, and is never respelled."""

# Russian
SHORTEST_FOREIGN_WORD = 3.5
"""In heights of the line. Shorter unread ink is as often a part of a drawing."""
WIDEST_CHARACTER = 1.5
"""In heights of the line. With more room for each, the network skipped letters."""
FEWEST_FOREIGN_LINES = 2
"""One alone may be a logo."""
RUSSIAN_SHARE = 0.3
"""Russian words for each such line. With fewer, the script is another."""
TESSERACT_MARGINS = (0.6, 0.4)
"""Across and down, in heights of the line. It drops letters that touch the border."""
TERM_LIKENESS = 0.72
"""The share of letters that an unsure word has in common with a term of the trade."""

# Tables
LEAST_GAIN = 6
"""Cells. A reading without the plumb rules loses merged cells, so it must be clearly better."""
LEAST_GAIN_SHARE = 0.05
"""The same, as a share of the figures of a large table."""
FEWEST_FIGURES = 3
"""A grid with fewer, and with few words, is the lettering of a drawing."""
LEAST_WORDED_SHARE = 0.3
"""Of its filled cells, for those words."""
