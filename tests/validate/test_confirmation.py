"""A drafted recipe is confirmed table by table, for as long as each is read the same way."""

import pytest
from click.testing import CliRunner

import gearcat
from gearcat.cli import cli
from tests.invented import HEADER, RATIOS, RECIPE, catalog, edit, put, source

BOTH = {"torques", "weights"}


def confirmed(workspace):
    workspace.build()
    return {
        row[0]
        for row in workspace.query("select table_name from source_tables where confirmed").rows
    }


@pytest.fixture
def draft(tmp_path):
    workspace = catalog(tmp_path, recipe=f"drafted = true\n{RECIPE}")
    workspace.confirm_recipe("acme", rebuild=False)
    return workspace


@pytest.mark.parametrize(
    ("opening", "trusted"),
    [
        ("drafted = true\n", set()),
        ("# Drafted from a.pdf.\n", set()),
        ("ignore_permissions = true\n# Drafted from a.pdf.\n", set()),
        ("# Drafted from a.pdf.\ndrafted = false\n", BOTH),
        ("", BOTH),
    ],
)
def test_what_counts_as_a_draft(tmp_path, opening, trusted):
    assert confirmed(catalog(tmp_path, recipe=opening + RECIPE)) == trusted


def test_the_command_shows_what_was_read_and_left_out(tmp_path):
    workspace = catalog(tmp_path, recipe=f"drafted = true\n{RECIPE}")
    put(tmp_path / "raw/acme/2025/tables.txt", source() + "\nOil\n\nSize\tLitres\n1\t2\n2\t3\n")
    command = ["-C", str(tmp_path), "recipe", "confirm", "acme"]
    shown = CliRunner().invoke(cli, [*command, "--dry-run"]).stdout
    assert "ratings: torque in Nm, by input_rpm, ratio, series, size" in shown
    assert "Tables left out: 1" in shown
    assert "Oil" in shown
    assert confirmed(workspace) == set()
    assert CliRunner().invoke(cli, command).stdout == shown
    assert workspace.query("select bool_and(confirmed) from source_tables").rows == [(True,)]


def test_a_table_is_placed_by_its_file_where_there_are_several(draft):
    put(draft.path / "raw/acme/2025/weights.txt", "Weights\n\nSize\tWeight kg\n5\t90\n6\t140\n")
    read = draft.confirm_recipe("acme", grids=(), rebuild=False).read
    assert [read[0].place, read[-1].place] == ["tables.txt, line 3", "weights.txt, line 3"]


def test_one_table_is_confirmed_alone(tmp_path):
    workspace = catalog(tmp_path, recipe=f"drafted = true\n{RECIPE}")
    workspace.confirm_recipe("acme", grids=[1])
    assert confirmed(workspace) == {"weights"}
    with pytest.raises(gearcat.InputError, match="has no table 7"):
        workspace.confirm_recipe("acme", grids=[7])


@pytest.mark.parametrize(
    ("old", "new", "left"),
    [
        ('unit = "Nm"', 'unit = "daNm"', {"weights"}),
        ('series = "K"', 'series = "L"', {"torques"}),
        ('["ratio", "input_rpm"]', '["ratio", "output_rpm"]', {"weights"}),
        ("header = 'Ratio'", "header = ['Ratio', 'Input'] # surer", BOTH),
        ('"weights"', '"masses"', {"torques", "masses"}),
    ],
)
def test_an_edit_lapses_the_tables_that_it_reads_differently(draft, old, new, left):
    edit(draft.path / "raw/acme/recipe.toml", old, new)
    assert confirmed(draft) == left


@pytest.mark.parametrize(
    ("text", "left"),
    [
        (source(top=420), BOTH),
        ("A new preface\n\n" + source(ratios=(*RATIOS, 31.5)), BOTH),
        (source().replace("Input rpm", "Output rpm"), {"weights"}),
        (source().replace("Series K", "Series K, peak torques"), {"weights"}),
        (source().replace("Weight kg", "Weight of oil kg"), {"torques"}),
    ],
)
def test_a_new_edition_lapses_the_tables_whose_layout_changed(draft, text, left):
    put(draft.path / "raw/acme/2027/tables.txt", text)
    put(draft.path / "raw/acme/editions.toml", 'editions = ["2025", "2027"]')
    assert confirmed(draft) == left
    old = "select bool_and(confirmed) from source_tables_all where edition = '2025'"
    assert draft.query(old).rows == [(True,)]


def test_corrections_lapse_nothing(draft):
    moved = "weights,size=4,55,move,size=5,Seen on the page.,office\n"
    put(draft.path / "raw/acme/2025/corrections.csv", HEADER + moved)
    assert confirmed(draft) == BOTH
