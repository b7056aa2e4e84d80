"""The cells of one row of a drive list as duty keys, with what was assumed and what is in doubt."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any
from unicodedata import normalize

from gearcat.selection.catalog.figures import number
from gearcat.selection.duty.keys import Key
from gearcat.selection.duty.known_keys import duty_keys
from gearcat.selection.errors import DutyError
from gearcat.selection.machines.lexicon import Term
from gearcat.sizing.lists.columns import Column
from gearcat.sizing.lists.headings import key_of
from gearcat.sizing.lists.vocabulary import cell_words, heading_words, mark_of, text_of

MAX_CELL_LETTERS = 500
SAME_VALUE = 0.03
"""Two columns for one key, such as kW and hp, agree if they are this close."""
NUMBER = r"[-+−–]? ?\d[\d.,'’ ]*?"
UNIT = r"[^\d\s.…~÷/–—-]\D*?"
RANGE = re.compile(
    rf"(?:from |von |de |da )?({NUMBER})(?: ?({UNIT}))?? ?"
    rf"(?:\.{{2,}}|[…~÷/–—-]|(?<= )(?:to|bis|à|a|até|hasta)(?= )) ?({NUMBER})(?: ?({UNIT}))?",
    re.I,
)
TIMES = re.compile(r"(\d{1,2}) ?[x×*] ?(\d.*)", re.I)
ABOUT = re.compile(
    r"^(?:[~≈≤<]=?|±|\+/-|(?:ca|approx|env|aprox|circa|about|max|máx|up to|bis|i ?=)\.?) ?"
    r"|(?<=[\d ])(?:max|approx)\.?$",
    re.I,
)
AT_LEAST = re.compile(r"^(?:[≥>]=?|(?:min|mind|mín)\.?) ?|(?<=\d) ?\+$", re.I)
UNSURE = re.compile(r"(?<=\S) ?(?:\*+|\?|\([^()]*\)|\b(?:tb[acd]|hold))$", re.I)
DUTY_TYPE = re.compile(r"S ?(10|[1-9])(?![\d%])[ ,/:–-]*(?:(\d[\d.,]*) ?%)?.*", re.I)
PERCENT = re.compile(r"(?:(?:ED|CDF|FM) ?)?(\d[\d.,]*) ?% ?(?:ED|CDF|FM)?", re.I)
TEMPERATURE = re.compile(r"[-+]?\d[\d.,]* ?(?:[°º] ?[CF]|℃|deg\b)")
REQUIREMENTS = frozenset(
    {"service_factor", "agma_class", "starts", "peak", "ambient", "altitude", "radial", "life"}
)
"""Ideas of headings. Free text that has one of them and a number asks something of the unit."""
FRACTION = re.compile(r"(?:(\d+)[ -])?([1-7])[/⁄]([23468]) ?(hp|cv)?", re.I)
SHIFTS = re.compile(r"([1-4]) ?[x×*] ?(\d\d?) ?h?", re.I)
AGMA_CLASSES = {"I": 1.0, "II": 1.4, "III": 2.0}
"""The service factor that each class number stands for."""
FACTORS = ("application_factor", "min_service_factor", "installed_service_factor")
FLOORS = (*FACTORS, "life_h", "bearing_life_h", "ambient_min_c")
"""Keys that ask for at least so much."""
SPEEDS = ("input_rpm", "output_rpm", "ratio", "frequency_hz", "poles", "rope_speed_m_min")
BUILD = ("gear_type", "arrangement", "output_shaft", "fixing", "mounting")
CHOICES = {"build": BUILD, "duty": ("load_class", "load_direction"), "location": ("site",)}


@dataclass(slots=True)
class RowCells:
    decimal: str | None = None
    keys: dict[str, Any] = field(default_factory=dict)
    tag: str = ""
    quantity: int | None = None
    remarks: str = ""
    copied: dict[str, Any] = field(default_factory=dict)
    """The cells that give no key, by heading."""
    drives: dict[str, int] = field(default_factory=dict)
    """The 2 of `2 x 45`, by key."""
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    def read(self, column: Column, cell: Any) -> None:
        mark = mark_of(cell)
        if mark == "not_given":
            return
        if not column.understood:
            self.doubt(column, cell, f", which was not understood, and is taken for {column.key}.")
        try:
            _reader(column, cell, mark)(self, column, cell)
        except DutyError as error:
            self.errors.append(str(error))
            self.keys.setdefault(column.key or "", cell)

    def doubt(self, column: Column, cell: Any, problem: str) -> None:
        self.doubts.append(f"The list has {text_of(cell)[:80]!r} under {column.label!r}{problem}")

    def give(self, name: str, value: Any) -> None:
        before = self.keys.setdefault(name, value)
        if isinstance(before, float) and isinstance(value, float):
            self.keys[name] = min(before, value) if name == "ambient_min_c" else max(before, value)
            is_limit = name.startswith(("ambient", "min_"))
            if is_limit or abs(before - value) <= SAME_VALUE * abs(value):
                return
        if before != value:
            self.doubts.append(
                f"The list gives {name} twice, as {text_of(before)} and {text_of(value)}."
            )


def warning_in(text: str) -> str | None:
    """A word of free text that may bear on the size, or that says what a number in it is."""
    text = text[:MAX_CELL_LETTERS]
    words = [term.text for term in cell_words("warnings").read(text) if term.meaning]
    if re.search(r"\d", text):
        words += TEMPERATURE.findall(text)
        words += [t.text for t in heading_words().read(text) if _is_requirement(t)]
    return next(iter(words), None)


def _is_requirement(term: Term) -> bool:
    """Two letters mean too many things, but for the SF of a service factor."""
    named = not REQUIREMENTS.isdisjoint((term.meaning or "").split())
    return named and (len(term.text) > 2 or term.text in ("sf", "fs", "fb"))


def _reader(column: Column, cell: Any, mark: str | None) -> Callable[[RowCells, Column, Any], None]:
    if column.key in ("ignore", "tag", "remarks", None):
        return _copy
    if column.key == "quantity":
        return _quantity
    key = key_of(column.key)
    if isinstance(cell, str) and cell.startswith("=") and (key is None or key.type != "text"):
        return _formula
    if mark == "open" and column.key not in ("name", "location"):
        return _open
    if column.key in ("duty", "duty_cycle_pct"):
        return _duty_type
    if column.key in CHOICES or (key and key.choices):
        return _choices
    return _number if key and key.numeric else _text


def _copy(row: RowCells, column: Column, cell: Any) -> None:
    text = text_of(cell)
    if column.key == "tag":
        row.tag = " ".join(filter(None, (row.tag, text)))
    elif column.key == "remarks":
        row.remarks = "; ".join(filter(None, (row.remarks, text)))
        if word := warning_in(text):
            row.doubts.append(f"The remarks say {word!r}, which the sizing does not allow for.")
    else:
        row.copied[column.label] = cell
    if column.key is None and mark_of(cell) != "no":
        row.doubt(column, cell, ", a column that was not understood and may bear on the size.")


def _quantity(row: RowCells, column: Column, cell: Any) -> None:
    """`2`, `2 off`, or `2 + 1` with the spare."""
    found = re.fullmatch(r"(\d{1,6}\D{0,12}\+ ?)*\d{1,6}(?:[.,]0+)?\D*", text_of(cell))
    if found:
        row.quantity = sum(map(int, re.findall(r"(?<![\d.,])\d+", found[0])))
    else:
        row.copied[column.label] = cell


def _formula(row: RowCells, column: Column, cell: Any) -> None:
    raise DutyError(
        f"{column.key}: the formula {cell[:40]} has no stored value. "
        "Open the file in a spreadsheet program and save it from there."
    )


def _open(row: RowCells, column: Column, cell: Any) -> None:
    row.doubt(column, cell, ", so it is not given. Size the drive again once it is known.")


def _text(row: RowCells, column: Column, cell: Any) -> None:
    name = column.key or ""
    key = key_of(name)
    if key and key.type == "flag" and mark_of(cell) in ("yes", "no"):
        cell = mark_of(cell) == "yes"
    if name == "application" and name in row.keys:
        row.keys[name] = f"{row.keys[name]}, {text_of(cell)}"
    else:
        row.give(name, text_of(cell) if isinstance(cell, str) and name != "phases" else cell)


def _choices(row: RowCells, column: Column, cell: Any) -> None:
    name, text = column.key or "", text_of(cell)[:MAX_CELL_LETTERS]
    names = CHOICES.get(name) or (BUILD if name in BUILD else (name,))
    if name in duty_keys():
        try:
            return row.give(name, duty_keys()[name].read(cell))
        except DutyError:
            names = (name, *names)
    if name == "load_direction" and mark_of(cell) in ("yes", "no"):
        return row.give(name, "alternating" if mark_of(cell) == "yes" else "steady")
    meanings = [m or "? ?" for m in cell_words("choices").meanings(text) if m != "nothing"]
    said = [tuple(part.split()) for meaning in meanings for part in meaning.split(" + ")]
    if column.key == "build" and text.casefold() == "shaft":
        said = [("fixing", "shaft")]
    known = [(key, choice) for key, choice in said if key in names]
    for key, choice in _hardest_first(known):
        row.give(key, choice)
    if name == "location":
        row.copied[column.label] = cell
    elif not known and column.is_own_key:
        duty_keys()[name].read(cell)
    elif len(known) < len(said):
        row.doubt(column, cell, f", which was not understood{' in full' * bool(known)}.")


def _hardest_first(choices: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    """Of `moderate to heavy`, the heavy."""
    own = dict.fromkeys(choices)
    classes = [choice for key, choice in own if key == "load_class"]
    heaviest = max(classes, key=duty_keys()["load_class"].choices.index, default="")
    return [(key, choice) for key, choice in own if key != "load_class" or choice == heaviest]


def _duty_type(row: RowCells, column: Column, cell: Any) -> None:
    """The duty types of IEC 60034-1."""
    text, cycle = text_of(cell), column._replace(key="duty_cycle_pct")
    if found := DUTY_TYPE.fullmatch(text):
        kind = int(found[1])
        if found[2] and kind in (3, 4, 5):
            _number(row, cycle, f"{found[2]} %")
        else:
            row.give("duty_cycle_pct", 100.0)
            row.notes += [f"duty type {text} is taken as running all the time"] * (kind != 1)
        if kind not in (1, 2, 3, 6):
            row.doubt(column, cell, ", a duty with much starting or braking. Tell the maker.")
    elif mark_of(cell) == "continuous":
        row.give("duty_cycle_pct", 100.0)
    elif found := PERCENT.fullmatch(text):
        _number(row, cycle, f"{found[1]} %")
    elif column.key == "duty" or not (column.is_own_key or re.search(r"\d", text)):
        _choices(row, column._replace(key="duty"), cell)
    else:
        _number(row, column, cell)
        if not column.is_own_key and 0 < (share := row.keys["duty_cycle_pct"]) <= 1:
            row.keys["duty_cycle_pct"] = share * 100
            if share < 1:
                row.doubt(column, cell, f", which is taken for {number(share * 100)} %.")


def _number(row: RowCells, column: Column, cell: Any) -> None:
    key = key_of(column.key or "")
    assert key
    cell = text_of(cell) if isinstance(cell, str) else cell
    if key.name == "hours_per_day":
        if mark_of(cell) == "continuous":
            return row.give(key.name, 24.0)
        if not column.is_own_key and re.fullmatch(r"[1-9]\d?[., ]?\d{3}", text_of(cell)):
            return row.doubt(column, cell, ", which cannot be hours a day and is left out.")
    if isinstance(cell, str) and UNSURE.search(cell[:MAX_CELL_LETTERS]):
        row.doubt(column, cell, ", and only its number was read.")
        cell = UNSURE.sub("", cell[:MAX_CELL_LETTERS])
    try:
        return row.give(key.name, _value(row, key, cell, column.unit))
    except DutyError:
        if not isinstance(cell, str) or not _worded_number(row, column, key, cell):
            raise


def _worded_number(row: RowCells, column: Column, key: Key, cell: str) -> bool:
    """A number with more said around it. False where the cell is no such thing."""
    text = cell[:MAX_CELL_LETTERS]
    if AT_LEAST.search(text) and key.name not in FLOORS:
        row.doubt(column, cell, ", which sets no upper limit.")
    text = AT_LEAST.sub("", ABOUT.sub("", text)).strip()
    if key.name == "ratio":
        text = re.sub(r"^1 ?[:/] ?", "", text)
    if key.name == "poles":
        text = re.sub(r"(?<=\d)[ -]?p\w*$", "", text, flags=re.I)
    if key.unit == "kW" and (horses := _fraction_hp(text, column.unit)):
        value = _value(row, key, *horses)
    elif key.name == "hours_per_day" and (found := SHIFTS.fullmatch(text)):
        value = _value(row, key, int(found[1]) * int(found[2]), "")
    elif key.name in FACTORS and (factor := AGMA_CLASSES.get(text.upper().removeprefix("CLASS "))):
        value = factor
        row.notes.append(f"AGMA class {text.split()[-1]} is a service factor of {factor:g}")
    elif key.unit in ("kW", "Nm") and (found := TIMES.fullmatch(text)):
        value = _value(row, key, found[2], column.unit)
        row.drives[key.name] = int(found[1])
        row.notes.append(f"{cell!r} is {found[1]} drives of {number(value)} {key.unit} each")
    elif found := RANGE.fullmatch(text):
        ends = [(found[1], found[2] or found[4]), (found[3], found[4] or found[2])]
        low, value = sorted(
            _value(row, key._replace(low=min(key.low, 0)), _signed(end), unit or column.unit)
            for end, unit in ends
        )
        _say_range(row, column, key, cell, low, value)
    elif text != cell:
        value = _value(row, key, text, column.unit)
    else:
        return False
    row.give(key.name, value)
    return True


def _fraction_hp(text: str, unit: str) -> tuple[float, str] | None:
    """Small motors are named so in hp. In kW, `3/4` is a motor with two speeds.

    >>> _fraction_hp("7-1/2", "HP"), _fraction_hp("¾ hp", ""), _fraction_hp("3/4", "kW")
    ((7.5, 'HP'), (0.75, 'hp'), None)
    """
    found = FRACTION.fullmatch(normalize("NFKC", re.sub(r"(?<=\d)(?=[¼½¾⅓])", " ", text)))
    if not found or found[2] >= found[3] or (found[4] or unit).lower() not in ("hp", "cv"):
        return None
    return int(found[1] or 0) + int(found[2]) / int(found[3]), found[4] or unit


def _say_range(row: RowCells, column: Column, key: Key, cell: str, low: float, top: float) -> None:
    used = f"{number(top)} {key.unit}".strip()
    if key.name in ("ambient_c", "ambient_min_c"):
        row.give("ambient_min_c", low)
        row.give("ambient_c", top)
    elif key.name in SPEEDS:
        row.doubt(column, cell, f". It is sized for {used}, and the other end is not checked.")
    else:
        row.notes.append(f"of the range {cell!r}, {key.name} is the harder end, {used}")


def _signed(text: str) -> str:
    return re.sub(r"^[-−–] ?", "-", text.strip()).replace("+ ", "+")


def _value(row: RowCells, key: Key, cell: Any, unit: str) -> float:
    if unit and isinstance(cell, int | float) and not isinstance(cell, bool):
        # The exponent keeps 1.125 from looking like a thousand and more.
        cell = f"{cell:.15e} {unit}"
    elif unit and isinstance(cell, str) and re.fullmatch(r"[-+−\d\s.,'’eE]+", cell):
        cell = f"{cell.strip()} {unit}"
    return float(key.read(cell, row.decimal))
