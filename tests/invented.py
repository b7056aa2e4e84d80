"""A small invented catalog, for tests of what a workspace does with its files."""

import gearcat

RECIPE = """\
format = 1
method = "service_factor"

[[table]]
name = "torques"
kind = "ratings"
header = 'Ratio'
caption = 'Series (?P<series>K)'
labels = ["ratio", "input_rpm"]
across = [{ field = "size", pattern = 'Size (\\d+)' }]
set = { name = "torque", unit = "Nm" }

[[table]]
name = "weights"
kind = "properties"
header = 'Weight'
labels = ["size"]
set = { name = "weight", series = "K", unit = "kg" }
"""
RATIOS = (10, 12.5, 16, 20, 25)
HEADER = "table,key,printed,action,value,reason,by\n"
REPAIR = "torques,size=3; ratio=16,2000,correct,200,Every other ratio has 200.,office\n"


def source(top=400, ratios=RATIOS):
    """Sizes 1 to 4 carry 50, 100, 200 and `top` Nm. Size 3 at ratio 16 is misprinted as 2000."""
    rows = [f"{i}\t1500\t50\t100\t{2000 if i == 16 else 200}\t{top}" for i in ratios]
    return "\n".join(
        [
            "Series K\n\nRatio\tInput rpm\tSize 1\tSize 2\tSize 3\tSize 4",
            *rows,
            "\nWeights\n\nSize\tWeight kg\n1\t10\n2\t18\n3\t30\n4\t55\n",
        ]
    )


def put(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    put(path, text.replace(old, new))


def catalog(root, name="acme", recipe=RECIPE):
    """The catalog with its edition 2025 and that one's correction, not yet built."""
    put(root / "raw" / name / "recipe.toml", recipe)
    put(root / "raw" / name / "2025" / "tables.txt", source())
    put(root / "raw" / name / "2025" / "corrections.csv", HEADER + REPAIR)
    return gearcat.Workspace(root)


def files(root):
    """Each file's bytes and each folder, but for gearcat's own notes."""
    paths = (path for path in root.rglob("*") if ".gearcat" not in path.parts)
    return {path.relative_to(root): path.is_file() and path.read_bytes() for path in paths}
