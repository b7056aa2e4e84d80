"""A build that is killed, or meets a full disk."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from gearcat.pipeline.base.errors import InputError
from tests.store import mishaps

pytestmark = pytest.mark.skipif(os.name != "posix", reason="these need signals and fork")


def assert_whole(bench):
    """The database is whole, and a stage that was half done is never loaded."""
    assert bench.figures() in (bench.OLD, bench.NEW)
    with suppress(InputError):
        bench.workspace.load()
    assert bench.figures() in (bench.OLD, bench.NEW)


@pytest.mark.parametrize(
    "step", [2, "properties.csv", "edition.json", "views", "catalog.duckdb.wal"]
)
def test_a_build_may_be_killed_at_any_step(bench, start, step):
    bench.edit()
    assert start(bench, "build", kill_at=step).end()[0] == -signal.SIGKILL
    assert_whole(bench)
    bench.workspace.build()
    assert bench.figures() == bench.NEW
    assert not list(bench.path.rglob("*.tmp"))


@pytest.mark.skipif(not shutil.which("make"), reason="make is not installed")
def test_make_trusts_nothing_that_a_killed_make_left(bench):
    def make(kill_at):
        command = shlex.join([sys.executable, mishaps.__file__, kill_at])
        arguments = ["make", "load", f"GEARCAT={command}"]
        return subprocess.run(
            arguments, cwd=bench.path, capture_output=True, start_new_session=True
        )

    bench.edit()
    for kill_at in ("edition.json", "views"):
        assert make(kill_at).returncode == -signal.SIGKILL
        assert bench.figures() == bench.OLD
    assert make("nowhere").returncode == 0
    assert bench.figures() == bench.NEW
    assert not bench.workspace.status()[0].stale


@pytest.mark.parametrize(
    ("disk_bytes", "named"),
    [(2_000, "tables.json"), (45_000, "factors.csv"), (150_000, "catalog.duckdb")],
)
def test_a_full_disk_leaves_the_last_database(bench, start, disk_bytes, named):
    bench.edit()
    status, said = start(bench, "build", disk_bytes=disk_bytes).end()
    assert status == 2
    assert named in said
    assert "internal error" not in said
    assert bench.figures() == bench.OLD
    assert not list(bench.path.rglob("*.tmp"))


def test_a_full_disk_loses_no_decision(bench, start):
    corrections = bench.source.with_name("corrections.csv")
    before = corrections.read_bytes()
    finding = bench.workspace.findings(state="open").id[0]
    command = start(bench, "accept", finding, "--reason", "left out", disk_bytes=len(before) + 5)
    status, said = command.end()
    assert (status, corrections.read_bytes()) == (2, before)
    assert "corrections.csv" in said
