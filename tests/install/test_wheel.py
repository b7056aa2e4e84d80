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
from hatchling.builders.wheel import WheelBuilder

import gearcat

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    return next(WheelBuilder(str(ROOT)).build(directory=str(tmp_path_factory.mktemp("dist"))))


def test_the_wheel_has_types_licence_and_recipes_and_no_pdf(wheel):
    names = zipfile.ZipFile(wheel).namelist()
    assert {"gearcat/py.typed", "gearcat/bundled/raw/boneng-c-helical/recipe.toml"} <= set(names)
    assert any(name.endswith("LICENSE") for name in names)
    assert not any(name.endswith(".pdf") for name in names)


def test_init_build_select_and_serve(wheel, tmp_path):
    home = tmp_path / "env"
    venv.create(home)
    paths = sysconfig.get_paths("venv", {"base": home, "platbase": home})
    python, program = (Path(paths["scripts"]) / name for name in ("python", "gearcat"))
    env = {name: text for name, text in os.environ.items() if name != "PYTHONPATH"}
    pip = [sys.executable, "-m", "pip", "--python", python, "install", "-q", "--no-index"]
    subprocess.run([*pip, "--no-deps", "--no-compile", wheel], check=True, env=env, cwd=tmp_path)
    Path(paths["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))

    def run(*command):
        return subprocess.check_output(command, cwd=tmp_path, env=env, encoding="utf-8")

    assert run(python, "-c", "import gearcat.pipeline as p; print(p.__file__)").startswith(
        str(home)
    )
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
    with subprocess.Popen(serve, env=env, stderr=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+", server.stderr.readline())[0]
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert b"<form" in direct.open(address, timeout=60).read()
        finally:
            server.terminate()
