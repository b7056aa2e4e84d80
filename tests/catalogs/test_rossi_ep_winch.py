"""The winch catalog. Every expected figure is read off its tables."""

from pathlib import Path

import pytest

from gearcat.pipeline.extract.text import read_text_tables
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import load_recipe

CATALOG = "rossi-ep-winch"
RAW = Path(__file__).parents[2] / "raw" / CATALOG


@pytest.fixture(scope="module")
def recipe():
    return load_recipe(RAW / "recipe.toml")


@pytest.fixture(scope="module")
def tables():
    return read_text_tables(RAW / "26.01" / "tables.txt")


@pytest.fixture(scope="module")
def applied(recipe, tables):
    return apply_recipe(recipe, tables)


@pytest.fixture(scope="module")
def rows(workspace):
    def run(columns, view, where="true"):
        query = f"select {columns} from {view} where catalog = '{CATALOG}' and {where}"
        return sorted(tuple(row) for row in workspace.query(query).rows)

    return run


def figures(applied):
    return sorted((f.table, f.key, f.printed, f.status) for f in applied.figures)


def test_each_ratio_has_four_spectra_and_fourteen_life_factors(rows):
    ratios = {"030A": 10, "042A": 9, "060A": 10, "085A": 9, "125A": 8}
    counts = rows("size, count(*)", "life_ratings", "true group by size")
    assert counts == [(size, n * 4 * 14) for size, n in ratios.items()]
    assert sum(n for _, n in counts) == 2576


@pytest.mark.parametrize(
    ("size", "ratio", "spectrum", "life_factor", "torque_nm", "line"),
    [
        ("030A", 49.6, "L1", 12_500, 46_260, 826),
        ("030A", 59.1, "L3", 6300, 36_250, 832),
        ("042A", 137, "L2", 750_000, 35_950, 974),
        ("060A", 105, "L1", 400, 103_470, 1086),
        ("085A", 59.1, "L4", 25_000, 78_310, 1198),
        ("125A", 160, "L4", 3_000_000, 65_480, 1350),
    ],
)
def test_life_ratings(rows, size, ratio, spectrum, life_factor, torque_nm, line):
    where = (
        f"size = '{size}' and ratio = {ratio} and load_spectrum = '{spectrum}' "
        f"and life_factor = {life_factor}"
    )
    found = rows("series, torque_nm, line, status", "life_ratings", where)
    assert found == [("3WL", torque_nm, line, "printed")]


@pytest.mark.parametrize(
    ("size", "ratio", "max_rpm", "peak_rpm", "static_nm"),
    [
        ("030A", 70.3, 2800, 3550, 57_000),  # the lower speed stands in the row of L3
        ("125A", 60.4, 2240, 2800, 212_000),  # and here in that of L2
    ],
)
def test_limits_of_a_ratio(rows, size, ratio, max_rpm, peak_rpm, static_nm):
    assert rows("name, value", "properties", f"size = '{size}' and ratio = {ratio}") == [
        ("max_input_speed", max_rpm),
        ("peak_input_speed", peak_rpm),
        ("static_torque", static_nm),
    ]


@pytest.mark.parametrize(
    ("view", "where", "value"),
    [
        ("properties", "name = 'bearing_dynamic_load' and size = '060A'", 446_000),
        ("properties", "name = 'bearing_offset' and size = '030A'", 11.5),
        ("properties", "name = 'max_dynamic_torque' and size = '125A'", 207_500),
        ("properties", "size = '085A' and item = 'B' and life_factor = 9000000", 9000),
        ("properties", "name = 'brake_torque' and item = 'PB30-1250'", 1281),
        ("properties", "name = 'release_volume' and item = 'PB90-4250'", 0.25),
        ("properties", "name = 'oil_flow' and item = 'URO/W 9 - EP'", 13),
        ("properties", "name = 'utilisation_hours' and item = 'T6'", 12_500),
        ("factors", "symbol = 'ft1' and input_rpm_max = 1800", 0.71),
        ("factors", "symbol = 'ft2' and ambient_c_max = 30 and duty_cycle_pct_max = 100", 1.18),
        ("factors", "symbol = 'ft2' and ambient_c_max = 50 and duty_cycle_pct_max = 15", 1.32),
        ("factors", "symbol = 'ft3' and altitude_m_min = 4000", 0.8),
        ("dimensions", "name = 'oil' and size = '085A' and item is null", 13.8),
        ("dimensions", "name = 'weight' and size = '085A' and item = 'I60×450'", 549),
        ("dimensions", "name = 'h' and size = '125A' and motor = '132'", 133.5),
        ("dimensions", "name = 'N1' and item = 'I55×400'", 300),
        ("dimensions", "name = 'd' and item = 'UN N18'", 28.58),
    ],
)
def test_other_figures(rows, view, where, value):
    assert rows("value", view, where) == [(value,)]


def test_the_slipped_thermal_row_is_corrected_and_its_lost_figure_derived(rows):
    assert rows("ambient_c, power_kw, status", "thermal_ratings", "size = '030A'") == [
        (20, 19.1, "corrected"),
        (40, pytest.approx(19.1 * 0.74), "derived"),
    ]


def test_the_derived_thermal_rating_errs_on_the_safe_side(rows):
    printed = rows("size, ambient_c, power_kw", "thermal_ratings", "size <> '030A'")
    assert len(printed) == 8
    for (*_, at_20), (*_, at_40) in zip(printed[::2], printed[1::2], strict=True):
        assert 0.98 * at_40 < 0.74 * at_20 <= at_40


def test_an_adapter_has_one_length_under_every_brand(rows):
    where = "name = 'LH' and status <> 'suspect' group by item"
    assert {n for _, n in rows("item, count(distinct value)", "dimensions", where)} == {1}


def test_the_excerpt_differs_from_the_main_table_in_two_cells(applied):
    main = {f.key: f.value for f in applied.figures if f.table == "life ratings"}
    excerpt = [f for f in applied.figures if f.copy_of == "life ratings"]
    assert len(excerpt) == 3 * 4 * 14
    differing = [(f.place.line, f.value, main[f.key]) for f in excerpt if f.value != main[f.key]]
    assert differing == [(523, 46_200, 46_260), (524, 26_360, 26_390)]


def test_ratings_are_found_in_any_order(recipe, tables, applied):
    def ratings(result):
        return [figure for figure in figures(result) if figure[0] == "life ratings"]

    assert ratings(apply_recipe(recipe, tables[::-1])) == ratings(applied)
