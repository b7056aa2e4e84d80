"""The plain method. Expected figures are from Boneng's pages 9 to 14, or from a made-up catalog."""

import shutil

import duckdb
import pytest

import gearcat
from gearcat.pipeline.load.shortlist import make_shortlist

PLAIN = {"catalog": "plain", "power_kw": 5, "ratio": 20, "application_factor": 1.25}


@pytest.fixture(scope="module")
def ask(pdf_workspace, shared):
    example = shared / "duties" / "boneng-c-helical-1.toml"
    return lambda **keys: pdf_workspace.select(example, **keys)


@pytest.fixture
def plain(workspace, tmp_path):
    """Ask a catalog of sizes 1 and 2, for 7 and 14 kW at ratio 20, with some figures added."""

    def ask(*more, parameters=None, **keys):
        shutil.copy(workspace.path / "catalog.duckdb", tmp_path)
        rated = {"name": "power", "series": "X", "ratio": 20, "input_rpm": 1500}
        figures = [
            ("ratings", 7 * size, rated | {"size": size, "power_at": "output"}) for size in (1, 2)
        ]
        with duckdb.connect(tmp_path / "catalog.duckdb") as db:
            db.execute(
                "insert into stored.editions values ('plain', '1', 0, true, '', '', '', '', '')"
            )
            for name, value in (parameters or {}).items():
                insert = "insert into stored.parameters values ('plain', '1', ?, ?, ?)"
                db.execute(insert, [name, value, str(value)])
            for row, (kind, value, fields) in enumerate([*figures, *more]):
                key = "; ".join(f"{name}={label}" for name, label in fields.items())
                known = {"catalog": "plain", "edition": "1", "cell_id": row, "key": key}
                known |= {"table_name": kind, "kind": kind, "value": value, "status": "printed"}
                known |= {"unit": "" if kind == "factors" else "kW", **fields}
                known |= {"grid": 0, "grid_row": row, "grid_col": 0}
                marks = ", ".join("?" * len(known))
                insert = f"insert into stored.figures ({', '.join(known)}) values ({marks})"
                db.execute(insert, list(known.values()))
            make_shortlist(db)
        return gearcat.Workspace(tmp_path).select(PLAIN | keys).best

    return ask


def thermal(power_kw, **fields):
    return "thermal_ratings", power_kw, {"name": "power", "series": "X", "size": 1, **fields}


def by_ambient(name, **factors):
    return [("factors", f, {"name": name, "ambient_c": c[1:]}) for c, f in factors.items()]


def test_the_worked_example(ask):
    best = ask().best
    assert (best.size, best.ratio, best.verdict, best.motor_kw) == ("C307", 56, "fits", 2.2)
    assert (best.value("f1"), best.value("η")) == (1.25, 0.94)
    assert best.check("power").required == pytest.approx(2.13, rel=0.01)
    assert (best.smaller.size, best.smaller.verdict) == ("C306", "fails")


def test_the_worked_example_at_60_hz(ask):
    # At constant torque C306 would just do, but the maker's English example takes C307.
    best = ask(input_rpm=1740, output_rpm=32.3).best
    assert (best.size, best.ratio, best.verdict) == ("C307", 56, "fits")


@pytest.mark.parametrize(
    ("load_class", "hours", "starts", "f1"),
    [
        ("uniform", 1, 1, 1),
        ("uniform", 6, 10, 1.25),
        ("moderate", 6, 9, 1.25),
        ("moderate", 10, 5, 1.5),
        ("heavy", 24, 30, 2),
    ],
)
def test_the_service_factor(ask, load_class, hours, starts, f1):
    best = ask(load_class=load_class, hours_per_day=hours, starts_per_hour=starts).best
    assert best.value("f1") == f1


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"ambient_c": 45}, "ambient_c"),
        ({"altitude_m": 1500}, "altitude_m"),
        ({"site": "outdoors"}, "outdoors"),
        ({"input_rpm": 2900, "output_rpm": 52}, "1800"),
        ({"load_class": "extra_heavy"}, "no service factor"),
        ({"load_direction": "alternating"}, "alternating"),
        ({"prime_mover": "single_cylinder"}, "prime mover"),
        ({"start_torque_nm": 50}, "start"),
        ({"load_class": None, "application": "mixer", "self_locking": True}, "self_locking"),
    ],
)
def test_what_is_for_the_maker(ask, keys, words):
    best = ask(**keys).best
    assert best.verdict == "consult"
    assert words in " ".join(best.reasons)


def test_a_gearmotor_is_chosen_by_its_output_speed(pdf_workspace):
    best = pdf_workspace.select(
        catalog="globalprom-3mp", series="3МП", torque_nm=300, output_rpm=56
    ).best
    assert (best.ratio, best.output_rpm) == (None, pytest.approx(56))
    assert best.rated_torque_nm >= 300 * 1.5
    assert any("gearcat's default" in text for text in best.assumptions)


def test_gearmotors_are_found_whichever_speed_was_asked_first(pdf_workspace, tmp_path):
    shutil.copy(pdf_workspace.path / "catalog.duckdb", tmp_path)
    duties = [{"torque_nm": 300, "output_rpm": rpm} for rpm in (56, 18, 112)]
    answers = gearcat.Workspace(tmp_path).select_each(
        duties, catalog="globalprom-3mp", series="3МП"
    )
    assert [answer.best.output_rpm for answer in answers] == pytest.approx([56, 18, 112])


def test_a_gearmotor_that_is_not_made_for_the_speed_is_no_unknown_unit(pdf_workspace, tmp_path):
    shutil.copy(pdf_workspace.path / "catalog.duckdb", tmp_path)
    answer = gearcat.Workspace(tmp_path).select(
        catalog="globalprom-3mp", series="3МП", torque_nm=300, output_rpm=900
    )
    assert "no unit for an output speed of 900 rpm" in answer.left_out[0].reason


def test_a_speed_exactly_at_the_tolerance_is_within_it(pdf_workspace):
    # The list has gearmotors of 45 rpm, which is 10 % below the 50 wanted.
    answer = pdf_workspace.select(catalog="globalprom-3mp", power_kw=4, ratio=30)
    assert answer.best and all(found.verdict == "fails" for found in answer.too_small)


def test_ratings_alone_are_enough(plain):
    best = plain()
    assert (best.size, best.verdict, best.cooling) == ("1", "fits", None)
    assert any("heat is not checked" in text for text in best.caveats)
    assert plain(power_kw=5.7).size == "2"


@pytest.mark.parametrize(
    ("promise", "size", "rated_kw"),
    [({}, "2", 14), ({"constant_torque_rpm": 1800}, "1", 7 * 1750 / 1500)],
)
def test_the_torque_holds_above_the_table_only_if_promised(plain, promise, size, rated_kw):
    best = plain(parameters={"max_input_rpm": 1800} | promise, power_kw=6, input_rpm=1750)
    assert (best.size, best.verdict) == (size, "fits")
    assert best.check("power").available == pytest.approx(rated_kw)


@pytest.mark.parametrize(
    ("figures", "ambient_c", "verdict", "cooling"),
    [
        ([thermal(6)], 20, "fits", "none"),
        ([thermal(4)], 20, "needs_cooling", "auxiliary"),
        ([thermal(6)], 30, "consult", "none"),
        ([thermal(6, condition="fan")], 20, "needs_cooling", "fan"),
        ([thermal(9, condition="coil"), thermal(4, condition="fan")], 20, "needs_cooling", "coil"),
        ([thermal(9, condition="outdoors")], 20, "consult", "none"),
        ([thermal(6), *by_ambient("thermal", c20=1, c40=0.7)], 30, "needs_cooling", "auxiliary"),
        ([thermal(6), *by_ambient("thermal_service", c40=1.4)], 30, "needs_cooling", "auxiliary"),
    ],
)
def test_heat(plain, figures, ambient_c, verdict, cooling):
    best = plain(*figures, ambient_c=ambient_c)
    assert (best.size, best.verdict, best.cooling) == ("1", verdict, cooling)


def test_without_thermal_ratings_the_larger_factor_holds(plain):
    assert plain(*by_ambient("thermal_service", c20=1, c40=1.5), ambient_c=35).size == "2"
