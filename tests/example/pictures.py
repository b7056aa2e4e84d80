"""The tutorial's way through the web page. After a change of its look, take the pictures again:

python -m tests.example.pictures
"""

import io
import re
import shutil
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import expect, sync_playwright

import gearcat
from tests.web.conftest import EXAMPLES, PATIENCE_S, serving

DOCS = EXAMPLES.parent / "docs"


def add(page, file, edition):
    page.get_by_role("link", name="Add", exact=True).click()
    page.get_by_label("File").set_input_files(file)
    page.get_by_label("Catalog").fill("invented")
    page.get_by_label("Edition").fill(edition)
    yield "add"
    page.get_by_role("button", name="Add").click()
    expect(page.locator("h1")).to_contain_text(f" invented/{edition}")


def teach(page, agreeing):
    page.get_by_role("button", name="Gear units", exact=True).click()
    for words in ("^row Size", "^column .*Ratio", "^column .*n1", "^column .*n2", "T2N", "P2N"):
        expect(page.locator("#lesson[data-asking]:not([aria-busy])")).to_be_visible()
        if "n1" in words:
            yield "point"
        spot = page.locator("g.spot", has_text=re.compile(words, re.I))
        spot.locator("rect").first.click(position={"x": 12, "y": 12})
    expect(page.locator(".law.ok").first).to_contain_text(f"agrees with power in {agreeing}")
    yield "teach"


def steps(page):
    """Does what the tutorial says, and stops at each of its pictures."""
    yield from add(page, EXAMPLES / "raw/invented-gears/2025/invented-gears-2025.pdf", "2025")
    page.get_by_role("link", name="Check the tables").click()
    page.get_by_role("link", name="rated output power").first.click()
    yield from teach(page, "106 of 108")
    page.get_by_role("button", name="Save for 2 tables").click()
    expect(page.locator(".note.done")).to_contain_text("432 figures from 2 tables")
    page.get_by_role("button", name="Confirm").click()
    expect(page.locator("h1")).to_have_text("invented is confirmed")

    page.get_by_role("link", name="Size a drive").click()
    duty = {"Application": "agitator for liquids", "Power kW": "17", "Output speed rpm": "120"}
    for label, text in duty.items():
        page.get_by_label(label, exact=True).fill(text)
    page.keyboard.press("Enter")
    expect(page.locator(".candidate h2").first).to_contain_text("HX 50")
    yield "select"

    page.get_by_role("link", name="Lists").click()
    page.get_by_label("File").set_input_files(EXAMPLES / "drive-list.csv")
    page.get_by_role("button", name="Size").click()
    expect(page.locator(".answers tbody tr")).to_have_count(6)
    yield "list"

    list(add(page, EXAMPLES / "invented-gears-2027.pdf", "2027"))
    page.get_by_role("link", name="Editions", exact=True).click()
    expect(page.locator(".diff")).to_contain_text("13 changed")
    yield "edition"


def main():
    expect.set_options(timeout=PATIENCE_S * 1000)
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1280, "height": 800})
        page.set_default_timeout(PATIENCE_S * 1000)
        with serving(gearcat.init(Path(scratch) / "plant", empty=True)) as site:
            page.goto(str(site.base_url))
            for name in steps(page):
                page.wait_for_load_state("networkidle")
                page.mouse.move(0, 0)
                page.evaluate("document.getElementById('paper')?.scrollTo(0, 30)")
                clip = {"x": 0, "y": 0, "width": 1280, "height": 510 if name == "add" else 800}
                picture = Image.open(io.BytesIO(page.screenshot(clip=clip))).convert("RGB")
                picture.quantize(method=Image.Quantize.FASTOCTREE).save(DOCS / f"{name}.png")


if __name__ == "__main__":
    main()
