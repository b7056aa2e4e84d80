"""Names and tables that look like something else, and must not be read as that."""

import pytest

from gearcat.pipeline.model.grid import Cell, Table
from gearcat.pipeline.transform.draft import draft_recipe
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import parse_recipe
from tests.transform.draft.invented import TORQUES, kw, matrix, read, said, text, value

RATIOS = (8, 10, 12.5, 16, 20, 25, 31.5, 40)


def drafted(rows, caption="n1 = 1400 rpm"):
    """A PDF's table, whose `None` is the cell to its left going on."""
    cells = []
    for r, row in enumerate(rows):
        starts = [c for c, words in enumerate(row) if words is not None]
        for c, stop in zip(starts, [*starts[1:], len(row)], strict=True):
            cells.append(Cell(r, c, str(row[c]), colspan=stop - c))
    tables = [Table(tuple(cells), page=1, context=(caption,))]
    return apply_recipe(parse_recipe(draft_recipe(tables, "x.pdf")), tables).figures


@pytest.mark.parametrize(
    "name", ["DC {}0", "VX{}0", "VG 0{}0", "FB3{}0", "D {}0", "RD-{}", "ЛДЧ-{}", "RG {}"]
)
def test_each_unit_across_the_header_keeps_its_own_ratings(name):
    names = {size: name.format(size // 10) for size in TORQUES}
    rows = [
        ["Ratio", "Motor speed", *(cell for own in names.values() for cell in (own, None))],
        ["", "rpm", *["Power kW", "Torque Nm"] * 3],
        *(
            [i, 1400, *(cell for s in TORQUES for cell in (kw(s, i, 1400), TORQUES[s]))]
            for i in RATIOS
        ),
    ]
    figures = drafted(rows, "Ratings")
    torques = {(f.fields["unit_name"], f.value) for f in figures if f.fields["name"] == "torque"}
    assert torques == {(names[size], torque) for size, torque in TORQUES.items()}


def test_a_power_over_its_torque_in_one_cell():
    rows = [
        ["i", "n2 [rpm]", "Input power (kW) / Output torque (Nm)", None, None],
        ["", "", *(f"KX {size}" for size in TORQUES)],
        *(
            [i, round(1400 / i, 1), *(f"{kw(s, i, 1400)}\n{TORQUES[s]}" for s in TORQUES)]
            for i in RATIOS
        ),
    ]
    figures = drafted(rows)
    assert len(figures) == 2 * len(TORQUES) * len(RATIOS)
    assert value(figures, name="torque", size=40, ratio=16) == 900
    assert value(figures, name="power", size=40, ratio=16) == 8.68


def test_the_motor_of_a_gearmotor_is_the_column_of_standard_motors():
    motors = dict(zip(RATIOS, (7.5, 5.5, 5.5, 4, 3, 3, 2.2, 1.5), strict=True))
    rows = [
        (i, round(1400 / i, 1), p, round(400 * p / own), round(own / p, 2), own, 400)
        for i, p in motors.items()
        for own in [kw(30, i, 1400)]
    ]
    head = ("i", "n2 rpm", "P kW", "T Nm", "SF", "P1 kW", "T2 Nm")
    _, figures = read(text("KX 30, n1 = 1400 rpm", head, *rows))
    listed = {f.fields["ratio"]: f.fields["motor_kw"] for f in figures if f.kind == "gearmotors"}
    assert listed == {f"{i:g}": f"{p:g}" for i, p in motors.items()}
    assert value(figures, name="torque", ratio=16) == 400


def test_a_centred_name_holds_for_its_own_rows_though_the_first_has_only_one():
    rows = [("KX 50", 40, 35, 389, 5.4)]
    for size, ratios in ((40, (40, 31.5, 25, 20, 16)), (30, (31.5, 25, 20, 16, 12.5))):
        for n, i in enumerate(ratios):
            torque = round(1.5 * 9550 * 0.95 * i / 1400)
            name = f"KX {size}" if n == 2 else ""
            rows.append((name, i, round(1400 / i, 1), torque, round(TORQUES[size] / torque, 1)))
    head = ("Type", "Ratio", "Output speed rpm", "Output torque Nm", "Service factor")
    _, figures = read(text("Gearmotors, power 1.5 kW", head, *rows))
    sizes = [f.fields["size"] for f in figures if f.fields["name"] == "torque"]
    assert sizes == ["50", *["40"] * 5, *["30"] * 5]


@pytest.mark.parametrize("speed", ["at input speed 2000 rpm", "(Input 2000 1/min)"])
def test_a_torque_at_a_stated_input_speed_is_at_the_output(speed):
    head = ("Type", "Ratio", f"Rated torque {speed} Nm", "Peak torque Nm")
    rows = [(f"KX {s}", i, t, 2 * t) for s, t in TORQUES.items() for i in (30, 50, 80)]
    _, figures = read(text("Gearheads", head, *rows))
    assert value(figures, name="torque", size=40, ratio=50) == 900


def test_a_table_of_brakes_rates_no_gear_unit():
    rows = [(f"QB {size}", torque, 3600) for size, torque in ((6, 4), (8, 8), (10, 16), (12, 32))]
    recipe, figures = read(text("Brakes", ("Type", "Torque Nm", "Max. speed rpm"), *rows))
    assert figures == []
    assert "brakes, couplings or the like" in said(recipe).replace("#   ", "").replace("   ", " ")


def test_a_ratio_over_1_with_a_space_for_its_thousands_is_one_ratio():
    rows = [(f"KX {s}", f"{i}/1", t) for s, t in TORQUES.items() for i in ("250", "630", "1 250")]
    _, figures = read(text("Gearheads", ("Type", "Ratio", "Output torque Nm"), *rows))
    assert {figure.fields["ratio"] for figure in figures} == {"250", "630", "1250"}


def test_the_n_of_a_symbol_is_no_newton():
    rows = [(i, round(1400 / i, 1), kw(40, i, 1400), 900) for i in RATIOS]
    _, figures = read(text("KX 40, N1 = 1400 rpm", ("i", "N2", "P1N", "T2N"), *rows))
    assert value(figures, name="torque", ratio=16) == 900


def test_a_column_of_exact_ratios_does_not_make_ratios_of_the_powers():
    _, figures = read(matrix("Series KX, P1 (kW)", labels=("ir", "n1", "n2")))
    assert value(figures, name="power", size=40, ratio=25, input_rpm=1000) == 3.97


def test_one_odd_ratio_does_not_cut_the_others_at_their_commas():
    ratios = ("3,88:1", "5,32:1", "7,5:1", "12,4:1", "16,20,25")
    rows = [(f"KX {size}", i, torque) for size, torque in TORQUES.items() for i in ratios]
    _, figures = read(text("Gearheads", ("Type", "Ratio", "Output torque Nm"), *rows))
    read_ratios = {figure.fields["ratio"] for figure in figures}
    assert {"3.88", "5.32", "7.5", "12.4"} <= read_ratios
    assert not {"3", "88"} & read_ratios
