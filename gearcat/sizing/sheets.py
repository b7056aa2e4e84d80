"""The calculation sheet: one HTML file that needs nothing else, and prints on A4."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import write_atomic
from gearcat.selection.answer import Answer, Candidate
from gearcat.selection.catalog.figures import number
from gearcat.selection.duty.model import Duty
from gearcat.selection.method import duty_keys
from gearcat.sizing import verdicts


def calculation_sheet(answer: Answer, candidate: Candidate | None = None) -> str:
    """The HTML for one candidate: the best, unless another is named. Without any, the closest."""
    return _render([(answer, candidate or answer.best or answer.closest)])


def write_sheet(path: Path, answers: Iterable[Answer], every: bool = False) -> None:
    """A sheet for the best candidate of each answer, or for every one, each from a new page."""
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{path}: the calculation sheet is HTML. End its name in .html.")
    sheets: list[tuple[Answer, Candidate | None]] = []
    for answer in answers:
        shown = answer.candidates[: None if every else 1]
        sheets += [(answer, found) for found in shown] or [(answer, answer.closest)]
    write_atomic(path, _render(sheets).encode())


def _render(sheets: list[tuple[Answer, Candidate | None]]) -> str:
    from gearcat.output.html import templates

    return (
        templates()
        .get_template("calculation_sheet.html")
        .render(sheets=sheets, duty_rows=_duty_rows)
    )


def _duty_rows(duty: Duty) -> Iterator[tuple[str, str]]:
    keys = duty_keys()
    always = ("power_kw", "torque_nm", "input_rpm", "output_rpm", "ratio")
    for name in always:
        note = "" if name in duty.given else " (follows)"
        yield name, f"{number(getattr(duty, name))} {keys[name].unit}".strip() + note
    for place, phase in enumerate(duty.phases, start=1):
        load = f"{number(phase.torque_nm)} Nm at {number(phase.output_rpm)} rpm"
        yield f"phase {place}", f"{load} for {number(phase.time_pct)} %"
    for name, value in duty.given.items():
        if name not in (*always, "name"):
            yield name, f"{verdicts.setting_text(value)} {keys[name].unit}".strip()
