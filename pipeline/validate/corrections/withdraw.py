"""Taking a decision back: its lines leave corrections.csv, and all else stays as it is saved."""

import csv
import re
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from gearcat.pipeline.base.csv_files import read_csv
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import write_atomic
from gearcat.pipeline.extract.stage import read_extracted
from gearcat.pipeline.store.folders import Edition
from gearcat.pipeline.store.locks import catalog_lock
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import recipe_of
from gearcat.pipeline.validate.corrections.decisions import COLUMNS, Decision, read_decisions
from gearcat.pipeline.validate.corrections.keys import Picker

LINE = re.compile(r"[^\r\n]*(?:\r\r\n|\r\n|\r|\n)|[^\r\n]+")


def withdraw(root: Path, finding: Mapping[str, Any]) -> None:
    """`finding` is a row of the view. If it is still open there, the latest decision goes."""
    edition = Edition(root, finding["catalog"], finding["edition"])
    with catalog_lock(root, edition.catalog):
        about = _decisions_about(edition, finding)
        said = _said(about[-1]) if about and finding["state"] == "open" else finding["decision"]
        lines = {int(d.where.rpartition(" ")[2]) for d in about if _said(d) == said}
        if not lines:
            raise InputError(
                f"raw/{edition}/corrections.csv has no decision on this finding. If it was "
                "carried over from an earlier edition, undo it there."
            )
        _remove_rows(edition.corrections, lines)


def _decisions_about(edition: Edition, finding: Mapping[str, Any]) -> list[Decision]:
    decisions = [d for d in read_decisions(edition.corrections) if d.action != "doubt"]
    if not (ids := set(finding["cell_ids"])):
        subject = finding["table_name"] or "", finding["key"]
        return [d for d in decisions if (d.table, d.key) == subject]
    recipe = recipe_of(edition.root, edition.catalog)
    picker = Picker(apply_recipe(recipe, read_extracted(edition).tables).figures)
    return [d for d in decisions if ids & {figure.id for figure in picker.pick(d.table, d.key)}]


def _said(decision: Decision) -> str:
    """As a finding quotes it."""
    by = f" ({decision.by})" if decision.by else ""
    return f"{decision.action} {decision.value}".strip() + f": {decision.reason}{by}"


def _remove_rows(path: Path, first_lines: Collection[int]) -> None:
    file = read_csv(path, COLUMNS, str(path))
    assert file
    lines = LINE.findall(file.text)
    for first in sorted(first_lines, reverse=True):
        # A quoted reason may run over several lines.
        row = csv.reader(lines[first - 1 :], delimiter=file.delimiter, skipinitialspace=True)
        next(row)
        del lines[first - 1 : first - 1 + row.line_num]
    write_atomic(path, "".join(lines).encode(file.encoding))
