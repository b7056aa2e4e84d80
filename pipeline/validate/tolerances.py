"""Every tolerance of the rules, with its unit and its reason.

`math.log(1.25)` is a factor of 1.25: the rules work in logarithms, so that errors are relative.
A share is a fraction of 1. `make bench ONLY=misreads` shows what a change gains and costs.
"""

import math
from typing import NamedTuple

# Reading a cell

GRAIN_SHARE = 0.7
"""A table rounds to 5 or 10 where this share of its figures of one magnitude does."""
GRAIN_FIGURES = 6
"""Fewer figures of one magnitude than this may be round by chance."""
NUMERAL_PRIOR = 10
"""The weight of a series' way of writing numbers against that of one table, in figures."""
ODD_FORM = 0.1
"""A figure is oddly written if sound ones are so with under this share of the usual chance."""
ODD_FORM_LOOK = 0.6
"""It is then weighed at this share of the usual distance from its estimate."""
ODDEST_FORM = 0.005
"""No way of writing a sound figure is rarer than this, against the table's usual way."""
FEW_VALUES = 0.2
"""A series whose distinct powers are under this share of all has standard motors for powers."""
NUMERIC_SHARE = 0.7
"""A column with this share of numbers is one of numbers."""
HABIT_SHARE = 0.9
"""A way of writing numbers is the table's habit if this share of its figures keep it."""
FULL_SHARE = 0.9
"""Dimensions and properties are often sparse. A blank is a hole only in a table this full."""
TAILS = 5
"""Degrees of freedom of the Student distribution that a sound figure's error follows."""
CALCULATED_TAILS = 10
"""The same for ratings, which come from a formula and so stray far less often."""
FAR_SIGMAS = 4
"""A repair further from the estimate than so many errors is not suggested."""
SAME_REPAIR = 0.02
"""Repairs within this share are one repair, as far as sizing a gearbox goes."""
ROUGHEST_GUESS = 0.025
"""An estimate with a relative error over this is not suggested by itself."""
REPAIR_LEAD = 1.5
"""How many times likelier than the next a repair must be to be suggested."""
LEAST_SHARE = 0.45
"""And what share of the likelihood of all repairs it must have."""

# Speeds and labels

SPEED_TOLERANCE = 0.03
"""Output speeds are rounded by this share, some of them to a series of preferred numbers."""
MOTOR_SLIP = 0.13
"""A small motor runs this share below its synchronous speed, which a list may give as n1."""
SPEED_ROWS = 3
"""So many ratios under one input speed show whether that speed is right."""
AXIS_LABELS = 4
"""Fewer labels than this show no order."""
SAME_LABEL = 0.03
"""Two labels within this share are the same, as far as order and repairs go."""
RESTART = math.log(1.5)
"""One size's ratios may fall back by this much, where the next number of stages begins."""
ROW_IMBALANCE = math.log(1.15)
"""A row whose powers and torques are all this far apart has the wrong ratio."""
SHARED_RATIOS = 0.75
"""Two tables list the same ratios if they have this share of them in common."""
SAME_COLUMN = 0.1
"""Two tables' columns that differ evenly, within this logarithm, are one size at two speeds."""
GEAR_EFFICIENCY = (0.88, 1.02)
"""Powers and torques that give an efficiency between these bear out their speed and ratio."""
SPEEDS_AGREE = 0.025
"""The share within which input speed over ratio must give the printed output speed."""

# Power and torque

ACTUAL_RATIO_TOLERANCE = 0.15
"""No maker's actual ratio lies further than this share from the nominal one."""
BALANCE_RATIOS = 3
"""Ratios on either side whose efficiency is the usual one."""
BALANCE_TOLERANCE = 0.03
"""One more gear stage costs about this share of the power."""
STEADY_EFFICIENCY = 0.02
"""A series whose efficiency varies by under this share was calculated with one figure."""
LAW_SIGMAS = 5
"""A pair must be off by so many of its series' standard deviations."""
LAW_TOLERANCE = 0.03
"""And by this share, which is what hand rounding and one more stage come to."""
ENERGY_TOLERANCE = 0.04
"""The share by which more power may come out than goes in, as the ratio is only nominal."""
NOMINAL_TOLERANCE = 0.12
"""A ratio's gears may carry this share more or less of the nominal torque in one size."""
PLAIN_EXCESS = 1.6
"""Below this factor, the neighbours have already failed to tell the power from the torque."""
LAW_FIGURES = 8
"""Fewer figures than this show no law."""
MOST_STARTS = 12
"""A worm has at most so many starts. With more teeth, any number is some quotient."""
FINE_RATIO = 0.01
"""A ratio must be printed to this step for its digits to show the teeth."""
QUOTIENT_SHARE = 0.95
"""A series is one of small tooth counts if this share of its ratios are such quotients."""
CLEAR_GAIN = 1.0
"""By how much log-likelihood one figure must be the likelier culprit for the others to go free."""
GEARMOTOR_TOLERANCE = 0.6
"""A rated torque may need this share more than its motor, which is only the nearest size."""
NEARBY_ROWS = 6
"""Rows on either side that show the usual share of a motor's power that the gears carry."""
STANDARD_SHARE = 0.75
"""A range is one of standard motors if this share of its powers are standard."""
MOTOR_LEAP = 3
"""No range's largest motor has so many times the power of the next."""
LIST_SIGMAS = 5
"""A row must be off by so many of its series' standard deviations, as lists have thousands."""
LIST_TOLERANCE = 0.07
"""Motors of one nominal speed differ in slip by this share, and so do the torques they give."""
LIST_FELLOWS = 3
"""Rows on either side that show a usual efficiency or rating."""
LONE_EXCESS = math.log(1.6)
"""A rating with no repeat may be this far above the others of its size."""
SPEED_BAND = math.log(1.12)
"""Input speeds closer than this are those of motors with the same number of poles."""

# Order

MISNUMBERED = math.log(1.15)
"""A size with a higher number and this much less torque shows that the numbers give no order."""
CAPACITY_SLACK = 0.02
"""A capacity may go the wrong way by this share, from rounding. A factor may not at all."""
SIZE_SLACK = 0.08
"""The larger of two sizes may be weaker by this share, since their gears differ."""
LEAST_SPEED_EXPONENT = 0.15
"""Power rises at least with this power of the speed, even in a worm gear."""
RUN_FIGURES = 3
"""So many figures must run the wrong way for that to be more than one misread."""
LINE_FIGURES = 4
"""Fewer figures than this may agree or disagree as a line by chance."""
TORQUE_SLACK = 0.05
"""Small worm gears lose this share of torque as they slow down, since their efficiency falls."""

# The fit of a table


class Tolerance(NamedTuple):
    sigma: float
    """The least relative error that an estimate is granted."""
    change: float
    """The least relative difference that is worth a finding."""
    harm: float = 1
    """How many false alarms it is worth to find one large misread."""
    steps: float = 0.03
    """How often a size or ratio follows another law than those around it."""
    calculated: bool = False
    """Whether the figures come from a formula, so that all their witnesses should agree."""


FITS = {
    "ratings": Tolerance(0.0003, 0.004, 30, 0.003, calculated=True),
    "life_ratings": Tolerance(0.001, 0.008, 2, calculated=True),
    "thermal_ratings": Tolerance(0.005, 0.03, 30, 0.003, calculated=True),
    "ratios": Tolerance(0.008, 0.045, 3),
    "factors": Tolerance(0.012, 0.06, 3),
    "properties": Tolerance(0.04, 0.25),
    "dimensions": Tolerance(0.04, math.inf),
}
"""Ratings are calculated. Dimensions and the like are chosen, and follow no law so closely."""
FIT_OF_MOTOR_POWERS = Tolerance(0.15, 1.5)
"""For ratings whose powers are those of standard motors, and whose torques those give."""
UNKNOWN_STEP = 0.7
"""The error of another size or variant as a witness, while the step to it is not known."""
LOW_LIMIT = math.log(2.5)
"""A shaft load or other limit may dip by this much where the gears load the same bearing."""
BLOCK_FIGURES = 5
"""Fewer figures than this are no table to fit."""
WITNESS_SIGMAS = 2.5
"""A witness bears a value out within so many times its own error."""
WITNESS_TOLERANCE = 0.02
"""And within this share, since makers round by hand."""
SHARP = 0.03
"""An estimate with a smaller relative error than this leaves no room for a harmful misread."""
FEW_LEVELS = 10
"""Along a field with no more labels than this, the next but one is a witness too."""
MIN_COVER = 0.02
"""A witness that fewer of the figures have is not worth its time."""
STEP_SCATTER = 0.5
"""The share of the parallel steps' scatter that counts as the witness's own error."""
HABIT_FIGURES = 5
"""So many figures must show a witness's bias before it is allowed for."""
BLOCK_PRIOR = 3.0
"""The weight of the whole block's error against that of one row or column, in figures."""
CLIP_SIGMAS = 3.0
"""An error counts for at most so many standard deviations, or one misread would hide the next."""
LEAST_ERROR = 3e-4
"""The least relative error of any witness: about the fourth digit."""
DISSENT = 0.5
"""The share of the witnesses' disagreement that counts as the estimate's error."""
WITNESS_TAILS = 3
"""Degrees of freedom of a witness's error. Few, since a witness may be misread itself."""
RELEARN_SHARE = 0.01
"""The witnesses' errors are measured again once this share of the block has been blamed."""
LOOK_SIGMAS = 2.8
"""Nearer to its estimate than so many errors, a figure is not even weighed."""
MISREAD_RATE = 0.015
"""The share of wrong figures expected of a table before any is found in it."""
RATE_PRIOR = 100
"""The weight of that expectation against what is found, in figures."""
MOST_SUSPICION = 0.4
"""A bound on that share times the harm, or each false alarm would bring on the next."""
OFF_PAGE_TIMES = 10
"""A user's frame has lost its rounding and maybe rows. A figure must be so many times as odd."""
OFF_PAGE_CHANGE = 0.25
"""But never by more than this logarithm further than in a build."""
LONE_HIGH = math.log(1.25)
"""A gear set may be this much stronger than those of the ratios and sizes around."""
LONE_LOW = math.log(1.8)
"""And this much weaker: a small pinion is the weak link, and a low rating does no harm."""
GEARS_FIGURES = 100
"""So many ratings with witnesses of their own show how much a maker's gear sets differ."""
GEARS_TIMES = 3
"""A lone one may then be so many times as far above the others as nine in ten of those are."""
CAP_FIGURES = 3
"""A size's highest torque is the cap of its shaft if so many ratios have it."""
ROUNDS = 6
"""Refits of one block. A search that has not settled by then goes round in circles."""
FAR_OUT = math.log(2.5)
"""A figure this far from most of its neighbours is no witness even in the first fit."""
PLATEAU_SHARE = 0.35
"""Where this share of figures equal the next size's or ratio's, that is the table's way."""
EXACT = 0.0005
"""Figures that are rounded to under this share are not equal by chance."""
CAPPED_SHARE = 0.08
"""Where this share of such figures equal their neighbours, a shaft or a bearing caps them."""
STEP_ROUGHNESS = 1.5
"""How much rougher a figure is beyond a real step in the range."""
OWN_GEARS_CHANCE = 0.03
"""How often all the figures of one size and ratio stand apart from those around."""
IN_STEP = 0.25
"""The errors of a power and its torque are in step within this share of each other."""
WEAK_UNIT = 0.2
"""A unit may really be off by this logarithm, in power and torque alike."""
HARMLESS = 0.022
"""Missing a misread larger than this share is worse than raising a false alarm."""
UNANIMITY_POWER = 1.6
"""The odds rise with this power of the weakest case against a rating, times its witnesses."""
LEAST_OFF = 1.5
"""The weakest case counts as at least so many errors, as it may rest on a misread itself."""
USUAL_WITNESSES = 22
"""So many witnesses leave the odds as they are."""
WITNESS_COUNTS = (10, 50)
"""Fewer count as the first of these, and more as the second: they share their figures."""
GROSS_ERROR = math.log(1.25)
"""Nothing lowers the odds against a rating that is off by this much: its neighbours may be too."""
BALANCED_ODDS = 0.2
"""The odds are multiplied by this where a power and its torque bear each other out."""
PLATEAU_ODDS = 0.003
"""And by this for a rating that equals its neighbour where that is the table's way."""
USUAL_STRAY = 2.1
"""One sound rating in twenty is so many errors off, in a table that keeps to its own laws."""
LEAST_ORDER = 0.25
"""A table that does not multiplies the odds by no less than this."""
LEAST_EXCESS = 0.025
"""A rating that is less than this share above its estimate is relied on in full."""
MARGIN_FIGURES = 30
"""So is each of a series with fewer figures than this, which show no scatter to judge by."""
MARGIN_SIGMAS = 1.2
"""So is one that is less than so many errors above it."""
MARGIN_ODDS = 0.01
"""With higher odds than this, its excess is not relied on, though there is no finding."""
LINE_SHARE = 0.6
"""A row or column with this share of wrong figures is one finding."""

# Whole rows and columns

DOUBLED_SHARE = 0.5
"""Two sizes with this share of equal ratings are one column printed twice."""
RARELY_EQUAL = 0.1
"""A table in which more than this share of neighbours are equal has no doubled line to find."""
FINE_ROUNDING = 0.02
"""Figures rounded more coarsely than this share are often equal by chance."""
REFERENCE_ROWS = 6
"""So many of the nearest rows say what a row should be."""
SHIFT_STEPS = 0.5
"""A row may be shifted if it is off by this share of the step between columns."""
SHIFT_CURE = 0.3
"""It is if a shift leaves no more than this share of its error."""
EXACT_CURE = 0.002
"""A shift along life factors must leave under this share: other gears move a curve too."""
CLEARED = 0.5
"""A row is cleared if leaving out all the suspect rows leaves less than this of its error."""
ROUGH_RATIOS = 0.11
"""Where torque changes by more than this share between ratios, they are no reference."""
ELSEWHERE_TOO = 0.4
"""A ratio that is this share as far off at the next speed too is just a weak or a strong one."""
COPIED_ERROR = 0.08
"""A row that repeats another is a copy if it is off by this logarithm, more than gears vary."""
ODD_ERROR = 0.08
"""A figure of a stray row is off by this logarithm, more than gears vary."""
ODD_SIGMAS = 4
"""And by so many times its own error."""
ODD_SHARE = 0.75
"""A row is a stray if this share of its figures are so far off."""

# Figures that are printed twice

TWIN_GAIN = 1.5
"""By how much log-likelihood the neighbours must favour one of two prints to settle it."""
GROSS_SIGMAS = 3
"""A short list settles a difference of so many times its error."""
GROSS = (0.2, 0.5)
"""The least and the most that this comes to, as logarithms."""
TRIFLE = 0.005
"""Where nothing tells and a repeat differs by under this share, the loaded figure is left alone."""
RARELY_DIFFERENT = 0.1
"""Types that differ in under this share of their figures do not differ by design."""
SHARED_FIGURES = 5
"""Two types share a line of figures where so many agree."""
SHARED_SHARE = 0.8
"""And where this share of the line agrees."""
SHORT_LINE = 2
"""So many agreeing figures do, where two other types agree throughout."""
ODDS_LEAD = 3
"""So many times likelier a misread must one of two dimensions be for the other to go free."""
PART_SHARE = 0.88
"""A motor or fitting settles a dimension where this share of the cells agree."""
PART_CELLS = 3
"""So many cells must agree for each motor or fitting."""
PART_LABELS = 3
"""And so many motors or fittings must differ, or the dimension is just constant."""

# Dimensions

RELATIONS = 3
"""So many of a column's best relations are kept, for each way of grouping its rows."""
UNTRIED = 2
"""The failures that are counted against a relation before its first trial."""
SUM_COLUMNS = 24
"""Sums of two columns are tried in tables no wider than this, as their number grows fast."""
LEAST_ROUGHNESS = 0.015
"""The least relative error that is granted to a dimension estimated from those around."""
DIMENSION_ROWS = 4
"""Fewer rows than this show no habit."""
MOST_COLUMNS = 400
"""So many columns are compared with each other at once. The work grows with the square."""
SETTLED = 0.75
"""A figure that keeps a relation which holds this often is weighed only if a surer one differs."""
DIMENSION_SIGMAS = 1.3
"""Nearer to its estimate than so many errors, a round figure in its order is not weighed."""
STOCK_SHARE = 0.85
"""A column with this share of standard shaft diameters is one of shafts."""
RELATION_WEIGHT = 0.45
"""The power of a value's own chance that tempers a relation's claim for it. 0 would ignore it."""
WORSE_FIT = 10
"""A claim that fits its column so many times worse than the print rests on a misread itself."""
ANY_MISREAD = 0.001
"""The chance that a claimed value is misread as what is printed, by no usual misread."""
ANY_VALUE = 1e-5
"""The chance of a print that nothing explains, so that a wild one is still found."""
LEAST_MISREAD = 0.04
"""A dimension that is off by less than this share is as likely a designer's choice."""
SAME_MM = 0.01
"""Two lengths closer than this are equal, mm."""
DIMENSION_ODDS = 55
"""So many times likelier must a misread be. About one dimension in fifty is one, at worst."""
ROUGH_COLUMN = 0.2
"""The odds are halved where the rows around give a figure only to within this share."""
CLEAR_SHARE = 0.6
"""The share of all the likelihood that a repair needs to be suggested."""
LINE_SIZES = 4
"""Fewer sizes than this show no growth."""
LEAST_JUT = math.log(1.04)
"""How far a figure must stand out of its column where a usual misread explains it."""
PLAIN_JUT = math.log(1.7)
"""How far it must where none does."""
JUT_ROUGHNESS = 2.5
"""It must also stand out so many times as far as any other figure of its column."""
SPIKE_END_LEAP = math.log(1.9)
"""The first and last size may differ by this much from the next, beyond the column's own steps."""
SHORT_JUT = 0.5
"""Divided by the number of sizes, this is the roughness that a column may have without showing."""
WEAK_ODDS = 0.5
"""A jut is let pass where all else in its table makes a misread less likely than this."""
JUT_LEAD = 3.0
"""So many times likelier a misread must one of two juts be for the other to go free."""
ODD_SIZE = 0.2
"""A size is built otherwise if this share of its dimensions falls below the size before."""
OUTLIER_LEAP = math.log(2.1)
"""How far a figure must lie beyond all of the two above and the two below it."""
OUTLIER_END_LEAP = math.log(4)
"""The same for the first and last of a column, which may be a far smaller or larger size."""
GAP = math.log(10)
"""Dimensions under these millimetres are gaps and chamfers, which have no usual magnitude."""
COLUMN_FIGURES = 4
"""Fewer figures than this give a column no usual magnitude."""
WILD_SHARE = 0.15
"""A column that leaps so from row to row more often than this has no usual magnitude."""
