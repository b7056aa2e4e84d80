"""One fault at a time in a catalog that is otherwise sound."""

import pytest

from gearcat.pipeline.validate.corrections.decisions import Decision


def doubtful(review):
    return [f for f in review.figures if f.status in ("suspect", "unreadable")]


def test_a_sound_catalog_has_no_finding(check):
    review = check()
    assert len(review.figures) > 400
    assert review.findings == []


@pytest.mark.parametrize(
    ("table", "row", "col", "true", "misread", "rule", "overstates"),
    [
        ("Powers", 10, 5, "18.8", "16.8", "power_speed", False),
        ("Powers", 10, 5, "18.8", "188", "power_speed", True),
        ("Powers", 10, 5, "18.8", "81.8", "power_speed", True),
        ("Powers", 10, 5, "18.8", "26.7", "power_speed", True),
        ("Powers", 1, 3, "15.7", "75.7", "power_speed", True),
        ("Powers", 24, 10, "29.1", "2.1", "power_speed", False),
        ("Powers", 10, 5, "18.8", "l8.8", "letters", False),
        ("Nominal", 4, 1, "3400", "8400", "printed_twice", True),
        ("Thermal kW", 2, 4, "79", "97", "printed_twice", True),
        ("Ratios", 3, 3, "16.22", "76.22", "actual_ratio", False),
        ("Ratios", 3, 3, "16.22", "18.22", "neighbours", False),
        ("Heat", 5, 3, "0.64", "0.84", "neighbours", True),
        ("Heat", 3, 2, "0.90", "90", "out_of_range", True),
        ("Dimensions B", 4, 1, "325", "335", "shared_figure", False),
        ("Dimensions B", 5, 2, "855", "355", "odd_dimension", False),
        ("Dimensions B", 7, 2, "1115", "7115", "odd_dimension", False),
        ("Flanges", 2, 3, "250", "260", "shared_part", False),
        ("Gearmotors", 5, 1, "554", "5540", "motor_torque", True),
    ],
)
def test_one_misread_gives_one_finding_and_its_repair(
    tables, check, table, row, col, true, misread, rule, overstates
):
    assert tables[table][row][col] == true
    tables[table][row][col] = misread
    review = check()
    (finding,) = review.findings
    assert (finding.rule, finding.printed, finding.overstates) == (rule, misread, overstates)
    assert float(finding.suggested) == pytest.approx(float(true), rel=0.02)
    assert f"Likely {finding.suggested}" in finding.message
    assert [figure.printed for figure in doubtful(review)] == [misread]


@pytest.mark.parametrize(
    ("table", "row", "col", "misread", "rule"),
    [
        ("Powers", 10, 5, "???", "unreadable"),
        ("Powers", 10, 5, "", "hole"),
        ("Powers", 10, 5, "0", "out_of_range"),
        ("Gearmotors", 5, 2, "1.3", "standard_motor"),
    ],
)
def test_a_lost_figure_is_not_made_up(tables, check, table, row, col, misread, rule):
    tables[table][row][col] = misread
    review = check()
    assert [(f.rule, f.suggested) for f in review.findings] == [(rule, "")]
    assert len(doubtful(review)) == 1


def test_a_suggestion_is_never_applied(tables, check):
    tables["Heat"][5][3] = "0.84"
    assert [figure.value for figure in doubtful(check())] == [0.84]


def test_two_repairs_that_fit_equally_are_both_named_and_neither_suggested(tables, check):
    lengths = (400, 480, 560, 880, 705, 790, 860, 950)
    for row, length in zip(tables["Dimensions B"][1:], lengths, strict=True):
        row[2] = str(length)
    (finding,) = check().findings
    assert (finding.printed, finding.suggested) == ("880", "")
    assert all(words in finding.message for words in ("580", "680", "would fit equally"))


def test_a_thousands_mark_against_the_habit(tables, check):
    tables["Dimensions B"][7][2] = "1.115"
    (finding,) = check().findings
    assert (finding.rule, finding.suggested) == ("number_mark", "1115")


@pytest.mark.parametrize("name", ["weight", "oil"])
def test_an_amount_of_nought(tables, check, name):
    tables["Dimensions A"] = [["size", name], ["10", "3"], ["12", "0"], ["14", "5"]]
    assert [(f.rule, f.printed) for f in check().findings] == [("out_of_range", "0")]


def test_low_ocr_confidence(check):
    review = check(unsure="855")
    assert [(f.rule, f.printed) for f in review.findings] == [("low_confidence", "855")]
    assert len(doubtful(review)) == 1


def test_a_label_that_ocr_was_unsure_of_is_one_finding_for_its_figures(check):
    review = check(unsure="132")
    assert [(f.rule, f.field, f.printed, f.table_name) for f in review.findings] == [
        ("low_confidence", "motor", "132", "flanges")
    ]
    assert len(doubtful(review)) == 8


def test_nominal_torque_against_the_ratings_of_its_size(tables, check):
    tables["Nominal"][4][1:] = ["3900", "398"]
    (finding,) = check().findings
    assert (finding.rule, finding.suggested) == ("nominal_torque", "3400")


def test_a_row_of_factors_printed_backwards(tables, check):
    tables["Heat"][3][1:] = tables["Heat"][3][:0:-1]
    review = check()
    assert [finding.rule for finding in review.findings] == ["backwards"]
    assert {figure.fields["ambient_c"] for figure in doubtful(review)} == {"30"}


def test_a_column_of_factors_printed_backwards(tables, check):
    rows = tables["Heat"][1:]
    for row, text in zip(rows, [row[2] for row in reversed(rows)], strict=True):
        row[2] = text
    review = check()
    assert [finding.rule for finding in review.findings] == ["backwards"]
    assert {figure.fields["duty_cycle_pct"] for figure in doubtful(review)} == {"80"}


def test_more_cooling_must_not_give_less(tables, check):
    for table in ("Thermal kW", "Thermal hp"):
        tables[table][1][0], tables[table][2][0] = "fan", "none"
    review = check()
    (finding,) = review.findings
    assert (finding.rule, finding.overstates) == ("order", True)
    assert "rise with cooling" in finding.message
    assert sum(figure.fields["condition"] == "none" for figure in doubtful(review)) == 8


def test_a_shifted_row_is_one_finding_whose_suggestion_mends_it(tables, check):
    row = tables["Powers"][10]
    row[3:] = ["", *row[3:-1]]
    (finding,) = (f for f in check().findings if f.rule != "hole")
    assert (finding.rule, finding.suggested, finding.line) == ("shifted_row", "size by -1", 13)
    move = Decision("powers", finding.key, finding.printed, "move", "size by -1", "It slipped.")
    assert {f.state for f in check([move]).findings if f.rule != "hole"} == {"corrected"}


def test_a_doubled_row_is_one_finding(tables, check):
    tables["Powers"].insert(10, tables["Powers"][10])
    review = check()
    assert [(f.rule, f.suggested) for f in review.findings] == [("duplicate_key", "drop")]
    assert len(doubtful(review)) == 8


def test_a_doubled_column_is_one_finding(tables, check):
    for row in tables["Powers"][1:]:
        row[6] = row[7]
    review = check()
    assert [(f.rule, f.overstates) for f in review.findings] == [("doubled_line", True)]
    assert sum(figure.fields["size"] == "16" for figure in doubtful(review)) == 24


def test_a_row_that_is_too_high_throughout_is_one_finding(tables, check):
    row = tables["Powers"][11]
    row[3:] = [f"{float(text) * 1.2:.3g}" for text in row[3:]]
    review = check()
    assert [(f.rule, f.overstates) for f in review.findings] == [("stray_row", True)]
    assert [figure.printed for figure in doubtful(review)] == row[3:]


def test_a_row_from_elsewhere_is_one_finding(tables, check):
    tables["Powers"][19][3:] = tables["Powers"][2][3:]
    review = check()
    assert [(f.rule, f.overstates) for f in review.findings] == [("stray_row", True)]
    assert {figure.fields["ratio"] for figure in doubtful(review)} == {"40"}


@pytest.mark.parametrize(
    ("table", "cells", "misread", "rule", "field", "true"),
    [
        ("Powers", [(0, 6)], "76", "wrong_label", "size", "16"),
        ("Powers", [(10, 0), (11, 0), (12, 0)], "29", "output_speed", "ratio", "20"),
        ("Powers", [(11, 1)], "7000", "output_speed", "input_rpm", "1000"),
        ("Powers", [(11, 2)], "60.0", "output_speed", "output_rpm", "50.0"),
        ("Heat", [(3, 0)], "80", "wrong_label", "ambient_c", ""),
        ("Heat", [(3, 0)], "30 to 25", "reversed_range", "ambient_c", ""),
    ],
)
def test_a_wrong_label_is_one_finding(tables, check, table, cells, misread, rule, field, true):
    for row, col in cells:
        tables[table][row][col] = misread
    (finding,) = check().findings
    assert (finding.rule, finding.field, finding.suggested) == (rule, field, true)
    assert finding.printed == misread


def test_a_finding_stays_after_its_repair(tables, check):
    tables["Heat"][5][3] = "0.84"
    (finding,) = check().findings
    review = check([Decision("heat", finding.key, "0.84", "correct", "0.64", "A 6.")])
    assert [(f.id, f.state) for f in review.findings] == [(finding.id, "corrected")]
    assert doubtful(review) == []


def test_doubting_what_a_rule_found_makes_no_second_finding(tables, check):
    tables["Heat"][5][3] = "0.84"
    (finding,) = check().findings
    review = check([Decision("heat", finding.key, "0.84", "doubt", "", "Smudged.")])
    assert [(f.id, f.state, f.decision) for f in review.findings] == [
        (finding.id, "open", "doubt: Smudged.")
    ]
    assert [figure.printed for figure in doubtful(review)] == ["0.84"]
