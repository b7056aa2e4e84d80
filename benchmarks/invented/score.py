"""A drafted recipe against an invented catalog's truth, with no database in between.

Ratings are judged by the scorer of the real makers' documents. The truth is complete here, so
three more faults show: a rating under the wrong life, class or mains, a row that the page does not
print, and two units under one name.
"""

import math
import runpy
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from benchmarks.invented import Catalog
from gearcat.pipeline.model.figures import Figure
from gearcat.pipeline.model.grid import Table
from gearcat.pipeline.transform.draft import draft_recipe
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.decimals import with_shown_mark
from gearcat.pipeline.transform.recipe.parse import parse_recipe
from gearcat.pipeline.validate.output import is_loaded
from gearcat.pipeline.validate.stage import check_tables

SCORER = Path(__file__).parents[3] / "shared" / "scoring" / "ratings_score.py"
CONDITIONS = ("life_h", "life_factor", "fem_class", "frequency_hz")
NUMBERS = ("ratio", "input_rpm", "output_rpm", "motor_kw", "life_h", "life_factor", "frequency_hz")
COLUMNS = {"torque": "torque_nm", "power": "power_kw", "service_factor": "service_factor"}
BY_DOUBT = ("printed", "corrected", "derived", "on_request", "suspect", "unreadable")


@dataclass
class Score:
    recipe: str
    verdicts: list[tuple[str, dict, list[dict]]] = field(default_factory=list)
    """For each printed rating: the verdict, the rating, and the loaded rows that are about it."""
    strays: list[dict] = field(default_factory=list)
    """Rows that are not in doubt, and agree with no printed rating."""
    merged: int = 0
    """Units that share their series and size with another."""
    side_figures: Counter = field(default_factory=Counter)

    @property
    def counts(self) -> Counter:
        return Counter(verdict for verdict, _, _ in self.verdicts)

    @property
    def loaded(self) -> float:
        return (self.counts["right"] + self.counts["doubted"]) / len(self.verdicts)


@cache
def scorer() -> dict:
    return runpy.run_path(str(SCORER))


def score(invented: Catalog, tables: Sequence[Table] | None = None, rules: bool = True) -> Score:
    """`tables` stand in for the catalog's own, as when they were read from a file."""
    tables = invented.tables if tables is None else tables
    text = draft_recipe(tables, invented.name)
    recipe = parse_recipe(text)
    if rules:
        figures = check_tables(recipe, tables).review.figures
    else:
        figures = apply_recipe(with_shown_mark(recipe, tables), tables).figures
    figures = [figure for figure in figures if is_loaded(figure)]
    result = judged(invented.ratings, rating_rows(figures), text)
    result.side_figures = _side_figures(invented.side_figures, figures)
    return result


def rating_rows(figures: Sequence[Figure]) -> list[dict]:
    """The rows of the views `ratings`, `life_ratings` and `gearmotors`."""
    rows: dict[tuple, dict] = {}
    for figure in figures:
        fields = figure.fields
        if (
            figure.kind not in ("ratings", "life_ratings", "gearmotors")
            or fields.get("basis") == "thermal"
        ):
            continue
        key = figure.table, figure.kind, figure.key.partition(";")[2]
        row = rows.setdefault(
            key, {"status": "printed", "table": figure.table, "page": figure.place.page}
        )
        row |= {name: _number(text) if name in NUMBERS else text for name, text in fields.items()}
        row[COLUMNS[row.pop("name")]] = figure.value
        row["model"] = fields.get("unit_name") or f"{fields['series']} {fields['size']}"
        row["status"] = max(row["status"], figure.status, key=BY_DOUBT.index)
    for row in rows.values():
        speed = (
            row["input_rpm"] / row["ratio"] if row.get("input_rpm") and row.get("ratio") else None
        )
        row["output_rpm"] = row.get("output_rpm") or speed
        if row.get("power_at") == "output" and (speed := speed or row["output_rpm"]):
            if row.get("power_kw"):
                row.setdefault("torque_nm", row["power_kw"] * 9550 / speed)
            if row.get("torque_nm"):
                row.setdefault("power_kw", row["torque_nm"] * speed / 9550)
    return list(rows.values())


def judged(labels: list[dict], rows: list[dict], recipe: str = "") -> Score:
    judge, is_about, result = scorer()["judge"], scorer()["is_about"], Score(recipe)
    near = defaultdict(list)
    for row in rows:
        for digits in _digits(row):
            near[digits, _step(row.get("ratio"))].append(row)
            near[digits, "any"].append(row)
    explained, models = set(), defaultdict(set)
    for label in labels:
        # Where both are printed, either the nominal or the exact ratio may name the row.
        names = [label, *[label | {"ratio": label["actual_ratio"]}] * bool(label["actual_ratio"])]
        outcomes = []
        for name in names:
            step = _step(name["ratio"])
            steps = ("any",) if step is None else (None, step - 1, step, step + 1)
            found = (row for at in steps for row in near[name["size"].lstrip("0"), at])
            about = [row for row in found if is_about(row, name) and _same_condition(row, name)]
            outcomes.append((judge(name, about), label, about))
            for row in about:
                if judge(name, [row]) != "wrong":
                    explained.add(id(row))
            if len(right := [row for row in about if judge(name, [row]) == "right"]) == 1:
                models[right[0]["series"], right[0]["size"], right[0].get("variant")].add(
                    label["model"]
                )
        order = ("right", "doubted", "wrong", "missing")
        result.verdicts.append(min(outcomes, key=lambda outcome: order.index(outcome[0])))
    result.strays = [
        row for row in rows if id(row) not in explained and row["status"] in BY_DOUBT[:3]
    ]
    result.merged = sum(len(names) - 1 for names in models.values())
    return result


def _same_condition(row: dict, label: dict) -> bool:
    return all(label[key] is None or row.get(key) == label[key] for key in CONDITIONS)


def _side_figures(printed: list[dict], figures: Sequence[Figure]) -> Counter:
    """Found, where some figure of that name and size has the value. Its ratio is not compared."""
    values = defaultdict(set)
    for figure in figures:
        name = figure.fields.get("name")
        if figure.kind == "thermal_ratings":
            name = "thermal_fan" if figure.fields["condition"] == "fan" else "thermal"
        for digits in _digits(figure.fields) if figure.value else ():
            values[name, digits].add(figure.value)
    return Counter(
        (side["name"], any(math.isclose(side["value"], value, rel_tol=0.01) for value in own))
        for side in printed
        for own in [values[side["name"], side["size"].lstrip("0")]]
    )


def _digits(row: dict) -> set[str]:
    keys = ("model", "unit_name", "series", "size", "variant")
    return scorer()["digits"](" ".join(str(row.get(key) or "") for key in keys))


def _step(ratio: float | None) -> int | None:
    return round(math.log(ratio) / 0.004) if ratio and ratio > 0 else None


def _number(text: str) -> float | None:
    try:
        return float(text)
    except ValueError:
        return None
