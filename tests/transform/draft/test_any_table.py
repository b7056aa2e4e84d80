"""Whatever the tables hold, the draft is a recipe that can be applied to them."""

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from gearcat.pipeline.extract.text import text_tables
from gearcat.pipeline.model.grid import Cell, Table
from gearcat.pipeline.transform.draft import draft_recipe
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import parse_recipe
from tests.transform.draft.invented import LANGUAGES, matrix, text
from tests.transform.draft.test_ratings import LAYOUTS

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=100)
SEEDED = settings(SEEDED, suppress_health_check=list(HealthCheck))
WORDS = (
    "Size|Type|Series KX|KX 30|KX40|i|iex|n1|n2|n1 = 1400 rpm|i = 10|Power kW|Torque Nm|kW|Nm|"
    "Thermal power kW|With fan|Service factor|Hours a day|Uniform|Heavy|Ambient temperature|A|B|d1|"
    "Dimensions in mm|Weight kg|Driven machine|-|0|-5|1|1.25|10|16|30|40|1500|1/0|0:1|19/20|"
    "3 to 10|≤ 8|9999999999999999999|1e400|²|٣|{size}|(|[a|\\|'''|\"|a;b=c|*|\x7f|# x|On request"
)
words = st.sampled_from(["", *WORDS.split("|")]) | st.text(max_size=8)
MODELS = [
    *("".join(text(*t) for t in list(layout(LANGUAGES["English"]))[:2]) for layout in LAYOUTS),
    matrix("Series KX, thermal power in kW"),
    text("Service factor", ("Hours", "Uniform", "Heavy"), ("≤ 8", 1, 1.5), ("> 8", 1.25, 2)),
    text("Thermal factor", ("Ambient °C", "f"), (20, 1), (30, 0.9), (40, 0.7)),
    text("Dimensions", ("Size", "A", "B", "Weight kg"), (30, 4, 6, 12), (40, 5, 8, 20)),
    text("Thermal power kW", ("Size", "No fan", "Fan"), (30, 8, 15), (40, 12, 22)),
]


@st.composite
def any_tables(draw):
    """With merged cells, pages and continuations, as a PDF has them."""
    width, height = draw(st.integers(1, 6)), draw(st.integers(0, 6))
    cells = []
    for row in range(height):
        col = 0
        while col < width:
            span = min(draw(st.sampled_from([1, 1, 1, 2, 6])), width - col)
            cells.append(Cell(row, col, draw(words), colspan=span))
            col += span
    context = tuple(draw(st.lists(words, max_size=2)))
    continues = draw(st.sampled_from(["", "", "below", "beside"]))
    return Table(tuple(cells), page=1, context=context, continues=continues)


@st.composite
def damaged_catalogs(draw):
    """Tables that nearly make sense get much further into the drafter."""
    source = "".join(draw(st.lists(st.sampled_from(MODELS), min_size=1, max_size=2)))
    lines = [line.split("\t") for line in source.split("\n")]
    for _ in range(draw(st.integers(1, 6))):
        line = lines[draw(st.integers(0, min(len(lines), 12) - 1))]
        at = draw(st.integers(0, len(line)))
        line[at : at + draw(st.sampled_from([1, 1, 1, 0, 2]))] = [draw(words)]
    return text_tables("\n".join(map("\t".join, lines)))


def check(tables):
    applied = apply_recipe(parse_recipe(draft_recipe(tables, "any\n.txt")), tables)
    assert not [
        doubt for doubt in applied.doubts if doubt.rule in ("table_missing", "table_changed")
    ]
    assert {account.place.grid for account in applied.accounts} == set(range(len(tables)))


@SEEDED
@given(st.lists(any_tables().filter(lambda table: table.cells), max_size=3))
def test_arbitrary_tables(tables):
    check(tables)


@SEEDED
@given(damaged_catalogs())
def test_damaged_catalogs(tables):
    check(tables)


def test_a_cell_of_any_length():
    check(text_tables(matrix("Power in kW " + "x" * 9000, over="Size " + "y " * 9000)))
