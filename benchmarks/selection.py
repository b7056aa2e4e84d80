"""How quickly does selection start, get through a list, and cope with many catalogs?

It builds the bundled catalogs, and the makers' PDFs too where they are at hand. Times are wall
times: the best of several runs, taken in turn with those of their peer.
"""

import compileall
import csv
import random
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import duckdb
import psutil

import gearcat
from gearcat.pipeline.load.shortlist import make_shortlist

SHARED = Path(__file__).parents[2] / "shared"
PDFS = {"boneng-c-helical": "2023", "globalprom-3mp": "2018-08"}
RUNS = 25
DUTIES = 1000
COPIES = 10
DUTY = ["--power-kw", "30", "--input-rpm", "1450", "--output-rpm", "30"]
DUTY += ["--application", "belt conveyor", "--hours-per-day", "16"]
MACHINES = (
    *("belt conveyor", "apron conveyor", "bucket elevator", "agitator", "concrete mixer"),
    *("rotary kiln", "cane mill", "centrifugal pump", "crusher", "hoist", "thickener", "extruder"),
)


def varied_duty(rng: random.Random) -> dict[str, object]:
    """From 0.3 to 1,000 kW and from ratio 6 to 1,500, with no filter, so every catalog is asked."""
    duty: dict[str, object] = {
        "power_kw": round(0.3 * 3333 ** rng.random(), 2),
        "ratio": round(6 * 250 ** rng.random(), 1),
        "input_rpm": rng.choice([740, 960, 1000, 1450, 1480, 1500]),
        "hours_per_day": rng.choice([2, 8, 10, 16, 24]),
        "starts_per_hour": rng.choice([1, 5, 30]),
        "ambient_c": rng.randint(10, 45),
    }
    if rng.random() < 0.7:
        return duty | {"application": rng.choice(MACHINES)}
    return duty | {"load_class": rng.choice(["uniform", "moderate", "heavy"])}


def built(folder: Path) -> gearcat.Workspace:
    workspace = gearcat.init(folder)
    for catalog, edition in PDFS.items():
        pdf = SHARED / "pdfs" / f"{catalog}-{edition}.pdf"
        if pdf.is_file():
            workspace.add(pdf, catalog, edition, build=False)
        else:
            print(f"{catalog} is left out: its PDF is not in {SHARED}")
    workspace.build()
    return workspace


def multiplied(source: Path, folder: Path) -> Path:
    """A workspace whose database holds every catalog COPIES times, each under a name of its own."""
    folder.mkdir()
    shutil.copy(source / "catalog.duckdb", folder)
    with duckdb.connect(folder / "catalog.duckdb") as db:
        db.execute("set enable_progress_bar = false")
        for table in ("editions", "parameters", "figures", "units"):
            for copy in range(2, COPIES + 1):
                db.execute(
                    f"insert into stored.{table} select * replace (catalog || '~{copy}' as catalog)"
                    f" from stored.{table} where catalog not like '%~%'"
                )
        make_shortlist(db)
    return folder


def best_times(*commands: list[str]) -> list[float]:
    best = [float("inf")] * len(commands)
    for _ in range(RUNS):
        for place, arguments in enumerate(commands):
            start = time.perf_counter()
            subprocess.run([sys.executable, *arguments], check=True, capture_output=True)
            best[place] = min(best[place], time.perf_counter() - start)
    return best


def command(root: Path, *arguments: str) -> list[str]:
    return ["-m", "gearcat", "-C", str(root), *arguments]


def report(what: str, figure: float, unit: str, target: float, detail: str) -> None:
    outcome = "met" if figure <= target else "MISSED"
    print(f"{what:<32}{figure:6.2f} {unit}  target {target:g} {unit}, {outcome:<6}  {detail}")


def time_start(root: Path) -> None:
    peer, select, sql = best_times(
        ["-c", "import duckdb"],
        command(root, "select", *DUTY),
        command(root, "sql", "select count(*) from ratings"),
    )
    report("select, over `import duckdb`", select / peer, "×", 3, f"{select:.2f} s / {peer:.2f} s")
    report("sql, over `import duckdb`", sql / peer, "×", 3, f"{sql:.2f} s / {peer:.2f} s")


def time_growth(root: Path, larger: Path, catalogs: list[str]) -> None:
    """With the same catalogs asked of both databases, and then with every copy asked as well."""
    same = ["select", *DUTY, "--catalog", ",".join(catalogs)]
    small, loaded, asked = best_times(
        command(root, *same), command(larger, *same), command(larger, "select", *DUTY)
    )
    for what, seconds in (("loaded", loaded), ("loaded and asked", asked)):
        detail = f"{seconds:.2f} s / {small:.2f} s"
        report(f"{COPIES} × catalogs {what}", seconds / small, "×", 2, detail)


def peak_memory_mb(child: subprocess.Popen[bytes]) -> float:
    """Of all its processes together. `ru_maxrss` would start from the peak of this one."""
    peak = 0
    while child.returncode is None:
        with suppress(psutil.Error):
            own = psutil.Process(child.pid)
            peak = max(peak, sum(p.memory_info().rss for p in (own, *own.children())))
        time.sleep(0.1)
    return peak / 2**20


def time_list(root: Path, folder: Path, count: int) -> tuple[float, float]:
    """The seconds and the peak memory in MB of `gearcat select LIST --format json`."""
    rng, path = random.Random(1), folder / f"{count}.csv"
    duties = [varied_duty(rng) for _ in range(count)]
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list({key: None for duty in duties for key in duty}))
        writer.writeheader()
        writer.writerows(duties)
    arguments = [sys.executable, *command(root, "select", str(path), "--format", "json")]
    with path.with_suffix(".json").open("wb") as answers:
        start = time.perf_counter()
        child = subprocess.Popen(arguments, stdout=answers, stderr=subprocess.DEVNULL)
        with ThreadPoolExecutor(1) as beside:
            memory = beside.submit(peak_memory_mb, child)
            child.wait()
            seconds = time.perf_counter() - start
    if child.returncode not in (0, 1):
        sys.exit(f"select ended with status {child.returncode} on {count:,} duties")
    return seconds, memory.result()


def time_lists(root: Path, folder: Path) -> None:
    seconds, memory = min(time_list(root, folder, DUTIES) for _ in range(3))
    report(f"{DUTIES:,} duties as JSON", seconds, "s", 5, f"{memory:.0f} MB")
    longer, most = time_list(root, folder, 10 * DUTIES)
    report(f"{10 * DUTIES:,} duties, over that", longer / seconds, "×", 10, f"{longer:.1f} s")
    report("their memory, over that", most / memory, "×", 1.5, f"{most:.0f} MB")


def main() -> None:
    # An installed package has its bytecode, as duckdb has. A checkout may not.
    for package in ("gearcat", "pipeline", "selection"):
        compileall.compile_dir(Path(gearcat.__file__).parents[1] / package, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        workspace = built(Path(folder) / "one")
        catalogs = [edition.catalog for edition in workspace.summary()]
        print(f"{len(catalogs)} catalogs")
        time_start(workspace.path)
        time_growth(workspace.path, multiplied(workspace.path, Path(folder) / "ten"), catalogs)
        time_lists(workspace.path, Path(folder))
