import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]


def listing(folder):
    files = (path for path in folder.rglob("*") if "__pycache__" not in path.parts)
    return {path: path.is_file() and path.read_bytes() for path in files}


def test_the_demo_tells_its_story_and_leaves_nothing_behind(tmp_path):
    before = listing(ROOT / "examples"), listing(ROOT / "raw")
    command = [sys.executable, ROOT / "examples" / "demo.py"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    said = " ".join((done.stdout + done.stderr).split())
    for step in ("build", "findings", "correct", "add", "diff"):
        assert f"$ gearcat {step}" in said
    assert said.index("agitator fits HX 50") < said.index("agitator fits HX 40")
    assert "1 fixed by the maker, 1 carried over" in said
    assert "mixer THE INSTALLED UNIT NO LONGER CARRIES ITS LOAD" in said
    assert (listing(ROOT / "examples"), listing(ROOT / "raw")) == before
    assert not list(tmp_path.iterdir())


def test_the_invented_catalog_is_not_in_the_main_database(workspace):
    catalogs = [row[0] for row in workspace.query("SELECT DISTINCT catalog FROM cells_all").rows]
    assert "premium-planetary" in catalogs
    assert not [name for name in catalogs if "invented" in name]
    assert not list((ROOT / "raw").glob("*invented*"))
