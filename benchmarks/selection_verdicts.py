"""How often is a catalog's best answer `consult`, for duties within its range?

Each duty is made from one of the catalog's own units, drawn at random: its ratio, a real motor's
speed, and a load of 30 to 75 % of its rating. Half of the duties name their motor.
"""

import random
import re
import tempfile
from collections import Counter
from pathlib import Path

import gearcat
from benchmarks.selection import built
from gearcat.selection.mechanics import shaft_power_kw, standard_motor_kw

DUTIES = 500
TARGET_PCT = 10
LOST = re.compile("are missing from the source|The GHC thermal table")
"""How an answer names a lost table: three thermal ones of Flender's, and one of Govardhan's."""
UNITS = """
    select ratio, output_rpm, torque_nm from (
        select catalog, ratio, output_rpm, input_rpm,
            coalesce(torque_nm, power_kw * 9550 / output_rpm) as torque_nm
        from ratings where basis = 'mechanical' and series <> 'gate'
        union all by name
        select catalog, ratio, torque_nm from life_ratings where life_factor = 100000
        union all by name
        select r.catalog, r.ratio, p.value as torque_nm
        from ratios r join properties p using (catalog, size)
        where p.name = 'nominal_torque' and r.series not in (select series from ratings)
    )
    where catalog = ? and torque_nm > 0 and coalesce(input_rpm, 1500) between 1400 and 1500
    order by all"""
MACHINES = """
    select distinct concat_ws(' / ', industry, heading, application) from factors
    where catalog = ? and application is not null group by all having count(value) = 3 order by 1"""


def spread(workspace: gearcat.Workspace, catalog: str, seed: int) -> list[dict[str, object]]:
    rng = random.Random(f"{catalog} {seed}")
    units = workspace.query(UNITS, [catalog]).rows
    machines = [name for (name,) in workspace.query(MACHINES, [catalog]).rows]
    duties = []
    for ratio, output_rpm, torque_nm in rng.choices(units, k=DUTIES):
        input_rpm = rng.choice([740, 960, 980, 1440, 1450, 1480] if ratio else [1450])
        output_rpm = (input_rpm / ratio if ratio else output_rpm) * rng.uniform(0.98, 1.02)
        power_kw = shaft_power_kw(torque_nm * rng.uniform(0.3, 0.75), output_rpm)
        duty: dict[str, object] = {
            "catalog": catalog,
            "power_kw": power_kw,
            "input_rpm": input_rpm,
            "output_rpm": output_rpm,
            "hours_per_day": rng.choice([2, 8, 16, 24]),
            "starts_per_hour": rng.choice([0.2, 1, 5]),
            "ambient_c": rng.randint(10, 40),
        }
        if "winch" in catalog:
            duty |= {"load_spectrum": f"L{rng.randint(1, 4)}", "life_h": rng.choice([1600, 6300])}
        elif machines:
            duty["application"] = rng.choice(machines)
        else:
            duty["load_class"] = rng.choice(["uniform", "moderate", "heavy"])
        duties.append(duty)
    # The motor is the one that the answer without it suggests.
    for duty, answer in list(zip(duties, workspace.select_each(duties), strict=True))[::2]:
        if answer.best and answer.best.motor_kw:
            duty["motor_kw"] = standard_motor_kw(answer.best.motor_kw)
    return duties


def report(workspace: gearcat.Workspace, catalog: str, seed: int = 1) -> None:
    answers = workspace.select_each(spread(workspace, catalog, seed))
    best = [answer.best for answer in answers if answer.best]
    lost = [found for found in best if any(map(LOST.search, found.reasons))]
    asked = [found for found in best if found.verdict == "consult" and found not in lost]
    share = 100 * len(asked) / (len(best) - len(lost))
    print(
        f"{catalog:<20}{share:5.1f} % consult  target < {TARGET_PCT} %, "
        f"{'met' if share < TARGET_PCT else 'MISSED':<6}  {len(asked)} of {len(best) - len(lost)}"
        + f", and {len(lost)} on lost tables"
        * bool(lost)
    )
    causes = Counter(re.sub(r"\d[\d.,]*", "N", found.reasons[0])[:90] for found in asked)
    for cause, count in causes.most_common(4):
        print(f"{count:>25}  {cause}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        workspace = built(Path(folder) / "all")
        for edition in workspace.summary():
            report(workspace, edition.catalog)
