"""The calculation sheet of Premium's first example."""

import re
import shutil
import subprocess

import pypdfium2
import pytest

A4_POINTS = (595, 842)


@pytest.fixture
def sheet(run, agitator, tmp_path):
    path = tmp_path / "sheet.html"
    assert run("select", agitator, "--name", "<b>Tank 1</b>", "--sheet", path).exit_code == 0
    return path


def test_it_has_all_that_an_engineer_signs(sheet, workspace):
    html = sheet.read_text(encoding="utf-8")
    ((sha256, line),) = workspace.query(
        "select sha256, line from editions join ratings using (catalog, edition) where "
        "catalog = 'premium-planetary' and size = '20' and ratio = 112 and input_rpm = 1500"
    ).rows
    for words in (
        "agitator, uniform density",
        "P2 · f1 · f2 = 50 · 1.5 · 1 = 75 kW",
        "PG1 · f4 · f5 = 51 · 0.71 · 0.9",
        f"power ratings, line {line}",
        "needs cooling",
        "edition undated",
        sha256,
    ):
        assert words in html


def test_it_needs_no_other_file_and_text_stays_text(sheet):
    html = sheet.read_text(encoding="utf-8")
    assert not re.search(r"<script|@import|url\(|(?:src|href)=\"(?!data:)", html)
    assert "&lt;b&gt;Tank 1" in html and "<b>Tank" not in html


def test_a_unit_that_fails_gets_a_sheet_too(run, agitator, tmp_path):
    result = run("select", agitator, "--size", 20, "--power-kw", 60, "--sheet", tmp_path / "s.html")
    assert result.exit_code == 1
    assert "power: 90 kW &gt; 82.5 kW" in (tmp_path / "s.html").read_text(encoding="utf-8")


@pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not installed")
def test_it_prints_on_a4(sheet, tmp_path):
    options = ["--headless", "--no-sandbox", f"--user-data-dir={tmp_path / 'profile'}"]
    command = ["chromium", *options, f"--print-to-pdf={tmp_path / 'sheet.pdf'}", sheet]
    subprocess.run(command, check=True, capture_output=True, timeout=120)
    pages = list(pypdfium2.PdfDocument(tmp_path / "sheet.pdf"))
    assert len(pages) <= 2
    assert all(page.get_size() == pytest.approx(A4_POINTS, abs=1) for page in pages)
    assert "SHA-256" in pages[-1].get_textpage().get_text_range()
