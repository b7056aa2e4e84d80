"""The schema takes what the recipe reader takes, and refuses the usual slips."""

import tomllib
from pathlib import Path

import pytest
from jsonschema import Draft7Validator

from benchmarks.invented import catalog
from gearcat import InputError
from gearcat.pipeline.transform.draft import draft_recipe
from gearcat.pipeline.transform.recipe.parse import parse_recipe
from gearcat.pipeline.transform.recipe.steps import step_types
from gearcat.recipe_schema import recipe_schema

ROOT = Path(__file__).parents[3]
RECIPES = [*ROOT.glob("raw/*/recipe.toml"), *ROOT.glob("tests/released/**/recipe.toml")]
ENTRY = '[[table]]\nname = "t"\nkind = "ratings"\nheader = "Ratio"\n'


@pytest.fixture(scope="module")
def schema():
    return recipe_schema()


def mistakes(schema, text):
    return [error.message for error in Draft7Validator(schema).iter_errors(tomllib.loads(text))]


def test_it_is_a_schema_and_explains_every_key(schema):
    Draft7Validator.check_schema(schema)
    owners = {"Recipe": schema, **schema["definitions"]}
    del owners["Fields"]
    bare = [
        f"{name}.{key}"
        for name, owner in owners.items()
        for key, own in owner["properties"].items()
        if not own.get("description")
    ]
    assert bare == [], "put a docstring under the key, or a line in key_help.toml"


def test_it_offers_methods_and_steps(schema):
    assert {"worm", "service_factor"} <= set(schema["properties"]["method"]["examples"])
    step = schema["definitions"]["Entry"]["properties"]["steps"]["items"]
    assert set(step["properties"]["op"]["enum"]) == set(step_types())


@pytest.mark.parametrize("path", RECIPES, ids=lambda path: str(path.parent.relative_to(ROOT)))
def test_shipped_and_released_recipes_are_valid(schema, path):
    assert mistakes(schema, path.read_text("utf-8")) == []


@pytest.mark.parametrize("layout", ["six_speeds", "gearmotors_in_bands", "servo_sizes_across"])
def test_drafts_are_valid(schema, layout):
    assert mistakes(schema, draft_recipe(catalog(0, layout).tables, "invented")) == []


@pytest.mark.parametrize(
    "text",
    [
        ENTRY + 'labels = ["ratio", "", { field = "size", at = 2 }]\nwidth = 4',
        ENTRY + 'set = { input_rpm = 1500, _type = "A", series = "{_type}L" }\nwidth = [4, 5]',
        ENTRY + 'steps = [{ op = "transpose" }, { op = "drop_rows", at = 1 }]',
        'fields = { winding = "text" }\n' + ENTRY + 'labels = ["winding"]',
        '[[table]]\nname = "oil"\nskip = "no ratings"\ncaption = ["Oil", "litres"]',
        '[[units]]\nfixing = "foot"\noutput_shaft = ["solid", "hollow"]',
    ],
)
def test_short_forms_are_valid(schema, text):
    parse_recipe(text)
    assert mistakes(schema, text) == []


@pytest.mark.parametrize(
    "text",
    [
        ENTRY + 'lables = ["ratio"]',
        ENTRY + 'labels = ["ratoi"]',
        ENTRY + 'across = [{ field = "sise" }]',
        ENTRY + 'across = [{ field = "size", search = "left" }]',
        ENTRY + 'set = { serie = "A" }',
        ENTRY + 'columns = [{ at = 1, set = { nmae = "power" } }]',
        ENTRY + 'steps = [{ op = "transposed" }]',
        ENTRY + 'steps = [{ op = "pairs" }]',
        ENTRY + 'steps = [{ op = "unstack", count = 1 }]',
        ENTRY + 'steps = [{ op = "transpose", pattern = "x" }]',
        ENTRY + "header_rows = -1",
        ENTRY + "caption = 5",
        ENTRY.replace("ratings", "rating"),
        ENTRY.replace('kind = "ratings"', ""),
        ENTRY.replace('header = "Ratio"', ""),
        ENTRY.replace('name = "t"', ""),
        ENTRY.replace("[[table]]", "[table]"),
        'decimal = ";"',
        "format = 99",
        '[[units]]\narrangement = "straight"',
    ],
)
def test_slips_are_refused_as_the_reader_refuses_them(schema, text):
    with pytest.raises(InputError):
        parse_recipe(text)
    assert mistakes(schema, text)
