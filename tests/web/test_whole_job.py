"""The whole job in Chromium, with no terminal. Expected figures are the documents' labels."""

import json
import re
import shutil

import openpyxl
import pytest
from playwright.sync_api import expect

import gearcat
from tests.example import pictures
from tests.web.conftest import end_of_rebuild, serving

MAX_CLICKS = 12
COUNT_CLICKS = """addEventListener("click", () => {
  sessionStorage.clicks = Number(sessionStorage.clicks ?? 0) + 1;
}, true)"""


@pytest.fixture(scope="module")
def undrafted_original(shared, tmp_path_factory):
    made = gearcat.init(tmp_path_factory.mktemp("undrafted") / "work", empty=True)
    for name in ("varmec-rcv", "cvr-nmrw"):
        made.add(shared / "makers" / f"{name}.pdf", name, "1", build=False)
        (made.path / "raw" / name / "recipe.toml").write_text(
            "# Mine\nformat = 1\ndrafted = true\n"
        )
    made.build()
    return made


@pytest.fixture
def undrafted(undrafted_original, tmp_path):
    return gearcat.Workspace(shutil.copytree(undrafted_original.path, tmp_path / "work"))


def labels(shared, name):
    return json.loads((shared / "makers" / "labels" / f"{name}.json").read_text("utf-8"))["ratings"]


def answer(page, question, words):
    """Click what the page asks for, or with None say that it is not printed."""
    expect(page.locator(".prompt")).to_contain_text(f"Click the {question}")
    if words is None:
        return page.get_by_role("button", name="It is not printed").click()
    spot = page.locator("#lesson").get_by_role("button", name=re.compile(words, re.I)).first
    (spot.locator("rect").first if spot.locator("rect").count() else spot).click()


def save(page, tables):
    page.get_by_role("button", name=f"Save for {tables} tables").click()
    expect(page.locator(".note.done")).to_have_text(re.compile(rf"from {tables} tables\.$"))
    assert int(page.evaluate("sessionStorage.clicks")) <= MAX_CLICKS
    end_of_rebuild()


def assert_loaded(workspace, view, wanted, names):
    assert len(wanted) >= 8
    rows = workspace.query(f"from {view}").records()
    for label in wanted:
        own = [name for name in names if label[name] is not None]
        found = (row for row in rows if row["size"] == label["size"])
        assert any(all(row[n] == pytest.approx(label[n]) for n in own) for row in found), label


def test_from_an_empty_workspace_to_a_sized_duty_and_list(page, shared, tmp_path):
    workspace = gearcat.init(tmp_path / "plant", empty=True)
    with serving(workspace) as site:
        page.goto(str(site.base_url))
        page.get_by_role("link", name="Add a catalog").click()
        page.get_by_label("File").set_input_files(shared / "makers" / "varmec-rcv.pdf")
        page.get_by_label("Catalog").fill("varmec")
        page.get_by_label("Edition").fill("2020")
        page.get_by_role("button", name="Add").click()
        expect(page.locator("h1")).to_have_text("Added varmec/2020")

        duty = f"{site.base_url}/select?torque_nm=20&input_rpm=1400&ratio=3.7&application_factor=1"
        draft = page.context.new_page()
        draft.goto(duty)
        expect(draft.locator(".candidate .badge").first).to_have_text("consult")
        expect(draft.get_by_role("link", name="confirm them").first).to_be_visible()
        draft.close()

        page.get_by_role("link", name="Check the tables").click()
        page.get_by_role("button", name="Confirm").click()
        expect(page.locator("h1")).to_have_text("varmec is confirmed")

        page.get_by_role("link", name="Size a drive").click()
        for label, text in {"Torque Nm": "20", "Input speed rpm": "1400"}.items():
            page.get_by_label(label, exact=True).fill(text)
        page.get_by_label("Output speed").fill("378")
        page.keyboard.press("Enter")
        expect(page.locator(".candidate").first).to_contain_text("RCV")
        expect(page.locator(".candidate .badge").first).to_have_text("fits")

        page.get_by_role("link", name="Lists").click()
        page.get_by_label("File").set_input_files(shared / "lists" / "plant-list.xlsx")
        page.get_by_role("button", name="Size").click()
        expect(page.locator(".answers tbody tr")).to_have_count(42)
        expect(page.locator(".answers .bad_row")).to_have_count(0)
        with page.expect_download() as download:
            page.get_by_role("link", name="Workbook").click()
        download.value.save_as(tmp_path / "answers.xlsx")
        rows = openpyxl.load_workbook(tmp_path / "answers.xlsx").active.values
        assert "BC-101" in {row[0] for row in rows}


def test_a_gear_unit_table_is_taught_by_pointing(page, shared, undrafted):
    page.add_init_script(COUNT_CLICKS)
    with serving(undrafted) as site:
        page.goto(f"{site.base_url}/teach/varmec-rcv")
        page.get_by_role("link", name="DATI TECNICI").click()
        page.get_by_role("button", name="Gear units", exact=True).click()
        answer(page, "size", r"^column 'CV RCV'")
        answer(page, "ratio", r"^column 'i'")
        answer(page, "input speed", r"^row 2800 1400 900")
        answer(page, "output speed", r"^column .*n2")
        answer(page, "output torque", r"^column .*Mn2")
        answer(page, "power", r"^column .*P1")
        expect(page.locator(".law.ok").first).to_contain_text("Torque × speed agrees with power")
        save(page, 3)
    wanted = [one for one in labels(shared, "varmec-rcv") if one["service_factor"] is None]
    names = ("ratio", "input_rpm", "output_rpm", "torque_nm", "power_kw")
    assert_loaded(undrafted, "ratings", wanted, names)
    assert (undrafted.path / "raw/varmec-rcv/recipe.toml").read_text("utf-8").startswith("# Mine")


def test_a_gearmotor_list_is_taught_by_pointing(page, shared, undrafted):
    page.add_init_script(COUNT_CLICKS)
    with serving(undrafted) as site:
        page.goto(f"{site.base_url}/teach/cvr-nmrw")
        expect(page.locator("h1")).to_contain_text("One of 10 tables")
        page.get_by_role("link", name="Next").click()
        page.get_by_role("button", name="Gearmotors").click()
        answer(page, "size", "^column 'Габарит")
        answer(page, "motor power", "^0,09 in")
        answer(page, "ratio", "^column 'i'")
        answer(page, "input speed", "^row 2800 1400 900")
        answer(page, "output speed", "^column .*n2")
        answer(page, "output torque", "^column .*M2")
        answer(page, "service factor", "^column .*sf")
        save(page, 10)
    wanted = [one for one in labels(shared, "cvr-nmrw") if one["motor_kw"] and one["page"] < 6]
    names = ("ratio", "input_rpm", "output_rpm", "torque_nm", "motor_kw", "service_factor")
    assert_loaded(undrafted, "gearmotors", wanted, names)


def test_the_tutorials_way_through_the_browser(page, tmp_path):
    with serving(gearcat.init(tmp_path / "plant", empty=True)) as site:
        page.goto(str(site.base_url))
        shown = re.findall(r"\]\((\w+)\.png\)", (pictures.DOCS / "tutorial.md").read_text("utf-8"))
        assert list(pictures.steps(page)) == shown
