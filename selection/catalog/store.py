"""Reading figures from the database: as few as a duty needs, in as few queries as will do.

A query costs about as much as five hundred rows, so each one serves all the catalogs of a duty.
"""

import math
from collections.abc import Collection, Iterator, Mapping
from itertools import product
from typing import Any, NamedTuple, Protocol

from gearcat.selection.catalog.figures import Figure
from gearcat.selection.catalog.units import Build, Listed
from gearcat.sql import stored_query

BY_RATIO = frozenset({"ratings", "gearmotors", "life_ratings", "ratios"})
PROPERTIES_BY_RATIO = ("model", "motors_hp", "starting_efficiency", "reverse_starting_efficiency")
USUAL_PROPERTIES = (
    *("nominal_torque", "bearing_reference_speed", "shaft_torque", "efficiency", "weight"),
    *("max_input_speed", "nominal_input_speed", "acceleration_torque", "peak_torque"),
    *("max_motor_power", "lubricant", "min_oil_temperature", "advised_fem_class"),
)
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


class EditionRows:
    """What has been read of one edition."""

    def __init__(self, catalog: str, edition: str, dimension_names: Collection[str]) -> None:
        self.key = self.catalog, self.edition = catalog, edition
        self.dimension_names = dimension_names
        self.outline: list[Listed] | None = None
        self.builds: dict[tuple[str, str], Build] | None = None
        self.window: Window | None = None
        """The units whose figures are here, with the factors and the like."""
        self.kinds: dict[str, list[Figure]] = {}
        self.ratios: dict[tuple[str, float | None], list[Figure]] = {}
        self.speeds: dict[float, list[Figure]] = {}
        """The figures of the units that bring their motor, by output speed."""
        self.properties: list[Figure] | None = None
        self.dimensions: dict[tuple[str | None, str | None], list[Figure]] = {}

    def put(self, figure: Figure) -> None:
        kind, ratio, rpm = figure.kind, figure.ratio, figure.own_rpm
        if rpm is not None:
            self.speeds.setdefault(rpm, []).append(figure)
        elif kind in BY_RATIO or (kind == "properties" and figure.name in PROPERTIES_BY_RATIO):
            self.ratios.setdefault((kind, ratio), []).append(figure)
        else:
            self.kinds.setdefault(kind, []).append(figure)


def sql(name: str) -> str:
    return stored_query(name, "selection")


class Store:
    def __init__(self, db: Database) -> None:
        self.db = db
        self._peers: list[EditionRows] = []
        self._near: list[EditionRows] = []
        self._window = EVERYTHING

    def expect(self, asked: list[EditionRows], near: list[EditionRows], window: Window) -> None:
        """Say which editions the next duty asks, and which have units for it. It saves time."""
        self._peers, self._near, self._window = asked, near, window

    def outline(self, held: EditionRows) -> list[Listed]:
        if held.outline is None:
            unread = [s for s in (held, *self._peers) if s.outline is None]
            found: dict[EditionRows, list[Listed]] = {own: [] for own in unread}
            for own, (_, series, size, variant, ratios, *more) in self._rows("outline", unread):
                found[own].append(Listed(series, size, variant, sorted(ratios or ()), *more))
            for own, outline in found.items():
                own.outline = outline
        return held.outline or []

    def builds(self, held: EditionRows) -> dict[tuple[str, str], Build]:
        if held.builds is None:
            unread = [s for s in (held, *self._near) if s.builds is None]
            found: dict[EditionRows, dict[tuple[str, str], Build]] = {own: {} for own in unread}
            for own, (_, series, size, *build) in self._rows("builds", unread):
                found[own][series, size] = Build(*build)
            for own, builds in found.items():
                own.builds = builds
        return held.builds or {}

    def kind(self, held: EditionRows, kind: str) -> list[Figure]:
        self._read_near(held)
        if kind not in BY_RATIO:
            return held.kinds.get(kind, [])
        self._read_far(held)
        ratios = [None, *sorted(r for own, r in held.ratios if own == kind and r is not None)]
        return [figure for ratio in ratios for figure in self.at_ratio(held, kind, ratio)]

    def at_ratio(self, held: EditionRows, kind: str, ratio: float | None) -> list[Figure]:
        window = self._read_near(held)
        if ratio is not None and not window.low <= ratio <= window.high:
            self._read_far(held)
        return held.ratios.get((kind, ratio), [])

    def at_speed(self, held: EditionRows, rpm: float) -> list[Figure]:
        window = self._read_near(held)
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
            peers = [s for s in self._near if s.window is None]
            self._read("near", [held, *peers], self._window, self._window)
        return held.window or EVERYTHING

    def _read_far(self, held: EditionRows) -> None:
        if held.window and held.window != EVERYTHING:
            self._read("far", [held], held.window, EVERYTHING)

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
        for held, row in self._run(query, editions_read, parameters):
            yield held, tuple.__new__(Figure, row[1:])

    def _rows(self, name: str, editions: list[EditionRows]) -> Iterator[tuple[EditionRows, Any]]:
        return self._run(sql(name), editions, {})

    def _run(
        self, query: str, editions_read: list[EditionRows], parameters: dict[str, Any]
    ) -> Iterator[tuple[EditionRows, Any]]:
        """Each row with its edition, whose number is the row's first column."""
        unique = list(dict.fromkeys(editions_read))
        named = {"catalogs": [s.catalog for s in unique], "editions": [s.edition for s in unique]}
        for row in self.db.execute(query, named | parameters).fetchall():
            yield unique[row[0] - 1], row
