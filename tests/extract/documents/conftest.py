import pytest
from click.testing import CliRunner
from reportlab.lib.pagesizes import A4
from reportlab.platypus import PageBreak, SimpleDocTemplate, Table

from gearcat.cli import cli as command_line


def ratings(size):
    return [
        [size, "Torque Nm", ""],
        ["Ratio", "1500 rpm", "1000 rpm"],
        ["12.5", "560", "1.500"],
        ["14", "08", "8.50"],
        ["16", "=1+1", "-12"],
    ]


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    """An empty cache for each test."""
    monkeypatch.setenv("GEARCAT_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def write_catalog(tmp_path):
    """Write a PDF that has a page, with one ruled table, for each size."""

    def write(name="catalog.pdf", sizes=("A20", "B22", "C24"), **options):
        style = [("GRID", (0, 0), (-1, -1), 0.5, "black"), ("SPAN", (1, 0), (2, 0))]
        pages = [part for s in sizes for part in (Table(ratings(s), style=style), PageBreak())]
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        SimpleDocTemplate(str(path), pagesize=A4, invariant=True, **options).build(pages)
        return path

    return write


@pytest.fixture
def catalog(write_catalog):
    return write_catalog()


@pytest.fixture
def tables():
    """Run `gearcat tables` in this process, whose workers have their libraries loaded."""

    def run(*arguments):
        return CliRunner().invoke(command_line, ["tables", *map(str, arguments)])

    return run
