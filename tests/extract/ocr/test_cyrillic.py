import numpy as np
import pytest
from PIL import Image

import gearcat
from gearcat.pipeline.extract.ocr import cyrillic
from gearcat.pipeline.extract.ocr.installed import russian_tesseract
from gearcat.pipeline.extract.ocr.models import Models
from gearcat.pipeline.extract.ocr.russian_words import Reading, combined
from gearcat.pipeline.extract.ocr.scan import read_picture

needs_tesseract = pytest.mark.skipif(not russian_tesseract(), reason="no Tesseract with Russian")


@pytest.fixture
def russian_headings(shared):
    with Image.open(shared / "makers" / "privod-rm.png") as page:
        return np.asarray(page.convert("RGB").crop((0, 0, 285, 200)))


@needs_tesseract
def test_a_russian_table_in_tiny_type(shared):
    table = gearcat.tables(shared / "makers" / "privod-rm.png", jobs=1)[0]
    rows = [[text for text in row if text] for row in table.rows()]
    assert rows[0][0].startswith("Номинальные передаточные отношения")
    assert "крутящий момент" in rows[2][0]
    assert " ".join(rows[3]) == "РМ 350 687 626 684 692 600 610 602 588 588"
    # Six pixels do not tell an 8 from a 9.
    for row, from_end, printed in ((7, 5, "7308"), (9, 4, "17482")):
        (cell,) = (c for c in table.cells if (c.row, c.col) == (row, table.n_cols - from_end))
        assert cell.text == printed or cell.confidence < 0.8


def test_without_tesseract_the_page_says_so(russian_headings, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    (notice,) = read_picture(russian_headings, Models()).notices
    assert "Cyrillic" in notice and "install Tesseract" in notice


@needs_tesseract
def test_damaged_russian_data_is_reported(russian_headings, monkeypatch, tmp_path):
    (tmp_path / "rus.traineddata").write_bytes(b"")
    monkeypatch.setenv("TESSDATA_PREFIX", str(tmp_path))
    (notice,) = read_picture(russian_headings, Models()).notices
    assert "Tesseract failed" in notice


def test_a_latin_page_never_starts_tesseract(slip, monkeypatch):
    monkeypatch.setattr(cyrillic, "russian_tesseract", pytest.fail)
    scan = read_picture(np.asarray(slip().write().rule().picture()), Models())
    assert len(scan.content.words) >= 20 and not scan.notices


@pytest.mark.parametrize(
    ("network", "tesseract", "word"),
    [
        (("400", 0.99), ("&00", 0.9), None),
        (("3", 0.99), ("З", 0.9), None),
        (("30", 0.7), ("ЗО", 0.9), None),
        (("kW", 0.99), ("КМ/", 0.4), None),
        (("M16", 0.99), ("М16", 0.9), None),
        (("PM-350", 0.99), ("РМ-355", 0.9), "РМ-350"),
        (("3MII-40", 0.99), ("ЗМП-40", 0.8), "3МП-40"),
        (("AP80A4", 0.6), ("АИР80ОА4", 0.3), "АИР80А4"),
        (("o6/MH", 0.5), ("об/мин", 0.9), "об/мин"),
        (("", 0), ("Ц2У", 0.9), "Ц\ufffdУ"),
        (("", 0), ("момежт", 0.3), "момент"),
    ],
)
def test_no_figure_is_taken_from_tesseract(network, tesseract, word):
    both = combined(Reading(*network), Reading(*tesseract), among_russian=False)
    assert (both and both.text) == word
