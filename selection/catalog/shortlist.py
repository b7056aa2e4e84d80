"""The units near each duty's speed, from the SQL that the macro `candidates` is made of."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from gearcat.selection.catalog.store import EVERYTHING, Database, Window, sql
from gearcat.selection.catalog.units import Unit

Shortlist = dict[tuple[str, str], list[list[Unit]]]
"""For each catalog and edition, a list of units for each series."""


class Speeds(NamedTuple):
    input_rpm: float
    output_rpm: float
    tolerance_pct: float
    names_size: bool


class Shortlister:
    """Keeps the units that it has read."""

    def __init__(self, db: Database) -> None:
        self._db = db
        self._units: dict[int, Unit] = {}
        self.window = EVERYTHING
        """The ratios and speeds of the units that were last shortlisted."""

    def each(self, wanted: Sequence[Speeds], catalogs: Collection[str]) -> Iterator[Shortlist]:
        """A shortlist for each of these speeds, all from one query."""
        places = {speeds: place for place, speeds in enumerate(dict.fromkeys(wanted), start=1)}
        found: dict[int, list[tuple[str, str, list[int]]]] = {}
        if places and catalogs:
            names = ("input_rpms", "output_rpms", "tolerances", "named")
            columns = dict(zip(names, map(list, zip(*places, strict=True)), strict=True))
            rows = self._db.execute(sql("shortlist"), columns | {"catalogs": list(catalogs)})
            for place, catalog, edition, ids in rows.fetchall():
                found.setdefault(place, []).append((catalog, edition, ids))
            self._read({id for own in found.values() for *_, ids in own for id in ids})
        for speeds in wanted:
            shortlist: Shortlist = {}
            for catalog, edition, ids in found.get(places[speeds], ()):
                units = [self._units[id] for id in sorted(ids)]
                shortlist.setdefault((catalog, edition), []).append(units)
            yield shortlist

    def _read(self, ids: set[int]) -> None:
        if unread := list(ids - self._units.keys()):
            for row in self._db.execute(sql("units"), {"ids": unread}).fetchall():
                self._units[row[0]] = tuple.__new__(Unit, row[1:])
        units = [self._units[id] for id in ids]
        ratios = [unit.ratio for unit in units if not unit.own_rpm] or [0]
        speeds = [unit.own_rpm for unit in units if unit.own_rpm] or [0]
        self.window = Window(min(ratios), max(ratios), min(speeds), max(speeds))
