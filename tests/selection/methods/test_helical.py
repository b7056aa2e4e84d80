import tomllib
from pathlib import Path

import pytest

from gearcat.database import connect
from gearcat.selection.duty.model import Duty
from gearcat.selection.selector import Selector

CATALOG = "govardhan-helical"
EXAMPLE = Path(__file__).parents[3] / "duties" / f"{CATALOG}-1.toml"
EASY = {"load_class": "uniform", "hours_per_day": 8}  # f = 1


@pytest.fixture(scope="module")
def selector(workspace):
    with connect(workspace.path) as db:
        yield Selector(db)


@pytest.fixture(scope="module")
def ask(selector):
    return lambda **keys: selector.select(Duty.of({"catalog": CATALOG} | keys))


@pytest.fixture(scope="module")
def ghb(ask):
    return lambda **keys: ask(**{"series": "GHB", "ratio": 10, "power_kw": 50} | keys).best


def says(texts, words):
    return any(words in text for text in texts)


def test_the_worked_example(ask):
    answer = ask(**tomllib.loads(EXAMPLE.read_text()))
    best = answer.best
    assert (best.series, best.size, best.ratio) == ("GHC", "560", 25)
    assert (best.check("power").required, best.check("power").available) == (1425, 1460)
    assert best.check("start").required == pytest.approx(1.37, abs=0.005)
    assert best.details["forced_lubrication"] is True
    assert (best.verdict, best.cooling) == ("needs_cooling", "fan_and_coil")
    heat = [check for check in best.checks if check.name.startswith("thermal")]
    assert [round(check.available) for check in heat] == [364, 928, 582, 1129]
    assert says(best.caveats, "1.5 is derived")
    smaller = next(unit for unit in answer.rejected if unit.series == "GHC")
    assert (smaller.size, smaller.check("power").available) == ("500", 1030)


# GHB 280 at ratio 10 and 1500 rpm: PN 390, and PG 205, 320, 345 and 460.
@pytest.mark.parametrize(
    ("power_kw", "ambient_c", "verdict", "how"),
    [
        (205, 20, "fits", "none"),
        (206, 20, "needs_cooling", "fan"),
        (330, 20, "needs_cooling", "coil"),
        (350, 20, "needs_cooling", "fan_and_coil"),
        (381, 40, "needs_cooling", "fan_and_coil"),  # 460 x 0.83 = 381.8
        (382, 40, "needs_cooling", "external_cooler"),
        (181, 21, "needs_cooling", "fan"),  # the row for 30 °C: 205 x 0.88 = 180.4
        (229, -5, "fits", "none"),  # the row for 10 °C: 205 x 1.12 = 229.6
        (100, 55, "consult", "none"),
    ],
)
def test_the_cooling_ladder(ghb, power_kw, ambient_c, verdict, how):
    best = ghb(size="280", power_kw=power_kw, ambient_c=ambient_c, **EASY)
    assert (best.verdict, best.cooling) == (verdict, how)


def test_between_two_duty_cycles_the_longer_holds(ghb):
    assert ghb(duty_cycle_pct=70).value("fw1") == 1.2


def test_a_larger_size_that_needs_no_cooling_is_named(ghb):
    best = ghb(power_kw=270, **EASY)
    assert (best.size, best.cooling, best.without_cooling.size) == ("250", "coil", "355")


@pytest.mark.parametrize(
    ("keys", "f1", "f2"),
    [
        ({"load_class": "uniform", "hours_per_day": 3}, 0.8, 1),
        ({"load_class": "uniform", "hours_per_day": 10}, 1, 1),
        ({"load_class": "uniform", "hours_per_day": 10.5}, 1.25, 1),
        ({"load_class": "heavy", "hours_per_day": 8, "prime_mover": "single_cylinder"}, 2.25, 1),
        ({"load_class": "extra_heavy", "starts_per_hour": 30}, 2.5, 1.08),
        ({"application": "concrete mixer", "hours_per_day": 2}, 1, 1),
        ({"application": "ball mill", "hours_per_day": 2}, 2.5, 1),  # 24 hours only
        ({"application": "slag cars", "hours_per_day": 2, "load_class": "heavy"}, 2, 1),
        (EASY | {"starts_per_hour": 0}, 1, 1),
        (EASY | {"starts_per_hour": 1.5}, 1, 1.2),
        (EASY | {"starts_per_hour": 160}, 1, 2),
        (EASY | {"starts_per_hour": 320}, 1, 2),
        (EASY | {"starts_per_hour": 321}, 1, 2.5),
        ({"application_factor": 1.5, "starts_per_hour": 50}, 1.5, 1.25),
        ({"application_factor": 1.6, "starts_per_hour": 50}, 1.6, 1.23),
        ({"load_class": "uniform", "hours_per_day": 2, "starts_per_hour": 10}, 0.8, 1.2),
    ],
)
def test_service_factors(ghb, keys, f1, f2):
    best = ghb(**keys)
    assert (best.value("f1"), best.value("f2")) == (f1, f2)
    assert best.check("power").required == pytest.approx(50 * f1 * f2)


def test_a_load_class_on_request(ghb):
    assert ghb(application="cooling tower fan").verdict == "consult"


def test_a_longer_day_never_lowers_the_factor(ghb):
    # The tables give 1.75 x 1.3 for 8 hours, and only 2 x 1.1 for 16.
    best = ghb(load_class="heavy", hours_per_day=16, starts_per_hour=100)
    assert best.value("f") == pytest.approx(2.275)


def test_the_starting_torque_can_set_the_size(ask):
    # 1000 Nm at 1500 rpm is 157 kW, which asks for a rating of 62.8.
    answer = ask(series="GHB", ratio=10, power_kw=20, start_torque_nm=1000, **EASY)
    assert (answer.best.size, answer.rejected[0].size) == ("160", "140")
    assert answer.rejected[0].check("start").required == pytest.approx(3.14, abs=0.005)


def test_between_speeds_torque_is_kept_and_heat_is_interpolated(ghb):
    best = ghb(input_rpm=1450, size="160", **EASY)
    assert best.check("power").available == pytest.approx(74 * 1450 / 1500)
    assert best.check("thermal").available == pytest.approx(55 + 0.9 * (62 - 55))
    assert best.verdict == "fits"


@pytest.mark.parametrize(("rpm", "verdict"), [(720, "fits"), (500, "consult"), (1800, "consult")])
def test_speeds_beyond_the_tables(ghb, rpm, verdict):
    assert ghb(input_rpm=rpm, power_kw=10, **EASY).verdict == verdict


def test_torque_as_the_load(ask):
    best = ask(series="GHD", torque_nm=30_000, output_rpm=7.5, **EASY).best  # 23.6 kW
    assert (best.size, best.ratio, best.verdict) == ("315", 200, "fits")
    assert best.details["forced_lubrication"] is False


def test_a_shifted_row_does_not_undersize(ask):
    # As printed, size 160 has 15 kW at ratio 112, and size 200 has 29.
    assert ask(series="GHC", ratio=112, power_kw=20, **EASY).best.size == "225"


def test_a_doubled_column_is_passed_over(ghb):
    assert ghb(power_kw=2600, **EASY).size == "630"


def test_no_ghc_unit_fits_without_a_thermal_rating(ask):
    for ratio in (14, 20, 50):
        best = ask(series="GHC", ratio=ratio, power_kw=5).best
        assert (best.verdict, best.cooling) == ("consult", None)


def test_a_suspect_thermal_rating_is_passed_over(ghb):
    best = ghb(power_kw=120, **EASY)
    assert (best.size, best.verdict, best.cooling) == ("200", "consult", "fan")


@pytest.mark.parametrize(
    "keys",
    [
        {"series": "GHD", "ratio": 112, "power_kw": 900},  # size 800, PG1 550
        {"series": "GHB", "ratio": 20, "power_kw": 3000},  # size 710, PG1 1170
    ],
)
def test_cooling_on_request(ask, keys):
    best = ask(**keys, **EASY).best
    assert best.verdict == "consult"
    assert says(best.reasons, "with a fan")
    assert says(best.reasons, "on request")


@pytest.mark.parametrize(
    ("series", "motor", "ratio", "size"),
    [
        ("M", 0.37, 80, "21"),
        ("M", 0.75, 30, "21"),
        ("M", 0.8, 30, "30"),
        ("M", "3 hp", 30, "30"),
        ("M", 3, 30, "85"),
        ("M", 7.5, 51.4, "300"),
        ("GP", 0.37, 44.6, "102"),
        ("GP", 0.75, 6, "102"),
        ("GP", 0.75, 28, "128"),
        ("GP", 1.5, 28, "142"),
        ("GP", 2.2, 19, "162"),  # GP 160 is the larger unit
        ("GP", 3.7, 27, "160"),
    ],
)
def test_by_motor_power_and_ratio(ask, series, motor, ratio, size):
    best = ask(series=series, motor_kw=motor, ratio=ratio, input_rpm=1440).best
    assert (best.size, best.verdict) == (size, "fits")


def test_no_model_for_a_dash_in_the_matrix(ask):
    assert ask(series="M", motor_kw=7.5, ratio=80, input_rpm=1440).best is None


def test_a_stated_service_and_a_large_motor_both_raise_the_model(ask):
    keys = {"series": "M", "power_kw": 0.75, "ratio": 30, "input_rpm": 1440}
    assert ask(**keys, load_class="heavy", hours_per_day=8).best.size == "30"  # 1.31 kW
    assert ask(**keys, motor_kw=3.7).best.size == "85"


@pytest.mark.parametrize(
    "keys", [{"input_rpm": 960}, {"ambient_c": 45}, {"prime_mover": "multi_cylinder"}]
)
def test_motor_units_outside_their_list(ask, keys):
    assert ask(series="M", power_kw=0.3, ratio=30, **keys).best.verdict == "consult"


def test_an_open_search_holds_the_motor_units_to_the_default_service(ask):
    found = {c.series: c.size for c in ask(power_kw=0.75, ratio=30, input_rpm=1440).candidates}
    assert found["M"] == "30"  # 0.75 x 1.5, where model 21 takes 0.75 kW


def test_a_unit_that_runs_fast_must_still_give_the_torque(workspace):
    # GHB 200 has 150 kW at ratio 10, so 9550 Nm. At 144 rpm, 9800 Nm are only 148 kW.
    duty = {"series": "GHB", "output_rpm": 144, "application_factor": 1}
    assert workspace.select(duty, torque_nm=9800).best.size == "225"
    by_power = workspace.select(duty, power_kw=148).best
    assert by_power.size == "200" and any("give torque_nm" in c for c in by_power.caveats)


def test_a_motor_beside_a_load_does_not_lift_the_service_factor_in_an_open_search(workspace):
    answer = workspace.select(power_kw=2, motor_kw=2.2, ratio=30, input_rpm=1440)
    assert next(c for c in answer.candidates if c.series == "M").size == "85"
