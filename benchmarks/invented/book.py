"""A catalog while it is set. Each figure that is printed is noted, and the notes are the truth."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from random import Random

from benchmarks.invented.gear_units import (
    Motor,
    Point,
    Unit,
    gearmotors,
    invent_motors,
    invent_series,
)
from benchmarks.invented.house_style import HouseStyle
from gearcat.pipeline.model.grid import Cell, Table

UP, LEFT = "\0up", "\0left"
"""A place that the cell above, or the cell to the left, spans."""
MARKED = "\0mark"
ROWS_A_PAGE = 56
SYLLABLES = ("var", "ten", "mo", "ri", "dal", "kor", "ve", "lun", "zet", "bra", "quo", "nix")

Row = list[str]
Rows = list[Row]
LABEL_KEYS = {
    "n2": "output_rpm",
    "torque": "torque_nm",
    "rated_torque": "torque_nm",
    "power": "power_kw",
    "output_power": "output_power_kw",
    "service_factor": "service_factor",
    "actual_ratio": "actual_ratio",
}
SIDE_FIGURES = (
    *("overhung_load", "input_radial_load", "axial_load", "efficiency", "weight", "thermal"),
    *("thermal_fan", "acceleration_torque", "emergency_torque", "peak_torque", "max_input_speed"),
    *("nominal_input_speed", "max_motor_power"),
)


class Book:
    def __init__(self, random: Random, language: str | None = None) -> None:
        self.random, self.style = random, HouseStyle(random, language)
        self.maker = "".join(random.sample(SYLLABLES, 3)).upper()
        self.tables: list[Table] = []
        self.ratings: list[dict] = []
        self.side_figures: list[dict] = []
        self.units: list[Unit] = []
        self.page, self._rows_used = 1, 0
        self._noted: dict[Point, dict[str, float]] = {}
        self._lines: list[str] = []

    def series(self, kind: str, sizes: int = 0) -> list[Unit]:
        letters = "БВГДКЛМПРТЦЧ" if self.style.symbols == 6 else "BCDFGHKLRSTVXZ"
        name = ""
        while not name or name in {unit.series for unit in self.units}:
            name = "".join(self.random.sample(letters, self.random.choice((1, 2, 2, 3, 3))))
        units = invent_series(self.random, kind, name, sizes)
        self.units += units
        return units

    def speeds(self, count: int) -> list[int]:
        if self.style.units["power"] == "hp":
            return [1750, 1160, 870, 580, 300, 100][:count]
        speeds = self.random.choice(
            (
                (1400, 900, 2800, 500, 700, 200),
                (1450, 960, 2900, 725, 480, 300),
                (1500, 1000, 750, 3000, 500, 1800),
            )
        )
        return sorted(speeds[:count], reverse=self.random.random() < 0.8)

    def pairings(
        self, units: list[Unit], most: int = 9, **motor
    ) -> list[tuple[Motor, list[Point]]]:
        """A run of motors, each with the units that it drives."""
        motors = invent_motors(self.random, in_hp=self.style.units["power"] == "hp", **motor)
        found = [(m, points) for m in motors if len(points := gearmotors(units, m)) > 2]
        start = self.random.randint(0, max(0, len(found) - most))
        return found[start : start + most]

    def some(self, quantities: str, share: float = 0.5) -> list[str]:
        return [name for name in quantities.split() if self.random.random() < share]

    def cell(self, point: Point, quantity: str) -> str:
        """The printed text. Names and ratios are always there, and other figures may be a dash."""
        style, name = self.style, quantity.partition(":")[0]
        if name in ("model", "size", "series"):
            return getattr(point.unit, name)
        if name == "motor":
            return point.motor.name
        if name == "page":
            return str(120 + 2 * point.unit.rank)
        if not point.is_offered and name not in ("ratio", "n1", "stages"):
            return style.dash
        value = point.capacity if name == "rated_torque" else getattr(point, name)
        self._noted.setdefault(point, {}).setdefault(name, style.printed(quantity, value))
        is_hot = name in ("power", "torque") and style.mark and self.random.random() < 0.04
        return style.text(quantity, value) + (MARKED if is_hot else "")

    def row(self, point: Point, quantities: Iterable[str]) -> Row:
        return [self.cell(point, quantity) for quantity in quantities]

    def head(self, *columns: str | tuple[str, Sequence[str]]) -> Rows:
        """A column is a quantity, a title over several, or words of its own after `=`."""
        style, grouped = self.style, any(isinstance(column, tuple) for column in columns)
        stacks = []
        for column in columns:
            title, quantities = column if isinstance(column, tuple) else (None, [column])
            for place, quantity in enumerate(quantities):
                if quantity.startswith("="):
                    stack = [quantity[1:], *[UP] * style.units_row]
                elif style.units_row:
                    unit = style.unit(quantity)
                    stack = [
                        style.name(quantity),
                        f"[{unit}]" if unit and "[" in style.unit_form else unit or UP,
                    ]
                else:
                    stack = [style.heading(quantity)]
                if grouped:
                    stack = (
                        [stack[0], UP, *stack[1:]]
                        if title is None
                        else [LEFT if place else title, *stack]
                    )
                stacks.append(stack)
        rows = [list(row) for row in zip(*stacks, strict=True)]
        return [row for row in rows if set(row) != {UP}]

    def block(self, label: str, rows: Rows, col: int = 0, how: str = "") -> Rows:
        """The rows with a label put in at `col`: merged, once, or on each."""
        how = how or self.style.blocks
        at = (len(rows) - 1) // 2 if how == "middle" else 0
        rest = {"merged": UP, "each": label}.get(how, "")
        return [[*row[:col], label if n == at else rest, *row[col:]] for n, row in enumerate(rows)]

    def table(self, titles: Sequence[str], head: Rows, *blocks: Rows, unstated: str = "") -> None:
        """Set a table, over several pages if need be. It breaks only between `blocks`.

        `unstated` names what the page does not tell of its ratings: `n1` or `ratio`.
        """
        parts: list[Rows] = [[]]
        for block in blocks:
            if parts[-1] and len(parts[-1]) + len(block) > ROWS_A_PAGE - 8:
                parts.append([])
            parts[-1] += block
        first_page = 0
        for number, body in enumerate(parts):
            self._set(
                titles if not number or self.style.repeats_title else (), head, body, number > 0
            )
            first_page = first_page or self.page
        for point, figures in self._noted.items():
            self._note(point, figures, first_page, unstated.split())
        self._noted.clear()

    def _set(self, titles: Sequence[str], head: Rows, body: Rows, goes_on: bool) -> None:
        style, width = self.style, max(map(len, head + body))
        note = ""
        if any(MARKED in text for row in body for text in row):
            note = f"{style.mark} {style.word('note')}"
        in_table = bool(note) and style.repeats_title and style.keeps_spans
        rows = head + body + [band(note, width)] * in_table
        if self._rows_used and (goes_on or self._rows_used + len(rows) > ROWS_A_PAGE):
            self.page, self._rows_used = self.page + 1, 0
        running_head = [f"{self.maker} {self.page}"] * (not self._rows_used)
        context = (*self._lines, *running_head, *titles)
        self._lines = [note] * (bool(note) and not in_table)
        self._rows_used += len(rows) + len(titles) + 2
        self.tables.append(
            Table(
                self._cells(rows),
                page=self.page,
                caption=titles[-1] if titles else "",
                context=context,
                header_rows=len(head) if style.keeps_spans else 0,
                continues="below" if goes_on else "",
            )
        )

    def _cells(self, rows: Rows) -> tuple[Cell, ...]:
        cells = []
        for r, row in enumerate(rows):
            for c, text in enumerate(row):
                if text in ("", UP, LEFT):
                    continue
                marks = (self.style.mark,) if MARKED in text else ()
                cell = Cell(r, c, text.replace(MARKED, ""), marks=marks)
                if self.style.keeps_spans:
                    down = _run((below[c] for below in rows[r + 1 :] if c < len(below)), UP)
                    cell = replace(cell, rowspan=down, colspan=_run(row[c + 1 :], LEFT))
                cells.append(cell)
        return tuple(cells)

    def _note(
        self, point: Point, figures: dict[str, float], page: int, unstated: list[str]
    ) -> None:
        unit, motor = point.unit, point.motor
        label = {
            "page": page,
            "series": unit.series,
            "size": unit.size,
            "model": unit.model,
            "ratio": None if "ratio" in unstated else point.ratio,
            "input_rpm": None if "n1" in unstated else point.n1,
            **dict.fromkeys(LABEL_KEYS.values()),
            "motor_kw": motor and round(motor.kw, 4),
            **{
                k: getattr(point, k) for k in ("life_h", "life_factor", "fem_class", "frequency_hz")
            },
        }
        label |= {key: figures[name] for name, key in LABEL_KEYS.items() if name in figures}
        if label["torque_nm"] or label["power_kw"] or label["service_factor"]:
            self.ratings.append(label)
        about = {
            key: label[key] for key in ("page", "series", "size", "model", "ratio", "input_rpm")
        }
        self.side_figures += [
            about | {"name": name, "value": figures[name]}
            for name in SIDE_FIGURES
            if name in figures
        ]


def band(text: str, width: int) -> Row:
    return [text, *[LEFT] * (width - 1)]


def side_by_side(left: Rows, right: Rows) -> Rows:
    """The shorter panel is filled with empty rows."""
    height, width = max(len(left), len(right)), len(left[0])
    left, right = (rows + [[""] * width] * (height - len(rows)) for rows in (left, right))
    return [one + other for one, other in zip(left, right, strict=True)]


def _run(texts: Iterable[str], filler: str) -> int:
    length = 1
    for text in texts:
        if text != filler:
            break
        length += 1
    return length
