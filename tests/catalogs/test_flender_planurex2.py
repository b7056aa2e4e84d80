"""Flender PLANUREX 2. Expected figures are read off the catalog, and counts off its shape."""

from pathlib import Path

import pytest

from gearcat.pipeline.extract.text import read_text_tables
from gearcat.pipeline.model.figures import ABSENT
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import load_recipe

CATALOG = "flender-planurex2"
RAW = Path(__file__).parents[2] / "raw" / CATALOG
SIZES = 27  # 9 to 36, with no size 15


@pytest.fixture(scope="module")
def rows(workspace):
    def query(columns, view, condition="true"):
        text = f"select {columns} from {view} where catalog = '{CATALOG}' and {condition}"
        return sorted(workspace.query(text).rows)

    return query


@pytest.fixture(scope="module")
def applied():
    return apply_recipe(load_recipe(RAW / "recipe.toml"), read_text_tables(RAW / "2006/tables.txt"))


@pytest.mark.parametrize(
    ("view", "counts"),
    [
        (
            "ratings",
            {"P2N": 5 * 3 * SIZES, "P2K": 14 * 3 * 11, "P3N": 7 * 3 * SIZES, "P3S": 3 * SIZES},
        ),
        (
            "thermal_ratings",
            {
                "P2N": 3 * SIZES,
                "P2K": 3 * 11,
                "P3N": 3 * SIZES,
                "P3S": 3 * SIZES,
                "P2S": 2,
                "P3K": 1,
            },
        ),
        (
            "ratios",
            {"P2N": 5 * SIZES, "P2S": 10 * SIZES, "P3N": 7 * SIZES, "P3S": 11 * SIZES}
            | {"P2L": 11 * 21, "P2K": 14 * 11, "P3K": 18 * 21},
        ),
    ],
)
def test_each_table_is_whole(rows, view, counts):
    assert dict(rows("series, count(*)", view, "true group by series")) == counts


@pytest.mark.parametrize(
    ("series", "size", "ratio", "input_rpm", "expected"),
    [
        ("P2N", "9", 25, 1500, (137, "printed")),
        ("P2N", "36", 40, 750, (5120, "printed")),
        ("P2N", "21", 25, 1500, (None, "on_request")),
        ("P2K", "9", 112, 1500, (30.9, "printed")),
        ("P2K", "20", 500, 750, (56, "printed")),
        ("P3N", "27", 200, 1500, (None, "on_request")),
        ("P3N", "25", 140, 1500, (771, "corrected")),
        ("P3S", "22", 280, 1000, (171, "printed")),
    ],
)
def test_power_ratings(rows, series, size, ratio, input_rpm, expected):
    key = f"(series, size, ratio, input_rpm) = ('{series}', '{size}', {ratio}, {input_rpm})"
    assert rows("power_kw, status", "ratings", key) == [expected]


def test_a_pair_of_sizes_shares_its_figure(rows):
    pair = "series = 'P2N' and size in ('19', '20')"
    assert rows("size, power_kw", "thermal_ratings", f"{pair} and condition = 'hall'") == [
        ("19", 169),
        ("20", 169),
    ]
    assert rows("actual_ratio", "ratios", f"{pair} and ratio = 31.5") == [(32.342,), (32.342,)]


@pytest.mark.parametrize(
    ("key", "values"),
    [
        ("heading = 'Agitators for media with' and application = 'uniform density'", [1, 1.3, 1.5]),
        ("heading = 'Shears' and application = 'continuous'", [1.5, 1.5]),
        ("industry = 'Conveyors' and application = 'Bucket conveyors'", [1.4, 1.5]),
        ("application = 'T-bar lifts'", [1.3, 1.4]),
        ("factor = 'prime_mover'", [1, 1.25, 1.5]),
        ("factor = 'peak' and condition = 'alternating'", [0.7, 0.95, 1.1, 1.25]),
        ("factor = 'thermal' and ambient_c_min = 50", [0.55, 0.58, 0.64, 0.74, 0.98]),
        ("factor = 'utilisation'", [0.66, 0.77, 0.83, 0.9, 0.9, 0.95, 1, 1]),
    ],
)
def test_factors(rows, key, values):
    assert [value for (value,) in rows("value", "factors", key)] == values


@pytest.mark.parametrize(
    ("language", "differing"),
    [
        ("German", {"Bucket conveyors", "Escalators", "T-bar lifts"}),
        (
            "French",
            {"Bucket conveyors", "Escalators", "T-bar lifts"}
            | {"Combined longitudinal and rotary rakes"},
        ),
    ],
)
def test_translations_have_the_english_keys_and_differ_only_where_the_print_does(
    applied, language, differing
):
    english = {f.key: f.value for f in applied.figures if f.kind == "factors" and not f.copy_of}
    copies = [f for f in applied.figures if language in f.table and f.status != ABSENT]
    assert len(copies) > 3 + 8 + 25 + 8 + 170
    assert {f.fields["application"] for f in copies if english[f.key] != f.value} == differing


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("series = 'P2N' and size = '36'", {"d1": 190, "G1": 1899, "weight": 18400, "oil": 535}),
        (
            "series = 'P3S' and size = '9' and item is null",
            {"E": 90, "z": 6, "bolts": 24, "oil": 7},
        ),
        (
            "series = 'P3K' and size = '22' and item is null and ratio_min = 2240",
            {"d1": 35, "l1": 80},
        ),
        ("item = 'shrink disk' and size = '9'", {"D": 263, "weight": 15.2}),
        ("item = 'hollow splined shaft' and size = '30'", {"b": 285, "e": 460, "g": 415}),
        ("item = 'solid keyed shaft' and size = '11'", {"d2": 150, "l2": 240, "G2": 109}),
        ("item = 'solid splined shaft' and size = '9'", {"t": 70, "c": 110, "k": 80, "G2": 95}),
        ("item = 'housing base' and size = '9'", {"h": 260, "H": 480, "s": 26, "weight": 56}),
        ("item = 'torque arm on one side' and size = '9'", {"D2": 30, "G2": 165, "weight": 38}),
        ("item = 'torque arm on two sides' and size = '18'", {"D3": 955, "P": 2070}),
        ("item = 'torsion shaft support' and size = '34'", {"Q1": 840.5, "weight": 6800}),
        ("item = 'centre hole DS 20'", {"shaft_up_to": 85, "t2_max": 59, "t5": 1.3}),
        ("item = 'motor flange' and motor = '355 LB'", {"a1": 800, "e1": 740}),
        ("series = 'P3S' and size = '20' and motor = '250'", {"D1": 65, "fM": 1652}),
        (
            "series = 'P2L' and size = '10' and motor = '160'",
            {"coupling": 84, "fM": 518.5, "a1": 350},
        ),
        (
            "series = 'P3K' and size = '9' and motor = '132'",
            {"coupling": 72, "fM": 466.5, "a1": 300},
        ),
    ],
)
def test_dimensions(rows, key, expected):
    found = [
        row for row in rows("name, coalesce(value, 0)", "dimensions", key) if row[0] in expected
    ]
    assert found == sorted(expected.items())


def test_sizes_and_ratios_on_request_keep_their_meaning(rows):
    key = "series = 'P2K' and name = 'weight' and status = 'on_request'"
    assert rows("size::int", "dimensions", key) == [(size,) for size in range(21, 31)]
    assert rows("ratio, status", "properties", "series = 'P2K'") == [(560, "on_request")]


def test_torques_and_bearing_speeds(rows):
    assert len(rows("size", "properties", "name = 'nominal_torque'")) == SIZES
    key = "size = '22' and name in ('nominal_torque', 'bearing_reference_speed')"
    assert rows("value, coalesce(notes, '')", "properties", key) == [
        (6.4, ""),
        (16.58, "consult_for_some_series"),
        (450000, ""),
    ]
