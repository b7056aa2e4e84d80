import pytest
from click.testing import CliRunner

from gearcat.cli import cli
from tests.conftest import built_once
from tests.selection import invented


@pytest.fixture
def run(workspace):
    """The command line on the bundled catalogs, in this process."""
    return lambda *words: CliRunner().invoke(cli, ["-C", str(workspace.path), *map(str, words)])


@pytest.fixture(scope="session")
def invented_workspace(run_folder):
    """The catalogs of tests/selection/invented, built. Do not change it."""
    return built_once(run_folder / "invented-selection", invented.make)


@pytest.fixture
def agitator(workspace):
    """Premium's first example: P3L 20 at ratio 112, which needs cooling."""
    return workspace.path / "duties" / "premium-planetary-1.toml"
