"""From `add` to `select`, on makers that have no recipe. Expected units are read off the page."""

import pytest

import gearcat


@pytest.fixture(scope="module")
def confirmed(shared, tmp_path_factory):
    """A workspace with one maker's document, added and confirmed."""
    made = {}

    def workspace_of(name):
        if name not in made:
            made[name] = gearcat.init(tmp_path_factory.mktemp(name) / "work", empty=True)
            assert made[name].add(shared / "makers" / f"{name}.pdf", name, "1").drafted
            made[name].confirm_recipe(name)
        return made[name]

    return workspace_of


def chosen(answer, series, gearmotor=False):
    """A series may be offered both ways. A gearmotor's variant names its motor."""
    (found,) = (f for f in answer.candidates if f.series == series and bool(f.variant) == gearmotor)
    return found


def test_a_gear_unit(confirmed):
    # Page 6, at 1400 rpm: CHC 20 has 120 Nm at i = 19.8, CHC 25 has 200 Nm at 20.1, and CHC 30 has
    # 280 Nm at 21.2.
    duty = {"input_rpm": 1400, "output_rpm": 69, "application_factor": 1.25}
    workspace = confirmed("chiaravalli-chm")
    found = [chosen(workspace.select(torque_nm=nm, **duty), "CHC") for nm in (90, 150, 170)]
    assert [(f.size, f.ratio, f.verdict) for f in found] == [
        ("20", 19.8, "fits"),
        ("25", 20.1, "fits"),
        ("30", 21.2, "fits"),
    ]


@pytest.mark.parametrize(("factor", "size"), [(1, "075"), (0.8, "063")])
def test_a_gearmotor_has_the_service_factor_that_the_duty_needs(confirmed, factor, size):
    # Page 1, at i = 20: CHM 063 gives 164 Nm with f.s. 0.8, and CHM 075 gives 167 Nm with 1.2, both
    # from 1.5 kW.
    duty = {"torque_nm": 160, "input_rpm": 1400, "output_rpm": 70, "application_factor": factor}
    found = chosen(confirmed("chiaravalli-chm").select(**duty), "CHM", gearmotor=True)
    assert (found.size, found.ratio, found.motor_kw, found.verdict) == (size, 20, 1.5, "fits")


@pytest.mark.parametrize(
    ("load", "size"),
    [
        ({"torque_nm": 25}, "060"),
        ({"torque_nm": 50}, "070"),
        ({"torque_nm": 25, "peak_torque_nm": 60}, "070"),
        ({"torque_nm": 150}, "090"),
    ],
)
def test_a_servo_gearhead(confirmed, load, size):
    # Pages 1 and 2, at i = 20, nominal and acceleration torque: TQ 060 has 30 and 45 Nm, TQ 070 has
    # 70 and 100 Nm, and TQ 090 has 180 and 280 Nm. All hold to 3000 rpm or more.
    duty = {"input_rpm": 3000, "ratio": 20, "application_factor": 1}
    found = chosen(confirmed("bonfiglioli-precision").select(**duty, **load), "TQ")
    assert (found.size, found.ratio, found.verdict) == (size, 20, "fits")
