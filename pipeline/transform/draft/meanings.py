"""From the words over a figure to its quantity, unit, shaft and basis."""

import re
from typing import TypeVar

from gearcat.pipeline.base.printed_units import MULTIPLE, units_in
from gearcat.pipeline.transform.draft import vocabulary
from gearcat.pipeline.transform.draft.patterns import phrase
from gearcat.pipeline.transform.draft.plan import Plan, UnsureError

Meaning = dict[str, str]
Key = TypeVar("Key")
METRIC = ("kW", "W", "Nm", "daNm", "kNm")


def is_rating(texts: list[str]) -> bool:
    """Whether these words, the most particular first, name a rated power or torque."""
    texts = list(map(vocabulary.unbroken, texts))
    role = next((r for r in map(vocabulary.role_of, texts) if r), "")
    if role not in ("power", "torque") or any(map(vocabulary.PEAK.search, texts)):
        return False
    if any(map(vocabulary.INTERMITTENT.search, texts)):
        return False
    return role == "power" or _shaft(texts, role) != "input"


def meaning_of(plan: Plan, texts: list[str], quantity: str = "") -> Meaning:
    """The fields of a quantity that these texts name, the most particular first."""
    texts = list(map(vocabulary.unbroken, texts))
    quantity = quantity or next(r for r in map(vocabulary.role_of, texts) if r)
    if quantity == "actual_ratio":
        return {"kind": "ratios"}
    meaning = {"name": quantity} | _unit(plan, texts, quantity)
    titles = [t for t in plan.table.titles if vocabulary.quantities_in(t) == [quantity]][:1]
    if _is_thermal(plan, texts):
        meaning["basis"] = "thermal"
    if quantity == "power":
        shaft = _shaft(texts, quantity) or _shaft(titles, quantity)
        meaning["power_at"] = shaft or "input"
        if not shaft:
            meaning["_shaft"] = "unnamed"
    return meaning


def _shaft(texts: list[str], quantity: str) -> str:
    """`input` or `output`, from the nearest words that are about this quantity or about none."""
    clauses = (c for text in texts for c in re.split(rf"{vocabulary.AND.pattern}|[,;]| at ", text))
    for clause in clauses:
        at_input, at_output = vocabulary.INPUT.search(clause), vocabulary.OUTPUT.search(clause)
        if vocabulary.role_of(clause) in (quantity, "", "motor") and (at_input or at_output):
            if at_input and at_output:
                return ""
            return "input" if at_input else "output"
    return ""


def _unit(plan: Plan, texts: list[str], quantity: str) -> Meaning:
    for text in (*texts, *plan.table.about):
        if not (units := units_in(text, quantity)):
            continue
        if len(units) > 1:
            raise UnsureError(f"{text[:50]!r} names two units for its {quantity}")
        if any(map(MULTIPLE.search, (text, *texts))):
            raise UnsureError(f"its {quantity} is given in multiples of a unit")
        ((unit, spelling),) = units.items()
        if text not in texts:
            _require(plan, text, [spelling])
        return {"unit": unit, "_spelling": spelling}
    if quantity not in plan.table.source.units:
        raise UnsureError(f"the unit of its {quantity} is not given")
    unit = plan.table.source.units[quantity]
    plan.guess = f"the unit of its {quantity} is not given, and elsewhere it is {unit}"
    return {"unit": unit}


def _is_thermal(plan: Plan, texts: list[str]) -> bool:
    """Its own words say so, or the title does and no column or row is marked out as thermal."""
    table = plan.table
    if any(map(vocabulary.THERMAL.search, texts)):
        if texts[0] in table.about and vocabulary.AND.search(texts[0]):
            _require_one_basis(texts[0])
        return True
    inside = (text for column in table.columns for text in (column.words, *column.texts[:8]))
    title = next((t for t in table.titles if vocabulary.role_of(t) in ("power", "torque", "?")), "")
    title = title or " ".join(table.titles[:1])
    if not (said := vocabulary.THERMAL.search(title)) or any(
        map(vocabulary.THERMAL.search, inside)
    ):
        return False
    _require_one_basis(title)
    _require(plan, title, [said[0]])
    return True


def _require_one_basis(title: str) -> None:
    parts = [part for part in vocabulary.AND.split(title) if not vocabulary.THERMAL.search(part)]
    if any(map(vocabulary.RATED.search, parts)):
        raise UnsureError("it does not say which figures are mechanical and which thermal")


def pin(plan: Plan, text: str, meaning: Meaning) -> None:
    """Find the table only under a title that still says the same."""
    spelling = meaning.get("_spelling", "")
    if thermal := vocabulary.THERMAL.search(text):
        _require(plan, text, [thermal[0], spelling if spelling in text else ""])
    elif spelling in text and text in plan.table.captions:
        plan.add({"caption": [f"^(?!.*(?:{vocabulary.HEAT})).*{_whole_word(spelling, text)}"]})
    elif spelling in text:
        _require(plan, text, [spelling])


def _require(plan: Plan, text: str, words: list[str]) -> None:
    key = "caption" if text in plan.table.captions else "header"
    plan.add({key: [_whole_word(word, text) for word in words if word]})


def _whole_word(word: str, text: str) -> str:
    """So that `Nm` is not found in `kNm`."""
    pattern = r"\b" + phrase(word)
    return pattern if word and re.search(pattern, text, re.I) else phrase(word)


def preferred(meanings: dict[Key, tuple[str, Meaning]]) -> list[Key]:
    """Where a quantity is printed in several ways, the plain one: metric, nominal, uncooled.

    Each meaning comes with the words that it was taken from.
    """

    def rank(words: str, meaning: Meaning) -> tuple[object, ...]:
        cooled = vocabulary.named_in(words, vocabulary.COOLING) not in ("", "none")
        return (
            cooled and not all_thermal,
            meaning.get("unit", "kW") not in METRIC,
            bool(vocabulary.MAXIMUM.search(words)),
            meaning.get("power_at") == "input",
        )

    all_thermal = all(meaning.get("basis") for _, meaning in meanings.values())
    best: dict[object, tuple[object, ...]] = {}
    kinds = {key: (m.get("name"), m.get("basis")) for key, (_, m) in meanings.items()}
    for key in sorted(meanings, key=lambda key: rank(*meanings[key])):
        best.setdefault(kinds[key], rank(*meanings[key]))
    return [key for key in meanings if rank(*meanings[key]) == best[kinds[key]]]
