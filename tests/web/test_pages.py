"""What the pages say, over HTTP."""

import html
import re
import threading

import pytest

import gearcat
from gearcat.web import rebuild
from tests.web.conftest import end_of_rebuild, serving, words


def finding_path(workspace, rule):
    found = workspace.findings()
    return f"/review/{found[found['rule'] == rule]['id'].item()}"


def corrections(workspace):
    path = workspace.path / "raw" / "tiny" / "new" / "corrections.csv"
    return path.read_text(encoding="utf-8").splitlines()[1:] if path.exists() else []


@pytest.mark.parametrize(
    ("query", "message", "field"),
    [
        ("power_kw=lots&ratio=20", "Power:", "power_kw"),
        ("power_kw=5", "no output speed", "output_rpm"),
        ("power_kw=5&ratio=20&hours_per_day=25", "at most 24", "hours_per_day"),
        ("power_kw=5&ratio=20&site=moon", "'moon' is not one of", "site"),
    ],
)
def test_a_bad_duty_is_explained_and_its_field_marked(site, query, message, field):
    response = site.get(f"/select?{query}")
    assert response.status_code == 400
    assert message in words(response)
    assert re.search(f'name="{field}"[^>]* aria-invalid', response.text)


def test_the_form_has_every_key_and_the_address_keeps_only_those_given(site):
    names = re.findall(r'<(?:input|select) name="(\w+)"', site.get("/select").text)
    assert sorted(names) == sorted(gearcat.duty_keys())
    response = site.get("/select", params=dict.fromkeys(names, "") | {"power_kw": 4, "ratio": 30})
    assert response.url.query == b"power_kw=4&ratio=30"


def test_every_saved_duty_is_answered_as_its_file_is(site, workspace):
    links = re.findall(r'<li><a href="(/select\?[^"#]*)', site.get("/select").text)
    files = sorted((workspace.path / "duties").glob("*.toml"))
    for link, file in zip(links, files, strict=True):
        best = workspace.select(file).best
        first_card = site.get(html.unescape(link)).text.partition("<article")[2]
        assert first_card.startswith(f' class="candidate {best.verdict}"')
        assert best.label in first_card.partition("</header>")[0]


def test_when_nothing_fits_the_closest_is_shown(tiny_site):
    text = words(tiny_site.get("/select?torque_nm=50000&ratio=10"))
    assert "Nothing fits. Closest is" in text
    assert "Rated torque 16 000 Nm" in text


def test_the_chart_names_a_candidate_whose_ratings_name_no_variant(site):
    """Premium's worked example ends on size 700, which its tables list under no type."""
    duty = (
        "load_class=moderate&power_kw=4&input_rpm=1000&output_rpm=29&hours_per_day=8&ambient_c=50"
    )
    assert re.search(r'class="named[^>]*>U 700<', site.get(f"/chart?{duty}").text)


def test_no_sheet_is_given_for_a_unit_that_is_no_candidate(tiny_site):
    response = tiny_site.get("/sheet?torque_nm=2000&ratio=20&unit=tiny+99")
    assert response.status_code == 404
    assert "not a candidate" in words(response)


def test_editions_shows_the_lowered_rating(tiny_site):
    text = words(tiny_site.get("/editions"))
    assert "tiny: old to new" in text
    assert re.search(r"Lowered capacities \(1\).* 4800 4700 Nm -2.1 %", text)
    assert "Lowered" not in words(tiny_site.get("/editions?catalog=tiny&old=new&new=old"))


def test_editions_says_how_to_add_a_second_one(site):
    assert 'href="/add">Add an edition' in site.get("/editions").text


def test_an_example_query_is_a_link_that_runs_it(site):
    links = re.findall(r'href="(/sql\?[^"]*)"', site.get("/sql").text)
    assert len(links) == len(gearcat.example_queries())
    assert "<tr><td" in site.get(html.unescape(links[0])).text


@pytest.mark.parametrize(
    ("path", "status", "message"),
    [
        ("/nowhere", 404, "no such page"),
        ("/browse/premium-worm/undated/999", 404, "has no table 999"),
        ("/browse/premium-worm/undated/first", 400, "cannot be read"),
        ("/figure/premium-worm/undated/0", 404, "has no figure"),
        ("/review/0", 404, "no finding"),
        ("/chart?input_rpm=fast", 400, "Input speed:"),
    ],
)
def test_a_wrong_address_is_explained(site, path, status, message):
    response = site.get(path)
    assert (response.status_code, message in words(response)) == (status, True)


def test_a_correction_is_given_and_shown_in_the_printed_unit(tiny, tiny_site):
    path = finding_path(tiny, "unreadable")
    assert "The figure in kNm" in words(tiny_site.get(path))
    tiny_site.post(path, data={"action": "correct", "value": "20.8", "reason": "twice size 40"})
    end_of_rebuild()
    assert tiny.query("select value from cells where status = 'corrected'").rows == [(20800,)]
    assert "<ins>20.8</ins>" in tiny_site.get("/browse/tiny/new/0").text
    assert "Corrected. correct 20.8: twice size 40" in words(tiny_site.get(path))


def test_a_refused_decision_keeps_what_was_typed_and_writes_nothing(tiny, tiny_site):
    path = finding_path(tiny, "unreadable")
    for form, message in [
        ({"action": "accept", "reason": "my words"}, "cannot be right"),
        ({"action": "correct", "value": "", "reason": "my words"}, "value is empty"),
        ({"action": "correct", "value": "20.8", "reason": " "}, "reason is empty"),
    ]:
        response = tiny_site.post(path, data=form)
        assert response.status_code == 400
        assert message in words(response)
        assert f'name="reason" value="{form["reason"]}"' in response.text
    assert corrections(tiny) == []


def test_a_finding_about_a_table_shows_the_table(tiny, tiny_site):
    response = tiny_site.get(finding_path(tiny, "table_unaccounted"))
    assert re.search(r'<table class="printed">.*Northtown', response.text, re.DOTALL)
    assert "Correct it" not in words(response)


def test_pages_answer_during_a_rebuild_and_a_form_sent_twice_counts_once(
    tiny, tiny_site, monkeypatch
):
    may_go_on, build = threading.Event(), rebuild.rebuild_after_edit
    monkeypatch.setattr(rebuild, "rebuild_after_edit", lambda *a: may_go_on.wait() and build(*a))
    path, other = (finding_path(tiny, rule) for rule in ("unreadable", "table_unaccounted"))
    form = {"action": "correct", "value": "20.8", "reason": "twice size 40"}
    try:
        assert tiny_site.post(path, data=form).url.path == other
        assert tiny_site.post(path, data=form).status_code == 400
        for page in ("/select?torque_nm=2000&ratio=20", "/browse/tiny/new", "/sql?query=select 1"):
            response = tiny_site.get(page)
            assert (response.status_code, "Rebuilding." in response.text) == (200, True)
        last = tiny_site.post(other, data={"action": "accept", "reason": "addresses"})
        assert "No finding is open" in words(last)
    finally:
        may_go_on.set()
    end_of_rebuild()
    assert len(corrections(tiny)) == 2
    assert tiny.findings(state="open").empty
    assert "Rebuilding." not in tiny_site.get("/browse").text


def test_a_failed_rebuild_is_shown_and_can_be_tried_again(tiny, tiny_site, monkeypatch):
    def fail(root, catalog):
        raise gearcat.InputError("the recipe of another day is broken.")

    form = {"action": "correct", "value": "20.8", "reason": "twice size 40"}
    with monkeypatch.context() as patch:
        patch.setattr(rebuild, "rebuild_after_edit", fail)
        tiny_site.post(finding_path(tiny, "unreadable"), data=form)
        end_of_rebuild()
    assert re.search("rebuild failed.*another day is broken", words(tiny_site.get("/browse")))
    tiny_site.post("/rebuild")
    end_of_rebuild()
    assert "rebuild failed" not in words(tiny_site.get("/browse"))
    assert tiny.summary()[-1].corrected == 1


def test_an_empty_workspace_says_what_to_do(tmp_path):
    with serving(gearcat.init(tmp_path / "new", empty=True)) as site:
        for path in ("/", "/select", "/browse", "/chart", "/review", "/editions"):
            assert 'href="/add">Add a catalog' in site.get(path).text, path
        assert site.get("/").status_code == 200


def test_an_unbuilt_workspace_is_built_from_its_first_page(tiny, tiny_site):
    (tiny.path / "catalog.duckdb").unlink()
    assert "not built yet It holds tiny" in words(tiny_site.get("/"))
    response = tiny_site.get("/browse")
    assert (response.status_code, "gearcat build" in response.text) == (503, True)
    tiny_site.post("/build")
    end_of_rebuild()
    assert tiny_site.get("/").url.path == "/select"


def test_the_speed_error_is_shown_with_its_sign_and_not_as_a_share(tiny_site):
    """Ratio 20 gives 75 rpm, which is 3.6 % above 72.4."""
    text = words(tiny_site.get("/select?torque_nm=2000&output_rpm=72.4"))
    assert "Speed error +3.6 %" in text
    assert " 36 %" not in text


def test_the_form_and_the_answer_show_no_variable_name(site):
    text = words(site.get("/select?power_kw=50&output_rpm=13.4"))
    assert [key for key in gearcat.duty_keys() if "_" in key and key in text] == []


@pytest.mark.parametrize("rebuilt", [False, True])
def test_undo_takes_back_one_decision_and_leaves_the_rest_as_saved(tiny, tiny_site, rebuilt):
    path = tiny.path / "raw" / "tiny" / "new" / "corrections.csv"
    kept = b'table;key;printed;action;value;reason;by\r\n# gepr\xfcft;;;;;"two\r\nlines";\r\n'
    path.write_bytes(kept)
    figure, table = (finding_path(tiny, rule) for rule in ("unreadable", "table_unaccounted"))
    tiny_site.post(figure, data={"action": "correct", "value": "20.8", "reason": "twice size 40"})
    receipt = tiny_site.post(table, data={"action": "accept", "reason": "addresses"})
    assert f"{table}/undo" in receipt.text
    if rebuilt:
        end_of_rebuild()
        assert "twice size 40" in tiny_site.get("/decided").text
    assert "is undone" in words(tiny_site.post(f"{figure}/undo"))
    assert tiny_site.post(f"{figure}/undo").status_code == 400
    assert b"addresses" in path.read_bytes() and b"twice" not in path.read_bytes()
    tiny_site.post(f"{table}/undo")
    end_of_rebuild()
    assert path.read_bytes() == kept
    assert list(tiny.findings()["state"]) == ["open", "open"]


def test_a_page_says_when_raw_has_changed_and_rebuilds_from_there(tiny, tiny_site):
    source = tiny.path / "raw" / "tiny" / "new" / "tables.txt"
    source.write_text(source.read_text("utf-8").replace("4.7", "4.65"), "utf-8")
    assert "out of date" in words(tiny_site.get("/select"))
    came_from = {"Referer": f"{tiny_site.base_url}/browse"}
    assert tiny_site.post("/build", headers=came_from).url.path == "/browse"
    end_of_rebuild()
    text = words(tiny_site.get("/browse/tiny/new"))
    assert "4.65" in text and "out of date" not in text
