import importlib
import io
import json
import os

import openpyxl
import pypdfium2
import pytest
from PIL import Image
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.pdfgen.canvas import Canvas

import gearcat
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents import limits, tasks
from gearcat.pipeline.extract.documents import worker_main as serving
from gearcat.pipeline.extract.documents.sources import identify
from gearcat.pipeline.extract.documents.workers import stop_idle

FAULTY_READER = """
import os, time
from gearcat.pipeline.extract.documents import tasks, worker_main

# Only the page that hangs is watched, so that a busy machine fails no other.
watch, worker_main.restart_watchdog = worker_main.restart_watchdog, lambda factor=1: None

def read_page(source, page, settings):
    if page == 2:
        os._exit(11)
    if page == 3:
        watch()
        time.sleep(600)
    if page == 4:
        raise ZeroDivisionError("a fault of ours")
    return tasks.read_page(source, page, settings)
"""


def refusal(result, path):
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith(f"gearcat: {path}") and result.stderr.count("\n") == 1
    return result.stderr


def png(size=(300, 200)):
    buffer = io.BytesIO()
    Image.effect_noise(size, 40).save(buffer, "PNG")
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("empty.pdf", b"", "the file is empty"),
        ("letter.pdf", b"Dear customer", "this is not a PDF"),
        ("login.pdf", b"<!doctype html><html>Log in</html>", "but a web page"),
        ("hollow.pdf", b"%PDF-1.7\nnothing\n%%EOF\n", "the PDF is damaged"),
        ("photo.png", b"Dear customer", "this is not an image"),
        ("cut.png", png()[:5000], "the image is damaged or truncated"),
        ("sheet.docx", b"PK\x03\x04", "cannot read this kind of file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_named_with_its_fault(tables, tmp_path, name, data, message):
    (path := tmp_path / name).write_bytes(data)
    assert message in refusal(tables(path), path)


def test_a_missing_file_and_a_folder(tables, tmp_path):
    assert "no such file" in refusal(tables(tmp_path / "a.pdf"), tmp_path / "a.pdf")
    assert "holds no page image" in refusal(tables(tmp_path), tmp_path)


@pytest.mark.parametrize("share", [0.05, 0.5, 0.98])
def test_a_truncated_pdf_is_refused(tables, catalog, share):
    data = catalog.read_bytes()
    catalog.write_bytes(data[: int(len(data) * share)])
    assert "truncated" in refusal(tables(catalog), catalog)


def test_an_encrypted_pdf_needs_its_password_and_is_not_cached(tables, write_catalog, cache):
    path = write_catalog(encrypt=StandardEncryption("open", "owner", strength=128))
    assert "--password" in refusal(tables(path), path)
    assert "the password is wrong" in refusal(tables(path, "--password=shut"), path)
    assert "A20" in tables(path, "--password=open").stdout
    assert not cache.exists()


def test_no_copying_needs_the_flag_every_time(tables, write_catalog):
    path = write_catalog(encrypt=StandardEncryption("", "owner", canCopy=0))
    assert "A20" in tables(path, "--ignore-permissions").stdout
    assert "--ignore-permissions" in refusal(tables(path), path)


def test_a_workspace_records_that_no_copying_is_to_be_ignored(write_catalog, tmp_path):
    path = write_catalog(encrypt=StandardEncryption("", "owner", canCopy=0))
    workspace = gearcat.init(tmp_path / "work", empty=True)
    with pytest.raises(gearcat.InputError, match="--ignore-permissions"):
        workspace.add(path, "locked", "1")
    workspace.add(path, "locked", "1", ignore_permissions=True, build=False)
    workspace.extract("locked")
    assert "A20" in (workspace.path / "extracted/locked/1/tables.json").read_text("utf-8")


def test_pages_that_fail_are_named_and_the_rest_go_on(
    tables, write_catalog, cache, tmp_path, monkeypatch
):
    path = write_catalog(sizes=["A20", "B22", "C24", "D26", "E28"])
    (tmp_path / "faulty_reader.py").write_text(FAULTY_READER)
    gearcat.tables(path, pages=1)
    stop_idle()
    with monkeypatch.context() as patch:
        patch.syspath_prepend(tmp_path)
        patch.setenv("GEARCAT_PAGE_SECONDS", "0.2")
        patch.setattr(serving, "restart_watchdog", serving.restart_watchdog)
        patch.setattr(tasks, "read_page", importlib.import_module("faulty_reader").read_page)
        result = tables(path, "--format=json", "--jobs=1")
        gearcat.tables(path, pages="4-", jobs=1).export(tmp_path / "out.xlsx")
    stop_idle()

    printed = json.loads(result.stdout)
    assert result.exit_code == 1
    assert [table["page"] for table in printed["tables"]] == [1, 5]
    assert [failure["page"] for failure in printed["failures"]] == [2, 3, 4]
    crashed, hung, failed = result.stderr.splitlines()
    assert crashed.startswith(f"gearcat: {path}, page 2: the reader crashed")
    assert hung.startswith(f"gearcat: {path}, page 3: the reader hung")
    assert failed.startswith(f"gearcat: {path}, page 4: the reader failed")
    assert openpyxl.load_workbook(tmp_path / "out.xlsx")["not read"]["A1"].value[:7] == "Page 4:"
    assert len(list((cache / "pages").iterdir())) == 3, "the count, and the two good pages"


def test_a_file_over_the_limit(tables, catalog):
    os.truncate(catalog, limits.MAX_FILE_BYTES + 1_000_000)
    assert "1,001 MB is over the limit of 1,000 MB" in refusal(tables(catalog), catalog)


def test_too_many_pages(tables, tmp_path):
    with pypdfium2.PdfDocument.new() as pdf:
        for _ in range(limits.MAX_PAGES + 1):
            pdf.new_page(10, 10).close()
        pdf.save(path := tmp_path / "long.pdf")
    assert "5,001 pages are over the limit of 5,000" in refusal(tables(path), path)


def test_too_many_pixels(tables, tmp_path):
    Image.new("1", (10_001, 10_000)).save(path := tmp_path / "vast.tif", compression="group4")
    assert "10,001 × 10,000 pixels are over the limit" in refusal(tables(path), path)


def test_too_many_cells_in_text(tables, tmp_path):
    (path := tmp_path / "vast.txt").write_text(("1\t" * 500 + "1\n") * 501)
    assert "250,000 cells" in refusal(tables(path), path)


def test_too_many_cells_on_a_page(catalog, monkeypatch):
    monkeypatch.setattr(tasks, "MAX_CELLS", 14)
    with pytest.raises(InputError, match="over the limit of 14 cells"):
        tasks.read_page(identify(catalog), 1, tasks.Settings())
    tasks.close()


def test_too_many_words_on_a_page(tables, tmp_path):
    canvas = Canvas(str(path := tmp_path / "vast.pdf"), pagesize=(14_400, 14_400))
    for line in range(limits.MAX_WORDS // 200 + 1):
        canvas.drawString(20, 20 + 14 * line, "1 " * 200)
    canvas.save()
    result = tables(path)
    assert result.exit_code == 1
    assert "page 1: 100,200 words are over the limit of 100,000" in result.stderr


def test_the_time_limit_must_be_a_number(catalog, monkeypatch):
    monkeypatch.setenv("GEARCAT_PAGE_SECONDS", "long")
    with pytest.raises(InputError, match="Set it to seconds"):
        gearcat.tables(catalog)
