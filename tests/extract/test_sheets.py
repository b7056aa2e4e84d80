"""Workbooks and CSV files as sources."""

import datetime
import zipfile

import pytest
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

import gearcat
from gearcat import InputError
from gearcat.pipeline.base.notation import parse_number

HEAD = ["i", "n2", "M2"]
ROWS = [[5, 280, 40], [10, 140, 45], [20, 70, 48]]
TEXTS = [HEAD, ["5", "280", "40"], ["10", "140", "45"], ["20", "70", "48"]]


def workbook(rows, title="Sheet1"):
    book = Workbook()
    book.active.title = title
    for row in rows:
        book.active.append(row)
    return book, book.active


@pytest.fixture
def read(tmp_path):
    def read(book, **options):
        book.save(tmp_path / "units.xlsx")
        return gearcat.tables(tmp_path / "units.xlsx", **options)

    return read


def test_titles_and_notes_stand_around_the_table(read):
    rows = [["Worm units"], [], ["QX 40"], HEAD, *ROWS, ["* Ask us"], [], ["QX 50"], HEAD, *ROWS]
    book, sheet = workbook(rows, "Series QX")
    sheet.merge_cells("A3:C3")
    first, second = read(book)
    assert first.rows() == second.rows() == TEXTS
    assert (first.caption, first.context) == ("QX 40", ("Series QX", "Worm units", "QX 40"))
    assert second.context == ("Series QX", "* Ask us", "QX 50")
    assert (second.page, second.line, second.cells[-1].line, second.header_rows) == (1, 11, 14, 1)


def test_merged_cells_keep_their_spans(read):
    book, sheet = workbook([["Type", "1400 rpm"], [None, "i", "M2"], ["QX", 5, 40], [None, 10, 45]])
    for cells in ("A1:A2", "B1:C1", "A3:A4"):
        sheet.merge_cells(cells)
    (table,) = read(book)
    spans = {c.text: (c.rowspan, c.colspan) for c in table.cells if c.rowspan * c.colspan > 1}
    assert spans == {"Type": (2, 1), "1400 rpm": (1, 2), "QX": (2, 1)}
    assert (table.header_rows, table.context) == (2, ())


def test_tables_side_by_side_each_keep_their_title(read):
    rows = [["QX 40", None, None, None, "QX 50"], *([*row, None, *row] for row in [HEAD, *ROWS])]
    book, sheet = workbook([["Worm units"], *rows])
    sheet.merge_cells("A1:G1")
    found = read(book)
    assert [(table.caption, table.rows()) for table in found] == [
        ("QX 40", TEXTS),
        ("QX 50", TEXTS),
    ]


def test_blank_rows_and_columns_that_only_space_out_a_table_do_not_part_it(read):
    rows = [[row[0], None, *row[1:]] for row in [HEAD, *ROWS]]
    (table,) = read(workbook([rows[0], [], rows[1], rows[2], [], rows[3]])[0])
    assert table.rows() == TEXTS


@pytest.mark.parametrize(
    "other",
    [
        [["Size", 40, 50], ["kg", 2, 3]],
        [["Bolts"], [None, 8.8, 10.9], ["M8", 25, 35]],
        [[1, 2], [3, 4]],
    ],
)
def test_a_header_of_figures_starts_another_table(read, other):
    found = read(workbook([HEAD, *ROWS, [], *other])[0])
    assert [table.n_rows for table in found] == [4, 2]


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (0.1 + 0.2, "General", "0.3"),
        (1.456, "0.0", "1.456"),
        (7, "0.00", "7.00"),
        (12500.5, "#,##0", "12500.5"),
        (0.00001, "General", "0.00001"),
        (125000, "0.00E+00", "125000"),
        (-5, "0;(0)", "-5"),
        (0.93, "0 %", "93 %"),
        (40, "000", "040"),
        (0.37, r"0.00\ \k\W", "0.37 kW"),
        (0, '_-* #,##0_-;-* #,##0_-;_-* "-"??_-;_-@_-', "-"),
        (datetime.datetime(2024, 5, 7), "d.m", "2024-05-07"),
        ("n < 1500 *", "General", "n < 1500"),
    ],
)
def test_a_cell_reads_as_it_shows_and_loses_no_digit(read, value, number_format, text):
    book, sheet = workbook([HEAD, [5, 280, value]])
    sheet["C2"].number_format = number_format
    assert read(book)[0].rows()[1][2] == text


def test_a_stored_number_among_decimal_commas_cannot_pass_for_thousands(read):
    text = read(workbook([HEAD, ["7,5", "186,7", 1.125]])[0])[0].rows()[1][2]
    assert parse_number(text, decimal=",").value == 1.125


def test_raised_marks_and_struck_figures_never_pass_for_digits(read):
    marked = CellRichText("280", TextBlock(InlineFont(vertAlign="superscript"), "1"))
    book, sheet = workbook([HEAD, [5, marked, 40]])
    sheet["C2"].font = Font(strike=True)
    cells = read(book)[0].cells[-2:]
    assert [(cell.text, cell.marks) for cell in cells] == [("280", ("1",)), ("~~40~~", ())]


def test_what_is_hidden_is_left_out_with_a_warning(read, caplog):
    rows = [[row[0], "cost", *row[1:]] for row in [HEAD, ROWS[0], [7, 200, 99], *ROWS[1:]]]
    book, sheet = workbook(rows)
    sheet.row_dimensions[3].hidden = sheet.column_dimensions["B"].hidden = True
    old = book.copy_worksheet(sheet)
    old.title, old.sheet_state = "Old", "hidden"
    (table,) = read(book)
    assert table.rows() == TEXTS
    assert table.cells[-1].line == 5
    assert "cell B1 and 7 more: hidden" in caplog.text
    assert "sheet 2 (Old) is hidden" in caplog.text
    assert [table.page for table in read(book, pages=2)] == [2]


def test_a_formula_with_no_stored_value_is_no_empty_cell(read, caplog):
    assert read(workbook([HEAD, [5, "=1400/A2", 40]])[0])[0].rows()[1] == ["5", "=1400/A2", "40"]
    assert "cell B2: formulas with no stored value" in caplog.text


def test_far_cells_and_huge_merges_cost_nothing(read):
    book, sheet = workbook([HEAD, *ROWS])
    sheet["XFD1048576"] = "end"
    sheet["A9"] = "A note"
    sheet.merged_cells.add("A9:XFC1000000")
    assert [table.rows() for table in read(book)] == [TEXTS]


def test_what_is_no_workbook_is_refused(tmp_path):
    (tmp_path / "text.xlsx").write_text("i,n2")
    (tmp_path / "old.xls").write_bytes(b"\xd0\xcf\x11\xe0")
    with zipfile.ZipFile(tmp_path / "other.xlsx", "w") as file:
        file.writestr("a.txt", "a")
    for file in tmp_path.iterdir():
        with pytest.raises(InputError, match=f"{file.name}.*Save it as XLSX"):
            gearcat.tables(file)


@pytest.mark.parametrize(
    "text",
    [
        "QX 40, 1400 rpm\ni;n2;M2\n7,5;186,7;40\n10;140;45\n",
        '"QX 40, 1400 rpm",,\r\ni,n2,M2\r\n"7,5","186,7",40\r\n10,140,45\r\n,,\r\n',
        "\ufeffsep=|\nQX 40, 1400 rpm\ni|n2|M2\n7,5|186,7|40\n10|140|45",
        "QX 40, 1400 rpm\n\ni\tn2\tM2\n7,5\t186,7\t40\n10\t140\t45\n",
    ],
)
def test_csv_in_any_dialect(tmp_path, text):
    (tmp_path / "units.csv").write_bytes(text.encode())
    (table,) = gearcat.tables(tmp_path / "units.csv")
    assert table.rows() == [HEAD, ["7,5", "186,7", "40"], ["10", "140", "45"]]
    assert table.context == ("QX 40, 1400 rpm",)


def test_an_open_quote_is_refused_with_its_line(tmp_path):
    (tmp_path / "units.csv").write_text('i,M2\n5,"40\n10,45\n')
    with pytest.raises(InputError, match=r"line 2.*quote"):
        gearcat.tables(tmp_path / "units.csv")


def test_a_sheet_loads_and_its_corrections_are_no_source(tmp_path):
    work = gearcat.init(tmp_path / "work", empty=True)
    recipe = work.path / "raw" / "own" / "recipe.toml"
    recipe.parent.mkdir()
    recipe.write_text(
        '[[table]]\nname = "torques"\nkind = "ratings"\nheader = "M2"\n'
        "caption = '(?P<series>QX) (?P<size>\\d+)'\nlabels = ['ratio', 'output_rpm']\n"
        'set = { name = "torque", input_rpm = 1400 }\n'
    )
    workbook([HEAD, *ROWS], "QX 40")[0].save(tmp_path / "units.xlsx")
    work.add(tmp_path / "units.xlsx", "own", "1")
    for name in ("corrections.csv", "corrections - Copy.csv"):
        (recipe.parent / "1" / name).write_text("table,key,printed,action,value,reason,by\n" * 2)
    work.build()
    rows = work.query("select size, ratio, torque_nm, page, line from ratings order by 2").rows
    assert list(rows) == [("40", 5, 40, 1, 2), ("40", 10, 45, 1, 3), ("40", 20, 48, 1, 4)]
    assert len(work.query("from source_tables").rows) == 1
    ((cell_id,),) = work.query("select cell_id from ratings where ratio = 10").rows
    (marked,) = (line for line in work.excerpt("own", cell_id).lines if line.marked)
    assert (marked.number, marked.fields, marked.marked) == (3, ("10", "140", "45"), {2})


def test_an_engineers_workbook(shared):
    found = gearcat.tables(shared / "makers" / "bonfiglioli-a.xlsx")
    assert [table.caption for table in found][:3] == ["A 10", "A 20", "A 30"]
    assert found[0].rows()[3][:4] == ["5.5", "91", "73", "0.74"]
    assert found[0].header_rows == 3
