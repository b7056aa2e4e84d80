"""A winch's heat, limits, bearings and brakes. Expected figures are worked from the catalog."""

import pytest
from pytest import approx

from tests.selection.methods.winch.asking import INERTIAS, ROPE, outcome, says, sides


@pytest.mark.parametrize(
    ("cycle_min", "output_kw", "verdict"),
    [(None, 40, "needs_cooling"), (60, 20, "fits"), (160, 40, "needs_cooling")],
)
def test_equivalent_power_needs_brief_phases(ask, cycle_min, output_kw, verdict):
    phases = "40 kW for 12.5 %; 0 kW for 87.5 %"
    best = ask(torque_nm=None, phases=phases, output_rpm=15, cycle_min=cycle_min).best
    assert sides(best, "thermal") == approx((output_kw / 0.91, 19.1 * 1.25))
    assert best.verdict == verdict


@pytest.mark.parametrize(
    ("keys", "thermal_kw"),
    [
        ({"input_rpm": 1400, "ambient_c": 40}, 18.0),
        ({"input_rpm": 1400, "ambient_c": 20}, 23.9),
        ({"input_rpm": 1450, "ambient_c": 35}, 18.0 * 0.71),
        ({"input_rpm": 300, "ambient_c": 5}, 18.0 * 2 * 1.5),
        ({"input_rpm": 900, "ambient_c": 20, "duty_cycle_pct": 30}, 18.0 * 1.25 * 1.8),
        ({"input_rpm": 1400, "ambient_c": 50, "altitude_m": 1000}, 18.0 * 0.8),
        ({"input_rpm": 1400, "ambient_c": 30, "altitude_m": 2500}, 18.0 * 1.18 * 0.9),
    ],
)
def test_thermal_power(ask, keys, thermal_kw):
    assert ask(size="042A", output_rpm=None, **keys).best.value("Pt") == approx(thermal_kw)


def test_the_derived_thermal_rating_is_named(ask):
    best = ask(ambient_c=40).best
    assert best.value("Pt") == approx(19.1 * 0.74 * 1.8)
    assert says(best, "derived")
    assert (best.verdict, best.without_cooling.size) == ("needs_cooling", "042A")


@pytest.mark.parametrize(
    ("altitude_m", "ft3", "air_cooler"), [(0, 1, "URO/A 9 - EP"), (3000, 0.9, "URO/A 13 - EP")]
)
def test_cooler(ask, altitude_m, ft3, air_cooler):
    keys = {"torque_nm": 40_000, "output_rpm": 20, "ratio": 70, "ambient_c": 40}
    best = ask(altitude_m=altitude_m, **keys).best
    assert (best.size, best.verdict) == ("042A", "needs_cooling")
    assert best.value("Ps") == approx((40_000 * 20 / 9550 / 0.91 - 18.0 * ft3) * 0.09 * 1.18)
    assert best.details["air_cooler"] == air_cooler
    assert best.details["water_cooler"] == "URO/W 9 - EP"
    assert says(best, "at most 3.35 l/min")


def test_more_heat_than_any_cooler_takes(ask):
    answer = ask(torque_nm=150_000, output_rpm=35, life_h=100, load_spectrum="L2")
    assert outcome(answer) == ("125A", "consult")
    assert says(answer.best, "None of the catalog's coolers")


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"hold_torque_nm": 57_000}, ("030A", "fits")),
        ({"hold_torque_nm": 57_001}, ("042A", "fits")),
        ({"hold_torque_nm": 213_000}, None),
        ({"peak_torque_nm": 90_000}, ("060A", "fits")),
        ({"peak_input_rpm": 3000}, ("042A", "fits")),
        ({"peak_input_rpm": 3600}, None),
        ({"start_torque_nm": 1000}, ("030A", "fits")),  # 1000 · 59.1 · 0.91 = 53,781 ≤ 55,700
        ({"start_torque_nm": 1050}, ("042A", "fits")),
        ({"torque_nm": 56_000, "life_h": 50, "load_spectrum": "L1"}, ("030A", "consult")),
    ],
)
def test_limits(ask, keys, expected):
    assert outcome(ask(**keys)) == expected


def test_input_speed_limits(ask):
    fast = {"torque_nm": 500, "output_rpm": None, "input_rpm": 2600}
    assert outcome(ask(**fast)) == ("042A", "fits")
    assert outcome(ask(**fast, duty_cycle_pct=40)) == ("030A", "consult")
    assert outcome(ask(**fast | {"input_rpm": 2900})) is None


def test_start_from_the_motor_and_the_inertias(ask):
    best = ask(motor_kw=30, start_ratio=2.5, **INERTIAS).best
    available = 9550 * 30 / 7 * 0.91
    expected = (2.5 * available - 35_000) * 0.25 + 35_000
    assert sides(best, "start") == approx((expected, 55_700))
    assert ask(motor_kw=30, start_ratio=2.5).best.size == "060A"  # all 93,113 Nm


def test_braking(ask):
    best = ask(brake_torque_nm=1400, **INERTIAS).best
    brake = 1400 / 0.91 * 59.1
    assert sides(best, "braking_torque") == approx(((brake + 35_000) * 0.25 - 35_000, 55_700))
    assert best.value("M2lower") == approx((brake - 35_000) * 0.25 + 35_000)
    assert ask(brake_torque_nm=1900, **INERTIAS).best.size == "042A"  # lowering: 57,099 Nm


def test_a_weak_ratio_does_not_get_its_size_s_overload(ask):
    answer = ask(torque_nm=20_000, ratio=172, start_torque_nm=320)
    assert outcome(answer) == ("030A", "consult")
    assert sides(answer.best, "overload_at_ratio") == approx((320 * 172 * 0.91, 42_800))


def test_drum_bearing(ask):
    best = ask(**ROPE, drum_length_mm=800, rope_position_mm=100, hold_torque_nm=52_500).best
    load_kn = 140 * 700 / 811.5
    life_h = (341 / load_kn) ** 3.33 * 16_667 / 7
    assert sides(best, "bearing_life") == approx((1000, life_h), rel=1e-4)
    assert sides(best, "bearing_static_load") == approx((1.5 * 140_000 * 800 / 811.5, 695_000))


def test_the_bearing_decides_the_size_only_with_the_drum_s_length(ask):
    assert outcome(ask(**ROPE, bearing_life_h=60_000)) == ("030A", "consult")  # 46,150 h
    assert outcome(ask(**ROPE, bearing_life_h=60_000, drum_length_mm=800)) == ("042A", "fits")


def test_input_radial_load(ask):
    keys = {"torque_nm": 10_000, "life_h": 5000, "input_radial_load_n": 9000}
    at_b = ask(**keys, input_load_position="B").best  # n1 · Lh = 2,068,500
    assert (at_b.size, at_b.value("Fr1adm")) == ("030A", 10_000)
    at_c = ask(**keys).best
    assert (at_c.size, at_c.value("Fr1adm")) == ("085A", 10_600)


def test_a_parking_brake_must_not_overload_the_gears(ask):
    answer = ask(parking_brake=True)  # 1.6 · 35,000 / 59.1 = 947.5 Nm
    assert sides(answer.rejected[0], "parking_brake_at_drum") == approx((1010 * 59.1, 57_000))
    assert (answer.best.size, answer.best.details["brake"]) == ("042A", "PB30-1000")


def test_a_brake_that_is_not_asked_for_is_only_advice(ask):
    assert says(ask().best, "No parking brake")
    assert ask(torque_nm=12_000).best.details["brake"] == "PB10-0340"
    assert ask(torque_nm=12_000, size="085A").best.details["brake"] == "PB90-0850"


def test_a_stronger_ratio_of_a_smaller_size_is_named(ask):
    best = ask(torque_nm=34_000, ratio=142).best  # 030A: 29,135 Nm at 146, 36,256 Nm at 134
    assert best.size == "042A"
    assert says(best, "030A carries the load at ratio 134")


def test_the_largest_size_may_take_another_ratio(ask):
    best = ask(torque_nm=120_000, ratio=134).best  # 125A: 110,090 Nm at 136, 127,923 Nm at 126
    assert (best.size, best.ratio) == ("125A", 126)


@pytest.mark.parametrize(
    "statement",
    [
        "update stored.figures set status = 'suspect'",
        "update stored.figures set status = 'unreadable', value = null",
        "delete from stored.figures",
    ],
)
def test_a_damaged_rating_is_neither_used_nor_bridged(damaged, statement):
    ask = damaged(statement, "line = 832 and life_factor = 12500")
    assert outcome(ask()) == ("042A", "fits")
    assert outcome(ask(size="030A")) == ("030A", "consult")
    assert outcome(ask(life_h=500)) == ("030A", "fits")


@pytest.mark.parametrize(
    "where",
    [
        "kind = 'thermal_ratings'",
        "kind = 'factors'",
        "name = 'max_input_speed'",
        "name = 'static_torque'",
        "name = 'max_dynamic_torque'",
        "name like 'bearing%'",
        "name = 'input_radial_load'",
        "name = 'brake_torque'",
    ],
)
def test_a_lost_table_gives_consult(damaged, where):
    ask = damaged("delete from stored.figures", where)
    keys = {"drum_length_mm": 800, "input_radial_load_n": 1000, "parking_brake": True}
    assert ask(**ROPE, **keys).best.verdict == "consult"
