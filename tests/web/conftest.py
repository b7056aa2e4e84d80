import html
import re
import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

import httpx
import pytest
import uvicorn

import gearcat
from gearcat.web.app import create_app
from gearcat.web.rebuild import Rebuilder
from gearcat.web.server import listen

EXAMPLES = Path(__file__).parents[2] / "examples"
PATIENCE_S = 90
MARKUP = "<img src=x onerror=alert(1)>"
ESCAPED = "&lt;img src=x onerror=alert(1)&gt;"

RECIPE = f"""
format = 1
title = "{MARKUP}"
maker = "Tiny {MARKUP}"

[[table]]
name = "ratings {MARKUP}"
kind = "ratings"
header = "Ratio"
labels = ["ratio"]
across = ["size"]
set = {{ name = "torque", unit = "kNm", series = "T{MARKUP}", input_rpm = 1500 }}
"""
TABLE = f"""Torques {ESCAPED}
Ratio\t10\t20\t30\t40\t50
10\t1.0\t2.0\t4.0\t8.0\t16.0
20\t1.1\t2.2\t4.4\t8.8\t17.6
30\t1.2\t2.4\t{{third}}\t9.6\t19.2
40\t1.3\t2.6\t5.2\t10.4\t{ESCAPED}

Agents
Town\tTelephone
Northtown\t{ESCAPED}
"""


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def end_of_rebuild():
    for thread in threading.enumerate():
        if thread.name == "rebuild":
            thread.join()


def ended(site, response):
    """The page that an upload to /add ends on."""
    for thread in threading.enumerate():
        if thread.name == "add":
            thread.join()
    return response if response.status_code != 200 else site.get(response.url)


@contextmanager
def serving(workspace):
    """A server of this test's own, on a free port of loopback. Gives a client of it."""
    rebuilder = Rebuilder(workspace)
    app = create_app(workspace, rebuilder)
    server = uvicorn.Server(uvicorn.Config(app, log_level="warning", ws="none"))
    with listen(0) as listener:
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        address = f"http://127.0.0.1:{listener.getsockname()[1]}"
        try:
            with httpx.Client(
                base_url=address, follow_redirects=True, timeout=PATIENCE_S, trust_env=False
            ) as client:
                yield client
        finally:
            server.should_exit = True
            thread.join()
            rebuilder.wait()


@pytest.fixture(scope="session")
def site(workspace):
    with serving(workspace) as client:
        yield client


@pytest.fixture(scope="session")
def tiny_original(tmp_path_factory):
    """Two editions with markup wherever text can stand, an unreadable cell and a stray table."""
    made = gearcat.init(tmp_path_factory.mktemp("tiny") / "work", empty=True)
    folder = made.path / "raw" / "tiny"
    for edition, third in (("old", "4.8"), ("new", "4.7")):
        (folder / edition).mkdir(parents=True)
        (folder / edition / "tables.txt").write_text(TABLE.format(third=third), encoding="utf-8")
    (folder / "recipe.toml").write_text(RECIPE, encoding="utf-8")
    (folder / "editions.toml").write_text('editions = ["old", "new"]\n', encoding="utf-8")
    made.build()
    return made


@pytest.fixture
def tiny(tiny_original, tmp_path):
    return gearcat.Workspace(shutil.copytree(tiny_original.path, tmp_path / "tiny"))


@pytest.fixture
def tiny_site(tiny):
    with serving(tiny) as client:
        yield client


@pytest.fixture(scope="session")
def invented_original(tmp_path_factory):
    """The tutorial's second PDF. It prints a power of 196 for 169, and a width of 775 for 275."""
    made = gearcat.init(tmp_path_factory.mktemp("invented") / "work", empty=True)
    folder = made.path / "raw" / "invented-gears"
    folder.mkdir(exist_ok=True)
    shutil.copy(EXAMPLES / "raw" / "invented-gears" / "recipe.toml", folder)
    made.add(EXAMPLES / "invented-gears-2027.pdf", "invented-gears", "2027")
    return made


@pytest.fixture
def invented(invented_original, tmp_path):
    return gearcat.Workspace(shutil.copytree(invented_original.path, tmp_path / "invented"))


@pytest.fixture
def invented_site(invented):
    with serving(invented) as client:
        yield client


@pytest.fixture
def served_by_command(invented):
    """The process of `gearcat serve`, and the port that it names."""
    command = [sys.executable, "-m", "gearcat", "-C", invented.path, "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as process:
        try:
            said = process.stderr.readline()
            yield process, int(re.search(r"http://127\.0\.0\.1:(\d+)/", said)[1])
        finally:
            process.kill()


@pytest.fixture(scope="module")
def browser():
    """Not for the session: Playwright holds an event loop, which other tests would run into."""
    chromium = shutil.which("chromium")
    if not chromium:
        pytest.skip("chromium is not installed")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE_S * 1000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser):
    """Fails the test on a script error, a breach of the policy, or a request for another host."""
    context = browser.new_context(viewport={"width": 1280, "height": 800})
    context.set_default_timeout(PATIENCE_S * 1000)
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    page.on("dialog", faults.append)
    page.on("console", lambda said: "Security Policy" in said.text and faults.append(said.text))
    page.on("request", lambda r: r.url.startswith("http://127.0.0.1:") or faults.append(r.url))
    yield page
    context.close()
    assert faults == []
