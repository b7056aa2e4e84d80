"""Several programs at work on one workspace."""

import os
import subprocess
import sys

import duckdb
import pytest

from gearcat.pipeline.validate.corrections.decisions import read_decisions

pytestmark = pytest.mark.skipif(os.name != "posix", reason="these fork, and replace open files")


def test_two_builds_at_once_both_end_well(bench, start):
    bench.edit()
    builds = [start(bench, "build"), start(bench, "build")]
    assert [build.end()[0] for build in builds] == [0, 0]
    assert bench.figures() == bench.NEW


def test_a_reader_keeps_its_database_while_a_build_replaces_it(bench, start):
    query = "select value from cells where table_name = 'nominal torque' and key like '%size=20'"
    with duckdb.connect(bench.path / "catalog.duckdb", read_only=True) as client:
        bench.edit()
        assert start(bench, "build").end()[0] == 0
        assert client.execute(query).fetchall() == [(57000,)]
        assert bench.figures() == bench.NEW


def test_what_a_client_wrote_to_the_old_database_does_not_reach_the_new(bench):
    script = (
        "import duckdb; db = duckdb.connect('catalog.duckdb');"
        "db.execute('delete from stored.figures'); print(flush=True); input()"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], cwd=bench.path, **pipes) as client:
        client.stdout.readline()
        bench.edit()
        bench.workspace.build()
        assert bench.figures() == bench.NEW
        client.communicate(b"\n")
    assert bench.figures() == bench.NEW


def test_decisions_made_at_once_are_all_kept(bench, start):
    findings = list(bench.workspace.findings(state="open").id[:3])
    corrections = bench.source.with_name("corrections.csv")
    before = [decision.reason for decision in read_decisions(corrections)]
    commands = [start(bench, "accept", id_, "--reason", f"seen {id_}") for id_ in findings]
    assert [command.end()[0] for command in commands] == [0] * 3
    after = [decision.reason for decision in read_decisions(corrections)]
    assert sorted(after) == sorted(before + [f"seen {id_}" for id_ in findings])
    assert set(bench.workspace.findings(state="accepted").id) == set(findings)
