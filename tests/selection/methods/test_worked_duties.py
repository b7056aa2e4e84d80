"""Duties that no catalog works, each worked from the printed tables as its comment shows."""

import pytest

PREMIUM, FLENDER = {"catalog": "premium-planetary"}, {"catalog": "flender-planurex2"}
HELICAL, WORM = {"catalog": "govardhan-helical"}, {"catalog": "premium-worm"}
APRON = PREMIUM | {"application": "apron conveyor", "output_rpm": 13.4, "ambient_c": 30}
UNIFORM = {"load_class": "uniform", "hours_per_day": 8}
MODERATE = {"load_class": "moderate", "hours_per_day": 8}

WORKED = {
    # 78 · 1.5 is just under size 22's 120 kW, and 81 · 1.5 just over.
    "planetary, just under a rating": (
        APRON | {"power_kw": 78},
        ("P3L", "22", 112, "needs_cooling"),
        {"power": (117, 120), "thermal": (78, 61 * 0.87 * 0.9)},
    ),
    "planetary, just over a rating": (
        APRON | {"power_kw": 81},
        ("P3L", "24", 112, "needs_cooling"),
        {"power": (121.5, 172)},
    ),
    # f1 = 1.3 and f2 = 1.25. The thermal factor is the 0.64 that is misprinted as 0.84.
    "planetary, an engine in a hot and confined place": (
        PREMIUM
        | {"application": "belt conveyor", "hours_per_day": 8, "prime_mover": "multi_cylinder"}
        | {"power_kw": 150, "input_rpm": 960, "ratio": 20}
        | {"ambient_c": 50, "duty_cycle_pct": 60, "site": "confined"},
        ("P2L", "20", 20, "needs_cooling"),
        {"power": (243.75, 300 * 0.96), "thermal": (150, 68 * 0.64 * 0.83)},
    ),
    # Exactly 10 hours is within Flender's middle column, so f1 = 1.2.
    "planetary, hours on a column's edge": (
        FLENDER
        | {"series": "P3N", "application": "apron conveyor", "hours_per_day": 10}
        | {"power_kw": 20.3, "ratio": 200, "ambient_c": 10},
        ("P3N", "10", 200, "fits"),
        {"power": (24.36, 24.4), "thermal": (20.3, 26 * 1.14 * 0.95)},
    ),
    "helical, hours on a row's edge": (
        HELICAL | MODERATE | {"power_kw": 50, "ratio": 10, "hours_per_day": 10, "ambient_c": 30},
        ("GHB", "160", 10, "fits"),
        {"power": (62.5, 74), "thermal": (50, 62 * 0.88)},
    ),
    # Size 200 would start at 3.14 times its rating.
    "helical, sized by the start": (
        HELICAL | UNIFORM | {"power_kw": 50, "ratio": 10, "start_torque_nm": 3000},
        ("GHB", "225", 10, "fits"),
        {"start": (300 * 1500 / (210 * 955), 2.5)},
    ),
    "worm, just under a rating": (
        WORM | UNIFORM | {"torque_nm": 1150, "ratio": 30, "hours_per_day": 10},
        ("single", "500", 30, "fits"),
        {"torque": (1150, 1160)},
    ),
    # Exactly 3 hours is not "under 3", so the factor is 1 and not 0.8.
    "worm, just over a rating": (
        WORM | UNIFORM | {"torque_nm": 1170, "ratio": 30, "hours_per_day": 3},
        ("single", "600", 30, "fits"),
        {"torque": (1170, 1880)},
    ),
    "worm, a large size with two ratings": (
        WORM | MODERATE | {"torque_nm": 6000, "ratio": 30, "ambient_c": 30},
        ("single", "1200", 30, "fits"),
        {"torque": (6000 * 1.25, 9890), "thermal": (6000 * 1.16, 8140)},
    ),
    "worm, a double reduction": (
        WORM | MODERATE | {"torque_nm": 2000, "ratio": 300},
        ("D", "600", 300, "fits"),
        {"torque": (2500, 2874)},
    ),
    # The top layer is 600 mm across: 45 kNm at 10.61 rpm, and a life factor of 33,953.
    "winch, by rope pull": (
        {"catalog": "rossi-ep-winch", "ratio": 70, "life_h": 3200, "load_spectrum": "L2"}
        | {"rope_pull_kn": 150, "rope_speed_m_min": 20}
        | {"drum_diameter_mm": 500, "rope_diameter_mm": 20, "rope_layers": 3},
        ("3WL", "042A", 71.9, "needs_cooling"),
        {"torque": (45_000, 55_820 - 4750 * 8953 / 25_000), "thermal": (50 / 0.91, 23.9 * 1.25)},
    ),
}


@pytest.mark.parametrize(("duty", "unit", "checks"), WORKED.values(), ids=WORKED)
def test_a_worked_duty(workspace, duty, unit, checks):
    best = workspace.select(duty).best
    assert (best.series, best.size, best.ratio, best.verdict) == unit
    for name, sides in checks.items():
        check = best.check(name)
        assert (check.required, check.available) == pytest.approx(sides, rel=0.001)


def test_cooling_is_not_said_to_be_needed_where_the_plain_rating_is_in_doubt(workspace):
    # GHB 200 prints 40 kW without cooling, between its neighbours' 80 and 122, and 162 with a fan.
    best = workspace.select(HELICAL | MODERATE | {"power_kw": 100, "ratio": 10}).best
    assert (best.size, best.verdict) == ("200", "consult")
    assert "It may need cooling (fan)." in best.reasons
