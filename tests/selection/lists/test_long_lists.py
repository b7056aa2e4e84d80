"""A long list is shortlisted once and shared among the cores, and its answers stay the same."""

import csv
import json
import os
import shutil
import subprocess
import sys

import pytest

from gearcat import database
from gearcat.selection.duty.model import Duty
from gearcat.sizing.cores import LEAST_SHARE, shared_out
from gearcat.sizing.select import Shortlisted

forks = pytest.mark.skipif(sys.platform != "linux", reason="only there is a list shared")


@forks
def test_shares_come_back_in_order_from_other_processes():
    found = list(shared_out(lambda rows: [(row, os.getpid()) for row in rows], range(10), 3))
    assert [row for row, _ in found] == list(range(10))
    assert found[0][1] == os.getpid() and len({process for _, process in found}) == 3


@forks
def test_the_share_of_a_process_that_dies_is_worked_out_here():
    own = os.getpid()

    def work(rows):
        if os.getpid() != own:
            os._exit(1)
        return rows

    assert list(shared_out(work, range(10), 2)) == list(range(10))


@forks
def test_an_error_in_a_share_is_raised_after_the_rows_before_it():
    found = []
    with pytest.raises(ZeroDivisionError):
        found.extend(shared_out(lambda rows: (6 / row for row in rows), [1, 2, 3, 0], 2))
    assert found == [6, 3, 2]


@pytest.mark.parametrize("form", ["json", "csv", "text"])
def test_the_command_answers_a_long_list_as_the_api_does(workspace, tmp_path, form):
    path, count = tmp_path / "list.csv", 2 * LEAST_SHARE
    rows = [[f"D-{n}", 5 + n / 4, 100 + n % 50, "premium-planetary"] for n in range(count)]
    rows[-3][1] = "much"
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([["Tag", "power_kw", "ratio", "catalog"], *rows])
    words = ["-m", "gearcat", "-C", workspace.path, "select", path, "--format", form]
    result = subprocess.run([sys.executable, *words], capture_output=True, encoding="utf-8")
    assert result.returncode == 2 and result.stderr.count(f"row {count - 1}: power_kw") == 1
    answered = workspace.select_list(path).rows
    if form == "json":
        assert json.loads(result.stdout) == [row.to_dict() for row in answered]
        return
    lines = [line for line in result.stdout.splitlines() if "D-" in line and "much" not in line]
    for row, line in zip((row for row in answered if row.answer), lines, strict=True):
        assert row.tag in line and row.answer.best.size in line


def test_rows_after_a_build_are_answered_from_the_new_database(workspace, pdf_workspace, tmp_path):
    shutil.copy(workspace.path / "catalog.duckdb", tmp_path)
    duty = Duty.of({"power_kw": 1.6, "ratio": 56, "load_class": "moderate"})
    listed = Shortlisted(tmp_path, {2: duty, 3: duty})
    before = listed.answers([2])[2]
    shutil.copy(pdf_workspace.path / "catalog.duckdb", tmp_path / "new")
    (tmp_path / "new").replace(tmp_path / "catalog.duckdb")
    after = listed.answers([3])[3]
    has_it = [any(c.catalog == "boneng-c-helical" for c in a.candidates) for a in (before, after)]
    assert has_it == [False, True]


def test_a_database_that_was_opened_ahead_is_not_used_once_replaced(
    workspace, pdf_workspace, tmp_path
):
    shutil.copy(workspace.path / "catalog.duckdb", tmp_path)
    with database.opened_ahead(tmp_path):
        shutil.copy(pdf_workspace.path / "catalog.duckdb", tmp_path / "new")
        (tmp_path / "new").replace(tmp_path / "catalog.duckdb")
        with database.connect(tmp_path) as db:
            assert ("boneng-c-helical",) in db.execute("select catalog from editions").fetchall()
