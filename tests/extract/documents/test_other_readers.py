"""pdfplumber and camelot: as a second reading, for a damaged file, and when they are forced."""

import pypdfium2
import pytest
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.pdfgen.canvas import Canvas

import gearcat
from gearcat.pipeline.extract.documents.pdf_page import read_page, spell
from gearcat.pipeline.extract.documents.tasks import Settings
from gearcat.pipeline.extract.pdf.sight.fonts import Lexicon

ROWS = [[f"{10 * row + col}.5" for col in range(5)] for row in range(1, 9)]


def write(path, *, ruled, tops=(700,), **options):
    canvas = Canvas(str(path), pagesize=(600, 800), **options)
    for top in tops:
        for r, row in enumerate(ROWS):
            for c, text in enumerate(row):
                canvas.drawString(60 + 70 * c, top - 14 - 20 * r, text)
        if ruled:
            canvas.grid(range(50, 401, 70), range(top - 160, top + 1, 20))
    canvas.save()
    return path


@pytest.mark.parametrize("ruled", [True, False], ids=["pdfplumber", "camelot"])
def test_a_table_that_ours_misses_is_taken_from_a_second_reading(tmp_path, monkeypatch, ruled):
    monkeypatch.setattr("gearcat.pipeline.extract.documents.pdf_page.find_tables", lambda *_: [])
    with pypdfium2.PdfDocument(write(tmp_path / "a.pdf", ruled=ruled)) as pdf:
        found = read_page(pdf[0], 1, Settings(), Lexicon(spell))
    assert ([table.rows() for table in found.tables], found.unread) == ([ROWS], "")


def test_a_file_that_pdfium_cannot_open_is_read_and_said_to_be_unchecked(tmp_path):
    path = write(tmp_path / "a.pdf", ruled=True)
    path.write_bytes(path.read_bytes().replace(b"/Pages ", b"/Lost_ ", 1))
    with pytest.raises(pypdfium2.PdfiumError):
        pypdfium2.PdfDocument(path)
    found = gearcat.tables(path, jobs=1)
    assert [table.rows() for table in found] == [ROWS]
    assert "read unchecked" in found.failures[0].message


def test_camelot_honours_the_flag_for_permissions(tmp_path):
    path = write(tmp_path / "a.pdf", ruled=True, encrypt=StandardEncryption("", "owner", canCopy=0))
    with pytest.raises(gearcat.InputError, match="--ignore-permissions"):
        gearcat.tables(path, engine="camelot", jobs=1)
    found = gearcat.tables(path, engine="camelot", jobs=1, ignore_permissions=True)
    assert [table.rows() for table in found] == [ROWS]


def test_camelot_honours_the_crop_box(tmp_path):
    with pypdfium2.PdfDocument(write(tmp_path / "a.pdf", ruled=True, tops=(700, 250))) as pdf:
        pdf[0].set_cropbox(20, 500, 500, 750)
        pdf.save(tmp_path / "cropped.pdf")
    (table,) = gearcat.tables(tmp_path / "cropped.pdf", engine="camelot", jobs=1)
    assert table.rows() == ROWS
    assert table.box == pytest.approx((30, 50, 380, 210), abs=3)
