from pathlib import Path

import pytest

RAW = Path(__file__).parents[2] / "raw" / "premium-worm"


@pytest.fixture(scope="module")
def rows(workspace):
    def fetch(view, columns, tail="", **where):
        tests = "".join(f" and {name} is not distinct from ${name}" for name in where)
        query = f"select {columns} from {view} where catalog = 'premium-worm'{tests} {tail}"
        return [tuple(row) for row in workspace.query(query, where or None).rows]

    return fetch


def test_each_table_has_the_ratings_that_its_shape_gives(rows):
    assert dict(rows("ratings", "table_name, count(*)", "group by all")) == {
        "ratings to size 800": 2 * (11 * 11 - 1 + 1 + 3),
        "ratings from size 1000": 2 * 2 * (13 * 7 - 10),
        "ratings of size 900": 10 * 4,
        "ratings of size 2000": 8 * 4 * 2,
        "low-speed ratings": 7 * (13 * 12 - 18),
        "gate ratings": 2 * 2 * 5,
        "double reduction ratings": 3 * (11 * 5 + 6 * 9),
        "heliworm ratings": 3 * 6 * 8,
    }


@pytest.mark.parametrize(
    ("series", "variant", "size", "ratio", "input_rpm", "basis", "expected"),
    [
        ("single", None, "112", 5, 1500, "mechanical", (0.548, 16.6, "printed")),
        ("single", None, "700", 35, 1000, "mechanical", (11.0, 2960, "printed")),
        ("single", "U/V", "1700", 50, 1500, "mechanical", (109, 29100, "printed")),
        ("single", "U/V", "1400", 50, 1500, "thermal", (41, 10700, "printed")),
        ("single", "O", "1400", 50, 1500, "thermal", (24.1, 6420, "printed")),
        ("single", "O", "1200", 25, 1000, "thermal", (32.2, 6910, "printed")),
        ("single", "U/V", "900", 22.5, 750, "mechanical", (19.7, 4850, "printed")),
        ("single", None, "2000", 72, 1500, "thermal", (60.1, 21700, "printed")),
        ("single", None, "600", 30, 300, "mechanical", (4.4, 3132, "printed")),
        ("gate", None, "700", 50, 1000, "mechanical", (9.6, 3530, "printed")),
        ("AD", None, "287", 300, 1000, "mechanical", (0.33, 551.32, "printed")),
        ("D", None, "500", 150, 750, "mechanical", (1.53, 1805, "printed")),
        ("BS", None, "1400", 240, 1500, "mechanical", (10.44, 11861, "printed")),
        # A lost decimal point, a doubled row, and wrong size and ratio labels.
        ("single", "U/V", "1200", 40, 1500, "thermal", (37.2, 8060, "corrected")),
        ("single", None, "400", 15, 1000, "mechanical", (5.27, 632, "printed")),
        ("single", None, "600", 5, 500, "mechanical", (20.4, 1759, "corrected")),
        ("single", None, "1700", 30, 25, "mechanical", (9.9, 78733, "corrected")),
        ("single", None, "700", 50, 300, "mechanical", (4.5, 4911, "corrected")),
        # The row of size 900 that was copied into this table.
        ("single", None, "2000", 12.167, 1500, "mechanical", (349, 2750, "suspect")),
        ("single", "U/V", "1400", 5, 1500, "thermal", (None, None, "on_request")),
    ],
)
def test_ratings(rows, series, variant, size, ratio, input_rpm, basis, expected):
    key = {"series": series, "variant": variant, "size": size, "ratio": ratio, "basis": basis}
    assert rows("ratings", "power_kw, torque_nm, status", input_rpm=input_rpm, **key) == [expected]


def test_all_low_speed_tables_end_up_with_the_same_sizes_and_ratios(rows):
    axes = "list_sort(list(distinct size::int)), count(distinct ratio)"
    found = rows("ratings", axes, "group by input_rpm", table_name="low-speed ratings")
    sizes = [237, 287, 337, 400, 500, 600, 700, 800, 1000, 1200, 1400, 1700]
    assert found == [(sizes, 13)] * 7


def test_no_trusted_rating_gives_out_more_power_than_it_takes(rows):
    # The exact ratio may be 6 % above the nominal one, and small powers are rounded to 0.1 kW.
    gains = "and torque_nm * input_rpm / ratio / 1.06 / 9550 > power_kw + 0.05"
    assert rows("ratings", "size, ratio, input_rpm", f"{gains} and status <> 'suspect'") == []


def test_no_trusted_low_speed_torque_is_above_that_of_a_lower_speed(rows):
    torques = "size, ratio, list(torque_nm order by input_rpm desc)"
    trusted = "and torque_status <> 'suspect' group by all"
    for size, ratio, values in rows("ratings", torques, trusted, table_name="low-speed ratings"):
        assert values == sorted(values), (size, ratio)


def test_factors_and_exact_ratios(rows):
    service = {"prime_mover": "multi_cylinder", "load_class": "heavy", "hours_per_day_min": 10}
    assert rows("factors", "value", **service) == [(2.25,)]
    assert rows("factors", "value", ambient_c_min=50, duty_cycle_pct_min=100) == [(1.62,)]
    assert rows("factors", "value", factor="overhung_member", condition="v_belt") == [(1.5,)]
    assert rows("ratios", "actual_ratio", series="single", size="1200", ratio=35) == [(35.5,)]
    assert rows("ratios", "actual_ratio", series="BS", size="1000", ratio=80) == [(85.42,)]


@pytest.mark.parametrize(
    ("industry", "application", "expected"),
    [
        ("Blowers", "lobe", ("M", "printed", None)),
        ("Conveyors-heavy duty not uniformly fed", "belt", ("M", "corrected", None)),
        ("Feeders", "disc", ("U", "printed", None)),
        ("Lumber Industry", "trimmer feed", ("M", "printed", None)),
        ("Mills-rotary type", "ball", ("M", "printed", "only_24_hours")),
        ("Elevators", "passenger", (None, "on_request", "refer_to_maker")),
        ("Compressors", "single-cylinder", (None, "unreadable", None)),
        (None, "Hammer mills", ("H", "printed", None)),
    ],
)
def test_load_classes(rows, industry, application, expected):
    columns = "load_class, status, nullif(notes, '')"
    assert rows("applications", columns, industry=industry, application=application) == [expected]


def test_cells_that_hold_two_figures(rows):
    loads = rows("properties", "item, value", name="overhung_load", size="700", ratio=35)
    assert dict(loads) == {"standard": 24100, "reinforced": 44100}
    shaft = rows("properties", "name, value", series="BS", size="1400")
    assert dict(shaft) == {"shaft_torque": 15815, "shaft_overload_torque": 31629}
