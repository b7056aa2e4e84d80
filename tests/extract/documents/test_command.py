import csv
import io
import json
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from PIL import Image

import gearcat
from gearcat.pipeline.extract.documents.pictures import OUTLINE


def sizes(result):
    return [table["cells"][0]["text"] for table in json.loads(result.stdout)["tables"]]


def test_text_is_the_default_format(tables, catalog):
    lines = tables(catalog, "--pages", "2").stdout.splitlines()
    assert lines[0] == "Table 1, page 2, 5 × 3"
    assert ["12.5", "560", "1.500"] in [line.split() for line in lines]


def test_json_has_spans_and_boxes(tables, catalog):
    result = tables(catalog, "--format", "json")
    assert (result.exit_code, result.stderr) == (0, "")
    printed = json.loads(result.stdout)
    assert [table["page"] for table in printed["tables"]] == [1, 2, 3]
    cell = printed["tables"][0]["cells"][1]
    assert {
        "row": 0,
        "col": 1,
        "rowspan": 1,
        "colspan": 2,
        "text": "Torque Nm",
    }.items() <= cell.items()
    left, top, right, bottom = cell["box"]
    assert 200 < left < right < 400 and 70 < top < bottom < 110
    assert printed == json.loads(json.dumps(gearcat.tables(catalog).to_json()))


def test_csv_holds_no_formula(tables, catalog):
    rows = list(csv.reader(io.StringIO(tables(catalog, "--pages=1", "--format=csv").stdout)))
    assert rows[2:] == [["12.5", "560", "1.500"], ["14", "08", "8.50"], ["16", "'=1+1", "-12"]]


def test_a_folder_gets_a_csv_file_for_each_table(tables, catalog, tmp_path):
    assert "Wrote 3 tables" in tables(catalog, "-o", tmp_path / "out").stderr
    files = sorted((tmp_path / "out").iterdir())
    assert [file.name for file in files] == [f"table-00{n}-page-{n}.csv" for n in (1, 2, 3)]
    assert files[1].read_text("utf-8-sig").startswith("B22,Torque Nm,\n")


def test_a_workbook_keeps_merged_cells_and_text(tables, catalog, tmp_path):
    tables(catalog, "-o", tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    sheet = book.worksheets[0]
    assert len(book.worksheets) == 3
    assert str(sheet.merged_cells) == "B1:C1"
    assert list(sheet.values)[2:] == [(12.5, 560, "1.500"), (14, "08", 8.5), (16, "=1+1", -12)]
    assert (sheet["B5"].data_type, sheet["C4"].number_format) == ("s", "0.00")


def test_footnote_marks_stay_apart_in_every_format(tables, tmp_path):
    source = tmp_path / "ocr.txt"
    source.write_text("Size\tTorque\n50\t750 ⁵⁾\n", "utf-8")
    assert "50,750 [5)]" in tables(source, "--format=csv").stdout
    cell = json.loads(tables(source, "--format=json").stdout)["tables"][0]["cells"][-1]
    assert (cell["text"], cell["marks"]) == ("750", ["5)"])
    tables(source, "-o", tmp_path / "out.xlsx")
    torque = openpyxl.load_workbook(tmp_path / "out.xlsx").active["B2"]
    assert (torque.value, torque.comment.text) == (750, "Footnote 5)")


@pytest.mark.parametrize(
    ("pages", "wanted"), [("3,1", ["A20", "C24"]), ("2-", ["B22", "C24"]), ("2,2-2", ["B22"])]
)
def test_pages(tables, catalog, pages, wanted):
    assert sizes(tables(catalog, "--pages", pages, "--format=json")) == wanted


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--pages=4"], "there is no page 4. The file has pages 1 to 3"),
        (["--pages=0"], "there is no page 0"),
        (["--pages=3-1"], "Write them as in 1,3-5"),
        (["--pages=1-999999999"], "there is no page 999999999"),
        (["--format=xlsx"], "Add --output"),
        (["-o", "tables.doc"], "cannot tell the format"),
    ],
)
def test_bad_options_say_what_to_do(tables, catalog, arguments, message):
    result = tables(catalog, *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_the_source_is_never_overwritten(tables, tmp_path):
    source = tmp_path / "ocr.txt"
    source.write_text("Size\tTorque\n50\t750\n")
    assert tables(source, "-o", source).exit_code == 2
    assert source.read_text() == "Size\tTorque\n50\t750\n"


def test_jobs_do_not_change_the_result(tables, catalog):
    one, two = (tables(catalog, "--no-cache", "--format=json", "--jobs", n) for n in (1, 2))
    assert sizes(one) == ["A20", "B22", "C24"]
    assert one.stdout == two.stdout


def test_debug_outlines_each_table_on_its_page(tables, catalog, tmp_path):
    result = tables(catalog, "--pages=2", "--format=json", "--debug", tmp_path / "pictures")
    (path,) = (tmp_path / "pictures").iterdir()
    assert path.name == "catalog-page-002.png"
    left, top, _, bottom = json.loads(result.stdout)["tables"][0]["box"]
    with Image.open(path) as picture:
        scale = picture.height / 842
        assert picture.getpixel((left * scale - 2, (top + bottom) / 2 * scale)) == OUTLINE[:3]


def test_the_bar_shows_only_on_a_terminal(catalog, monkeypatch):
    for is_terminal in (False, True):
        monkeypatch.setattr(sys, "stderr", screen := io.StringIO())
        screen.isatty = lambda answer=is_terminal: answer
        gearcat.tables(catalog, progress=True)
        assert ("catalog.pdf" in screen.getvalue() and "/3" in screen.getvalue()) == is_terminal


def test_paths_may_hold_spaces_and_any_script(tables, write_catalog, tmp_path, monkeypatch):
    monkeypatch.setenv("GEARCAT_CACHE", str(tmp_path / "кэш 缓存"))
    source = write_catalog("каталог 样本/Getriebe größe [1].PDF", ["A20"])
    output = source.with_name("таблицы 表.json")
    assert tables(source, "-o", output, "--debug", source.parent).exit_code == 0
    assert json.loads(output.read_bytes())["tables"][0]["cells"][0]["text"] == "A20"
    assert source.with_name("Getriebe größe [1]-page-001.png").exists()


def test_a_script_needs_no_main_guard(catalog, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(gearcat.__file__).parents[1]))
    script = tmp_path / "script.py"
    script.write_text("import gearcat\nprint(len(gearcat.tables('catalog.pdf', jobs=2)))\n")
    done = subprocess.run([sys.executable, script], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "3\n", "")


def test_a_frame_repeats_a_merged_heading(catalog):
    frame = gearcat.tables(catalog, pages=1)[0].to_frame(header=False)
    assert frame.iloc[0].tolist() == ["A20", "Torque Nm", "Torque Nm"]
    assert frame.iloc[3].tolist() == ["14", "08", "8.50"]
