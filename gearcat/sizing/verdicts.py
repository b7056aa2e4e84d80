"""An answer in short: as a sentence, and as the cells of a spreadsheet's row."""

from collections.abc import Iterator, Mapping
from typing import Any

from gearcat.selection.answer import Answer, Candidate, Check
from gearcat.selection.answer_json import FACTS, facts, plain
from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.duty.keys import Setting

SHOWN = tuple(name for name in FACTS if name != "verdict")
ANSWER_COLUMNS = (
    "verdict",
    *(f"selected_{name}" for name in SHOWN),
    "selected_without_cooling",
    "selected_caveats",
    "selected_assumptions",
    "selected_quantity",
    "selected_designation",
    "selected_gear_type",
    "selected_arrangement",
    "selected_efficiency",
    "selected_energy_lost_kwh",
    "selected_unchecked",
)
OUTFIT = ("cooling", "motor_kw", "weight_kg", "oil_l", "input_shaft_mm", "output_shaft_mm")
UNITS = {"kw": "kW", "nm": "Nm", "kg": "kg", "l": "l", "mm": "mm", "h": "h", "pct": "%"}


def unit_name(found: Candidate) -> str:
    return f"{found.label}, ratio {number(found.ratio)}" if found.ratio else found.label


def verdict_words(found: Candidate) -> str:
    return found.verdict.replace("_", " ")


def sentence(text: str) -> str:
    return text if text.endswith((".", "?", "(model-labelled)")) else f"{text}."


def why_nothing(answer: Answer) -> str:
    if found := answer.closest:
        why = "; ".join(found.reasons)
        if answer.duty.text("size"):
            return sentence(f"{unit_name(found)} ({found.catalog}) fails on {why}")
        return sentence(f"Closest is {unit_name(found)} ({found.catalog}), which fails on {why}")
    if answer.rejected:
        return "No unit comes near."
    if len(answer.left_out) == 1:
        return "{} cannot take part: {}".format(*answer.left_out[0])
    return "No catalog can take part."


def other_sizes(found: Candidate, answer: Answer) -> Iterator[str]:
    if found.smaller:
        yield failure(found.smaller, "next smaller")
    if found.might_do:
        yield f"{found.might_do.label} might do, if the maker confirms its figures."
    if cooler := found.without_cooling:
        asks = f" Consult the maker on it. {sentence(cooler.reasons[0])}" if cooler.reasons else ""
        yield f"{cooler.label} is the smallest that needs no cooling.{asks}"
    elif found.verdict == "needs_cooling" and not answer.duty.text("size"):
        yield "No size of this series is known to do without cooling."


def failure(found: Candidate, what: str) -> str:
    verb = "fails on" if found.verdict == "fails" else "is in doubt:"
    return sentence(f"{found.label} ({what}) {verb} {'; '.join(found.reasons)}")


def series_failure(found: Candidate) -> str:
    """Why a whole series is out, from its size that fails by least."""
    failed = [check for check in found.checks if check.ok is False and check.on_fail == "reject"]
    name = f"{found.catalog} {found.series}"
    if not failed:
        return failure(found, name)
    if failed[-1].name == "speed":
        return f"{name}: its nearest ratio is {found.speed_error_pct:+.1f} % off the speed."
    return f"{name}: the best, {found.label}, fails on {failed[0].summary}."


def condition(check: Check, found: Candidate, short: bool = False) -> str:
    """A check with its numbers. A sum that stands among the candidate's values is only named."""

    def side(value: Value) -> str:
        named = short or any(value is shown for shown in found.values)
        return " = ".join(filter(None, (value.symbol, value.text))) if named else value.working

    return f"{side(check.required)} {check.sign} {side(check.available)}"


def particulars(found: Candidate) -> list[tuple[str, str]]:
    """The speed and the service factor, what an engineer orders by, and the method's details."""
    pairs = [("output", f"{number(found.output_rpm)} rpm ({found.speed_error_pct:+.1f} %)")]
    pairs += [("service factor", f"{found.service_factor:.2f}")] if found.service_factor else []
    if found.efficiency:
        about = "about " * found.efficiency_assumed
        pairs.append(("efficiency", f"{about}{found.efficiency * 100:.0f} %"))
        if found.energy_lost_kwh:
            pairs.append(("energy lost", f"{about}{number(found.energy_lost_kwh)} kWh a year"))
    return pairs + _named({"rated_torque_nm": found.rated_torque_nm, **found.details}, found)


def outfit(found: Candidate) -> list[tuple[str, str]]:
    """Cooling, motor, weight, oil and shafts, as far as the catalog gives them."""
    return _named({}, found)


def _named(more: Mapping[str, Setting | None], found: Candidate) -> list[tuple[str, str]]:
    """A name that ends in a unit hands it to its number."""
    settings = {name: getattr(found, name) for name in OUTFIT} | dict(more)
    pairs = []
    for name, value in settings.items():
        stem, _, ending = name.rpartition("_")
        unit = UNITS.get(ending, "") if not isinstance(value, str) else ""
        if value is not None:
            text = f"{setting_text(value).replace('_', ' ')} {unit}".strip()
            pairs.append(((stem if unit else name).replace("_", " ").replace("fem ", "FEM "), text))
    return pairs


def setting_text(value: float | str | bool) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value if isinstance(value, str) else number(value)


def answer_cells(
    answer: Answer | None, error: str | None = None, quantity: int | None = None
) -> list[Any]:
    """The cells under ANSWER_COLUMNS for the best candidate, or for why there is none."""
    if answer and answer.best:
        return candidate_cells(answer.best, quantity)
    why = " ".join([why_nothing(answer), *_left_out(answer)]) if answer else error
    verdict = "nothing_fits" if answer else "bad_row"
    cells = {"verdict": verdict, "selected_caveats": why, "selected_quantity": quantity}
    return [cells.get(name) for name in ANSWER_COLUMNS]


def candidate_cells(found: Candidate, quantity: int | None = None) -> list[Any]:
    known = facts(found)
    for name in ("output_rpm", "speed_error_pct", "service_factor", "rated_torque_nm"):
        known[name] = known[name] and plain(float(number(known[name])))
    return [
        found.verdict,
        *(known[name] for name in SHOWN),
        found.without_cooling.label if found.without_cooling else None,
        " ".join(map(sentence, found.caveats)) or None,
        "; ".join(found.assumptions) or None,
        quantity,
        found.designation,
        found.gear_type,
        found.arrangement,
        *(
            value and plain(float(number(value)))
            for value in (found.efficiency, found.energy_lost_kwh)
        ),
        ", ".join(found.unchecked) or None,
    ]


def _left_out(answer: Answer) -> list[str]:
    several = len(answer.left_out) > 1 and not answer.closest
    return [f"{catalog}: {reason}" for catalog, reason in answer.left_out] if several else []
