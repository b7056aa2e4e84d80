"""The plain method on what a draft may load. The figures are in tests/selection/invented."""

import pytest

import gearcat
from tests.selection import invented


@pytest.fixture
def ask(invented_workspace):
    def ask(catalog="birds", **keys):
        return invented_workspace.select({"catalog": catalog, "application_factor": 1} | keys)

    return ask


def gearmotor(answer):
    return next(found for found in answer.candidates if found.unit.kind == "gearmotors")


def gear_unit(answer):
    return next(found for found in answer.candidates if found.unit.kind == "ratings")


@pytest.mark.parametrize(
    ("keys", "unit"),
    [
        ({"torque_nm": 130}, ("Wren", 0.75, 28.4)),
        ({"torque_nm": 130, "application_factor": 1.25}, ("Heron", 0.75, 27.1)),
        # Wren is rated for 170 Nm, but with the motor that gives 150 it is listed at 0.85.
        ({"torque_nm": 150}, ("Heron", 1.1, 27.1)),
        ({"power_kw": 1.5}, ("Condor", 2.2, 29.6)),
        ({"motor_kw": 1.1}, ("Heron", 1.1, 27.1)),
        ({"motor_kw": 1.1, "application_factor": 0.8}, ("Wren", 1.1, 28.4)),
        ({"motor_kw": 1.1, "torque_nm": 50}, ("Heron", 1.1, 27.1)),
        ({"motor_kw": "1.5 hp"}, ("Heron", 1.1, 27.1)),
        ({"torque_nm": 130, "input_rpm": 900}, ("Heron", 0.75, 18.3)),
        ({"torque_nm": 130, "overhung_load_n": 3000}, ("Heron", 0.75, 27.1)),
        ({"torque_nm": 130, "min_service_factor": 2}, ("Heron", 0.75, 27.1)),
        ({"torque_nm": 100, "output_rpm": 60, "frequency_hz": 60}, ("Wren", 0.75, 28.4)),
    ],
)
def test_a_gearmotor_list_gives_motor_and_unit(ask, keys, unit):
    speeds = {"output_rpm": 50} | ({} if "frequency_hz" in keys else {"input_rpm": 1400})
    found = gearmotor(ask(**speeds | keys))
    assert (found.size, found.motor_kw, found.ratio, found.verdict) == (*unit, "fits")


def test_a_list_needs_neither_ratio_nor_input_speed(ask):
    best = ask(torque_nm=100, output_rpm=20).best
    assert (best.label, best.ratio, best.output_rpm) == ("W 50 0.37 kW", None, 21)
    assert (best.verdict, best.rated_torque_nm) == ("fits", pytest.approx(116 * 1.4))
    assert best.efficiency == pytest.approx(116 * 21 / 9550 / 0.37)
    assert best.smaller.reasons == ("service factor: 1 > 0.8",)


def test_a_motor_that_is_too_weak_for_the_load_never_fits(ask):
    answer = ask(motor_kw=0.75, torque_nm=180, output_rpm=50)
    assert all(found.verdict != "fits" for found in answer.candidates)


@pytest.mark.parametrize("keys", [{"frequency_hz": 60}, {"input_rpm": 2800}])
def test_a_gearmotor_for_another_supply_is_unchecked(ask, keys):
    found = gearmotor(ask(torque_nm=200, output_rpm=30, **keys))
    assert (found.verdict, found.unchecked) == ("consult", tuple(keys))


@pytest.mark.parametrize(
    ("keys", "size", "ratio", "verdict"),
    [
        ({"torque_nm": 160, "ratio": 28}, "Wren", 28.4, "fits"),
        ({"torque_nm": 170, "ratio": 28}, "Heron", 27.1, "fits"),
        ({"torque_nm": 350, "ratio": 28}, "Condor", 29.6, "fits"),
        # Heron has only an input power here, and no efficiency says what torque that gives.
        ({"torque_nm": 200, "ratio": 12}, "Heron", 11.6, "consult"),
        # Wren carries it, but its adapter takes no motor of 1.5 kW.
        ({"power_kw": 1.2, "ratio": 12.2}, "Heron", 11.6, "consult"),
        ({"torque_nm": 100, "ratio": 28, "motor_kw": 1.1}, "Heron", 27.1, "fits"),
        ({"motor_kw": 1.1, "ratio": 46}, "Heron", 46.5, "fits"),
        ({"power_kw": 6, "ratio": 12.9}, "Condor", 12.9, "needs_cooling"),
        ({"torque_nm": 100, "ratio": 28, "axial_load_n": 10}, "Wren", 28.4, "consult"),
    ],
)
def test_a_gear_unit_of_the_same_series(ask, keys, size, ratio, verdict):
    found = gear_unit(ask(input_rpm=1400, **keys))
    assert (found.size, found.ratio, found.verdict) == (size, ratio, verdict)


def test_a_power_for_another_speed_does_not_overrule_the_torque_for_this_one(ask):
    found = gear_unit(ask(torque_nm=375, ratio=27.1, input_rpm=900))
    assert (found.size, found.rated_torque_nm, found.verdict) == ("Heron", 380, "fits")


def test_the_build_and_weight_narrow_the_choice(ask):
    duty = {"torque_nm": 300, "ratio": 28, "input_rpm": 1400}
    found = gear_unit(ask(**duty, fixing="flange", max_weight_kg=25))
    assert (found.designation, found.weight_kg, found.verdict) == ("BF Heron 27.1", 21, "fits")
    assert gear_unit(ask(**duty)).designation == "B<fixing> Heron 27.1"
    assert not ask(**duty, max_weight_kg=20).candidates
    assert "arrangement = right_angle" in ask(**duty, arrangement="right_angle").left_out[0].reason
    unsaid = ask(torque_nm=100, output_rpm=20, fixing="foot", max_weight_kg=99).best
    assert (unsaid.verdict, unsaid.unchecked) == ("consult", ("fixing", "max_weight_kg"))


@pytest.mark.parametrize(
    ("keys", "size", "rated_nm", "unchecked"),
    [
        ({"series": "L"}, "2", 1800, ()),
        ({"series": "L", "life_h": 10000}, "1", 1200, ()),
        ({"series": "L", "life_h": 2001}, "1", 1200, ()),
        ({"series": "L", "life_h": 60000}, "2", 1800, ("life_h",)),
        ({"series": "L", "fem_class": "M3"}, "2", 1800, ("fem_class",)),
        ({"series": "F"}, "2", 1800, ()),
        ({"series": "F", "fem_class": "M4"}, "1", 1200, ()),
        ({"series": "F", "fem_class": "M8"}, "2", 1800, ("fem_class",)),
        ({"series": "F", "life_h": 100}, "2", 1800, ("life_h",)),
        ({"series": "H", "input_rpm": 1450}, "1", 1200, ()),
        ({"series": "H", "input_rpm": 1750}, "2", 2000, ()),
        ({"series": "H", "input_rpm": 1450, "frequency_hz": 60}, "2", 2000, ()),
    ],
)
def test_a_column_holds_only_under_its_condition(ask, keys, size, rated_nm, unchecked):
    best = ask("conditions", torque_nm=1100, ratio=20, **keys).best
    assert (best.size, best.rated_torque_nm, best.unchecked) == (size, rated_nm, unchecked)
    assert best.verdict == ("consult" if unchecked else "fits")


@pytest.mark.parametrize(
    ("keys", "size", "verdict"),
    [
        ({}, "60", "fits"),
        ({"torque_nm": 40}, "90", "fits"),
        ({"peak_torque_nm": 60}, "90", "fits"),
        ({"start_torque_nm": 16}, "120", "consult"),
        ({"emergency_torque_nm": 120}, "90", "fits"),
        ({"input_rpm": 4000}, "60", "consult"),
        ({"peak_input_rpm": 7000}, "60", "fits"),
    ],
)
def test_a_servo_gearhead(ask, keys, size, verdict):
    best = ask("conditions", **{"torque_nm": 25, "ratio": 10, "input_rpm": 3000} | keys).best
    assert (best.size, best.verdict) == (size, verdict)


def test_no_gearhead_runs_above_its_highest_speed(ask):
    assert not ask("conditions", torque_nm=25, ratio=10, input_rpm=7500).candidates


@pytest.mark.parametrize(
    ("catalog", "keys", "verdict"),
    [
        ("conditions", {"duty_cycle_pct": 10}, "consult"),
        ("stated", {"duty_cycle_pct": 40}, "fits"),
        ("stated", {}, "consult"),
        ("stated", {"duty_cycle_pct": 40, "input_rpm": 1600}, "consult"),
    ],
)
def test_a_torque_without_a_speed_holds_only_as_the_recipe_states(ask, catalog, keys, verdict):
    best = ask(catalog, torque_nm=400, ratio=51, **keys).best
    assert (best.label, best.verdict) == ("V 50", verdict)


def test_a_range_of_ratios_promises_only_its_ends(ask):
    found = [ask("conditions", series="R", torque_nm=90, ratio=i).best for i in (3, 5, 8)]
    assert [(f.ratio, f.verdict) for f in found] == [(3, "fits"), (5, "consult"), (8, "fits")]


def test_a_draft_says_whether_it_would_otherwise_fit(ask):
    best = ask("draft", torque_nm=100, output_rpm=20).best
    assert (best.verdict, best.if_confirmed) == ("consult", "fits")
    assert "Otherwise the unit fits. " in best.reasons[0]
    assert "gearcat recipe confirm draft" in best.reasons[0]
    hot = gear_unit(ask("draft", power_kw=6, ratio=12.9, input_rpm=1400))
    assert (hot.verdict, hot.if_confirmed) == ("consult", "needs_cooling")


def test_a_confirmed_draft_fits(tmp_path):
    workspace = gearcat.init(tmp_path / "w", empty=True)
    invented.add(workspace, "gearmotors", "draft", "drafted = true")
    workspace.build()
    workspace.confirm_recipe("draft")
    best = workspace.select(torque_nm=100, output_rpm=20, application_factor=1).best
    assert (best.verdict, best.if_confirmed) == ("fits", None)


def test_tables_that_were_not_loaded_are_named(ask):
    best = ask(torque_nm=100, output_rpm=20).best
    (table,) = best.not_loaded
    assert "line 4" in table and table in best.caveats[-1]
