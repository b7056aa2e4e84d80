"""Adding a catalog through the page, and the guards of an upload."""

import http.client
import re
import threading

import pytest

import gearcat
from gearcat.web.pages import add
from tests.web.conftest import ESCAPED, EXAMPLES, MARKUP, TABLE, ended, serving, words

THIRD = TABLE.format(third="4.5").encode()
PART = b'--x\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\n'
MULTIPART = {"Content-Type": "multipart/form-data; boundary=x"}


def send(site, name="tables.txt", data=THIRD, catalog="tiny", edition="third", **options):
    form = {"catalog": catalog, "edition": edition}
    return site.post("/add", data=form, files={"file": (name, data)}, **options)


def contents(workspace):
    paths = (path for path in workspace.path.rglob("*") if ".gearcat" not in path.parts)
    return {path: path.is_file() and path.read_bytes() for path in paths}


def test_a_new_edition_ends_with_its_diff_and_the_saved_duties(tiny, tiny_site):
    """Size 30 at ratio 30 goes from 4.7 to 4.5 kNm, and no longer carries 4.6."""
    duty = "torque_nm = 4600\nratio = 30\napplication_factor = 1\n"
    (tiny.path / "duties" / "press.toml").write_text(duty)
    text = words(ended(tiny_site, send(tiny_site, catalog=" TINY ")))
    assert "Added tiny/third" in text
    assert re.search("4700.*4500", text)
    assert "another unit or verdict: 1 of 1" in text
    assert "Nothing has changed" in words(ended(tiny_site, send(tiny_site, edition="fourth")))


@pytest.mark.parametrize(
    ("name", "filed"),
    [
        ("../../../recipe.txt", "recipe.txt"),
        ("C:\\Users\\me\\Таблица 1.TXT", "Таблица-1.txt"),
        (f"{MARKUP}.md", "img-src-x-onerror-alert-1.md"),
        ("." * 300 + "txt", "file.txt"),
    ],
)
def test_a_files_name_never_chooses_a_path(tiny, tiny_site, name, filed):
    before = contents(tiny)
    ended(tiny_site, send(tiny_site, name))
    new = {path.relative_to(tiny.path) for path in contents(tiny).keys() - before.keys()}
    assert {path.parts[1:3] for path in new} == {("tiny", "third")}
    assert [path.name for path in (tiny.path / "raw/tiny/third").iterdir()] == [filed]
    assert [path.name for path in tiny.path.parent.iterdir()] == ["tiny"]


@pytest.mark.parametrize(
    ("sent", "message"),
    [
        ({"catalog": "../up"}, "cannot name a catalog"),
        ({"catalog": MARKUP}, "cannot name a catalog"),
        ({"edition": ".."}, "cannot name an edition"),
        ({"edition": "new"}, "is already another file"),
        ({"name": "recipe.toml"}, "kind of file cannot be read"),
        ({"data": b""}, "tables.txt: the file is empty"),
        ({"data": b"No table here."}, "finds no figure"),
        ({"name": "a.pdf", "data": b"%PDF-1.7\n1 0 obj", "catalog": "other"}, "a.pdf: the PDF is"),
    ],
)
def test_a_broken_upload_is_explained_and_leaves_the_workspace_as_it_was(
    tiny, tiny_site, sent, message
):
    before = contents(tiny)
    response = ended(tiny_site, send(tiny_site, **sent))
    assert response.status_code == 400
    assert message in words(response)
    assert "gearcat-upload" not in response.text and MARKUP not in response.text
    assert contents(tiny) == before


def test_a_body_that_is_cut_short_or_comes_from_another_site_adds_nothing(tiny, tiny_site):
    before = contents(tiny)
    assert tiny_site.post("/add", content=PART + THIRD, headers=MULTIPART).status_code == 400
    assert tiny_site.post("/add", content=b"no form", headers=MULTIPART).status_code == 400
    assert send(tiny_site, headers={"Sec-Fetch-Site": "cross-site"}).status_code == 403
    assert contents(tiny) == before


def test_a_file_past_the_limit_is_refused_before_it_is_sent(tiny_site):
    assert "up to 500 MB" in words(tiny_site.get("/add"))
    connection = http.client.HTTPConnection(tiny_site.base_url.netloc.decode(), timeout=90)
    connection.request("POST", "/add", headers=MULTIPART | {"Content-Length": "501000000"})
    response = connection.getresponse()
    assert (response.status, b"limit of 500 MB" in response.read()) == (413, True)
    connection.close()


def test_a_file_of_unstated_length_is_cut_off_at_the_limit(tiny_site, monkeypatch):
    monkeypatch.setattr(add, "MAX_BYTES", 1000)
    chunks = iter([PART, ESCAPED.encode() * 1000, b"\r\n--x--\r\n"])
    assert tiny_site.post("/add", content=chunks, headers=MULTIPART).status_code == 413


def test_progress_shows_by_page_and_a_cancel_leaves_nothing(tmp_path, monkeypatch):
    workspace = gearcat.init(tmp_path / "new", empty=True)
    before, real_add = contents(workspace), workspace.add
    reading, may_go_on = threading.Event(), threading.Event()

    def held_at_its_first_page(*arguments, progress, **options):
        def report(*state):
            progress(*state)
            reading.set()
            may_go_on.wait()

        return real_add(*arguments, progress=report, **options)

    monkeypatch.setattr(workspace, "add", held_at_its_first_page)
    with serving(workspace) as site:
        try:
            pdf = (EXAMPLES / "invented-gears-2027.pdf").read_bytes()
            address = send(site, "invented.pdf", pdf, "invented", "2027").url
            assert reading.wait(90)
            assert re.search(r"Page \d of 5", site.get(address).text)
            assert "invented.pdf is being read" in words(site.get("/add"))
            response = site.post(f"{address}/cancel")
        finally:
            may_go_on.set()
        assert "Cancelled" in words(ended(site, response))
    assert contents(workspace) == before
