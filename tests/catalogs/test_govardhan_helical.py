from collections import Counter, defaultdict
from pathlib import Path

import pytest

CATALOG = "govardhan-helical"
RAW = Path(__file__).parents[2] / "raw" / CATALOG


@pytest.fixture(scope="module")
def rows(workspace):
    def query(columns, view, where="true"):
        sql = f"select {columns} from {view} where catalog = '{CATALOG}' and {where}"
        return workspace.query(sql).rows

    return query


@pytest.fixture(scope="module")
def ratings(rows):
    found = rows("series, size, ratio, input_rpm, power_kw, status", "ratings")
    return {row[:4]: row[4:] for row in found}


def test_every_rating_is_loaded_once(rows):
    # Ratios x speeds x sizes, less the corners that the tables leave empty.
    assert Counter(series for (series,) in rows("series", "ratings")) == {
        "GHB": 12 * 3 * 18 - 40,
        "GHC": 19 * 3 * 15 - 10,
        "GHD": 16 * 3 * 12 - 18,
        "GP": 11 + 12 + 10 + 10 + 10,
    }
    assert not rows("key", "cells", "key like '%repeat=%'")


@pytest.mark.parametrize(
    ("key", "power_kw", "status"),
    [
        (("GHB", "110", 6.3, 1500), 36, "printed"),
        (("GHB", "140", 22.4, 750), 11, "printed"),
        (("GHB", "500", 14, 1500), 1790, "printed"),
        (("GHC", "560", 25, 1500), 1460, "printed"),
        (("GHD", "315", 630, 1500), 9.5, "printed"),
        (("GHD", "800", 112, 1000), 670, "printed"),
        (("GHB", "200", 6.3, 750), 110, "corrected"),
        (("GHB", "710", 6.3, 750), 5420, "corrected"),
        (("GHC", "180", 14, 1000), 47, "corrected"),
        (("GHC", "180", 100, 1500), 9.5, "corrected"),
        (("GHC", "200", 112, 1500), 15, "corrected"),
        (("GHC", "800", 112, 1000), 670, "corrected"),
        (("GHD", "280", 125, 1000), 23, "corrected"),
        (("GHB", "355", 6.3, 750), 425, "suspect"),
        (("GHB", "180", 9, 1500), 130, "suspect"),
        (("GHC", "800", 16, 1500), 4390, "suspect"),
        (("GHC", "800", 35.5, 1000), 3070, "suspect"),
        (("GHC", "710", 80, 1500), 690, "suspect"),
        (("GHC", "800", 112, 750), 595, "suspect"),
    ],
)
def test_rating(ratings, key, power_kw, status):
    assert ratings[key] == (power_kw, status)


def test_shifted_rows_leave_no_rating_where_they_slid_to(ratings):
    gaps = [("GHB", "800", 6.3, 750), ("GHC", "160", 100, 1500), ("GHC", "180", 112, 750)]
    assert not ratings.keys() & gaps


def test_the_doubled_column_is_suspect(rows):
    assert rows("status", "ratings", "series = 'GHB' and size = '560'") == [("suspect",)] * 36


def test_no_trusted_rating_overstates_the_torque_of_its_size(ratings):
    torques = defaultdict(list)
    for (series, size, ratio, input_rpm), (power_kw, status) in ratings.items():
        if series != "GP" and status != "suspect":
            torques[series, size].append(power_kw * ratio / input_rpm)
    for unit, values in torques.items():
        median = sorted(values)[len(values) // 2]
        assert max(values) < 1.15 * median, unit  # one size up is about 1.4


def test_a_star_means_forced_lubrication(rows):
    where = "series = 'GHC' and ratio = 25 and input_rpm = 1500 and notes like '%forced_lub%'"
    assert {size for (size,) in rows("size", "ratings", where)} == {
        "500",
        "560",
        "630",
        "710",
        "800",
    }


def test_thermal_ratings(rows):
    where = "series = 'GHB' and size = '250' and input_rpm = 1500 and ratio_min = 6.3"
    assert dict(rows("condition, power_kw", "thermal_ratings", where)) == {
        "none": 155,
        "fan": 260,
        "coil": 295,
        "fan_and_coil": 400,
    }
    where = "series = 'GHB' and size = '710' and condition = 'fan'"
    assert set(rows("status", "thermal_ratings", where)) == {("on_request",)}


def test_the_filler_column_of_ghd_is_gone(rows):
    found = dict(rows("size, power_kw", "thermal_ratings", "series = 'GHD' and input_rpm = 1500"))
    assert (len(found), found["225"], found["710"], found["800"]) == (12, 38, 430, 550)


def test_no_figure_of_the_ghc_thermal_table_is_trusted(rows):
    statuses = set(
        rows("status", "thermal_ratings", "series = 'GHC' and table_name <> 'worked example'")
    )
    assert statuses == {("suspect",), ("on_request",)}


def test_the_thermal_factors_are_those_of_the_worked_example(rows):
    where = "factor = 'thermal' and ambient_c_min = 40 and duty_cycle_pct_min = 100"
    assert sorted(rows("value, condition", "factors", where)) == [
        (0.75, "none"),
        (0.8, "fan"),
        (0.83, "fan_and_coil"),
        (0.85, "coil"),
    ]
    blocks = Counter(rows("condition", "factors", "factor = 'thermal'"))
    assert list(blocks.values()) == [25] * 4


def test_the_lost_service_factors_are_derived(rows):
    where = "factor = 'application' and hours_per_day_min = 10"
    assert rows("status", "factors", where) == [("derived",)] * 12
    where += " and prime_mover = 'electric' and load_class = 'moderate'"
    assert rows("value", "factors", where) == [(1.5,)]


@pytest.mark.parametrize(
    ("application", "expected"),
    [
        ("Belt Conveyors", ("Conveying plants", "Medium and heavy load", "M", "printed")),
        ("wet", ("Paper machines", "Presses", "S", "printed")),
        ("Rotary Dryer", ("Chemical Industry", None, "M", "printed")),
        ("Passenger lifts", ("Conveying plants", "Medium and heavy load", None, "on_request")),
    ],
)
def test_load_class(rows, application, expected):
    columns = "industry, heading, load_class, status"
    assert rows(columns, "applications", f"application = '{application}'") == [expected]


@pytest.mark.parametrize(
    ("where", "value"),
    [
        ("series = 'GHB' and size = '140' and name = 'L1'", 80),
        ("series = 'GHB' and size = '140' and name = 'L2'", 130),
        ("series = 'GHB' and size = '180' and name = 'oil'", 20),
        ("series = 'GHC' and size = '200' and name = 'D1' and ratio_min = 55", 40),
        ("series = 'GHD' and size = '250' and name = 'h1'", 170),
        ("series = 'GP' and size = '142' and name = 'k' and motor = 'option 3'", 312),
        ("series = 'M' and size = '21' and name = 'DM' and motor = 'P90 B-5'", 24),
    ],
)
def test_dimension(rows, where, value):
    assert rows("value", "dimensions", where) == [(value,)]


@pytest.mark.parametrize(
    ("size", "ratio", "horsepower"),
    [("102", 9.4, 0.5), ("102", 7.23, 1), ("128", 4.8, 2), ("142", 7.2, 3), ("160", 8.2, 7.5)],
)
def test_a_gp_rating_is_its_largest_motor(ratings, size, ratio, horsepower):
    assert ratings["GP", size, ratio, 1440][0] == pytest.approx(horsepower * 0.7457, rel=1e-4)


def test_the_m_matrix(rows):
    found = rows("motor, ratio, text", "properties", "series = 'M'")
    assert len(found) == 9 * 16 - 3
    assert {("0.37 kW", 80, "21"), ("2.2 kW", 51.4, "60"), ("7.5 kW", 15, "85")} <= set(found)
