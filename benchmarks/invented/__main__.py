"""Score the drafter on invented catalogs, or show what it made of one."""

import json
import resource
import tempfile
import time
import traceback
from collections import Counter
from pathlib import Path
from statistics import fmean

import click

from benchmarks.invented import DEVELOPMENT, HELD_OUT, LAYOUTS, Catalog, catalog, large_catalog
from benchmarks.invented.score import Score, score
from gearcat.output.table_text import table_text
from gearcat.pipeline.extract.stage import read_whole
from gearcat.pipeline.transform.draft import draft_recipe

MEDIA = click.Choice(("md", "html", "csv", "xlsx", "pdf"))
VIA = click.option("--via", type=MEDIA, help="Write the catalog as such a file, and read that.")
RULES = click.option("--rules/--no-rules", default=True, help="Without the rules it is quicker.")


@click.group(help=__doc__)
def command() -> None:
    pass


def scored(invented: Catalog, via: str | None = None, rules: bool = True) -> Score:
    if not via:
        return score(invented, rules=rules)
    with tempfile.TemporaryDirectory() as folder:
        return score(invented, read_whole(invented.write(Path(folder, f"catalog.{via}"))), rules)


@command.command("score")
@click.argument("layouts", nargs=-1, type=click.Choice(LAYOUTS), metavar="[LAYOUT]...")
@click.option("--held-out", is_flag=True, help="The layouts that the drafter was not made on.")
@click.option("--seeds", default=3, help="How many catalogs of each layout.")
@click.option("--first-seed", default=0)
@VIA
@RULES
def score_layouts(layouts, held_out=False, seeds=3, first_seed=0, via=None, rules=True) -> None:
    """A row for each layout, and the mean over catalogs."""
    print("| layout | loaded, by seed | wrong | doubted | stray rows | merged | side figures |")
    print("|---|---|--:|--:|--:|--:|--:|")
    everything = []
    for layout in layouts or (HELD_OUT if held_out else DEVELOPMENT):
        scores = []
        for seed in range(first_seed, first_seed + seeds):
            invented = catalog(seed, layout)
            try:
                scores.append(scored(invented, via, rules))
            except Exception as error:
                at = traceback.extract_tb(error.__traceback__)[-1]
                click.echo(f"{invented.name}: {error!r} at {at.filename}:{at.lineno}", err=True)
                scores.append(Score("", [("missing", label, []) for label in invented.ratings]))
        print(_line(layout, " ".join(f"{one.loaded:.2f}" for one in scores), scores), flush=True)
        everything += scores
    print(_line("all", f"{fmean(one.loaded for one in everything):.3f}", everything))


def _line(name: str, loaded: str, scores: list[Score]) -> str:
    counts = sum((one.counts for one in scores), Counter())
    sides = sum((one.side_figures for one in scores), Counter())
    found = sum(count for (_, is_found), count in sides.items() if is_found)
    cells = (
        f"{counts['wrong'] / counts.total():.4f}",
        f"{counts['doubted'] / max(counts['right'] + counts['doubted'], 1):.3f}",
        sum(len(one.strays) for one in scores),
        sum(one.merged for one in scores),
        f"{found / sides.total():.2f}" if sides else "",
    )
    return f"| {name} | {loaded} | {' | '.join(map(str, cells))} |"


@command.command()
@click.argument("layout", type=click.Choice(LAYOUTS), metavar="LAYOUT")
@click.argument("seed", default=0)
@click.option("--tables", default=2, help="How many tables to print.")
@click.option("--lines", default=16, help="How many lines of each.")
@click.option("--faults", default=4, help="How many faults of each kind.")
@VIA
@RULES
def show(layout, seed, tables, lines, faults, via, rules) -> None:
    """One catalog's tables, its drafted recipe, and the misses and wrong rows."""
    invented = catalog(seed, layout)
    for number, table in enumerate(invented.tables[:tables]):
        print(table.context, *table_text(table, number).splitlines()[:lines], sep="\n")
    result = scored(invented, via, rules)
    print(result.recipe, dict(result.counts), f"merged units: {result.merged}", sep="\n")
    for kind in ("wrong", "missing", "doubted"):
        for _, label, rows in [v for v in result.verdicts if v[0] == kind][:faults]:
            print(kind, _brief(label), *(f"\n    loaded {_brief(row)}" for row in rows[:2]))
    for row in result.strays[:faults]:
        print("stray", _brief(row))
    print(
        "side figures missed:", {name: n for (name, ok), n in result.side_figures.items() if not ok}
    )


def _brief(row: dict) -> str:
    return " ".join(f"{key}={value}" for key, value in row.items() if value is not None)


@command.command()
@click.argument("layout", type=click.Choice([*LAYOUTS, "large"]), metavar="LAYOUT")
@click.argument("seed", type=int)
@click.argument("file", type=click.Path(path_type=Path))
def write(layout, seed, file) -> None:
    """Write a catalog, and its truth into labels/ beside it."""
    invented = large_catalog(seed) if layout == "large" else catalog(seed, layout)
    labels = file.parent / "labels" / f"{file.stem}.json"
    labels.parent.mkdir(parents=True, exist_ok=True)
    labels.write_text(json.dumps(invented.labels(invented.write(file).name)), "utf-8")


@command.command()
@click.option("--pages", default=500)
@click.option("--judge", is_flag=True, help="Also apply the recipe, and score it.")
def large(pages=500, judge=False) -> None:
    """The time and memory that drafting a whole range takes."""
    invented = large_catalog(pages=pages)
    started = time.process_time()
    recipe = draft_recipe(invented.tables, invented.name)
    seconds, peak_kb = (
        time.process_time() - started,
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss,
    )
    print(
        f"{invented.tables[-1].page} pages, {len(invented.ratings):,} ratings: drafted in "
        f"{seconds:.1f} s of CPU, {peak_kb / 1000:.0f} MB with the tables, "
        f"{len(recipe.splitlines())} lines of recipe"
    )
    if judge:
        result = score(invented)
        print(_line("large", f"{result.loaded:.3f}", [result]))


if __name__ == "__main__":
    command()
