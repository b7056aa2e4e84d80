"""One recipe, any medium: the figures loaded from text, from two PDFs of it, and from a scan."""

import argparse
import csv
import os
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import gearcat
from benchmarks._readers import verdict
from benchmarks.typeset import scan, typeset
from gearcat.pipeline.extract.text import read_text_tables
from gearcat.pipeline.model.fields import KINDS

RAW = Path(__file__).parent.parent / "raw"
CATALOGS = ("premium-planetary", "rossi-ep-winch")
TARGETS = {"ruled": 1.0, "borderless": 1.0, "scan": 0.995}

Key = tuple[str, str]


@dataclass(frozen=True)
class Loaded:
    figures: dict[Key, tuple[str, str]]
    """The value and the text of each figure, under its table and key."""
    doubted: set[Key]
    """The figures whose status, or whose label's, shows a finding."""


class Comparison(NamedTuple):
    figures: int
    right: float
    lost: int
    wrong: int
    """Loaded with another value, or under a key that the text does not have."""
    wrong_and_doubted: int
    right_but_doubted: int


def load(catalog: str, medium: str, folder: Path) -> Loaded:
    """Build the catalog's shipped recipe on its tables in this medium, with no corrections."""
    (text,) = (RAW / catalog).glob("*/tables.txt")
    edition = folder / "raw" / catalog / medium
    edition.mkdir(parents=True)
    shutil.copy(RAW / catalog / "recipe.toml", edition.parent)
    if medium == "text":
        shutil.copy(text, edition)
    else:
        pdf = edition / "catalog.pdf"
        typeset(read_text_tables(text), pdf, ruled=medium != "borderless")
        if medium == "scan":
            scan(pdf, pdf)
    workspace = gearcat.Workspace(folder)
    workspace.extract()
    workspace.validate()
    rows = {}
    for kind in KINDS:
        if (path := folder / "validated" / catalog / medium / f"{kind}.csv").exists():
            with path.open(encoding="utf-8", newline="") as file:
                rows |= {(row["table_name"], row["key"]): row for row in csv.DictReader(file)}
    return Loaded(
        {key: (row.get("value", ""), row.get("text", "")) for key, row in rows.items()},
        {
            key
            for key, row in rows.items()
            if {row["status"], row.get("label_status")} & {"suspect", "unreadable"}
        },
    )


def compare(text: Loaded, other: Loaded) -> Comparison:
    wanted, got = text.figures, other.figures
    right = {key for key in wanted if got.get(key) == wanted[key]}
    wrong = got.keys() - right
    return Comparison(
        len(wanted),
        len(right) / len(wanted),
        len(wanted.keys() - got.keys()),
        len(wrong),
        len(wrong & other.doubted),
        len(right & other.doubted - text.doubted),
    )


def main(media: tuple[str, ...] = tuple(TARGETS)) -> None:
    print(
        "| catalog | medium | figures | right | lost | wrong or extra | of those, findings", end=""
    )
    print(" | right but doubted | target |\n|---|---|--:|--:|--:|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["GEARCAT_CACHE"] = str(folder / "cache")
        for catalog in CATALOGS:
            text = load(catalog, "text", folder / catalog / "text")
            for medium in media:
                found = compare(text, load(catalog, medium, folder / catalog / medium))
                target = TARGETS[medium]
                met = found.right >= target and not (target == 1 and found.wrong)
                cells = catalog, medium, found.figures, f"{found.right:.2%}", *found[2:]
                print("|", *(f"{cell} |" for cell in cells), f"{target:.1%}, {verdict(met)} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--medium", action="append", choices=TARGETS)
    main(tuple(parser.parse_args().medium or TARGETS))
