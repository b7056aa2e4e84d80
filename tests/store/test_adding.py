"""`add` with a folder of pages, and an `add` that is cancelled or fails."""

import pytest
from PIL import Image

import gearcat
from gearcat.pipeline.extract import stage
from gearcat.pipeline.extract.documents.document import Document
from tests.invented import catalog, files, put, source

PAGES = ["p1.png", "p2.png", "p10.png"]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Three page images. In place of OCR, each holds the invented catalog's tables."""
    (tmp_path / "scan").mkdir()
    for n, name in enumerate(PAGES):
        Image.new("L", (40, 40), 200 + n).save(tmp_path / "scan" / name)
    put(tmp_path / "scan" / "notes.txt", "Scanned at 300 dpi.")
    real, text = stage.read_document, put(tmp_path / "text.txt", source(top=420))

    def read(path, progress, **options):
        if path.suffix != ".png":
            return real(path, **options)
        if callable(progress):
            progress(path.name, 1, 1)
        return Document(real(text).tables if path.name == "p1.png" else [])

    monkeypatch.setattr(stage, "read_document", read)
    return tmp_path / "scan"


def test_a_folder_of_images_is_one_edition_in_page_order(tmp_path, folder):
    workspace, told = catalog(tmp_path / "work"), []
    assert workspace.add(folder, "acme", 2027, progress=lambda *step: told.append(step)).new
    assert told == [("scan", 1, 3), ("scan", 2, 3), ("scan", 3, 3)]
    assert workspace.query("select source from editions").rows == [(", ".join(PAGES),)]
    assert not workspace.add(folder, "acme", 2028).new


def test_a_folder_without_images_is_refused(tmp_path):
    pdf = put(tmp_path / "downloads" / "a.pdf", "")
    with pytest.raises(gearcat.InputError, match=r"no page image.*a\.pdf"):
        catalog(tmp_path / "work").add(pdf.parent, "acme", 2027)


@pytest.mark.parametrize("name", ["acme", "unknown", "premium-worm"])
def test_a_cancel_leaves_the_workspace_as_it_was(tmp_path, folder, name):
    def cancel(_, done, total):
        if done == 2:
            raise KeyboardInterrupt

    workspace = catalog(tmp_path / "work")
    workspace.build()
    before = files(workspace.path)
    with pytest.raises(KeyboardInterrupt):
        workspace.add(folder, name, 2027, ignore_permissions=True, progress=cancel)
    assert files(workspace.path) == before


def test_a_source_that_gives_nothing_leaves_the_workspace_as_it_was(tmp_path):
    workspace = catalog(tmp_path / "work")
    workspace.build()
    before = files(workspace.path)
    with pytest.raises(gearcat.InputError, match="was not added"):
        workspace.add(put(tmp_path / "wrong.txt", "Page not found\n"), "acme", 2027)
    assert files(workspace.path) == before
