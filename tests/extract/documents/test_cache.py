import errno
import os
import shutil
import time

import pytest

import gearcat
from gearcat.pipeline.extract.documents import cache as cache_module
from gearcat.pipeline.extract.documents import tasks
from gearcat.pipeline.extract.documents.workers import Worker


@pytest.fixture
def pages_read(monkeypatch):
    """The pages that went to a worker."""
    pages, call = [], Worker.call

    def counted(worker, function, *arguments):
        if function is tasks.read_page:
            pages.append(arguments[1])
        return call(worker, function, *arguments)

    monkeypatch.setattr(Worker, "call", counted)
    return pages


def sizes(path, **options):
    return [table.cells[0].text for table in gearcat.tables(path, jobs=1, **options)]


def test_a_page_is_read_once_under_any_name(catalog, pages_read):
    first = gearcat.tables(catalog, pages=2)
    copy = shutil.copy(catalog, catalog.with_name("copy.pdf"))
    assert gearcat.tables(copy, pages=2) == first
    assert sizes(copy) == ["A20", "B22", "C24"]
    assert pages_read == [2, 1, 3]


def test_a_changed_file_is_read_again(write_catalog):
    assert sizes(write_catalog(sizes=["A20"])) == ["A20"]
    assert sizes(write_catalog(sizes=["A21"])) == ["A21"]


def test_no_cache_neither_keeps_nor_uses(tables, catalog, cache, pages_read):
    tables(catalog, "--pages=1", "--no-cache")
    assert not cache.exists()
    tables(catalog, "--pages=1")
    tables(catalog, "--pages=1", "--no-cache")
    assert pages_read == [1, 1, 1]


@pytest.mark.parametrize("kept", [0, 0.5])
def test_entries_that_were_cut_short_are_made_again(catalog, cache, kept):
    whole = gearcat.tables(catalog)
    entries = list((cache / "pages").iterdir())
    for entry in entries:
        os.truncate(entry, int(entry.stat().st_size * kept))
    assert len(entries) == 4
    assert gearcat.tables(catalog) == whole


def test_a_full_disk_costs_only_time(catalog, cache, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    assert sizes(catalog) == ["A20", "B22", "C24"]
    assert list((cache / "pages").iterdir()) == []


def test_a_folder_that_cannot_be_made_costs_only_time(catalog, monkeypatch):
    monkeypatch.setenv("GEARCAT_CACHE", str(catalog / "cache"))
    assert sizes(catalog) == ["A20", "B22", "C24"]


def test_pruning_drops_what_is_unused_and_what_a_kill_left(catalog, cache):
    sizes(catalog)
    used = set((cache / "pages").iterdir())
    names = "a" * 64, ".12-34.tmp", "notes.txt"
    *_, foreign = old = [cache / "pages" / name for name in names]
    for path in old:
        path.touch()
        os.utime(path, (0, time.time() - 100 * cache_module.DAY_SECONDS))
    sizes(catalog)
    assert set((cache / "pages").iterdir()) == used | {foreign}


def test_past_its_limit_the_cache_drops_what_was_used_least_lately(tmp_path, monkeypatch):
    monkeypatch.setenv("GEARCAT_CACHE_MB", "0.25")
    pages = cache_module.PageCache(tmp_path, "pages", "1")
    for key in "abc":
        pages.put(key, os.urandom(100_000))
    for path in pages.folder.iterdir():
        os.utime(path, (0, time.time() - 60))
    assert pages.get("a") and pages.get("c")
    (being_written := pages.folder / ".12-34.tmp").touch()
    cache_module.prune(tmp_path)
    assert [key for key in "abc" if pages.get(key)] == ["a", "c"]
    assert being_written.exists()
