"""The manual names everything public, its links lead somewhere, and its examples run."""

import re
import shlex
import shutil
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

import gearcat
from gearcat.cli import cli as group

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
OWN_TESTS = ("tutorial.md", "tables.md", "drafting.md", "recipes.md", "corrections.md", "web.md")
"""Their examples need files or a server, which the tests of those topics provide."""


def text(name):
    return (ROOT / name).read_text("utf-8")


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text("utf-8"))


def pages_with(language):
    found = [p for p in PAGES if p.name not in OWN_TESTS and blocks(p, language)]
    return pytest.mark.parametrize("page", found, ids=lambda page: page.name)


def commands(parent=group, prefix="gearcat"):
    for name in parent.list_commands(None):
        command = parent.get_command(None, name)
        if isinstance(command, click.Group):
            yield from commands(command, f"{prefix} {name}")
        else:
            yield f"{prefix} {name}", command


@pytest.fixture
def here(workspace, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(workspace.path, tmp_path / "work"))


@pytest.mark.parametrize("name", dict(commands()))
def test_a_command_and_its_options_are_documented(name):
    row = "".join(re.findall(rf"(?m)^\|? ?`{name}[ `].*", text("docs/commands.md")))
    assert row, f"docs/commands.md lacks {name}"
    keys = set(gearcat.duty_keys()) if name == "gearcat select" else set()
    for option in dict(commands())[name].params:
        if isinstance(option, click.Option) and option.name not in {"form", "format", *keys}:
            assert option.opts[-1] in row


def test_the_public_names_are_documented():
    methods = [name for name in vars(gearcat.Workspace) if not name.startswith("_")]
    names = [name for name in gearcat.__all__ if getattr(gearcat, name) and name[0] != "_"]
    page = text("docs/python.md")
    assert [n for n in (*names, *methods) if not re.search(rf"[`.]{n}\b", page)] == []


def test_the_views_and_example_queries_are_documented(workspace):
    page = text("docs/database.md")
    views = [name for (name,) in workspace.query("select name from (show tables)").rows]
    assert [view for view in views if f"| `{view.removesuffix('_all')}` |" not in page] == []
    shown = [query.strip() for query in blocks(ROOT / "docs/database.md", "sql")]
    assert shown == [example.sql for example in gearcat.example_queries()]
    assert len(shown) >= 12


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    def linked(page):
        targets = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text("utf-8"))
        return {(page.parent / target).resolve() for target in targets}

    assert [path for page in PAGES for path in linked(page) if not path.exists()] == []
    assert {page.resolve() for page in PAGES[1:]} <= linked(PAGES[0])


@pages_with("sh")
def test_shell_examples_run(page, here):
    script = "".join(blocks(page, "sh")).replace("\\\n", "")
    for line in re.findall(r"(?m)^(?:\.venv/bin/)?gearcat (.*)", script):
        words = shlex.split(line.partition(" > ")[0], comments=True)
        result = CliRunner().invoke(group, words)
        assert result.exit_code == 0, f"{line}\n{result.output}"


@pages_with("python")
def test_python_examples_run(page, here):
    exec(compile("".join(blocks(page, "python")), str(page), "exec"), {})


@pages_with("sql")
def test_queries_find_rows(page, workspace):
    assert [query for query in blocks(page, "sql") if not workspace.query(query).rows] == []


def test_the_readmes_session_is_real(tmp_path, monkeypatch):
    monkeypatch.chdir(gearcat.init(tmp_path / "work", empty=True).path)
    shutil.copy(ROOT / "examples/invented-gears-2027.pdf", "catalog.pdf")
    (shown,) = blocks(PAGES[0], "console")
    for step in shown.split("$ gearcat ")[1:]:
        command, *lines = step.splitlines()
        printed = CliRunner().invoke(group, shlex.split(command, comments=True)).output.splitlines()
        assert [line for line in lines if line != "…" and line not in printed] == []


def test_the_shell_completes_a_command(cli):
    assert "_GEARCAT_COMPLETE" in cli("completion", "bash").stdout
    typed = {"_GEARCAT_COMPLETE": "bash_complete", "COMP_WORDS": "gearcat fin", "COMP_CWORD": "1"}
    assert CliRunner().invoke(group, env=typed, prog_name="gearcat").output == "plain,findings\n"
