"""The inline planetary catalog. Expected figures are read off its text."""

import shutil
from pathlib import Path

import pytest

CATALOG = "premium-planetary"
SOURCE = Path("raw") / CATALOG / "undated" / "tables.txt"
SIZES = ["20", "22", "24", "28", "33", "38", "41", "44", "48", "52", "55", "57", "66", "76"]


@pytest.fixture(scope="module")
def rows(workspace):
    def query(columns, view, where="true"):
        sql = f"select {columns} from {view} where catalog = '{CATALOG}' and {where}"
        return workspace.query(sql).rows

    return query


@pytest.fixture(scope="module")
def lines(workspace):
    """The source's cells, by line number."""
    text = (workspace.path / SOURCE).read_text(encoding="utf-8")
    return {n: line.split("\t") for n, line in enumerate(text.split("\n"), 1)}


def test_the_full_text_gives_the_same_figures_and_findings(shared, workspace, small_workspace):
    shutil.copy(shared / "catalogs" / f"{CATALOG}.txt", small_workspace.path / SOURCE)
    small_workspace.build()
    for columns in (
        "table_name, key, line, printed, value, text, status, notes from cells",
        "rule, key, line, printed, suggested, state from findings",
    ):
        sql = f"select {columns} where catalog = '{CATALOG}' order by all"
        assert small_workspace.query(sql).rows == workspace.query(sql).rows
    left_out = "select line, outcome from source_tables where outcome <> 'loaded' order by line"
    example_inputs = [(line, "skipped") for line in (381, 387, 445, 451)]
    assert small_workspace.query(left_out).rows == example_inputs


@pytest.mark.parametrize(
    ("view", "counts"),
    [
        ("ratings", {"P2L": 7 * 3 * 14, "P3L": 12 * 3 * 14, "P4L": 17 * 3 * 14}),
        ("ratios", {"P2L": 7 * 14, "P3L": 12 * 14, "P4L": 17 * 14}),
        ("thermal_ratings", {"P2L": 3 * 14 - 3, "P3L": 3 * 14, "P4L": 3 * 14}),
    ],
)
def test_each_table_has_the_figures_that_its_shape_gives(rows, view, counts):
    assert dict(rows("series, count(*)", view, "true group by series")) == counts


def test_each_rating_leads_to_its_cell_in_the_source(rows, lines):
    printed = dict(rows("cell_id, printed", "cells"))
    ratings = rows("size, ratio, input_rpm, power_kw, status, line, cell_id", "ratings")
    assert len(ratings) == 1512
    for size, ratio, input_rpm, power_kw, status, line, cell_id in ratings:
        _, speed, _, *powers = lines[line]
        first_of_three = line - [1500, 1000, 750].index(input_rpm)
        assert (float(lines[first_of_three][0]), float(speed)) == (ratio, input_rpm)
        assert powers[SIZES.index(size)] == printed[cell_id]
        assert (float(printed[cell_id]) == power_kw) == (status != "corrected")


@pytest.mark.parametrize(
    ("view", "column", "where", "value"),
    [
        ("ratings", "power_kw", "size = '20' and ratio = 112 and input_rpm = 1500", 82.5),
        ("ratings", "power_kw", "size = '41' and ratio = 400 and input_rpm = 1000", 155),
        ("ratios", "actual_ratio", "size = '76' and ratio = 1600", 1599.822),
        ("ratios", "actual_ratio", "size = '28' and ratio = 22.5", 21.648),
        ("properties", "value", "name = 'nominal_torque' and size = '52'", 1165000),
        ("properties", "text", "item = 'Castrol' and condition = 'VG 320'", "Alpha MW 320"),
        ("factors", "value", "symbol = 'f2' and prime_mover = 'multi_cylinder'", 1.25),
        ("factors", "value", "condition = 'alternating' and starts_per_hour_min = 31", 1.1),
        ("factors", "value", "ambient_c_min = 40 and duty_cycle_pct_min = 100", 0.71),
        ("factors", "value", "symbol = 'f5' and utilisation_pct_min = 50", 0.83),
        ("dimensions", "value", "series = 'P3L' and size = '66' and name = 'M3'", 160),
        ("dimensions", "value", "series = 'P4L' and size = '76' and name = 'oil'", 480),
        ("dimensions", "value", "series = 'P2L' and size = '33' and name = 'D'", 840),
        ("dimensions", "text", "size = '28' and name = 'spline'", "N 240 x 5 x 30 x 46x 9H"),
    ],
)
def test_figure(rows, view, column, where, value):
    assert rows(f"{column}, status", view, where) == [(value, "printed")]


def test_a_thermal_table_belongs_to_the_type_above_it(rows):
    hall = rows("series, power_kw", "thermal_ratings", "size = '41' and condition = 'hall'")
    assert dict(hall) == {"P2L": 595, "P3L": 283, "P4L": 164}


@pytest.mark.parametrize(
    ("application", "expected"),
    [
        ("Cane mills", ("Food industry", "Cane sugar production", 1.7)),
        ("Sugar beet washing%", ("Food industry", "Beet sugar production", 1.5)),
        ("Reversing slabbing mills", ("Metal working mills", "Rolls", 2.5)),
        ("T-bar lifts", ("Cableways", None, 1.4)),
        ("Separators", ("Cement industry", None, 1.6)),
        ("Roll crushers", ("Cement industry", None, 2.0)),
    ],
)
def test_application_factor_over_ten_hours(rows, application, expected):
    where = f"application like '{application}' and hours_per_day_min = 10"
    assert rows("industry, heading, value", "factors", where) == [expected]


def test_marks_keep_their_meaning(rows):
    knives = rows("notes", "factors", "application = 'Cane knives'")
    assert knives == [("sized_for_peak_torque",)]
    assert rows("status", "factors", "application = 'Pulper drives'") == [("on_request",)]


@pytest.mark.parametrize(
    ("line", "printed", "value"),
    [(302, "0.84", 0.64), (520, "10320", 12240), (600, "467", 267)],
)
def test_a_repair_keeps_its_finding_and_what_was_printed(rows, line, printed, value):
    assert rows("printed, state", "findings", f"line = {line}") == [(printed, "corrected")]
    changed = rows("printed, value, status", "cells", f"line = {line} and status <> 'printed'")
    assert changed == [(printed, value, "corrected")]


def test_an_unreadable_figure_has_no_value(rows):
    where = "series = 'P3L' and size = '55' and name = 'oil'"
    assert rows("value, status, line", "dimensions", where) == [(None, "unreadable", 773)]


def test_three_speeds_that_agree_and_are_all_too_low_stay_suspect(rows):
    low = rows("power_kw, status", "ratings", "size = '20' and ratio = 160")
    assert sorted(low) == [(24, "suspect"), (32, "suspect"), (48.5, "suspect")]
