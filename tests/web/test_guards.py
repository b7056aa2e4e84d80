"""What the server refuses. Every request goes to the test's own server."""

import html
import re
import signal
import socket
import sys

import httpx
import pytest

from gearcat.web.pages import sql
from gearcat.web.server import listen

MARKUP = "<img src=x onerror=alert(1)>"
FROM_ANOTHER_SITE = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}


def ask(site, query, **options):
    return site.get("/sql", params={"query": query}, **options)


@pytest.mark.parametrize(
    "host",
    ["other.invalid", "127.0.0.1.other.invalid", "localhost.other.invalid:80", "a@localhost"],
)
def test_a_foreign_host_header_is_refused(site, host):
    for path in ("/select", "/static/page.js"):
        assert site.get(path, headers={"Host": host}).status_code == 403


def test_localhost_is_served_on_any_forwarded_port(site):
    headers = {"Host": "localhost:9000", "Origin": "http://localhost:9000"}
    assert site.get("/browse", headers=headers).status_code == 200


def test_another_sites_form_records_nothing(tiny, tiny_site):
    path = tiny_site.get("/review").url.path
    form = {"action": "correct", "value": "20.8", "reason": "forged"}
    origins = ("http://other.invalid", "null", "http://127.0.0.1:1", "http://127.0.0.1")
    for headers in (*({"Origin": origin} for origin in origins), FROM_ANOTHER_SITE):
        assert tiny_site.post(path, data=form, headers=headers).status_code == 403
    assert not any("forged" in file.read_text() for file in tiny.path.glob("raw/tiny/*/*.csv"))


def test_another_site_may_link_but_not_embed_or_run_a_query(site):
    assert site.get("/browse", headers=FROM_ANOTHER_SITE).status_code == 200
    embedded = FROM_ANOTHER_SITE | {"Sec-Fetch-Dest": "iframe"}
    assert site.get("/browse", headers=embedded).status_code == 403
    assert "83810205" in ask(site, "select 12345 * 6789").text
    assert "83810205" not in ask(site, "select 12345 * 6789", headers=FROM_ANOTHER_SITE).text


@pytest.mark.parametrize("path", ["/select", "/nowhere", "/sheet?power_kw=4&ratio=30"])
def test_the_policy_allows_no_inline_script_and_no_other_host(site, path):
    policy = dict(
        part.strip().split(" ", 1)
        for part in site.get(path).headers["Content-Security-Policy"].split(";")
    )
    assert policy["default-src"] == policy["frame-ancestors"] == "'none'"
    assert policy.get("script-src", "'self'") == "'self'"
    assert set(policy.values()) <= {"'none'", "'self'", "'unsafe-inline'", "data:"}


def test_catalog_and_duty_text_stays_text(tiny, tiny_site):
    duty = f"torque_nm=2000&ratio=20&name={MARKUP}"
    figures = tiny.query("select cell_id from cells where status = 'unreadable'").rows
    paths = [
        *(f"/{page}?{duty}" for page in ("select", "sheet", "chart")),
        *(f"/select?{duty}&{key}={MARKUP}" for key in ("site", "ambient_c", "catalog", MARKUP)),
        *(f"/review/{finding}" for finding in tiny.findings()["id"]),
        *(f"/figure/tiny/new/{cell_id}" for (cell_id,) in figures),
        *("/browse", "/browse/tiny/new/0", "/browse/tiny/new/1", f"/browse/{MARKUP}/new/0"),
        *("/editions", "/sql?query=from cells", f"/sql?query=</textarea>{MARKUP}"),
    ]
    for path in paths:
        text = tiny_site.get(path).text
        assert html.escape(MARKUP) in text, path
        assert "<img src=x" not in text, path


def test_sql_touches_no_file(tiny, tiny_site, tmp_path):
    kept, written = tmp_path / "kept.csv", tmp_path / "written.csv"
    kept.write_text("word\nprivate\n")
    for query in (
        f"from read_csv('{kept}')",
        f"from read_text('{kept}')",
        f"from glob('{tmp_path}/*')",
        f"copy (select 1) to '{written}'",
        f"explain analyze copy (select 1) to '{written}'",
        f"attach '{written}'",
        "set enable_external_access = true",
        "select 1; delete from stored.figures",
        "explain analyze delete from stored.figures",
    ):
        response = ask(tiny_site, query)
        assert response.status_code == 400, query
        assert "private" not in response.text
    assert not written.exists()
    assert tiny.query("select count(*) from cells").rows == [(20,)]


def test_sql_reaches_no_server(site):
    with listen(0) as mock:
        mock.setblocking(False)
        address = f"http://127.0.0.1:{mock.getsockname()[1]}"
        for query in (f"from read_csv('{address}/a.csv')", f"install httpfs from '{address}'"):
            assert ask(site, query).status_code == 400
        with pytest.raises(BlockingIOError):
            mock.accept()


def test_sql_has_a_row_and_a_time_limit(site, monkeypatch):
    text = ask(site, "from range(5000)").text
    assert text.count("<tr><td") == 1000
    assert "first 1000 rows" in text
    monkeypatch.setattr(sql, "TIMEOUT_S", 0.05)
    assert "took more than 0.05 s" in ask(site, "select sum(range) from range(1e14::bigint)").text


@pytest.mark.parametrize(
    "path",
    ["/static/%2e%2e/app.py", "/browse/%2e%2e/%2e%2e/0", "/picture/premium-worm/%2e%2e?cells=a"],
)
def test_an_address_leads_to_no_file(site, path):
    assert site.get(path).status_code == 404


def test_it_listens_on_loopback_only():
    with listen(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"
        assert listener.family == socket.AF_INET


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process")
def test_the_command_refuses_a_port_in_use_and_ends_its_rebuild_on_ctrl_c(
    served_by_command, invented, cli
):
    process, port = served_by_command
    second = cli("-C", invented.path, "serve", "--port", port)
    assert second.returncode == 2
    assert re.search(f"port {port} is in use.*--port", second.stderr)
    address = f"http://127.0.0.1:{port}/review/{invented.findings()['id'][0]}"
    form = {"action": "correct", "value": "169", "reason": "two digits swapped"}
    assert httpx.post(address, data=form, timeout=90, trust_env=False).status_code == 303
    process.send_signal(signal.SIGINT)
    assert (process.wait(), process.stderr.read()) == (0, "")
    assert invented.summary()[0].corrected == 1


def test_a_folder_that_is_no_workspace_is_not_served(tmp_path, cli):
    result = cli("-C", tmp_path, "serve", "--port", 0)
    assert result.returncode == 2
    assert "gearcat init" in result.stderr
