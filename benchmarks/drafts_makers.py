"""How many labelled ratings do makers' documents give when they are added with no recipe?

The scorer runs the command line as a user would. The drafter was developed on these documents, so
the figures do not say how it does on others. Name some to measure only those:
`python -m benchmarks.drafts_makers varmec-rcv`.
"""

import runpy
import sys
from collections.abc import Sequence
from pathlib import Path

SHARED = Path(__file__).parents[2] / "shared"
TARGETS = {"loaded": ("≥", 0.95), "wrong": ("≤", 0.002), "doubted": ("≤", 0.02)}


def main(names: Sequence[str] = ()) -> None:
    if not (SHARED / "makers").is_dir():
        print("The makers' documents are not in ../shared, so nothing is measured.")
        return
    score_folder = runpy.run_path(str(SHARED / "scoring" / "ratings_score.py"))["score_folder"]
    gearcat = Path(sys.executable).with_name("gearcat")
    score = score_folder(str(gearcat), SHARED / "makers", list(names))
    print(f"\n| share of the labelled ratings of {score['documents']} documents | | target |")
    print("|---|--:|---|")
    for name, (sign, target) in TARGETS.items():
        met = score[name] >= target if sign == "≥" else score[name] <= target
        print(f"| {name} | {score[name]:.1%} | {sign} {target:.1%}: {'met' if met else 'MISSED'} |")


if __name__ == "__main__":
    main(sys.argv[1:])
