"""How many misreads do the rules find, how many sound figures do they doubt, and what do they say?

Misreads are seeded into the source text of the five bundled catalogs, and the real pipeline runs
on it with the shipped corrections. A figure is undamaged if it is not seeded and corrections.csv
neither repairs nor doubts it. Any finding on one is a false alarm, even if it has been accepted.
A finding with no suggestion counts as a wrong suggestion.

Other seeds: `python -m benchmarks.misreads 11 12 13`.
"""

import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path
from random import Random

import gearcat
from benchmarks.misreads_peer import neighbour_check
from benchmarks.misreads_seeding import number_in, seed, value_of
from benchmarks.misreads_sizing import duty_for, fitting, without_rules
from gearcat.pipeline.extract.stage import extract
from gearcat.pipeline.load.stage import load
from gearcat.pipeline.store.editions import editions, sources
from gearcat.pipeline.store.folders import catalogs
from gearcat.pipeline.transform.recipe.parse import recipe_of
from gearcat.pipeline.validate.corrections.keys import Picker
from gearcat.pipeline.validate.stage import decisions_of, validate

SEEDS = (101, 102, 103, 104, 105, 106)
"""Tune the rules on other seeds, so that these stay a fair test."""
SHARE = 0.02
"""Of the figures, in each run."""
GROUPS = {
    **dict.fromkeys(("ratings", "life_ratings", "thermal_ratings"), "rating"),
    **{"factors": "factor", "ratios": "ratio", "dimensions": "dimension"},
}
SCORES = {
    "found ≥ 5 %": ("found 5", "seeded 5"),
    "found ≥ 25 %": ("found 25", "seeded 25"),
    "false alarms": ("alarms", "undamaged"),
    "suggestion within 2 %": ("right", "found 5"),
}
TARGETS = ("≥ 99 %", "≥ 99.5 %", "≤ 0.5 %", "≥ 85 %")


class Catalog:
    """One bundled catalog in a workspace of its own, and its figures before any seeding."""

    def __init__(self, root: Path, name: str) -> None:
        self.name, self.recipe = name, recipe_of(root, name)
        (self.edition,) = editions(root, name)
        (self.source,) = sources(self.edition)
        self.text = self.source.read_text(encoding="utf-8")
        checked = self.run()
        picker = Picker(checked.applied.figures)
        damaged = {
            figure.id
            for decision in decisions_of(self.edition)
            if decision.action != "accept"
            for figure in picker.pick(decision.table, decision.key)
        }
        self.undamaged = {
            f.id: f
            for f in checked.applied.figures
            if f.kind in GROUPS and f.value and not f.copy_of and f.id not in damaged
        }
        flagged = self.flagged(checked)
        sound = (f for f in self.undamaged.values() if f.id not in flagged)
        self.seedable = list(
            {(f.place, f.printed): f for f in sound if number_in(f.printed)}.values()
        )

    def run(self):
        extract(self.edition)
        return validate(self.edition, self.recipe, [])

    def flagged(self, checked) -> dict[str, float | None]:
        """Each undamaged figure that a finding doubts, with the value suggested for it."""
        found = {}
        for finding in checked.review.findings:
            if finding.state != "corrected" and finding.field != "output_rpm":
                number = "" if finding.field else number_in(finding.suggested)
                for id_ in self.undamaged.keys() & finding.cell_ids.split():
                    found[id_] = value_of(number) * self.undamaged[id_].scale if number else None
        return found

    def damage(self, number: int):
        """Seed and run. Gives what the pipeline made of it, and each misread value by id."""
        lines = self.text.split("\n")
        seeded = seed(lines, self.seedable, SHARE, Random(f"{self.name} {number}"))
        self.source.write_text("\n".join(lines), encoding="utf-8")
        checked = self.run()
        values = {f.id: f.value for f in checked.applied.figures if f.id in self.undamaged}
        changed = {id_: v for id_, v in values.items() if v and v != self.undamaged[id_].value}
        return checked, changed, seeded

    def score(self, flagged, changed, seeded) -> dict[str, Counter]:
        """A cell that serves several sizes is one misread."""
        counts = defaultdict(Counter)
        for id_, figure in self.undamaged.items():
            count = counts[GROUPS[figure.kind]]
            if id_ not in changed:
                count.update(undamaged=1, alarms=id_ in flagged)
            elif id_ in seeded and (change := abs(changed[id_] / figure.value - 1)) >= 0.05:
                for least in (5, 25)[: 1 + (change >= 0.25)]:
                    count.update({f"seeded {least}": 1, f"found {least}": id_ in flagged})
                count["right"] += abs((flagged.get(id_) or 0) / figure.value - 1) <= 0.02
        return counts

    def duties(self, changed) -> list[dict]:
        over = ((self.undamaged[id_], value) for id_, value in changed.items())
        duties = (
            duty_for(self.name, figure, value)
            for figure, value in over
            if GROUPS[figure.kind] == "rating" and value >= 1.05 * figure.value
        )
        return list(filter(None, duties))


def measure(folder: Path, seeds):
    """Counts by checker, group of tables and catalog, and those of the duties by catalog."""
    clean, damaged = (gearcat.init(folder / name) for name in ("clean", "damaged"))
    clean.build()
    bundled = [
        Catalog(damaged.path, n) for n in catalogs(damaged.path) if editions(damaged.path, n)
    ]
    scores, sizing = defaultdict(lambda: defaultdict(Counter)), defaultdict(Counter)
    for number in seeds:
        duties, ids = {}, []
        for catalog in bundled:
            checked, changed, seeded = catalog.damage(number)
            peer = neighbour_check(checked.review.figures)
            for checker, flagged in (("gearcat", catalog.flagged(checked)), ("peer", peer)):
                for group, count in catalog.score(flagged, changed, seeded).items():
                    scores[group, checker][catalog.name] += count
            duties[catalog.name] = catalog.duties(changed)
            ids += changed
        load(damaged.path, [[catalog.edition] for catalog in bundled])
        unchecked = without_rules(damaged.path, ids)
        for name, asked in duties.items():
            # Where the true figures let it fit too, the misread is not to blame.
            right = fitting(clean.path, asked)
            sizing[name]["duties"] += len(asked) - len(right)
            undersized = sorted(fitting(damaged.path, asked) - right)
            sizing[name]["with"] += len(undersized)
            for at in undersized:
                print(f"Seed {number} makes an undersized unit fit: {asked[at]}")
            sizing[name]["without"] += len(fitting(unchecked, asked) - right)
    return scores, sizing


def _with_total(counts):
    return counts | {"all": sum(counts.values(), Counter())}


def _share(count, part, whole):
    digits = 2 if part == "alarms" else 1
    return f"{100 * count[part] / count[whole]:.{digits}f} %" if count[whole] else "-"


def main(seeds=SEEDS) -> None:
    with tempfile.TemporaryDirectory() as folder:
        scores, sizing = measure(Path(folder), seeds)
    print(f"Seeds {', '.join(map(str, seeds))}, each into {SHARE:.0%} of the figures.", end=" ")
    print("A bare neighbour check is in brackets.")
    for group in dict.fromkeys(GROUPS.values()):
        print(f"\n| {group} tables | misreads ≥ 5 % | {' | '.join(SCORES)} |\n|---{'|--:' * 5}|")
        ours, peer = (_with_total(scores[group, checker]) for checker in ("gearcat", "peer"))
        for name, count in ours.items():
            cells = (f"{_share(count, *s)} ({_share(peer[name], *s)})" for s in SCORES.values())
            print(f"| {name} | {count['seeded 5']} | {' | '.join(cells)} |")
        if group == "rating":
            print(f"| target | | {' | '.join(TARGETS)} |")
        elif group == "dimension":
            print("| target | | ≥ 85 % | | | |")
    print(
        "\n| undersized unit said to fit | duties | with the rules | without |\n|---|--:|--:|--:|"
    )
    for name, count in _with_total(sizing).items():
        print(f"| {name} | {count['duties']} | {count['with']} | {count['without']} |")


if __name__ == "__main__":
    main([int(number) for number in sys.argv[1:]] or SEEDS)
