"""Glyphs, marks, and where things are on the page."""

import pytest

from gearcat.pipeline.extract.pdf.page import find_tables
from tests.extract.pdf.drawing import read_content


def cell_of(paper, ratings, write):
    """The cell that `write` fills, given where its text starts."""
    ratings[2][2] = ""
    paper.grid(*paper.rows(ratings))
    write(173, 138)
    return next(cell for cell in paper.tables()[0].cells if (cell.row, cell.col) == (2, 2))


@pytest.mark.parametrize(
    ("base", "small", "lift", "text", "marks"),
    [
        ("750", "5)", 3, "750", ("5)",)),
        ("750", "2", 3, "750", ("2",)),
        ("750", "1)2)", 3, "750", ("1)", "2)")),
        ("N/mm", "2", 3, "N/mm2", ()),
        ("min", "-1", 3, "min-1", ()),
        ("2 x 10", "6", 3, "2 x 10⁶", ()),
        ("T", "2N", -2, "T2N", ()),
        ("40", "+0.02", 3, "40 +0.02", ()),
        ("82.5*", "", 0, "82.5", ("*",)),
        ("030A *", "", 0, "030A", ("*",)),
        ("*", "", 0, "*", ()),
    ],
)
def test_marks_leave_the_text_and_powers_stay(paper, ratings, base, small, lift, text, marks):
    cell = cell_of(
        paper, ratings, lambda x, y: paper.text(paper.text(x, y, base), y - lift, small, 5)
    )
    assert (cell.text, cell.marks) == (text, marks)


def test_a_string_drawn_twice_is_read_once(paper, ratings):
    def write(x, y):
        paper.text(x, y, "1000")
        paper.text(x + 0.3, y + 0.2, "1000")

    assert cell_of(paper, ratings, write).text == "1000"


def test_glyphs_drawn_twice_are_read_once(paper, ratings):
    def write(x, y):
        for digit in "1000":
            paper.text(x + 0.3, y, digit)
            x = paper.text(x, y, digit)

    assert cell_of(paper, ratings, write).text == "1000"


def test_a_gap_after_the_decimal_point_is_no_space(paper, ratings):
    cell = cell_of(paper, ratings, lambda x, y: paper.text(paper.text(x, y, "1.") + 2.5, y, "25"))
    assert cell.text == "1.25"


def test_a_glyph_that_nobody_read_shows_in_its_cell(paper, ratings):
    paper.grid(*paper.rows(ratings))
    content = read_content(paper.document()[0])
    _, top, right, bottom = next(word.box for word in content.words if word.text == "37")
    content.unmapped.append((right, top, right + 4, bottom))
    assert find_tables(content, 1)[0].rows()[5][3] == "37\ufffd"


@pytest.mark.parametrize(
    ("rotation", "box"),
    [(90, (686, 50, 700, 110)), (180, (490, 686, 550, 700)), (270, (100, 490, 114, 550))],
)
def test_a_turned_page_reads_upright_with_boxes_as_shown(paper, ratings, rotation, box):
    paper.grid(*paper.rows(ratings))
    page = paper.document()[0]
    page.set_rotation(rotation)
    (table,) = find_tables(read_content(page), 1)
    assert table.rows() == ratings
    assert table.cells[0].box == pytest.approx(box)


def test_boxes_count_from_the_crop_box_and_what_it_hides_is_not_read(paper, ratings):
    paper.grid(*paper.rows(ratings))
    paper.grid(*paper.rows(ratings, top=600))
    page = paper.document()[0]
    page.set_cropbox(20, 400, 500, 770)
    (table,) = find_tables(read_content(page), 1)
    assert table.cells[0].box == pytest.approx((30, 70, 90, 84))


def test_a_table_drawn_in_a_scaled_form(paper, ratings):
    paper.canvas.beginForm("table")
    paper.grid(*paper.rows(ratings))
    paper.canvas.endForm()
    paper.canvas.scale(0.75, 0.75)
    paper.canvas.doForm("table")
    (table,) = paper.tables()
    assert table.rows() == ratings
    assert table.cells[0].box == pytest.approx((37.5, 275, 82.5, 285.5))
