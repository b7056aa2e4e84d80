"""What must hold for any duty, by every method. GEARCAT_SEEDS=2000 tries many more duties."""

import os
import random
import shutil
from typing import NamedTuple

import duckdb
import pytest

import gearcat
from gearcat.database import connect
from gearcat.pipeline.load.shortlist import make_shortlist
from gearcat.selection.catalog.units import size_order
from tests.selection.reworking import Reworker

SEEDS = range(int(os.environ.get("GEARCAT_SEEDS", 20)))
DOUBTFUL = ("suspect", "unreadable", "on_request")
MOTOR_NAMES = 1.02
"""A unit for 1 hp takes 0.75 kW."""
MACHINES = (
    "Waste water treatment / Filter presses",
    "Chemical industry / Mixers for / non-uniform media",
    "Cranes / Luffing gears",
)


class Range(NamedTuple):
    workspace: str
    ratios: tuple[float, float]
    torques_nm: tuple[float, float]
    input_rpms: tuple[float, ...] = (740, 960, 1000, 1200, 1450, 1480, 1500)


RANGES = {
    "premium-planetary": Range("workspace", (25, 600), (2e4, 2e6)),
    "flender-planurex2": Range("workspace", (25, 3000), (1e4, 1.5e6)),
    "govardhan-helical": Range("workspace", (5, 600), (20, 3e5)),
    "premium-worm": Range("workspace", (5, 300), (10, 2e4), (60, 300, 600, 960, 1000, 1450, 1500)),
    "rossi-ep-winch": Range("workspace", (50, 170), (1.5e4, 1.5e5), (400, 740, 960, 1450)),
    "boneng-c-helical": Range("pdf_workspace", (2, 600), (30, 2e4), (960, 1200, 1450, 1740)),
    "globalprom-3mp": Range("pdf_workspace", (6, 300), (80, 1e4), (1450,)),
}


@pytest.fixture(scope="module", params=RANGES)
def catalog(request):
    return request.param


@pytest.fixture(scope="module")
def built(request, catalog):
    return request.getfixturevalue(RANGES[catalog].workspace)


@pytest.fixture(scope="module")
def reworker(built):
    with connect(built.path) as db:
        yield Reworker(db)


def spread(rng, low, high):
    return low * (high / low) ** rng.random()


def random_duty(catalog, seed):
    rng, within = random.Random(f"{catalog} {seed}"), RANGES[catalog]
    input_rpm, ratio = rng.choice(within.input_rpms), spread(rng, *within.ratios)
    torque_nm = spread(rng, *within.torques_nm)
    duty = {
        "catalog": catalog,
        "power_kw": torque_nm * input_rpm / ratio / 9550,
        "input_rpm": input_rpm,
        "output_rpm": input_rpm / ratio,
        "hours_per_day": rng.choice([0.4, 1.5, 6, 8, 16, 24]),
        "starts_per_hour": rng.choice([1, 4, 12, 35]),
        "ambient_c": rng.choice([5, 20, 27, 35, 40]),
        "duty_cycle_pct": rng.choice([100, 100, 70, 40]),
    }
    if "planet" in catalog or "planurex" in catalog or "govardhan" in catalog:
        duty["start_torque_nm"] = torque_nm / ratio * rng.uniform(1, 4)
    if "plan" in catalog:
        return duty | {"application": rng.choice(MACHINES)}
    if "winch" in catalog:
        life_h = duty["hours_per_day"] * 500
        return duty | {"load_spectrum": f"L{rng.randint(1, 4)}", "life_h": life_h}
    return duty | {"load_class": rng.choice(["uniform", "moderate", "heavy"])}


def answered(workspace, catalog):
    duties = [random_duty(catalog, seed) for seed in SEEDS]
    answers = workspace.select_each(duties)
    return [(d, found) for d, a in zip(duties, answers, strict=True) for found in a.candidates]


def place(found):
    """GP 160 is larger than GP 162."""
    return (163,) if found.label == "GP 160" else size_order(found.size)[0]


def is_sure(found):
    sizing = [check for check in found.checks if check.on_fail == "reject"]
    return all(c.ok is not None and not any(f.doubtful for f in c.figures) for c in sizing)


HARSHER = {
    "load": lambda duty, rng: {"power_kw": duty["power_kw"] * spread(rng, 1.01, 2)},
    "hours": lambda duty, rng: (
        {"hours_per_day": rng.choice([h for h in (2, 3, 10, 12, 24) if h >= duty["hours_per_day"]])}
        | ({"life_h": duty["life_h"] * spread(rng, 1, 5)} if "life_h" in duty else {})
    ),
    "heat": lambda duty, rng: {
        "ambient_c": duty["ambient_c"] + rng.randint(0, 20),
        "duty_cycle_pct": rng.randint(duty["duty_cycle_pct"], 100),
    },
}


@pytest.mark.parametrize("more", HARSHER)
def test_a_harsher_duty_never_gets_a_smaller_unit(built, catalog, more):
    duties = [random_duty(catalog, seed) for seed in SEEDS]
    harsher = [d | HARSHER[more](d, random.Random(seed)) for seed, d in enumerate(duties)]
    compared = 0
    for before, after in zip(built.select_each(duties), built.select_each(harsher), strict=True):
        mild = {found.series: found for found in before.candidates}
        for found in after.candidates:
            compared += 1
            assert found.series in mild, after.duty
            assert place(found) >= place(mild[found.series]), after.duty
            if more == "heat" and found.label == mild[found.series].label:
                assert found.verdict != "fits" or mild[found.series].verdict == "fits", after.duty
    assert compared > len(SEEDS) / 3


def test_a_candidate_passes_and_the_next_smaller_fails_when_worked_again(built, catalog, reworker):
    passed = failed = 0
    for duty, found in answered(built, catalog):
        if found.verdict == "consult" and (not is_sure(found) or "beyond" in str(found.reasons)):
            continue
        shares, passed = reworker.shares(duty, found), passed + 1
        assert shares.load <= (MOTOR_NAMES if found.series in ("GP", "M") else 1 + 1e-9), duty
        if found.verdict != "consult":
            assert (shares.heat > 1) == (found.verdict == "needs_cooling"), duty
        smaller = found.smaller
        if smaller and is_sure(smaller) and smaller.check("speed").ok:
            failed += 1
            too_fast = any(c.name == "input_speed" and not c.ok for c in smaller.checks)
            assert too_fast or reworker.shares(duty, smaller).load > 1, duty
    assert passed > len(SEEDS) / 4 and failed


def test_no_fits_rests_on_a_doubtful_figure(built, catalog, reworker, tmp_path):
    """A sixth of the figures flatter their units and are marked suspect. No `fits` may gain."""
    shutil.copy(built.path / "catalog.duckdb", tmp_path)
    with duckdb.connect(tmp_path / "catalog.duckdb") as db:
        db.execute(
            """update stored.figures set status = 'suspect',
                value = value
                    * if(name in ('application', 'starts', 'peak', 'thermal_service'), 0.5, 2)
            where catalog = $1 and kind not in ('dimensions', 'ratios')
                and md5_number(key || table_name) % if(kind = 'factors', 20, 6) = 0""",
            [catalog],
        )
        make_shortlist(db)
        doubts = db.execute(f"select cell_id from cells where status in {DOUBTFUL}").fetchall()
    found_in = answered(gearcat.Workspace(tmp_path), catalog)
    for duty, found in found_in:
        if found.verdict == "fits":
            assert not {(figure.cell_id,) for figure in found.figures}.intersection(doubts)
            assert max(reworker.shares(duty, found)) <= MOTOR_NAMES, duty
    assert any(found.might_do or found.verdict == "consult" for _, found in found_in)
