"""Selection from a workspace's database."""

import os
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import duckdb

from gearcat.database import Stamp, connect, database_stamp
from gearcat.pipeline.base.gc_pause import collector_paused
from gearcat.selection.answer import Answer
from gearcat.selection.catalog.shortlist import Shortlist
from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import DutyError
from gearcat.selection.selector import Selector
from gearcat.sizing.duty_files import located, read_duty

if TYPE_CHECKING:
    import pandas as pd

Result = TypeVar("Result")
DutyLike = Duty | Mapping[str, object] | str | os.PathLike[str]
DATABASES_KEPT = 4


class Session:
    """What has been read of one build of a database. The file is open only during a call."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._lock = threading.Lock()
        self._db: duckdb.DuckDBPyConnection | None = None
        self._selector: Selector | None = None
        self.shortlists = _Shortlists(self, root)
        self.calls = 0

    def execute(self, query: str, parameters: Any = None, /) -> Any:
        self._db = self._db or _connect(self._root)
        return self._db.execute(query, parameters)

    def run(self, task: Callable[[Selector], Result]) -> Result:
        with self._lock, collector_paused():
            self.calls += 1
            try:
                self._selector = self._selector or Selector(self, self.shortlists)
                return task(self._selector)
            finally:
                if self._db:
                    self._db.close()
                self._db = None


class _Shortlists:
    """Every duty needs a shortlist. From the second call on, it comes from a copy in memory."""

    def __init__(self, session: Session, root: Path) -> None:
        self._session, self._root = session, root
        self._copy: duckdb.DuckDBPyConnection | None = None

    def execute(self, query: str, parameters: Any = None, /) -> Any:
        if self._session.calls == 1:
            return self._session.execute(query, parameters)
        if self._copy is None:
            from gearcat.pipeline.load.shortlist import copy_shortlist

            db = _connect(self._root)
            copy_shortlist(db)
            self._copy = db.execute("use memory; detach catalog")
        return self._copy.execute(query, parameters)

    def close(self) -> None:
        if self._copy:
            self._copy.close()
        self._copy = None


class Shortlisted:
    """The duties of a list by row, shortlisted in one query and answered a few at a time."""

    def __init__(self, root: Path, duties: Mapping[int, Duty]) -> None:
        self._root, self._duties = root, duties
        self._selector: Selector | None = None
        self._shortlists: dict[int, Shortlist] = {}
        self.answers([])

    def answers(self, rows: Sequence[int]) -> dict[int, Answer]:
        def answer(selector: Selector) -> dict[int, Answer]:
            if selector is not self._selector:  # At first, and after a build.
                found = selector.shortlists(list(self._duties.values()))
                self._shortlists = dict(zip(self._duties, found, strict=True))
                self._selector = selector
            return {n: selector.select_from(self._duties[n], self._shortlists[n]) for n in rows}

        return with_selector(self._root, answer)


def close_database(root: Path) -> None:
    """Before a fork, which DuckDB's threads would not survive. What was read of it is kept."""
    _session(root.absolute(), database_stamp(root)).shortlists.close()


def _connect(root: Path) -> duckdb.DuckDBPyConnection:
    db = connect(root)
    try:
        db.execute("select 1 from stored.rated_speeds limit 0")
    except duckdb.CatalogException:
        from gearcat.sizing.older_databases import lend_what_is_missing

        lend_what_is_missing(root, db)
    return db


def with_selector(root: Path, task: Callable[[Selector], Result]) -> Result:
    """Run a task on the database as it is now, and again if a build replaced it meanwhile."""
    while True:
        stamp = database_stamp(root)
        result = _session(root.absolute(), stamp).run(task)
        if database_stamp(root) == stamp:
            return result


def select(root: Path, duty: DutyLike | None = None, /, **keys: object) -> Answer:
    """Answer one duty: its keys, a Duty, or a TOML file. Keywords go over the duty's own keys."""
    checked = as_duty(root, duty, keys)
    return with_selector(root, lambda selector: selector.select(checked))


def select_each(
    root: Path, duties: "Iterable[DutyLike] | pd.DataFrame", /, **keys: object
) -> list[Answer]:
    """An answer for each duty, in order. A bad one has its `error`, and stops no other."""
    if isinstance(duties, Mapping | str | os.PathLike):
        raise DutyError("give a list of duties. `select` takes one, and `select_list` a file.")
    checked = [_duty_or_refusal(root, duty, keys) for duty in _records(duties)]
    sound = [duty for duty in checked if isinstance(duty, Duty)]
    answers = iter(with_selector(root, lambda selector: list(selector.select_each(sound))))
    return [duty if isinstance(duty, Answer) else next(answers) for duty in checked]


def _duty_or_refusal(root: Path, duty: DutyLike, keys: Mapping[str, object]) -> Duty | Answer:
    try:
        return as_duty(root, duty, keys)
    except DutyError as error:
        name = duty.get("name") if isinstance(duty, Mapping) else None
        return Answer(Duty.unread(str(name or "")), error=str(error))


def as_duty(root: Path, duty: DutyLike | None, keys: Mapping[str, object]) -> Duty:
    if isinstance(duty, Duty):
        return duty.replace(**keys) if keys else duty
    if isinstance(duty, str | os.PathLike):
        return read_duty(located(root, duty), keys)
    if duty is not None and not isinstance(duty, Mapping):
        raise DutyError(
            f"a {type(duty).__name__} is no duty. Give a dict of duty keys or a TOML file. "
            "`select_each` takes a list of them."
        )
    return Duty.of(duty or {}, over=keys)


def _records(duties: Any) -> Iterable[DutyLike]:
    """A pandas frame has a duty in each row, and an empty cell gives no key."""
    if not hasattr(duties, "iterrows"):
        return list(duties)
    return [row.dropna().to_dict() for _, row in duties.iterrows()]


@lru_cache(maxsize=DATABASES_KEPT)
def _session(root: Path, stamp: Stamp) -> Session:
    return Session(root)
