"""Tables whose rules show only some of their rows and columns, and what stands around them."""

from tests.extract.pdf.drawing import read_content

DUTIES = [
    ["Machine", "Load", "Remark"],
    ["Belt conveyor", "Uniform", "Start it empty"],
    ["Crusher", "Heavy shock", "Ask the maker"],
    ["Mixer", "Moderate", "Liquids only"],
]


def test_a_rule_beside_the_labels_leaves_the_other_columns_to_spacing(paper):
    xs, ys = paper.rows(DUTIES, width=80, pitch=16)
    paper.grid([xs[0], xs[1], xs[-1]], [ys[0], ys[1], ys[-1]])
    assert paper.grids() == [DUTIES]


def test_column_rules_that_stop_for_a_band(paper, ratings):
    rows = [*ratings[:3], ["Foot mounted", "", "", ""], *ratings[3:]]
    xs, ys = paper.rows(rows)
    paper.grid([xs[0], xs[-1]], [ys[0], ys[1], ys[-1]])
    for x in xs[1:-1]:
        paper.line(x, ys[0], x, ys[3])
        paper.line(x, ys[4], x, ys[-1])
    (table,) = paper.tables()
    assert table.rows() == rows
    assert [cell.colspan for cell in table.cells if cell.row == 3] == [4]


def test_rules_drawn_dot_by_dot(paper):
    for x in range(50, 200, 2):
        paper.shade(x, 100, x + 0.7, 100.7, "black")
    (rule,) = read_content(paper.document()[0]).rules
    assert [round(side) for side in rule.box] == [50, 100, 198, 100]


def test_a_matrix_of_ticks(paper):
    rows = [["Ratio", "63", "71", "80"], ["5", "•", "•", ""], ["10", "•", "•", "•"]]
    rows += [["15", "", "•", "•"], ["20", "", "•", "•"]]
    paper.rows(rows)
    assert paper.grids() == [rows]


def test_a_caption_vouches_for_a_small_table_of_words(paper):
    rows = [row[:2] for row in DUTIES]
    paper.text(53, 88, "Table 3. Load classes", bold=True)
    paper.rows(rows, width=90)
    assert paper.grids() == [rows]


def test_figures_centred_on_wrapped_labels(paper):
    paper.rows([["Prime mover", "Factor", "Code"], ["Electric motor", "1.0", "1"]], width=180)
    for y, count, factor in ((138, 6, "1.25"), (162, 2, "1.5")):
        paper.text(53, y, f"Piston engines with up to {count} cylinders and a")
        paper.text(53, y + 9.6, "flywheel")
        paper.text(233, y + 4.8, factor)
        paper.text(413, y + 4.8, str(count))
    assert paper.grids()[0][2:] == [
        ["Piston engines with up to 6 cylinders and a\nflywheel", "1.25", "6"],
        ["Piston engines with up to 2 cylinders and a\nflywheel", "1.5", "2"],
    ]


def test_a_running_head_with_its_page_number_is_no_row(paper, ratings):
    paper.text(50, 66, "Helical gear units")
    paper.text(540, 66, "142")
    paper.text(50, 90, "Ratings", bold=True)
    paper.rows(ratings)
    assert paper.grids() == [ratings]


def test_the_lettering_of_a_drawing_stays_out_of_the_header(paper, ratings):
    for n in range(6):
        paper.circle(90 + 30 * n, 62, 12)
    for x, y, text in ((70, 78, "A"), (160, 80, "L1"), (205, 91, "D"), (135, 89, "H")):
        paper.text(x, y, text)
    paper.rows(ratings)
    assert paper.grids() == [ratings]


def place_words(paper, x, y, text, gap):
    """As browsers and TeX do, with no spaces in the file."""
    for word in text.split():
        x = paper.text(x, y, word) + gap


def test_ranges_and_brackets_stay_whole_where_no_space_is_typed(paper):
    rows = [["Size", "Bore", "Factor"]]
    rows += [[f"K{n}", f"{n} - {n + 20}", f"1.{n} (2.{n})"] for n in range(10, 15)]
    for r, row in enumerate(rows):
        for c, text in enumerate(row):
            place_words(paper, 50 + 70 * c, 100 + 14 * r, text, 2.2)
    assert paper.grids() == [rows]


def test_justified_prose_with_no_typed_spaces_is_no_table(paper):
    for n in range(7):
        place_words(paper, 50, 100 + 10 * n, "check that every shaft turns freely by hand", 6)
    assert paper.grids() == []


def test_a_star_on_the_baseline_comes_apart_from_a_size(paper, ratings):
    ratings[1][0] = "030A *"
    paper.grid(*paper.rows(ratings))
    (cell,) = (cell for cell in paper.tables()[0].cells if cell.marks)
    assert (cell.text, cell.marks) == ("030A", ("*",))
