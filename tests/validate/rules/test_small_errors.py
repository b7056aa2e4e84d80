"""Errors of a few per cent, in a table that was rounded by hand and scatters by nearly as much."""

from random import Random

from gearcat.pipeline.extract.text import text_tables
from gearcat.pipeline.transform.recipe.parse import parse_recipe
from gearcat.pipeline.validate.corrections.decisions import Decision
from gearcat.pipeline.validate.stage import check_tables

RECIPE = """
[[table]]
name = "powers"
kind = "ratings"
caption = '^Powers'
header_rows = 1
labels = ["ratio", "input_rpm"]
across = ["size"]
set = { series = "A", name = "power", power_at = "output" }
"""
TORQUES = {n: 26_000 * 1.09**n for n in range(1, 11)}
RATIOS = (10, 11.2, 12.5, 14, 16, 18, 20)
SPEEDS = (1500, 1000, 750)
ROW, COLUMN = 11, 6
"""Size 5 at ratio 14 and 1000 rpm: 40,004 Nm at 71.4 rpm is 299 kW."""


def reviewed(printed, decisions=()):
    random = Random(1)
    rows = [["i", "n1", *TORQUES]] + [
        [i, n, *(5 * round(t * n / i / 9550 * random.gauss(1, 0.02) / 5) for t in TORQUES.values())]
        for i in RATIOS
        for n in SPEEDS
    ]
    rows[ROW][COLUMN] = printed
    text = "Powers\n\n" + "".join("\t".join(map(str, row)) + "\n" for row in rows)
    review = check_tables(parse_recipe(RECIPE), text_tables(text), decisions).review
    (figure,) = (f for f in review.figures if (f.place.row, f.place.col) == (ROW, COLUMN))
    return review, figure


def test_the_true_figure_is_relied_on_in_full():
    review, figure = reviewed(300)
    assert (review.findings, figure.at_least) == ([], None)


def test_a_figure_that_is_not_rounded_as_the_rest_is_a_finding():
    review, figure = reviewed(318)
    assert [finding.printed for finding in review.findings] == ["318"]
    assert figure.status == "suspect"


def test_one_that_is_as_far_off_and_rounded_alike_counts_for_what_is_borne_out():
    review, figure = reviewed(320)
    assert (review.findings, figure.status, figure.value) == ([], "printed", 320)
    assert 0.95 * 299 < figure.at_least <= 299


def test_a_low_one_needs_no_margin():
    assert reviewed(285)[1].at_least is None


def test_an_accepted_one_is_relied_on_in_full():
    key = "size=5; ratio=14; input_rpm=1000"
    accepted = Decision("powers", key, "320", "accept", "", "So printed.", "", "line 2")
    assert reviewed(320, [accepted])[1].at_least is None
