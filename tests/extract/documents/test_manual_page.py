import re
import shlex
from pathlib import Path

import pytest

from gearcat.cli.commands.tables import command

ROOT = Path(__file__).parents[3]
PAGE = (ROOT / "docs" / "tables.md").read_text("utf-8")


def block(language):
    return re.search(f"```{language}\n(.*?)```", PAGE, re.DOTALL)[1]


@pytest.fixture
def beside_examples(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)


def test_the_examples_run(tables, beside_examples):
    for line in block("sh").splitlines():
        assert tables(*shlex.split(line)[2:]).exit_code == 0
    exec(block("python"))
    assert Path("tables.xlsx").exists() and any(Path("csv-files").iterdir())


def test_every_option_is_described():
    flags = [flag for option in command.params for flag in option.opts if flag.startswith("-")]
    assert [flag for flag in flags if f"`{flag}" not in PAGE] == []
