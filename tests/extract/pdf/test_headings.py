"""Headings, bands and labels that hold for several columns or rows where no rule says so."""

import pytest
from reportlab.pdfbase.pdfmetrics import stringWidth


def centred(paper, x, y, text):
    paper.text(x - stringWidth(text, "Helvetica", 8) / 2, y, text)


def centred_rows(paper, rows, top=100):
    """Columns have their middles at 80, 140, 200 and so on."""
    for r, row in enumerate(rows):
        for c, text in enumerate(row):
            centred(paper, 80 + 60 * c, top + 14 * r, text)


def places(paper):
    (table,) = paper.tables()
    return {cell.text: (cell.col, cell.colspan, cell.rowspan) for cell in table.cells}


def figures(rows, columns):
    return [[f"K{r}", *(str(100 + 17 * r + c) for c in range(columns))] for r in range(rows)]


def test_each_speed_heads_one_turn_of_the_headings_that_repeat(paper):
    centred_rows(paper, [["Size", *["n2", "M2", "P1"] * 2], *figures(4, 6)])
    centred(paper, 200, 89, "1400 rpm")
    centred(paper, 380, 89, "900 rpm")
    found = places(paper)
    assert (found["1400 rpm"][:2], found["900 rpm"][:2]) == ((1, 3), (4, 3))


def test_centred_headings_share_out_groups_of_unlike_width(paper):
    centred_rows(paper, [["Size", "A", "B", "C", "D", "E", "kg", "l"], *figures(4, 7)])
    centred(paper, 260, 86, "Lengths")
    centred(paper, 470, 86, "Amounts")
    found = places(paper)
    assert (found["Lengths"][:2], found["Amounts"][:2]) == ((1, 5), (6, 2))


def test_a_line_of_sizes_under_its_heading_is_part_of_the_header(paper):
    centred_rows(paper, [["Ratio", "", "Sizes", ""], ["", "20", "22", "24"], *figures(4, 3)])
    assert paper.tables()[0].header_rows == 2
    assert places(paper)["Sizes"][:2] == (1, 3)


def test_a_centred_band_spans_and_a_lone_figure_keeps_its_column(paper):
    rows = figures(6, 4)
    rows[2], rows[4] = ["", "", "P = 4 kW"], ["K4", "", "777"]
    centred_rows(paper, [["Size", "A", "B", "C", "D"], *rows])
    found = places(paper)
    assert (found["P = 4 kW"][:2], found["777"][:2]) == ((0, 5), (2, 1))


def test_labels_centred_in_one_tall_box_get_their_own_rows(paper):
    rows = [["", str(ratio), str(7 * ratio)] for ratio in range(10, 16)]
    xs, ys = paper.rows([["Size", "Ratio", "Torque"], *rows])
    paper.grid(xs[1:], ys)
    paper.grid(xs[:2], [*ys[:2], ys[-1]])
    paper.text(53, ys[2] + 2.5, "A")
    paper.text(53, ys[5] + 2.5, "B")
    found = places(paper)
    assert (found["A"][2], found["B"][2]) == (2, 4)


def test_a_label_column_that_the_rules_stop_short_of_is_kept(paper):
    rows = [["", str(ratio), str(7 * ratio)] for ratio in range(10, 16)]
    xs, ys = paper.rows([["Size", "Ratio", "Torque"], *rows])
    for y in ys[1:]:
        paper.line(xs[1], y, xs[-1], y)
    paper.text(53, ys[2] + 2.5, "A")
    paper.text(53, ys[5] + 2.5, "B")
    found = places(paper)
    assert (found["A"], found["B"]) == ((0, 1, 2), (0, 1, 4))


def test_the_first_line_of_a_wrapped_heading_is_kept(paper, ratings):
    ratings[0][0] = "size"
    paper.rows(ratings)
    paper.text(53, 100, "Frame")
    assert paper.grids()[0][0][0] == "Frame\nsize"


@pytest.mark.parametrize("ruled", ["grid", "level", "none"])
@pytest.mark.parametrize(
    "header",
    [
        [],
        [["Size", "1500", "1000", "750"]],
        [["Size", "Ratio", "Torque", "Power"], ["", "i", "Nm", "kW"]],
    ],
    ids=["headless", "scale", "units"],
)
def test_the_header_ends_where_the_records_begin(paper, ratings, header, ruled):
    xs, ys = paper.rows(header + ratings[1:])
    if ruled == "grid":
        paper.grid(xs, ys)
    for y in ys if ruled == "level" else ():
        paper.line(xs[0], y, xs[-1], y)
    (table,) = paper.tables()
    assert table.rows()[table.header_rows :] == ratings[1:]


def test_wrapped_cells_with_no_rules_keep_their_header(paper):
    rows = [
        ["Machine", "Load", "Factor"],
        ["Belt conveyors,\nuniformly fed", "Light shocks with\nfew starts", "1.25"],
        ["Mixers", "Moderate", "1.5"],
        ["Crushers for stone\nand ore mills", "Heavy", "2.0"],
        ["Fans", "Uniform, up to\nten starts an hour", "1.0"],
    ]
    y = 100
    for row in rows:
        for col, text in enumerate(row):
            for n, line in enumerate(text.split("\n")):
                paper.text(50 + 90 * col, y + 9.5 * n, line)
        y += 17.5 + 9.5 * max(text.count("\n") for text in row)
    (table,) = paper.tables()
    assert (table.rows(), table.header_rows) == (rows, 1)
