"""How fast is `gearcat tables` beside pdfplumber and camelot, and how does it scale?

Every figure is of a whole command with no cache: starting Python, reading and writing the JSON.
The long files repeat 80 pages that are spread evenly over the catalogs, each copy with fonts and
images of its own.
"""

import compileall
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks._readers import PEERS, ROOT, Cost, has_documents, read, text_catalogs, verdict

SHORT_PAGES, LONG_PAGES = 80, 800
RUNS = 5
SAME_TIME = 1.1
"""Times a page that differ by less than this factor count as the same."""


def write_books(folder: Path) -> int:
    """Write the short and the long file, and return the number of the catalogs' pages."""
    import pypdfium2

    catalogs = list(map(pypdfium2.PdfDocument, text_catalogs()))
    pages = [(number, page) for number, pdf in enumerate(catalogs) for page in range(len(pdf))]
    chosen = [pages[n * len(pages) // SHORT_PAGES] for n in range(SHORT_PAGES)]
    for count in (SHORT_PAGES, LONG_PAGES):
        book = pypdfium2.PdfDocument.new()
        for number, pdf in list(enumerate(catalogs)) * (count // SHORT_PAGES):
            if own := [page for source, page in chosen if source == number]:
                book.import_pages(pdf, own)
        book.save(folder / f"{count}.pdf")
    return len(pages)


def against_peers(pages: int, output: Path) -> None:
    # As pip leaves an installed package, and has left the peers.
    for package in ("gearcat", "pipeline", "selection"):
        compileall.compile_dir(ROOT / package, quiet=1)
    print(f"| reader, {pages} catalog pages, one process | pages/s | by CPU time | peak MB |")
    print("|---|--:|--:|--:|")
    seconds, readers = {}, ("gearcat", *PEERS)
    # The readers take turns, so a slow spell of the machine hits them all.
    costs = [[read(reader, pdf, output) for reader in readers] for pdf in text_catalogs()]
    for reader, own in zip(readers, zip(*costs, strict=True), strict=True):
        wall, cpu, peak = zip(*own, strict=True)
        seconds[reader] = sum(wall)
        rates = f"{pages / sum(wall):.1f} | {pages / sum(cpu):.1f}"
        print(f"| {reader} | {rates} | {max(peak):.0f} |", flush=True)
    if PEERS:
        times = seconds["pdfplumber"] / seconds["gearcat"]
        print(f"\ngearcat is {times:.1f} times pdfplumber (≥ 6: {verdict(times >= 6)}).")


def median_costs(folder: Path, output: Path) -> dict[tuple[int, int], Cost]:
    """By pages and processes. The runs take turns, so a slow spell of the machine hits them all."""
    runs: dict[tuple[int, int], list[Cost]] = {}
    for _, pages, jobs in product(range(RUNS), (SHORT_PAGES, LONG_PAGES), (1, 2)):
        cost = read("gearcat", folder / f"{pages}.pdf", output, jobs=jobs)
        runs.setdefault((pages, jobs), []).append(cost)
    return {key: _summed_up(costs) for key, costs in runs.items()}


def _summed_up(runs: list[Cost]) -> Cost:
    """The median times, and the highest peak."""
    wall, cpu, peak = zip(*runs, strict=True)
    return Cost(median(wall), median(cpu), max(peak))


def scaling(folder: Path, output: Path) -> None:
    costs = median_costs(folder, output)
    print("\n| pages | processes | seconds | ms a page | CPU ms a page | peak MB |")
    print("|--:|--:|--:|--:|--:|--:|")
    for (pages, jobs), cost in costs.items():
        times = f"{1000 * cost.seconds / pages:.1f} | {1000 * cost.cpu_seconds / pages:.1f}"
        print(f"| {pages} | {jobs} | {cost.seconds:.1f} | {times} | {cost.peak_mb:.0f} |")
    print()
    for pages in (SHORT_PAGES, LONG_PAGES):
        gain = costs[pages, 1].seconds / costs[pages, 2].seconds
        print(f"Two processes on {pages} pages: {gain:.2f} × one (≥ 1.7: {verdict(gain >= 1.7)}).")
    peak = max(costs[LONG_PAGES, jobs].peak_mb for jobs in (1, 2))
    print(f"{LONG_PAGES} pages take {peak:.0f} MB a process (< 600: {verdict(peak < 600)}).")
    short, long = (costs[pages, 1].seconds / pages for pages in (SHORT_PAGES, LONG_PAGES))
    same = verdict(long <= SAME_TIME * short)
    print(f"A page of the long file takes {long / short:.2f} × as long (≤ {SAME_TIME}: {same}).")


def main() -> None:
    if not has_documents():
        return
    with TemporaryDirectory() as temporary:
        folder = Path(temporary)
        # In another process, because a child's peak memory starts from that of its parent.
        with ProcessPoolExecutor(1) as pool:
            pages = pool.submit(write_books, folder).result()
        against_peers(pages, folder / "tables.json")
        scaling(folder, folder / "tables.json")


if __name__ == "__main__":
    main()
