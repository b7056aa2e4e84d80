"""Tables that only white space holds together, and text that is no table."""

import random
from dataclasses import replace

import pytest

from gearcat.pipeline.extract.pdf.content import Fill, PageContent, Rule, Word
from gearcat.pipeline.extract.pdf.page import find_tables
from tests.extract.pdf.drawing import read_content

PROSE = [
    "The unit is filled with oil before it leaves",
    "the works, and the level should be seen to",
    "once a month while it stands still and is",
    "cold, since warm oil reads higher than it",
    "should and hides a slow leak at the seal",
    "until the bearings have come to harm and",
    "the whole of the drive has to be opened.",
]


def write_prose(paper, left, top=110):
    for number, line in enumerate(PROSE):
        paper.text(left, top + 10 * number, line)


@pytest.mark.parametrize("pitch", [9.5, 14, 24])
@pytest.mark.parametrize("width", [38, 110])
def test_any_spacing(paper, ratings, pitch, width):
    paper.rows(ratings, width=width, pitch=pitch)
    (table,) = paper.tables()
    assert (table.rows(), table.header_rows) == (ratings, 1)


def test_blank_labels_and_blank_values_stay_blank(paper, ratings):
    ratings[2][0] = ratings[4][0] = ratings[3][2] = ""
    paper.rows(ratings)
    assert paper.grids() == [ratings]


def test_zebra_stripes(paper, ratings):
    for top in (100, 128, 156):
        paper.shade(50, top, 290, top + 14)
    paper.rows(ratings)
    assert paper.grids() == [ratings]


def test_a_heading_spans_the_columns_over_its_rule(paper, ratings):
    xs, ys = paper.rows(ratings)
    paper.text(205, 96, "Output")
    paper.line(xs[2], 100, xs[4], 100)
    for y in (86, ys[1], ys[-1]):
        paper.line(xs[0], y, xs[-1], y)
    (table,) = paper.tables()
    heading = next(cell for cell in table.cells if cell.text == "Output")
    assert (heading.row, heading.col, heading.colspan, table.header_rows) == (0, 2, 2, 2)
    assert table.rows()[2:] == ratings[1:]


def test_a_wrapped_label_is_one_cell_and_a_section_is_a_row(paper):
    lines = [
        ["Machine", "Light", "Heavy"],
        ["Pumps:", "", ""],
        ["Screw pumps", "1.0", "1.3"],
        ["Piston pumps with", "1.2", "1.5"],
        ["one cylinder", "", ""],
        ["Fans", "1.1", "1.4"],
    ]
    paper.rows(lines, width=90, pitch=10)
    wrapped = ["Piston pumps with\none cylinder", "1.2", "1.5"]
    assert paper.grids() == [[*lines[:3], wrapped, lines[5]]]


def test_a_label_midway_between_rules_spans_its_rows(paper):
    lines = [[label, str(ratio), str(7 * ratio)] for ratio, label in enumerate(" A  B ", 10)]
    xs, ys = paper.rows([["Size", "Ratio", "Torque"], *lines])
    for row in (0, 1, 4, 7):
        paper.line(xs[0], ys[row], xs[-1], ys[row])
    labels = {(c.text, c.row, c.rowspan) for c in paper.tables()[0].cells if c.col == 0}
    assert labels == {("Size", 0, 1), ("A", 1, 3), ("B", 4, 3)}


def test_leader_dots_are_no_text(paper, ratings):
    paper.rows([ratings[0], *([row[0] + "." * 14, *row[1:]] for row in ratings[1:])])
    assert paper.grids() == [ratings]


def test_two_tables_one_above_the_other(paper, ratings):
    paper.rows(ratings)
    paper.text(50, 205, "With a fan")
    paper.rows(ratings, top=212)
    assert paper.grids() == [ratings, ratings]
    assert paper.tables()[1].context == ("With a fan",)


def test_two_tables_side_by_side_under_their_own_rules(paper, ratings):
    for left in (30, 320):
        xs, ys = paper.rows(ratings, left=left)
        for y in (ys[0], ys[1], ys[-1]):
            paper.line(xs[0], y, xs[-1], y)
    assert paper.grids() == [ratings, ratings]


def test_two_tables_side_by_side_on_other_baselines(paper, ratings):
    paper.rows(ratings, left=30)
    paper.rows(ratings, left=320, top=106)
    assert paper.grids() == [ratings, ratings]


def test_a_table_beside_a_column_of_prose(paper, ratings):
    write_prose(paper, 30)
    paper.rows(ratings, left=300)
    assert paper.grids() == [ratings]


def test_a_table_beside_the_labels_of_a_drawing(paper, ratings):
    for x, y, text in [(40, 113, "L1"), (120, 131, "D"), (70, 147, "45"), (150, 171, "B")]:
        paper.text(x, y, text)
    paper.rows(ratings, left=300)
    assert paper.grids() == [ratings]


def test_sentences_between_level_rules_are_cells(paper):
    paper.rows([["Term", "Meaning"]])
    for top, term in ((114, "Oil"), (194, "Seal")):
        paper.text(53, top + 11, term)
        write_prose(paper, 113, top + 11)
    for y in (100, 114, 194, 274):
        paper.line(50, y, 290, y)
    meaning = "\n".join(PROSE)
    assert paper.grids() == [[["Term", "Meaning"], ["Oil", meaning], ["Seal", meaning]]]


def test_columns_of_prose_are_no_table(paper):
    for left in (30, 210, 390):
        write_prose(paper, left)
    assert paper.tables() == []


def test_lists_are_no_tables(paper):
    paper.rows([[f"{n}.", line] for n, line in enumerate(PROSE, 1)], width=20)
    contents = [[line[:24], str(3 * n)] for n, line in enumerate(PROSE, 1)]
    paper.rows(contents, top=400, width=200)
    assert paper.tables() == []


@pytest.mark.parametrize("ruled", [False, True])
def test_loose_boxes_in_pixels_as_ocr_gives_them(paper, ratings, ruled):
    bounds = paper.rows(ratings)
    if ruled:
        paper.grid(*bounds)
    page, chance = read_content(paper.document()[0]), random.Random(1)
    words = []
    for word in page.words:
        box = [
            3 * v + sign * chance.uniform(0, 4)
            for v, sign in zip(word.box, (-1, -1, 1, 1), strict=True)
        ]
        words.append(Word(word.text, tuple(box), box[3] - box[1], confidence=0.9))
    rules = [Rule(tuple(3 * v for v in rule.box)) for rule in page.rules]
    (table,) = find_tables(replace(page, words=words, rules=rules), 1)
    assert table.rows() == ratings
    assert {cell.confidence for cell in table.cells} == {0.9}


@pytest.mark.parametrize("seed", range(60))
def test_any_jumble_gives_cells_that_do_not_overlap(seed):
    chance = random.Random(seed)
    content = PageContent(400, 400)
    texts = [
        "12",
        "3.5",
        "0",
        "-",
        "Size",
        "of the",
        "Table 1",
        "a long heading over it",
        "*",
        "1)",
    ]
    for _ in range(chance.randrange(200)):
        x = 40 * chance.randrange(8) + chance.choice([3, 3, 3, 17])
        y = 12 * chance.randrange(20) + chance.choice([2, 2, 2, 7])
        text, turn = chance.choice(texts), chance.choice([0] * 20 + [90])
        content.words.append(Word(text, (x, y, x + 4 * len(text), y + 8), 8, turn=turn))
    for _ in range(chance.choice([0, 6, 40])):
        x0, x1 = sorted(40 * n for n in chance.sample(range(9), 2))
        y0, y1 = sorted(12 * n for n in chance.sample(range(21), 2))
        content.rules += [Rule((x0, y0, x1, y0)), Rule((x0, y0, x0, y1))]
        content.fills += [Fill((x0, y0, x1, y1), "#dddddd")] * (chance.random() < 0.1)
    for table in find_tables(content, 1):
        squares = [
            (cell.row + r, cell.col + c)
            for cell in table.cells
            for r in range(cell.rowspan)
            for c in range(cell.colspan)
        ]
        assert len(squares) == len(set(squares)) > 0


def test_labels_centred_on_their_groups_span_them_without_rules(paper):
    lines = [["", str(ratio), str(7 * ratio)] for ratio in range(10, 17)]
    _, ys = paper.rows([["Size", "Ratio", "Torque"], *lines])
    paper.text(53, (ys[1] + ys[4]) / 2 + 2.5, "A")
    paper.text(53, (ys[4] + ys[8]) / 2 + 2.5, "B")
    labels = {(c.text, c.row, c.rowspan) for c in paper.tables()[0].cells if c.col == 0}
    assert labels == {("Size", 0, 1), ("A", 1, 3), ("B", 4, 4)}
