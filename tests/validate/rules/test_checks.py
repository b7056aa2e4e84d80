"""What holds for the rules as a whole."""

import re
from pathlib import Path
from random import Random

import numpy as np
import pytest
from pandera.config import config_context

from benchmarks.misreads_seeding import misread, value_of
from gearcat.pipeline.extract.text import text_tables
from gearcat.pipeline.transform.recipe.parse import load_recipe
from gearcat.pipeline.validate import rules
from gearcat.pipeline.validate.stage import check_tables

ROOT = Path(__file__).parents[3]


def test_the_docs_list_every_rule():
    listed = set(re.findall(r"^\| `(\w+)` \|", (ROOT / "docs/rules.md").read_text("utf-8"), re.M))
    code = "".join(path.read_text("utf-8") for path in (ROOT / "pipeline").rglob("*.py"))
    others = set(re.findall(r'(?:Doubt\(\s*|rule=)"(\w+)"', code))
    assert listed == {rule.name for rule in rules.RULES} | others


def test_switching_pandera_off_does_not_switch_the_rules_off(tables, check):
    tables["Heat"][5][3] = "0.84"
    with config_context(validation_enabled=False):
        assert [finding.printed for finding in check().findings] == ["0.84"]


def test_panderas_environment_variables_have_no_say(small_workspace, cli, monkeypatch):
    monkeypatch.setenv("PANDERA_VALIDATION_ENABLED", "False")
    monkeypatch.setenv("PANDERA_VALIDATION_DEPTH", "SCHEMA_ONLY")
    assert cli("-C", small_workspace.path, "build").returncode == 0
    findings = small_workspace.findings()
    assert findings[findings["printed"] == "???"]["rule"].tolist() == ["unreadable"]


def test_a_rule_that_breaks_stops_the_build(check, monkeypatch):
    def broken(evidence):
        raise ZeroDivisionError

    monkeypatch.setattr(rules, "RULES", (rules.Rule(broken),))
    with pytest.raises(ZeroDivisionError):
        check()


@pytest.mark.parametrize("rule", ["shifted_row", "doubled_line"])
def test_a_damaged_row_of_life_ratings_is_one_finding(rule):
    folder = ROOT / "raw/rossi-ep-winch"
    lines = (folder / "26.01/tables.txt").read_text("utf-8").split("\n")
    above, row = (lines[at].split("\t") for at in (962, 963))
    row[2:16] = [*row[3:16], ""] if rule == "shifted_row" else above[2:16]
    lines[963] = "\t".join(row)
    checked = check_tables(load_recipe(folder / "recipe.toml"), text_tables("\n".join(lines)))
    assert [f.rule for f in checked.review.findings if f.line == 964 and f.printed] == [rule]


def test_findings_do_not_hang_on_the_last_bits_of_a_logarithm(monkeypatch):
    """Machines differ there. The worm catalog has the most findings that are close calls."""
    folder = ROOT / "raw/premium-worm"
    recipe = load_recipe(folder / "recipe.toml")
    tables = text_tables((folder / "undated/tables.txt").read_text("utf-8"))
    exact = check_tables(recipe, tables).review.findings
    for name in ("log", "log1p", "exp"):
        function = getattr(np, name)
        monkeypatch.setattr(np, name, lambda x, f=function: f(x) * (1 + 4e-16 * np.sin(1e3 * f(x))))
    assert check_tables(recipe, tables).review.findings == exact


@pytest.mark.parametrize("printed", ["5", "0.84", "46 260", "3,7", "1450"])
def test_the_benchmark_seeds_only_numbers_that_differ(printed):
    random = Random(1)
    values = {value_of(misread(printed, ["12"], random)[0]) for _ in range(200)}
    assert len(values) > 5 and value_of(printed) not in values
