"""The numbers in a cell, in the forms that labels and figures take."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from gearcat.pipeline.base.notation import label_bounds, parse_amount, parse_label, parse_number
from gearcat.pipeline.base.printed_units import units_in
from gearcat.pipeline.transform.recipe.values import WITH_UNIT
from gearcat.pipeline.transform.words.mentions import NUMBER, literal

Spec = dict[str, Any]
"""A part of a recipe, as TOML has it."""

RATIO = rf"(?:[iu] ?= ?)?(?:1 ?[:/] ?)?(\d \d{{3}}|{NUMBER})(?: ?[:/] ?1)?"
SEPARATORS = {
    ";": " ?; ?",
    ", ": ", ",
    "/": " ?/ ?",
    ",": ",",
    " ": " ",
    "、": " ?、 ?",
    "-": " ?(?:[-–—~÷]|\\.{2,3}|to) ?",
}
FIGURE_FORMS = ("plain", "unit")


class Value(NamedTuple):
    number: float
    """The first, where there are several."""
    step: float
    form: str
    """`plain`, `unit`, `ratio`, `fraction`, `range`, or the key of its list's separator."""
    unit: str = ""


@lru_cache(maxsize=65536)
def value_in(text: str, decimal: str) -> Value | None:
    """
    >>> [value_in(t, ".").form for t in ("1 500", "3.5 Nm", "72:1", "1/10", "3 / 4 / 5", "3~10")]
    ['plain', 'unit', 'ratio', 'ratio', '/', 'range']
    """
    if number := parse_number(text, decimal):
        return Value(number.value, number.step, "plain")
    if not re.match(r"[≤<>≥]? ?\d|[iu] ?=", text):
        return None
    if (found := re.fullmatch(RATIO, text)) and (number := parse_number(found[1], decimal)):
        return Value(number.value, number.step, "ratio")
    if (found := WITH_UNIT.fullmatch(text)) and (number := parse_number(found[1], decimal)):
        units = units_in(f"1 {found['unit']}")
        if len(units) == 1 and units[0].text == found["unit"].rstrip("."):
            return Value(number.value, number.step, "unit", units[0].name)
    for form, separator in SEPARATORS.items():
        parts = [part for part in re.split(separator, text) if part]
        values = [value_in(part, decimal) for part in parts if part != text]
        if form != "-" and len(values) > 1 and all(v and v.form != "unit" for v in values):
            return values[0] and values[0]._replace(form=form)
    if ends := [end for end in label_bounds(parse_label(text, decimal) or "") if end is not None]:
        return Value(ends[0], 0, "range" if ".." in (parse_label(text, decimal) or "") else "unit")
    return Value(amount, 0, "fraction") if (amount := parse_amount(text, decimal)) else None


def number_label(texts: Iterable[str], decimal: str, ranges_as_ends: bool) -> Spec:
    """What a label needs to read these numbers.

    The ends of a range of ratios are ratios on offer. Those between them are not known.
    """
    values = {text: value for text in texts if (value := value_in(text, decimal))}
    forms = {value.form for value in values.values()}
    forms |= {"-"} if ranges_as_ends and "range" in forms else set()
    spec: Spec = {}
    if "unit" in forms and not all(parse_label(text, decimal) for text in values):
        spec["pattern"] = r"(\d[\d., ]*?)(?: ?[^\d\s.,].*)?"
    elif any(re.search(r"(?<![\d.,])1 ?[:/] ?(?!1\b)\d|=", text) for text in values):
        spec["pattern"] = RATIO
    # One odd cell must not cut the others apart at their decimal commas, or at the 1 of 5/1.
    single = [text for text, value in values.items() if value.form in ("plain", "ratio")]
    used = (pattern for form, pattern in SEPARATORS.items() if form in forms)
    if separators := [p for p in used if not any(re.search(rf"\d(?:{p})\d", t) for t in single)]:
        spec["split"] = "|".join(separators)
    return spec


def text_map(values: dict[str, str]) -> dict[str, str]:
    """A label's map that takes each of these texts, and no other, to its value."""
    return {f"^{literal(text[:80])}{'$' * (len(text) <= 80)}": v for text, v in values.items()}
