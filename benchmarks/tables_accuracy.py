"""How exactly does `gearcat tables` read, beside pdfplumber and camelot?

ICDAR 2013 is scored by the competition's adjacency relations. The catalog pages are scored by the
share of model-labelled neighbouring cells that stay neighbours. The reader was developed on these
documents, so expect less of others.
"""

import json
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

from benchmarks._readers import PEERS, SHARED, has_documents, read, text_catalogs, verdict

READERS = ("gearcat", "gearcat --engine=pdfplumber", *PEERS) if PEERS else ("gearcat",)
AT_ONCE = 2


def icdar_f1(reader: str, folder: Path) -> float:
    scorer, truth = import_module("icdar_score"), SHARED / "icdar2013"
    with ThreadPoolExecutor(AT_ONCE) as pool:
        pdfs = truth.glob("*.pdf")
        list(pool.map(lambda pdf: read(reader, pdf, folder / f"{pdf.stem}.json"), pdfs))
    precisions, recalls = zip(*scorer.score_documents(truth, folder).values(), strict=True)
    return scorer.f1(fmean(precisions), fmean(recalls))


def cells_kept(reader: str, labels: Path, folder: Path) -> float:
    """Only the labelled pages are read. The peers cannot open an image, and score nought."""
    labelled = json.loads(labels.read_text(encoding="utf-8"))
    file = SHARED / "pdfs" / labelled["file"]
    if reader.startswith("gearcat") or file.suffix == ".pdf":
        pages = sorted({run["page"] for run in labelled["runs"]})
        read(reader, file, folder / labels.name, ",".join(map(str, pages)))
    return import_module("runs_score").score_file(labels, folder / labels.name)


def case_outcomes(folder: Path) -> Counter[str]:
    """How many of the misleading PDFs are read as the page shows them, or at least flagged."""
    cases, outcomes = SHARED / "pdfs" / "cases", Counter[str]()
    for name, case in json.loads((cases / "expected.json").read_text(encoding="utf-8")).items():
        read("gearcat", cases / name, output := folder / "case.json", str(case["page"]))
        found = {"failures": ["no output"]} | json.loads(output.read_bytes())
        outcomes[import_module("cases_score").judge(case, found)] += 1
    return outcomes


def print_row(name: str, scores: list[float], target: float | None = None) -> None:
    aim = f"≥ {target}: {verdict(scores[0] >= target)}" if target else ""
    print(f"| {name} | {' | '.join(f'{score:.3f}' for score in scores)} | {aim} |", flush=True)


def main() -> None:
    if not has_documents():
        return
    sys.path.append(str(SHARED / "scoring"))
    every = sorted(SHARED.glob("pdfs/runs/*.json"))
    with_text = [labels for labels in every if labels.stem in {p.stem for p in text_catalogs()}]
    print(f"| measure | {' | '.join(READERS)} | target |\n|---|{'--:|' * len(READERS)}---|")
    with TemporaryDirectory() as temporary:
        folders = {reader: Path(temporary, reader) for reader in READERS}
        for folder in folders.values():
            folder.mkdir()
        print_row("ICDAR 2013 F1", [icdar_f1(*each) for each in folders.items()], 0.94)
        for name, group, target in (
            ("PDFs with text", with_text, 0.99),
            ("PDFs without text, and images", [f for f in every if f not in with_text], 0.95),
        ):
            rows = [[cells_kept(r, labels, folders[r]) for r in READERS] for labels in group]
            print_row(f"cells kept, {name}", list(map(fmean, zip(*rows, strict=True))), target)
            for labels, scores in zip(group, rows, strict=True):
                print_row(f"· {labels.stem}", scores)
        cases = case_outcomes(Path(temporary))
        met = verdict(cases["right"] >= 29 and not cases["silent"])
        print(
            f"\nMisleading PDFs: {cases['right']} of {cases.total()} right,"
            f" {cases['silent']} silent (≥ 29, and none silent: {met})."
        )


if __name__ == "__main__":
    main()
