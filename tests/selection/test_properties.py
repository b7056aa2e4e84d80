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
from gearcat.selection.duty.keys import ANY
from gearcat.selection.duty.known_keys import KEYS
from tests.selection.reworking import Reworker

SEEDS = range(int(os.environ.get("GEARCAT_SEEDS", 20)))
DOUBTFUL = ("suspect", "unreadable", "on_request")
MOTOR_NAMES = 1.02
"""A unit for 1 hp takes 0.75 kW."""
BIRDS = ("Wren", "Heron", "Condor")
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
INVENTED = {
    "birds": Range("invented_workspace", (26, 31), (30, 300), (1400,)),
    "draft": Range("invented_workspace", (26, 31), (30, 300), (1400,)),
    "conditions": Range("invented_workspace", (19, 21), (200, 1000), (1450, 1500)),
}
"""As irregular as drafts are. The reworker does not know their tables."""
EVERY = RANGES | INVENTED


@pytest.fixture(scope="module", params=RANGES)
def catalog(request):
    return request.param


@pytest.fixture(scope="module")
def built(request, catalog):
    return request.getfixturevalue(RANGES[catalog].workspace)


@pytest.fixture(scope="module", params=EVERY)
def any_catalog(request):
    """A catalog's name and its workspace."""
    return request.param, request.getfixturevalue(EVERY[request.param].workspace)


@pytest.fixture(scope="module")
def reworker(built):
    with connect(built.path) as db:
        yield Reworker(db)


def spread(rng, low, high):
    return low * (high / low) ** rng.random()


def random_duty(catalog, seed):
    rng, within = random.Random(f"{catalog} {seed}"), EVERY[catalog]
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
    if found.size in BIRDS:
        return (BIRDS.index(found.size),)
    return (163,) if found.label == "GP 160" else size_order(found.size)[0]


def is_sure(found):
    sizing = [check for check in found.checks if check.on_fail == "reject"]
    return all(c.ok is not None and not any(f.doubtful for f in c.figures) for c in sizing)


def is_on_the_safe_side(found):
    """Its heat rests on a floor, or on a factor that the catalog would round up."""
    floor = any("sure_floor" in figure.marks for figure in found.figures)
    return floor or any(check.name == "thermal_unrounded" for check in found.checks)


HARSHER = {
    "load": lambda duty, rng: {"power_kw": duty["power_kw"] * spread(rng, 1.01, 2)},
    "hours": lambda duty, rng: (
        {"hours_per_day": rng.choice([h for h in (2, 3, 10, 12, 24) if h >= duty["hours_per_day"]])}
        | ({"life_h": duty["life_h"] * spread(rng, 1, 5)} if "life_h" in duty else {})
    ),
    "starts": lambda duty, rng: {"starts_per_hour": duty["starts_per_hour"] * rng.randint(2, 20)},
    "motor": lambda duty, rng: {"motor_kw": duty["motor_kw"] * spread(rng, 1.1, 3)},
    "heat": lambda duty, rng: {
        "ambient_c": duty["ambient_c"] + rng.randint(0, 20),
        "duty_cycle_pct": rng.randint(duty["duty_cycle_pct"], 100),
    },
}


@pytest.mark.parametrize("more", HARSHER)
def test_a_harsher_duty_never_gets_a_smaller_unit(any_catalog, more):
    catalog, built = any_catalog
    duties = [random_duty(catalog, seed) for seed in SEEDS]
    if more == "motor":
        duties = [d | {"motor_kw": 1.3 * d["power_kw"], "start_torque_nm": None} for d in duties]
    harsher = [d | HARSHER[more](d, random.Random(seed)) for seed, d in enumerate(duties)]
    compared = 0
    for before, after in zip(built.select_each(duties), built.select_each(harsher), strict=True):
        mild = {(found.series, found.unit.kind): found for found in before.candidates}
        for found in after.candidates:
            compared += 1
            other = mild.get((found.series, found.unit.kind))
            # A list may have no gearmotor for the weaker motor.
            if more == "motor" and (
                not other or (found.if_confirmed or found.verdict) == "consult"
            ):
                continue
            assert other and place(found) >= place(other), after.duty
            if more == "heat" and found.label == other.label:
                assert found.verdict != "fits" or other.verdict == "fits", after.duty
    assert compared > len(SEEDS) / 4


SPECIAL = {
    "motor_kw": 5000,
    "frequency_hz": 60,
    "peak_input_rpm": 9000,
    "application": "Zork",
    "load_class": "extra_heavy",
    "application_factor": 4,
    "min_service_factor": 15,
    "prime_mover": "single_cylinder",
    "hours_per_day": 24,
    "starts_per_hour": 2000,
    "start_torque_nm": 1e6,
    "start_ratio": 9,
    "peak_torque_nm": 1e8,
    "emergency_torque_nm": 1e8,
    "load_direction": "alternating",
    "life_h": 300_000,
    "bearing_life_h": 3e6,
    "fem_class": "M3",
    "ambient_c": 70,
    "ambient_min_c": -45,
    "site": "confined",
    "altitude_m": 4500,
    "mounting": "vertical",
    "gear_type": "cycloidal",
    "arrangement": "right_angle",
    "output_shaft": "hollow",
    "fixing": "shaft",
    "max_weight_kg": 1,
    "overhung_load_n": 1e7,
    "axial_load_n": 1e7,
    "input_radial_load_n": 1e7,
    "load_spectrum": "L1",
    "utilisation_class": "T9",
    "drum_length_mm": 900,
    "hold_torque_nm": 1e8,
    "parking_brake": True,
    "brake_torque_nm": 1e6,
    "worm_type": "V",
    "pitch_radius_mm": 1,
    "self_locking": True,
    "reversible": True,
}
"""For each key that bears on the unit, a value that asks for something."""
IN_PAIRS = {"motor_inertia_kgm2", "load_inertia_kgm2", "overhung_member"}


def test_every_key_that_bears_on_a_unit_is_tried_below():
    bearing = {name for name, key in KEYS.items() if key.ordinary != ANY}
    assert bearing == SPECIAL.keys() | IN_PAIRS


def trace(found):
    """All that shows whether a key was heeded: the unit as ordered, its checks and its factors."""
    checks = [(check.name, check.required, check.available) for check in found.checks]
    factors = [(value.symbol, value.note) for value in found.values]
    return str((found.designation, found.weight_kg, found.verdict, checks, factors))


def test_every_key_changes_a_check_or_shows_as_unchecked(any_catalog):
    catalog, built = any_catalog
    speeds = ("catalog", "power_kw", "input_rpm", "output_rpm")
    duties = [{key: random_duty(catalog, seed)[key] for key in speeds} for seed in SEEDS[:4]]
    plain = [d | {"hours_per_day": 4, "application_factor": 1} for d in duties]
    heeded = 0
    for key, value in SPECIAL.items():
        base = plain
        if key in ("application", "load_class", "hours_per_day"):  # A given factor stands for them.
            base = [d | {"application_factor": None, "load_class": "uniform"} for d in plain]
        changed = [d | {"load_class": None} if key == "application" else d for d in base]
        answers = built.select_each(base), built.select_each([d | {key: value} for d in changed])
        for before, after in zip(*answers, strict=True):
            for found in after.candidates:
                heeded += 1
                assert (key in found.unchecked) <= (found.verdict == "consult")
                silent = trace(found) in map(trace, before.candidates)
                assert key in found.unchecked or not silent or is_settled(key, found), (
                    key,
                    found.label,
                )
    assert heeded > len(SPECIAL)


def is_settled(key, found):
    """The keys that rule units out, or only set a speed, leave those that suit them as they are."""
    return (
        (
            key in ("output_shaft", "fixing")
            and found.catalog in ("premium-planetary", "flender-planurex2")
        )
        or (key, found.arrangement) == ("arrangement", "right_angle")
        or (key == "frequency_hz" and not found.unit.own_rpm)
        or (key == "min_service_factor" and found.service_factor >= 15)
    )


def test_doubt_on_a_figure_never_turns_a_verdict_into_fits(any_catalog, tmp_path):
    catalog, built = any_catalog
    duties = [random_duty(catalog, seed) for seed in SEEDS]
    named = [
        duty | {"series": found.series, "size": found.size}
        for duty, answer in zip(duties, built.select_each(duties), strict=True)
        for found in answer.candidates + answer.rejected
    ]
    before = built.select_each(named)
    used = sorted({f.cell_id for a in before for c in a.candidates + a.rejected for f in c.figures})
    doubted = random.Random(catalog).sample(used, len(used) // 4)
    shutil.copy(built.path / "catalog.duckdb", tmp_path)
    with duckdb.connect(tmp_path / "catalog.duckdb") as db:
        db.execute(
            """update stored.figures set status = 'suspect'
            where catalog = ? and list_contains(?, cell_id) and value is not null""",
            [catalog, doubted],
        )
        make_shortlist(db)
    after = gearcat.Workspace(tmp_path).select_each(named)
    for sure, unsure in zip(before, after, strict=True):
        unfit = {c.label for c in sure.candidates + sure.rejected if c.verdict != "fits"}
        assert not any(c.verdict == "fits" and c.label in unfit for c in unsure.candidates)
    assert any(f.doubtful for a in after for c in a.candidates + a.rejected for f in c.figures)


def test_a_candidate_passes_and_the_next_smaller_fails_when_worked_again(built, catalog, reworker):
    passed = failed = 0
    for duty, found in answered(built, catalog):
        if found.verdict == "consult" and (not is_sure(found) or "beyond" in str(found.reasons)):
            continue
        shares, passed = reworker.shares(duty, found), passed + 1
        assert shares.load <= (MOTOR_NAMES if found.series in ("GP", "M") else 1 + 1e-9), duty
        if found.verdict != "consult" and not is_on_the_safe_side(found):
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
            """update stored.figures set status = 'suspect', notes = replace(notes, 'too_low', ''),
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
            used = {(figure.cell_id,) for figure in found.figures if "too_low" not in figure.marks}
            assert not used.intersection(doubts)
            shares = reworker.shares(duty, found)
            assert shares.load <= MOTOR_NAMES, duty
            assert shares.heat <= 1 or found.series == "GHC", duty  # whose table is lost
    assert any(found.might_do or found.verdict == "consult" for _, found in found_in)
