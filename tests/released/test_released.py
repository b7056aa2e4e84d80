"""What users stored with an earlier release must open whole. Each folder here is such a workspace.

Never edit a folder. A new format gets a new one.
"""

import gzip
import shutil
from pathlib import Path

import pytest

import gearcat


@pytest.fixture(params=["as stored", "built again"])
def format_1(request, tmp_path):
    folder = shutil.copytree(Path(__file__).parent / "format-1", tmp_path / "work")
    database = gzip.decompress((folder / "catalog.duckdb.gz").read_bytes())
    (folder / "catalog.duckdb").write_bytes(database)
    workspace = gearcat.Workspace(folder)
    if request.param == "built again":
        workspace.build()
    return workspace


def test_format_1(format_1):
    repaired = """select edition, torque_nm, status from ratings_all
        where size = '3' and ratio = 12.5 order by edition"""
    assert format_1.query(repaired).rows == [
        ("2025", 2000, "corrected"),
        ("2027", 2000, "corrected"),
    ]
    assert format_1.query("select count(*) from ratings").rows == [(20,)]
    doubted = "select printed from cells where status in ('suspect', 'unreadable') order by line"
    assert format_1.query(doubted).rows == [("???",), ("1,25",)]

    mixer, installed = format_1.duties()
    # 1200 Nm · 1.5 asks for size 3, and 900 Nm · 1.25 is more than size 2 has.
    assert (mixer.answer.best.size, installed.answer.closest.verdict) == ("3", "fails")
    (change,) = format_1.diff("invented").changed
    assert (change.old.shown, change.new.shown) == (4000, "???")
