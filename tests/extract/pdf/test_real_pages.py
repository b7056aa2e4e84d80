"""Makers' pages and the libraries' hard cases. What is expected was read from the rendered page."""

import pypdfium2
import pytest

from gearcat.pipeline.extract.pdf.engines.camelot import camelot_tables
from tests.extract.pdf.drawing import read_content

BONENG = "boneng-c-helical-2023.pdf"


def find(table, text):
    return next(cell for cell in table.cells if cell.text == text)


def test_a_factor_table_inside_a_cell(read):
    (table,) = read(BONENG, 9)
    assert table.rows()[4][4:] == ["1.00(1.00)", "1.00(1.25)", "1.25(1.50)"]


def test_facing_pages_with_offset_rules_and_a_stepped_line(read):
    left, right, following = read(BONENG, 13, 14, 15)
    assert [t.continues for t in (left, right, following)] == ["", "beside", ""]
    assert (left.n_rows, left.n_cols, right.n_rows, right.n_cols) == (58, 13, 58, 12)
    assert left.rows()[4][:7] == ["1450", "460", "B32", "3.15", "35", "3.13", "1.70"]
    assert left.rows()[2][4] == "T2N\n(N.m)"
    red = [cell.text for cell in left.cells if cell.rule_above]
    assert red == ["55", "14.3", "0.58", "90", "14.4", "0.95", "200", "15.3", "1.98"]


def test_a_model_label_in_the_body_spans_its_columns(read):
    label = find(read(BONENG, 17)[0], "C203/C301")
    assert (label.col, label.colspan) == (4, 3)


@pytest.mark.parametrize("page", [24, 34])
def test_two_tables_that_share_a_frame_with_a_drawing(read, page):
    lengths, weights = read(BONENG, page)
    assert "dimension table" in lengths.caption
    assert "weight table" in weights.caption
    assert (lengths.rows()[1][2], weights.rows()[1][2]) == ("L1", "M1")


def test_drawings_and_bilingual_prose_hold_no_table(read):
    assert read(BONENG, 10, 25, 41) == []


def test_a_merged_cell_cut_by_a_page_break(read):
    _, rest, following = read("globalprom-3mp-2018-08.pdf", 3, 4)
    assert rest.rows() == [["", "", "250", "АИР132S4", "7,5", "15400,00", "13900,00"]]
    assert (rest.continues, following.continues) == ("below", "")


def test_white_rules_and_a_mark_on_a_number(read):
    table = read("auma-gs50-250-worm.pdf", 1)[0]
    assert find(table, "750").marks == ("5)",)
    assert find(table, "GS 200.3").rowspan == 5


def test_dense_tables_side_by_side_and_touching(read):
    assert [t.n_cols for t in read("sibre-alc-flexible-coupling.pdf")] == [11, 11, 12, 12, 23, 23]


def test_a_borderless_table_with_groups_of_rows_and_columns(read):
    (table,) = read("skf-fx-keyless-bushings.pdf", 8)
    assert find(table, "Dimensions").colspan == 5
    assert table.rows()[-1][4:7] == ["100,5", "1 310", "210 000"]


@pytest.mark.parametrize(
    ("name", "row", "start"),
    [
        ("clockwise_table_1", 2, ["Kerala", "5738", "6633"]),
        ("agstat", 0, ["Sl.\nNo.", "District", "Projected Population\nfor 2012-13\n(In lakhs)"]),
        ("background_lines_1", 1, ["Delhi", "1.12.2009", "8", "17"]),
        ("issue_288", 19, ["Ackermann XXXXXXXXXXXXX", "20 111111111"]),
        ("issue-912", 3, ["25-Jun-16", "50", "BP", "R"]),
    ],
)
def test_quirks(read, name, row, start):
    assert read(f"quirks/{name}.pdf", 1)[0].rows()[row][: len(start)] == start


def test_figures_under_overflowing_text_keep_their_column(read):
    debits = [row[5] for row in read("quirks/issue-912.pdf", 1)[0].rows()]
    assert debits == ["Dr.Amt", "", "26406576", "132696", "1074935"]


def test_spans_and_raised_marks(read):
    assert find(read("quirks/row_span_1.pdf")[0], "Sacramento").rowspan == 4
    assert find(read("quirks/column_span_1.pdf")[0], "Suicides").colspan == 2
    assert find(read("quirks/superscript.pdf")[0], "24.91").marks == ("2",)


def test_a_continuation_has_the_same_columns(read):
    first, second = read("quirks/hybrid_multipage.pdf")
    assert (first.n_cols, second.n_cols, second.continues) == (3, 3, "below")


def test_turned_and_mirrored_pages_spell_their_words_forwards(shared):
    for page in pypdfium2.PdfDocument(shared / "pdfs/quirks/issue-848.pdf"):
        assert "Frederickson," in [word.text for word in read_content(page).words]


def test_the_camelot_engine(paper, ratings, tmp_path):
    paper.grid(*paper.rows(ratings))
    paper.document().save(tmp_path / "ratings.pdf")
    assert (
        camelot_tables(pypdfium2.PdfDocument(tmp_path / "ratings.pdf")[0], 1)[0].rows() == ratings
    )


@pytest.mark.parametrize("name", ["issue-1054-example", "issue-71-duplicate-chars", "issue-848"])
def test_addresses_and_prose_hold_no_table(read, name):
    assert read(f"quirks/{name}.pdf", 1) == []


def test_a_bold_heading_spans_the_columns_that_it_starts(read):
    assert find(read("skf-fx-keyless-bushings.pdf", 19)[0], "Performance").colspan == 2
