"""Which key each column of a drive list gives."""

import re
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from statistics import median
from typing import Any, Literal, NamedTuple

from gearcat.selection.duty.keys import key_name
from gearcat.selection.duty.known_keys import duty_keys
from gearcat.selection.errors import DutyError
from gearcat.selection.machines.vocabulary import machine_in, vocabulary
from gearcat.sizing.lists.header import Title
from gearcat.sizing.lists.headings import Heading, is_sizing, key_of, measure_of, read_heading
from gearcat.sizing.lists.vocabulary import is_filled, text_of

OTHER_KEYS = {
    "tag": "The drive's number in the plant.",
    "quantity": "How many of this drive there are.",
    "remarks": "Remarks, which go into the enquiry.",
    "build": "Any of gear type, arrangement, output shaft, fixing and mounting position.",
    "duty": "A duty type such as S1 or S3 40 %, or a load class.",
    "location": "Where it stands. Read only where it says indoors or outdoors.",
    "poles": "Poles of the motor, for the input speed.",
    "installed_service_factor": "Least service factor on the motor's power, not on the absorbed.",
    "ignore": "Has no bearing on the size, and is only copied.",
}
"""What a column can give besides a duty key."""
MISSPELT = 0.85
MOTOR_RPM = (690, 3600)
"""From 8 poles at 50 Hz to 2 poles at 60 Hz."""
MAY_NAME_MACHINES = ("application", "tag", "build", "duty")
"""`Item`, `Type` or `Duty` may head the driven machines. Only the cells can tell."""
SAMPLE_CELLS = 30
CODE = re.compile(r"(?=.*\d)[A-Z\d./=+_-]+")
TAG = re.compile(r"(?:\d+-)?[A-Z]{1,4}-\d{2,}[A-Z]?")
OF_A_MOTOR = re.compile(r"1(?:[.,](?:0\d?|1[05]?))?")
"""A motor has a service factor of its own, of up to 1.15, which asks nothing of the gear unit."""
SPEEDS = {"input_rpm", "output_rpm"}
BY_MEASURE = {"speed": "output_rpm", "power": "power_kw", "torque": "torque_nm"}
LOADS = {"power_kw", "torque_nm", "motor_kw", "phases", "rope_pull_kn"}
WANTED = {
    "output_rpm": {"output_rpm", "ratio", "rope_speed_m_min"},
    "input_rpm": {"input_rpm", "poles"},
    "power_kw": LOADS,
    "torque_nm": LOADS,
}
"""A key that every duty needs, unless it has one of these."""


class Column(NamedTuple):
    place: int
    """Counted from 0."""
    heading: str
    key: str | None
    """A duty key or one of OTHER_KEYS. None where the heading was not understood."""
    unit: str = ""
    how: Literal["read", "guessed", "given"] = "read"
    understood: bool = True
    """False where the heading tells only what is measured. Its rows are then `consult`."""

    @property
    def letter(self) -> str:
        """As a spreadsheet names it."""
        first, last = divmod(self.place, 26)
        return (chr(64 + first) if first else "") + chr(65 + last)

    @property
    def label(self) -> str:
        """What a mapping calls it."""
        return self.heading or f"column {self.letter}"

    @property
    def is_own_key(self) -> bool:
        """Headed just as gearcat spells the key, so its cells are held to gearcat's words too."""
        return self.heading == self.key

    @property
    def meaning(self) -> str:
        """As a mapping gives it: `power_kw`, or with a unit, `power_kw hp`."""
        key = key_of(self.key or "")
        return f"{self.key or ''} {'' if key and self.unit == key.unit else self.unit}".strip()


def column_keys() -> dict[str, str]:
    """All that a column can be taken for, each with a line of help."""
    return {name: key.help for name, key in duty_keys().items()} | OTHER_KEYS


def heading_id(heading: str) -> str:
    """A mapping holds whatever the case, spacing and brackets."""
    return " ".join(re.sub(r"[()\[\]]", " ", heading).casefold().split())


def read_meaning(heading: str, meaning: str) -> Heading:
    """One entry of a mapping: a key, and perhaps the unit of the column's numbers."""
    written, _, unit = meaning.strip().partition(" ")
    name, unit = key_name(written), unit.strip(" ()[]")
    if name not in column_keys():
        close = get_close_matches(name, column_keys(), 1)
        hint = f"Did you mean {close[0]}?" if close else "Give a duty key, or `ignore`."
        raise DutyError(f"column {heading!r}: there is no key {written!r}. {hint}")
    if unit and not ((key := key_of(name)) and key.takes(unit)):
        raise DutyError(f"column {heading!r}: {name} cannot be in {unit!r}.")
    return Heading((name,), unit)


def read_columns(
    titles: Sequence[Title], rows: Sequence[Sequence[Any]], mapping: Mapping[str, str]
) -> list[Column]:
    """`rows` are those under the header, and `mapping` is by `heading_id`."""
    columns, guesses = [], {}
    for place, title in enumerate(titles):
        column = Column(place, title.shown, None)
        found = next(filter(None, map(read_heading, title.ways)), None)
        if meaning := mapping.get(heading_id(column.label)):
            column = _given(column, read_meaning(column.label, meaning))
        elif found and found.guess:
            guesses[place] = found
        elif found and not _counts_phases(found, _cells(rows, place)):
            column = column._replace(key=found.keys[0], unit=found.unit)
        elif found:
            column = column._replace(key="ignore")
        columns.append(column)
    order = sorted(guesses, key=lambda p: ("application" not in guesses[p].keys, guesses[p].guess))
    worded = (place for place in order if guesses[place].keys[0] in MAY_NAME_MACHINES)
    machines = next((place for place in worded if _name_machines(_cells(rows, place))), None)
    for place in sorted(guesses, key=lambda place: (place != machines, guesses[place].guess)):
        found, taken = guesses[place], {column.key for column in columns}
        is_machine = place == machines and "application" not in taken
        key = "application" if is_machine else _guess(found, taken, _cells(rows, place))
        columns[place] = columns[place]._replace(key=key, unit=found.unit, how="guessed")
    _require_own_keys_right(columns, guesses)
    _fill_in_by_measure(columns, rows)
    _fill_in_by_cells(columns, rows)
    return [column for column in columns if column.heading or _cells(rows, column.place)]


def _fill_in_by_cells(columns: list[Column], rows: Sequence[Sequence[Any]]) -> None:
    """Under a heading that says nothing to us, the cells may plainly be machines or tags."""
    for key, tells in (("application", _name_machines), ("tag", _are_tags)):
        unread = (c for c in columns if c.key is None and c.heading and not is_sizing(c.heading))
        found = [column for column in unread if tells(_cells(rows, column.place))]
        if len(found) == 1 and all(column.key != key for column in columns):
            columns[found[0].place] = found[0]._replace(key=key, how="guessed")


def _are_tags(cells: list[str]) -> bool:
    return len(set(cells)) == len(cells) > 1 and all(map(TAG.fullmatch, cells))


def _fill_in_by_measure(columns: list[Column], rows: Sequence[Sequence[Any]]) -> None:
    """No row can be sized without a load and a speed, so the one column that has such is taken."""
    by_key: dict[str | None, list[Column]] = {}
    for column in columns:
        if column.key is None and (measure := measure_of(column.heading)):
            key = BY_MEASURE.get(measure[0])
            if key == "output_rpm" and _are_motor_speeds(_cells(rows, column.place)):
                key = "input_rpm"
            taken = column._replace(key=key, unit=measure[1], how="guessed", understood=False)
            by_key.setdefault(key, []).append(taken)
    for key, stand_ins in WANTED.items():
        if len(found := by_key.get(key, [])) == 1 and all(c.key not in stand_ins for c in columns):
            columns[found[0].place] = found[0]


def _given(column: Column, given: Heading) -> Column:
    """Without a unit of its own, the mapping leaves the heading's in force."""
    key = key_of(given.keys[0])
    brackets = re.findall(r"[(\[]([^()\[\]]*)[)\]]", column.heading)
    pieces = [*brackets, *column.heading.split()[1:][-1:]]
    unit = given.unit or next((piece for piece in pieces if key and key.takes(piece)), "")
    return column._replace(key=given.keys[0], unit=unit, how="given")


def _cells(rows: Sequence[Sequence[Any]], place: int) -> list[str]:
    return [text_of(row[place]) for row in rows if place < len(row) and is_filled(row[place])]


def _counts_phases(found: Heading, cells: list[str]) -> bool:
    """Those of the mains, and not of a varying load."""
    return found.keys == ("phases",) and all(cell in ("1", "3") for cell in cells)


def _guess(found: Heading, taken: set[str | None], cells: list[str]) -> str | None:
    if found.keys == ("speed",):
        return _which_speed(taken, cells)
    if found.keys == ("installed_service_factor",) and all(map(OF_A_MOTOR.fullmatch, cells)):
        return "ignore"
    numeric = (key := key_of(found.keys[0])) and key.numeric
    plain = [re.fullmatch(r"[\d.,]+ ?(?:kw|hp|cv|ps)", cell, re.I) for cell in cells]
    if numeric and cells and not any(re.match(r"\W*\d", cell) for cell in cells):
        return "ignore" if found.keys == ("motor_kw",) else None
    # Under a bare `Motor`, 132 may be a frame size.
    if found.keys == ("motor_kw",) and not found.unit and not all(plain):
        return None
    if found.keys == ("peak_torque_nm",) and taken.isdisjoint(
        ("power_kw", "torque_nm", "motor_kw")
    ):
        return "torque_nm"
    if found.keys[0] == "application" and cells and all(map(CODE.fullmatch, cells)):
        taken = taken | {"application"}
    free = (key for key in found.keys if key not in taken or key in ("ignore", "build"))
    return next(free, found.keys[0])


def _name_machines(cells: list[str]) -> bool:
    found = [machine_in(cell[:200]) for cell in cells[:SAMPLE_CELLS]]
    return 2 * sum(bool(one and one.noun in vocabulary().nouns) for one in found) > len(found)


def _which_speed(taken: set[str | None], cells: list[str]) -> str | None:
    """A bare `Speed` is the motor's if its numbers are a motor's, or else the machine's."""
    if len(free := SPEEDS - taken) < len(SPEEDS) and free != {"output_rpm"}:
        return free.pop() if free and _are_motor_speeds(cells) else None
    if _are_motor_speeds(cells):
        return "input_rpm" if "input_rpm" in free else None
    return "output_rpm"


def _are_motor_speeds(cells: list[str]) -> bool:
    found = (re.match(r"\d[., '’]?\d{3}(?!\d)|\d+", cell) for cell in cells)
    speeds = [int(re.sub(r"\D", "", number[0])[:9]) for number in found if number]
    return bool(speeds) and MOTOR_RPM[0] <= median(speeds) <= MOTOR_RPM[1]


def _require_own_keys_right(columns: list[Column], guesses: Mapping[int, Heading]) -> None:
    """Whoever writes gearcat's own keys means them, so a slip there is an error."""
    names = [column.key for column in columns]
    for column in columns:
        guessed = [found.keys[0] for found in guesses.values() if found.unit]
        twice = names.count(column.key) > 1 or column.key in guessed
        if column.is_own_key and "_" in column.heading and twice:
            raise DutyError(f"two columns give {column.key}. Keep one.")
        free = duty_keys().keys() - set(names)
        close = get_close_matches(key_name(column.heading), free, 1, MISSPELT)
        if close and column.key is None and "_" in column.heading:
            raise DutyError(f"unknown column {column.heading!r}. Did you mean {close[0]}?")
