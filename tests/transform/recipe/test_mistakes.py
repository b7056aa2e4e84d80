"""A mistake points at its line, and a stranger's recipe can do no harm."""

import pytest

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.transform.recipe import patterns
from gearcat.pipeline.transform.recipe.parse import load_recipe, parse_recipe
from tests.transform.recipe.sample import RECIPE, entry, read


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (
            'labels = ["size"]',
            'lables = ["size"]',
            "line 15: unknown key 'lables'. Did you mean 'labels'",
        ),
        (
            'labels = ["size"]',
            'labels = ["sise"]',
            "line 15: unknown field 'sise'. Did you mean 'size'",
        ),
        ('"properties"', '"weights"', "line 13: kind must be one of"),
        ("'Size Weight'", "'Size (Weight'", "line 14: .* is no regular expression"),
        ("header = 'Size Weight'", "", "line 11: say how to find this table"),
        ("<series>", "<serie>", "line 6: unknown field 'serie'"),
        ("pattern =", "patern =", "line 8: unknown key 'patern'"),
        ('labels = ["size"]', 'steps = [{ op = "eval" }]', "line 15: .*op must be one of"),
        ('labels = ["size"]', 'steps = [\n{ op = "unstack", count = 1 }]', "line 16: count"),
        (
            'labels = ["size"]',
            'steps = [{ op = "cycle", set = [{ nme = "x" }] }]',
            "line 15: unknown field 'nme'",
        ),
        ('labels = ["size"]', 'copy_of = "wieghts"', "line 15: no table is named 'wieghts'"),
        ('labels = ["size"]', 'labels = [{ map = { a = "b" } }]', "line 15: .*needs a field"),
        ('labels = ["size"]', "across = [{ values = [1] }]", "line 15: .*needs a field"),
        ('name = "weights"', "", "line 11: name: Field required"),
        ('"input" }', '"input"', "not valid TOML.*line 9"),
    ],
)
def test_a_mistake_points_at_its_line(old, new, said):
    with pytest.raises(InputError, match=f"recipe.toml.*{said}"):
        parse_recipe(RECIPE.replace(old, new))


@pytest.mark.parametrize(
    "keys",
    [
        'source = "/etc/passwd"',
        'steps = [{ op = "os.system" }]',
        "caption = '((a{999}){999}){999}'",
        "caption = '" + "(" * 40 + "a" + ")+" * 40 + "'",
        "caption = '" + "(" * 2000 + ")" * 2000 + "'",
        "caption = '(?R)'",
        'steps = [{ op = "unstack", count = 1000000000 }]',
        "steps = [" + '{ op = "transpose" },' * 51 + "]",
        "width = " + "9" * 5000,
        "width = " + "[" * 5000,
        "a" + ".a" * 100_000 + " = 1",
        '[[derive]]\ntable = "t"\nwhere = {}\nset = { size = 1 }\nreason = "x"\nmultiply = inf',
    ],
    ids=lambda keys: keys[:30],
)
def test_a_recipe_that_reaches_too_far_is_refused(keys):
    with pytest.raises(InputError):
        parse_recipe(entry(keys))


def test_a_huge_recipe_is_not_read(tmp_path):
    (tmp_path / "recipe.toml").write_text("#" * 2_000_000)
    with pytest.raises(InputError, match="larger than 1 MB"):
        load_recipe(tmp_path / "recipe.toml")


@pytest.mark.parametrize("pattern", [r"^(\d|\d\d)+$", r"^(.*)(.*)(.*)(.*)(.*)(.*)(.*)\7\1[a-c]"])
def test_a_pattern_that_would_run_for_ever_is_stopped(monkeypatch, pattern):
    monkeypatch.setattr(patterns, "ALLOWED_S", 0.02)
    with pytest.raises(InputError, match="takes too long"):
        read(f"{'1' * 200}x\na|b\n", entry(f"caption = '{pattern}'"))


def test_a_template_is_only_filled_in():
    recipe = entry('labels = ["size"]\nset = { name = "{size.__class__} {size}" }')
    assert read("Size|x\n10|1\n", recipe).figures[0].fields["name"] == "{size.__class__} 10"


TENFOLD = ", ".join(f'_{n + 1} = "{f"{{_{n}}}" * 10}"' for n in range(12))


@pytest.mark.parametrize(
    "keys",
    [
        f'set = {{ name = "x", _0 = "ha", {TENFOLD} }}',
        "header_rows = 1\nacross = [" + '{ field = "item", split = " " },' * 30 + "]",
    ],
    ids=["templates", "groups"],
)
def test_labels_cannot_multiply_without_end(keys):
    applied = read("a b c|d e f\n1|2\n", entry(keys))
    assert (applied.figures, applied.doubts[0].rule) == ([], "table_changed")
