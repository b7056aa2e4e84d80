"""How soon the Teach page's preview follows a click, in Chromium, on the 81-page Boneng catalog.

Each of its layouts is opened at its largest table. Every role is taken away, and given again. The
time runs from the click to the frame that shows the new preview.
"""

import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import gearcat
from gearcat.teaching.open_catalog import open_catalog

CATALOG = Path(__file__).parents[2] / "shared" / "pdfs" / "boneng-c-helical-2023.pdf"
TARGET_S = 0.5
TIMED_CLICK = """async (target) => {
  const before = document.getElementById("lesson");
  const started = performance.now();
  target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  do await new Promise(requestAnimationFrame); while (before.isConnected);
  await new Promise(requestAnimationFrame);
  return (performance.now() - started) / 1000;
}"""


def main() -> None:
    if not (CATALOG.exists() and shutil.which("chromium")):
        print("Skipped: it needs ../shared and chromium.")
        return
    with tempfile.TemporaryDirectory() as scratch:
        workspace = gearcat.init(Path(scratch) / "work", empty=True)
        workspace.add(CATALOG, "unknown", "2023")
        opened = open_catalog(workspace.path, "unknown")
        largest = [max(one.grids, key=lambda g: len(g.table.cells)).index for one in opened.layouts]
        command = [sys.executable, "-m", "gearcat", "-C", workspace.path, "serve", "--port", "0"]
        with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as server:
            try:
                assert server.stderr
                address = server.stderr.readline().partition(" at ")[2].split()[0]
                opening, clicks, previews = _measure(f"{address}teach/unknown", largest)
            finally:
                server.terminate()
    clicks.sort()
    print(f"{len(opened.printed.book.grids)} tables in {len(largest)} layouts")
    print(f"first page {opening[0]:.2f} s, another table {statistics.median(opening[1:]):.2f} s")
    print(
        f"{len(clicks)} clicks, {previews} of them with rows to show: "
        f"median {statistics.median(clicks):.2f} s, slowest {clicks[-1]:.2f} s "
        f"(target {TARGET_S} s: {'met' if clicks[-1] <= TARGET_S else 'MISSED'})"
    )


def _measure(address: str, tables: list[int]) -> tuple[list[float], list[float], int]:
    from playwright.sync_api import sync_playwright

    opening, clicks, previews = [], [], 0
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1280, "height": 800})
        page.set_default_timeout(120_000)
        for table in tables:
            started = time.perf_counter()
            page.goto(f"{address}?table={table}")
            opening.append(time.perf_counter() - started)
            # The roles that the draft gives are what a user would say.
            said = page.locator("[data-menu]").evaluate_all(
                "all => all.map((one) => [one.dataset.spot, one.classList[1]])"
            )
            for spot, role in [*((spot, "") for spot, _ in said), *said]:
                page.locator(f"#spot-{spot}").dispatch_event("click")
                clicks.append(page.locator(f'#roles [value="{role}"]').evaluate(TIMED_CLICK))
                previews += page.locator(".result table").count()
    return opening, clicks, previews
