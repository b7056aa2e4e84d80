"""docs/recipes.md and docs/corrections.md name everything, and their examples are real."""

import re
from pathlib import Path
from typing import Literal, get_args, get_origin

import pytest

from gearcat.pipeline.base.units import CONVERSIONS
from gearcat.pipeline.extract.text import read_text_tables, text_tables
from gearcat.pipeline.model.fields import KINDS, NUMBER_FIELDS, TEXT_FIELDS
from gearcat.pipeline.transform.recipe import model
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import load_recipe, parse_recipe
from gearcat.pipeline.transform.recipe.steps import step_types
from gearcat.pipeline.validate.corrections.decisions import ACTIONS, COLUMNS, read_decisions
from gearcat.pipeline.validate.corrections.keys import Picker, still_reads
from tests.transform.recipe.sample import entry

ROOT = Path(__file__).parents[3]
RECIPES = (ROOT / "docs" / "recipes.md").read_text(encoding="utf-8")
CORRECTIONS = (ROOT / "docs" / "corrections.md").read_text(encoding="utf-8")
SECTIONS = {
    model.Recipe: ["The top of the file"],
    model.Entry: ["Finding a table", "Reading a table"],
    **{label: ["Labels"] for label in (model.RowLabel, model.Axis, model.Band)},
    **{part: ["Columns and parts"] for part in (model.Column, model.Part)},
    model.Derivation: ["Deriving lost figures"],
}


def quoted(text):
    """What stands between backticks, whole and word by word."""
    spans = re.findall(r"`([^`\n]+)`", text)
    return {*spans, *re.findall(r"\w+|[.,]", " ".join(spans))}


def blocks(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, re.S)


def keys_and_choices(part):
    types = [field.annotation for field in part.model_fields.values()]
    choices = [get_args(one) for one in types if get_origin(one) is Literal]
    return set(part.model_fields).union(*choices)


@pytest.mark.parametrize("part", SECTIONS)
def test_each_key_is_described_in_its_section(part):
    text = "".join(RECIPES.split(f"# {title}\n")[1].split("\n#")[0] for title in SECTIONS[part])
    assert keys_and_choices(part) <= quoted(text)


@pytest.mark.parametrize("op", step_types())
def test_each_step_is_described_with_its_keys(op):
    steps = RECIPES.split("## Steps")[1].split("\n#")[0]
    (row,) = re.findall(rf"^\| `{op}` \|.*", steps, re.M)
    assert set(step_types()[op].model_fields) - {"op"} <= quoted(row)


def test_each_kind_field_unit_column_and_action_is_named():
    assert {*KINDS, *TEXT_FIELDS, *NUMBER_FIELDS, *CONVERSIONS} <= quoted(RECIPES)
    assert {*COLUMNS, *ACTIONS} <= quoted(CORRECTIONS)


def test_the_example_gives_the_figures_that_it_shows():
    recipe, *fragments = blocks(RECIPES, "toml")
    applied = apply_recipe(parse_recipe(recipe), text_tables(blocks(RECIPES, "markdown")[0]))
    shown = [f"{f.key}    {f.printed} → {f.value:.1f} {f.unit}" for f in applied.figures]
    assert shown == blocks(RECIPES, "text")[0].splitlines()
    for fragment in fragments:
        assert parse_recipe(entry(fragment)).table


def test_the_example_corrections_apply_to_a_bundled_catalog(tmp_path):
    raw = ROOT / "raw" / "premium-planetary"
    tables = read_text_tables(raw / "undated" / "tables.txt")
    picker = Picker(apply_recipe(load_recipe(raw / "recipe.toml"), tables).figures)
    (tmp_path / "corrections.csv").write_text(blocks(CORRECTIONS, "csv")[0], encoding="utf-8")
    decisions = read_decisions(tmp_path / "corrections.csv")
    assert [still_reads(picker.pick(d.table, d.key), d, ".") for d in decisions] == [True, True]
