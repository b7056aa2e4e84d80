"""Does a misread rating make `select` call a unit `fits` that is too small?

Each duty is aimed at one overstated rating: it asks that very unit for more than its true rating
and less than its misread one, in a cool place so that heat does not decide.
"""

import shutil
from pathlib import Path

import duckdb

import gearcat
from gearcat.pipeline.load.shortlist import make_shortlist
from gearcat.pipeline.store.folders import DATABASE

OVERLOAD = 1.2
"""A duty asks for at most this much of the true rating."""
EASY = {"application_factor": 1, "ambient_c": 10, "duty_cycle_pct": 20, "site": "outdoors"}
WINCH_RPM = 5


def duty_for(catalog: str, figure, misread: float) -> dict | None:
    fields = figure.fields
    load = min((figure.value + misread) / 2, OVERLOAD * figure.value)
    duty = {"catalog": catalog, "series": fields["series"], "size": fields["size"]}
    duty["power_kw" if fields["name"] == "power" else "torque_nm"] = load
    if figure.kind == "life_ratings":
        life = {"output_rpm": WINCH_RPM, "life_h": float(fields["life_factor"]) / WINCH_RPM}
        return duty | life | {"ratio": fields["ratio"], "load_spectrum": fields["load_spectrum"]}
    # A duty states the power that comes out, which a rating of input power does not limit.
    limits = fields["name"] == "torque" or fields.get("power_at") != "input"
    if figure.kind == "ratings" and limits and "ratio" in fields:
        return duty | EASY | {"ratio": fields["ratio"], "input_rpm": fields["input_rpm"]}
    return None


def fitting(root: Path, duties: list[dict]) -> set[int]:
    """The places of the duties whose unit is said to fit."""
    answers = gearcat.Workspace(root).select_each(duties)
    return {n for n, a in enumerate(answers) if any(c.verdict == "fits" for c in a.candidates)}


def without_rules(root: Path, ids: list[str]) -> Path:
    """A copy of the database in which no rule has doubted these figures."""
    copy = root / "unchecked"
    copy.mkdir(exist_ok=True)
    shutil.copy(root / DATABASE, copy / "new.duckdb")
    with duckdb.connect(copy / "new.duckdb") as db:
        query = "update stored.figures set status = 'printed', at_least = null where cell_id in ?"
        db.execute(query, [ids])
        make_shortlist(db)
    (copy / "new.duckdb").replace(copy / DATABASE)
    return copy
