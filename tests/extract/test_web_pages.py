"""Saved web pages and Markdown, as makers and converters write them."""

import pytest

import gearcat

SHOP = """<!DOCTYPE html>
<html><head><meta charset="utf-8"><title>QX 40 | Worm units</title>
<script type="text/javascript">
  if (a < b) document.write("<table><tr><td>1</td><td>2</td></tr></table>");
</script >
<style>td > span { color: red }</style>
<body onload="if (w > 3) go()">
<nav><table><tr><td>Home<td>Shop</table></nav>
<!-- <table><tr><td>old<td>9</table> -->
<table width="100%"><tr><td><a href="/">Menu</a></td><td>
  <h2><svg><title>icon</title></svg>QX&nbsp;40</h2></td></tr>
<tr><td colspan=2>
  <ul>{features}</ul>
  <p>All ratings hold for a service factor of one and a shaded site.</p>
  <div class="tab" style="display:none">
  <table data-tip="<b>sort</b>">
    <tr><th><abbr title="ratio > 1">i</abbr><button></button><th>M<sub>2</sub> [N&middot;m]
    <tr><td><span style="display: none">007</span>7.5<td><shop-value>1&thinsp;450</shop-value>
    <tr><td>10<input type="hidden" value="3"><td>45<span style="vertical-align:super">1</span>
    <tr><td>&lt; 15<td><del>40</del>
  </table></div>
</td></tr></table>
</body></html>"""


def read(tmp_path, name, text, encoding="utf-8"):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return gearcat.tables(tmp_path / name)


def test_a_shop_page_gives_its_one_table(tmp_path):
    (table,) = read(tmp_path, "shop.html", SHOP.replace("{features}", "<li>Quiet" * 20))
    assert table.rows() == [["i", "M2 [N·m]"], ["7.5", "1 450"], ["10", "45"], ["< 15", "~~40~~"]]
    assert (table.caption, table.context[:2]) == ("QX 40", ("QX 40 | Worm units", "QX 40"))
    marked = next(cell for cell in table.cells if cell.marks)
    assert (marked.text, marked.marks, marked.line, table.header_rows) == ("45", ("1",), 19, 1)


@pytest.mark.parametrize(
    ("charset", "word"),
    [("windows-1251", "Момент"), ("gb2312", "扭矩"), ("shift_jis", "トルク"), ("latin1", "Größe")],
)
def test_a_page_is_read_in_the_charset_that_it_names(tmp_path, charset, word):
    meta = f'<meta http-equiv="Content-Type" content="text/html; charset={charset}">'
    page = f"{meta}<table><tr><td>i<td>{word}<tr><td>5<td>70</table>"
    assert read(tmp_path, "page.htm", page, charset)[0].rows() == [["i", word], ["5", "70"]]


def test_a_bare_less_than_sign_is_text(tmp_path):
    page = "<table><tr><td>n2<n1</td><td>n<1500</td></tr><tr><td>1</td><td>2</td></tr></table>"
    assert read(tmp_path, "ocr.html", page)[0].rows() == [["n2<n1", "n<1500"], ["1", "2"]]


def test_markdown_has_its_heading_for_a_caption_unless_a_title_is_nearer(tmp_path):
    rows = "| Type | Nm |\n|---|---|\n| [QX 40](qx40.html) | `45`[^1] |\n| QX 50 | 1.0 (1.2) |\n"
    sentence = "This small unit suits grippers, pumps and many other things."
    first, second = read(
        tmp_path, "units.md", f"# QX\n## QX 40\n{sentence}\n\n{rows}\n## QX 50\nn1 = 900\n\n{rows}"
    )
    assert (first.caption, second.caption) == ("QX 40", "n1 = 900")
    assert first.rows()[1:] == [["QX 40", "45"], ["QX 50", "1.0 (1.2)"]]
    assert first.cells[3].marks == ("1",)
