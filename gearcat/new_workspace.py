"""Making a new workspace from what ships with the package."""

import hashlib
import logging
import re
import shlex
import shutil
import sys
from pathlib import Path

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import write_atomic

LOG = logging.getLogger("gearcat")
PACKAGE = Path(__file__).parent
IGNORED = "/.gearcat/\n/catalog.duckdb\n"
TIMED_MAKEFILE = "4a1014d9dc09d07bd05b82f9751c413a83bf1fd723d609fc44d274d518bae413"
"""The first release's Makefile, less its GEARCAT line. It went by the files' times."""


def bundled(name: str) -> Path:
    """`raw` or `duties` as shipped: inside the package in a wheel, and beside it in a checkout."""
    inside = PACKAGE / "bundled" / name
    return inside if inside.is_dir() else PACKAGE.parent / name


def create(root: Path, empty: bool) -> None:
    for name in ("raw", "duties", "Makefile"):
        if (root / name).exists():
            raise InputError(f"{root / name} exists already, and is left alone. Name a new folder.")
    (root / "raw").mkdir(parents=True)
    (root / "duties").mkdir()
    for recipe in bundled("raw").glob("*/recipe.toml"):
        target = root / "raw" / recipe.parent.name
        _copy([recipe] if empty else sorted(recipe.parent.rglob("*")), recipe.parent, target)
    if not empty:
        _copy(sorted(bundled("duties").glob("*.toml")), bundled("duties"), root / "duties")
    (root / "Makefile").write_text(_makefile(), encoding="utf-8", newline="\n")
    if not (root / ".gitignore").exists():
        (root / ".gitignore").write_text(IGNORED, encoding="utf-8")


def renew_makefile(root: Path) -> None:
    """Replace the first release's Makefile, unless its user has changed it."""
    if (path := root / "Makefile").is_file():
        parts = re.split(rb"(?m)^(GEARCAT \?=.*\n)", path.read_bytes().replace(b"\r", b""))
        if len(parts) == 3 and hashlib.sha256(parts[0] + parts[2]).hexdigest() == TIMED_MAKEFILE:
            rules = (PACKAGE / "workspace.mk").read_bytes()
            write_atomic(path, rules.replace(b"GEARCAT ?= gearcat\n", parts[1]))
            LOG.warning(f"{path} was renewed, so that `make` goes by what the files hold.")


def _copy(paths: list[Path], source: Path, target: Path) -> None:
    """Without their permissions, since an installed package may be read-only."""
    for path in filter(Path.is_file, paths):
        copy = target / path.relative_to(source)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, copy)


def _makefile() -> str:
    """The rules, with the installation that made the workspace where PATH has no gearcat."""
    python = shlex.quote(sys.executable).replace("$", "$$").replace("#", "\\#")
    command = f"GEARCAT ?= $(if $(shell command -v gearcat),gearcat,{python} -m gearcat)"
    rules = (PACKAGE / "workspace.mk").read_text(encoding="utf-8")
    return rules.replace("GEARCAT ?= gearcat", command)
