"""What each action of corrections.csv does, and when a decision holds."""

import pytest

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.transform.recipe.parse import parse_recipe
from gearcat.pipeline.validate.corrections.decisions import COLUMNS, read_decisions
from gearcat.pipeline.validate.stage import check_tables
from tests.transform.recipe.sample import FAST, HEAD, POWER, RECIPE, SLOW, WEIGHTS, tables, values

CLEAN = POWER + WEIGHTS
MISREAD = CLEAN.replace("|16|", "|I6|")
KEY = "power ratings,size=20; ratio=5; input_rpm=1000"
CORRECT = f"{KEY},I6,correct,16"


@pytest.fixture
def review(tmp_path):
    def run(text, *lines, carried=False, recipe=RECIPE, delimiter=","):
        path = tmp_path / "corrections.csv"
        rows = [COLUMNS, *((line, "Seen on the page.", "QA") for line in lines)]
        path.write_text("\n".join(map(delimiter.join, rows)), encoding="utf-8")
        decisions = read_decisions(path, path.name)
        own, inherited = ([], decisions) if carried else (decisions, [])
        return check_tables(parse_recipe(recipe), tables(text), own, inherited).review

    return run


def the_figure(result):
    (figure,) = (
        f for f in result.figures if f.key.endswith("20; basis=mechanical; ratio=5; input_rpm=1000")
    )
    return figure.printed, figure.value, figure.status


def weights(result):
    return values([figure for figure in result.figures if figure.table == "weights"], "size")


def states(result):
    return {(finding.rule, finding.state) for finding in result.findings}


def test_correct_gives_the_value_and_keeps_the_printed_text_and_the_finding(review):
    assert [finding.state for finding in review(MISREAD).findings] == ["open"]
    result = review(MISREAD, CORRECT)
    assert the_figure(result) == ("I6", 16, "corrected")
    assert [finding.state for finding in result.findings] == ["corrected"]


def test_a_value_is_in_the_printed_unit(review):
    result = review(CLEAN, "weights,size=10,35,correct,36", recipe=RECIPE.replace('"kg"', '"lb"'))
    assert weights(result)["10"] == pytest.approx(16.33, abs=0.01)


def test_the_later_of_two_corrections_holds(review):
    assert the_figure(review(MISREAD, f"{KEY},I6,correct,15", CORRECT))[1] == 16


def test_move_relabels_figures(review):
    result = review(CLEAN.replace("30|140", "80|140"), "weights,size=80,140,move,size=30")
    assert weights(result) == {"10": 35, "20": 70, "30": 140}


def test_move_shifts_figures_along_an_axis(review):
    text = POWER + "Weights\nSize|Weight\n10|-\n20|35\n30|70\n"
    assert weights(review(text, "weights,size=20|30,35 | 70,move,size by -1")) == {
        "10": 35,
        "20": 70,
    }


def test_drop_leaves_out_a_doubled_row(review):
    result = review(POWER + WEIGHTS.replace("20|70", "20|70\n20|70"), "weights,repeat=2,70,drop,")
    assert [figure.value for figure in result.figures if figure.table == "weights"] == [35, 70, 140]
    assert {state for _, state in states(result)} == {"corrected"}


def test_doubt_makes_a_figure_suspect_until_it_is_accepted(review):
    doubt, accept = f"{KEY},16,doubt,", f"{KEY},16,accept,"
    assert the_figure(review(CLEAN, doubt)) == ("16", 16, "suspect")
    result = review(CLEAN, doubt, accept)
    assert (the_figure(result), states(result)) == (
        ("16", 16, "printed"),
        {("doubted", "accepted")},
    )


def test_a_stale_correction_is_reported_and_its_figure_not_trusted(review):
    result = review(CLEAN.replace("|16|", "|16.1|"), CORRECT)
    assert the_figure(result) == ("16.1", 16.1, "suspect")
    (finding,) = (finding for finding in result.findings if finding.rule == "stale_correction")
    assert "corrections.csv, line 2" in finding.message


def test_a_correction_of_no_figure_is_reported(review):
    assert states(review(CLEAN, "weights,size=40,1,correct,2")) == {("stale_correction", "open")}


def test_a_spreadsheet_may_change_a_number_s_notation(review):
    text = CLEAN.replace("10|35", "10|35.10")
    assert weights(review(text, "weights,size=10,35.1,correct,36"))["10"] == 36
    text = CLEAN.replace("10|35", "10|3.125")
    lines = "weights;size=10;3,125;correct;31,125", "weights;size=20;70;correct;70,5"
    assert weights(review(text, *lines, delimiter=";")) == {"10": 31.125, "20": 70.5, "30": 140}


@pytest.mark.parametrize(
    ("text", "outcome", "figure"),
    [
        (
            f"{WEIGHTS}Type A2\n{HEAD}{SLOW}{FAST}".replace("|16|", "|I6|"),
            "carried",
            ("I6", 16, "corrected"),
        ),
        (CLEAN, "fixed", ("16", 16, "printed")),
        (CLEAN.replace("|16|", "|I7|"), "lapsed", ("I7", None, "unreadable")),
    ],
    ids=["moved", "fixed", "changed"],
)
def test_a_correction_carries_over_only_to_the_same_figure(review, text, outcome, figure):
    result = review(text, CORRECT, carried=True)
    assert ([to for _, to in result.carried], the_figure(result)) == ([outcome], figure)


def test_a_correction_does_not_carry_over_to_the_same_text_elsewhere(review):
    result = review(CLEAN.replace("|32", "|I6"), CORRECT, carried=True)
    assert "corrected" not in {figure.status for figure in result.figures}


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ('weights,size=10,35,correct,"1,500"', "thousands or decimals. Write 1500 or 1.500"),
        (f'{KEY},16,move,"input_rpm=1,500"', "thousands or decimals"),
        (f"{KEY},16,correct,many", "is no number"),
        (f"{KEY},16,move,20", "Write it as `size=287`"),
        (f"{KEY},16,move,sise=30", "no field 'sise'"),
        (f"{KEY},16,move,size=", "has no size"),
        (f"{KEY},16,move,name=torque", "no unit of torque"),
        (f"{KEY},16,move,size by 2", "off the table"),
        ("weights,size=10|20,35 | 70,correct,1", "picks 2 figures"),
    ],
)
def test_a_decision_that_cannot_be_applied_names_its_line(review, line, said):
    with pytest.raises(InputError, match=f"corrections.csv, line 2: .*{said}"):
        review(CLEAN, line)
