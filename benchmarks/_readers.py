"""Run gearcat or a peer on one file, each in a process of its own, as a user would.

With PEERS=0 in the environment the benchmarks leave out the peers, which take most of their time.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
PEERS = () if os.environ.get("PEERS") == "0" else ("pdfplumber", "camelot")
WITHOUT_TEXT = ("ozgun-type-a-coupling", "sas-hypoid-1500w-raster", "sas-r67-dimensions")
INSTALLED = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
"""Every reader keeps its compiled modules, as an installed program does."""


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_mb: float
    """Of the largest process."""


def has_documents() -> bool:
    if not (SHARED / "pdfs").is_dir():
        print("Skipped: the documents are not in ../shared.")
    return (SHARED / "pdfs").is_dir()


def text_catalogs() -> list[Path]:
    return [pdf for pdf in sorted(SHARED.glob("pdfs/*.pdf")) if pdf.stem not in WITHOUT_TEXT]


def read(reader: str, file: Path, output: Path, pages: str = "", jobs: int = 1) -> Cost:
    """Write the file's tables as JSON. The cost includes starting Python and the imports."""
    if reader.startswith("gearcat"):
        command = [
            "-m",
            "gearcat",
            "tables",
            *reader.split()[1:],
            file,
            "--format=json",
            "--no-cache",
            f"--jobs={jobs}",
        ]
        command += ["--ignore-permissions", *([f"--pages={pages}"] if pages else [])]
    else:
        command = [__file__, reader, file, pages]
    started = time.perf_counter()
    with output.open("wb") as stream:
        process = subprocess.Popen(
            [sys.executable, *command],
            stdout=stream,
            stderr=subprocess.DEVNULL,
            cwd=ROOT,
            env=INSTALLED,
        )
        _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        print(f"{reader} failed on {file.name} with status {process.returncode}.")
    if not output.stat().st_size:
        output.write_text('{"tables": []}')
    units_a_mb = 1e6 if sys.platform == "darwin" else 1e6 / 1024
    seconds = time.perf_counter() - started
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / units_a_mb)


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"


def _pdfplumber(file, pages):
    import pdfplumber

    with pdfplumber.open(file, pages=[int(n) for n in pages.split(",") if n] or None) as pdf:
        for page in pdf.pages:
            yield from ((page.page_number, rows) for rows in page.extract_tables())
            page.close()


def _camelot(file, pages):
    import camelot

    for table in camelot.read_pdf(file, pages=pages or "all", flavor="hybrid", engine="vector"):
        yield int(table.page), table.data


def _as_json(page, rows):
    cells = [
        {"row": row, "col": col, "text": text}
        for row, texts in enumerate(rows)
        for col, text in enumerate(texts)
        if text
    ]
    return {"page": page, "cells": cells}


if __name__ == "__main__":
    peer = {"pdfplumber": _pdfplumber, "camelot": _camelot}[sys.argv[1]]
    json.dump({"tables": [_as_json(*table) for table in peer(*sys.argv[2:])]}, sys.stdout)
