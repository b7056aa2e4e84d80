"""Run the benchmarks that are named, or all: `python -m benchmarks build selection`."""

import os
import platform
import subprocess
import sys
import time
from pathlib import Path

FOLDER = Path(__file__).parent
KNOWN = [p.stem for p in sorted(FOLDER.glob("[!_]*.py")) if "\ndef main(" in p.read_text("utf-8")]


def run(names: list[str]) -> int:
    """Each in a process of its own, so that none inherits another's memory or caches."""
    if unknown := sorted(set(names) - set(KNOWN)):
        sys.exit(f"There is no benchmark {', '.join(unknown)}. There are: {', '.join(KNOWN)}.")
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    failures = 0
    for name in names or KNOWN:
        print(f"\n## {name}\n", flush=True)
        started = time.perf_counter()
        code = f"from benchmarks.{name} import main; main()"
        failures += subprocess.run([sys.executable, "-uc", code], cwd=FOLDER.parent).returncode != 0
        print(f"\n({name} took {time.perf_counter() - started:.0f} s)")
    return min(failures, 1)


sys.exit(run(sys.argv[1:]))
