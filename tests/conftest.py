import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from filelock import FileLock

import gearcat

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def run_folder(tmp_path_factory):
    """One folder for the whole run, which parallel workers share."""
    base = tmp_path_factory.getbasetemp()
    return base.parent if os.environ.get("PYTEST_XDIST_WORKER") else base


@pytest.fixture(scope="session", autouse=True)
def page_cache(run_folder):
    """Keep the tests out of the user's own cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GEARCAT_CACHE", str(run_folder / "cache"))
        yield


@pytest.fixture(scope="session")
def shared():
    """The folder of makers' documents beside the checkout. They are not ours to publish."""
    folder = ROOT.parent / "shared"
    if not (folder / "catalogs").is_dir():
        reason = "the makers' documents are not in ../shared"
        if os.environ.get("CI") == "true":
            pytest.fail(reason)
        pytest.skip(reason)
    return folder


def built_once(folder, make):
    with FileLock(f"{folder}.lock"):
        if not (folder / "catalog.duckdb").exists():
            shutil.rmtree(folder, ignore_errors=True)
            make(folder).build()
    return gearcat.Workspace(folder)


@pytest.fixture(scope="session")
def workspace(run_folder):
    """The bundled catalogs, built. Do not change it."""
    return built_once(run_folder / "bundled", gearcat.init)


@pytest.fixture(scope="session")
def pdf_workspace(run_folder, shared):
    """Boneng's PDF and GlobalProm's two, built with the shipped recipes. Do not change it."""

    def make(folder):
        made = gearcat.init(folder, empty=True)
        for catalog, edition in [
            ("boneng-c-helical", "2023"),
            ("globalprom-3mp", "2018-07"),
            ("globalprom-3mp", "2018-08"),
        ]:
            made.add(shared / "pdfs" / f"{catalog}-{edition}.pdf", catalog, edition, build=False)
        return made

    return built_once(run_folder / "pdfs", make)


@pytest.fixture
def small_workspace(tmp_path):
    """A workspace of its own with premium-planetary alone, not yet built."""
    made = gearcat.init(tmp_path / "work")
    for folder in (made.path / "raw").iterdir():
        if folder.name != "premium-planetary":
            shutil.rmtree(folder)
    for duty in (made.path / "duties").iterdir():
        if not duty.name.startswith("premium-planetary"):
            duty.unlink()
    return made


@pytest.fixture(scope="session")
def cli():
    """Run the command line as a user would: `cli("-C", folder, "build")`."""

    def run(*arguments, **options):
        command = [sys.executable, "-m", "gearcat", *map(str, arguments)]
        return subprocess.run(command, capture_output=True, encoding="utf-8", **options)

    return run
