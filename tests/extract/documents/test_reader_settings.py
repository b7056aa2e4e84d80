"""Progress, cancelling, drawn regions, and pages that a build could not read."""

from types import SimpleNamespace

import pytest
from reportlab.pdfgen.canvas import Canvas

import gearcat
from gearcat.pipeline.extract import stage
from gearcat.pipeline.extract.documents.document import Document, read_document
from gearcat.pipeline.model.grid import PageFailure, Region
from gearcat.pipeline.store.editions import editions


def test_progress_is_told_by_page(catalog):
    calls = []
    read_document(catalog, jobs=1, progress=lambda *call: calls.append(call))
    assert sorted(set(calls)) == [("catalog.pdf", done, 3) for done in range(4)]


def test_a_reading_is_cancelled_by_raising_and_the_next_is_whole(catalog):
    def cancel(*_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        read_document(catalog, jobs=1, progress=cancel)
    document = read_document(catalog, jobs=1)
    assert ([table.page for table in document.tables], document.failures) == ([1, 2, 3], [])


def test_a_drawn_region_is_read_as_a_table_however_small(tmp_path):
    canvas = Canvas(str(path := tmp_path / "note.pdf"), pagesize=(400, 400))
    for x, y, text in [(50, 330, "Oil"), (50, 300, "Grade"), (150, 300, "Mineral")]:
        canvas.drawString(x, y, text)
    canvas.drawString(50, 285, "Seal")
    canvas.drawString(150, 285, "Viton")
    canvas.save()
    assert read_document(path, jobs=1).tables == []
    regions = [Region(1, (40, 85, 250, 125)), Region(1, (300, 300, 350, 350), edition="other")]
    settings = SimpleNamespace(engine="auto", ignore_permissions=False, regions=regions)
    (table,) = stage.read_whole(path, settings)
    assert (table.caption, table.rows()) == ("Oil", [["Grade", "Mineral"], ["Seal", "Viton"]])


def test_a_failed_page_is_kept_beside_the_tables_of_the_rest(catalog, tmp_path, monkeypatch):
    workspace = gearcat.init(tmp_path / "work", empty=True)
    workspace.add(catalog, "maker", "1", build=False)
    tables = read_document(catalog, pages="1,3", jobs=1).tables
    broken = Document(tables, [PageFailure(2, "the reader crashed.")], [1, 2, 3], [2])
    monkeypatch.setattr(stage, "read_document", lambda *_, **__: broken)
    (edition,) = editions(workspace.path, "maker")
    stage.extract(edition)
    extracted = stage.read_extracted(edition)
    assert [table.page for table in extracted.tables] == [1, 3]
    assert not extracted.is_final
    (doubt,) = (page.doubt() for page in extracted.unread)
    assert (doubt.rule, doubt.place.page) == ("page_unread", 2)
