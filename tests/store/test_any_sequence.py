"""Random housekeeping. After each step a build equals one from nothing, and no decision is lost.

GEARCAT_SEEDS=50 tries more sequences.
"""

import os
import random
import shutil
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

import pytest

import gearcat
from gearcat.database import connect
from tests.invented import HEADER, RATIOS, RECIPE, files, put, source

CATALOGS = ("acme", "other")


@dataclass(frozen=True, order=True)
class Decided:
    """Size 2 at this ratio has `value`. Of two, that of the later edition holds, then the later."""

    edition: int
    value: int
    ratio: float

    def line(self):
        return f"torques,size=2; ratio={self.ratio},100,correct,{self.value},Seen.,office\n"


@dataclass
class Edition:
    number: int
    folder: Path
    top: int
    own: list[Decided] = field(default_factory=list)
    inherited: set[Decided] = field(default_factory=set)


class User:
    """Does things to a workspace, and keeps account of what it should then hold."""

    def __init__(self, root, seed):
        self.workspace, self.random = gearcat.Workspace(root), random.Random(seed)
        self.numbers = count(1)
        self.editions = {name: [] for name in CATALOGS}
        for name in CATALOGS:
            put(root / "raw" / name / "recipe.toml", RECIPE)
            self.drop_in(name)

    def _new(self, catalog):
        number = next(self.numbers)
        new = Edition(number, self._unused(catalog), 400 + number)
        self.editions[catalog].append(new)
        return new

    def _unused(self, catalog):
        name = f"{self.random.randrange(100)}-{next(self.numbers)}"
        return self.workspace.path / "raw" / catalog / name

    def _any(self, catalog):
        return self.random.choice(self.editions[catalog])

    def _save(self, edition):
        put(edition.folder / "corrections.csv", HEADER + "".join(map(Decided.line, edition.own)))

    def drop_in(self, catalog):
        new = self._new(catalog)
        put(new.folder / "tables.txt", source(new.top))

    def add(self, catalog):
        new = self._new(catalog)
        file = put(self.workspace.path.parent / "tables.txt", source(new.top))
        self.workspace.add(file, catalog, new.folder.name, build=self.random.random() < 0.5)

    def correct(self, catalog):
        edition, ratio = self._any(catalog), self.random.choice(RATIOS[:2])
        edition.own.append(Decided(edition.number, 100 + next(self.numbers), ratio))
        self._save(edition)

    def undo(self, catalog):
        if (edition := self._any(catalog)).own:
            undone = edition.own.pop(self.random.randrange(len(edition.own)))
            self._save(edition)
            for other in self.editions[catalog]:
                other.inherited.discard(undone)

    def rename(self, catalog):
        edition = self._any(catalog)
        edition.folder = edition.folder.rename(self._unused(catalog))

    def remove(self, catalog):
        if len(self.editions[catalog]) > 1:
            self.editions[catalog].remove(edition := self._any(catalog))
            shutil.rmtree(edition.folder)

    def replace_source(self, catalog):
        edition = self._any(catalog)
        edition.top = 400 + next(self.numbers)
        os.utime(put(edition.folder / "tables.txt", source(edition.top)), (0, 0))

    def edit_recipe(self, catalog):
        edited = RECIPE.replace('series = "K"', f'series = "K{next(self.numbers)}"')
        put(self.workspace.path / "raw" / catalog / "recipe.toml", edited)

    def delete_output(self, catalog):
        name = self.random.choice([f"extracted/{catalog}", f"validated/{catalog}", ".gearcat"])
        shutil.rmtree(self.workspace.path / name)

    def steps(self):
        """Every kind of step, so that even a short sequence has them all."""
        rest = [self.add, self.drop_in, self.correct, self.correct, self.undo, self.rename]
        rest += [
            self.remove,
            self.remove,
            self.replace_source,
            self.edit_recipe,
            self.delete_output,
        ]
        return [self.correct, self.add, *self.random.sample(rest, len(rest))]

    def expected(self):
        for catalog, editions in self.editions.items():
            held = set()
            for position, edition in enumerate(editions, start=1):
                edition.inherited |= held
                held = edition.inherited | set(edition.own)
                values = {decided.ratio: decided.value for decided in sorted(held)}
                torques = [values.get(ratio, 100) for ratio in RATIOS]
                yield catalog, position, edition.folder.name, edition.top, torques


HELD = """
select catalog, position, edition, max(torque_nm) filter (size = '4'),
    list(torque_nm order by ratio) filter (size = '2')
from ratings_all join editions_all using (catalog, edition) group by all order by all
"""


def contents(root):
    with connect(root) as db:
        names = db.execute("select table_name from duckdb_tables() where schema_name = 'stored'")
        tables = {
            n: db.execute(f"from stored.{n} order by all").fetchall() for (n,) in names.fetchall()
        }
    return tables, {path: data for path, data in files(root).items() if path.suffix != ".duckdb"}


@pytest.mark.parametrize("seed", range(int(os.environ.get("GEARCAT_SEEDS", 2))))
def test_any_sequence(tmp_path, seed):
    user = User(tmp_path / "work", seed)
    user.workspace.build()
    for number, step in enumerate(user.steps()):
        step(user.random.choices(CATALOGS, (6, 1))[0])
        user.workspace.build()
        assert user.workspace.query(HELD).rows == list(user.expected()), step.__name__
        assert not any(status.stale for status in user.workspace.status())

        fresh = tmp_path / str(number)
        shutil.copytree(user.workspace.path / "raw", fresh / "raw")
        gearcat.Workspace(fresh).build()
        assert contents(user.workspace.path) == contents(fresh), step.__name__
        shutil.rmtree(fresh)
