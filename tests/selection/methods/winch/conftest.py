import shutil

import duckdb
import pytest

from gearcat.database import connect
from gearcat.pipeline.load.shortlist import make_shortlist
from tests.selection.methods.winch.asking import CATALOG, asker


@pytest.fixture(scope="module")
def ask(workspace):
    """Answers the catalog's example with some keys changed."""
    with connect(workspace.path) as db:
        yield asker(db)


@pytest.fixture
def damaged(workspace, tmp_path):
    """The same on a copy of the database, after a statement on some of the catalog's figures."""
    with duckdb.connect(shutil.copy(workspace.path / "catalog.duckdb", tmp_path)) as db:

        def damage(statement, where):
            db.execute(f"{statement} where catalog = '{CATALOG}' and {where}")
            make_shortlist(db)
            return asker(db)

        yield damage
