"""The planetary method. Expected figures come from the two catalogs, or are worked by hand."""

import shutil
import tomllib
from pathlib import Path

import duckdb
import pytest

from gearcat.database import connect
from selection.duty import Duty
from selection.methods.planetary.formulas import derived_rating_kw
from selection.selector import Selector

DUTIES = Path(__file__).parents[2] / "duties"
AGITATOR, CANE_MILL = "premium-planetary-1", "premium-planetary-2"
SMALL_AGITATOR, CONVEYOR, MIXER = (f"flender-planurex2-{n}" for n in (1, 2, 3))


def near(value, pct=1):
    return pytest.approx(value, rel=pct / 100)


def asking(db):
    selector = Selector(db)

    def ask(name, **changes):
        keys = tomllib.loads((DUTIES / f"{name}.toml").read_text(encoding="utf-8"))
        return selector.select(Duty.of(keys | changes))

    return ask


@pytest.fixture(scope="module")
def ask(workspace):
    with connect(workspace.path) as db:
        yield asking(db)


@pytest.fixture
def ask_after(workspace, tmp_path):
    """Ask a copy of the database that a statement has changed."""
    shutil.copy(workspace.path / "catalog.duckdb", tmp_path)
    with duckdb.connect(tmp_path / "catalog.duckdb") as db:

        def change(statement, *parameters):
            db.execute(statement, parameters)
            return asking(db)

        yield change


def unit(found):
    return found.series, found.size, found.ratio, found.verdict


def says(texts, words):
    return any(words in text for text in texts)


def phases(*pairs):
    return [{"torque_nm": torque, "time_pct": time} for torque, time in pairs]


@pytest.mark.parametrize(
    ("duty", "answer", "figures"),
    [
        (
            AGITATOR,
            ("P3L", "20", 112, "needs_cooling"),
            {"Pr": 75, "PN": 82.5, "Pstart": 44, "PG": 32.6},
        ),
        (CANE_MILL, ("P4L", "41", 400, "fits"), {"Pr": 136, "PN": 155, "Pstart": 69.6, "PG": 96.6}),
        (SMALL_AGITATOR, ("P2S", "10", 112, "consult"), {"Pr": 37.5, "Pstart": 22, "f14": 0.9}),
        (CONVEYOR, ("P3K", "22", 900, "consult"), {"P2": 51.83, "Pr": 77.75, "Pstart": 67.4}),
        (
            MIXER,
            ("P2S", "14", 80, "consult"),
            {"T2eq": 71578, "P2eq": 93.6, "Pr": 131, "Pstart": 105},
        ),
    ],
)
def test_worked_examples(ask, duty, answer, figures):
    best = ask(duty).best
    assert unit(best) == answer
    assert {symbol: best.value(symbol) for symbol in figures} == near(figures)


@pytest.mark.parametrize(
    ("duty", "printed_kw"), [(SMALL_AGITATOR, 43), (CONVEYOR, 80), (MIXER, 153)]
)
def test_lost_tables_are_derived_or_named(ask, duty, printed_kw):
    best = ask(duty).best
    assert best.check("power").available == near(printed_kw, pct=3)
    assert says(best.caveats, "is derived from the nominal torque")
    assert best.check("thermal").ok is None
    (reason,) = best.reasons
    assert f"thermal ratings of {best.series} are missing" in reason


@pytest.mark.parametrize(
    ("duty", "series", "size", "site", "thermal_kw", "capacity_kw", "verdict"),
    [
        (SMALL_AGITATOR, "P2S", "10", "hall", 28, 17.9, "needs_cooling"),
        (CONVEYOR, "P3K", "22", "outdoors", 128, 100, "fits"),
        (MIXER, "P2S", "14", "outdoors", 94, 98, "fits"),
    ],
)
def test_heat_with_the_examples_own_thermal_rating(
    ask_after, duty, series, size, site, thermal_kw, capacity_kw, verdict
):
    ask = ask_after(
        "update stored.figures set series = ?, value = ?, status = 'printed' "
        "where kind = 'thermal_ratings' and series = 'P2N' and size = ? and condition = ?",
        *(series, thermal_kw, size, site),
    )
    best = ask(duty).best
    assert (best.check("thermal").available, best.verdict) == (near(capacity_kw), verdict)


def test_the_formula_comes_within_3_percent_of_every_surviving_rating(workspace):
    """Beyond the half digit to which the rating is rounded."""
    rows = workspace.query(
        "select torque.value, input_rpm, ratio, power_kw from ratings join "
        "(select catalog, size, value from properties where name = 'nominal_torque') torque "
        "using (catalog, size) where catalog = 'flender-planurex2' and power_kw is not null"
    ).rows
    assert len(rows) == (5 + 7 + 1) * 3 * 27 + 14 * 3 * 11 - 72  # less those on request
    errors = []
    for *inputs, printed in rows:
        derived = derived_rating_kw(*inputs)
        rounding = 0.5 if printed.is_integer() else 0.05
        assert abs(derived - printed) <= 0.03 * printed + rounding
        assert derived <= 1.02 * printed + rounding
        errors.append(abs(derived / printed - 1))
    assert sum(errors) / len(errors) < 0.01


def test_a_derived_rating_may_fit_where_the_thermal_table_survives(ask):
    best = ask(CONVEYOR, series="P3S").best
    assert unit(best) == ("P3S", "22", 900, "fits")
    assert best.check("thermal").available == near(156 * 0.87 * 0.9)
    assert best.details["rating"] == "derived"


def test_a_rating_withdrawn_from_a_whole_table_is_not_derived(ask_after):
    ask = ask_after(
        "delete from stored.figures where kind = 'ratings' and series = 'P4L' and size = '41'"
    )
    assert ask(CANE_MILL).best.size == "44"


def test_the_next_smaller_size_is_rejected_on_power(ask):
    (rejected,) = ask(CANE_MILL).rejected
    assert (rejected.size, rejected.check("power").ok) == ("38", False)


@pytest.mark.parametrize(
    ("duty", "input_rpm", "ratio", "rated_kw"),
    [(AGITATOR, 1450, 112, 82.5 * 1450 / 1500), (CANE_MILL, 960, 400, 155 * 0.96)],
)
def test_a_real_motors_speed_scales_the_rating(ask, duty, input_rpm, ratio, rated_kw):
    best = ask(duty, input_rpm=input_rpm, output_rpm=None, ratio=ratio).best
    assert best.check("power").available == near(rated_kw, pct=0.01)
    assert best.verdict != "consult"
    assert says(best.assumptions, "scaled")


@pytest.mark.parametrize(
    ("input_rpm", "rated_kw"),
    [(3000, 450_000 * 1500 / 900 / 9550), (500, 450_000 * 500 / 900 / 9550)],
)
def test_a_derived_rating_is_not_trusted_beyond_the_tabulated_speeds(ask, input_rpm, rated_kw):
    speeds = {"input_rpm": input_rpm, "output_rpm": None, "ratio": 900}
    keys = {"series": "P3S", "size": "22", "torque_nm": 140_000, "start_torque_nm": None}
    best = ask(CONVEYOR, **speeds, **keys).best
    assert (best.verdict, best.check("power").available) == ("consult", near(rated_kw))
    assert says(best.reasons, "beyond the tables")


@pytest.mark.parametrize(
    ("duty", "changes", "symbol", "expected"),
    [
        (AGITATOR, {"hours_per_day": 8}, "f1", 1.3),
        (AGITATOR, {"hours_per_day": 10}, "f1", 1.5),  # both of its bands include 10 h
        (SMALL_AGITATOR, {"hours_per_day": 10}, "f1", 1.3),  # its last band is "> 10"
        (CANE_MILL, {"hours_per_day": 8}, "f1", 1.7),  # a dash: the next band up
        (AGITATOR, {"prime_mover": "single_cylinder"}, "f2", 1.5),
        (AGITATOR, {"starts_per_hour": 0}, "f3", 0.5),
        (AGITATOR, {"starts_per_hour": 5.5}, "f3", 0.65),
        (AGITATOR, {"starts_per_hour": 100}, "f3", 0.7),
        (AGITATOR, {"starts_per_hour": 200, "load_direction": "alternating"}, "f3", 1.25),
        (AGITATOR, {"ambient_c": 31, "duty_cycle_pct": 70}, "f4", 0.75),
        (AGITATOR, {"ambient_c": 0, "duty_cycle_pct": 10}, "f4", 2.04),
        (AGITATOR, {"ambient_c": 50, "duty_cycle_pct": 60}, "f4", 0.64),  # printed 0.84
        (AGITATOR, {"power_kw": 28}, "f5", 0.66),  # 34 %
        (AGITATOR, {"power_kw": 30}, "f5", 0.77),  # 36 %
    ],
)
def test_factors(ask, duty, changes, symbol, expected):
    assert ask(duty, **changes).best.value(symbol) == expected


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"ambient_c": 55}, "ambient_c = 55"),
        ({"ambient_c": -15}, "Below -10 °C"),
        ({"mounting": "vertical"}, "horizontal mounting"),
        ({"power_kw": 4, "start_torque_nm": None}, "oversized"),
        ({"input_rpm": 3000, "output_rpm": 7.5}, "beyond the tables"),
        ({"bearing_life_h": 20_000}, "no bearing data"),
        ({"application": "pulper drives"}, "on request"),
    ],
)
def test_what_the_catalog_leaves_to_the_maker(ask, changes, words):
    best = ask(CANE_MILL, **changes).best
    assert best.verdict == "consult"
    assert says(best.reasons, words)


def test_a_start_can_decide_the_size(ask):
    answer = ask(AGITATOR, start_torque_nm=1100)  # 1100 · 1500 / 9550 · 0.5 = 86.4 kW > 82.5
    assert answer.best.size == "22"
    assert answer.rejected[0].check("peak").required == near(86.4)


def test_an_unchecked_start_is_named(ask):
    assert says(ask(AGITATOR, start_torque_nm=None).best.caveats, "start_torque_nm")


def test_a_faster_unit_does_not_hide_a_lack_of_torque(ask):
    # 310 kNm · 1.5 at 1.6 rpm is 77.9 kW, under size 22's 78.5 kW but over its 450 kNm.
    answer = ask(CONVEYOR, torque_nm=310_000, output_rpm=1.6)
    assert answer.best.size == "23"
    assert [answer.rejected[0].check(name).ok for name in ("power", "torque")] == [True, False]


def test_a_rating_on_request_never_fits(ask):
    keys = {"series": "P2N", "power_kw": 1700, "output_rpm": 60, "start_torque_nm": None}
    best = ask(SMALL_AGITATOR, **keys).best  # 2550 kW, and the last printed rating is 2201
    assert best.verdict == "consult"
    assert best.check("power").ok is None


def test_a_suspect_nominal_torque_never_fits(ask_after):
    ask = ask_after("update stored.figures set status = 'suspect' where name = 'nominal_torque'")
    assert ask(CONVEYOR, series="P3S").best.verdict == "consult"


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
