"""A folder of page images as one document."""

import pypdfium2
import pytest

import gearcat
from benchmarks.typeset import typeset
from gearcat.pipeline.model.grid import Cell, Table


def test_images_are_pages_in_the_order_of_their_numbers(tmp_path):
    folder = tmp_path / "pages"
    folder.mkdir()
    for page in (2, 10):
        rows = [["Ratio", "Speed", "Torque"], ["5", "280", f"{page}40"], ["10", "140", "450"]]
        cells = (Cell(r, c, text) for r, row in enumerate(rows) for c, text in enumerate(row))
        typeset([Table(tuple(cells))], tmp_path / "page.pdf", ruled=True)
        with pypdfium2.PdfDocument(tmp_path / "page.pdf") as pdf:
            picture = pdf[0].render(4).to_pil().crop((0, 0, 800, 400))
        picture.save(folder / f"page {page}.png")
    (folder / "page 3.png").write_text("lost")
    (folder / "notes.txt").write_text("a\tb\n1\t2\n")
    found = gearcat.tables(folder)
    assert [(t.page, t.file, t.rows()[1][2]) for t in found] == [
        (1, "page 2.png", "240"),
        (3, "page 10.png", "1040"),
    ]
    assert [(f.page, "page 3.png" in f.message) for f in found.failures] == [(2, True)]
    assert [table.file for table in gearcat.tables(folder, pages="3")] == ["page 10.png"]


def test_a_folder_with_no_image_is_refused(tmp_path):
    with pytest.raises(gearcat.InputError, match="no page image"):
        gearcat.tables(tmp_path)
