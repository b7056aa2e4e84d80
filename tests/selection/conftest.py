import pytest
from click.testing import CliRunner

from gearcat.cli import cli


@pytest.fixture
def run(workspace):
    """The command line on the bundled catalogs, in this process."""
    return lambda *words: CliRunner().invoke(cli, ["-C", str(workspace.path), *map(str, words)])


@pytest.fixture
def agitator(workspace):
    """Premium's first example: P3L 20 at ratio 112, which needs cooling."""
    return workspace.path / "duties" / "premium-planetary-1.toml"
