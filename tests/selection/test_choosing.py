"""Choosing as an engineer does: by build, weight, mains and efficiency, down to the order code."""

import pytest

DRIVE = {"power_kw": 30, "input_rpm": 1480, "ratio": 50, "application_factor": 1.5}
WINCH = {"torque_nm": 30_000, "input_rpm": 710, "ratio": 59.1, "load_spectrum": "L2"}


def example(workspace, name, **keys):
    return workspace.select(workspace.path / "duties" / f"{name}.toml", **keys).best


@pytest.mark.parametrize(
    ("keys", "series"),
    [
        ({"arrangement": "right_angle"}, {"P2L", "single"}),
        ({"arrangement": "parallel"}, {"P2S", "GHC"}),
        ({"gear_type": "worm"}, {"single"}),
        ({"gear_type": "planetary", "arrangement": "right_angle"}, {"P2L"}),
        ({"output_shaft": "hollow"}, {"P2L", "P2S"}),
    ],
)
def test_only_units_of_that_build_are_offered(workspace, keys, series):
    found = workspace.select(DRIVE | keys).candidates
    assert {unit.series for unit in found} == series
    assert not any(unit.unchecked for unit in found)


def test_a_build_that_the_catalog_does_not_state_is_unchecked(workspace):
    best = workspace.select(DRIVE, series="GHC", fixing="flange").best
    assert (best.verdict, best.unchecked) == ("consult", ("fixing",))


def test_every_rated_unit_has_its_gear_type(workspace):
    assert workspace.query("from units where gear_type is null").rows == []
    series = {name for (name,) in workspace.query("select series from units").rows}
    assert {"P2S", "P3K", "M", "GP", "3WL"} <= series


def test_the_weight_counts_what_the_build_adds(workspace):
    # P2S 14 weighs 920 kg, and its shrink disk 103.
    name = "flender-planurex2-3"
    assert example(workspace, name, max_weight_kg=1000).verdict == "fits"
    assert example(workspace, name, output_shaft="shrink_disc").weight_kg == 1023
    assert example(workspace, name, output_shaft="shrink_disc", max_weight_kg=1000) is None


def test_a_least_service_factor_takes_a_larger_size(workspace):
    # 80 kW at 2.5 rpm is 305,600 Nm. Size 41 has 595,000 and size 44 has 745,000.
    best = example(workspace, "premium-planetary-2", min_service_factor=2)
    assert best.size == "44" and best.service_factor >= 2


def test_sixty_hertz(workspace, pdf_workspace):
    duty = {"power_kw": 1.6, "ratio": 56, "application_factor": 1.25, "frequency_hz": 60}
    answer = pdf_workspace.select(duty, catalog="boneng-c-helical", series="C3")
    assert (answer.duty.input_rpm, answer.best.verdict) == (1800, "fits")
    six_poles = example(workspace, "premium-planetary-2", input_rpm=1160, frequency_hz=60)
    assert six_poles.verdict == "fits"
    too_fast = example(workspace, "premium-planetary-2", input_rpm=1760, frequency_hz=60)
    assert (too_fast.verdict, too_fast.unchecked) == ("consult", ("input_rpm",))


def test_efficiency_and_the_energy_lost(workspace):
    # U 1700 gives 29,100 Nm at 30 rpm for 109 kW. The elevator takes 38 kW for 10 hours a day.
    worm = example(workspace, "premium-worm-2")
    assert worm.efficiency == pytest.approx(29_100 * 30 / 9550 / 109, rel=0.02)
    assert worm.energy_lost_kwh == pytest.approx((38 / worm.efficiency - 38) * 3650, rel=0.001)
    planetary = example(workspace, "premium-planetary-2")
    assert (worm.efficiency_assumed, planetary.efficiency_assumed) == (False, True)


def test_a_much_less_efficient_unit_does_not_come_first(workspace):
    compared = 0
    for power_kw in (20, 45, 70, 100):
        for ratio in (15, 20, 30, 40):
            first, *others = workspace.select(DRIVE, power_kw=power_kw, ratio=ratio).candidates
            peers = [u.efficiency for u in others if u.verdict == first.verdict and u.efficiency]
            compared += any(efficiency < 0.9 for efficiency in peers)
            assert (first.efficiency or 0.8) >= max(peers, default=0) - 0.05
    assert compared


@pytest.mark.parametrize(
    ("name", "keys", "start", "open_parts"),
    [
        ("premium-planetary-1", {}, "P3L<fixing> 20, ratio 112", 1),
        ("premium-planetary-1", {"fixing": "flange"}, "P3LA 20, ratio 112", 0),
        ("premium-planetary-1", {"fixing": "foot"}, "P3LF 20, ratio 112", 0),
        ("flender-planurex2-1", {"output_shaft": "solid", "fixing": "foot"}, "P2SB 10, ", 2),
        ("flender-planurex2-1", {"output_shaft": "hollow"}, "P2SA 10, ", 3),
        ("rossi-ep-winch-1", {}, "R 3WL 030A 59,1Y <", 4),
    ],
)
def test_the_order_code(workspace, name, keys, start, open_parts):
    best = example(workspace, name, **keys)
    assert best.designation.startswith(start) and len(best.open_parts) == open_parts


@pytest.mark.parametrize(
    ("application", "group", "life_h"),
    [
        ("tower crane hoist", "M4", 3200),
        ("hoist of a workshop crane", "M6", 12_500),
        ("derrick crane, luffing", "M2", 800),
        ("overhead travelling crane winch", "M6", 12_500),
    ],
)
def test_a_kind_of_crane_gives_its_fem_group(workspace, application, group, life_h):
    answer = workspace.select(WINCH, application=application, catalog="rossi-ep-winch")
    assert (answer.best.details["fem_class"], answer.best.value("Lh")) == (group, life_h)


def test_a_group_below_the_advised_one_is_remarked_on(workspace):
    duty = WINCH | {"application": "workshop crane", "fem_class": "M3", "series": "3WL"}
    assert any("advises group M6" in text for text in workspace.select(duty).best.caveats)


def test_bell_housing_spline_and_lubricant(workspace):
    def details(**keys):
        return example(workspace, "flender-planurex2-3", **keys).details

    # P2S 14 has bell housings for the frames 225 and 250. Six poles and 37 kW need a 250.
    light = {"phases": None, "power_kw": 30, "size": 14}
    assert details(**light, motor_kw=37)["motor_adapter"] == "motor bell housing for IEC frame 250"
    assert details(**light, motor_kw=55)["motor_adapter"] == "none for IEC frame 280"
    assert details(output_shaft="splined")["output_spline"] == "220 x 5 x 30 x 42 x 8m"
    assert details(ambient_min_c=-20)["lubricant"] == "VG 320 synthetic oil"
    assert "VG 320" in example(workspace, "premium-planetary-2").details["lubricant"]
