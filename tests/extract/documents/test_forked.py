"""The command's workers are forks. This runs it in a process of its own, where it may fork."""

import json
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")

COMMAND = """
import os, signal
from gearcat.cli import main
from gearcat.pipeline.extract.documents import tasks

def read_page(source, page, settings):
    # Only a fork has this function in place of the real one.
    print("noise from a library", flush=True)
    if page == 2:
        os.kill(os.getpid(), signal.SIGKILL)
    return real(source, page, settings)

real, read_page.__module__, tasks.read_page = tasks.read_page, tasks.__name__, read_page
main()
"""


def test_a_fork_that_crashes_costs_only_its_page(catalog):
    result = subprocess.run(
        [sys.executable, "-c", COMMAND, "tables", catalog, "--format=json", "--jobs=1"],
        capture_output=True,
        check=False,
    )
    printed = json.loads(result.stdout)
    assert [table["cells"][0]["text"] for table in printed["tables"]] == ["A20", "C24"]
    (failure,) = printed["failures"]
    assert failure["page"] == 2
    assert failure["message"].startswith("the reader crashed (signal 9)")
