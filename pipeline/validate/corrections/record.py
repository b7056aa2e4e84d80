"""Turning a decision about a finding into lines of corrections.csv."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.users import login_name
from gearcat.pipeline.extract.stage import read_extracted
from gearcat.pipeline.model.figures import Figure
from gearcat.pipeline.store.folders import Edition
from gearcat.pipeline.store.locks import catalog_lock
from gearcat.pipeline.transform.recipe.apply import apply_recipe, habits_of
from gearcat.pipeline.transform.recipe.decimals import with_shown_mark
from gearcat.pipeline.transform.recipe.labels import Habits
from gearcat.pipeline.transform.recipe.parse import recipe_of
from gearcat.pipeline.validate.as_printed import AsPrinted, Remembered
from gearcat.pipeline.validate.corrections.decisions import Decision, append_decisions
from gearcat.pipeline.validate.corrections.keys import Picker, guard
from gearcat.pipeline.validate.corrections.repair import SHIFT, Matched, repaired


def record(
    root: Path,
    finding: Mapping[str, Any],
    value: str | None,
    reason: str,
    by: str | None,
    remembered: Callable[[Edition], Remembered],
) -> None:
    """`finding` is a row of the view. Nothing is written unless the decision can be applied."""
    if not reason.strip():
        raise InputError("the reason is empty. Say why, for whoever reads corrections.csv next.")
    edition = Edition(root, finding["catalog"], finding["edition"])
    said = " ".join(reason.split()), by or login_name()
    with catalog_lock(root, edition.catalog):
        if not edition.raw.is_dir():
            raise InputError(
                f"{edition} has been renamed or removed since finding {finding['id']} was made. "
                "Run `gearcat build` and look at it again."
            )
        if not finding["cell_ids"]:
            append_decisions(edition.corrections, [_about_table(finding, value, *said)])
            return
        printed, habits = _as_printed(edition, remembered(edition).kept())
        picker = Picker(printed)
        figures = _figures(picker, finding)
        action, new = _action(finding, value, len(figures))
        matched = []
        for table, key in picker.keys(figures):
            picked = picker.pick(table, key)
            where = f"finding {finding['id']}"
            decision = Decision(table, key, guard(picked), action, new, *said, where)
            matched.append(Matched(decision, picked))
        repaired(picker.figures, matched, habits)
        append_decisions(edition.corrections, [item.decision for item in matched])


def _as_printed(edition: Edition, kept: AsPrinted | None) -> tuple[list[Figure], Habits]:
    recipe = recipe_of(edition.root, edition.catalog)
    if kept:
        return kept.applied.figures, replace(habits_of(recipe), decimal=kept.decimal)
    tables = read_extracted(edition).tables
    return apply_recipe(recipe, tables).figures, habits_of(with_shown_mark(recipe, tables))


def _about_table(finding: Mapping[str, Any], value: str | None, reason: str, by: str) -> Decision:
    if value is not None or finding["rule"] == "stale_correction":
        raise InputError(
            f"finding {finding['id']} is about no figure, so this does not settle it. "
            f"{finding['message']}"
        )
    return Decision(finding["table_name"] or "", finding["key"], "", "accept", "", reason, by)


def _figures(picker: Picker, finding: Mapping[str, Any]) -> Sequence[Figure]:
    by_id = {figure.id: figure for figure in picker.figures}
    figures = [by_id[id_] for id_ in finding["cell_ids"] if id_ in by_id]
    reads = finding["field"] or not figures or guard(figures) == (finding["printed"] or "")
    if len(figures) < len(finding["cell_ids"]) or not reads:
        raise InputError(
            f"the source or recipe has changed since finding {finding['id']} was made. "
            "Run `gearcat build` and look at it again."
        )
    return figures


def _action(finding: Mapping[str, Any], value: str | None, count: int) -> tuple[str, str]:
    if value is None:
        if finding["rule"] == "unreadable":
            raise InputError(
                f"{finding['printed']!r} cannot be read, so it cannot be right. "
                "Correct it, or leave it open."
            )
        return "accept", ""
    value = value.strip()
    if not value:
        raise InputError("the value is empty. Say what the figure should be.")
    if value == "drop":
        return "drop", ""
    if "=" in value or SHIFT.fullmatch(value):
        return "move", value
    if finding["field"]:
        return "move", f"{finding['field']}={value}"
    if count > 1:
        raise InputError(
            f"finding {finding['id']} is about {count} figures. Give a move such as "
            "'size by -1' or 'size=287', or 'drop', or correct them singly in corrections.csv."
        )
    return "correct", value
