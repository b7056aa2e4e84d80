"""`gearcat export`. Premium's planetary catalog prints 1,512 ratings."""

import shutil

import duckdb
import openpyxl
import pytest

import gearcat

PLANETARY = ("--catalog", "premium-planetary")
EXAMPLE = "size::varchar = '20' and ratio = 112 and input_rpm = 1500"


@pytest.mark.parametrize("form", ["csv", "parquet"])
def test_a_folder_has_a_file_for_each_view(run, tmp_path, form):
    assert run("export", tmp_path / "data", "--format", form, *PLANETARY).exit_code == 0
    assert {"ratings", "factors", "findings"} <= {f.stem for f in (tmp_path / "data").iterdir()}
    query = f"select count(*), max(power_kw) filter ({EXAMPLE}) from read_{form}(?)"
    file = tmp_path / "data" / f"ratings.{form}"
    assert duckdb.execute(query, [str(file)]).fetchall() == [(1512, 82.5)]


def test_a_workbook_has_a_sheet_for_each_view(run, tmp_path):
    run("export", tmp_path / "data.xlsx", "--view", "ratings", "--view", "factors", *PLANETARY)
    book = openpyxl.load_workbook(tmp_path / "data.xlsx", read_only=True)
    header, *rows = book["ratings"].values
    assert (book.sheetnames, len(rows)) == (["ratings", "factors"], 1512)
    assert {row[header.index("size")] for row in rows} >= {"20", "76"}


def test_a_catalog_s_text_stays_text(workspace, tmp_path):
    shutil.copy(workspace.path / "catalog.duckdb", tmp_path)
    with duckdb.connect(tmp_path / "catalog.duckdb") as db:
        db.execute("update stored.editions set title = '=1+1'")
    for name in ("e.xlsx", "e.csv"):
        gearcat.Workspace(tmp_path).export(tmp_path / name, views=["editions"])
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "e.xlsx").active for cell in row]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}
    assert ",'=1+1," in (tmp_path / "e.csv").read_text("utf-8-sig")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["data.pdf"], "name an .xlsx file"),
        (["data.csv"], "can hold one view"),
        (["data.xlsx", "--view", "prices"], "no view 'prices'"),
        (["data.xlsx", "--catalog", "acme"], "no catalog 'acme'"),
    ],
)
def test_bad_usage_writes_nothing(run, tmp_path, words, message):
    result = run("export", tmp_path / words[0], *words[1:])
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert message in result.stderr
