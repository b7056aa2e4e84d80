"""The recipe format as a JSON Schema, so that an editor can complete and check a recipe.

It is made from the model. What a schema cannot say, such as whether a pattern compiles, is left to
`gearcat recipe check`.
"""

import ast
import inspect
import tomllib
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from itertools import pairwise
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema

from gearcat.pipeline.base.units import CONVERSIONS
from gearcat.pipeline.base.versions import FORMAT
from gearcat.pipeline.model.fields import CHOICES, KINDS, NUMBER_FIELDS, SCRATCH, TEXT_FIELDS
from gearcat.pipeline.transform.recipe.model import Recipe
from gearcat.pipeline.transform.recipe.steps import Step, step_types

Schema = dict[str, Any]

DRAFT = "http://json-schema.org/draft-07/schema#"
"""The newest that all editors of TOML know."""
FINDERS = ("header", "contains", "caption", "section")
LABEL_LISTS = ("labels", "across", "bands", "caught")
FIELD_NAMES = (*TEXT_FIELDS, *NUMBER_FIELDS)
TEXT: Schema = {"type": ["string", "number"]}


def recipe_json_schema(suggestions: Mapping[str, Sequence[str]] | None = None) -> Schema:
    """`suggestions` are values to offer for keys that only selection knows, as `method`."""
    schema = Recipe.model_json_schema(
        ref_template="#/definitions/{model}", schema_generator=_Generator
    )
    definitions = schema.pop("$defs") | {"Fields": _fields()}
    for owner in (schema, *definitions.values()):
        for key, offered in {"field": FIELD_NAMES, **(suggestions or {})}.items():
            if key in owner["properties"]:
                _suggest(owner["properties"][key], offered)
        for key in {"set", "where"} & set(owner["properties"]):
            own = owner["properties"][key]
            own.get("items", own)["allOf"] = [{"$ref": "#/definitions/Fields"}]
    schema["properties"]["format"]["maximum"] = FORMAT
    entry = definitions["Entry"]
    entry["properties"]["kind"]["enum"] = ["", *KINDS]
    entry["allOf"] = [_one_of_keys(FINDERS), _one_of_keys(("kind", "skip"))]
    return {
        "$schema": DRAFT,
        **schema,
        "title": "A gearcat recipe",
        "if": {"required": ["fields"]},
        "else": _only_known_fields(),
        "definitions": definitions,
    }


class _Generator(GenerateJsonSchema):
    """Adds the short forms that the model's validators take, and the help for each key."""

    def function_plain_schema(self, schema: Any) -> Schema:
        # A pattern. Python's regular expressions are not those of the format `regex`.
        return {"type": "string"}

    def function_before_schema(self, schema: Any) -> Schema:
        validator = schema["function"]["function"].__name__
        if validator == "make_step":
            return self._steps()
        inner = super().function_before_schema(schema)
        if validator == "_text":
            return dict(TEXT)
        if validator == "_listed":
            return {"anyOf": [inner["items"], inner]}
        if validator == "_field_only":
            return {"anyOf": [{"type": "string", "examples": list(FIELD_NAMES)}, inner]}
        return inner

    def nullable_schema(self, schema: Any) -> Schema:
        # TOML has no null.
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> Schema:
        default = schema.get("default")
        inner = self.generate_inner(schema["schema"])
        is_plain = isinstance(default, bool | int | float | str) and default != ""
        return inner | {"default": default} if is_plain else inner

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def model_schema(self, schema: Any) -> Schema:
        result, model = super().model_schema(schema), schema["cls"]
        for key, own in result["properties"].items():
            if text := _help(model, key):
                own["description"] = text
        return result

    def _steps(self) -> Schema:
        """Told apart by `op`, so that a mistake is reported against that one step."""
        cases = []
        for op, kind in sorted(step_types().items()):
            kind.model_rebuild()
            is_this = {"properties": {"op": {"const": op}}, "required": ["op"]}
            cases.append(
                {"if": is_this, "then": self.generate_inner(kind.__pydantic_core_schema__)}
            )
        ops = {"enum": sorted(step_types()), "description": "What the step does."}
        return {"type": "object", "properties": {"op": ops}, "required": ["op"], "allOf": cases}


def _help(model: type[BaseModel], key: str) -> str:
    """A step's keys are explained together, by its class."""
    owners = [owner for owner in model.__mro__ if key in inspect.get_annotations(owner)]
    for owner in owners:
        if text := _docstrings(owner).get(key) or _written_help().get(owner.__name__, {}).get(key):
            return " ".join(text.split())
    return " ".join((model.__doc__ or "").split()) if issubclass(model, Step) else ""


@cache
def _written_help() -> dict[str, dict[str, str]]:
    return tomllib.loads(files(__package__).joinpath("key_help.toml").read_text("utf-8"))


@cache
def _docstrings(model: type) -> dict[str, str]:
    """Pydantic can read these too, but would do so whenever a recipe is loaded."""
    (definition,) = ast.parse(inspect.getsource(model)).body
    assert isinstance(definition, ast.ClassDef)
    return {
        ast.unparse(key.target): str(below.value.value)
        for key, below in pairwise(definition.body)
        if isinstance(key, ast.AnnAssign)
        and isinstance(below, ast.Expr)
        and isinstance(below.value, ast.Constant)
    }


def _fields() -> Schema:
    """Any of them may be a template, such as `{_type}L`."""
    names = sorted({name for kind in KINDS.values() for name in kind.names})
    properties: Schema = {name: dict(TEXT) for name in FIELD_NAMES}
    properties["name"]["examples"] = names
    properties["unit"] = TEXT | {"description": "The printed unit.", "examples": list(CONVERSIONS)}
    for name, choices in {"kind": KINDS, **CHOICES}.items():
        properties[name] = {
            "anyOf": [{"enum": list(choices)}, {"type": "string", "pattern": r"\{"}]
        }
    return {"type": "object", "properties": properties, "additionalProperties": TEXT}


def _only_known_fields() -> Schema:
    """What holds for a recipe that declares no fields of its own."""
    known = {"enum": ["", *FIELD_NAMES, "kind", "unit"]}
    name = {"anyOf": [known, {"type": "string", "pattern": f"^{SCRATCH}"}]}
    label = {"if": {"type": "string"}, "then": name, "else": {"properties": {"field": name}}}
    sets = {"set": {"propertyNames": name}}
    entry = {
        **sets,
        **{key: {"items": label} for key in LABEL_LISTS},
        **{key: {"items": {"properties": sets}} for key in ("columns", "parts")},
    }
    return {"properties": {"table": {"items": {"properties": entry}}}}


def _one_of_keys(keys: Sequence[str]) -> Schema:
    return {"anyOf": [{"required": [key]} for key in keys]}


def _suggest(schema: Schema, values: Sequence[str]) -> None:
    for form in schema.get("anyOf", [schema]):
        form.get("items", form)["examples"] = list(values)
