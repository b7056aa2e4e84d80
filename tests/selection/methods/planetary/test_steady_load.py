"""Planetary units under a steady load. Expected figures are worked from the catalog."""

import pytest

from gearcat.selection.methods.planetary.formulas import derived_rating_kw
from tests.selection.methods.planetary.asking import (
    AGITATOR,
    CANE_MILL,
    CONVEYOR,
    MIXER,
    SMALL_AGITATOR,
    near,
    says,
    unit,
)


@pytest.mark.parametrize(
    ("duty", "answer", "figures"),
    [
        (
            AGITATOR,
            ("P3L", "20", 112, "needs_cooling"),
            {"Pr": 75, "PN": 82.5, "Pstart": 44, "PG": 32.6},
        ),
        (CANE_MILL, ("P4L", "41", 400, "fits"), {"Pr": 136, "PN": 155, "Pstart": 69.6, "PG": 96.6}),
        (
            SMALL_AGITATOR,
            ("P2S", "10", 112, "needs_cooling"),
            {"Pr": 37.5, "Pstart": 22, "f14": 0.9},
        ),
        (CONVEYOR, ("P3K", "22", 900, "fits"), {"P2": 51.83, "Pr": 77.75, "Pstart": 67.4}),
        (
            MIXER,
            ("P2S", "14", 80, "fits"),
            {"T2eq": 71578, "P2eq": 93.6, "Pr": 131, "Pstart": 105},
        ),
    ],
)
def test_worked_examples(ask, duty, answer, figures):
    best = ask(duty).best
    assert unit(best) == answer
    assert {symbol: best.value(symbol) for symbol in figures} == near(figures)


@pytest.mark.parametrize(
    ("duty", "printed_kw"), [(SMALL_AGITATOR, 43), (CONVEYOR, 80), (MIXER, 153)]
)
def test_lost_tables_are_derived_or_named(ask, duty, printed_kw):
    best = ask(duty, site="confined").best
    assert best.check("power").available == near(printed_kw, pct=3)
    assert says(best.caveats, "is derived from the nominal torque")
    assert best.check("thermal").ok is None
    (reason,) = best.reasons
    assert f"thermal ratings of {best.series} are missing" in reason


def test_the_formula_comes_within_3_percent_of_every_surviving_rating(workspace):
    """Beyond the half digit to which the rating is rounded."""
    rows = workspace.query(
        "select torque.value, input_rpm, ratio, power_kw from ratings join "
        "(select catalog, size, value from properties where name = 'nominal_torque') torque "
        "using (catalog, size) where catalog = 'flender-planurex2' and power_kw is not null"
    ).rows
    assert len(rows) == (5 + 7 + 1) * 3 * 27 + 14 * 3 * 11 - 72  # less those on request
    errors = []
    for *inputs, printed in rows:
        derived = derived_rating_kw(*inputs)
        rounding = 0.5 if printed.is_integer() else 0.05
        assert abs(derived - printed) <= 0.03 * printed + rounding
        assert derived <= 1.02 * printed + rounding
        errors.append(abs(derived / printed - 1))
    assert sum(errors) / len(errors) < 0.01


def test_a_derived_rating_may_fit_where_the_thermal_table_survives(ask):
    best = ask(CONVEYOR, series="P3S").best
    assert unit(best) == ("P3S", "22", 900, "fits")
    assert best.check("thermal").available == near(156 * 0.87 * 0.9)
    assert best.details["rating"] == "derived"


def test_a_rating_withdrawn_from_a_whole_table_is_not_derived(ask_after):
    ask = ask_after(
        "delete from stored.figures where kind = 'ratings' and series = 'P4L' and size = '41'"
    )
    assert ask(CANE_MILL).best.size == "44"


def test_the_next_smaller_size_is_rejected_on_power(ask):
    (rejected,) = ask(CANE_MILL).rejected
    assert (rejected.size, rejected.check("power").ok) == ("38", False)


@pytest.mark.parametrize(
    ("duty", "input_rpm", "ratio", "rated_kw"),
    [(AGITATOR, 1450, 112, 82.5 * 1450 / 1500), (CANE_MILL, 960, 400, 155 * 0.96)],
)
def test_a_real_motors_speed_scales_the_rating(ask, duty, input_rpm, ratio, rated_kw):
    best = ask(duty, input_rpm=input_rpm, output_rpm=None, ratio=ratio).best
    assert best.check("power").available == near(rated_kw, pct=0.01)
    assert best.verdict != "consult"
    assert says(best.assumptions, "scaled")


@pytest.mark.parametrize(
    ("input_rpm", "rated_kw"),
    [(3000, 450_000 * 1500 / 900 / 9550), (500, 450_000 * 500 / 900 / 9550)],
)
def test_a_derived_rating_is_not_trusted_beyond_the_tabulated_speeds(ask, input_rpm, rated_kw):
    speeds = {"input_rpm": input_rpm, "output_rpm": None, "ratio": 900}
    keys = {"series": "P3S", "size": "22", "torque_nm": 140_000, "start_torque_nm": None}
    best = ask(CONVEYOR, **speeds, **keys).best
    assert (best.verdict, best.check("power").available) == ("consult", near(rated_kw))
    assert says(best.reasons, "beyond the tables")


@pytest.mark.parametrize(
    ("duty", "changes", "symbol", "expected"),
    [
        (AGITATOR, {"hours_per_day": 8}, "f1", 1.3),
        (AGITATOR, {"hours_per_day": 10}, "f1", 1.5),  # both of its bands include 10 h
        (SMALL_AGITATOR, {"hours_per_day": 10}, "f1", 1.3),  # its last band is "> 10"
        (CANE_MILL, {"hours_per_day": 8}, "f1", 1.7),  # a dash: the next band up
        (AGITATOR, {"prime_mover": "single_cylinder"}, "f2", 1.5),
        (AGITATOR, {"starts_per_hour": 0}, "f3", 0.5),
        (AGITATOR, {"starts_per_hour": 5.5}, "f3", 0.65),
        (AGITATOR, {"starts_per_hour": 100}, "f3", 0.7),
        (AGITATOR, {"starts_per_hour": 200, "load_direction": "alternating"}, "f3", 1.25),
        (AGITATOR, {"ambient_c": 31, "duty_cycle_pct": 70}, "f4", 0.75),
        (AGITATOR, {"ambient_c": 0, "duty_cycle_pct": 10}, "f4", 2.04),
        (AGITATOR, {"ambient_c": 50, "duty_cycle_pct": 60}, "f4", 0.64),  # printed 0.84
        (AGITATOR, {"power_kw": 28}, "f5", 0.66),  # 34 %
        (AGITATOR, {"power_kw": 30}, "f5", 0.77),  # 36 %
    ],
)
def test_factors(ask, duty, changes, symbol, expected):
    assert ask(duty, **changes).best.value(symbol) == expected


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"ambient_c": 55}, "ambient_c = 55"),
        ({"ambient_c": -15}, "beyond -10"),
        ({"mounting": "vertical"}, "horizontal mounting"),
        ({"power_kw": 4, "start_torque_nm": None}, "oversized"),
        ({"input_rpm": 3000, "output_rpm": 7.5}, "beyond the tables"),
        ({"bearing_life_h": 20_000}, "no bearing data"),
        ({"application": "pulper drives"}, "on request"),
    ],
)
def test_what_the_catalog_leaves_to_the_maker(ask, changes, words):
    best = ask(CANE_MILL, **changes).best
    assert best.verdict == "consult"
    assert says(best.reasons, words)


def test_a_start_can_decide_the_size(ask):
    answer = ask(AGITATOR, start_torque_nm=1100)  # 1100 · 1500 / 9550 · 0.5 = 86.4 kW > 82.5
    assert answer.best.size == "22"
    assert answer.rejected[0].check("peak").required == near(86.4)


def test_an_unchecked_start_is_named(ask):
    assert says(ask(AGITATOR, start_torque_nm=None).best.caveats, "start_torque_nm")


def test_a_faster_unit_does_not_hide_a_lack_of_torque(ask):
    # 310 kNm · 1.5 at 1.6 rpm is 77.9 kW, under size 22's 78.5 kW but over its 450 kNm.
    answer = ask(CONVEYOR, torque_nm=310_000, output_rpm=1.6)
    assert answer.best.size == "23"
    assert [answer.rejected[0].check(name).ok for name in ("power", "torque")] == [True, False]


def test_a_rating_on_request_never_fits(ask):
    keys = {"series": "P2N", "power_kw": 1700, "output_rpm": 60, "start_torque_nm": None}
    best = ask(SMALL_AGITATOR, **keys).best  # 2550 kW, and the last printed rating is 2201
    assert best.verdict == "consult"
    assert best.check("power").ok is None


def test_a_suspect_nominal_torque_never_fits(ask_after):
    ask = ask_after("update stored.figures set status = 'suspect' where name = 'nominal_torque'")
    assert ask(CONVEYOR, series="P3S").best.verdict == "consult"
