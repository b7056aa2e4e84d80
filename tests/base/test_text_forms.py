"""OCR text with its tables as tabs, Markdown or HTML."""

import html
import re
from itertools import groupby
from pathlib import Path

import pytest

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.text import read_text_tables, text_tables
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import load_recipe

RAW = Path(__file__).parents[2] / "raw" / "premium-planetary"
SOURCE = (RAW / "undated" / "tables.txt").read_text(encoding="utf-8")


def markdown(rows):
    def cell(text):
        return re.sub("</?b>", "**", text.replace("*", r"\*"))

    lines = ["| " + " | ".join(map(cell, row)) + " |" for row in rows]
    return "\n".join([lines[0], "|" + ":---:|" * len(rows[0]), *lines[1:]])


def tags(rows, between):
    """With the header's empty fields as the merged cells that they stand for."""

    def cell(text, span):
        text = re.sub(r"&lt;(/?b)&gt;", r"<\1>", html.escape(text))
        text = re.sub(r"(\*+)$", r"<sup>\1</sup>", text).replace("≤", "&le;")
        return f'<td colspan="{span}">{text}</td>' if span > 1 else f"<td>{text}</td>"

    lines = []
    for r, row in enumerate(rows):
        starts = [c for c, text in enumerate(row) if text or r or not c]
        spans = zip(starts, [*starts[1:], len(row)], strict=True)
        lines.append(between.join(["<tr>", *(cell(row[c], end - c) for c, end in spans), "</tr>"]))
    return between.join(["<table>", *lines, "</table>"])


def rewritten(table, line=str):
    blocks = groupby(SOURCE.split("\n"), key=lambda text: "\t" in text)
    return "\n".join(
        table([row.split("\t") for row in lines]) if tabbed else "\n".join(map(line, lines))
        for tabbed, lines in blocks
    )


def paragraph(line):
    return f"\t<p>{html.escape(line.strip('#* '))}</p>" if line else ""


FORMS = {
    "tables.md": lambda: rewritten(markdown),
    "one line.txt": lambda: rewritten(lambda rows: f"<html><body>{tags(rows, '')}</body></html>"),
    "страница.html": lambda: (
        "<!DOCTYPE html><html><head><title>x</title><style>td{}</style></head><body>"
        + rewritten(lambda rows: tags(rows, "\n\t\t"), paragraph)
    ),
}


def figures(tables):
    applied = apply_recipe(load_recipe(RAW / "recipe.toml"), tables)
    assert not applied.doubts
    return applied.figures


@pytest.fixture(scope="module")
def as_tabs():
    return [(f.table, f.key, f.value, f.text, f.notes) for f in figures(text_tables(SOURCE))]


@pytest.mark.parametrize("name", FORMS)
def test_a_catalog_loads_the_same_figures_in_each_form(tmp_path, as_tabs, name):
    text = FORMS[name]()
    (tmp_path / name).write_text(text, encoding="utf-8")
    loaded = figures(read_text_tables(tmp_path / name))
    assert [(f.table, f.key, f.value, f.text, f.notes) for f in loaded] == as_tabs
    lines = text.split("\n")
    assert all(f.printed in lines[f.place.line - 1] for f in loaded if f.printed.isdigit())


def only(text, **options):
    (table,) = text_tables(text, **options)
    return table


@pytest.mark.parametrize(
    "text",
    [
        "| Size | kW |\n|---|--:|\n| 20 | - |\n| | 5 |",
        "Size | kW\n--- | ---\n20 | -\n | 5",
        "  |Size|kW\n  |-|-\n  |20|-\n  ||5",
        "| Size | kW |\n| 20 | - |\n| | 5 |",
        "| | |\n|---|---|\n| Size | kW |\n| 20 | - |\n| | 5 |",
        "+----+----+\n| Size | kW |\n+====+====+\n| 20 | - |\n+----+----+\n| | 5 |\n+----+----+",
        "```markdown\n|\tSize\t|\tkW\t|\n|---|---|\n| 20 | \\- |\n| | 5 |\n```",
        "<TABLE border=1><TR><TH>Size<TH>kW<TR><TD>20<TD>-<TR><TD>&nbsp;<TD>5</TABLE>",
        "<table><tr><td><p>Size</p></td><td>kW<!-- <td> --></td></tr><tr><td>20</td><td>-</td>"
        "</tr><tr><td/><td><span>5</span></td></tr>",
    ],
)
def test_tables_as_tools_write_them(text):
    assert only(text).rows() == [["Size", "kW"], ["20", "-"], ["", "5"]]


def test_a_markdown_row_of_dashes_is_a_row():
    table = only("| a | b |\n|---|---|\n| - | - |\n| 1 \\| 2 | 3 |")
    assert table.rows() == [["a", "b"], ["-", "-"], ["1 | 2", "3"]]
    assert (table.header_rows, [cell.line for cell in table.cells]) == (1, [1, 1, 3, 3, 4, 4])


def test_prose_with_a_pipe_or_a_tag_is_no_table():
    assert text_tables("either | or\nthis | that\n\nSee the <table> below.\n---\n") == []


def test_merged_cells_push_their_neighbours_aside():
    table = only(
        "# Type P2\n<table><caption>Ratings</caption>\n<thead><tr><td rowspan='2'>i</td>"
        '<td colspan="2">Size</td></tr>\n<tr><td>20</td><td>22</td></tr></thead>\n'
        "<tr><td rowspan=9>n<1500</td><td>1</td><td>\n2</td></tr><tr><td>3</td></tr></table>"
    )
    assert table.rows() == [
        ["i", "Size", ""],
        ["", "20", "22"],
        ["n<1500", "1", "2"],
        ["", "3", ""],
    ]
    assert [cell.line for cell in table.cells] == [3, 3, 4, 4, 5, 5, 6, 6]
    assert (table.context, table.header_rows) == (("Type P2", "Ratings"), 2)


def test_a_table_inside_a_layout_table_stands_alone():
    table = only("<table><tr><td>Type P2<table><tr><td>1<td>2</table></td></tr></table>")
    assert (table.caption, table.rows()) == ("Type P2", [["1", "2"]])


@pytest.mark.parametrize(
    ("source", "text", "marks"),
    [
        ("750<sup>1)</sup>", "750", ("1)",)),
        ("750<sup>1</sup>", "750", ("1",)),
        ("750 <sup>1) 2)</sup>", "750", ("1)", "2)")),
        ("750 $^{1)}$", "750", ("1)",)),
        ("750\\(^{*}\\)", "750", ("*",)),
        ("750①", "750", ("1",)),
        ("<sup>a</sup>750", "750", ("a",)),
        ("**750**", "750", ()),
        ("**750\\***", "750", ("*",)),
        ("750**", "750", ("**",)),
        ("7<b>5</b>0", "750", ()),
        ("12<sup>345</sup>", "12³⁴⁵", ()),
        ("kgm<sup>2</sup>", "kgm²", ()),
        ("Nm × 10<sup>3</sup>", "Nm × 10³", ()),
        ("8<sup>&plusmn;1.5</sup>", "8 ±1.5", ()),
        ("12<br/>345", "12\n345", ()),
        ("&lt;b&gt; &#8804; 5", "<b> ≤ 5", ()),
        ("![](data:image/png;base64,AAAA)750", "750", ()),
    ],
)
def test_markup_in_a_cell(source, text, marks):
    for form in ("x\t{}", "| x | {} |\n|-|-|", "<table><td>x<td>{}</table>"):
        cell = only(form.format(source)).cells[1]
        assert (cell.text, cell.marks) == (text, marks)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("\n<table><tr><td>125<td>12", "line 2: this <table> is never closed"),
        ("<table><td colspan=999999999>1</table>", "line 1: a table of over 250,000 cells"),
        ("<table><td colspan=600>1" + "<tr>" * 600 + "</table>", "over 250,000 cells"),
        ("a" + "\t" * 600 + "b\n" + "a\tb\n" * 600, "over 250,000 cells"),
        ("|1" * 300_000 + "|\n|-|", "over 250,000 cells"),
        (("\t" * 240_000 + "\n\n") * 5, "line 9: the file has over"),
        ("a\t" + "1" * 30_000, "a cell of over 20,000 characters"),
        ("a\n" * 1_000_001, "over 1,000,000 lines"),
        ("<table><td>" * 60, "nested over 50 deep"),
    ],
    ids=lambda text: text[:24],
)
def test_what_is_cut_short_or_too_large_is_refused(tmp_path, text, said):
    (tmp_path / "a.txt").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=f"a.txt, .*{said}"):
        read_text_tables(tmp_path / "a.txt")
