"""How much of what our own recipes read does a drafted recipe read, with no editing?

Both are applied to the same tables with no corrections. A drafted rating is right where our recipe
reads the same cell as the same quantity, basis, size, ratio, speed and value. Any other drafted
rating is wrong. The series is scored apart, since its name is partly a choice. Sizes are compared
by their digits, since a recipe may keep the series in the size, or add a letter to it.

The drafter was developed on these catalogs, so the figures do not say how it does on others.
"""

import re
from pathlib import Path

from gearcat.pipeline.extract.stage import read_whole
from gearcat.pipeline.transform.draft import draft_recipe
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import load_recipe, parse_recipe

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
SOURCES = {
    "premium-planetary": "catalogs/premium-planetary.txt",
    "flender-planurex2": "catalogs/flender-planurex2.txt",
    "boneng-c-helical": "pdfs/boneng-c-helical-2023.pdf",
    "govardhan-helical": "catalogs/govardhan-helical.txt",
    "premium-worm": "catalogs/premium-worm.txt",
    "rossi-ep-winch": "catalogs/rossi-ep-winch.txt",
    "globalprom-3mp": "pdfs/globalprom-3mp-2018-08.pdf",
}
MIN_RIGHT, MAX_WRONG = 0.95, 0.01
COMPARED = ("name", "basis", "ratio", "input_rpm", "load_spectrum", "life_factor")


def ratings(recipe, tables):
    """For each rating that a recipe reads: its series, and whether it is only a copy."""
    return {
        (
            figure.place[:3],
            figure.value,
            *re.findall(r"\d+", figure.fields["size"]),
            *(figure.fields.get(name) for name in COMPARED),
            None if "ratio" in figure.fields else figure.fields.get("output_rpm"),
        ): (figure.fields["series"], bool(figure.copy_of))
        for figure in apply_recipe(recipe, tables).figures
        if figure.kind in ("ratings", "life_ratings") and figure.value is not None
    }


def score(catalog, shared=SHARED, tables=None):
    """Our ratings, the share of them drafted, the share of drafted ones wrong, and series alike."""
    tables = tables or read_whole(shared / SOURCES[catalog])
    ours = ratings(load_recipe(ROOT / "raw" / catalog / "recipe.toml"), tables)
    drafted = ratings(parse_recipe(draft_recipe(tables, "source")), tables)
    loaded = {key for key, (_, copy) in ours.items() if not copy}
    right = loaded & set(drafted)
    wrong = len(set(drafted) - set(ours)) / max(len(drafted), 1)
    alike = sum(ours[key][0] == drafted[key][0] for key in right) / max(len(right), 1)
    return len(loaded), len(right) / len(loaded), wrong, alike


def main() -> None:
    if not SHARED.is_dir():
        print("The makers' documents are not in ../shared, so nothing is measured.")
        return
    print("| catalog | printed ratings | drafted right | drafted wrong | series alike | target |")
    print("|---|--:|--:|--:|--:|---|")
    for catalog in SOURCES:
        count, found, wrong, alike = score(catalog)
        met = ["met" if ok else "MISSED" for ok in (found >= MIN_RIGHT, wrong < MAX_WRONG)]
        target = f"≥ {MIN_RIGHT:.0%}: {met[0]}, < {MAX_WRONG:.0%}: {met[1]}"
        print(f"| {catalog} | {count:,} | {found:.1%} | {wrong:.1%} | {alike:.0%} | {target} |")
