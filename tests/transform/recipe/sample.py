"""An invented catalog, small enough to check by eye. Its tables have `|` for a tab."""

from gearcat.pipeline.extract.text import text_tables
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import parse_recipe

RECIPE = r"""
[[table]]
name = "power ratings"
kind = "ratings"
header = ['Ratio', 'Power in kW']
caption = 'Type (?P<series>\w+)'
labels = ["ratio", "input_rpm"]
across = [{ field = "size", pattern = '\d+' }]
set = { name = "power", power_at = "input" }

[[table]]
name = "weights"
kind = "properties"
header = 'Size Weight'
labels = ["size"]
set = { name = "weight", unit = "kg" }
"""
HEAD = "Ratio|n1|Power in kW||\n||10|20|30\n"
FAST = "5|1500|12|24|48\n|1000|8|16|32\n"
SLOW = "10|1500|6|12|24\n|1000|4|8|-\n"
POWER = f"Type A2\n{HEAD}{FAST}{SLOW}\n"
WEIGHTS = "Weights\nSize|Weight\n10|35\n20|70\n30|140\n\n"


def tables(text):
    return text_tables(text.replace("|", "\t"))


def read(text, recipe=RECIPE):
    return apply_recipe(parse_recipe(recipe), tables(text))


def values(figures, *fields):
    """Each figure's value by these fields, or by its whole key."""
    return {
        " ".join(f.fields.get(name, "-") for name in fields) or f.key: f.text or f.value
        for f in figures
        if f.status != "absent"
    }


def entry(keys, kind="properties", top=""):
    """A recipe of one entry, which finds any table."""
    named = "" if "set = " in keys.replace(", set = ", "") else 'set = { name = "x" }'
    return f'{top}\n[[table]]\nname = "t"\nkind = "{kind}"\nheader = "."\n{named}\n{keys}'
