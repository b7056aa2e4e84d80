import tomllib
from pathlib import Path

import pytest

from gearcat import InputError
from gearcat.teaching import history
from gearcat.teaching.recipe_text import appended, replaced

ROOT = Path(__file__).parents[2]
FIRST = """# Mine
title = "a # that is no comment"

# About one
[[table]]  # at the head
name = "one"
header = [
  'No. #1',  # in a list
]
skip = '''
[[table]]
'''
"""
REST = """
# About two
[[table]]
name   =   "two"
header = "x"
skip = "y"
[table.set]
unit = "Nm"  # checked

[[units]]
stages = 2
# The end
"""
NEW = {"name": "new", "header": [r"\bi\b", "it's"], "skip": "z"}
WRITTEN = """[[table]]\nname = "new"\nheader = ['\\bi\\b', "it's"]\nskip = "z\""""


def test_a_replaced_entry_keeps_its_comments_and_the_others_every_byte():
    top = FIRST.partition("[[table]]")[0]
    wanted = f"{top}# at the head\n# in a list\n{WRITTEN}\n{REST}"
    assert replaced(FIRST + REST, "table", 0, NEW) == wanted


def test_a_removed_entry_takes_its_subtables_and_leaves_its_comments():
    wanted = f"{FIRST}\n# About two\n# checked\n\n[[units]]\nstages = 2\n# The end\n"
    assert replaced(FIRST + REST, "table", 1, None) == wanted


def test_a_new_entry_follows_the_last_and_its_comment_stays_one_line():
    text = appended(FIRST + REST, "table", NEW, "Page 1\n[[units]]")
    assert text == FIRST + REST.replace("checked\n", f"checked\n\n# Page 1 [[units]]\n{WRITTEN}\n")


def test_entries_in_another_form_are_refused_and_not_damaged():
    text = 'table = [{ name = "a", header = "b", skip = "c" }]\n'
    for edit in (lambda: appended(text, "table", NEW), lambda: replaced(text, "table", 0, NEW)):
        with pytest.raises(InputError, match=r"as \[\[table\]\]"):
            edit()


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("raw/*/recipe.toml")), ids=lambda p: p.parent.name
)
def test_each_entry_of_a_shipped_recipe_can_be_written_again(path):
    text = before = path.read_text("utf-8")
    for n, entry in enumerate(tomllib.loads(before)["table"]):
        text = replaced(text, "table", n, entry)
    assert tomllib.loads(text) == tomllib.loads(before)
    assert all(line.strip() in text for line in before.splitlines() if line.strip()[:1] == "#")


def test_undo_restores_the_bytes_and_never_goes_over_an_edit_by_hand(tmp_path):
    path = tmp_path / "raw" / "c" / "recipe.toml"
    path.parent.mkdir(parents=True)
    original = ("# Größe\n" + FIRST + REST).replace("\n", "\r\n").encode("cp1252")
    path.write_bytes(original)
    for said in ("first", "second"):
        history.change(tmp_path, "c", said, lambda text: appended(text, "table", NEW))
    assert path.read_bytes().startswith("# Größe\r\n".encode())
    history.undo(tmp_path, "c")
    assert history.last_change(tmp_path, "c") == "first"
    taught = path.read_bytes()
    path.write_bytes(taught + b"# by hand")
    with pytest.raises(InputError, match="edited since"):
        history.undo(tmp_path, "c")
    path.write_bytes(taught)
    history.undo(tmp_path, "c")
    assert path.read_bytes() == original
