"""One edition of a catalog, as a method sees it. What is read from the database is kept."""

from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple, TypeVar

from gearcat.selection.catalog.figures import Figure, key_fields
from gearcat.selection.catalog.store import (
    BY_RATIO,
    PROPERTIES_BY_RATIO,
    EditionRows,
    Store,
    sql,
)
from gearcat.selection.catalog.units import Build, Listed
from gearcat.selection.errors import NotServed

Kept = TypeVar("Kept")
COLUMNS = {name: place for place, name in enumerate(Figure._fields)}
NAMING = ("input_shaft", "output_shaft", "motor_adapter")
"""The parameters that name a dimension."""
UNSAID = Build()


class Edition(NamedTuple):
    catalog: str
    edition: str
    newest: bool
    title: str
    maker: str
    method: str
    source: str
    sha256: str


class SourceTable(NamedTuple):
    grid: int
    title: str | None
    page: int | None
    line: int | None
    topic: str | None
    """What it seems to hold: ratings, thermal, factors, loads or dimensions."""


class Catalog:
    def __init__(self, store: Store, about: Edition, parameters: dict[str, str]) -> None:
        self.about = about
        self.id = about.catalog
        self.parameters = parameters
        named = (text for name, text in parameters.items() if name.startswith(NAMING))
        self.held = EditionRows(about.catalog, about.edition, {"weight", "oil", "spline", *named})
        self.unconfirmed: set[int] = set()
        """The tables that a drafted recipe has loaded and nobody has confirmed."""
        self.not_loaded: list[SourceTable] = []
        self._store = store
        self._found: dict[tuple[Any, ...], list[Figure]] = {}
        self._kept: dict[tuple[Any, ...], Any] = {}

    def figures(self, kind: str, **fields: str | float | None) -> list[Figure]:
        """The figures of a kind whose fields equal these, in the order of the source.

        Attributes of Figure compare as they are (`ratio=112.0`, `table="gate ratings"`), other
        fields as the text of the key (`condition="hall"`). None asks for figures without the field.
        Give the `ratio` of ratings and ratios and the `name` of dimensions, or all are read.
        """
        key = (kind, *fields, *fields.values())
        found = self._found.get(key)
        if found is None:
            found = self._found[key] = self._find(kind, fields)
        return found

    def figure(self, kind: str, **fields: str | float | None) -> Figure | None:
        """The first of `figures`, if there is one."""
        found = self.figures(kind, **fields)
        return found[0] if found else None

    def at_speed(self, rpm: float) -> list[Figure]:
        """The figures of the units that bring their motor and have this output speed."""
        return self._store.at_speed(self.held, rpm)

    def outline(self) -> list[Listed]:
        """The sizes that are rated, with their ratios and speeds. Reads no figure."""
        return self._store.outline(self.held)

    def build(self, series: str, size: str) -> Build:
        return self._store.builds(self.held).get((series, size), UNSAID)

    def parameter(self, name: str, default: float | None = None) -> float:
        """A number from the recipe's [parameters]. `parameters` has them all as text."""
        if default is not None and name not in self.parameters:
            return default
        try:
            return float(self.parameters[name])
        except (KeyError, ValueError):
            if default is None:
                raise NotServed(f"its recipe needs the number {name} in [parameters].") from None
            return default

    def kept(self, make: Callable[..., Kept], *arguments: Any) -> Kept:
        """`make(catalog, *arguments)`, worked out once: for what does not depend on the duty."""
        key = (make, *arguments)
        try:
            result: Kept = self._kept[key]
        except KeyError:
            result = self._kept[key] = make(self, *arguments)
        return result

    def _find(self, kind: str, fields: dict[str, Any]) -> list[Figure]:
        """Narrow by the last field what the others have found, which is kept in its turn."""
        if kind == "dimensions":
            wider = self._store.dimensions(self.held, fields.get("name"), fields.get("size"))
            return reduce(_narrowed, fields.items(), wider)
        if kind == "properties" and fields.keys() <= {"name"}:
            wider = self._store.properties(self.held, fields.get("name"))
            return reduce(_narrowed, fields.items(), wider)
        if kind == "properties" and fields.get("name") in PROPERTIES_BY_RATIO and "ratio" in fields:
            wider = self._store.at_ratio(self.held, kind, fields["ratio"])
            return reduce(_narrowed, fields.items(), wider)
        by_ratio = kind in BY_RATIO and "ratio" in fields
        first = "ratio" if by_ratio else "name"
        rest = ({first: fields[first]} if first in fields else {}) | fields
        if not rest:
            return self._store.kind(self.held, kind)
        if by_ratio and len(rest) == 1:
            return self._store.at_ratio(self.held, kind, rest["ratio"])
        last = rest.popitem()
        return _narrowed(self.figures(kind, **rest), last)


def _narrowed(figures: list[Figure], field: tuple[str, Any]) -> list[Figure]:
    name, value = field
    if name in COLUMNS:
        place = COLUMNS[name]
        return [figure for figure in figures if figure[place] == value]
    return [figure for figure in figures if key_fields(figure.key).get(name) == value]


def read_catalogs(store: Store) -> list[Catalog]:
    """Every edition in the database. Its figures are read when a duty first needs them."""
    parameters: dict[tuple[str, str], dict[str, str]] = {}
    for catalog, edition, name, text in store.db.execute(sql("parameters")).fetchall():
        parameters.setdefault((catalog, edition), {})[name] = text
    editions = map(Edition._make, store.db.execute(sql("editions")).fetchall())
    found = {about[:2]: Catalog(store, about, parameters.get(about[:2], {})) for about in editions}
    for catalog, edition, *table, loaded in store.db.execute(sql("open_tables")).fetchall():
        if loaded:
            found[catalog, edition].unconfirmed.add(table[0])
        else:
            found[catalog, edition].not_loaded.append(SourceTable(*table))
    return list(found.values())
