import re
import tomllib
from pathlib import Path

import pytest

from benchmarks.drafts import MAX_WRONG, MIN_RIGHT, SOURCES, score
from gearcat.pipeline.extract.stage import read_whole
from gearcat.pipeline.transform.draft import draft_recipe
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import parse_recipe

ROOT = Path(__file__).parents[3]
MAKERS = r"planurex|premium|flender|govardhan|\brossi|boneng|globalprom|глобалпром|博能|auma|jaure|"
MAKERS += r"sibre|\bskf\b|eurodrive|y[ıi]lmaz|[öo]zg[üu]n|invented.gears"
PHRASE_WORDS = 4


def drafted_figures(path):
    tables = read_whole(path)
    return apply_recipe(parse_recipe(draft_recipe(tables, path.name)), tables).figures


@pytest.mark.parametrize("catalog", SOURCES)
def test_a_draft_reads_what_our_own_recipe_does(shared, catalog):
    _, right, wrong, _ = score(catalog, shared)
    assert right >= MIN_RIGHT
    # Our recipe gives Govardhan's gearmotors an input speed that their tables do not print.
    assert wrong < (0.02 if catalog == "govardhan-helical" else MAX_WRONG)


@pytest.mark.parametrize(
    "name", ["auma-gs-ratio-times", "jaure-mt-gear-coupling", "sibre-alc-flexible-coupling"]
)
def test_times_and_couplings_give_no_gearbox_ratings(shared, name):
    kinds = {figure.kind for figure in drafted_figures(shared / "pdfs" / f"{name}.pdf")}
    assert kinds <= {"dimensions"}


def test_units_of_one_two_and_three_stages_stay_apart(shared):
    figures = drafted_figures(shared / "pdfs" / "boneng-c-helical-2023.pdf")
    names = {f.fields["series"] + f.fields["size"] for f in figures if f.kind == "ratings"}
    assert {"C103", "C203", "C303"} <= names


def test_a_valve_gearbox_is_rated_by_its_output_torque(shared):
    figures = drafted_figures(shared / "pdfs" / "auma-gs50-250-worm.pdf")
    torques = {
        f.fields["ratio"]: f.value
        for f in figures
        if f.kind == "ratings" and f.fields["size"] == "63.3" and "variant" not in f.fields
    }
    assert torques == {"51": 1000, "82": 750}


def test_the_pipeline_holds_no_makers_name():
    files = (path for path in (ROOT / "pipeline").rglob("*.*") if path.suffix != ".pyc")
    assert not [path for path in files if re.search(MAKERS, path.read_text("utf-8"), re.I)]


def test_the_drafter_holds_no_series_of_a_maker_and_no_phrase_of_a_catalog():
    def phrases(text):
        words = re.findall(r"[^\W\d_]{3,}", text.lower())
        return {" ".join(words[n : n + PHRASE_WORDS]) for n in range(len(words) - PHRASE_WORDS + 1)}

    files = (p for d in ("draft", "words") for p in (ROOT / "pipeline/transform" / d).glob("*.*"))
    code = "\n".join(path.read_text("utf-8") for path in files)
    ours = set().union(*map(phrases, code.split("\n")))
    for path in (ROOT / "raw").glob("*/*/*.txt"):
        lines = path.read_text("utf-8").split("\n")
        assert not ours & set().union(*map(phrases, lines)), path
    recipes = (tomllib.loads(p.read_text("utf-8")) for p in (ROOT / "raw").glob("*/recipe.toml"))
    series = {entry.get("set", {}).get("series", "") for r in recipes for entry in r["table"]}
    codes = [name for name in series if len(name) > 2 and name.isupper() and name.isalnum()]
    assert codes
    assert not [name for name in codes if re.search(rf"\b{name}\b", code)]
