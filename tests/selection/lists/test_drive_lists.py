"""A plant's list goes in, and comes out with the answers. Its rows are the catalogs' examples."""

import csv
import json

import openpyxl
import pytest

from gearcat import DutyError
from gearcat.sizing import drive_lists

HEADER = ["Tag", "Catalog", "Application", "Power (kW)", "Input speed", "output_rpm", "Ambient"]
AGITATOR = ["A-1", "premium-planetary", "agitator, uniform density", 50, 1500, 13.4, 40]
MILL = ["M-2", "premium-planetary", "cane mill", 80, 1000, 2.5, 40]
ANSWERS = [("P3L 20", "needs_cooling"), ("P4L 41", "fits")]


def write_csv(path, rows, delimiter=",", encoding="utf-8"):
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(rows)
    return path


def write_xlsx(path, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)
    return path


def answers(answered):
    return [(row.answer.best.label, row.answer.best.verdict) for row in answered.rows]


def with_commas(row):
    return [str(cell).replace(".", ",") for cell in row]


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ([HEADER, AGITATOR, MILL], {}),
        ([HEADER, AGITATOR, MILL], {"encoding": "utf-8-sig"}),
        ([HEADER, AGITATOR, MILL], {"encoding": "utf-16", "delimiter": "\t"}),
        ([HEADER, with_commas(AGITATOR), with_commas(MILL)], {"delimiter": ";"}),
        ([["Zuckerfabrik Süd"], [], HEADER, AGITATOR, [], [""] * 7, MILL], {"encoding": "cp1252"}),
        ([HEADER, AGITATOR, MILL, ["Total", "", "", 130]], {}),
        ([HEADER, [*[""] * 4, "1/min", "rpm", "[°F]"], [*AGITATOR[:6], 104], [*MILL[:6], 104]], {}),
        ([[f" {text.upper()} " for text in HEADER], AGITATOR, MILL], {}),
        ([[*HEADER[:6], "Ambient (°F)"], [*AGITATOR[:6], 104], [*MILL[:6], "40 °C"]], {}),
    ],
)
def test_lists_as_people_save_them(workspace, tmp_path, rows, options):
    answered = workspace.select_list(write_csv(tmp_path / "drives.csv", rows, **options))
    assert answers(answered) == ANSWERS
    assert [row.answer.duty.given["ambient_c"] for row in answered.rows] == [40, 40]


def test_a_workbook_comes_out_as_it_went_in_with_the_answers(run, tmp_path):
    source = write_xlsx(tmp_path / "drives.xlsx", [["Plant 1"], HEADER, AGITATOR, MILL])
    assert run("select", source, "-o", tmp_path / "out.xlsx").exit_code == 0
    title, header, *rows = openpyxl.load_workbook(tmp_path / "out.xlsx").active.values
    assert (title[0], [list(row[:7]) for row in rows]) == ("Plant 1", [AGITATOR, MILL])
    mill = dict(zip(header, rows[1], strict=True))
    assert (mill["verdict"], mill["selected_size"], mill["selected_ratio"]) == ("fits", "41", 400)
    assert run("select", tmp_path / "out.xlsx", "-o", tmp_path / "again.xlsx").exit_code == 0
    assert list(openpyxl.load_workbook(tmp_path / "again.xlsx").active.values)[1:] == [
        header,
        *rows,
    ]


def test_a_percentage_in_a_workbook_is_not_a_fraction(workspace, tmp_path):
    book = openpyxl.load_workbook(
        write_xlsx(tmp_path / "d.xlsx", [[*HEADER, "Duty cycle"], [*MILL, 0.6]])
    )
    book.active["H2"].number_format = "0%"
    book.save(tmp_path / "d.xlsx")
    (row,) = workspace.select_list(tmp_path / "d.xlsx").rows
    assert row.answer.duty.given["duty_cycle_pct"] == 60


def test_a_bad_row_is_reported_by_its_number_and_the_others_are_answered(run, tmp_path):
    negative, unknown = [*MILL[:3], -80, *MILL[4:]], [*MILL[:2], "zeppelin", *MILL[3:]]
    source = write_csv(tmp_path / "drives.csv", [HEADER, AGITATOR, negative, [], unknown, MILL])
    result = run("select", source, "--format", "json", "-o", tmp_path / "out.csv")
    assert result.exit_code == 2
    assert "row 3: power_kw: -80 kW" in result.stderr
    items = json.loads(result.stdout)
    assert [item["row"] for item in items if item["candidates"]] == [2, 5, 6]
    written = csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())
    assert [row["verdict"] for row in written] == ["needs_cooling", "bad_row", "consult", "fits"]


@pytest.mark.parametrize(
    ("text", "power_kw"),
    [
        ("power_kw;output_rpm\n1,500;13,4", 1.5),
        ("power_kw,output_rpm\n1.500,13.4", 1.5),
        ('power_kw,output_rpm\n"1,500",13', None),
        ("power_kw;output_rpm\n1,500;13", None),
        ("power_kw;output_rpm\n1.500;13", None),
        ("power_kw;output_rpm\n1.500;13,4", 1500),
        ('power_kw,output_rpm\n"1,500",13.4', 1500),
    ],
)
def test_a_mark_before_three_digits_is_never_guessed(workspace, tmp_path, text, power_kw):
    (tmp_path / "drives.csv").write_text(text)
    (row,) = workspace.select_list(tmp_path / "drives.csv").rows
    if power_kw:
        assert row.answer.duty.power_kw == power_kw
    else:
        assert "thousands or decimals" in row.error


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([["a", "b"], [1, 2]], "no row names duty keys"),
        ([HEADER], "no duties"),
        ([["power_kw", "ratio", "ambeint_c"], [1, 20, 50]], "Did you mean ambient_c"),
        ([["power_kw", "Power (hp)", "ratio"], [1, 2, 20]], "two columns give power_kw"),
        ([["power_kw", "ratio"], *[[1, 20]] * (drive_lists.MAX_ROWS + 1)], "more than 20000 rows"),
    ],
)
def test_a_list_that_cannot_be_read(workspace, tmp_path, rows, message):
    with pytest.raises(DutyError, match=message):
        workspace.select_list(write_csv(tmp_path / "drives.csv", rows))


def test_files_that_cannot_be_used(run, tmp_path):
    (tmp_path / "fake.xlsx").write_text("power_kw,ratio")
    source = write_csv(tmp_path / "drives.csv", [HEADER, MILL])
    for words, message in [
        ([tmp_path / "fake.xlsx"], "cannot read this as a workbook"),
        ([tmp_path / "absent.xlsx"], "no such file"),
        ([source, "-o", source], "is the list itself"),
    ]:
        result = run("select", *words)
        assert result.exit_code == 2 and message in result.stderr


def test_text_stays_text(workspace, tmp_path):
    answered = workspace.select_list(write_csv(tmp_path / "in.csv", [HEADER, ["=1+1", *MILL[1:]]]))
    answered.write(tmp_path / "out.csv")
    answered.write(tmp_path / "out.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "out.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert "\n'=1+1," in (tmp_path / "out.csv").read_text("utf-8-sig")
