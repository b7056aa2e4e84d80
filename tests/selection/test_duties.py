"""A duty's keys, their units, and its file."""

import pytest

from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import DutyError
from gearcat.sizing.duty_files import read_duty

BASE = {"power_kw": 50, "ratio": 112}


@pytest.mark.parametrize(
    ("key", "written", "value"),
    [
        ("power_kw", "75 hp", 55.93),
        ("power_kw", "75PS", 55.16),
        ("power_kw", "1.2 MW", 1200),
        ("power_kw", "7,5", 7.5),
        ("torque_nm", "12 kNm", 12000),
        ("torque_nm", "1273 daNm", 12730),
        ("torque_nm", "1000 lbf·ft", 1355.8),
        ("torque_nm", "56 600 N m", 56600),
        ("torque_nm", "1,200,000", 1.2e6),
        ("ambient_c", "104 °F", 40),
        ("ambient_c", "−5 °C", -5),
        ("input_rpm", "1450 min⁻¹", 1450),
        ("ratio", "112:1", 112),
        ("duty_cycle_pct", "60 %", 60),
        ("altitude_m", "5000 ft", 1524),
    ],
)
def test_a_quantity_may_carry_its_unit(key, written, value):
    assert Duty.of(BASE, over={key: written}).given[key] == pytest.approx(value, rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"power_kw": -5}, "power_kw: -5 kW is too low"),
        ({"power_kw": 0}, "more than 0"),
        ({"power_kw": float("nan")}, "not a finite number"),
        ({"power_kw": True}, "not a number"),
        ({"power_kw": "50 Nm"}, "unit that does not fit"),
        ({"power_kw": "1,500"}, "may mark thousands or decimals. Write 1500 or 1.5"),
        ({"ambient_c": "5-"}, "not a number"),
        ({"power_kw": None}, "no load"),
        ({"ratio": None}, "no output speed"),
        ({"powr_kw": 5}, "Did you mean power_kw"),
        ({"hours_per_day": 25}, "at most 24"),
        ({"site": "cellar"}, "confined, hall, outdoors"),
        ({"torque_nm": 100}, "Give one of the two"),
        ({"input_rpm": 1500, "output_rpm": 50}, "Give two of the three"),
        ({"power_kw": None, "phases": "4 kNm for 30 %; 5 kNm for 30 %"}, "adds up to 60"),
        ({"format": 2}, "newer gearcat"),
    ],
)
def test_a_bad_duty_says_what_to_do(keys, message):
    with pytest.raises(DutyError, match=message):
        Duty.of(BASE | keys)


def test_load_and_speeds_follow_from_each_other():
    duty = Duty.of({"torque_nm": 300_000, "output_rpm": 1.65})
    assert (duty.power_kw, duty.ratio) == pytest.approx((51.83, 909.1), rel=1e-3)
    assert duty.assumptions == ("input_rpm = 1500 rpm (default)",)


def test_a_key_over_a_duty_replaces_its_other_forms():
    duty = Duty.of(BASE).replace(torque_nm=9550, output_rpm=10)
    assert (duty.power_kw, duty.ratio) == (10, 150)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_people_type_it(tmp_path, encoding):
    text = "Name = “Rührwerk”\r\nPower_kW = 75 hp # at the shaft\r\noutput_rpm = 13,4\r\n"
    (tmp_path / "duty.toml").write_bytes(text.encode(encoding))
    duty = read_duty(tmp_path / "duty.toml")
    assert (duty.name, round(duty.power_kw, 1), duty.output_rpm) == ("Rührwerk", 55.9, 13.4)
