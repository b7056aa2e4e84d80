"""The duties and drive lists that a workspace keeps in duties/."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from gearcat.pipeline.base.errors import InputError
from gearcat.selection.answer import Answer
from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import DutyError
from gearcat.selection.selector import Selector
from gearcat.sizing.drive_lists import read_list
from gearcat.sizing.duty_files import is_list, read_duty
from gearcat.sizing.lists.saved_columns import saved_columns
from gearcat.sizing.select import with_selector


class SavedDuty(NamedTuple):
    name: str
    duty: Duty | None
    """None where it cannot be read."""
    answer: Answer | None = None
    error: str | None = None
    """Why there is no duty, or no answer."""

    def to_dict(self) -> dict[str, Any]:
        keys = self.duty.keys() if self.duty else {}
        unanswered = {"duty": keys, "candidates": [], "rejected": []}
        record = self.answer.to_dict() if self.answer else unanswered
        return {"name": self.name, **record, "error": self.error}


def read_saved(root: Path) -> Iterator[SavedDuty]:
    for path in sorted((root / "duties").glob("[!.~]*")):
        if path.suffix.lower() not in (".toml", ".csv", ".xlsx"):
            continue
        try:
            if is_list(path):
                yield from _listed(root, path)
            else:
                yield SavedDuty(path.stem, read_duty(path))
        except (DutyError, InputError) as error:
            yield SavedDuty(path.stem, None, error=str(error))


def answer_saved(root: Path) -> list[SavedDuty]:
    """One that cannot be read or answered stops no other."""
    saved = list(read_saved(root))
    return with_selector(root, lambda selector: [_answered(selector, one) for one in saved])


def _listed(root: Path, path: Path) -> Iterator[SavedDuty]:
    source = read_list(path, saved_columns(root))
    for number in source.numbers():
        name = f"{path.name}, row {number}"
        try:
            duty = source.duty(source.cells(number), {})
        except DutyError as error:
            yield SavedDuty(name, None, error=f"{path}, row {number}: {error}")
        else:
            yield SavedDuty(f"{name} {duty.name}".strip(), duty)


def _answered(selector: Selector, saved: SavedDuty) -> SavedDuty:
    try:
        return saved._replace(answer=selector.select(saved.duty)) if saved.duty else saved
    except DutyError as error:
        return saved._replace(error=str(error))
