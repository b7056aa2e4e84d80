"""Saying which column gives which key, and a mapping that is given and saved."""

import json
import shutil

import pytest
from click.testing import CliRunner

import gearcat
from gearcat.cli import cli

LIST = """Tag,Application,Hot side,Oomph (hp),Input speed,Output speed,Qty,Remarks
A-1,"agitator, uniform density",,67,1500,13.4,2,<b>spare</b>
A-2,"agitator, uniform density",40,67,1500,13.4,1,
"""
OOMPH = ("--column", "oomph (HP)=power_kw")


@pytest.fixture
def own(workspace, tmp_path):
    """A workspace to save a mapping in."""
    shutil.copy(workspace.path / "catalog.duckdb", tmp_path)
    (tmp_path / "list.csv").write_text(LIST)
    return tmp_path


def select(root, *words):
    command = ["-C", root, "select", "list.csv", "--catalog", "premium-planetary", *words]
    return CliRunner().invoke(cli, list(map(str, command)))


def test_a_column_that_is_not_understood_makes_its_filled_rows_consult(own):
    result = select(own, *OOMPH, "--format", "json")
    lines = [" ".join(line.split()) for line in result.stderr.splitlines()]
    assert {"C Hot side NOT UNDERSTOOD", "D Oomph (hp) power_kw hp (given)"} <= set(lines)
    empty, filled = json.loads(result.stdout)
    assert empty["duty"]["power_kw"] == pytest.approx(50, abs=0.1)
    assert (empty["tag"], empty["quantity"], empty["remarks"]) == ("A-1", 2, "<b>spare</b>")
    assert empty["candidates"][0]["verdict"] != "consult"
    assert {found["verdict"] for found in filled["candidates"]} == {"consult"}
    assert "'40' under 'Hot side'" in " ".join(filled["candidates"][0]["reasons"])
    assert filled["copied"] == {"Hot side": "40"}


def test_a_saved_mapping_holds_for_the_next_list(own):
    unsaid = gearcat.Workspace(own).select_list(own / "list.csv").rows[0]
    assert "Oomph" in unsaid.answer.duty.doubts[0]
    assert select(own, *OOMPH, "--save-columns").exit_code == 0
    assert select(own, "--column", "Hot side=ambient_c", "--save-columns").exit_code == 0
    row = gearcat.Workspace(own).select_list(own / "list.csv").rows[1]
    assert (row.keys["ambient_c"], row.answer.duty.doubts) == (40, ())
    again = gearcat.Workspace(own).select_list(own / "list.csv", columns={"Hot side": "ignore"})
    assert "ambient_c" not in again.rows[1].keys and again.unread == ["Hot side"]


@pytest.mark.parametrize(
    ("column", "message"),
    [
        ("Hot side", "write --column like"),
        ("Hot side=ambient", "Did you mean ambient_c"),
        ("Hot side=ambient_c kW", "cannot be in 'kW'"),
        ("Cold side=ambient_c", "no column 'Cold side'"),
    ],
)
def test_a_bad_mapping_is_refused_and_not_saved(own, column, message):
    result = select(own, "--column", column, "--save-columns")
    assert result.exit_code == 2 and message in result.stderr
    assert not (own / "columns.toml").exists()


def test_a_bad_saved_mapping_names_its_file(own):
    (own / "columns.toml").write_text('[columns]\n"Hot side" = "heat"\n')
    assert "columns.toml: column 'Hot side'" in select(own).stderr
