"""Drafts for small invented catalogs, in each language and layout."""

from functools import partial

import pytest

from gearcat.pipeline.model.grid import Cell, Table
from gearcat.pipeline.transform.draft import draft_recipe
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import parse_recipe
from tests.transform.draft.invented import RATIOS, TORQUES, kw, matrix, read, said, text, value


@pytest.mark.parametrize(
    ("caption", "labels", "over"),
    [
        ("Series KX, rated power in kW", ("Ratio", "Input speed", "Output speed"), "Size"),
        (
            "Bauart KX Nennleistung in kW",
            ("Übersetzung", "Antriebsdrehzahl", "Abtriebsdrehzahl"),
            "Getriebegröße",
        ),
        (
            "Série KX Puissance nominale [kW]",
            ("Rapport", "Vitesse d'entrée", "Vitesse de sortie"),
            "Taille",
        ),
        (
            "Serie KX Potenza nominale [kW]",
            ("Rapporto", "Velocità in entrata", "Velocità in uscita"),
            "Grandezza",
        ),
        (
            "Tipo KX Potencia nominal (kW)",
            ("Relación", "Velocidad de entrada", "Velocidad de salida"),
            "Tamaño",
        ),
        (
            "Серия KX Мощность, кВт",
            ("Передаточное число", "Частота входного вала", "Частота выходного вала"),
            "Типоразмер",
        ),
        ("KX系列 额定功率(kW)", ("速比", "输入转速", "输出转速"), "规格"),
        ("Type KX power (kW)", ("one", "two", "three"), "Size"),
    ],
)
def test_a_power_matrix_is_read_in_each_language_and_by_its_numbers(caption, labels, over):
    _, figures = read(matrix(caption, labels, over, kw, decimal=","))
    assert len(figures) == 24
    assert value(figures, series="KX", size=40, ratio=25, input_rpm=1000) == 3.97


@pytest.mark.parametrize(
    ("unit", "nm"),
    [("kNm", 1000), ("daNm", 10), ("kgf·m", 9.80665), ("lbf·in", 0.1129848), ("Nm", 1)],
)
def test_torque_units_are_converted_and_the_printed_figure_is_kept(unit, nm):
    source = matrix(f"Type KX Output torque [{unit}]", ("i", "n1", "n2"), "Size", lambda s, *_: s)
    _, figures = read(source)
    assert value(figures, size=50, ratio=10, input_rpm=1500) == pytest.approx(50 * nm)
    assert {figure.printed for figure in figures} == {"30", "40", "50"}


def test_horsepower_becomes_kilowatts():
    _, figures = read(matrix("Type KX input power (hp)", ("i", "n1", "n2"), "Size", kw))
    assert value(figures, size=40, ratio=25, input_rpm=1000) == pytest.approx(3.97 * 0.7457, 1e-4)


def test_a_table_for_each_size_with_input_speeds_across():
    source = "".join(
        text(
            f"Serie VR\nGrandezza {size}",
            ("i", "n1 = 1400 min-1", "", "", "n1 = 900 min-1", "", ""),
            ("", *("n2 [min-1]", "Mn2 [Nm]", "Pn1 [kW]") * 2),
            *(
                (i, *(x for n in (1400, 900) for x in (round(n / i, 1), torque, kw(size, i, n))))
                for i in RATIOS
            ),
        )
        for size, torque in TORQUES.items()
    )
    _, figures = read(source)
    assert len(figures) == 48
    assert value(figures, name="torque", series="VR", size=50, ratio=16, input_rpm=900) == 2100
    assert value(figures, name="power", size=30, ratio=10, input_rpm=1400) == 6.17


def test_a_list_with_the_input_speed_in_its_caption():
    rows = [
        (f"RD{size}" if i == 10 else "", i, round(1450 / i, 1), torque, kw(size, i, 1450))
        for size, torque in TORQUES.items()
        for i in RATIOS
    ]
    header = ("Типоразмер", "Передаточное число", "n2, об/мин", "Момент, Н·м", "Мощность, кВт")
    _, figures = read(text("Серия RD при 1450 об/мин", header, *rows))
    assert len(figures) == 24
    assert value(figures, name="torque", series="RD", size=40, ratio=40, input_rpm=1450) == 900


def test_sizes_down_and_ratios_across_in_bands_of_input_speed():
    rows = []
    for rpm in (1500, 750):
        rows.append((f"n1 = {rpm} rpm", "", "", "", ""))
        rows += [(size, *(kw(size, i, rpm) for i in RATIOS)) for size in TORQUES]
    source = text("Type KX, input power in kW", ("Size", "Ratio", "", "", ""), ("", *RATIOS), *rows)
    _, figures = read(source)
    assert len(figures) == 24
    assert value(figures, size=50, ratio=40, input_rpm=750) == 4.34


def test_thermal_ratio_factor_and_dimension_tables_are_told_apart():
    sizes = ("", *TORQUES)
    source = (
        text(
            "Typ KX Wärmegrenzleistung in kW",
            ("Aufstellung", "Größe", "", ""),
            sizes,
            ("kleine Räume", 8, 12, 19),
            ("im Freien", 14, 21, 33),
        )
        + text(
            "Typ KX Ist-Übersetzungen",
            ("iN", "Größe", "", ""),
            sizes,
            (10, 10.2, 9.87, 10.1),
            (16, 15.8, 16.3, 16.1),
        )
        + text(
            "Betriebsfaktor",
            ("Belastung", "Stunden pro Tag", ""),
            ("", "≤ 8", "8-24"),
            ("gleichmäßig", 1.0, 1.25),
            ("mittlere Stöße", 1.25, 1.5),
            ("schwere Stöße", 1.5, 2.0),
        )
        + text(
            "Type KX dimensions in inches",
            ("Size", "A", "B", "Weight kg"),
            (30, 4, 6.5, 12),
            (40, 5, 8, 20),
        )
    )
    _, figures = read(source)
    assert value(figures, "thermal_ratings", size=40, condition="outdoors") == 21
    assert value(figures, "ratios", size=40, ratio=16) == 16.3
    assert value(figures, "factors", load_class="moderate", hours_per_day="8..24") == 1.5
    assert value(figures, "dimensions", size=40, name="A") == 127
    assert value(figures, "dimensions", size=40, name="weight") == 20
    assert not [figure for figure in figures if figure.kind == "ratings"]


def test_ratings_without_a_unit_are_left_out_and_named():
    recipe, figures = read(matrix("Type KX", ("i", "n1", "n2"), "Size", kw))
    assert not figures
    assert "Left out at line 3, since it holds powers" in said(recipe)


def test_physics_overrules_a_printed_unit_and_the_draft_says_so():
    rows = [
        (size, i, 1500, torque, kw(size, i, 1500))
        for size, torque in TORQUES.items()
        for i in RATIOS
    ]
    recipe, figures = read(text("Type KX", ("Size", "i", "n1", "Torque kNm", "Power kW"), *rows))
    assert value(figures, name="torque", size=40, ratio=25) == 900
    assert "prints kNm. Power and torque agree in Nm" in said(recipe)


def test_rows_of_mechanical_and_thermal_ratings():
    rows = [
        row
        for i in RATIOS
        for basis, share in (("Mechanical", 1), ("Thermal", 0.5))
        for row in (
            (
                i if share == 1 else "",
                basis,
                "Power kW",
                *(kw(s, i, 1450) * share for s in TORQUES),
            ),
            ("", "", "Torque Nm", *(torque * share for torque in TORQUES.values())),
        )
    ]
    top = ("Ratio", "Capacity", "", "Size", "", ""), ("", "", "", *TORQUES)
    _, figures = read(text("Ratings at 1450 rev/min", *top, *rows))
    assert value(figures, name="torque", size=40, ratio=25, basis="mechanical") == 900
    assert value(figures, name="torque", size=40, ratio=25, basis="thermal") == 450


def test_abbreviated_horsepowers_by_worm_speed():
    rows = [row for i in RATIOS for row in ((i, "Me.HP", 80 / i, 120 / i), ("", "Th.HP", 1.5, 2.0))]
    top = ("Ratio to 1", "", "Worm RPM", ""), ("", "", "1,150", "1,750")
    _, figures = read(text("KX 40   900 Nm", *top, *rows))
    at = {"series": "KX", "size": 40, "ratio": 40, "input_rpm": 1750}
    assert value(figures, basis="mechanical", **at) == pytest.approx(3 * 0.7457, 1e-4)
    assert value(figures, "thermal_ratings", **at) == pytest.approx(2 * 0.7457, 1e-4)


def test_one_torque_for_a_list_of_ratios():
    rows = [(f"2К2-{size}", "8; 10; 12,5", torque) for size, torque in TORQUES.items()]
    _, figures = read(text("", ("Типоразмер", "Передаточные числа", "Момент, Н·м"), *rows))
    assert value(figures, series="2К2", size=40, ratio=12.5) == 900


@pytest.mark.parametrize("symbol", ["i", "iN", "ir", "itot"])
def test_a_ratio_in_the_caption(symbol):
    header = ("Size", "n1", "P1 kW", "M2 Nm")
    rows = [(s, n, kw(s, 16, n), torque) for s, torque in TORQUES.items() for n in (1400, 900)]
    _, figures = read(text(f"Series KX, {symbol} = 16", header, *rows))
    assert value(figures, name="torque", size=40, ratio=16, input_rpm=900) == 900


def test_output_speeds_across():
    rows = [(size, torque, torque, torque) for size, torque in TORQUES.items()]
    top = ("Size", "Output speed", "", ""), ("", 145, 90, 58)
    _, figures = read(text("Output torque in Nm at n1 = 1450", *top, *rows))
    assert value(figures, size=40, input_rpm=1450, output_rpm=58) == 900


def test_cells_that_hold_a_line_for_each_speed():
    def lines(figure):
        return "\n".join(str(figure(rpm)) for rpm in (1500, 1000))

    rows = [("Ratio", "n1", *(f"KX{size}" for size in TORQUES))]
    rows += [(i, lines(int), *(lines(partial(kw, s, i)) for s in TORQUES)) for i in RATIOS]
    cells = (Cell(r, c, str(cell)) for r, row in enumerate(rows) for c, cell in enumerate(row))
    tables = [Table(tuple(cells), page=1, caption="Input power in kW")]
    figures = apply_recipe(parse_recipe(draft_recipe(tables, "invented.pdf")), tables).figures
    assert value(figures, series="KX", size=40, ratio=25, input_rpm=1000) == 3.97
