import tomllib
from pathlib import Path

import pytest

from gearcat.database import connect
from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import DutyError
from gearcat.selection.selector import Selector

DUTIES = Path(__file__).parents[3] / "duties"
PLAIN = {"catalog": "premium-worm", "input_rpm": 1500, "load_class": "uniform", "hours_per_day": 8}
"""Both service factors are 1, so a torque is held straight against the tables."""


def near(expected):
    return pytest.approx(expected, rel=0.001)


@pytest.fixture(scope="module")
def selector(workspace):
    with connect(workspace.path) as db:
        yield Selector(db)


@pytest.fixture
def ask(selector):
    return lambda **keys: selector.select(Duty.of(PLAIN | keys))


@pytest.fixture
def example(selector):
    def answer(number):
        keys = tomllib.loads((DUTIES / f"premium-worm-{number}.toml").read_text(encoding="utf-8"))
        return selector.select(Duty.of(keys))

    return answer


def test_the_conveyor_example(example):
    answer = example(1)
    best, (smaller,) = answer.best, answer.rejected
    assert (best.size, best.ratio, best.verdict, best.motor_kw) == ("700", 35, "fits", 5.5)
    assert [best.value(symbol) for symbol in ("fm", "ft", "f")] == [1.25, 1.62, 1.62]
    assert (best.check("torque").required, best.check("torque").available) == (near(2134), 2960)
    assert best.value("P1") == near(4.895)
    assert (smaller.size, smaller.check("torque").available) == ("600", 2080)


def test_the_bucket_elevator_example(example):
    answer = example(2)
    best, (smaller,) = answer.best, answer.rejected
    assert (best.size, best.ratio, best.verdict, best.motor_kw) == ("1700", 50, "fits", 45)
    assert (best.check("torque").required, best.check("torque").available) == (near(14633), 29100)
    assert best.check("thermal").required == near(15804)
    assert best.value("P1") == near(43.849)
    assert (smaller.size, smaller.check("torque").ok) == ("1400", True)
    assert (smaller.check("thermal").available, smaller.check("thermal").ok) == (10700, False)


@pytest.mark.parametrize(
    ("keys", "factor"),
    [
        ({"hours_per_day": 2.9}, 0.8),
        ({"hours_per_day": 3}, 1),
        ({"hours_per_day": 10}, 1),
        ({"hours_per_day": 10.5}, 1.25),
        ({"load_class": "heavy", "prime_mover": "single_cylinder"}, 2.25),
        ({"application": "stone crusher"}, 1.75),
        ({"application": "ball mill", "hours_per_day": 2}, 1.5),
        ({"application_factor": 1.1}, 1.1),
        ({"application_factor": 1.1, "prime_mover": "multi_cylinder"}, 1.35),
    ],
)
def test_mechanical_service_factor(ask, keys, factor):
    best = ask(torque_nm=500, ratio=20, **keys).best
    assert (best.value("fm"), best.verdict) == (near(factor), "fits")


def test_between_rows_the_thermal_factor_is_the_hotter_and_longer(ask):
    assert ask(torque_nm=500, ratio=20, ambient_c=32, duty_cycle_pct=65).best.value("ft") == 1.13


def test_a_crane_gets_the_factor_of_its_mark_and_goes_to_the_maker(ask):
    best = ask(torque_nm=500, ratio=20, application="dry dock crane, drive wheels").best
    assert (best.value("fm"), best.verdict) == (1.5, "consult")


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"ambient_c": 55}, "ends at 50"),
        ({"input_rpm": 1800}, "1500 rpm"),
        ({"input_rpm": 10}, "25 rpm"),
        ({"load_class": "extra_heavy"}, "extra_heavy"),
        ({"application": "passenger elevator"}, "no load class"),
        ({"application": "reciprocating compressor", "load_class": None}, "no load class"),
        ({"torque_nm": 5000, "ratio": 5}, "forced lubrication"),
        ({"torque_nm": 22000, "ratio": 50}, "size 2000"),
        ({"motor_kw": 4}, "motor"),
        ({"self_locking": True}, "self-locking"),
        ({"self_locking": True, "ratio": 300}, "self-locking"),
        ({"reversible": True, "ratio": 60}, "drive this unit back"),
        ({"overhung_load_n": 100, "ratio": 300}, "overhung load"),
    ],
)
def test_what_the_tables_do_not_settle_is_for_the_maker(ask, keys, reason):
    best = ask(**{"torque_nm": 500, "ratio": 20} | keys).best
    assert best.verdict == "consult"
    assert reason in " ".join(best.reasons)


@pytest.mark.parametrize(
    ("keys", "size"),
    [
        ({"torque_nm": 3950}, "800"),
        ({"torque_nm": 3951}, "900"),
        ({"torque_nm": 4441}, "1000"),
        ({"torque_nm": 5351}, "1200"),
        ({"torque_nm": 5351, "mounting": "vertical"}, "1200"),
        ({"torque_nm": 3951, "worm_type": "O"}, "1200"),
        ({"torque_nm": 5351, "series": "O"}, "1400"),
        # From size 1000 a rough load does not count against the thermal rating, 5350 Nm.
        ({"torque_nm": 5300, "load_class": "moderate"}, "1000"),
    ],
)
def test_sizes_and_types_at_ratio_50(ask, keys, size):
    best = ask(ratio=50, **keys).best
    assert (best.size, best.verdict) == (size, "fits")


def test_size_1700_is_not_built_as_type_o_at_any_speed(ask):
    keys = {"torque_nm": 50000, "ratio": 30, "input_rpm": 150}
    assert ask(**keys).best.size == "1700"
    assert ask(worm_type="O", **keys).best.size == "2000"


def test_between_speeds_the_torque_stays_below_the_straight_line(ask):
    best = ask(torque_nm=2000, ratio=30, input_rpm=1250, size="800").best
    assert 3500 < best.rated_torque_nm < (3500 + 4080) / 2
    assert any("interpolated between 1000 and 1500" in text for text in best.assumptions)


def test_a_six_pole_motor_keeps_the_thermal_torque_of_1000_rpm(ask):
    best = ask(torque_nm=5500, ratio=30, input_rpm=960).best
    assert (best.size, best.verdict, best.check("thermal").available) == ("1000", "fits", 5710)


def test_a_slow_large_unit_has_no_thermal_rating_but_heat_still_rules_sizes_out(ask):
    answer = ask(torque_nm=13000, ratio=50, input_rpm=750)
    assert (answer.best.size, answer.best.verdict) == ("1400", "consult")
    assert answer.rejected[0].check("torque").available == 13612
    assert answer.rejected[0].check("thermal_bound").available == near(9030 * 1000 / 750)


def test_a_slow_input_takes_a_size_that_is_rated_for_it(ask):
    best = ask(torque_nm=20, ratio=50, input_rpm=50).best
    assert (best.size, best.verdict, best.rated_torque_nm) == ("237", "fits", 307)


def test_a_power_rounded_to_nothing_still_asks_for_a_motor(ask):
    best = ask(torque_nm=318, ratio=50, input_rpm=25).best
    assert (best.value("P1N"), best.value("P1"), best.motor_kw) == (0, near(0.05), 0.06)


def test_a_suspect_torque_carries_only_up_to_its_floor(ask):
    # Size 600 prints 2338 Nm here, between 2813 at 500 rpm and 3852 at 150.
    sizes = [ask(torque_nm=nm, ratio=40, input_rpm=300).best.size for nm in (2000, 2900)]
    assert sizes == ["600", "700"]


def test_gate_ratings_are_for_gates_only(ask):
    def sizes(**keys):
        return {c.series: c.size for c in ask(torque_nm=3100, ratio=50, **keys).candidates}

    assert sizes() == {"single": "800"}
    assert sizes(gate_duty=True) == {"single": "800", "gate": "700"}
    assert sizes(application="sluice gate") == {"single": "800", "gate": "700"}
    assert sizes(series="gate") == {"gate": "700"}


def test_high_ratios_come_from_double_reduction_and_heliworm(ask):
    found = {
        c.series: (c.size, c.rated_torque_nm) for c in ask(torque_nm=400, ratio=100).candidates
    }
    assert found == {"AD": ("287", 413), "BS": ("400", 711.6)}
    best = ask(torque_nm=20000, ratio=1000, series="VD").best
    assert (best.label, best.rated_torque_nm, best.verdict) == ("VD 1400", 25535, "fits")


def test_an_unlisted_double_reduction_ratio_is_on_request(ask):
    answer = ask(torque_nm=2000, ratio=1500)
    assert not answer.candidates
    assert "on request" in answer.left_out[0].reason


def test_a_heliworm_can_be_stronger_than_its_shaft(ask):
    best = ask(torque_nm=3000, ratio=100, series="BS").best
    assert (best.size, best.verdict, best.check("shaft").available) == ("700", "consult", 2937)


def test_overhung_load_picks_a_larger_size_or_stronger_bearings(ask):
    keys = {"torque_nm": 1000, "ratio": 60, "overhung_member": "v_belt", "pitch_radius_mm": 80}
    answer = ask(**keys)
    check = answer.best.check("overhung_load")
    assert (answer.best.size, check.required, check.available) == ("700", 18750, 23300)
    assert "31900 N" in answer.rejected[0].caveats[0]
    best = ask(reinforced_bearings=True, **keys).best
    assert (best.size, best.check("overhung_load").available) == ("500", 29100)
    assert best.details["bearings"] == "reinforced"


def test_a_peak_may_be_twice_the_rating_ten_times_a_day(ask):
    keys = {"torque_nm": 500, "ratio": 20, "peak_torque_nm": 2200}
    assert ask(**keys).best.size == "500"
    assert ask(starts_per_hour=1, **keys).best.size == "500"
    assert ask(starts_per_hour=2, **keys).best.size == "700"


def test_a_starting_torque_is_held_against_the_input_rating(ask):
    best = ask(torque_nm=500, ratio=20, start_torque_nm=191).best
    check = best.check("start")
    assert (best.size, check.required, check.available) == ("600", near(30), 2 * 15.9)


def test_self_locking_holds_only_at_rest(ask):
    best = ask(torque_nm=1500, ratio=60, self_locking=True).best
    assert (best.verdict, best.details["self_locking"]) == ("fits", "at rest")
    assert any("brake" in caveat for caveat in best.caveats)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"overhung_member": "pinion"}, "needs pitch_radius_mm"),
        ({"self_locking": True, "reversible": True}, "Keep one"),
        ({"series": "U", "worm_type": "O"}, "of type U"),
    ],
)
def test_keys_that_do_not_go_together(ask, keys, message):
    with pytest.raises(DutyError, match=message):
        ask(torque_nm=500, ratio=20, **keys)
