"""One broken catalog, and files that a newer release wrote."""

import shutil

import duckdb
import pytest
from click.testing import CliRunner

from gearcat.cli import cli


def run(bench, *arguments):
    result = CliRunner().invoke(cli, ["-C", str(bench.path), *arguments], catch_exceptions=False)
    return result.exit_code, result.stderr


def replace(path, old, new):
    path.write_text(path.read_text(encoding="utf-8").replace(old, new, 1), encoding="utf-8")


DAMAGE = {
    "its source is missing": lambda b: b.source.unlink(),
    "the file is empty": lambda b: b.source.write_bytes(b""),
    "finds no figure": lambda b: b.source.write_text("Page not found\n"),
    "not text": lambda b: b.source.write_bytes(bytes(range(256))),
    "recipe.toml is missing": lambda b: (b.raw / "recipe.toml").unlink(),
    "the recipe is empty": lambda b: (b.raw / "recipe.toml").write_bytes(b""),
    "not valid TOML": lambda b: replace(b.raw / "recipe.toml", "[[table]]", "[[table]"),
    "recipe.toml: this is format 2": lambda b: replace(b.raw / "recipe.toml", "= 1", "= 2"),
    "editions.toml: this is format 2": lambda b: replace(b.raw / "editions.toml", "= 1", "= 2"),
    "line 2: this is format 2": lambda b: b.source.with_name("corrections.csv").write_text(
        "format,figure,verdict\n2,f4,wrong\n"
    ),
    "action must be": lambda b: replace(b.source.with_name("corrections.csv"), ",drop,", ",zap,"),
    "Save it as corrections.csv": lambda b: b.source.with_name("corrections.csv").rename(
        b.source.with_name("corrections.xlsx")
    ),
}


@pytest.mark.parametrize("cause", DAMAGE)
def test_a_broken_catalog_is_named_and_the_database_stays(bench, cause):
    database = (bench.path / "catalog.duckdb").read_bytes()
    DAMAGE[cause](bench)
    status, said = run(bench, "build")
    assert status == 2
    assert "premium-planetary" in said
    assert cause in said
    assert (bench.path / "catalog.duckdb").read_bytes() == database


def test_a_broken_catalog_does_not_drop_out_when_another_is_built(bench):
    shutil.copytree(bench.raw, bench.raw.with_name("twin"))
    bench.source.unlink()
    for command in (["build"], ["build", "twin"], ["load"]):
        status, said = run(bench, *command)
        assert (status, "premium-planetary/undated: its source is missing" in said) == (2, True)
    assert bench.figures() == bench.OLD


def test_a_lost_source_can_be_added_again(bench, tmp_path):
    moved = bench.source.rename(tmp_path / "каталог 2027.txt")
    assert bench.workspace.add(moved, "premium-planetary", "undated").new
    assert bench.figures() == bench.OLD


@pytest.mark.parametrize("folder", ["premium-planetary", "premium-planetary/undated"])
def test_a_removed_folder_leaves_the_database_with_a_word(bench, caplog, folder):
    shutil.rmtree(bench.path / "raw" / folder)
    assert bench.workspace.build() == []
    assert f"{folder} is no longer in raw/" in caplog.text


def test_a_newer_database_is_refused(bench):
    with duckdb.connect(bench.path / "catalog.duckdb") as db:
        db.execute("update stored.format set version = 2")
    for command in (["sql", "select 1"], ["findings"], ["select", "--power-kw=5", "--ratio=100"]):
        status, said = run(bench, *command)
        assert (status, "format 2" in said) == (2, True), said


def test_only_verbose_shows_a_traceback(bench, monkeypatch):
    monkeypatch.setattr("gearcat.pipeline.stages.catalog.extract", lambda *_: 1 / 0)
    bench.edit()
    status, said = run(bench, "build")
    assert (status, "Traceback" in said, "--verbose" in said) == (2, False, True)
    with pytest.raises(ZeroDivisionError):
        run(bench, "--verbose", "build")
