"""`make` and `gearcat build` agree on what has changed."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import gearcat
from tests.invented import catalog, edit, put, source

ROOT = Path(__file__).parents[2]
RUN = f"GEARCAT={shlex.quote(sys.executable)} -m gearcat"
DUTY = 'torque_nm = 300\nratio = 20\napplication_factor = 1\ncatalog = "acme"\n'
pytestmark = pytest.mark.skipif(not shutil.which("make"), reason="make is not installed")


def make(folder, *arguments):
    env = {name: text for name, text in os.environ.items() if not name.startswith(("MAKE", "MFL"))}
    done = subprocess.run(["make", *arguments], cwd=folder, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def made(tmp_path):
    catalog(gearcat.init(tmp_path / "work", empty=True).path)
    return gearcat.Workspace(tmp_path / "work")


def test_make_goes_by_what_files_hold_and_not_by_their_times(made):
    duty = put(made.path / "duties" / "my mixer.toml", DUTY)
    put(made.path / "duties" / "other maker.toml", 'catalog="x"\npower_kw=1\nratio=20')
    first = make(made.path, "-j2", RUN)
    assert re.search(r"my mixer .* K 4", first)
    assert re.search(r"other maker +not answered", first)
    assert "figures loaded  corrected  in doubt" in first
    (made.path / "raw/acme/recipe.toml").touch()
    assert "Nothing to be done" in make(made.path, RUN)

    os.utime(put(made.path / "raw/acme/2025/tables.txt", source(top=420)), (0, 0))
    make(made.path, RUN)
    assert made.query("select max(torque_nm) from ratings").rows == [(420,)]

    edit(duty, "300", "150")
    os.utime(duty, (0, 0))
    assert re.search(r"my mixer .* K 3", make(made.path, RUN))
    assert "Nothing to be done" in make(made.path, RUN)


def test_the_projects_makefile_installs_first_and_proves_the_output_with_a_whole_run(tmp_path):
    for name in ("Makefile", "pyproject.toml", "constraints.txt", "gearcat/workspace.mk"):
        put(tmp_path / name, (ROOT / name).read_text(encoding="utf-8"))
    assert re.search(r"(?s)pip install.*gearcat build.*gearcat duties", make(tmp_path, "--dry-run"))
    assert re.search(r"(?s)build --force.*git status", make(tmp_path, "--dry-run", "current"))
