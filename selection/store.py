"""Reading figures from the database: as few as a duty needs, in as few queries as will do.

A query costs about as much as five hundred rows, so each one serves all the catalogs of a duty.
"""

import math
from collections.abc import Collection, Iterable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from selection.figures import Figure

BY_RATIO = frozenset({"ratings", "life_ratings", "ratios"})
EVERYTHING = (-math.inf, math.inf)


class Database(Protocol):
    """As much of a DuckDB connection as selection needs."""

    def execute(self, query: str, parameters: Any = None, /) -> Any: ...


class Listed(NamedTuple):
    """A size, with the nominal ratios and the input speeds at which it has figures."""

    series: str
    size: str
    variant: str | None
    ratios: list[float]
    slowest_rpm: float | None
    fastest_rpm: float | None


class Shelf:
    """What has been read of one edition."""

    def __init__(self, name: str, dimension_names: Collection[str]) -> None:
        self.name = name
        self.dimension_names = dimension_names
        self.outline: dict[str, list[Listed]] | None = None
        self.window: tuple[float, float] | None = None
        """The ratios whose figures are here, with all that has no ratio and is no dimension."""
        self.kinds: dict[str, list[Figure]] = {}
        self.ratios: dict[tuple[str, float | None], list[Figure]] = {}
        self.dimensions: dict[str | None, list[Figure]] = {}


@cache
def sql(name: str) -> str:
    return (Path(__file__).parent / "sql" / f"{name}.sql").read_text(encoding="utf-8")


class Store:
    def __init__(self, db: Database) -> None:
        self.db = db
        self._peers: list[Shelf] = []
        self._window = EVERYTHING

    def expect(self, shelves: list[Shelf], window: tuple[float, float]) -> None:
        """Say which editions and ratios the next duty is about. It only makes reading quicker."""
        self._peers, self._window = shelves, window

    def outline(self, shelf: Shelf) -> dict[str, list[Listed]]:
        if shelf.outline is None:
            unread = {s.name: s for s in (shelf, *self._peers) if s.outline is None}
            rows = self.db.execute(sql("outline"), {"editions": list(unread)}).fetchall()
            outlines: dict[str, dict[str, list[Listed]]] = {name: {} for name in unread}
            for name, kind, *listed in rows:
                outlines[name].setdefault(kind, []).append(Listed(*listed))
            for name, outline in outlines.items():
                unread[name].outline = outline
        return shelf.outline or {}

    def kind(self, shelf: Shelf, kind: str) -> list[Figure]:
        self._read_near(shelf)
        if kind not in BY_RATIO:
            return shelf.kinds.get(kind, [])
        self._read_far(shelf)
        ratios = sorted((ratio for own, ratio in shelf.ratios if own == kind), key=lambda r: r or 0)
        return [figure for ratio in ratios for figure in shelf.ratios[kind, ratio]]

    def at_ratio(self, shelf: Shelf, kind: str, ratio: float | None) -> list[Figure]:
        low, high = self._read_near(shelf)
        if ratio is not None and not low <= ratio <= high:
            self._read_far(shelf)
        return shelf.ratios.get((kind, ratio), [])

    def dimensions(self, shelf: Shelf, name: str | None) -> list[Figure]:
        """The dimensions of one name, or all."""
        if name not in shelf.dimensions:
            usual = name in shelf.dimension_names
            peers = [s for s in self._peers if usual and s.window and not s.dimensions]
            shelves = {s.name: s for s in (shelf, *peers)}
            names = {n for s in shelves.values() for n in s.dimension_names} if usual else {name}
            found: dict[tuple[str, str | None], list[Figure]] = {}
            for row in self._rows("dimensions", shelves, names=list(names) if name else None):
                figure = Figure._make(row[1:])
                found.setdefault((row[0], name and figure.name), []).append(figure)
            for own in shelves.values():
                own.dimensions |= {n: found.get((own.name, n), []) for n in names}
        return shelf.dimensions[name]

    def _read_near(self, shelf: Shelf) -> tuple[float, float]:
        if shelf.window is None:
            peers = [s for s in self._peers if s.window is None and self._has_candidates(s)]
            self._read("near", [shelf, *peers], self._window, self._window)
        return shelf.window or EVERYTHING

    def _read_far(self, shelf: Shelf) -> None:
        if shelf.window and shelf.window != EVERYTHING:
            self._read("far", [shelf], shelf.window, EVERYTHING)

    def _has_candidates(self, shelf: Shelf) -> bool:
        low, high = self._window
        sizes = (listed for kind in self.outline(shelf).values() for listed in kind)
        return any(not s.ratios or any(low <= r <= high for r in s.ratios) for s in sizes)

    def _read(
        self, which: str, some: list[Shelf], window: tuple[float, float], then: tuple[float, float]
    ) -> None:
        shelves = {shelf.name: shelf for shelf in some}
        for row in self._rows(which, shelves, low=window[0], high=window[1]):
            shelf, figure = shelves[row[0]], tuple.__new__(Figure, row[1:])
            if figure.kind in BY_RATIO:
                shelf.ratios.setdefault((figure.kind, figure.ratio), []).append(figure)
            else:
                shelf.kinds.setdefault(figure.kind, []).append(figure)
        for shelf in some:
            shelf.window = then

    def _rows(self, which: str, editions: Iterable[str], **parameters: Any) -> Any:
        query = sql("figures").format(which=sql(which))
        return self.db.execute(query, {"editions": list(editions), **parameters}).fetchall()
