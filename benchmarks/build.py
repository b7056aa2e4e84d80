"""Building the bundled catalogs: from nothing, with nothing changed, and after one correction.

Each run is a new process. No other tool does this job, so the peers are floors: importing the
libraries that the work needs.
"""

import compileall
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path

import gearcat

ROUNDS, QUICK_ROUNDS, TIMES = 3, 9, 10
TARGET_S, TARGET_MB = 15, 500
TARGET_UNCHANGED, TARGET_CORRECTED_S, TARGET_GROWTH = 4, 2, 2
BUILD = [sys.executable, "-m", "gearcat", "build"]


def cost(command: list[str], folder: Path) -> tuple[float, float]:
    """Seconds, and the peak memory of the largest process in MB."""
    env = os.environ | {"GEARCAT_CACHE": str(folder / "cache")}
    started = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, env=env, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{' '.join(command)} failed.")
    units_a_mb = 1e6 if sys.platform == "darwin" else 1e6 / 1024
    return time.perf_counter() - started, usage.ru_maxrss / units_a_mb


def cold(command: list[str]) -> tuple[float, float]:
    runs = []
    for _ in range(ROUNDS):
        with tempfile.TemporaryDirectory() as folder:
            runs.append(cost(command, gearcat.init(folder).path))
    return statistics.median(seconds for seconds, _ in runs), max(mb for _, mb in runs)


def unchanged(folder: Path) -> tuple[float, float]:
    """Seconds of a build with nothing to do, and of its peer, taken in turns."""
    commands = BUILD, [sys.executable, "-c", "import duckdb"]
    runs = [[cost(command, folder)[0] for command in commands] for _ in range(QUICK_ROUNDS)]
    build, peer = map(statistics.median, zip(*runs, strict=True))
    return build, peer


def corrected(folder: Path, catalog: str) -> float:
    """Seconds of a build after one line of corrections.csv has come or gone."""
    (path,) = (folder / "raw" / catalog).glob("*/corrections.csv")
    lines = path.read_bytes().splitlines(keepends=True)
    last = max(n for n, line in enumerate(lines) if b",correct," in line)
    runs = []
    for n in range(ROUNDS):
        path.write_bytes(b"".join(lines if n % 2 else lines[:last] + lines[last + 1 :]))
        runs.append(cost(BUILD, folder)[0])
    path.write_bytes(b"".join(lines))
    cost(BUILD, folder)
    return statistics.median(runs)


def multiply(folder: Path, catalogs: Iterable[str]) -> None:
    for name in catalogs:
        for n in range(1, TIMES):
            shutil.copytree(folder / "raw" / name, folder / "raw" / f"{name}-{n}")


def from_nothing() -> None:
    commands = {
        "gearcat build": BUILD,
        "the libraries' import": [sys.executable, "-c", "import duckdb, pandera.pandas"],
    }
    if shutil.which("make"):
        commands["make, with the saved duties"] = ["make", "-s"]
    print(f"| from nothing, median of {ROUNDS} | seconds | peak MB |\n|---|--:|--:|")
    for name, command in commands.items():
        seconds, mb = cold(command)
        print(f"| {name} | {seconds:.1f} | {mb:.0f} |")
    print(f"\nTarget: a build in under {TARGET_S} s and {TARGET_MB} MB.\n")


def refreshes() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = gearcat.init(name).path
        catalogs = [path.parts[-3] for path in sorted(folder.glob("raw/*/*/corrections.csv"))]
        idle, fixes = [], []
        for more in ((), catalogs):
            multiply(folder, more)
            cost(BUILD, folder)
            idle.append(unchanged(folder))
            fixes.append([corrected(folder, catalog) for catalog in catalogs])
    few, many = len(catalogs), len(catalogs) * TIMES
    print("| nothing changed | gearcat build, s | import duckdb, s | times |\n|---|--:|--:|--:|")
    for count, (build, peer) in zip((few, many), idle, strict=True):
        print(f"| {count} catalogs | {build:.2f} | {peer:.2f} | {build / peer:.1f} |")
    print(f"\nTarget: at most {TARGET_UNCHANGED} times, with the bundled catalogs.\n")
    print(f"| one correction in | {few} catalogs, s | {many} catalogs, s | times |")
    print("|---|--:|--:|--:|")
    for catalog, small, large in zip(catalogs, *fixes, strict=True):
        print(f"| {catalog} | {small:.2f} | {large:.2f} | {large / small:.1f} |")
    print(f"\nTarget: under {TARGET_CORRECTED_S} s, and at most {TARGET_GROWTH} times that.")


def main() -> None:
    # As pip leaves an installed package, whatever PYTHONDONTWRITEBYTECODE says here.
    for part in ("", "pipeline", "selection"):
        compileall.compile_dir(Path(gearcat.__file__).parent / part, quiet=1)
    from_nothing()
    refreshes()
