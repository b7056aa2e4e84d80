"""One recipe, any medium: the figures loaded from text, from two PDFs of it, and from a scan."""

import argparse
import csv
import os
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

import gearcat
from benchmarks.typeset import scan, typeset
from pipeline.fields import KINDS
from pipeline.text import read_text_tables

RAW = Path(__file__).parent.parent / "raw"
CATALOGS = ("premium-planetary", "rossi-ep-winch")
MEDIA = ("ruled", "borderless", "scan")

Key = tuple[str, str]


@dataclass(frozen=True)
class Loaded:
    figures: dict[Key, tuple[str, str]]
    """The value and the text of each figure, under its table and key."""
    doubted: set[Key]
    """The figures whose status, or whose label's, shows a finding."""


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


def comparison(text: Loaded, other: Loaded) -> list[str]:
    wanted, got = text.figures, other.figures
    right = {key for key in wanted if got.get(key) == wanted[key]}
    wrong = got.keys() - right
    counts = (
        len(wanted.keys() - got.keys()),
        len(wrong),
        len(wrong & other.doubted),
        len(right & other.doubted - text.doubted),
    )
    return [str(len(wanted)), f"{len(right) / len(wanted):.2%}", *map(str, counts)]


def main(media: tuple[str, ...] = MEDIA) -> None:
    print(
        "| catalog | medium | figures | right | lost | wrong or extra | of those, findings |",
        end="",
    )
    print(" right but doubted |\n|---|---|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ.setdefault("GEARCAT_CACHE", str(folder / "cache"))
        for catalog in CATALOGS:
            text = load(catalog, "text", folder / catalog / "text")
            for medium in media:
                other = load(catalog, medium, folder / catalog / medium)
                print(f"| {' | '.join([catalog, medium, *comparison(text, other)])} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--medium", action="append", choices=MEDIA)
    main(tuple(parser.parse_args().medium or MEDIA))
