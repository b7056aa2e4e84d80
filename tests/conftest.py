import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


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
