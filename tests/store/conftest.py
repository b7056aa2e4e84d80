import multiprocessing
import shutil
from dataclasses import dataclass
from itertools import count
from pathlib import Path

import pytest

import gearcat
from tests.store import mishaps

CATALOG = "premium-planetary"
PROBE = """
with own as (from cells where catalog = 'premium-planetary')
select (select value from own where table_name = 'nominal torque' and key like '%size=20'),
       (select value from own where key = 'name=thermal; duty_cycle_pct=80; ambient_c=10')
"""


@dataclass
class Bench:
    """A built workspace, and an edit that changes two figures in two files of validated/."""

    path: Path
    OLD = (57000, 1.20)
    NEW = (58000, 1.21)

    @property
    def workspace(self):
        return gearcat.Workspace(self.path)

    @property
    def raw(self):
        return self.path / "raw" / CATALOG

    @property
    def source(self):
        return self.raw / "undated" / "tables.txt"

    def edit(self):
        text = self.source.read_text(encoding="utf-8")
        text = text.replace("20\t57000", "20\t58000").replace("1.14\t1.20", "1.14\t1.21")
        self.source.write_text(text, encoding="utf-8")

    def figures(self):
        return tuple(self.workspace.query(PROBE).rows[0])


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The torque and factor tables of premium-planetary, which build in a moment."""
    made = Bench(gearcat.init(tmp_path_factory.mktemp("faults") / "work", empty=True).path)
    shutil.copytree(Path(__file__).parents[2] / "raw" / CATALOG, made.raw, dirs_exist_ok=True)
    for other in set(made.raw.parent.iterdir()) - {made.raw}:
        shutil.rmtree(other)
    lines = made.source.read_text(encoding="utf-8").split("\n")
    made.source.write_text("\n".join(lines[:310]), encoding="utf-8")
    made.workspace.build()
    assert made.figures() == made.OLD
    return made


@pytest.fixture
def bench(built, tmp_path):
    return Bench(shutil.copytree(built.path, tmp_path / "мой каталог"))


class Command:
    """A gearcat command in a process of its own, forked from one that has done the imports."""

    def __init__(self, context, log, arguments, mishap):
        self.log = log
        self.process = context.Process(target=mishaps.run, args=(arguments, log), kwargs=mishap)
        self.process.start()

    def end(self):
        self.process.join()
        return self.process.exitcode, self.log.read_text(encoding="utf-8")


@pytest.fixture
def start(tmp_path):
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(
        [
            "tests.store.mishaps",
            "gearcat.pipeline.stages.catalog",
            "gearcat.pipeline.validate.schemas",
            "gearcat.pipeline.validate.stage",
        ]
    )
    numbers = count()

    def begin(bench, *arguments, **mishap):
        log = tmp_path / f"{next(numbers)}.log"
        return Command(context, log, ["-C", bench.path, *arguments], mishap)

    return begin
