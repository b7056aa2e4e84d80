"""Make does the rebuilding: what a change redoes, and that nothing else is redone."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
CATALOGS = sorted(path.parent.name for path in ROOT.glob("raw/*/recipe.toml"))
pytestmark = pytest.mark.skipif(not shutil.which("make"), reason="make is not installed")


def make(folder, *arguments):
    env = {name: text for name, text in os.environ.items() if not name.startswith(("MAKE", "MFL"))}
    done = subprocess.run(["make", *arguments], cwd=folder, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def stages(output):
    return set(re.findall(r"gearcat (extract \S+|validate \S+|load|duties)", output))


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """A copy of the project that make takes for built."""
    folder = tmp_path_factory.mktemp("checkout")
    for name in ("gearcat", "pipeline", "selection", "raw", "extracted", "validated", "duties"):
        shutil.copytree(
            ROOT / name, folder / name, symlinks=True, ignore=shutil.ignore_patterns("__pycache__")
        )
    for name in ("Makefile", "pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, folder)
    (folder / ".venv").mkdir()
    (folder / ".gearcat" / "stamps").mkdir(parents=True)
    make(folder, "--touch")
    return folder


def everywhere(*names):
    return {f"{name} {catalog}" for name in names for catalog in CATALOGS}


WORM = {"extract premium-worm", "validate premium-worm"}
AFTER = {"load", "duties"}


@pytest.mark.parametrize(
    ("changed", "redone"),
    [
        ("raw/premium-worm/recipe.toml", WORM | AFTER),
        ("raw/premium-worm/undated/tables.txt", WORM | AFTER),
        ("raw/premium-worm/undated/corrections.csv", {"validate premium-worm"} | AFTER),
        ("duties/premium-worm-1.toml", {"duties"}),
        ("selection/selector.py", {"duties"}),
        ("pipeline/load/sql/views/ratings.sql", AFTER),
        ("pipeline/validate/rules/__init__.py", everywhere("validate") | AFTER),
        ("pipeline/extract/text/__init__.py", everywhere("extract", "validate") | AFTER),
        ("pipeline/extract/pdf/page.py", set()),
        ("pipeline/transform/draft/__init__.py", set()),
    ],
)
def test_a_change_redoes_what_it_affects(checkout, changed, redone):
    assert (checkout / changed).is_file()
    assert stages(make(checkout, "--dry-run", f"--what-if={changed}")) == redone


def test_a_workspace_is_built_once_and_takes_a_dropped_edition(small_workspace):
    folder = small_workspace.path
    run = "-j2", f"GEARCAT={shlex.quote(sys.executable)} -m gearcat"
    (folder / "duties" / "other maker.toml").write_text('catalog="x"\npower_kw=1\nratio=20')
    first = make(folder, *run)
    assert re.search(r"premium-planetary-1 +needs cooling +P3L 20", first)
    assert re.search(r"other maker +not answered", first)
    assert "figures loaded  corrected  in doubt" in first
    assert "Nothing to be done" in make(folder, *run)

    catalog = folder / "raw" / "premium-planetary"
    time.sleep(0.01)
    (catalog / "2027").mkdir()
    shutil.copy2(catalog / "undated" / "tables.txt", catalog / "2027" / "новый каталог.txt")
    make(folder, *run)
    assert small_workspace.query("select distinct edition from ratings").rows == [("2027",)]
    assert "Nothing to be done" in make(folder, *run)
