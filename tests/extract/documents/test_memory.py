import pytest

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.workers import ReaderError, Worker

HOARD = "import time; hoard = b'x' * 200_000_000; time.sleep(30)"


def test_a_worker_over_the_limit_is_ended_and_the_next_page_is_read(monkeypatch):
    monkeypatch.setenv("GEARCAT_PAGE_MB", "100")
    worker = Worker()
    with pytest.raises(ReaderError, match=r"limit of 100 MB of memory.*GEARCAT_PAGE_MB"):
        worker.call(exec, HOARD, {})
    assert worker.call(len, "next") == 4
    worker.stop()


def test_the_limit_must_be_a_number(monkeypatch):
    monkeypatch.setenv("GEARCAT_PAGE_MB", "2 GB")
    with pytest.raises(InputError, match="Set it to megabytes"):
        Worker().call(len, "")
