"""The request for quotation. Its first two drives are Premium's planetary examples."""

import re

import openpyxl
import pytest

LIST = """Tag,Catalog,Application,Power,Input speed,Output speed,Ambient,Qty,Remarks
=1+1,premium-planetary,"agitator, uniform density",50,1500,13.4,40,3,<b>spare</b>
M-2,premium-planetary,cane mill,80,1000,2.5,40,,
C-3,govardhan-helical,belt conveyor,30,1450,145,TBD,1,
X-4,govardhan-helical,belt conveyor,90000,1450,145,30,1,
X-5,govardhan-helical,belt conveyor,-1,1450,145,30,1,
"""
VARIABLE = r"\b[a-z]+_[a-z_]+\b"


@pytest.fixture
def drives(tmp_path):
    (tmp_path / "drives.csv").write_text(LIST)
    return tmp_path / "drives.csv"


def items(sheet):
    header, *rows = list(sheet.values)[3:]
    return [dict(zip(header, row, strict=True)) for row in rows]


def visible(html):
    return re.sub(r"<style>.*</style>|<[^>]*>", " ", html, flags=re.S)


def test_a_workbook_has_a_sheet_for_each_maker(run, drives, tmp_path):
    assert run("select", drives, "--enquiry", tmp_path / "rfq.xlsx").exit_code == 2
    book = openpyxl.load_workbook(tmp_path / "rfq.xlsx")
    assert [name.split()[0] for name in book.sheetnames] == ["Govardhan", "Premium", "Any", "Left"]
    (conveyor,), (agitator, mill), (huge,), (bad,) = map(items, book)
    assert (agitator["Unit"], agitator["Ratio"], agitator["Quantity"]) == ("P3L 20", 112, 3)
    assert (agitator["Absorbed power (kW)"], agitator["Remarks"]) == (50, "<b>spare</b>")
    assert "Which cooling do you offer" in agitator["Questions"]
    assert "Output shaft: Ø 160 mm" in agitator["Main dimensions"]
    assert "V1 55, V2 160, W1 90, W2 270" in agitator["Main dimensions"].replace("\xa0", " ")
    assert (book.worksheets[1]["B5"].value, book.worksheets[1]["B5"].data_type) == ("=1+1", "s")
    assert (mill["Unit"], mill["Quantity"]) == ("P4L 41", 1)
    assert "'TBD' under 'Ambient'" in conveyor["Questions"]
    assert "What do you propose" in huge["Questions"]
    assert bad["Drive"] == "Row 6 X-5"


def test_the_page_needs_no_other_file_and_speaks_in_words(workspace, drives):
    answered = workspace.select_list(drives)
    for html in answered.enquiry().html(), answered.sheets(every=True):
        assert not re.search(r"<script|@import|url\(|(?:src|href)=\"(?!data:)", html)
        assert "&lt;b&gt;spare" in html and "<b>spare" not in html
        assert re.findall(VARIABLE, visible(html)) == []
    assert "3 × P3L 20, ratio 112" in answered.enquiry().html()


def test_one_duty_goes_to_its_best_maker_or_to_all(run, tmp_path):
    duty = ["--power-kw", 30, "--ratio", 50, "--load-class", "moderate"]
    run("select", *duty, "--enquiry", tmp_path / "best.xlsx")
    run("select", *duty, "--enquiry", tmp_path / "all.xlsx", "--all")
    best, every = (openpyxl.load_workbook(tmp_path / f"{name}.xlsx") for name in ("best", "all"))
    assert len(best.sheetnames) == 1 and len(every.sheetnames) > 1
    assert all(len(items(sheet)) == 1 for sheet in every)


def test_it_never_goes_over_the_list_or_into_an_unknown_format(run, workspace, drives, tmp_path):
    workspace.select_list(drives).write(book := tmp_path / "drives.xlsx")
    before = book.read_bytes()
    assert "is the list itself" in run("select", book, "--enquiry", book).stderr
    assert book.read_bytes() == before
    assert ".xlsx or .html" in run("select", drives, "--enquiry", tmp_path / "rfq.pdf").stderr
