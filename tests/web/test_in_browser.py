"""The pages in Chromium. Expected figures are the catalogs' own."""

import csv
import re

import pytest
from playwright.sync_api import expect
from reportlab.pdfgen.canvas import Canvas

import gearcat
from tests.web.conftest import end_of_rebuild, serving

AGITATOR = "power_kw=50&output_rpm=13.4&application_factor=1.5&ambient_c=40"


def visit(page, site, path):
    page.goto(f"{site.base_url}{path}")


def decisions(workspace):
    path = workspace.path / "raw" / "invented-gears" / "2027" / "corrections.csv"
    with path.open(encoding="utf-8") as file:
        return [(r["printed"], r["action"], r["value"], r["reason"]) for r in csv.DictReader(file)]


def test_select_from_the_form_to_the_source_and_the_sheet(page, site):
    """Premium's worked example: 50 kW · 1.5 = 75 kW, against 82.5 kW of P3L 20 at ratio 112."""
    visit(page, site, "/")
    page.get_by_label("Power kW", exact=True).fill("50")
    page.get_by_label("Output speed").fill("13,4")
    page.get_by_label("Application", exact=True).fill("agitator, uniform density")
    page.get_by_label("Ambient").fill("104 °F")
    page.keyboard.press("Enter")

    card = page.locator(".candidate", has_text="P3L 20")
    expect(card).to_contain_text("needs cooling")
    expect(page.locator(".candidate", has_text="Govardhan").first).to_be_visible()
    power = card.locator(".checks li", has_text="Power")
    expect(power).to_contain_text("91 %")
    used, track = (power.locator(part).bounding_box()["width"] for part in (".used", ".track"))
    assert used / track == pytest.approx(75 / 82.5, abs=0.01)

    card.get_by_role("link", name="Working").click()
    expect(page.locator("#working h2")).to_contain_text("P3L 20")
    page.locator("#working").get_by_role("link", name="power ratings").first.click()
    expect(page.locator("#drawer mark")).to_have_text("82.5")
    page.keyboard.press("Escape")
    expect(page.locator("#drawer")).to_be_hidden()

    card.get_by_role("link", name="Calculation sheet").click()
    expect(page.locator("body")).to_contain_text("SHA-256")
    expect(page.locator("body")).to_contain_text("P3L 20")


def test_the_link_restores_the_duty(page, site):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    visit(page, site, "/select")
    page.get_by_role("link", name="Mixer under a varying load").click()
    units = page.locator(".candidate h2")
    expect(units.first).to_contain_text("P2S")
    before = units.all_inner_texts()
    page.get_by_role("link", name="Link to this duty").click()
    expect(page.get_by_role("link", name="Link copied")).to_be_visible()
    copied = page.evaluate("navigator.clipboard.readText()")

    page.get_by_role("link", name="Clear").click()
    expect(units).to_have_count(0)
    page.goto(copied)
    expect(page.get_by_label("Varying load")).to_have_value(re.compile("^47000 Nm for 20 %; "))
    expect(page.locator("[name=site]")).to_have_value("outdoors")
    assert units.all_inner_texts() == before


def test_browse_to_a_corrected_figure_and_its_lines(page, site):
    visit(page, site, "/browse")
    page.get_by_role("link", name="premium-planetary").click()
    page.get_by_role("link", name="Thermal factors").click()
    cell = page.locator("td.corrected")
    expect(cell.locator("del")).to_have_text("0.84")
    expect(cell.locator("ins")).to_have_text("0.64")
    tint = "cell => getComputedStyle(cell).backgroundColor"
    assert cell.evaluate(tint) != page.locator("td.printed").first.evaluate(tint)
    cell.click()
    expect(page.locator("#drawer .has-mark th")).to_have_text("302")
    expect(page.locator("#drawer mark")).to_have_text("0.84")


def test_the_chart_marks_the_duty_below_the_unit_that_carries_it(page, site):
    visit(page, site, f"/chart?{AGITATOR}")
    expect(page.locator("#duty")).to_contain_text(re.compile(r"35\s634 Nm at 13.4 rpm"))
    point = page.locator("circle", has_text="P3L 20, ratio 112:")
    duty, unit = page.locator("#duty circle").bounding_box(), point.bounding_box()
    assert unit["y"] < duty["y"]
    assert unit["x"] + unit["width"] / 2 == pytest.approx(duty["x"] + duty["width"] / 2, abs=2)
    page.get_by_label("premium-planetary").uncheck()
    expect(point).to_be_hidden()


def test_review_from_the_keyboard(page, invented, invented_site):
    visit(page, invented_site, "/review")
    expect(page.locator(".readings dd")).to_have_text(["196", "169"])
    expect(page.locator(".suggestion").first).to_have_text("169")
    assert page.locator(".picture img").evaluate("picture => picture.naturalWidth") > 500
    with page.expect_navigation():
        page.keyboard.press("j")
    expect(page.locator(".readings dd")).to_have_text(["775", "275"])
    with page.expect_navigation():
        page.keyboard.press("k")

    page.keyboard.press("c")
    page.keyboard.press("Enter")
    page.keyboard.type("a jack-knifed 6 and 9")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    expect(page.locator(".readings dd")).to_have_text(["775", "275"])
    expect(page.locator(".note.done")).to_contain_text("correct 169")

    page.keyboard.press("a")
    page.keyboard.type("The maker confirms it")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("No finding is open")
    expect(page.locator("#rebuild")).to_have_count(0)

    assert decisions(invented) == [
        ("196", "correct", "169", "a jack-knifed 6 and 9"),
        ("775", "accept", "", "The maker confirms it"),
    ]
    query = (
        "select power_kw, status from ratings "
        "where series = 'HX' and size = '80' and ratio = 12.5 and input_rpm = 1500"
    )
    assert invented.query(query).rows == [(169, "corrected")]


def test_sql_runs_from_the_keyboard(page, tiny_site):
    visit(page, tiny_site, "/sql")
    page.get_by_role("textbox").fill(
        "select torque_nm from ratings\nwhere size = '10' and ratio = 40"
    )
    page.keyboard.press("Control+Enter")
    expect(page.locator(".result td")).to_have_text(["1300"])


def test_no_page_is_wider_than_a_telephone(page, tiny_site):
    page.set_viewport_size({"width": 360, "height": 740})
    duty = "torque_nm=2000&ratio=20"
    paths = (f"/select?{duty}", "/browse", "/browse/tiny/new", f"/chart?{duty}", "/review")
    for path in (*paths, "/add", "/lists", "/teach/tiny", "/editions", "/sql?query=from+cells"):
        visit(page, tiny_site, path)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, path


def test_a_dropped_list_sorts_filters_and_leads_to_its_working(page, tiny_site):
    visit(page, tiny_site, "/lists")
    text = "Tag,Torque (Nm),Ratio,Service factor\nP-9,900,20,1\nP-10,4000,20,1\nP-2,90000,20,1\n"
    dropped = page.evaluate_handle(
        "text => { const sent = new DataTransfer(); "
        "sent.items.add(new File([text], 'pumps.csv')); return sent }",
        text,
    )
    page.locator(".drop").dispatch_event("drop", {"dataTransfer": dropped})
    page.get_by_role("button", name="Size").press("Enter")
    tags = page.locator(".answers tbody tr:visible a")
    for heading, order in [
        ("Drive", ["P-2", "P-9", "P-10"]),
        ("Torque", ["P-9", "P-10", "P-2"]),
        ("Torque", ["P-2", "P-10", "P-9"]),
    ]:
        page.get_by_role("button", name=heading).press("Enter")
        expect(tags).to_have_text(order)
    page.get_by_label("nothing fits").press("Space")
    expect(tags).to_have_text(["P-10", "P-9"])
    page.get_by_label("Filter").fill("p-10")
    tags.press("Enter")
    expect(page.locator("#working")).to_contain_text("4400 Nm")


def test_a_lesson_is_changed_saved_and_undone_from_the_keyboard(page, invented, invented_site):
    """HX's thermal powers are taught as hp, which they are not."""
    query = "select max(power_kw) from thermal_ratings"
    ((printed_kw,),) = invented.query(query).rows
    visit(page, invented_site, "/teach/invented-gears")
    page.get_by_role("link", name="thermal power").press("Enter")
    column = page.locator("g.spot", has_text="thermal power")
    for choice in ("Not to be read", "Thermal power"):
        page.locator(f"#{column.get_attribute('id')}" if column.count() else ":focus").press(
            "Enter"
        )
        page.get_by_role("dialog").get_by_role("button", name=choice).press("Enter")
        expect(page.locator(".result table")).to_have_count(int(choice == "Thermal power"))
    page.get_by_label("Unit of thermal power").select_option("hp")
    expect(page.locator(".result")).to_contain_text("prints another unit")
    page.keyboard.press("Escape")
    page.keyboard.press("s")
    expect(page.locator(".note.done")).to_contain_text("Saved")
    end_of_rebuild()
    assert invented.query(query).rows == [(pytest.approx(printed_kw * 0.7457, rel=1e-4),)]
    page.keyboard.press("u")
    expect(page.locator(".note.done")).to_contain_text("Undone")
    end_of_rebuild()
    assert invented.query(query).rows == [(printed_kw,)]


def test_a_box_is_drawn_round_a_table_that_was_missed(page, tmp_path):
    """One line of figures far under a line of words is no table to the reader."""
    pdf = Canvas(str(tmp_path / "leaflet.pdf"), pagesize=(400, 400))
    for y, row in ((300, ("Model", "Ratio", "Torque Nm")), (200, ("AB 30", "10", "65"))):
        for x, text in zip((60, 150, 240), row, strict=True):
            pdf.drawString(x, y, text)
    pdf.save()
    workspace = gearcat.init(tmp_path / "work", empty=True)
    workspace.add(tmp_path / "leaflet.pdf", "leaflet", "1")
    with serving(workspace) as site:
        visit(page, site, "/teach/leaflet")
        expect(page.locator(".whole-page a")).to_have_count(0)
        for corners, said in [
            ((10, 2, 80, 12), "No table can be read"),
            ((10, 19, 85, 54), "is read"),
        ]:
            sheet = page.locator(".whole-page").bounding_box()
            for act, x, y in ((page.mouse.down, *corners[:2]), (page.mouse.up, *corners[2:])):
                page.mouse.move(
                    sheet["x"] + sheet["width"] * x / 100, sheet["y"] + sheet["height"] * y / 100
                )
                act()
            page.get_by_role("button", name="Read this box").click()
            expect(page.locator("main > p").first).to_contain_text(said)
        page.locator(".proposal").first.click()
        page.get_by_role("button", name="Save for 1 table").click()
        expect(page.locator(".note.done")).to_contain_text("Saved")
    assert workspace.query("select size, ratio, torque_nm from ratings").rows == [("30", 10, 65)]
    assert (workspace.path / "raw/leaflet/recipe.toml").read_text("utf-8").count("[[regions]]") == 1
