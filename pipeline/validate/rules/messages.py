"""Figures and labels in the trade's words, for messages."""

from collections.abc import Iterable

from gearcat.pipeline.validate.rules.arrays import Ints
from gearcat.pipeline.validate.rules.edition import Case

PHRASES = {
    "input_rpm": "{} rpm",
    "output_rpm": "{} rpm out",
    "ambient_c": "{} °C",
    "duty_cycle_pct": "{} %",
    "utilisation_pct": "{} % utilisation",
    "hours_per_day": "{} h a day",
    "starts_per_hour": "{} starts an hour",
    "altitude_m": "{} m",
    "motor_kw": "{} kW",
    "life_h": "{} h",
    "frequency_hz": "{} Hz",
    **dict.fromkeys(("series", "application", "condition", "item", "name", "prime_mover"), "{}"),
    **dict.fromkeys(("basis", "load_spectrum", "fem_class"), "{}"),
}
NOUNS = {
    "input_rpm": "input speed",
    "output_rpm": "output speed",
    "ambient_c": "ambient temperature",
    "duty_cycle_pct": "duty cycle",
    "utilisation_pct": "utilisation",
    "altitude_m": "altitude",
    "series": "type",
    "life_h": "life",
    "fem_class": "FEM class",
}
UNSAID = ("name", "industry", "heading", "repeat", "basis")
LISTED = 4


def noun(field: str) -> str:
    return NOUNS.get(field, field.replace("_", " "))


def phrase(field: str, label: str) -> str:
    """
    >>> phrase("hours_per_day", "10.."), phrase("ratio", "6.3..14")
    ('over 10 h a day', 'ratio 6.3 to 14')
    """
    low, dots, high = label.partition("..")
    if dots:
        label = f"{low} to {high}" if low and high else f"over {low}" if low else f"up to {high}"
    return PHRASES.get(field, noun(field) + " {}").format(label.replace("_", " "))


def label_of(case: Case, figure: int, field: str) -> str:
    return phrase(field, case.label(field)[figure])


def subject(case: Case, figures: int | Iterable[int] | Ints) -> str:
    """What the figures have in common: `thermal factor (60 %, 50 °C)`."""
    members = list(figures) if isinstance(figures, Iterable) else [figures]
    shared = {
        field: labels[members[0]]
        for field, labels in case.labels.items()
        if labels[members[0]] and len(set(labels[members])) == 1
    }
    name = shared.get("name", "rating" if case.capacity[members[0]] else "figure").replace("_", " ")
    kind = case.kind[members[0]]
    if kind == "thermal_ratings" or shared.get("basis") == "thermal":
        name = f"thermal {name}"
    name = {"factors": f"{name} factor", "dimensions": f"dimension {name}"}.get(kind, name)
    where = ", ".join(phrase(f, label) for f, label in shared.items() if f not in UNSAID)
    return f"{name} ({where})" if where else name


def reads(case: Case, figure: int) -> str:
    return f"{subject(case, figure)} reads {case.reads(figure)}."


def listed(texts: Iterable[str]) -> str:
    """
    >>> listed("ab"), listed("abcdef")
    ('a and b', 'a, b, c and 3 more')
    """
    items = list(dict.fromkeys(texts))
    if len(items) > LISTED:
        items = [*items[: LISTED - 1], f"{len(items) - LISTED + 1} more"]
    return " and ".join(filter(None, (", ".join(items[:-1]), items[-1])))


def where(case: Case, figure: int) -> str:
    line, page = case.numbers("line")[figure], case.numbers("page")[figure]
    if line > 0 and page > 0:
        return f"sheet {page:.0f}, row {line:.0f}"
    return f"line {line:.0f}" if line > 0 else f"page {page:.0f}"
