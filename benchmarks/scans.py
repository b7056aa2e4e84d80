"""Scanned catalogs: `gearcat tables` with no cache, beside bare rapidocr at 200 dpi."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from benchmarks._readers import INSTALLED, PEERS, ROOT, SHARED, has_documents, read, verdict

CATALOGS = ("yilmaz-dr", "sew-r")
TARGET_TIMES = 4
PEER_DPI = 200
LABELLED = ("ratio", "torque_nm", "power_kw")
NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
A3_AT_600_DPI = (7016, 9921)

Rows = list[tuple[int, list[str]]]
"""The page and the texts of each row."""


def our_rows(output: Path) -> Rows:
    rows: dict[tuple[int, int], tuple[int, list[str]]] = {}
    for index, table in enumerate(json.loads(output.read_text("utf-8"))["tables"]):
        for cell in table["cells"]:
            rows.setdefault((index, cell["row"]), (table["page"], []))[1].append(cell["text"])
    return list(rows.values())


def peer_rows(file: Path) -> Rows:
    """What rapidocr reads with its defaults, less the angle classifier, which turns 308 to 808."""
    import numpy as np
    import pypdfium2
    from rapidocr import RapidOCR

    engine = RapidOCR(params={"Global.use_cls": False, "Global.log_level": "error"})
    rows: Rows = []
    for number, page in enumerate(pypdfium2.PdfDocument(file), 1):
        found = engine(np.asarray(page.render(PEER_DPI / 72).to_pil().convert("RGB")))
        lines = zip(found.boxes[:, :, 1].tolist(), found.txts, strict=True)
        foot = -1.0
        for ys, text in sorted(lines, key=lambda line: sum(line[0])):
            if sum(ys) / 4 > foot:
                rows.append((number, []))
                foot = max(ys)
            rows[-1][1].append(text)
    return rows


def numbers(texts: list[str]) -> list[float]:
    words = (word for text in texts for word in text.split())
    return [float(word.replace(",", ".")) for word in words if NUMBER.fullmatch(word)]


def ratings_found(rows: Rows, labels: list[dict[str, float]]) -> int:
    """The labelled ratings whose figures all stand in one row."""
    read_rows = [(page, set(numbers(texts))) for page, texts in rows]
    return sum(
        any(
            page == label["page"] and {label[key] for key in LABELLED if label[key]} <= figures
            for page, figures in read_rows
        )
        for label in labels
    )


def disagreements(ours: Rows, theirs: Rows) -> tuple[int, int]:
    """How many numbers gearcat has in its tables, and how many of them the peer lacks."""
    mine, other = (
        Counter((page, number) for page, texts in rows for number in numbers(texts))
        for rows in (ours, theirs)
    )
    return mine.total(), (mine - other).total()


def compare(name: str, output: Path) -> list[object]:
    file = SHARED / "makers" / f"{name}.pdf"
    labels = json.loads((file.parent / "labels" / f"{name}.json").read_text("utf-8"))["ratings"]
    runs = (read("gearcat", file, output, jobs=os.cpu_count() or 1) for _ in range(3))
    seconds, ours = sorted(run.seconds for run in runs)[1], our_rows(output)
    found = ratings_found(ours, labels)
    cells: list[object] = [name, f"{seconds:.1f}", f"{found} of {len(labels)}"]
    if PEERS:
        started = time.perf_counter()
        command = [sys.executable, "-m", "benchmarks.scans", str(file)]
        environment = INSTALLED | {"ORT_DISABLE_TELEMETRY": "1"}
        theirs = json.loads(subprocess.check_output(command, cwd=ROOT, env=environment))
        peer_seconds, peer_found = time.perf_counter() - started, ratings_found(theirs, labels)
        total, differing = disagreements(ours, theirs)
        met = peer_seconds >= TARGET_TIMES * seconds and found >= peer_found
        cells += [f"{peer_seconds:.1f}", peer_found, f"{differing} of {total:,}"]
        cells.append(f"{peer_seconds / seconds:.1f} ×, {verdict(met)}")
    return cells


def vast_image_mb(folder: Path) -> float:
    """The peak memory for a dense page as an A3 colour scan at 600 dpi."""
    # Made in a process of its own, because a child's peak starts from its parent's.
    code = (
        "import sys, pypdfium2; page = pypdfium2.PdfDocument(sys.argv[1])[0].render(2.5).to_pil();"
        f"page.convert('RGB').resize({A3_AT_600_DPI}).save(sys.argv[2])"
    )
    source, image = SHARED / "makers" / f"{CATALOGS[0]}.pdf", folder / "vast.jpg"
    subprocess.run([sys.executable, "-c", code, source, image], check=True)
    return read("gearcat", image, folder / "vast.json").peak_mb


def main() -> None:
    if not has_documents():
        return
    print("| catalog | gearcat, s | ratings right | rapidocr, s | ratings right |", end="")
    print(f" numbers that differ | speed, target {TARGET_TIMES} × |\n|---|{'--:|' * 6}")
    with tempfile.TemporaryDirectory() as folder:
        for name in CATALOGS:
            print("|", *(f"{cell} |" for cell in compare(name, Path(folder, "tables.json"))))
        print(f"\nAn image of 70 megapixels takes {vast_image_mb(Path(folder)):.0f} MB at most.")


if __name__ == "__main__":
    json.dump(peer_rows(Path(sys.argv[1])), sys.stdout) if sys.argv[1:] else main()
