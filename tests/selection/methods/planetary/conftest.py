import shutil

import duckdb
import pytest

from gearcat.database import connect
from gearcat.pipeline.load.shortlist import make_shortlist
from tests.selection.methods.planetary.asking import asking


@pytest.fixture(scope="module")
def ask(workspace):
    with connect(workspace.path) as db:
        yield asking(db)


@pytest.fixture
def ask_after(workspace, tmp_path):
    """Ask a copy of the database that a statement has changed."""
    shutil.copy(workspace.path / "catalog.duckdb", tmp_path)
    with duckdb.connect(tmp_path / "catalog.duckdb") as db:

        def change(statement, *parameters):
            db.execute(statement, parameters)
            make_shortlist(db)
            return asking(db)

        yield change
