"""The database's contract."""

import json
import shutil
from pathlib import Path

import duckdb
import pytest

import gearcat

ROOT = Path(__file__).parents[2]
CONTRACT = {
    "ratings": "series size ratio input_rpm output_rpm power_kw torque_nm basis power_at status",
    "life_ratings": "series size ratio load_spectrum life_factor torque_nm status",
    "thermal_ratings": "series size condition power_kw status",
    "ratios": "series size ratio actual_ratio status",
    "factors": "factor value status",
    "dimensions": "series size name value unit status",
    "cells": "page line printed value status",
    "findings": "rule message page line printed suggested state",
}


@pytest.fixture(scope="module")
def db(workspace, tmp_path_factory):
    """A plain DuckDB client, on a copy that is far from its workspace."""
    copy = shutil.copy(workspace.path / "catalog.duckdb", tmp_path_factory.mktemp("away"))
    with duckdb.connect(copy, read_only=True) as connection:
        yield connection


@pytest.mark.parametrize("view", [*CONTRACT, *(f"{name}_all" for name in CONTRACT)])
def test_a_view_has_the_contracts_columns(db, view):
    columns = db.table(view).columns
    assert columns[:2] == ["catalog", "edition"]
    assert set(CONTRACT[view.removesuffix("_all")].split()) <= set(columns)


def test_every_view_and_column_has_a_comment(db):
    bare = """select view_name from duckdb_views() where not internal and comment is null
        union all select table_name || '.' || column_name from duckdb_columns()
        where not internal and schema_name = 'main' and comment is null"""
    assert db.sql(bare).fetchall() == []


@pytest.mark.parametrize("view", list(CONTRACT)[:6])
def test_a_view_joins_to_cells_row_for_row(db, view):
    joined = f"select count(*) from {view} join cells using (catalog, edition, cell_id)"
    assert db.sql(joined).fetchall() == db.sql(f"select count(*) from {view}").fetchall() != [(0,)]


def test_each_printed_number_stands_in_its_line_of_the_source(db):
    query = """select catalog, edition, line, printed from cells
        where status = 'printed' and regexp_full_match(printed, '[0-9.,]+')"""
    lines = {
        (path.parent.parent.name, path.parent.name): path.read_text("utf-8").split("\n")
        for path in ROOT.glob("raw/*/*/tables.txt")
    }
    rows = db.sql(query).fetchall()
    assert len(rows) > 20_000
    assert [row for row in rows if row[3] not in lines[row[:2]][row[2] - 1]] == []


def test_a_torque_is_filled_in_only_from_the_output_power(db):
    filled = (
        "select distinct power_at from ratings where 'derived' in (power_status, torque_status)"
    )
    assert db.sql(filled).fetchall() == [("output",)]


def test_the_file_is_in_the_format_of_duckdb_1(workspace):
    with (workspace.path / "catalog.duckdb").open("rb") as file:
        header = file.read(20)
    assert (header[8:12], int.from_bytes(header[12:], "little")) == (b"DUCK", 64)


def test_two_builds_give_the_same_bytes(small_workspace, tmp_path, cli):
    twin = shutil.copytree(small_workspace.path, tmp_path / "the twin")
    small_workspace.build()
    assert cli("-C", twin, "build").returncode == 0

    def outputs(folder):
        files = [folder / "catalog.duckdb", *folder.glob("[ev]*/*/*/*")]
        return {path.relative_to(folder): path.read_bytes() for path in files}

    assert len(outputs(twin)) > 5
    assert outputs(twin) == outputs(small_workspace.path)


@pytest.mark.parametrize("example", gearcat.example_queries(), ids=lambda example: example.title)
def test_an_example_query_finds_rows(workspace, example):
    assert workspace.query(example.sql).rows


def test_sql_prints_json_and_csv(workspace, cli):
    query = "select count(*) as n from ratings where catalog='premium-planetary'"
    printed = cli("-C", workspace.path, "sql", query, "--format", "json").stdout
    assert json.loads(printed) == [{"n": 1512}]
    assert cli("-C", workspace.path, "sql", query, "--format", "csv").stdout == "n\n1512\n"


def test_sql_only_reads_the_database(workspace, tmp_path):
    (tmp_path / "own.csv").write_text("a\n1\n")
    for query in (
        "delete from stored.figures",
        "select 1; drop view ratings",
        f"copy ratings to '{tmp_path / 'out.csv'}'",
        f"select * from read_csv('{tmp_path / 'own.csv'}')",
    ):
        with pytest.raises(gearcat.InputError):
            workspace.query(query)
    assert not (tmp_path / "out.csv").exists()
