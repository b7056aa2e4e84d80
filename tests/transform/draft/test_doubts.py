"""What must be left out, since a wrong mapping is worse than none."""

from dataclasses import replace

import pytest

from gearcat.pipeline.extract.text import text_tables
from gearcat.pipeline.transform.draft import draft_recipe
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import parse_recipe
from tests.transform.draft.invented import (
    RATIOS,
    TORQUES,
    apply,
    kw,
    matrix,
    rated,
    read,
    said,
    text,
    value,
)


def torque(size, *_):
    return TORQUES[size]


def listing(*titles, figures):
    rows = [(s, i, 1500, *figures(s, i)) for s in TORQUES for i in RATIOS]
    return text("Series KX", ("Size", "i", "n1", *titles), *rows)


@pytest.mark.parametrize(
    ("caption", "figure"),
    [
        ("Input torque in Nm", torque),
        ("Moment of inertia in kgm²", torque),
        ("Power in kW (hp)", kw),
        ("Power loss in kW", kw),
        ("Mechanical and thermal power in kW", kw),
        ("Power in kW", torque),
        ("Torque in Nm", kw),
    ],
)
def test_figures_that_are_no_sure_rating_are_left_out(caption, figure):
    recipe, figures = read(matrix(f"Series KX\n{caption}", figure=figure))
    assert not figures, recipe
    assert "Left out at line" in recipe


@pytest.mark.parametrize(
    ("caption", "figure", "name"),
    [
        ("Peak torque in Nm", torque, "peak_torque"),
        ("Not-Aus-Moment in Nm", torque, "emergency_torque"),
        ("The power is given in kW.\nEfficiency in %", lambda s, *_: 60 + s / 2, "efficiency"),
        ("The torque is given in Nm.\nPermitted radial load in N", torque, "overhung_load"),
    ],
)
def test_a_figure_that_is_no_rating_is_a_property(caption, figure, name):
    _, figures = read(matrix(f"Series KX\n{caption}", figure=figure))
    assert {(f.kind, f.fields["name"]) for f in figures} == {("properties", name)}


@pytest.mark.parametrize(("unit", "nm"), [("in Nm × 1000", 1000), ("[10³ lbf·in]", 112.985)])
def test_a_unit_in_multiples(unit, nm):
    _, figures = read(matrix(f"Series KX\nOutput torque {unit}", figure=torque))
    assert value(figures, size=40, ratio=25, input_rpm=1000) == pytest.approx(900 * nm, 1e-4)


def test_of_several_torques_only_the_nominal_output_torque_is_read():
    titles = ("T2max Nm", "T2N Nm", "T2N lbf·in", "Input torque Nm", "Emergency stop torque Nm")
    shares = (1.8, 1, 8.85, 0.1, 3)
    source = listing(*titles, figures=lambda s, i: [round(TORQUES[s] * k) for k in shares])
    _, figures = read(source)
    assert sorted({figure.value for figure in rated(figures)}) == list(TORQUES.values())


def test_the_rated_rows_of_a_data_sheet_are_read_and_the_rest_is_not():
    rows = [
        ("Model", "", "Ratio", "KX30", "KX40", "KX50"),
        *(("Nominal torque" * (i == 10), "Nm" * (i == 10), i, *TORQUES.values()) for i in RATIOS),
        ("Emergency stop torque", "Nm", "10-40", 1200, 2700, 6300),
        ("Nominal input speed", "rpm", "10-40", 4000, 3500, 3000),
    ]
    recipe, figures = read(text("Specifications", *rows))
    assert len(rated(figures)) == 12, recipe
    assert value(figures, name="torque", size=40, ratio=25) == 900


def test_a_gearmotor_whose_service_factor_is_under_one_is_not_rated_for_its_torque():
    rows = [(s, i, 1500, 4, i * 24, round(TORQUES[s] / i / 24, 1)) for s in TORQUES for i in RATIOS]
    _, figures = read(text("Series KX", ("Size", "i", "n1", "P1 kW", "M2 Nm", "fs"), *rows))
    assert not rated(figures)
    assert value(figures, "gearmotors", name="service_factor", size=30, ratio=40) == 0.4


def test_a_motors_output_power_is_the_gear_units_input():
    source = listing(
        "Output power kW", "Torque Nm", figures=lambda s, i: (kw(s, i, 1500), TORQUES[s] * 0.8)
    )
    assert {figure.fields.get("power_at") for figure in read(source)[1]} == {"input", None}


def test_an_output_speed_in_the_caption_is_not_taken_for_the_input_speed():
    rows = [(s, i, kw(s, i, 1500)) for s in TORQUES for i in RATIOS]
    _, figures = read(text("At an output speed of 100 rpm", ("Size", "i", "Power kW"), *rows))
    assert {(f.fields["output_rpm"], f.fields.get("input_rpm")) for f in figures} == {("100", None)}


def test_a_table_with_no_unit_takes_the_catalogs_and_the_draft_says_so():
    source = (
        "All powers are in kW.\n" + "".join(f"Note {n}.\n" for n in "abcdef") + matrix("Series KX")
    )
    recipe, figures = read(source)
    assert "The catalog's kW is taken" in said(recipe)
    assert value(figures, size=40, ratio=25, input_rpm=1000) == 3.97


def test_lengths_in_a_catalog_in_horsepower_are_not_taken_for_millimetres():
    source = matrix("Series KX, power in hp")
    source += text("Dimensions", ("Size", "A", "B"), (30, 4, 6), (40, 5, 8))
    recipe, figures = read(source)
    assert {figure.kind for figure in figures} == {"ratings"}
    assert "suggest inches" in said(recipe)


def test_dimensions_under_a_header_that_has_slipped_are_left_out():
    rows = [("Size", "A", "B", "", "H"), (30, 100, 60, 45, ""), (40, 125, 75, 55, "")]
    assert not read(text("Dimensions in mm", *rows))[1]


@pytest.mark.parametrize("later", ["Series KX, power in hp", "Series KX, thermal power in kW"])
def test_a_draft_does_not_read_a_later_table_that_says_something_else(later):
    recipe, _ = read(matrix("Series KX, power in kW"))
    assert len(apply(recipe, matrix("Series LX, power in kW"))) == 24
    assert not apply(recipe, matrix(later))


def test_a_ratio_that_stands_in_the_middle_of_its_rows_holds_above_and_below():
    rows = [
        (i if rpm == 1000 else "", rpm, *(kw(s, i, rpm) for s in TORQUES))
        for i in RATIOS
        for rpm in (1500, 1000, 750)
    ]
    _, figures = read(text("Power in kW", ("i", "n1", "KX30", "KX40", "KX50"), *rows))
    for rpm in (1500, 1000, 750):
        assert value(figures, size=40, ratio=25, input_rpm=rpm) == kw(40, 25, rpm)


def test_a_torque_at_the_end_of_the_title_heads_no_column():
    rows = [(i, 1400 / i, 400, 3000, 6 * i) for i in RATIOS]
    top = ("KX30, n1 = 1400 rpm", "", "", "", "400 Nm"), ("i", "n2", "Ma max Nm", "Fr N", "IEC 80")
    _, figures = read(text("", *top, *rows))
    assert [figure.value for figure in rated(figures)] == [400] * 4


def test_rows_under_a_second_header_do_not_get_the_sizes_of_the_first():
    def block(sizes, ratios):
        rows = [(i, 1500, *(size * 10 for size in sizes)) for i in ratios]
        return [("Ratio", "n1", *sizes), *rows]

    rows = block((30, 40, 50), (10, 16, 25)) + block((60, 70, 80), (40, 63))
    _, figures = read(text("Output torque in Nm", *rows))
    assert figures
    assert all(figure.value == int(figure.fields["size"]) * 10 for figure in figures)


def test_m2_among_mounting_positions_is_no_torque():
    header = ("Motor power kW", "Ratio", "M1", "M2", "M3", "M4")
    rows = [(kw, "5-40", n, n + 1, n + 4, n + 8) for kw, n in ((0.55, 13), (1.1, 16), (2.2, 25))]
    assert not rated(read(text("KX30, n1 = 1400 rpm", header, *rows))[1])


def test_rows_that_are_longer_than_the_row_of_sizes_are_left_out():
    top = ("n1", "Size", *[""] * 5), ("", 30, 40, 50, 60, 70, "")
    rows = (1500, 0, 38, 50, 66, 90, 105), (1000, 0, 35, 45, 55, 80, 95)
    recipe, figures = read(text("Thermal capacity (kW), without cooling", *top, *rows))
    assert not figures
    assert "do not line up" in said(recipe)


def test_an_intermittent_rating_is_not_read():
    titles = ("Continuous torque Nm", "Intermittent torque Nm")
    _, figures = read(listing(*titles, figures=lambda s, i: (TORQUES[s], TORQUES[s] * 2)))
    assert {figure.value for figure in rated(figures)} == set(TORQUES.values())


def test_a_table_that_is_left_out_is_not_read_as_a_continuation():
    first, second = text_tables(matrix("Series KX, power in kW") + matrix("", figure=torque))
    tables = [first, replace(second, continues="below")]
    figures = apply_recipe(parse_recipe(draft_recipe(tables, "invented.pdf")), tables).figures
    assert len(figures) == 24
