"""Bad input gets one clear message and exit status 2, and the last good database stays."""

import shutil

import pytest

ADD = ("--catalog", "premium-planetary", "--edition", "2027")


@pytest.fixture
def built(workspace, tmp_path):
    return shutil.copytree(workspace.path, tmp_path / "work")


def assert_refused(done, built, workspace, *words):
    assert (done.returncode, done.stdout) == (2, "")
    assert len(done.stderr.splitlines()) == 1
    assert all(word in done.stderr for word in words), done.stderr
    database = "catalog.duckdb"
    assert (built / database).read_bytes() == (workspace.path / database).read_bytes()


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (("add", "lost.pdf", *ADD), ("lost.pdf", "no such file")),
        (("add", "letter.pdf", *ADD), ("letter.pdf", "PDF")),
        (("select", "lost.toml"), ("lost.toml", "no such file")),
        (("select", "slip.toml"), ("slip.toml", "powr_kw", "power_kw")),
        (("select", "--power-kw", "-5", "--ratio", "100"), ("power_kw", "-5")),
        (("build", "nobody"), ("nobody", "premium-worm")),
        (("diff", "premium-worm"), ("no edition before undated",)),
        (("diff", "premium-worm", "undated", "2027"), ("2027", "undated")),
        (("correct", "ffffffff", "1", "--reason", "x"), ("ffffffff", "gearcat findings")),
    ],
)
def test_a_bad_argument(built, workspace, cli, command, words):
    (built / "letter.pdf").write_text("Dear customer")
    (built / "slip.toml").write_text("powr_kw = 5\nratio = 100\n")
    assert_refused(cli(*command, cwd=built), built, workspace, *words)
    assert not (built / "raw" / "premium-planetary" / "2027").exists()


@pytest.mark.parametrize("command", [("build",), ("recipe", "check")])
def test_an_unknown_key_in_a_recipe(built, workspace, cli, command):
    recipe = built / "raw" / "premium-planetary" / "recipe.toml"
    lines = recipe.read_text("utf-8").split("\n")
    at = lines.index('name = "power ratings"') + 1
    recipe.write_text("\n".join([*lines[:at], "lables = []", *lines[at:]]), "utf-8")
    done = cli(*command, "premium-planetary", cwd=built)
    assert_refused(done, built, workspace, f"recipe.toml, line {at + 1}", "lables", "labels")


def test_a_saved_duty_that_cannot_be_read_stops_no_other(built, cli):
    (built / "duties" / "list.csv").write_text("power_kw,ratio,application_factor\n-5,9,1\n5,20,1")
    done = cli("duties", cwd=built)
    assert done.returncode == 2
    assert "list.csv, row 2" in done.stderr
    assert "list.csv, row 3" in done.stdout and "P3L 20" in done.stdout


def test_strict_exits_with_1_on_an_open_finding(built, cli):
    assert cli("summary", cwd=built).returncode == 0
    assert cli("summary", "--strict", cwd=built).returncode == 1
