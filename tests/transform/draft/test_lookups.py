"""Thermal, ratio, factor and dimension tables, in the layouts that makers use."""

import pytest

from tests.transform.draft.invented import (
    LANGUAGES,
    RATIOS,
    TORQUES,
    kw,
    matrix,
    read,
    said,
    text,
    value,
)

SIZES = ("", *TORQUES)


def kinds(figures):
    return {figure.kind for figure in figures}


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_thermal_table_shaped_like_a_rating_table_is_told_by_its_title(language):
    w = LANGUAGES[language]
    source = "".join(
        matrix(f"{w.series}\n{title} ({w.power_unit})", (w.ratio, w.fast, w.slow), w.size, figure)
        for title, figure in ((w.power, w.kw), (w.thermal, lambda size, *_: size / 10))
    )
    _, figures = read(source)
    at = {"size": 40, "ratio": 25, "input_rpm": 1000}
    assert value(figures, **at) == pytest.approx(3.97, rel=0.005)
    assert 2.9 < value(figures, "thermal_ratings", condition="none", **at) <= 4
    assert len(figures) == 48


@pytest.mark.parametrize(
    ("title", "plain", "fan"),
    [
        ("Thermal capacity (kW)", "Without fan", "With fan"),
        ("Wärmegrenzleistung [kW]", "ohne Zusatzkühlung", "mit Lüfter"),
        ("Puissance thermique en kW", "Sans ventilateur", "Avec ventilateur"),
        ("Potenza termica [kW]", "Raffreddamento naturale", "Con ventola"),
        ("Potencia térmica (kW)", "Sin ventilador", "Con ventilador"),
        ("Тепловая мощность, кВт", "Без охлаждения", "С вентилятором"),
        ("热功率(kW)", "自然冷却", "风扇冷却"),
    ],
)
def test_cooling_is_read_from_columns_rows_and_titles(title, plain, fan):
    across = text(title, ("Size", plain, fan), (30, 8, 15), (40, 12, 22), (50, 19, 35))
    down = text(title, ("", "Size", "", ""), SIZES, (plain, 8, 12, 19), (fan, 15, 22, 35))
    titled = "".join(
        text(f"{title}, {cooling}", ("n1", "Size", "", ""), SIZES, (1500, *row), (1000, 7, 9, 11))
        for cooling, row in ((fan, (15, 22, 35)), (plain, (8, 12, 19)))
    )
    for source in (across, down, titled):
        recipe, figures = read(source)
        figures = [f for f in figures if f.fields.get("input_rpm") != "1000"]
        assert len(figures) == 6, recipe
        assert value(figures, "thermal_ratings", size=40, condition="none") == 12
        assert value(figures, "thermal_ratings", size=50, condition="fan") == 35


def test_thermal_ratings_by_ambient_temperature():
    rows = [("Size", "Ambient temperature", ""), ("", "20 °C", "40 °C"), (30, 8, 6), (40, 12, 9)]
    _, figures = read(text("Thermal power in kW", *rows))
    assert value(figures, "thermal_ratings", size=40, ambient_c=40) == 9


def test_a_thermal_column_in_a_rating_list_keeps_only_the_uncooled_one():
    header = ("Size", "i", "n1", "P1 kW", "Pt kW", "Pt with fan kW", "iex")
    rows = [(s, i, 1500, kw(s, i, 1500), s / 10, s / 5, i * 1.02) for s in TORQUES for i in RATIOS]
    _, figures = read(text("Series KX", header, *rows))
    assert value(figures, "thermal_ratings", size=40, ratio=25) == 4
    assert value(figures, size=40, ratio=25, basis="mechanical") == 5.95
    assert value(figures, "ratios", size=40, ratio=25) == 25.5


def test_a_thermal_table_takes_the_names_that_the_ratings_use():
    rows = [(f"KX{s}", i, 1500, kw(s, i, 1500)) for s in TORQUES for i in RATIOS]
    source = text("Ratings", ("Model", "i", "n1", "P1 kW"), *rows)
    source += text("Heat", ("Size", "Thermal power kW"), (30, 8), (40, 12), (50, 19))
    _, figures = read(source)
    assert value(figures, "thermal_ratings", series="KX", size=40) == 12


def test_a_thermal_table_that_could_be_of_two_series_is_given_to_neither():
    source = text("Heat", ("Size", "Thermal power kW"), (30, 8), (40, 12), (50, 19))
    source += matrix("Series KX, power in kW") + matrix("Series LX, power in kW")
    recipe, figures = read(source)
    assert value(figures, "thermal_ratings", series="main", size=40) == 12
    assert "`select` will not use it" in said(recipe)


def test_actual_ratios_with_sizes_down():
    rows = [(size, *(round(i * 1.01 + size / 1000, 2) for i in RATIOS)) for size in TORQUES]
    top = ("Size", "Nominal ratio", "", "", ""), ("", *RATIOS)
    _, figures = read(text("Series KX: exact ratios", *top, *rows))
    assert value(figures, "ratios", size=40, ratio=25) == 25.29


@pytest.mark.parametrize(
    ("title", "hours", "spans", "classes"),
    [
        ("Service factor", "Hours per day", "Up to 8 h|Over 8 h", "Uniform|Moderate|Heavy shock"),
        ("Betriebsfaktor", "Stunden", "bis 8|über 8", "gleichmäßig|mäßige Stöße|starke Stöße"),
        ("Facteur de service", "Heures", "jusqu'à 8|plus de 8", "Uniforme|Modérés|Importants"),
        ("Fattore di servizio", "Ore", "fino a 8|oltre 8", "Uniforme|Moderato|Pesante"),
        ("Factor de servicio", "Horas", "hasta 8|más de 8", "Uniforme|Moderada|Fuerte"),
        ("Коэффициент", "Часов в сутки", "до 8|свыше 8", "Спокойная|Умеренные|Сильные толчки"),
        ("工况系数", "每天工作小时", "8以下|8以上", "均匀|中等冲击|强烈冲击"),
    ],
)
def test_service_factors_either_way_round(title, hours, spans, classes):
    spans, classes = spans.split("|"), classes.split("|")
    factors = [(1.0, 1.25), (1.25, 1.5), (1.6, 2.0)]
    down = [
        ("", hours, ""),
        ("", *spans),
        *((c, *f) for c, f in zip(classes, factors, strict=True)),
    ]
    across = [(hours, *classes), *zip(spans, *factors, strict=True)]
    for rows in (down, across):
        recipe, figures = read(text(title, *rows))
        assert len(figures) == 6, recipe
        assert value(figures, "factors", load_class="heavy", hours_per_day="..8") == 1.6
        assert value(figures, "factors", load_class="moderate", hours_per_day="8..") == 1.5


def test_service_factors_by_prime_mover():
    rows = [
        ("Prime mover", "Hours a day", "Uniform load", "Heavy load"),
        ("Electric motor", "≤ 10", 1.0, 1.75),
        ("", "> 10", 1.25, 2.0),
        ("Single-cylinder engine", "≤ 10", 1.5, 2.25),
        ("", "> 10", 1.75, 2.5),
    ]
    _, figures = read(text("Service factors", *rows))
    at = {"prime_mover": "single_cylinder", "hours_per_day": "10..", "load_class": "uniform"}
    assert value(figures, "factors", name="application", **at) == 1.75


def test_driven_machines_in_two_panels_under_headings():
    rows = [
        ("Driven machine", "Hours a day", "") * 2,
        ("", "≤ 10", "> 10") * 2,
        ("Conveyors", "", "", "Mixers", "", ""),
        ("Belt", 1.0, 1.25, "Concrete", 1.25, 1.5),
        ("Screw", 1.25, 1.5, "Dough", 1.5, 1.75),
    ]
    _, figures = read(text("Service factors", *rows))
    at = {"industry": "Mixers", "application": "Dough", "hours_per_day": "10.."}
    assert value(figures, "factors", **at) == 1.75
    assert len(figures) == 8


@pytest.mark.parametrize(
    ("header", "factors", "name", "field"),
    [
        ("Ambient temperature °C", (1.0, 0.85, 0.7), "thermal", "ambient_c"),
        ("Ambient temperature °C", (1.0, 1.15, 1.4), "thermal_service", "ambient_c"),
        ("Starts per hour", (1.0, 1.1, 1.2), "starts", "starts_per_hour"),
    ],
)
def test_a_factor_in_one_row(header, factors, name, field):
    _, figures = read(text("Correction factors", (header, 20, 30, 40), ("f", *factors)))
    assert value(figures, "factors", name=name, **{field: 40}) == factors[2]


def test_dimensions_with_sizes_across():
    rows = [("Size", "KX30", "KX40"), ("A", 100, 125), ("B", 60, 75), ("Ø D", "25 k6", "30 k6")]
    _, figures = read(text("Dimensions in mm", *rows, ("Weight kg", 12, 20)))
    assert value(figures, "dimensions", size=40, name="D") == 30
    assert value(figures, "dimensions", size=30, name="weight") == 12


def test_dimensions_that_depend_on_the_ratio():
    rows = [(30, "5 - 20", 24, 50), ("", "25 - 80", 19, 40), (40, "5 - 20", 28, 60)]
    _, figures = read(text("Dimensions in mm", ("Size", "iN", "d1", "l1"), *rows))
    assert value(figures, "dimensions", size=30, ratio="25..80", name="d1") == 19


def test_a_count_is_no_dimension_and_pounds_are_a_weight():
    rows = [("Size", "A", "B", "G", "z"), ("", "in", "in", "lb", "-"), (30, 4, 6, 25, 8)]
    _, figures = read(text("Dimensions", *rows, (40, 5, 8, 44, 12)))
    assert {(f.fields["name"], round(f.value, 2)) for f in figures if f.fields["size"] == "40"} == {
        ("A", 127),
        ("B", 203.2),
        ("weight", 19.96),
    }


def test_thermal_ratings_by_cooling_and_temperature_down():
    rows = [("None", "20 °C", 8, 12, 19), ("", "40 °C", 6, 9, 14), ("Fan", "20 °C", 15, 22, 35)]
    header = ("Cooling", "Ambient", "KX30", "KX40", "KX50")
    _, figures = read(text("Thermal capacity (kW)", header, *rows))
    assert value(figures, "thermal_ratings", size=40, condition="none", ambient_c=40) == 9
