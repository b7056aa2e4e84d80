"""A duty and a unit in the trade's words, for the papers that others read."""

import re
from collections.abc import Iterable, Iterator

from gearcat.output.labels import check_label, in_words, key_label
from gearcat.selection.answer import Candidate, Check
from gearcat.selection.catalog.figures import number
from gearcat.selection.duty.known_keys import duty_keys
from gearcat.selection.duty.model import Duty
from gearcat.sizing.verdicts import setting_text

LOAD_AND_SPEEDS = ("power_kw", "torque_nm", "input_rpm", "output_rpm", "ratio")
FULL_LABELS = {
    "power_kw": "Absorbed power",
    "torque_nm": "Absorbed torque",
    "application": "Driven machine",
    "application_factor": "Service factor",
}
"""A form says these by where the field stands. A paper has to spell them out."""
JOINED_WORDS = re.compile(r"(?<![\w'`/.-])[a-z]{2,}(?:_[a-z]{2,})+(?![\w'`/])")


def label(name: str) -> str:
    return FULL_LABELS.get(name) or key_label(name)


def worded(text: str) -> str:
    """A message with words in place of the names of keys and choices. Quoted text stays.

    >>> worded("prime_mover = multi_cylinder (default)")
    'Prime mover: multi cylinder (default)'
    >>> worded("utilisation_pct = 21.5 is beyond the table")
    'utilisation of 21.5 % is beyond the table'
    """
    text = re.sub(r"^([A-Z][a-zA-Z .-]{3,}) = ", r"\1: ", in_words(text), count=1)
    text = re.sub(r"_pct = ([\d.]+)", r" of \1 %", text)
    return JOINED_WORDS.sub(lambda found: found[0].replace("_", " "), text)


def capital(text: str) -> str:
    """A symbol such as `f1` or `fm = 1.5` keeps its case."""
    return text[:1].upper() + text[1:] if re.match(r"[a-z-]+(?:[:,]| [^=]|$)", text) else text


def each(texts: Iterable[str]) -> list[str]:
    return [capital(worded(text)) for text in texts]


def setting_words(name: str, value: float | str | bool) -> str:
    key, text = duty_keys()[name], setting_text(value)
    return text.replace("_", " ") if key.choices else f"{text} {key.unit}".strip()


def duty_rows(duty: Duty, leaving: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    """The machine, its load and speeds, and whatever else was given. `*` is not given."""
    if machine := duty.text("application"):
        yield label("application"), machine
    for name in LOAD_AND_SPEEDS:
        yield label(name), setting_words(name, getattr(duty, name)) + "*" * (name not in duty.given)
    yield from further_rows(duty, leaving)


def further_rows(duty: Duty, leaving: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    for place, phase in enumerate(duty.phases, start=1):
        load = f"{number(phase.torque_nm)} Nm at {number(phase.output_rpm)} rpm"
        yield f"Phase {place}", f"{load} for {number(phase.time_pct)} %"
    for name, value in duty.given.items():
        if name not in (*LOAD_AND_SPEEDS, "name", "application", *leaving):
            yield label(name), setting_words(name, value)


def condition(check: Check) -> str:
    """Such as `Required power ≤ rated power`."""
    required, available = (worded(side.label) for side in (check.required, check.available))
    return capital(f"{required or 'needed'} {check.sign} {available or 'allowed'}")


def reasons(found: Candidate) -> list[str]:
    """Why the verdict is not `fits`."""
    checks = {check.summary: check for check in found.checks}
    return [
        check_label(checks[text].name).lower() + text.removeprefix(checks[text].label)
        if text in checks
        else worded(text)
        for text in found.reasons
    ]
