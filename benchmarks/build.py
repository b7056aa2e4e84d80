"""A cold build of the five bundled catalogs: no cache, no earlier output, a new process.

No other tool does this job, so the peer is the floor: importing the libraries that a build needs.
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import gearcat

ROUNDS = 3
TARGET_S, TARGET_MB = 15, 500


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


def main() -> None:
    commands = {
        "gearcat build": [sys.executable, "-m", "gearcat", "build"],
        "the libraries' import": [sys.executable, "-c", "import duckdb, pandera.pandas"],
    }
    if shutil.which("make"):
        commands["make -j2, with the saved duties"] = ["make", "-sj2"]
    print(f"| median of {ROUNDS} | seconds | peak MB |\n|---|--:|--:|")
    for name, command in commands.items():
        seconds, mb = cold(command)
        print(f"| {name} | {seconds:.1f} | {mb:.0f} |")
    print(f"\nTarget: a build in under {TARGET_S} s and {TARGET_MB} MB.")
