"""The JSON Schema of a recipe, with the choices that selection offers."""

from typing import Any

from gearcat.pipeline.transform.recipe.json_schema import recipe_json_schema
from gearcat.selection.duty.known_keys import duty_keys
from gearcat.selection.selector import all_methods

BUILD_KEYS = ("gear_type", "output_shaft", "fixing")


def recipe_schema() -> dict[str, Any]:
    """What `gearcat recipe schema` prints. An editor completes and checks a recipe with it."""
    builds = {key: duty_keys()[key].choices for key in BUILD_KEYS}
    return recipe_json_schema({"method": sorted(all_methods()), **builds})
