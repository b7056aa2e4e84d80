"""Running the tutorial's commands. After a change of wording, rewrite the output that it shows:

python tests/example/transcript.py
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGE = ROOT / "docs" / "tutorial.md"
BLOCK = re.compile(r"(?<=```console\n).*?(?=```)", re.S)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n", re.M)


class Shell:
    """Runs each command in the folder that the last one left, first beside a copy of examples."""

    def __init__(self, home):
        shutil.copytree(ROOT / "examples", home / "checkout" / "examples")
        self.folder, self.place = home / "checkout", home / "place"

    def run(self, command):
        script = (
            f'gearcat() {{ {shlex.quote(sys.executable)} -m gearcat "$@"; }}\n'
            f"{command}\nstatus=$?; pwd > {shlex.quote(str(self.place))}; exit $status"
        )
        settings = {"COLUMNS": "90", "PYTHONPATH": str(ROOT), "PYTHONUNBUFFERED": "1"}
        done = subprocess.run(
            ["bash", "-c", script],
            cwd=self.folder,
            env=os.environ | settings,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        assert done.returncode == 0, f"$ {command}\n{done.stdout}"
        self.folder = Path(self.place.read_text().strip())
        return "".join(f"{line.rstrip()}\n" for line in done.stdout.rstrip().splitlines())


def replayed(page, home):
    """The page, with what each of its commands prints now."""
    shell = Shell(home)

    def block(found):
        return "".join(f"$ {line}\n{shell.run(line)}" for line in COMMAND.findall(found[0]))

    return BLOCK.sub(block, page)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        PAGE.write_text(replayed(PAGE.read_text("utf-8"), Path(scratch)), "utf-8")
