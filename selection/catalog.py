"""One edition of a catalog, read from the database once and then kept."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, Protocol, TypeVar

from selection.errors import NotServed
from selection.figures import Figure

Kept = TypeVar("Kept")
COLUMNS = {name: place for place, name in enumerate(Figure._fields)}


class Database(Protocol):
    """As much of a DuckDB connection as selection needs."""

    def execute(self, query: str, parameters: Any = None, /) -> Any: ...


class Edition(NamedTuple):
    catalog: str
    edition: str
    newest: bool
    title: str
    maker: str
    method: str
    source: str
    sha256: str


@cache
def sql(name: str) -> str:
    return (Path(__file__).parent / "sql" / f"{name}.sql").read_text(encoding="utf-8")


class Catalog:
    def __init__(self, db: Database, about: Edition, parameters: dict[str, str]):
        self.about = about
        self.id = about.catalog
        self.parameters = parameters
        self._db = db
        self._kinds: dict[str, list[Figure]] = {}
        self._indexes: dict[tuple[str, ...], dict[tuple[Any, ...], list[Figure]]] = {}
        self._kept: dict[tuple[Any, ...], Any] = {}

    def figures(self, kind: str, **fields: str | float | None) -> list[Figure]:
        """The figures of a kind whose fields equal these, in the order of the source.

        Attributes of Figure compare as they are (`ratio=112.0`, `table="gate ratings"`), other
        fields as the text of the key (`condition="hall"`). None asks for figures without the field.
        Name `ratio` or `name` wherever you can: then only part of the kind has to be read.
        """
        names = (kind, *fields)
        index = self._indexes.get(names)
        if index is None:
            index = self._indexes[names] = {}
            for figure in self._kind(kind):
                found = (figure[COLUMNS[n]] if n in COLUMNS else figure.field(n) for n in fields)
                index.setdefault(tuple(found), []).append(figure)
        return index.get(tuple(fields.values()), [])

    def figure(self, kind: str, **fields: str | float | None) -> Figure | None:
        """The first of `figures`, if there is one."""
        found = self.figures(kind, **fields)
        return found[0] if found else None

    def input_speeds(self) -> set[float]:
        """Every input speed at which it rates a unit."""
        return self.kept(_input_speeds)

    def parameter(self, name: str, default: float | None = None) -> float:
        """A number from the recipe's [parameters]. `parameters` has them all as text."""
        try:
            return float(self.parameters[name])
        except (KeyError, ValueError):
            if default is None:
                raise NotServed(f"its recipe needs the number {name} in [parameters].") from None
            return default

    def kept(self, make: Callable[..., Kept], *arguments: Any) -> Kept:
        """`make(catalog, *arguments)`, worked out once: for what does not depend on the duty."""
        key = (make, *arguments)
        if key not in self._kept:
            self._kept[key] = make(self, *arguments)
        result: Kept = self._kept[key]
        return result

    def _kind(self, kind: str) -> list[Figure]:
        if kind not in self._kinds:
            own = {"catalog": self.id, "edition": self.about.edition, "kind": kind}
            rows = self._db.execute(sql("figures"), own).fetchall()
            self._kinds[kind] = list(map(Figure._make, rows))
        return self._kinds[kind]


def _input_speeds(catalog: Catalog) -> set[float]:
    return {figure.input_rpm for figure in catalog.figures("ratings") if figure.input_rpm}


def read_catalogs(db: Database) -> list[Catalog]:
    """Every edition in the database. Its figures are read when a duty first needs them."""
    parameters: dict[tuple[str, str], dict[str, str]] = {}
    for catalog, edition, name, text in db.execute(sql("parameters")).fetchall():
        parameters.setdefault((catalog, edition), {})[name] = text
    editions = map(Edition._make, db.execute(sql("editions")).fetchall())
    return [Catalog(db, about, parameters.get(about[:2], {})) for about in editions]
