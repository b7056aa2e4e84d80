"""Planetary phases, peaks and bearing life. Expected figures are worked from the catalog."""

import pytest

from tests.selection.methods.planetary.asking import (
    CANE_MILL,
    CONVEYOR,
    MIXER,
    SMALL_AGITATOR,
    near,
    phases,
    says,
)


@pytest.mark.parametrize(
    ("load", "size", "failed"),
    [
        # With f1 = 0.8 the equivalent torque alone would let size 14 (117 kNm) do.
        (phases((100_000, 98), (170_000, 2)), "16", "heaviest_phase"),
        (phases((100_000, 85), (125_000, 15)), "16", "overload_time"),
        (phases((100_000, 90), (125_000, 10)), "14", "power"),
    ],
)
def test_phases_above_the_rating(ask, load, size, failed):
    answer = ask(MIXER, phases=load, application_factor=0.8)
    assert answer.best.size == size
    assert answer.rejected[0].check(failed).ok is False


def test_a_phase_too_light_for_the_equivalent_load_is_for_the_maker(ask):
    best = ask(MIXER, phases=phases((20_000, 90), (100_000, 10))).best
    assert (best.size, best.check("lightest_phase").ok) == ("14", False)
    assert says(best.reasons, "lightest phase")


def test_a_light_phase_is_harmless_where_the_heaviest_could_last(ask):
    best = ask(MIXER, phases=phases((20_000, 50), (80_000, 50))).best  # 80 · 1.4 < 117
    assert best.size == "14"
    assert not says(best.reasons, "lightest phase")


@pytest.mark.parametrize(
    "changes",
    [
        {"catalog": "premium-planetary", "series": None},
        {"application": "breakers"},
        {"phases": "47000 for 90 % at 10 rpm; 100000 for 10 %"},
    ],
)
def test_the_heaviest_phase_counts_where_no_equivalent_load_holds(ask, changes):
    best = ask(MIXER, **changes).best
    assert best.check("power").required == near(100_000 * 12.5 / 9550 * 1.4)
    assert says(best.assumptions, "heaviest phase")


@pytest.mark.parametrize(("peak_nm", "size"), [(230_000, "14"), (240_000, "16")])
def test_a_brief_peak_may_be_twice_the_rating(ask, peak_nm, size):
    best = ask(MIXER, peak_torque_nm=peak_nm).best
    assert (best.size, best.check("brief_peak").ok) == (size, True)


def test_a_starred_machine_is_sized_for_its_highest_torque(ask):
    best = ask(CANE_MILL, application="cane knives", peak_torque_nm=400_000).best
    assert best.check("power").required == near(400_000 * 2.5 / 9550 * 1.7)


def test_the_worked_bearing_life(ask):
    best = ask(CONVEYOR, size="23", bearing_life_h=60_000).best
    assert best.check("bearing_life").available == pytest.approx(94_413, abs=1)
    assert best.details["bearings"] == "standard"


@pytest.mark.parametrize(
    ("size", "life_h", "reached_h", "verdict"),
    [
        ("23", 100_000, 94_413 * 15.54 / 2.61, "fits"),
        ("22", 200_000, 1.5**3.33 * 10_000 * 16.58 / 1.65, "consult"),  # starred for P3..
    ],
)
def test_reinforced_bearings(ask, size, life_h, reached_h, verdict):
    best = ask(CONVEYOR, series="P3S", size=size, life_h=life_h).best
    assert (best.details["bearings"], best.verdict) == ("reinforced", verdict)
    assert best.check("bearing_life").available == near(reached_h)


def test_a_long_bearing_life_can_decide_the_size(ask):
    answer = ask(CONVEYOR, bearing_life_h=500_000)  # size 22 reaches 388,000 h, size 23 562,000 h
    assert answer.best.size == "23"
    assert answer.rejected[0].check("bearing_life").ok is False


def test_a_power_well_below_the_nominal_speed_is_held_against_the_torque(ask):
    # P3N 22 at ratio 280 is really 317.65. It is rated 253 kW, but 240 kW at 4.5 rpm is 509 kNm.
    keys = {"series": "P3N", "power_kw": 160, "start_torque_nm": None}
    assert ask(SMALL_AGITATOR, output_rpm=4.5, **keys).best.size == "23"
    closer = ask(SMALL_AGITATOR, output_rpm=4.88, **keys | {"power_kw": 165}).best
    assert closer.size == "22"
    assert says(closer.caveats, "above its nominal 450000 Nm")
