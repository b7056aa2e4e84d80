"""The bundled tables are cut from longer texts, and lose nothing by it."""

from pathlib import Path

import pytest

from gearcat.pipeline.extract.text import read_text_tables
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import load_recipe

RAW = Path(__file__).parents[2] / "raw"


@pytest.mark.parametrize(
    ("catalog", "rules"),
    [
        ("flender-planurex2", set()),
        ("govardhan-helical", set()),
        ("premium-worm", set()),
        ("rossi-ep-winch", {"unreadable_label"}),
    ],
)
def test_the_full_text_gives_the_same_figures_and_every_table_is_read(shared, catalog, rules):
    recipe = load_recipe(RAW / catalog / "recipe.toml")
    sources = (*(RAW / catalog).glob("*/tables.txt"), shared / "catalogs" / f"{catalog}.txt")
    cut, full = (apply_recipe(recipe, read_text_tables(source)) for source in sources)

    def figures(applied):
        return [
            (f.table, f.key, f.printed, f.status, f.notes, f.place.line) for f in applied.figures
        ]

    assert figures(cut) == figures(full)
    assert {doubt.rule for doubt in cut.doubts} == {doubt.rule for doubt in full.doubts} == rules
