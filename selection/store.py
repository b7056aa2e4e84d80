"""Reading figures from the database: as few as a duty needs, in as few queries as will do.

A query costs about as much as five hundred rows, so each one serves all the catalogs of a duty.
"""

import math
from collections.abc import Collection, Iterator, Mapping
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from selection.figures import Figure

BY_RATIO = frozenset({"ratings", "life_ratings", "ratios"})
PROPERTIES_BY_RATIO = ("model", "motors_hp", "starting_efficiency", "reverse_starting_efficiency")
USUAL_PROPERTIES = ("nominal_torque", "bearing_reference_speed", "shaft_torque")
"""What every duty asks for comes with the ratings. The rest, such as prices, waits until asked."""


class Window(NamedTuple):
    """The nominal ratios that may suit a duty, and the output speeds of gearmotors that may."""

    low: float
    high: float
    slowest_rpm: float
    fastest_rpm: float


EVERYTHING = Window(-math.inf, math.inf, -math.inf, math.inf)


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
    highest: float | None
    """The highest of its figures."""


class Shelf:
    """What has been read of one edition."""

    def __init__(self, catalog: str, edition: str, dimension_names: Collection[str]) -> None:
        self.catalog, self.edition = catalog, edition
        self.dimension_names = dimension_names
        self.outline: dict[str, list[Listed]] | None = None
        self.window: Window | None = None
        """The units whose figures are here, with the factors and the like."""
        self.kinds: dict[str, list[Figure]] = {}
        self.ratios: dict[tuple[str, float | None], list[Figure]] = {}
        self.speeds: dict[float, list[Figure]] = {}
        """The ratings that have only an output speed to go by, as a gearmotor's may."""
        self.properties: list[Figure] | None = None
        self.dimensions: dict[tuple[str | None, str | None], list[Figure]] = {}

    def put(self, figure: Figure) -> None:
        kind, ratio, rpm = figure.kind, figure.ratio, figure.output_rpm
        if kind == "ratings" and ratio is None and figure.input_rpm is None and rpm is not None:
            self.speeds.setdefault(rpm, []).append(figure)
        elif kind in BY_RATIO or (kind == "properties" and figure.name in PROPERTIES_BY_RATIO):
            self.ratios.setdefault((kind, ratio), []).append(figure)
        else:
            self.kinds.setdefault(kind, []).append(figure)


@cache
def sql(name: str) -> str:
    return (Path(__file__).parent / "sql" / f"{name}.sql").read_text(encoding="utf-8")


class Store:
    def __init__(self, db: Database) -> None:
        self.db = db
        self._peers: list[Shelf] = []
        self._window = EVERYTHING

    def expect(self, shelves: list[Shelf], window: Window) -> None:
        """Say which editions and units the next duty is about. It only makes reading quicker."""
        self._peers, self._window = shelves, window

    def outline(self, shelf: Shelf) -> dict[str, list[Listed]]:
        if shelf.outline is None:
            unread = [s for s in (shelf, *self._peers) if s.outline is None]
            outlines: dict[Shelf, dict[str, list[Listed]]] = {own: {} for own in unread}
            for own, (_, kind, *listed) in self._rows(sql("outline"), unread, {}):
                outlines[own].setdefault(kind, []).append(Listed(*listed))
            for own, outline in outlines.items():
                own.outline = outline
        return shelf.outline or {}

    def kind(self, shelf: Shelf, kind: str) -> list[Figure]:
        self._read_near(shelf)
        if kind not in BY_RATIO:
            return shelf.kinds.get(kind, [])
        self._read_far(shelf)
        ratios = [None, *sorted(r for own, r in shelf.ratios if own == kind and r is not None)]
        return [figure for ratio in ratios for figure in self.at_ratio(shelf, kind, ratio)]

    def at_ratio(self, shelf: Shelf, kind: str, ratio: float | None) -> list[Figure]:
        window = self._read_near(shelf)
        if kind == "ratings" and ratio is None:
            speeds = self.output_speeds(shelf, -math.inf, math.inf)
            return [figure for rpm in (None, *speeds) for figure in self.without_ratio(shelf, rpm)]
        if ratio is not None and not window.low <= ratio <= window.high:
            self._read_far(shelf)
        return shelf.ratios.get((kind, ratio), [])

    def output_speeds(self, shelf: Shelf, slowest_rpm: float, fastest_rpm: float) -> list[float]:
        window = self._read_near(shelf)
        if slowest_rpm < window.slowest_rpm or fastest_rpm > window.fastest_rpm:
            self._read_far(shelf)
        return sorted(rpm for rpm in shelf.speeds if slowest_rpm <= rpm <= fastest_rpm)

    def without_ratio(self, shelf: Shelf, rpm: float | None) -> list[Figure]:
        window = self._read_near(shelf)
        if rpm is None:
            return shelf.ratios.get(("ratings", None), [])
        if not window.slowest_rpm <= rpm <= window.fastest_rpm:
            self._read_far(shelf)
        return shelf.speeds.get(rpm, [])

    def properties(self, shelf: Shelf, name: str | None) -> list[Figure]:
        """At least the properties of this name. None stands for any."""
        if name in USUAL_PROPERTIES:
            return self.kind(shelf, "properties")
        if shelf.properties is None:
            shelf.properties = [figure for _, figure in self._figures("properties", [shelf], {})]
        return shelf.properties

    def dimensions(self, shelf: Shelf, name: str | None, size: str | None) -> list[Figure]:
        """At least the dimensions of this name and size. None stands for any."""
        for key in ((name, size), (name, None), (None, None)):
            if key in shelf.dimensions:
                return shelf.dimensions[key]
        names = shelf.dimension_names if name in shelf.dimension_names else [name] if name else None
        self._read_dimensions([shelf], names, None)
        return shelf.dimensions[name, None]

    def expect_sizes(self, sizes: Mapping[Shelf, Collection[str]]) -> None:
        """Read the usual dimensions of a first duty's candidates, which saves reading all."""
        if shelves := [shelf for shelf in sizes if not shelf.dimensions]:
            names = {name for shelf in shelves for name in shelf.dimension_names}
            self._read_dimensions(shelves, names, {size for s in shelves for size in sizes[s]})

    def _read_dimensions(
        self, shelves: list[Shelf], names: Collection[str] | None, sizes: Collection[str] | None
    ) -> None:
        found: dict[tuple[Shelf, str | None, str | None], list[Figure]] = {}
        filters = {"names": list(names or ()) or None, "sizes": list(sizes or ()) or None}
        for shelf, figure in self._figures("dimensions", shelves, filters):
            key = shelf, figure.name if names else None, figure.size if sizes else None
            found.setdefault(key, []).append(figure)
        every: list[str | None] = [None]
        for shelf, name, size in product(shelves, names or every, sizes or every):
            shelf.dimensions[name, size] = found.get((shelf, name, size), [])

    def _read_near(self, shelf: Shelf) -> Window:
        if shelf.window is None:
            peers = [s for s in self._peers if s.window is None and self._has_candidates(s)]
            self._read("near", [shelf, *peers], self._window, self._window)
        return shelf.window or EVERYTHING

    def _read_far(self, shelf: Shelf) -> None:
        if shelf.window and shelf.window != EVERYTHING:
            self._read("far", [shelf], shelf.window, EVERYTHING)

    def _has_candidates(self, shelf: Shelf) -> bool:
        low, high = self._window.low, self._window.high
        sizes = (listed for kind in self.outline(shelf).values() for listed in kind)
        return any(not s.ratios or any(low <= r <= high for r in s.ratios) for s in sizes)

    def _read(self, which: str, some: list[Shelf], window: Window, then: Window) -> None:
        usual = {"usual": USUAL_PROPERTIES} if which == "near" else {}
        parameters = {**window._asdict(), "by_ratio": PROPERTIES_BY_RATIO, **usual}
        for shelf, figure in self._figures(which, some, parameters):
            shelf.put(figure)
        for shelf in some:
            shelf.window = then

    def _figures(
        self, which: str, shelves: list[Shelf], parameters: dict[str, Any]
    ) -> Iterator[tuple[Shelf, Figure]]:
        query = sql("figures").format(which=sql(which).format(within=sql("within")))
        for shelf, row in self._rows(query, shelves, parameters):
            yield shelf, tuple.__new__(Figure, row[1:])

    def _rows(
        self, query: str, shelves: list[Shelf], parameters: dict[str, Any]
    ) -> Iterator[tuple[Shelf, Any]]:
        """Each row with its shelf, whose number is the row's first column."""
        unique = list(dict.fromkeys(shelves))
        named = {"catalogs": [s.catalog for s in unique], "editions": [s.edition for s in unique]}
        for row in self.db.execute(query, named | parameters).fetchall():
            yield unique[row[0] - 1], row
