"""The duties that the planetary tests start from, and ways to read their answers."""

import tomllib
from pathlib import Path

import pytest

from gearcat.selection.duty.model import Duty
from gearcat.selection.selector import Selector

DUTIES = Path(__file__).parents[4] / "duties"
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


def unit(found):
    return found.series, found.size, found.ratio, found.verdict


def says(texts, words):
    return any(words in text for text in texts)


def phases(*pairs):
    return [{"torque_nm": torque, "time_pct": time} for torque, time in pairs]
