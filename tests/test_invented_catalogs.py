"""The invented catalogs are sound, their truth is what they print, and their scorer is strict."""

import math
import re
import sys
from collections import defaultdict
from pathlib import Path

import pytest

import gearcat
from benchmarks.invented import DEVELOPMENT, HELD_OUT, LAYOUTS, catalog, large_catalog
from benchmarks.invented.house_style import DATA, LANGUAGES
from benchmarks.invented.score import judged, score, scorer

SEEDS = range(4)
ROUNDING = 0.11
"""Two figures of two digits, each up to 5 % off."""


@pytest.fixture(scope="module", params=LAYOUTS)
def catalogs(request):
    return [catalog(seed, request.param) for seed in SEEDS]


def test_speed_torque_and_power_agree(catalogs):
    for rating in (rating for invented in catalogs for rating in invented.ratings):
        ratio, n1, n2 = (rating[key] for key in ("ratio", "input_rpm", "output_rpm"))
        if ratio and n1:
            assert n2 is None or math.isclose(n2, n1 / ratio, rel_tol=0.05), rating
            n2 = n1 / ratio
        power = rating["motor_kw"] or rating["power_kw"]
        if n2 and power and rating["torque_nm"]:
            efficiency = rating["torque_nm"] * n2 / 9550 / power
            lowest = 0.65 if ratio and ratio <= 10 else 0.2
            assert lowest < efficiency < 1 + ROUNDING, rating


def test_torque_times_service_factor_is_level_for_a_unit_and_ratio():
    products = defaultdict(list)
    for rating in catalog(0, "gearmotors_in_bands").ratings:
        product = rating["torque_nm"] * rating["service_factor"]
        products[rating["model"], rating["ratio"]].append(product)
    spreads = [max(own) / min(own) for own in products.values() if len(own) > 2]
    assert len(spreads) > 20
    assert max(spreads) < 1 + 2 * ROUNDING


def test_capacity_grows_with_size_and_falls_with_life():
    ratings = catalog(0, "life_columns").ratings
    tops, by_life = defaultdict(float), defaultdict(list)
    for rating in ratings:
        tops[rating["model"]] = max(tops[rating["model"]], rating["torque_nm"])
        by_life[rating["model"], rating["ratio"]].append(rating["torque_nm"])
    assert list(tops.values()) == sorted(set(tops.values()))
    assert all(torques == sorted(torques, reverse=True) for torques in by_life.values())


def test_the_truth_is_printed_and_has_one_rating_a_key(catalogs):
    keys = ("model", "ratio", "input_rpm", "output_rpm", "motor_kw", "life_h", "life_factor")
    for invented in catalogs:
        words = (text for t in invented.tables for text in (*t.context, *(c.text for c in t.cells)))
        text = " ".join(words)
        found = [
            (*(rating[key] for key in keys), rating["fem_class"], rating["frequency_hz"])
            for rating in invented.ratings
        ]
        assert len(set(found)) == len(found) > 5
        assert "\0" not in text
        assert all(rating["size"] in text for rating in invented.ratings)


def test_every_word_is_in_every_language():
    assert {len(words) for words in DATA["words"].values()} == {len(LANGUAGES)}
    assert not set(DEVELOPMENT) & set(HELD_OUT)


def test_a_large_catalog_has_its_pages():
    assert large_catalog(pages=40).tables[-1].page >= 40


@pytest.mark.parametrize("suffix", ["md", "html", "csv", "xlsx", "pdf"])
@pytest.mark.parametrize("language", ["ru", "zh"])
def test_a_written_catalog_reads_back(tmp_path, suffix, language):
    def figures(tables):
        return [[c.text for c in t.cells if re.fullmatch(r"[\d., ]+", c.text)] for t in tables]

    invented = catalog(1, "gearmotors_by_unit", language)
    found = gearcat.tables(invented.write(tmp_path / f"catalog.{suffix}"))
    assert figures(found)[:3] == figures(invented.tables)[:3]


def test_the_scorer_sees_each_kind_of_fault(shared):
    labels = catalog(0, "fem_classes").ratings
    rows = [label | {"status": "printed"} for label in labels]
    assert judged(labels, rows).counts == {"right": len(labels)}
    assert judged(labels, [row | {"fem_class": None} for row in rows]).loaded == 0
    rows[0]["torque_nm"] *= 1.1
    rows[1]["status"] = "suspect"
    rows[2]["ratio"] *= 1.01
    rows[-1] |= {"series": rows[0]["series"], "size": rows[0]["size"]}
    result = judged(labels, rows)
    assert [verdict for verdict, _, _ in result.verdicts[:3]] == ["wrong", "doubted", "missing"]
    assert (result.strays, result.merged) == ([rows[0], rows[2]], 1)


def test_the_scorer_agrees_with_the_database(shared, tmp_path):
    invented = catalog(0, "flat_list")
    file = invented.write(tmp_path / "catalog.html")
    rows = scorer()["drafted_rows"](str(Path(sys.executable).with_name("gearcat")), file)
    verdicts = [scorer()["judge"](label, rows) for label in invented.ratings]
    assert "right" in verdicts
    assert [v for v, _, _ in score(invented, gearcat.tables(file)).verdicts] == verdicts
