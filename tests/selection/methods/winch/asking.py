"""The duties that the winch tests start from, and ways to read their answers."""

import tomllib
from pathlib import Path

from gearcat.selection.duty.model import Duty
from gearcat.selection.selector import Selector

CATALOG = "rossi-ep-winch"
EXAMPLE = tomllib.loads((Path(__file__).parents[4] / "duties" / f"{CATALOG}-1.toml").read_text())
ROPE = {
    "torque_nm": None,
    "rope_pull_kn": 140,
    "drum_diameter_mm": 400,
    "rope_diameter_mm": 20,
    "rope_layers": 3,
}
INERTIAS = {"motor_inertia_kgm2": 0.3, "load_inertia_kgm2": 0.1}


def asker(db):
    selector = Selector(db)
    return lambda **keys: selector.select(Duty.of(EXAMPLE | keys))


def outcome(answer):
    return answer.best and (answer.best.size, answer.best.verdict)


def sides(candidate, name):
    check = candidate.check(name)
    return check.required, check.available


def says(candidate, words):
    return any(words in text for text in candidate.caveats + candidate.assumptions)
