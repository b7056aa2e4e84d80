"""A stage runs when something that it read has changed, and only then."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import gearcat
from gearcat.cli import cli as commands
from gearcat.pipeline.base.code_version import PIPELINE, code_files, code_version
from gearcat.pipeline.extract.stage import UnreadPage
from gearcat.pipeline.load import stage as loading
from gearcat.pipeline.stages import catalog as steps
from gearcat.pipeline.stages import staleness
from gearcat.pipeline.store import hashes
from gearcat.pipeline.validate import rules
from gearcat.pipeline.validate import stage as validating
from tests.invented import RECIPE, catalog, edit, files, put, source

TOP = "select max(torque_nm) from ratings where catalog = 'acme'"


@pytest.fixture(scope="module")
def two_catalogs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("two")
    catalog(folder, "other", f"drafted = true\n{RECIPE}")
    catalog(folder).build()
    return folder


@pytest.fixture
def workspace(two_catalogs, tmp_path):
    return gearcat.Workspace(shutil.copytree(two_catalogs, tmp_path / "work"))


@pytest.fixture
def ran(monkeypatch):
    """The steps that run, such as `validate acme`."""
    done = []

    def watch(module, name, step):
        real = getattr(module, name)

        def watched(first, *more):
            done.append(f"{step} {getattr(first, 'catalog', '')}".strip())
            return real(first, *more)

        monkeypatch.setattr(module, name, watched)

    watch(steps, "extract", "extract")
    watch(validating, "validate", "validate")
    watch(loading, "load", "load")
    watch(loading, "update", "load")
    return done


def run(workspace, *arguments):
    return CliRunner().invoke(commands, ["-C", str(workspace.path), *arguments])


@pytest.mark.parametrize(
    ("path", "old", "new", "redone"),
    [
        ("raw/acme/recipe.toml", "", "", []),
        ("raw/acme/recipe.toml", "format", "# Ours.\nformat", ["validate acme"]),
        ("raw/acme/recipe.toml", '"kg"', '"t"', ["validate acme", "load"]),
        (
            "raw/acme/recipe.toml",
            "format",
            'engine = "camelot"\nformat',
            ["extract acme", "validate acme"],
        ),
        ("raw/acme/2025/corrections.csv", ",200,", ",210,", ["validate acme", "load"]),
        ("raw/acme/2025/tables.txt", "400", "410", ["extract acme", "validate acme", "load"]),
        ("extracted/acme/2025/tables.json", "400", "410", ["extract acme"]),
        ("validated/acme/2025/ratings.csv", "400", "410", ["validate acme"]),
    ],
)
def test_a_change_redoes_what_it_affects_whatever_its_time(workspace, ran, path, old, new, redone):
    edit(workspace.path / path, old, new)
    os.utime(workspace.path / path, (0, 0))
    assert bool(workspace.status("acme")[0].stale) == bool(redone)
    workspace.build()
    workspace.build()
    assert ran == redone
    assert not workspace.status("acme")[0].stale


@pytest.mark.parametrize(
    ("version", "redone"),
    [
        ("extract_code", ["extract acme", "extract other"]),
        ("validate_code", ["validate acme", "validate other"]),
        ("load_code", ["load"]),
    ],
)
def test_new_code_redoes_its_stage_and_changes_no_file(
    workspace, ran, monkeypatch, version, redone
):
    before = files(workspace.path)
    monkeypatch.setattr(staleness, version, lambda *_: "new")
    assert "has changed" in workspace.status()[0].stale
    workspace.build()
    assert ran == redone
    assert files(workspace.path) == before


def test_after_a_correction_the_rules_do_not_read_the_printed_figures_again(workspace, monkeypatch):
    runs, real = [], rules.run
    monkeypatch.setattr(rules, "run", lambda *given: runs.append(1) or real(*given))
    edit(workspace.path / "raw/acme/2025/corrections.csv", "Every other", "Each other")
    workspace.build()
    assert len(runs) == 1
    reused = files(workspace.path / "validated")
    workspace.build("acme", force=True)
    assert (len(runs), files(workspace.path / "validated")) == (3, reused)


def test_force_redoes_all(workspace, ran):
    workspace.build("acme", force=True)
    assert ran == ["extract acme", "validate acme", "load"]


def test_another_ocr_model_counts_only_for_pages(monkeypatch):
    kinds = {"a.PDF": ""}, {"a.png": ""}, {"a.txt": ""}
    before = list(map(staleness.extract_code, kinds))
    monkeypatch.setattr("gearcat.pipeline.extract.ocr.installed.ocr_version", lambda: "another")
    assert [staleness.extract_code(kind) in before for kind in kinds] == [False, False, True]


def test_a_codes_version_is_of_its_files_and_libraries(tmp_path):
    def version(folder, text, *libraries):
        return code_version(("*.py",), libraries, put(tmp_path / folder / "a.py", text).parent)

    assert version("one", "1") == version("two", "1") != version("three", "2")
    assert version("one", "1", "duckdb") != version("one", "1", "pandera")


def test_every_file_that_makes_data_is_part_of_a_version():
    patterns = *staleness.EXTRACT_CODE, *staleness.VALIDATE_CODE, *staleness.LOAD_CODE
    counted = {path for pattern in patterns for path in code_files(PIPELINE, pattern)}
    rest = {
        path.relative_to(PIPELINE).parts[0] for path in set(code_files(PIPELINE, "**/*")) - counted
    }
    assert rest == {"__init__.py", "diff"}


@pytest.mark.skipif(os.name != "posix", reason="Windows keeps no time of change")
def test_a_large_file_is_hashed_again_though_its_size_and_time_are_kept(tmp_path, monkeypatch):
    monkeypatch.setattr(hashes, "SETTLED_NS", -1)
    (tmp_path / ".gearcat").mkdir()
    path = put(tmp_path / "a.pdf", "a" * 100_000)
    first, was = hashes.file_hash(tmp_path, path), path.stat()
    with monkeypatch.context() as patch:
        patch.delattr(hashes, "sha256")
        assert hashes.file_hash(tmp_path, path) == first
    while path.stat().st_ctime_ns == was.st_ctime_ns:
        os.utime(put(path, "b" * 100_000), ns=(was.st_atime_ns, was.st_mtime_ns))
    assert hashes.file_hash(tmp_path, path) != first


def test_a_page_that_broke_the_reader_is_tried_again(workspace, ran, monkeypatch):
    real = steps.extract

    def crashing(*arguments):
        extracted = real(*arguments)
        extracted.unread.append(UnreadPage("tables.txt", 1, "The reader crashed.", True))
        return extracted

    with monkeypatch.context() as patch:
        patch.setattr(steps, "extract", crashing)
        workspace.build("acme", force=True)
    assert "tries it again" in workspace.status("acme")[0].stale
    ran.clear()
    workspace.load()
    workspace.build()
    workspace.build()
    assert ran == ["extract acme"]


@pytest.mark.parametrize("records", ["kept", "lost"])
def test_load_fails_after_a_failed_validate(workspace, records):
    edit(workspace.path / "raw/acme/2025/corrections.csv", "correct", "zap")
    assert run(workspace, "validate").exit_code == 2
    if records == "lost":
        shutil.rmtree(workspace.path / ".gearcat")
    done = run(workspace, "load")
    assert (done.exit_code, done.stdout) == (2, "")
    assert "action must be" in done.stderr
    assert "action must be" in workspace.status("acme")[0].error
    assert "acme" in workspace.behind()[0]


def test_load_refuses_what_is_not_validated_since_its_edit(workspace):
    put(workspace.path / "raw/acme/2025/tables.txt", source(top=420))
    with pytest.raises(gearcat.InputError, match=r"not been validated: .*tables.txt has changed"):
        workspace.load()
    workspace.validate()
    assert "not yet loaded" in workspace.status("acme")[0].stale
    assert workspace.behind()
    workspace.load()
    assert (workspace.query(TOP).rows, workspace.behind()) == ([(420,)], [])


def test_building_one_catalog_leaves_anothers_edit_and_says_so(workspace, caplog):
    put(workspace.path / "raw/acme/2025/tables.txt", source(top=420))
    workspace.build("other")
    assert workspace.query(TOP).rows == [(400,)]
    assert "acme is behind raw/" in caplog.text
    assert workspace.behind()


@pytest.mark.parametrize(
    "command", [("sql", TOP), ("select", "--torque-nm=90", "--ratio=20", "--application-factor=1")]
)
def test_an_answer_says_when_the_database_is_behind(workspace, caplog, command):
    current = run(workspace, *command)
    assert (current.exit_code, caplog.text) == (0, "")
    os.utime(put(workspace.path / "raw/acme/2025/tables.txt", source(top=420)), (0, 0))
    assert run(workspace, *command).stdout == current.stdout
    assert caplog.messages == [
        "The database is behind raw/ for acme: raw/acme/2025/tables.txt has changed. "
        "Run `gearcat build`."
    ]


def test_a_database_is_behind_what_came_and_what_went(workspace):
    (workspace.path / "raw/other").rename(workspace.path / "raw/third")
    assert [sentence.partition(" for ")[2] for sentence in workspace.behind()] == [
        "other: its folder is gone.",
        "third: it is not loaded.",
    ]


def test_an_old_database_that_is_put_back_is_behind_and_is_replaced(workspace, two_catalogs):
    put(workspace.path / "raw/acme/2025/tables.txt", source(top=420))
    workspace.build()
    shutil.copy2(two_catalogs / "catalog.duckdb", workspace.path)
    assert workspace.behind()
    workspace.build()
    assert workspace.query(TOP).rows == [(420,)]


def test_status_says_where_each_catalog_stands_and_writes_nothing(workspace):
    put(workspace.path / "raw/acme/2027/tables.txt", source(top=420))
    put(workspace.path / "raw/acme/loose.pdf", "%PDF")
    before = files(workspace.path)
    acme, other = json.loads(run(workspace, "status", "--format=json").stdout)
    assert (acme["editions"], acme["confirmed"]) == (["2025", "2027"], True)
    assert acme["stale"] == "raw/acme/2027/tables.txt is new"
    assert "loose.pdf is not read" in acme["notices"][0]
    assert (other["stale"], other["confirmed"], other["unconfirmed_tables"]) == ("", False, 2)
    assert "gearcat recipe confirm other" in run(workspace, "status").stdout
    assert [run(workspace, "status", n, "--strict").exit_code for n in ("acme", "other")] == [1, 0]
    assert files(workspace.path) == before

    put(workspace.path / "raw/other/2025/tables.txt", source() + "\nOil\n\nSize\tl\n1\t2\n2\t3\n")
    workspace.confirm_recipe("other")
    (other,) = workspace.status("other")
    assert (other.confirmed, other.tables_not_loaded, other.open_findings) == (True, 1, 1)


def test_a_build_with_nothing_to_do_imports_no_heavy_library(workspace):
    script = "import sys, gearcat; gearcat.Workspace().build(); print(*sys.modules)"
    env = os.environ | {"PYTHONPATH": str(Path(gearcat.__file__).parents[1])}
    said = subprocess.check_output([sys.executable, "-c", script], cwd=workspace.path, env=env)
    assert not {"pandas", "numpy", "pydantic", "tomlkit"} & set(said.decode().split())


def test_a_damaged_memory_of_the_printed_figures_is_made_anew(workspace):
    for path in (workspace.path / ".gearcat/records").rglob("*.msgpack"):
        path.write_bytes(path.read_bytes()[:200])
    edit(workspace.path / "raw/acme/2025/corrections.csv", "correct,200", "correct,205")
    workspace.build()
    query = "select torque_nm from ratings where catalog = 'acme' and size = '3' and ratio = 16"
    assert workspace.sql(query).iat[0, 0] == 205
