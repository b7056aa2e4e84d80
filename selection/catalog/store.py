"""Reading figures from the database: as few as a duty needs, in as few queries as will do.

A query costs about as much as five hundred rows, so each one serves all the catalogs of a duty.
"""

import math
from collections.abc import Collection, Iterator, Mapping
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from gearcat.selection.catalog.figures import Figure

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


class EditionRows:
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
    return (Path(__file__).parents[1] / "sql" / f"{name}.sql").read_text(encoding="utf-8")


class Store:
    def __init__(self, db: Database) -> None:
        self.db = db
        self._peers: list[EditionRows] = []
        self._window = EVERYTHING

    def expect(self, editions_read: list[EditionRows], window: Window) -> None:
        """Say which editions and units the next duty is about. It only makes reading quicker."""
        self._peers, self._window = editions_read, window

    def outline(self, held: EditionRows) -> dict[str, list[Listed]]:
        if held.outline is None:
            unread = [s for s in (held, *self._peers) if s.outline is None]
            outlines: dict[EditionRows, dict[str, list[Listed]]] = {own: {} for own in unread}
            for own, (_, kind, *listed) in self._rows(sql("outline"), unread, {}):
                outlines[own].setdefault(kind, []).append(Listed(*listed))
            for own, outline in outlines.items():
                own.outline = outline
        return held.outline or {}

    def kind(self, held: EditionRows, kind: str) -> list[Figure]:
        self._read_near(held)
        if kind not in BY_RATIO:
            return held.kinds.get(kind, [])
        self._read_far(held)
        ratios = [None, *sorted(r for own, r in held.ratios if own == kind and r is not None)]
        return [figure for ratio in ratios for figure in self.at_ratio(held, kind, ratio)]

    def at_ratio(self, held: EditionRows, kind: str, ratio: float | None) -> list[Figure]:
        window = self._read_near(held)
        if kind == "ratings" and ratio is None:
            speeds = self.output_speeds(held, -math.inf, math.inf)
            return [figure for rpm in (None, *speeds) for figure in self.without_ratio(held, rpm)]
        if ratio is not None and not window.low <= ratio <= window.high:
            self._read_far(held)
        return held.ratios.get((kind, ratio), [])

    def output_speeds(
        self, held: EditionRows, slowest_rpm: float, fastest_rpm: float
    ) -> list[float]:
        window = self._read_near(held)
        if slowest_rpm < window.slowest_rpm or fastest_rpm > window.fastest_rpm:
            self._read_far(held)
        return sorted(rpm for rpm in held.speeds if slowest_rpm <= rpm <= fastest_rpm)

    def without_ratio(self, held: EditionRows, rpm: float | None) -> list[Figure]:
        window = self._read_near(held)
        if rpm is None:
            return held.ratios.get(("ratings", None), [])
        if not window.slowest_rpm <= rpm <= window.fastest_rpm:
            self._read_far(held)
        return held.speeds.get(rpm, [])

    def properties(self, held: EditionRows, name: str | None) -> list[Figure]:
        """At least the properties of this name. None stands for any."""
        if name in USUAL_PROPERTIES:
            return self.kind(held, "properties")
        if held.properties is None:
            held.properties = [figure for _, figure in self._figures("properties", [held], {})]
        return held.properties

    def dimensions(self, held: EditionRows, name: str | None, size: str | None) -> list[Figure]:
        """At least the dimensions of this name and size. None stands for any."""
        for key in ((name, size), (name, None), (None, None)):
            if key in held.dimensions:
                return held.dimensions[key]
        names = held.dimension_names if name in held.dimension_names else [name] if name else None
        self._read_dimensions([held], names, None)
        return held.dimensions[name, None]

    def expect_sizes(self, sizes: Mapping[EditionRows, Collection[str]]) -> None:
        """Read the usual dimensions of a first duty's candidates, which saves reading all."""
        if editions_read := [held for held in sizes if not held.dimensions]:
            names = {name for held in editions_read for name in held.dimension_names}
            self._read_dimensions(
                editions_read, names, {size for s in editions_read for size in sizes[s]}
            )

    def _read_dimensions(
        self,
        editions_read: list[EditionRows],
        names: Collection[str] | None,
        sizes: Collection[str] | None,
    ) -> None:
        found: dict[tuple[EditionRows, str | None, str | None], list[Figure]] = {}
        filters = {"names": list(names or ()) or None, "sizes": list(sizes or ()) or None}
        for held, figure in self._figures("dimensions", editions_read, filters):
            key = held, figure.name if names else None, figure.size if sizes else None
            found.setdefault(key, []).append(figure)
        every: list[str | None] = [None]
        for held, name, size in product(editions_read, names or every, sizes or every):
            held.dimensions[name, size] = found.get((held, name, size), [])

    def _read_near(self, held: EditionRows) -> Window:
        if held.window is None:
            peers = [s for s in self._peers if s.window is None and self._has_candidates(s)]
            self._read("near", [held, *peers], self._window, self._window)
        return held.window or EVERYTHING

    def _read_far(self, held: EditionRows) -> None:
        if held.window and held.window != EVERYTHING:
            self._read("far", [held], held.window, EVERYTHING)

    def _has_candidates(self, held: EditionRows) -> bool:
        low, high = self._window.low, self._window.high
        sizes = (listed for kind in self.outline(held).values() for listed in kind)
        return any(not s.ratios or any(low <= r <= high for r in s.ratios) for s in sizes)

    def _read(self, which: str, some: list[EditionRows], window: Window, then: Window) -> None:
        usual = {"usual": USUAL_PROPERTIES} if which == "near" else {}
        parameters = {**window._asdict(), "by_ratio": PROPERTIES_BY_RATIO, **usual}
        for held, figure in self._figures(which, some, parameters):
            held.put(figure)
        for held in some:
            held.window = then

    def _figures(
        self, which: str, editions_read: list[EditionRows], parameters: dict[str, Any]
    ) -> Iterator[tuple[EditionRows, Figure]]:
        query = sql("figures").format(which=sql(which).format(within=sql("within")))
        for held, row in self._rows(query, editions_read, parameters):
            yield held, tuple.__new__(Figure, row[1:])

    def _rows(
        self, query: str, editions_read: list[EditionRows], parameters: dict[str, Any]
    ) -> Iterator[tuple[EditionRows, Any]]:
        """Each row with its held, whose number is the row's first column."""
        unique = list(dict.fromkeys(editions_read))
        named = {"catalogs": [s.catalog for s in unique], "editions": [s.edition for s in unique]}
        for row in self.db.execute(query, named | parameters).fetchall():
            yield unique[row[0] - 1], row
