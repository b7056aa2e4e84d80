"""The wheel works away from the checkout. It borrows this environment's libraries, for speed."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import urllib.request
import venv
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.sdist import SdistBuilder
from hatchling.builders.wheel import WheelBuilder

import gearcat

ROOT = Path(__file__).parents[2]
ENV = {name: text for name, text in os.environ.items() if name != "PYTHONPATH"}
USERS_PROGRAM = """
import shutil

import pipeline
import gearcat
import selection
from gearcat.recipe_schema import recipe_schema

work = gearcat.init("work")
for folder in (work.path / "raw").iterdir():
    if folder.name != "premium-planetary":
        shutil.rmtree(folder)
work.build()
answer = work.select(work.path / "duties" / "premium-planetary-1.toml")
assert recipe_schema()["properties"]["table"]["description"]
print(pipeline.OWNER, selection.OWNER, sep=", ")
print(answer.candidates[0].size)
print(gearcat.pipeline.__file__)
"""


def built(source, folder):
    return next(WheelBuilder(str(source)).build(directory=str(folder)))


def contents(wheel):
    """Each file's name and checksum."""
    with zipfile.ZipFile(wheel) as archive:
        return {file.filename: file.CRC for file in archive.infolist()}


def copy_of_checkout(folder):
    """What the wheel is made of, as it is on the disk now."""
    for name in ("gearcat", "pipeline", "selection", "raw", "duties"):
        skipped = shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / name, folder / name, symlinks=True, ignore=skipped)
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    return folder


def installed(requirement, folder):
    """The Python of a new environment that has gearcat."""
    home = folder / "env"
    venv.create(home)
    paths = sysconfig.get_paths("venv", {"base": home, "platbase": home})
    python = Path(paths["scripts"]) / "python"
    Path(paths["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    pip = [sys.executable, "-m", "pip", "--python", python, "install", "-q", "--no-index"]
    options = ["--no-deps", "--no-compile", "--no-build-isolation", "--ignore-installed"]
    subprocess.run([*pip, *options, "--no-cache-dir", requirement], check=True, env=ENV, cwd=folder)
    return python


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    return built(ROOT, tmp_path_factory.mktemp("dist"))


def test_the_wheel_has_types_licence_and_recipes_and_no_pdf(wheel):
    names = zipfile.ZipFile(wheel).namelist()
    assert {"gearcat/py.typed", "gearcat/bundled/raw/boneng-c-helical/recipe.toml"} <= set(names)
    assert any(name.endswith("LICENSE") for name in names)
    assert not any(name.endswith(".pdf") for name in names)


def test_the_wheel_installs_one_name(wheel):
    names = {name.partition("/")[0] for name in contents(wheel)}
    assert names == {"gearcat", f"gearcat-{gearcat.__version__}.dist-info"}


def test_the_sdist_builds_the_same_wheel(wheel, tmp_path):
    sdist = next(SdistBuilder(str(ROOT)).build(directory=str(tmp_path)))
    shutil.unpack_archive(sdist, tmp_path / "unpacked")
    (source,) = (tmp_path / "unpacked").iterdir()
    assert contents(built(source, tmp_path)) == contents(wheel)


def test_a_checkout_without_links_builds_the_same_wheel(wheel, tmp_path):
    """Git on Windows writes a link as a file that holds its target."""
    source = copy_of_checkout(tmp_path / "source")
    for link in (source / "gearcat" / name for name in ("pipeline", "selection")):
        link.unlink()
        link.write_text(f"../{link.name}")
    assert contents(built(source, tmp_path)) == contents(wheel)


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_the_api_works_beside_a_users_own_modules(wheel, tmp_path, origin):
    if origin == "git":
        source = copy_of_checkout(tmp_path / "source")
        git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.com"]
        for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "All"]):
            subprocess.run([*git, *step], check=True, capture_output=True)
    python = installed(f"git+{source.as_uri()}" if origin == "git" else wheel, tmp_path)
    for name in ("pipeline", "selection"):
        (tmp_path / f"{name}.py").write_text(f"OWNER = 'my {name}'\n")
    (tmp_path / "size.py").write_text(USERS_PROGRAM)
    said = subprocess.check_output([python, "size.py"], cwd=tmp_path, env=ENV, encoding="utf-8")
    *results, place = said.splitlines()
    assert results == ["my pipeline, my selection", "20"]
    assert Path(place).is_relative_to(tmp_path / "env")


def test_init_build_select_and_serve(wheel, tmp_path):
    program = installed(wheel, tmp_path).with_name("gearcat")

    def run(*command):
        return subprocess.check_output(command, cwd=tmp_path, env=ENV, encoding="utf-8")

    assert gearcat.__version__ in run(program, "--version")
    work = tmp_path / "my räume"
    run(program, "init", work)
    for folder in (work / "raw").glob("[!p]*"):
        shutil.rmtree(folder)
    assert "premium-worm" in run(program, "-C", work, "build")
    duty = work / "duties" / "premium-planetary-1.toml"
    (answer,) = json.loads(run(program, "-C", work, "select", duty, "--format", "json"))
    assert answer["candidates"][0]["size"] == "20"

    serve = [program, "-C", work, "serve", "--port", "0"]
    with subprocess.Popen(serve, env=ENV, stderr=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+", server.stderr.readline())[0]
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert b"<form" in direct.open(address, timeout=60).read()
        finally:
            server.terminate()
