"""The drafter on invented catalogs: layouts that it was made on, others, and 500 pages."""

import subprocess
import sys

from benchmarks.invented.score import SCORER

FIRST_SEED = 9000
"""Far from the seeds that one tries by hand."""


def main() -> None:
    if not SCORER.is_file():
        print("The scorer is not in ../shared, so nothing is measured.")
        return
    seeds = ("--first-seed", str(FIRST_SEED), "--seeds", "5")
    for arguments in (("score", *seeds), ("score", "--held-out", *seeds), ("large", "--judge")):
        # A process each, so that the last one's peak of memory is its own.
        subprocess.run([sys.executable, "-m", "benchmarks.invented", *arguments], check=True)
        print(flush=True)
