"""Views and the macro, in a plain DuckDB client."""

import re
from pathlib import Path

import duckdb

from gearcat.pipeline.load.ddl import tables_sql, views_sql


def test_the_manuals_join_to_a_list_of_drives(workspace, tmp_path, monkeypatch):
    page = (Path(__file__).parents[2] / "docs/database.md").read_text("utf-8")
    blocks = dict(re.findall(r"```(csv|duckdb)\n(.*?)```", page, re.S))
    monkeypatch.chdir(tmp_path)
    Path("drives.csv").write_text(blocks["csv"])
    with duckdb.connect() as db:
        db.execute(f"attach '{workspace.path / 'catalog.duckdb'}' as c (read_only); use c")
        rows = db.sql(blocks["duckdb"]).select("tag, series, size").fetchall()
    assert ("kiln", "P3L", "28") in rows
    assert ("mill", None, None) in rows


def test_a_unit_gets_the_weight_that_is_printed_closest_to_it():
    weights = [("A", "1", 10), ("A", "1", 12), ("B/C", "1", 20), ("G", "1", 30), (None, "1", 40)]
    expected = {"A": 12, "B": 20, "GH": 30, "AX": 40, "K 71 A": None}
    with duckdb.connect() as db:
        db.execute(f"{tables_sql()}; {views_sql()}")
        db.executemany(
            """insert into stored.figures by name select ? as series, ? as size, ? as value,
            'weight' as name, 'kg' as unit, 'printed' as status, 'properties' as kind,
            'c' as catalog, 'e' as edition, '' as cell_id,
            0 as grid, 0 as grid_row, 0 as grid_col""",
            weights,
        )
        db.executemany(
            "insert into stored.units (catalog, edition, series, size) values ('c', 'e', ?, '1')",
            [[series] for series in expected],
        )
        assert dict(db.sql("select series, weight_kg from units_all").fetchall()) == expected
