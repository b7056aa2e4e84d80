"""The committed PDFs hold what their script says, and gearcat reads just that."""

import runpy
import shutil
import subprocess
import sys
from itertools import product
from pathlib import Path
from types import SimpleNamespace

import pypdfium2
import pytest

import gearcat

EXAMPLES = Path(__file__).parents[2] / "examples"
PDFS = {
    "2025": "raw/invented-gears/2025/invented-gears-2025.pdf",
    "2027": "invented-gears-2027.pdf",
}
data = SimpleNamespace(**runpy.run_path(EXAMPLES / "press" / "figures.py"))
EDITIONS = pytest.mark.parametrize("edition", [data.FIRST, data.SECOND], ids=PDFS)


@pytest.fixture(scope="module")
def both(tmp_path_factory):
    folder = tmp_path_factory.mktemp("example") / "work"
    shutil.copytree(EXAMPLES, folder)
    made = gearcat.Workspace(folder)
    made.add(folder / PDFS["2027"], "invented-gears", "2027")
    return made


def rows(workspace, columns, view, edition):
    query = f"SELECT {columns} FROM {view}_all WHERE edition = ?"
    return {tuple(row) for row in workspace.query(query, [edition.name]).rows}


def page_texts(path):
    with pypdfium2.PdfDocument(path) as document:
        return [page.get_textpage().get_text_range() for page in document]


def test_the_script_gives_the_same_bytes_each_time_and_the_committed_text(tmp_path):
    for run in ("one", "two"):
        script = EXAMPLES / "press" / "make_pdfs.py"
        subprocess.run([sys.executable, script, tmp_path / run], check=True, capture_output=True)
    for name in PDFS.values():
        assert (tmp_path / "one" / name).read_bytes() == (tmp_path / "two" / name).read_bytes()
        # The scan's bytes depend on the platform's rasteriser. Its figures are tested below.
        assert page_texts(tmp_path / "one" / name) == page_texts(EXAMPLES / name)


def test_every_page_says_that_it_is_invented_and_one_is_a_scan():
    texts = [text for name in PDFS.values() for text in page_texts(EXAMPLES / name)]
    assert texts.count("") == 1
    assert all("INVENTED CATALOG" in text for text in texts if text)


@EDITIONS
def test_ratings_and_ratios_are_read_as_printed(both, edition):
    units = [(s, size, i) for s in data.SERIES for size in edition.sizes for i in data.RATIOS[s]]
    keys = [(*unit, rpm) for unit, rpm in product(units, data.INPUT_SPEEDS_RPM)]
    assert rows(
        both, "series, size::INT, ratio, input_rpm, power_kw, torque_nm", "ratings", edition
    ) == {
        (
            *key,
            edition.typos.get(("power", *key), data.power_kw(edition, *key)),
            data.torque_nm(edition, *key),
        )
        for key in keys
    }
    assert rows(both, "series, size::INT, ratio, actual_ratio", "ratios", edition) == {
        (*unit, data.actual_ratio(*unit[1:])) for unit in units
    }


@EDITIONS
def test_heat_factors_and_dimensions_are_read_as_printed(both, edition):
    assert rows(both, "series, size::INT, condition, power_kw", "thermal_ratings", edition) == {
        (*key, data.thermal_kw(*key)) for key in product(data.SERIES, edition.sizes, data.SITES)
    }
    assert rows(both, "factor, application, value", "factors", edition) == {
        ("application", machine, factor)
        for machine, factors in data.SERVICE_FACTORS.items()
        for factor in factors
    } | {("thermal", None, factor) for factor in data.THERMAL_FACTORS.values()}
    assert rows(both, "size::INT, name, value", "dimensions", edition) == {
        (*key, edition.typos.get(("dimension", *key), data.dimension_mm(*key)))
        for key in product(edition.sizes, data.DIMENSIONS)
    } | {(size, "weight", data.weight_kg(size)) for size in edition.sizes}


@EDITIONS
def test_the_findings_are_the_typos(both, edition):
    printed = both.findings(edition=edition.name)["printed"]
    assert sorted(map(float, printed)) == sorted(edition.typos.values())


def test_the_diff_has_the_lowered_ratings_and_the_fixed_typo_and_no_other_change(both):
    changed = both.diff("invented-gears").to_dict()["changed"]
    keys = [(*unit, rpm) for unit in data.SECOND.lowered for rpm in data.INPUT_SPEEDS_RPM]
    lowered = [
        (rating(data.FIRST, *key), rating(data.SECOND, *key))
        for key in keys
        for rating in (data.power_kw, data.torque_nm)
    ]
    assert sorted((c["old"], c["new"]) for c in changed) == sorted([*lowered, (225, 22.5)])


def test_a_recipe_drafted_from_the_first_edition_reads_both_as_ours_does(both, tmp_path):
    drafted = gearcat.init(tmp_path / "work", empty=True)
    for name, path in PDFS.items():
        drafted.add(EXAMPLES / path, "unknown", name, build=False)
    drafted.build()
    for edition in (data.FIRST, data.SECOND):
        columns = "page, printed, value, key"
        assert rows(drafted, columns, "cells", edition) == rows(both, columns, "cells", edition)
