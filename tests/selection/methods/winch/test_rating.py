"""A winch's load and rating. Expected figures are worked from the catalog."""

import pytest
from pytest import approx

from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import DutyError
from tests.selection.methods.winch.asking import CATALOG, EXAMPLE, ROPE, says, sides


def test_the_worked_example(ask):
    best = ask().best
    assert (best.series, best.size, best.ratio, best.verdict) == ("3WL", "030A", 59.1, "fits")
    assert best.value("n2·Lh") == 7000
    assert sides(best, "torque") == approx((35_000, 35_918), abs=0.5)
    assert [(f.value, f.line) for f in best.check("torque").figures] == [
        (36_250, 832),
        (33_310, 832),
    ]
    assert (best.details["utilisation_class"], best.details["fem_class"]) == ("T3", "M4")
    assert sides(best, "static_torque") == (35_000, 57_000)
    assert sides(best, "input_speed") == approx((413.7, 2500))
    assert sides(best, "thermal") == approx((35_000 * 7 / 9550 / 0.91, 19.1 * 1.8))
    assert best.motor_kw == 30


def test_the_next_size_comes_with_its_own_ratio(ask):
    answer = ask(torque_nm=36_000)
    assert (answer.best.size, answer.best.ratio) == ("042A", 60.4)
    assert answer.best.rated_torque_nm == approx(54_110 - (54_110 - 49_660) * 700 / 6200)
    assert [(r.size, r.check("torque").ok) for r in answer.rejected] == [("030A", False)]


@pytest.mark.parametrize(
    ("keys", "rated_nm"),
    [
        ({"life_h": 900}, 36_250),
        ({"life_h": 10}, 50_830),
        ({"output_rpm": 15, "life_h": 5000, "load_spectrum": "L1"}, (39_120 + 36_130) / 2),
        ({"output_rpm": 30, "life_h": 100_000, "load_spectrum": "l4"}, 23_660),
    ],
)
def test_rating_by_life_factor(ask, keys, rated_nm):
    best = ask(torque_nm=2000, **keys).best
    assert (best.rated_torque_nm, best.verdict) == (approx(rated_nm), "fits")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"output_rpm": 31, "life_h": 100_000}, "beyond the rating tables"),
        ({"life_h": 100_001}, "no FEM class"),
        ({"ambient_c": 51}, "ambient_c"),
        ({"ambient_c": -21}, "beyond -20"),
        ({"mounting": "vertical"}, "horizontal"),
        ({"bearing_life_h": 5000}, "bearing is not checked"),
        ({"parking_brake": True, "altitude_m": 1500}, "altitudes"),
        ({"input_radial_load_n": 100, "output_rpm": 20, "life_h": 50_000}, "beyond the table"),
        ({"start_torque_nm": 10}, "cannot start"),
        ({"brake_torque_nm": 10}, "cannot stop"),
        ({"motor_kw": 1.5}, "motor"),
    ],
)
def test_when_to_ask_the_maker(ask, keys, words):
    best = ask(torque_nm=2000, **keys).best
    assert best.verdict == "consult"
    assert any(words in reason for reason in best.reasons)


def test_defaults_are_stated(ask):
    best = ask(load_spectrum=None, life_h=None).best
    assert says(best, "load_spectrum = L4") and says(best, "life_h = 6300 h")
    assert best.rated_torque_nm == approx(41_050 - (41_050 - 38_380) * 19_100 / 25_000)


def test_only_a_winch_drive_fits_a_fem_duty(ask):
    answer = ask(catalog=None, input_rpm=1000, output_rpm=None, ratio=114, torque_nm=20_000)
    assert {c.catalog for c in answer.candidates if c.verdict != "consult"} == {CATALOG}
    assert len(answer.candidates) > 1


def test_other_duties_get_no_winch_drive(ask):
    def takes_part(**keys):
        answer = ask(catalog=None, load_spectrum=None, **keys)
        return CATALOG not in dict(answer.left_out)

    assert not takes_part()
    assert takes_part(application="anchor winch")
    assert takes_part(**ROPE)


@pytest.mark.parametrize(
    ("keys", "life_h", "classes"),
    [
        ({"life_h": 1600}, 1600, ("T3", "M4")),
        ({"life_h": 1601}, 1601, ("T4", "M5")),
        ({"life_h": None, "utilisation_class": "T5"}, 6300, ("T5", "M6")),
        ({"life_h": None, "fem_class": "M5", "load_spectrum": "L2"}, 6300, ("T5", "M5")),
        ({"life_h": None, "fem_class": "M8"}, 100_000, ("T9", "M8")),
        ({"life_h": None, "fem_class": "M1", "load_spectrum": "L4"}, 200, ("T0", "M2")),
        ({"life_h": 1000, "fem_class": "M6"}, 6300, ("T5", "M6")),
    ],
)
def test_fem_classes(ask, keys, life_h, classes):
    best = ask(**keys).best
    assert best.value("Lh") == life_h
    assert (best.details["utilisation_class"], best.details["fem_class"]) == classes


def test_from_rope_and_drum(ask):
    best = ask(**ROPE, rope_speed_m_min=11, output_rpm=None).best
    assert best.value("Dw") == 400 + 5 * 20
    assert best.value("M2req") == approx(140 * 500 / 2)
    assert best.value("n2") == approx(318.31 * 11 / 500, rel=1e-5)
    assert best.size == "030A"


def test_the_ratio_follows_from_the_motor_speed(ask):
    best = ask(**ROPE, rope_speed_m_min=20, output_rpm=None, ratio=None, input_rpm=1450).best
    assert (best.size, best.ratio) == ("042A", 107)  # 1450 / 12.73 = 113.9; 030A has 33,558 Nm


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"torque_nm": None, "rope_pull_kn": 100}, "without drum_diameter_mm"),
        ({"rope_speed_m_min": 10}, "without drum_diameter_mm"),
        ({"drum_diameter_mm": 400}, "without rope_diameter_mm"),
        ({"motor_inertia_kgm2": 1}, "without load_inertia_kgm2"),
        (ROPE | {"torque_nm": 20_000}, "Give one of the two"),
        (ROPE | {"rope_speed_m_min": 30}, "Give one of the two"),
        (ROPE | {"rope_layers": 1.5}, "whole number"),
        (ROPE | {"drum_diameter_mm": 0.4}, "too low"),
        ({"drum_length_mm": 500, "rope_position_mm": 500}, "not on the drum"),
        ({"load_spectrum": "L5"}, "not one of"),
    ],
)
def test_bad_duties(keys, words):
    with pytest.raises(DutyError, match=words):
        Duty.of(EXAMPLE | keys)


def test_phases_give_the_highest_torque_and_the_mean_speed(ask):
    best = ask(torque_nm=None, phases="30000 for 25 % at 4; 8000 for 75 % at 20").best
    assert best.value("n2eq") == 16
    assert sides(best, "torque") == approx((30_000, 33_310 - (33_310 - 32_100) * 3500 / 12_500))
    assert best.check("input_speed").required == approx(20 * 59.1)
