"""Duties that invite a wrong answer. Each expected unit is read from its catalog's tables."""

import pytest

import gearcat

H, W = {"catalog": "govardhan-helical"}, {"catalog": "premium-worm"}
U8 = {"load_class": "uniform", "hours_per_day": 8}
PLAIN = H | U8 | {"power_kw": 30, "input_rpm": 1450, "ratio": 10}
HEAVY = H | {"load_class": "heavy", "input_rpm": 1450}
WINCH = {"series": "3WL", "load_spectrum": "L4", "life_h": 6300, "duty_cycle_pct": 25}
P3N = {"series": "P3N", "torque_nm": 190_000, "application_factor": 1.5, "site": "outdoors"}

TRAPS = {
    "a motor's start, helical": (PLAIN | {"motor_kw": 90}, "GHB 180", "fits"),
    "a motor's start, worm": (
        W | U8 | {"power_kw": 2, "motor_kw": 22, "input_rpm": 1450, "ratio": 30},
        "U 1000",
        "fits",
    ),
    "a softer start": (PLAIN | {"motor_kw": 90, "start_ratio": 1}, "GHB 140", "fits"),
    "a motor weaker than its load": (PLAIN | {"motor_kw": 11}, "GHB 125", "consult"),
    "heat at the real speed, helical": (
        H | {"torque_nm": 8500, "output_rpm": 228, "load_class": "heavy", "hours_per_day": 24},
        "GHB 280",
        "needs_cooling",
    ),
    "heat at the real speed, winch": (
        WINCH | {"torque_nm": 33_000, "input_rpm": 710, "output_rpm": 13},
        "3WL 042A",
        "needs_cooling",
    ),
    "the floor of a faster speed": (
        W | U8 | {"torque_nm": 5600, "input_rpm": 960, "ratio": 40},
        "U 1000",
        "fits",
    ),
    "the floor of a figure that is too low": (
        W | U8 | {"torque_nm": 110, "input_rpm": 1500, "ratio": 60},
        "U 237",
        "fits",
    ),
    "the floor of a row that is too low": (
        {"series": "P3L", "power_kw": 20, "ratio": 160, "application": "belt conveyor"},
        "P3L 20",
        "fits",
    ),
    "doubt on a power that no check uses": (
        W | {"power_kw": 1.5, "input_rpm": 1450, "ratio": 20, "hours_per_day": 8},
        "U 287",
        "fits",
    ),
    "the floor of the same housing": (HEAVY | {"power_kw": 15, "ratio": 90}, "GHC 250", "fits"),
    "the floor of a smaller size": (HEAVY | {"power_kw": 55, "ratio": 10}, "GHB 200", "fits"),
    "a motor's power is input power": (
        W | U8 | {"motor_kw": 1.5, "input_rpm": 1500, "ratio": 1000},
        "UD 700",
        "fits",
    ),
}


@pytest.mark.parametrize(("duty", "label", "verdict"), TRAPS.values(), ids=TRAPS)
def test_a_trap(workspace, duty, label, verdict):
    best = workspace.select(duty).best
    assert (best.label, best.verdict) == (label, verdict), best.reasons


@pytest.mark.parametrize("trap", [name for name in TRAPS if "floor" in name])
def test_a_floor_shows_as_derived_with_its_reason(workspace, trap):
    best = workspace.select(TRAPS[trap][0]).best
    floors = [figure for figure in best.figures if "sure_floor" in figure.marks]
    assert floors and {figure.status for figure in floors} == {"derived"}
    assert all(any(figure.reason in text for text in best.caveats) for figure in floors)


def test_a_load_above_the_floor_is_not_carried_by_it(workspace):
    # U 237 prints 121 Nm, which is too low. GHD 250 sheds 50 kW, and GHC 250 is rated for 120.
    assert workspace.select(W | U8, torque_nm=125, ratio=60).best.label == "U 287"
    hot = workspace.select(H | U8, power_kw=55, ratio=20, series="GHC", size=250).best
    assert hot.verdict == "consult"


def test_a_load_that_needs_the_excess_of_a_high_rating_does_not_fit_on_it(workspace):
    # GHD 225 at ratio 250 prints 9.5 kW for 1500 rpm. Its 6 at 1000 and 4.5 at 750 come to 9.
    duty = H | {"series": "GHD", "ratio": 250, "input_rpm": 1500, "application_factor": 1}
    light, heavy = (workspace.select(duty, power_kw=kw).best for kw in (8.5, 9.4))
    assert (light.label, light.verdict) == ("GHD 225", "fits")
    assert (heavy.label, heavy.verdict) == ("GHD 250", "fits")
    assert (heavy.might_do.label, heavy.might_do.verdict) == ("GHD 225", "consult")
    assert any("printed 9.5" in reason for reason in heavy.might_do.reasons)


def test_the_assumed_start_is_stated(workspace):
    best = workspace.select(PLAIN, motor_kw=90).best
    assert best.value("Mk") == pytest.approx(2 * 9550 * 90 / 1450)
    assert any("2 times its rated torque" in text for text in best.assumptions)


@pytest.mark.parametrize(
    "keys",
    [
        {"mounting": "vertical"},
        {"load_direction": "alternating"},
        {"life_h": 300_000},
        {"ambient_c": -40},
        {"ambient_min_c": -20},
        {"altitude_m": 3000},
        {"site": "confined"},
    ],
)
def test_a_key_that_is_not_checked_is_named(workspace, keys):
    best, (key,) = workspace.select(PLAIN | keys).best, keys
    assert (best.label, best.verdict, best.unchecked) == ("GHB 125", "consult", (key,))
    assert key in best.reasons[0]


def test_a_value_that_asks_nothing_special_is_no_cause(workspace):
    keys = {"mounting": "horizontal", "load_direction": "steady", "altitude_m": 300, "site": "hall"}
    best = workspace.select(PLAIN | keys, self_locking=False, frequency_hz=50).best
    assert (best.label, best.verdict, best.unchecked) == ("GHB 125", "fits", ())


def test_the_exact_ratio_goes_before_one_with_a_better_verdict(workspace):
    best = workspace.select(P3N, input_rpm=1480, output_rpm=6.77).best
    assert (best.ratio, best.verdict) == (200, "needs_cooling")
    assert abs(best.speed_error_pct) < 0.5


@pytest.mark.parametrize(
    ("document", "duty"),
    [
        (
            "pdfs/auma-gs50-250-worm.pdf",
            {"application": "belt conveyor", "load_class": "moderate"}
            | {"power_kw": 7.5, "input_rpm": 1450, "output_rpm": 28},
        ),
        ("makers/meccfor-aisi316-bevel.pdf", {"power_kw": 30, "output_rpm": 290}),
    ],
)
def test_a_valve_gearbox_is_no_conveyor_drive(shared, small_workspace, document, duty):
    small_workspace.add(shared / document, "valves", "1")
    for _ in ("drafted", "confirmed"):
        found = small_workspace.select(duty).candidates
        valves = [unit for unit in found if unit.catalog == "valves"]
        assert valves and found[-len(valves) :] == valves
        assert {(unit.verdict, unit.continuous) for unit in valves} == {("consult", False)}
        small_workspace.confirm_recipe("valves")


def test_a_given_class_clears_the_doubt_on_a_lost_one(workspace):
    duty = W | {"torque_nm": 900, "ratio": 30, "application": "reciprocating compressor"}
    assert workspace.select(duty).best.verdict == "consult"
    assert workspace.select(duty, load_class="moderate").best.verdict == "fits"


def test_the_closest_is_never_nowhere_near(workspace):
    assert workspace.select(power_kw=900, ratio=4).closest is None
    assert workspace.select(power_kw=900, ratio=700).closest.label in ("P4L 76", "P3S 36")


def test_oil_and_weight_follow_the_mounting_and_the_input(workspace):
    def best(duty, **keys):
        return workspace.select(workspace.path / "duties" / f"{duty}.toml", **keys).best

    level, upright = (best("flender-planurex2-3", mounting=m) for m in ("horizontal", "vertical"))
    assert upright.oil_l == 2 * level.oil_l
    assert best("premium-planetary-2", mounting="vertical").oil_l is None
    flanged = best("rossi-ep-winch-1", torque_nm=5000, output_rpm=24.5, motor_kw=15)
    belted = best("rossi-ep-winch-1", input_radial_load_n=1000)
    assert (flanged.details["input"], flanged.weight_kg, flanged.oil_l) == ("I42×350", 226, 5)
    assert (belted.details["input"], belted.weight_kg, belted.oil_l) == ("C48×82", 220, 8.7)


EXAMPLES = {
    "premium-planetary-1": ("P3L 20", 112, "needs_cooling", 32.6),
    "premium-planetary-2": ("P4L 41", 400, "fits", 96.6),
    "flender-planurex2-1": ("P2S 10", 112, "needs_cooling", 17.9),
    "flender-planurex2-2": ("P3K 22", 900, "fits", 100),
    "flender-planurex2-3": ("P2S 14", 80, "fits", 98),
    "govardhan-helical-1": ("GHC 560", 25, "needs_cooling", 364),
    "premium-worm-1": ("U 700", 35, "fits", None),
    "premium-worm-2": ("U 1700", 50, "fits", None),
    "rossi-ep-winch-1": ("3WL 030A", 59.1, "fits", None),
    "boneng-c-helical-1": ("C307", 56, "fits", None),
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_worked_example_ends_in_its_catalogs_verdict(request, shared, name):
    workspace: gearcat.Workspace = request.getfixturevalue(
        "pdf_workspace" if "boneng" in name else "workspace"
    )
    best, (*unit, thermal_kw) = (
        workspace.select(shared / f"duties/{name}.toml").best,
        EXAMPLES[name],
    )
    assert [best.label, best.ratio, best.verdict] == unit, best.reasons
    if thermal_kw:
        assert best.check("thermal").available == pytest.approx(thermal_kw, rel=0.01)


def test_an_examples_thermal_rating_holds_for_its_size_and_site_alone(workspace):
    example = workspace.path / "duties" / "flender-planurex2-3.toml"
    assert workspace.select(example, site="hall").best.verdict == "consult"
    assert workspace.select(example, size=16).best.verdict == "consult"
