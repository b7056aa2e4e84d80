"""Whatever the parsers are given, they return a result or raise a clear error."""

import math
from contextlib import suppress
from dataclasses import astuple

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import read_text
from gearcat.pipeline.base.notation import label_bounds, parse_label, parse_number, split_marks
from gearcat.pipeline.extract.text import text_tables
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import parse_recipe
from gearcat.pipeline.validate.corrections.decisions import (
    COLUMNS,
    Decision,
    append_decisions,
    read_decisions,
)
from gearcat.pipeline.validate.stage import check_tables
from tests.transform.recipe.sample import POWER, RECIPE, WEIGHTS, tables

EXAMPLES = 80


def seeded(examples=EXAMPLES):
    return settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )


def text_of(*pieces, most=30):
    return st.lists(st.sampled_from(pieces) | st.text(max_size=2), max_size=most).map("".join)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("properties") / "corrections.csv"


@seeded()
@given(text_of(*"0159.,- ^_{}*<≤¹٣", "000", "..", "1)", "to", most=9), st.sampled_from(".,"))
def test_any_text_is_a_finite_number_or_none(text, decimal):
    number = parse_number(split_marks(text)[0], decimal)
    assert number is None or (math.isfinite(number.value) and number.step > 0)
    label = parse_label(text, decimal)
    assert label is None or label_bounds(label) != (None, None)


@seeded()
@given(st.integers(0, 10**11), st.integers(0, 4), st.sampled_from([". ", ".,", ",.", ", ", "."]))
def test_a_number_is_read_as_it_was_written(digits, places, marks):
    text = f"{digits / 10**places:_.{places}f}".replace(".", marks[0]).replace("_", marks[1:])
    assert parse_number(text, marks[0]).value == digits / 10**places


MARKUP = [
    *"\t\n\n||-:\\*$&<>1a ",
    *("|---|---|\n", "| 1 | 2 |\n", "+--+\n", "**", "<table>", "</table>", "<tr>", "</tr>", "<td>"),
    *("</td>", "<th rowspan=2>", "<td colspan=3 rowspan=0>", "<caption>", "<thead>", "<!--", "-->"),
    *("<sup>", "</sup>", "<sub>", "</sub>", "<br>", "&#x110000;", "$^{", "}$", "![](", "<style>"),
]


@seeded()
@given(text_of(*MARKUP), st.booleans())
def test_any_text_gives_tables_whose_cells_have_a_place(text, page):
    with suppress(InputError):
        for table in text_tables(text, page):
            assert len({(cell.row, cell.col) for cell in table.cells}) == len(table.cells)
            assert all(table.line <= cell.line <= text.count("\n") + 1 for cell in table.cells)


@seeded()
@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"<meta charset=hex>"]), st.binary())
def test_any_bytes_are_text_or_refused(path, start, data):
    path.write_bytes(start + data)
    with suppress(InputError):
        assert "\0" not in read_text(path)


@seeded()
@given(text_of(",".join(COLUMNS) + "\n", "t,k=1,1,drop,,why,me\n", "format", *",;\t\n\r\"' 1"))
def test_any_corrections_file_is_read_or_refused(path, text):
    path.write_text(text, encoding="utf-8")
    with suppress(InputError):
        assert all(decision.key and decision.reason for decision in read_decisions(path))


CELL = st.text("=+-@'\",;\t\n#01.e aψ", min_size=1, max_size=6).map(str.strip).filter(bool)


@seeded()
@given(CELL, CELL, st.sampled_from(",;\t"))
def test_a_decision_is_read_as_it_was_recorded(path, one, other, delimiter):
    path.write_text(delimiter.join(COLUMNS))
    decision = Decision(one, other, one, "correct", other, f"{one} why", other)
    append_decisions(path, [decision])
    assert [astuple(read)[:7] for read in read_decisions(path)] == [astuple(decision)[:7]]


def edits(text, between, *pieces):
    """`text` with a few of its parts removed or replaced."""
    parts = text.split(between)
    edit = st.tuples(st.integers(0, len(parts) - 1), st.sampled_from([None, *pieces]))

    def edited(changes):
        new = [dict(changes).get(n, part) for n, part in enumerate(parts)]
        return between.join(part for part in new if part is not None)

    return st.lists(edit, max_size=4).map(edited)


@seeded()
@given(
    edits(RECIPE, " ", *"=[]{},'\"\n", "-1", "nan", "true", "1979-05-27", "[[]]", "{a=1}", "'('")
)
def test_any_recipe_is_read_or_refused(text):
    with suppress(InputError):
        assert parse_recipe(text).format == 1


NUMBER = st.sampled_from([-9, -1, 0, 1, 2, 3, 9])
PATTERN = st.sampled_from(
    ["''", "'.'", "'.*'", r"'\d+'", r"'(\d)?'", r"'\D+'", "' '", "'(?P<size>.)'"]
)
STEPS = [
    *("op='rows',start=P,stop=P,keep_header=N", "op='columns',start=N,stop=N", "op='transpose'"),
    *("op='drop_rows',pattern=P", "op='drop_rows',at=N", "op='panels',start=P", "op='largest'"),
    *("op='panels',width=2,header_rows=N", "op='unstack',count=2,start=N,separator=P"),
    *("op='spread',pattern=P,separator=P", "op='spread',pattern=P,separator=P,align='right'"),
    *("op='fill',columns=N", "op='fill',direction='right'", "op='pack',start=N"),
    *("op='cycle',set=[{item='a'},{unit='W'}],column=N", "op='divide',pattern=P"),
    *("op='deal',pattern=P,separator=P,heading=true", "op='count_out',column=N"),
    *("op='lift',pattern=P,column=N", "op='run_on',pattern=P"),
]
KEYS = {
    "steps": [f"[{{{one}}}]" for one in STEPS] + [f"[{{op='transpose'}},{{{s}}}]" for s in STEPS],
    "header_rows": ["0", "1", "2", "9"],
    "join": ["'below'", "'beside'"],
    "type": ["'text'", "'any'"],
    "labels": ["[]", "['','ratio']", "[{field='ratio',at=N,split=P}]", "[{header=P,pattern=P}]"],
    "across": ["['size']", "[{field='size',row=N,pattern=P}]", "[{field='size',values=[1,2,3]}]"],
    "bands": ["[{field='item',pattern=P}]", "[{pattern=P,per_column=true,with_figures='also'}]"],
    "parts": ["[{pattern=P},{pattern=P,set={kind='ratios'}}]"],
    "columns": [
        "[{at=N,skip=true}]",
        "[{header=P,omit=['size']}]",
        "[{at=N,set={ratio='{size}'}}]",
    ],
    "caught": ["[{field='series',split=P}]", "[{pattern=P}]"],
}


@st.composite
def recipes(draw):
    """The sample's first entry, with a few keys set at random."""
    lines = {line.split(" =")[0]: line for line in RECIPE.split("\n\n")[0].split("\n")}
    for key in draw(st.lists(st.sampled_from(["steps", *KEYS]), max_size=3)):
        signs = draw(st.sampled_from(KEYS[key]))
        value = "".join(str(draw({"N": NUMBER, "P": PATTERN}.get(s, st.just(s)))) for s in signs)
        lines[key] = f"{key} = {value}"
    return parse_recipe("\n".join(lines.values()))


SOURCES = edits(
    POWER + WEIGHTS, "|", "", "-", "*", "0", "x", "1 2", "1-3", "9" * 15, "\n", "\n\n", "||"
)


@seeded(3 * EXAMPLES)
@given(recipes(), SOURCES)
def test_any_recipe_on_any_table_accounts_for_it(recipe, source):
    found = tables(source)
    applied = apply_recipe(recipe, found)
    assert {account.place.grid for account in applied.accounts} == set(range(len(found)))
    assert len({figure.id for figure in applied.figures}) == len(applied.figures)
    assert all(f.value is None or math.isfinite(f.value) for f in applied.figures)


@seeded(EXAMPLES // 4)
@given(recipes(), SOURCES)
def test_whatever_a_recipe_reads_can_be_checked(recipe, source):
    checked = check_tables(recipe, tables(source))
    assert len(checked.review.figures) == len(checked.applied.figures)
