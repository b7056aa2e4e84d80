"""The views of figures with the rules as their checks, and an edition's figures run through them.

A rule weighs a figure against the whole edition, and takes up what the rules before it have left.
So all rules run once, before the first check, and each check then fails on its rule's figures.
"""

from collections.abc import Iterator
from contextvars import ContextVar
from typing import Any

import numpy as np
import pandas as pd
import pandera.pandas as pa
from pandera.config import ValidationDepth, config_context
from pandera.errors import SchemaError, SchemaErrors

from gearcat.pipeline.model import figure_views as views
from gearcat.pipeline.model.columns import FigureView
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.model.fields import NUMBER_FIELDS
from gearcat.pipeline.model.figures import ABSENT
from gearcat.pipeline.model.frame import Frame, to_frame
from gearcat.pipeline.validate import rules
from gearcat.pipeline.validate.view_frames import figures_of, view_frame

Blamed = dict[tuple[str, str], list[int]]
"""For each rule and column, the positions of the rows that break it."""
_blamed: ContextVar[Blamed] = ContextVar("blamed")
_in_stage: ContextVar[bool] = ContextVar("in_stage", default=False)


class Checked(FigureView):
    """A view whose figure columns have a check for each rule of its kind."""

    @classmethod
    def build_schema_(cls, **settings: Any) -> pa.DataFrameSchema:
        schema = super().build_schema_(**settings)
        for column in cls.figure_columns():
            checks = (_check(rule, column) for rule in rules.RULES if rule.is_for(schema.name))
            schema.columns[column].checks = [*schema.columns[column].checks, *checks]
        return schema

    @pa.dataframe_parser
    @classmethod
    def run_rules(cls, frame: pd.DataFrame) -> pd.DataFrame:
        """A parser sees the whole frame before any check does. This one changes nothing."""
        if not _in_stage.get():
            blamed: Blamed = {}
            for row, column, doubt in cls._doubts(frame):
                blamed.setdefault((doubt.rule, column), []).append(row)
            _blamed.set(blamed)
        return frame

    @pa.dataframe_check(name="unique_key", ignore_na=False)
    @classmethod
    def has_unique_key(cls, frame: pd.DataFrame) -> "pd.Series[bool] | bool":
        """No row has the key of an earlier one, unless it is another cell of the catalog."""
        if _in_stage.get():
            return True  # There `duplicate_key` says where the first stands, too.
        names = ("catalog", "edition", "table_name", "key", "cell_id", *cls.key_columns())
        key = [name for name in names if name in frame]
        return not key or ~frame.duplicated(key)

    @classmethod
    def findings(cls, frame: pd.DataFrame) -> pd.DataFrame:
        """Why the rules doubt each row that they do, under the frame's own index."""
        found = list(cls._doubts(frame))
        rows = [(column, d.rule, d.suggested, d.overstates, d.message) for _, column, d in found]
        index = frame.index[[row for row, _, _ in found]]
        return pd.DataFrame(rows, index, ["column", "rule", "suggested", "overstates", "message"])

    @classmethod
    def _doubts(cls, frame: pd.DataFrame) -> Iterator[tuple[int, str, Doubt]]:
        for figures in figures_of(cls, frame):
            known = {figure.id for figure in figures if figure.status == "suspect"}
            for doubt in rules.run(to_frame(figures, NUMBER_FIELDS, "."), ".", on_page=False):
                for row, column in (id_.split() for id_ in doubt.figures if id_ not in known):
                    yield int(row), column, doubt


def _check(rule: rules.Rule, column: str) -> pa.Check:
    def passes(cells: "pd.Series[Any]") -> "pd.Series[bool] | bool":
        if not (rows := _blamed.get().get((rule.name, column))):
            return True
        sound = np.ones(len(cells), dtype=bool)
        sound[rows] = False
        return pd.Series(sound, index=cells.index, dtype=bool)

    return pa.Check(passes, name=rule.name, description=rule.find.__doc__, ignore_na=False)


class Ratings(Checked, views.Ratings):
    """Rated power and torque, held to physics and to their trends with size and speed."""

    Config = views.Ratings.Config


class Gearmotors(Checked, views.Gearmotors):
    """A gearmotor list, in which torque follows the motor's power and the output speed."""

    Config = views.Gearmotors.Config


class LifeRatings(Checked, views.LifeRatings):
    """Rated torques, which rise with the size and fall with life and load spectrum."""

    Config = views.LifeRatings.Config


class ThermalRatings(Checked, views.ThermalRatings):
    """Thermal powers, which rise with size and cooling."""

    Config = views.ThermalRatings.Config


class Ratios(Checked, views.Ratios):
    """Actual ratios, which lie near the nominal ones."""

    Config = views.Ratios.Config


class Factors(Checked, views.Factors):
    """Factors, which get harder with hours, shock, starts and heat."""

    Config = views.Factors.Config


class Applications(Checked, views.Applications):
    """Driven machines with their load classes."""

    Config = views.Applications.Config


class Dimensions(Checked, views.Dimensions):
    """Dimensions, which seldom shrink as the size grows."""

    Config = views.Dimensions.Config


class Properties(Checked, views.Properties):
    """Limits, weights and other figures beside the ratings."""

    Config = views.Properties.Config


SCHEMAS = {str(schema.to_schema().name): schema for schema in Checked.__subclasses__()}


def check(frame: Frame, doubts: list[Doubt]) -> list[Doubt]:
    """The failures of an edition's figures: the rules' `doubts`, and what is out of its range."""
    # Left to itself, pandas would spend most of the time converting the texts.
    index = pd.Index(frame["id"], dtype=object, name="id")
    figures = pd.DataFrame({n: pd.Series(c, index, c.dtype) for n, c in frame.items() if n != "id"})
    failed: dict[tuple[str, str], SchemaError] = {}
    for kind, members in figures.groupby("kind", sort=False):
        failed |= _failures(SCHEMAS[str(kind)], members, doubts)
    if lost := {doubt.rule for doubt in doubts} - {check for check, _ in failed}:
        raise RuntimeError(f"pandera did not run the checks {', '.join(sorted(lost))}.")
    return [*doubts, *_out_of_range(figures, failed, doubts)]


def _failures(
    schema: type[Checked], figures: pd.DataFrame, doubts: list[Doubt]
) -> dict[tuple[str, str], SchemaError]:
    """Each failed check with its figure. PANDERA_VALIDATION_ENABLED and its like have no say."""
    columns = {name: column for column, name in schema.figure_columns().items()}
    place = {id_: row for row, id_ in enumerate(figures.index)}
    names, first = figures["label.name"].to_numpy(), next(iter(columns.values()))
    blamed: Blamed = {}
    for doubt in doubts:
        for row in (place[id_] for id_ in doubt.figures if id_ in place):
            blamed.setdefault((doubt.rule, columns.get(names[row], first)), []).append(row)
    _blamed.set(blamed)
    token = _in_stage.set(True)
    try:
        with config_context(
            validation_enabled=True, validation_depth=ValidationDepth.SCHEMA_AND_DATA
        ):
            schema.validate(view_frame(schema, figures), lazy=True, inplace=True)
    except SchemaErrors as errors:
        for error in errors.schema_errors:
            if error.reason_code.name != "DATAFRAME_CHECK":
                raise RuntimeError(f"the schema {schema.__name__} broke: {error}") from error
        return {
            (error.check.name, id_): error
            for error in errors.schema_errors
            for id_ in error.failure_cases["index"]
        }
    finally:
        _in_stage.reset(token)
    return {}


def _out_of_range(
    figures: pd.DataFrame, failed: dict[tuple[str, str], SchemaError], doubts: list[Doubt]
) -> Iterator[Doubt]:
    """What is outside its column's range, and no rule has spoken of: a ratio of 0, say."""
    spoken = {id_ for doubt in doubts for id_ in doubt.figures}
    cases: dict[tuple[str, str, str], list[str]] = {}
    for (_, id_), error in failed.items():
        if id_ in spoken:
            continue
        figure, column = figures.loc[id_], error.schema.name
        if figure["status"] not in (ABSENT, "suspect") and not figure["copy_of"]:
            field = SCHEMAS[str(figure["kind"])].label_columns().get(column, "")
            reads = figure[f"label.{field}" if field else "printed"]
            limit = error.check.statistics.get("limit", "its choices")
            due = f"{error.check.name.removeprefix('number_').replace('_', ' ')} {limit}"
            message = f"{column} reads {reads}, and must be {due}."
            cases.setdefault((str(figure["table"]), field, message), []).append(id_)
    for (_, field, message), ids in cases.items():
        yield Doubt("out_of_range", message, tuple(ids), field=field, overstates=True)
