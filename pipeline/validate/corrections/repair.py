"""Applying decisions to figures. The figures as printed stay as they are."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.model.fields import TEXT_FIELDS, in_key, parse_key
from gearcat.pipeline.model.figures import ABSENT, Figure, number_repeats
from gearcat.pipeline.transform.recipe.labels import Habits
from gearcat.pipeline.transform.recipe.values import incomplete, set_value
from gearcat.pipeline.validate.corrections.decisions import Decision

SHIFT = re.compile(r"(\w+) by ([-+]?\d{1,3})")
THREE_PLACES = re.compile(r"([-+]?[1-9]\d{0,2})([.,])(\d{3})")


@dataclass(frozen=True, slots=True)
class Matched:
    decision: Decision
    figures: list[Figure]


def repaired(figures: Sequence[Figure], matched: Sequence[Matched], habits: Habits) -> list[Figure]:
    """The figures after these decisions. Of two on the same thing, the later one holds."""
    new = {figure.id: figure.copy() for figure in figures}
    dropped = set()
    for item in matched:
        decision = item.decision
        if decision.action == "correct":
            _correct(new[_only(item).id], decision, habits)
        elif decision.action == "move":
            labels = _new_labels(item, figures, habits)
            for figure, fields in zip(item.figures, labels, strict=True):
                if fields is None:
                    dropped.add(figure.id)
                else:
                    _move(new[figure.id], fields, decision)
        elif decision.action == "drop":
            dropped.update(figure.id for figure in item.figures)
    kept = [figure for figure in new.values() if figure.id not in dropped]
    rekeyed = dropped or any(item.decision.action == "move" for item in matched)
    return number_repeats(kept) if rekeyed else kept


def _only(item: Matched) -> Figure:
    if len(item.figures) > 1:
        raise InputError(
            f"{item.decision.where}: the key picks {len(item.figures)} figures, and a value "
            "corrects one. Add the fields that tell them apart."
        )
    return item.figures[0]


def _correct(figure: Figure, decision: Decision, habits: Habits) -> None:
    figure.status = "corrected"
    text = figure.kind == "applications" or (bool(figure.text) and figure.value is None)
    loose = text or figure.kind in ("dimensions", "properties")
    habits = replace(habits, decimal=decision.decimal or habits.decimal)
    _refuse_ambiguous(decision.value, habits.decimal, decision)
    set_value(figure, decision.value, False, "any" if loose else "number", habits)
    if figure.status == "unreadable":
        raise InputError(f"{decision.where}: the value {decision.value!r} is no number.")
    _add_reason(figure, decision)


def _refuse_ambiguous(text: str, decimal: str, decision: Decision) -> None:
    if (found := THREE_PLACES.fullmatch(text)) and found[2] != decimal:
        whole, mark, rest = found.groups()
        raise InputError(
            f"{decision.where}: in {text!r}, {mark!r} could mark thousands or decimals. "
            f"Write {whole}{rest} or {whole}{decimal}{rest}."
        )


def _move(figure: Figure, labels: dict[str, str], decision: Decision) -> None:
    figure.fields = {name: text for name, text in (figure.fields | labels).items() if text}
    if problem := figure.status != ABSENT and incomplete(figure):
        raise InputError(f"{decision.where}: after this move, {figure.printed!r} {problem}.")
    if not any(in_key(name, figure.fields) for name in labels):
        figure.label_status = "corrected"
    elif figure.status == "printed":
        figure.status = "corrected"
    _add_reason(figure, decision)


def _add_reason(figure: Figure, decision: Decision) -> None:
    said = f"{decision.reason} ({decision.by})" if decision.by else decision.reason
    if said not in figure.reason:
        figure.reason = f"{figure.reason} {said}".strip()


def _new_labels(
    item: Matched, figures: Sequence[Figure], habits: Habits
) -> Sequence[dict[str, str] | None]:
    """Each figure's new labels. None is for an empty cell that is shifted off the table."""
    decision = item.decision
    if shift := SHIFT.fullmatch(decision.value):
        sheets = {figure.sheet for figure in item.figures}
        axes = {
            sheet: list(dict.fromkeys(f.fields.get(shift[1]) for f in figures if f.sheet == sheet))
            for sheet in sheets
        }
        return [_shifted(f, shift[1], int(shift[2]), axes[f.sheet], decision) for f in item.figures]
    labels = {}
    for name, text in parse_key(decision.value).items():
        if name in habits.number_fields:
            _refuse_ambiguous(text, habits.decimal, decision)
        label = habits.canonical(name, text) if text else ""
        if "=" not in decision.value or label is None:
            raise InputError(
                f"{decision.where}: cannot move figures to {decision.value!r}. "
                "Write it as `size=287` or `size by -1`."
            )
        known = name in TEXT_FIELDS or name in habits.number_fields
        if not (known or any(name in figure.fields for figure in figures)):
            raise InputError(f"{decision.where}: there is no field {name!r}. Check its spelling.")
        labels[name] = label
    return [labels] * len(item.figures)


def _shifted(
    figure: Figure, name: str, steps: int, axis: list[str | None], decision: Decision
) -> dict[str, str] | None:
    labels = [label for label in axis if label]
    if name not in figure.fields:
        raise InputError(f"{decision.where}: {figure.key} has no {name} to be moved along.")
    place = labels.index(figure.fields[name]) + steps
    if 0 <= place < len(labels):
        return {name: labels[place]}
    if figure.status == ABSENT:
        return None
    raise InputError(
        f"{decision.where}: {decision.value!r} moves {figure.key} off the table. "
        "Leave that figure out of the key, and drop or relabel it."
    )
