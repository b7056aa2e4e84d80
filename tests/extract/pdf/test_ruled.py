"""Tables that rules or shading hold together."""

from itertools import pairwise

from gearcat.pipeline.extract.pdf.page import find_tables
from tests.extract.pdf.drawing import read_content


def spans(table):
    return {cell.text: (cell.rowspan, cell.colspan) for cell in table.cells}


def test_a_full_grid_with_its_caption_and_context(paper, ratings):
    paper.text(50, 60, "Helical units")
    paper.text(50, 92, "Table 3 Rated torque")
    paper.grid(*paper.rows(ratings))
    (table,) = paper.tables()
    assert table.rows() == ratings
    assert table.header_rows == 1
    assert table.caption == "Table 3 Rated torque"
    assert table.context == ("Helical units", "Table 3 Rated torque")
    assert table.cells[0].box == (50, 100, 110, 114)


def test_the_pdfplumber_engine_reads_closed_grids_only(paper, ratings):
    paper.grid(*paper.rows(ratings))
    paper.rows(ratings, top=400)
    tables = find_tables(read_content(paper.document()[0]), 1, "pdfplumber")
    assert [table.rows() for table in tables] == [ratings]


def test_merged_cells_keep_their_spans(paper, ratings):
    xs, ys = paper.rows([["", *ratings[0][1:]], *ratings[1:]])
    paper.grid(xs[1:], ys)
    paper.grid(xs[:2], [86, *ys[1:]])
    paper.grid([xs[1], xs[-1]], [86, 100])
    paper.text(53, 103, "Size")
    paper.text(190, 96, "Rating")
    (table,) = paper.tables()
    assert (spans(table)["Size"], spans(table)["Rating"]) == ((2, 1), (1, 3))
    assert table.header_rows == 2


def test_open_sides_are_closed_where_the_rules_end(paper, ratings):
    xs, ys = paper.rows(ratings)
    for y in ys:
        paper.line(xs[0], y, xs[-1], y)
    for x in xs[1:-1]:
        paper.line(x, ys[0], x, ys[-1])
    assert paper.grids() == [ratings]


def test_a_box_that_stacks_lines_gives_a_row_for_each(paper, ratings):
    xs, ys = paper.rows(ratings, pitch=10)
    paper.grid(xs, [ys[0], ys[1], ys[-1]])
    assert paper.grids() == [ratings]


def test_a_lone_figure_in_a_stack_holds_for_its_own_line_only(paper, ratings):
    for row in (1, 2, 4, 5):
        ratings[row][3] = ""
    xs, ys = paper.rows(ratings, pitch=10)
    paper.grid(xs, [ys[0], ys[1], ys[-1]])
    (table,) = paper.tables()
    assert table.rows() == ratings
    assert spans(table)["15.5"] == (1, 1)


def test_a_ruled_column_that_holds_two_is_parted(paper, ratings):
    xs, ys = paper.rows(ratings)
    paper.grid([*xs[:3], xs[4]], ys)
    assert paper.grids() == [ratings]


def test_offset_header_rules_make_no_phantom_columns(paper, ratings):
    xs, ys = paper.rows(ratings)
    paper.grid([xs[0], *(x - 12 for x in xs[1:-1]), xs[-1]], ys[:2])
    paper.grid(xs, ys[1:])
    assert paper.grids() == [ratings]


def test_empty_rows_are_kept(paper, ratings):
    ratings[2] = ratings[5] = [""] * 4
    paper.grid(*paper.rows(ratings))
    assert paper.grids() == [ratings]


def test_cells_shaded_in_every_other_row(paper, ratings):
    xs, ys = [50, 110, 170, 230, 290], [100 + 14 * row for row in range(7)]
    for top, bottom in list(pairwise(ys))[::2]:
        for left, right in pairwise(xs):
            paper.shade(left + 0.5, top, right - 0.5, bottom)
    paper.rows(ratings)
    assert paper.grids() == [ratings]


def test_a_header_and_labels_outside_the_rules(paper, ratings):
    xs, ys = paper.rows(ratings)
    paper.grid(xs[1:], ys[1:])
    assert paper.grids() == [ratings]


def test_a_rule_of_another_colour_is_noted_on_the_cells_under_it(paper, ratings):
    ratings[3][3] = ""
    xs, ys = paper.rows(ratings)
    paper.grid(xs, ys)
    paper.line(xs[2], ys[3], xs[4], ys[3], "#ff0000")
    noted = {(c.row, c.col): c.rule_above for c in paper.tables()[0].cells if c.rule_above}
    assert noted == {(3, 2): "#ff0000", (3, 3): "#ff0000"}


def test_a_table_inside_a_cell_is_a_table_of_its_own(paper, ratings):
    paper.grid([20, 90, 400], [60, 80, 220])
    for x, y, text in [(23, 73, "Step"), (93, 73, "Rule"), (23, 95, "First"), (93, 95, "Look up")]:
        paper.text(x, y, text)
    paper.grid(*paper.rows(ratings, left=110, top=110))
    assert paper.grids() == [[["Step", "Rule"], ["First", "Look up"]], ratings]


def test_a_drawing_that_shares_the_frame_is_left_out(paper, ratings):
    xs, ys = paper.rows(ratings, top=300)
    paper.grid(xs, ys)
    paper.grid([xs[0], xs[-1]], [100, 300])
    for radius in range(10, 80, 10):
        paper.circle(170, 200, radius)
    paper.text(60, 200, "Shaft")
    assert paper.grids() == [ratings]


def test_a_table_in_the_corner_of_a_drawing(paper, ratings):
    xs, ys = paper.rows(ratings, left=300, top=300)
    paper.grid(xs, ys)
    paper.grid([40, xs[-1]], [100, ys[-1]])
    for radius in range(10, 80, 10):
        paper.circle(170, 200, radius)
    paper.text(60, 200, "Shaft")
    paper.text(100, 340, "Foot")
    paper.text(100, 360, "125")
    assert paper.grids() == [ratings]


def test_a_title_block_is_no_table(paper):
    block = [["Drawn", "AB", "Scale", "1:5"], ["Checked", "CD", "Sheet", "1/2"]]
    paper.grid(*paper.rows(block))
    assert paper.tables() == []


def test_a_bar_chart_is_no_table(paper):
    paper.grid([100, 400], range(100, 201, 25))
    for step, y in enumerate(range(200, 99, -25)):
        paper.text(85, y + 3, str(20 * step))
    for x, value in zip(range(120, 400, 55), [34, 61, 48, 22, 70], strict=False):
        paper.shade(x, 200 - 1.25 * value, x + 25, 200, "#cc0000")
        paper.text(x + 7, 197 - 1.25 * value, str(value))
        paper.text(x + 3, 212, str(1900 + x // 5))
    assert paper.tables() == []


def test_a_figure_too_long_for_its_cell_is_not_cut_by_the_rules(paper):
    rows = [["Size", "D", "N", "M"], ["A20", "24H7", "110", "130"], ["A22", "32H7", "130", "165"]]
    xs, ys = paper.rows([*rows, ["A24", "35H7", "", "200"]], width=22)
    paper.text(xs[2] - 4.3, ys[3] + 9.5, "114.3H7")
    paper.grid(xs, ys)
    assert paper.grids() == [[*rows, ["A24", "35H7", "114.3H7", "200"]]]


def test_figures_that_run_together_are_parted_at_the_rules(paper):
    rows = [["Size", "A", "B", "C"], ["A20", "110", "120", "130"], ["A22", "130", "150", "165"]]
    xs, ys = paper.rows([*rows, ["A24", "", "", ""]], width=22.24)
    paper.text(xs[1], ys[3] + 9.5, "100002000030000")
    paper.grid(xs, ys)
    assert paper.grids() == [[*rows, ["A24", "10000", "20000", "30000"]]]
