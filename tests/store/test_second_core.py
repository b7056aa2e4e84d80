"""A build that uses a second process gives what it gives alone."""

import os
import subprocess
import sys

import pytest

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents import workers
from gearcat.pipeline.stages import second_core
from gearcat.pipeline.validate import stage as validating
from gearcat.pipeline.validate.second_process import pandera_aside, where_pandera_is
from tests.invented import HEADER, catalog, edit, files, put, source

TORQUE = "select torque_nm from ratings where catalog = 'other' and size = '3' and ratio = 16"


@pytest.fixture
def here(monkeypatch):
    """The catalogs that this process validates, while a second may take any."""
    monkeypatch.setattr(workers, "core_count", lambda: 2)
    monkeypatch.setattr(second_core, "SHARED_BYTES", 0)
    done, real = [], validating.validate
    monkeypatch.setattr(
        validating, "validate", lambda *given: done.append(given[0].catalog) or real(*given)
    )
    return done


def two_catalogs(folder):
    catalog(folder, "other")
    return catalog(folder)


def test_the_second_process_takes_the_last_catalog(tmp_path, here, monkeypatch):
    shared = two_catalogs(tmp_path / "shared")
    shared.build()
    assert (here, shared.sql(TORQUE).iat[0, 0]) == (["acme"], 200)
    monkeypatch.setattr(workers, "core_count", lambda: 1)
    two_catalogs(tmp_path / "alone").build()
    assert files(tmp_path / "shared") == files(tmp_path / "alone")


def test_its_fault_is_told_and_stops_no_other_catalog(tmp_path, here):
    workspace = two_catalogs(tmp_path)
    edit(tmp_path / "raw/other/2025/corrections.csv", "correct,200", "correct,much")
    with pytest.raises(InputError, match=r"other/2025/corrections.csv.*'much' is no number"):
        workspace.build()
    assert workspace.sql("select distinct catalog from ratings")["catalog"].tolist() == ["acme"]


def test_its_warning_is_shown(tmp_path, here, caplog):
    workspace = two_catalogs(tmp_path)
    put(tmp_path / "raw/other/2026/tables.txt", source(top=450))
    workspace.build()
    for name in ("acme", "other"):
        put(tmp_path / "raw" / name / "2025/corrections.csv", HEADER)
    workspace.build()
    assert "other" not in here
    assert caplog.text.count("other/2026 no longer has the decision") == 1


def test_the_build_does_the_work_of_a_process_that_is_stopped(tmp_path, here, monkeypatch):
    monkeypatch.setattr(workers, "page_seconds", lambda: 0.001)
    workspace = two_catalogs(tmp_path)
    workspace.build()
    assert (here, workspace.sql(TORQUE).iat[0, 0]) == (["acme", "other"], 200)


def test_pandera_runs_aside_only_while_asked():
    with pandera_aside():
        assert where_pandera_is(os.getpid) != os.getpid()
    assert where_pandera_is(os.getpid) == os.getpid()


@pytest.mark.skipif(workers.core_count() < 2, reason="needs a second core")
def test_a_correction_is_built_without_pandas_in_the_first_process(tmp_path):
    workspace = catalog(tmp_path, "other")
    workspace.build()
    edit(tmp_path / "raw/other/2025/corrections.csv", "correct,200", "correct,205")
    script = "import sys, gearcat; gearcat.Workspace('.').build(); print('pandas' in sys.modules)"
    said = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert (said, workspace.sql(TORQUE).iat[0, 0]) == ("False\n", 205)
