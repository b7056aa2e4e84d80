"""A figure's printed table, its source and its neighbours, from the Python API."""

import io
import math
import re
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageDraw

import gearcat
from gearcat.evidence.excerpt_pictures import OUTLINE, picture
from gearcat.pipeline.model.grid import Cell, Table

BLUE, GREEN = (0, 0, 255), (0, 255, 0)


def cell_id(workspace, condition):
    ((found,),) = workspace.query(f"select cell_id from cells where {condition}").rows
    return found


def marked(excerpt):
    return [(line.number, line.fields[n]) for line in excerpt.lines for n in sorted(line.marked)]


def bounds(png, colour):
    pixels = np.asarray(Image.open(io.BytesIO(png)).convert("RGB")).astype(int)
    ys, xs = np.nonzero(abs(pixels - colour).sum(axis=2) < 30)
    return xs.min(), ys.min(), xs.max(), ys.max()


def test_a_printed_table_has_each_cells_status(tiny):
    printed = tiny.printed_table("tiny", 0)
    assert printed.edition == "new"
    assert printed.table.rows()[3] == ["30", "1.2", "2.4", "4.7", "9.6", "19.2"]
    statuses = [printed.status(*place) for place in ((0, 1), (1, 1), (4, 5))]
    assert statuses == [None, "printed", "unreadable"]
    assert tiny.printed_table("tiny", 0, edition="old").figures[3, 3][0]["value"] == 4800


def test_the_lines_mark_the_figure_or_its_label(tiny):
    figure = cell_id(tiny, "printed = '4.7'")
    assert marked(tiny.excerpt("tiny", figure)) == [(5, "4.7")]
    assert marked(tiny.excerpt("tiny", figure, edition="old")) == [(5, "4.8")]
    assert marked(tiny.excerpt("tiny", cell_id(tiny, "printed = '8.8'"), label="40")) == [(2, "40")]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("| Ratio | 10 | 20 |\n|---|---|---|\n| 10 | 1.0 | 2.0 |\n| 20 | 1.1 | 2.2 |\n", 4),
        ("<table><tr><td>Ratio<td>10<td>20\n<tr><td>20\n\t<td>1.1\n\t<td>2.2</table>\n", 4),
    ],
)
def test_markdown_and_html_are_marked_too(tiny, text, line):
    (tiny.path / "raw" / "tiny" / "new" / "tables.txt").write_text(text, encoding="utf-8")
    tiny.build()
    assert marked(tiny.excerpt("tiny", cell_id(tiny, "value = 2200"))) == [(line, "2.2")]


def test_the_example_in_the_manual_shows_the_line_and_its_column_heads(
    workspace, monkeypatch, capsys
):
    manual = (Path(__file__).parents[2] / "docs" / "web.md").read_text(encoding="utf-8")
    monkeypatch.chdir(workspace.path)
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], {})
    printed = capsys.readouterr().out
    assert re.search(r"(?m)^297 .*'100', '80', '60'", printed)
    assert re.search(r"(?m)^302 \('50°C', '0.55', '0.58', '0.84'.* \[3\]$", printed)


def test_a_source_that_has_changed_is_not_marked(tiny):
    source = tiny.path / "raw" / "tiny" / "new" / "tables.txt"
    source.write_text("One more line\n" + source.read_text(encoding="utf-8"), encoding="utf-8")
    with pytest.raises(gearcat.InputError, match="has changed since it was read"):
        tiny.excerpt("tiny", cell_id(tiny, "printed = '4.7'"))


def test_neighbours_run_along_each_field(tiny):
    found = tiny.neighbours("tiny", cell_id(tiny, "printed = '2.2'"))
    assert found.groupby("along")["value"].apply(list).to_dict() == {
        "size": pytest.approx([1100, 2200, 4400, 8800, 17600]),
        "ratio": pytest.approx([2000, 2200, 2400, 2600]),
    }


@pytest.mark.parametrize("suffix", [".png", ".pdf"])
@pytest.mark.parametrize("degrees", [0, 2.5, 90, 178, 272])
def test_the_outline_falls_on_the_cell_of_a_turned_or_skewed_page(tmp_path, degrees, suffix):
    """A blue spot in one cell and a green one in its column's head, on a page that is turned."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    across, down = (30, 10) if abs(cos) > abs(sin) else (10, 30)
    image, cells = Image.new("RGB", (600, 700), "white"), []
    for row, col in np.ndindex(20, 7):
        right, below = (col - 3) * 60, (row - 10) * 20
        x, y = 300 + right * cos - below * sin, 350 + right * sin + below * cos
        cells.append(Cell(row, col, "1", box=(x - across, y - down, x + across, y + down)))
        if colour := {(15, 5): BLUE, (0, 5): GREEN}.get((row, col)):
            ImageDraw.Draw(image).ellipse((x - 6, y - 6, x + 6, y + 6), colour)
    image.save(path := tmp_path / f"page{suffix}", quality=100)

    png = picture(path, Table(tuple(cells), page=1), {(15, 5)}, (0, 1, 14, 15, 16))
    left, top, right, bottom = bounds(png, OUTLINE)
    spot, head = bounds(png, BLUE), bounds(png, GREEN)
    assert left < spot[0] < spot[2] < right and top < spot[1] < spot[3] < bottom
    assert left < head[0] < head[2] < right and head[3] < top
    assert (right - left) / (bottom - top) == pytest.approx(3, abs=0.3)


def test_a_makers_pdf_gives_a_strip_and_the_whole_page(pdf_workspace):
    where = "size = 'C110' and printed = '44.4' and key like '%input_rpm=960'"
    excerpt = pdf_workspace.excerpt("boneng-c-helical", cell_id(pdf_workspace, where))
    assert excerpt.page == 12
    for whole_page in (False, True):
        png = excerpt.picture(whole_page=whole_page)
        width, height = Image.open(io.BytesIO(png)).size
        assert (height > width) == whole_page
        left, top, _, _ = bounds(png, OUTLINE)
        assert left > 0.8 * width and top > height / 2  # In the last column, near the foot.
