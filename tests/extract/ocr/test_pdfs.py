import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics, ttfonts

import gearcat
from benchmarks.typeset import scan

OFFLINE_READING = """
import sys
from pathlib import Path

def refuse(event, _):
    if event.startswith("socket."):
        raise OSError("OCR must not use the network")

sys.addaudithook(refuse)
from gearcat.pipeline.extract.documents import page_bytes, sources, tasks
(table,) = page_bytes.unpack(tasks.read_page(sources.identify(sys.argv[1]), 1, tasks.Settings()))
maps = Path("/proc/self/maps")
print(table.cells[0].text, maps.exists() and "libGL." in maps.read_text())
"""


def only_table(path):
    (table,) = gearcat.tables(path, jobs=1)
    return table


def grid(table):
    return tuple(map(tuple, table.rows()))


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("GEARCAT_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_a_scan_is_recognised_once_whatever_the_engine(slip, tmp_path, cache):
    scan(slip().write().rule().save(tmp_path / "text.pdf"), path := tmp_path / "scan.pdf")
    table = only_table(path)
    assert grid(table) == slip.rows
    assert table.box == pytest.approx((25, 30, 233, 110), abs=4)
    (entry,) = (cache / "ocr").iterdir()
    written = entry.stat().st_ino
    assert grid(gearcat.tables(path, engine="pdfplumber", jobs=1)[0]) == slip.rows
    assert [entry.stat().st_ino for entry in (cache / "ocr").iterdir()] == [written]


def test_a_picture_under_a_real_title(slip, tmp_path):
    page = slip()
    page.canvas.drawImage(ImageReader(slip().write().rule().picture()), 0, 0, *slip.size)
    page.canvas.drawString(25, 108, "Ratings of the new A series")
    table = only_table(page.save(tmp_path / "page.pdf"))
    assert (table.caption, grid(table)) == ("Ratings of the new A series", slip.rows)


def test_text_beside_a_photograph_needs_no_ocr(slip, tmp_path, cache):
    page = slip()
    page.canvas.setPageSize((260, 300))
    clouds = Image.fromarray(np.random.default_rng(0).integers(0, 255, (12, 20), np.uint8))
    page.canvas.drawImage(ImageReader(clouds.resize((400, 240))), 20, 140, 220, 130)
    table = only_table(page.write().rule().save(tmp_path / "page.pdf"))
    assert grid(table) == slip.rows
    assert {cell.confidence for cell in table.cells} == {None}
    assert not (cache / "ocr").exists()


def test_ocr_needs_no_network_and_no_graphics_library(slip, tmp_path):
    slip().write().rule().picture().save(path := tmp_path / "page.png")
    done = subprocess.run(
        [sys.executable, "-c", OFFLINE_READING, path],
        env=os.environ | {"PYTHONPATH": str(Path(gearcat.__file__).parents[1])},
        capture_output=True,
        text=True,
    )
    assert (done.stdout, done.returncode) == ("Size False\n", 0), done.stderr


def test_glyphs_without_unicode(slip, tmp_path):
    pdfmetrics.registerFont(ttfonts.TTFont("Vera", "Vera.ttf"))
    page = slip()
    page.canvas.setPageCompression(0)
    path = page.write(font="Vera").rule().save(tmp_path / "page.pdf")
    path.write_bytes(re.sub(rb"(?<=> <)00(?=[2-7][0-9A-F]>)", b"E0", path.read_bytes()))
    table = only_table(path)
    assert grid(table) == slip.rows
    assert all(cell.confidence for cell in table.cells)


def test_a_column_of_outlined_glyphs(shared):
    tables = gearcat.tables(shared / "pdfs" / "boneng-c-helical-2023.pdf", pages=58, jobs=1)
    assert len(tables) == 2
    for table in tables:
        first, second, *_, last = (row[:2] for row in table.rows()[table.header_rows :])
        assert (first, second, last) == (["2.2", "160-224"], ["3", "112-224"], ["55", "4-25"])
        assert not any(cell.confidence for cell in table.cells if cell.col > 1)
