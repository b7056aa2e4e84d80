"""An invented catalog that obeys every law, for tests to damage."""

from dataclasses import replace

import pytest

from gearcat.pipeline.extract.text import text_tables
from gearcat.pipeline.transform.recipe.parse import parse_recipe
from gearcat.pipeline.validate.stage import check_tables

SIZES = {10: 1000, 12: 1500, 14: 2400, 16: 3400, 18: 5600, 20: 8000, 22: 13000, 24: 18500}
"""Each size's nominal torque."""
RATIOS = (10, 12.5, 16, 20, 25, 31.5, 40, 50)
SPEEDS = (1500, 1000, 750)
LENGTHS = (185, 225, 275, 325, 380, 440, 510, 590)
FLANGES = {"80": 200, "100": 250, "132": 300, "160": 350}

RECIPE = r"""
[[table]]
name = "powers"
kind = "ratings"
caption = '^Powers'
header_rows = 1
labels = ["ratio", "input_rpm", "output_rpm"]
across = ["size"]
set = { series = "A", name = "power", power_at = "output" }

[[table]]
name = "nominal torque"
kind = "properties"
caption = '^Nominal'
header_rows = 1
labels = ["size"]
columns = [
  { header = 'Nm', set = { unit = "Nm" } },
  { header = 'kgf', set = { unit = "kgf·m" }, copy_of = "nominal torque" },
]
set = { name = "nominal_torque" }

[[table]]
name = "thermal"
kind = "thermal_ratings"
caption = '^Thermal kW'
header_rows = 1
labels = ["condition"]
across = ["size"]
set = { series = "A" }

[[table]]
name = "thermal in hp"
copy_of = "thermal"
kind = "thermal_ratings"
caption = '^Thermal hp'
header_rows = 1
labels = ["condition"]
across = ["size"]
set = { series = "A", unit = "hp" }

[[table]]
name = "ratios"
kind = "ratios"
caption = '^Ratios'
header_rows = 1
labels = ["ratio"]
across = ["size"]
set = { series = "A" }

[[table]]
name = "heat"
kind = "factors"
caption = '^Heat'
header_rows = 1
labels = ["ambient_c"]
across = ["duty_cycle_pct"]
set = { name = "thermal" }

[[table]]
name = "dimensions"
kind = "dimensions"
caption = '^Dimensions (?P<series>\w)'
header_rows = 1
labels = ["size"]
across = ["name"]

[[table]]
name = "flanges"
kind = "dimensions"
caption = '^Flanges'
header_rows = 1
labels = ["motor"]
across = ["size"]
set = { name = "D" }

[[table]]
name = "gearmotors"
kind = "ratings"
caption = '^Gearmotors'
header_rows = 1
labels = ["output_rpm"]
columns = [
  { header = 'Nm', set = { name = "torque" } },
  { header = 'kW', set = { name = "power", power_at = "input" } },
]
set = { series = "G", size = "1" }
"""


def sound_tables():
    cooling = {"none": 1, "fan": 1.7, "fan_and_coil": 2.9}
    thermal = {name: [k * t**0.67 / 5 for t in SIZES.values()] for name, k in cooling.items()}
    motors = (0.37, 0.55, 0.55, 0.75, 1.1, 1.1, 1.5, 2.2, 2.2, 3)
    speeds = (7.1, 9, 11.2, 14, 18, 22.4, 28, 35.5, 45, 56)
    return {
        "Powers": [["i", "n1", "n2", *SIZES]]
        + [
            [i, n, f"{n / i:.1f}", *(f"{t * n / i / 9550:.3g}" for t in SIZES.values())]
            for i in RATIOS
            for n in SPEEDS
        ],
        "Nominal": [["size", "Nm", "kgf m"]] + [[s, t, round(t / 9.81)] for s, t in SIZES.items()],
        "Thermal kW": [["cooling", *SIZES]] + [[c, *map(round, p)] for c, p in thermal.items()],
        "Thermal hp": [["cooling", *SIZES]]
        + [[c, *(round(kw / 0.7457) for kw in p)] for c, p in thermal.items()],
        "Ratios": [["i", *SIZES]]
        + [[i, *(f"{i * (1.01 + 0.002 * s):.2f}" for s in range(len(SIZES)))] for i in RATIOS],
        "Heat": [["ambient", 100, 80, 60, 40]]
        + [
            [c, *(f"{(1.3 - 0.015 * c) * k:.2f}" for k in (1, 1.06, 1.16, 1.35))]
            for c in (10, 20, 30, 40, 50)
        ],
        **{
            f"Dimensions {series}": [["size", "B", "L"]]
            + [[s, b, b * 2 + longer] for s, b in zip(SIZES, LENGTHS, strict=True)]
            for series, longer in (("A", 40), ("B", 95), ("C", 170))
        },
        "Flanges": [["motor", *SIZES]] + [[m, *[d] * len(SIZES)] for m, d in FLANGES.items()],
        "Gearmotors": [["n2", "Nm", "kW"]]
        + [[n, round(p * 9550 / n * 0.95), p] for n, p in zip(speeds, motors, strict=True)],
    }


@pytest.fixture
def tables():
    """Each table's rows by its caption, with the header as row 0. Damage them, then `check`."""
    return {name: [list(map(str, row)) for row in rows] for name, rows in sound_tables().items()}


@pytest.fixture
def check(tables):
    """Run the pipeline on the tables. `unsure` is a cell's text that OCR had doubts of."""

    def run(decisions=(), unsure=None):
        text = "".join(
            f"{caption}\n\n" + "".join("\t".join(row) + "\n" for row in rows) + "\n"
            for caption, rows in tables.items()
        )
        read = [
            replace(
                table,
                cells=tuple(
                    replace(cell, confidence=0.6 if cell.text == unsure else 0.99)
                    for cell in table.cells
                ),
            )
            for table in text_tables(text)
        ]
        return check_tables(parse_recipe(RECIPE), read, decisions).review

    return run
