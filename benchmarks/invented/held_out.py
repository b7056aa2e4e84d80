"""Layouts that are kept from whoever works on the drafter, so that their score means something.

Once a layout has been looked at to mend a miss, move it to `development.py` and write another.
"""

from dataclasses import replace
from itertools import groupby

from benchmarks.invented.book import LEFT, MARKED, UP, Book, band
from benchmarks.invented.gear_units import Point, invent_motors


def layout_01(book: Book) -> None:
    """Power over torque in one cell, sizes across."""
    style, units = book.style, book.series("industrial", 7)
    pair = ("power", "rated_torque")
    over = " / ".join(style.heading(quantity, " ") for quantity in pair)
    head = book.head("ratio", "n2", (over, [f"={unit.model}" for unit in units]))
    for n1 in book.speeds(2):
        rows = [
            [
                style.text("ratio", g.ratio),
                style.text("n2", n1 / g.ratio),
                *("\n".join(book.row(u.at(n1)[n], pair)).strip() for u in units),
            ]
            for n, g in enumerate(units[0].gearsets)
        ]
        book.table([style.stated("n1", n1)], head, rows)


def layout_02(book: Book) -> None:
    """A table for each ratio, with input speeds across and a row for each quantity."""
    style, units, speeds = book.style, book.series("cycloidal"), book.speeds(5)
    for n, gearset in list(enumerate(units[0].gearsets))[::2]:
        head = [
            [
                style.word("size"),
                style.heading("n1", " "),
                *(style.text("n1", n1) for n1 in speeds),
            ],
            [
                UP,
                style.heading("n2", " "),
                *(style.text("n2", n1 / gearset.ratio) for n1 in speeds),
            ],
        ]
        blocks = [
            book.block(
                unit.model,
                [
                    [style.heading(q, " "), *(book.cell(unit.at(n1)[n], q) for n1 in speeds)]
                    for q in ("power", "rated_torque", "overhung_load")
                ],
            )
            for unit in units
        ]
        book.table([style.word("ratings"), style.stated("ratio", gearset.ratio)], head, *blocks)


def layout_03(book: Book) -> None:
    """A table a unit, with motors across: torque and service factor where the two go together."""
    style, motors, pair = book.style, invent_motors(book.random), ["torque", "service_factor"]
    for unit in book.series("helical", 5):
        points = unit.at(1400)
        fitting = [
            m for m in motors if sum(0.8 <= p.but(motor=m).service_factor <= 4 for p in points) > 3
        ][-4:]

        def paired(point: Point) -> list[str]:
            return book.row(point, pair) if 0.8 <= point.service_factor <= 6 else [style.dash] * 2

        rows = [
            [*book.row(p, ("n2", "ratio")), *(t for m in fitting for t in paired(p.but(motor=m)))]
            for p in points
        ]
        groups = (
            (f"{style.text('motor_kw', m.kw)} {style.unit('motor_kw')}", pair) for m in fitting
        )
        book.table(
            [f"{unit.model} ({style.stated('n1', 1400)})"], book.head("n2", "ratio", *groups), rows
        )


def layout_04(book: Book) -> None:
    """Sizes across, and mechanical and thermal rows under each ratio."""
    style = book.style
    if book.random.random() < 0.4:
        style.go_imperial()
    units = book.series("worm")
    quantities = ("power", "rated_torque", "thermal", "efficiency")
    head = book.head("ratio", "n2", "=", (style.word("size"), [f"={unit.size}" for unit in units]))
    for n1 in book.speeds(2):
        blocks = []
        for n, gearset in enumerate(units[0].gearsets):
            rows = [
                [style.heading(q, " "), *(book.cell(u.at(n1)[n], q) for u in units)]
                for q in quantities
            ]
            rows = book.block(style.text("n2", n1 / gearset.ratio), rows)
            blocks.append(book.block(style.text("ratio", gearset.ratio), rows))
        book.table(
            [f"{style.word('series')} {units[0].series}", style.stated("n1", n1)], head, *blocks
        )


def layout_05(book: Book) -> None:
    """The gearmotor and the bare unit's rating on one row."""
    style, motors = book.style, invent_motors(book.random)
    driven, bare = ["motor_kw", "torque", "service_factor"], ["power", "rated_torque"]
    head = book.head("n2", "ratio", (style.word("gearmotors"), driven), *bare, "=Code")
    for unit in book.series(book.random.choice(("helical", "worm")), 5):
        rows = []
        for number, point in enumerate(unit.at(1400), start=1):
            pairings = (point.but(motor=motor) for motor in reversed(motors))
            chosen = next((p for p in pairings if p.service_factor >= 0.9), None)
            left = book.row(chosen, driven) if chosen else [style.dash] * 3
            rows.append(
                [*book.row(point, ("n2", "ratio")), *left, *book.row(point, bare), f"{number:02}"]
            )
        book.table([unit.model, style.stated("n1", 1400)], head, rows)


def layout_06(book: Book) -> None:
    """Size and ratio down the side, the rated speed in a heading, and four torques in two units."""
    style = book.style
    style.units["torque"], style.torque_digits = "Nm", 3
    torques, units = (
        ("rated_torque", "acceleration_torque", "peak_torque"),
        book.series("strain_wave"),
    )
    titles = [style.word(quantity) for quantity in torques]
    titles[0] += f"\n({style.stated('n1', 2000)})"
    both = [f"={style.unit(quantity)}" for quantity in ("torque", "torque:kgfm")]
    head = book.head(
        "size", "ratio", *((title, both) for title in titles), "max_input_speed", "inertia"
    )
    columns = [
        "ratio",
        *(name for q in torques for name in (q, f"{q}:kgfm")),
        "max_input_speed",
        "inertia",
    ]
    blocks = [book.block(u.size, [book.row(p, columns) for p in u.at(2000)]) for u in units]
    book.table([f"{units[0].series} {style.word('series')}", style.word("ratings")], head, *blocks)


def layout_07(book: Book) -> None:
    """A data sheet a unit: ratios across, quantities down, and the speeds in bands."""
    style, speeds = book.style, book.speeds(3)
    for unit in book.series(book.random.choice(("helical", "worm")), 5):
        unit = replace(unit, gearsets=unit.gearsets[:12])
        head = [
            [style.name("ratio", " "), LEFT, *(style.text("ratio", g.ratio) for g in unit.gearsets)]
        ]
        rows = []
        for n1 in speeds:
            rows.append(band(style.stated("n1", n1), len(head[0])))
            rows += [
                [style.name(q, " "), style.unit(q), *(book.cell(p, q) for p in unit.at(n1))]
                for q in ("n2", "rated_torque", "power")
            ]
        book.table([f"{style.word('ratings')} {unit.model}"], head, rows)


def layout_08(book: Book) -> None:
    """Gearmotors in horsepower, with a service class and the whole order code."""
    style = book.style
    style.go_imperial()
    columns = ["n2", "torque", "service_factor"]
    head = book.head(
        "motor_kw", *columns, "=AGMA\nClass", "overhung_load", "ratio", "=Catalog number", "weight"
    )
    blocks = [
        book.block(
            style.text("motor_kw", motor.kw),
            [
                [
                    *book.row(p, columns),
                    "I" * (1 + (p.service_factor >= 1.4) + (p.service_factor >= 2)),
                    *book.row(p, ("overhung_load", "ratio")),
                    f"{p.unit.model}-{motor.name}",
                    book.cell(p, "weight"),
                ]
                for p in sorted(points, key=lambda p: -p.n2)
            ],
        )
        for motor, points in book.pairings(book.series("helical"), 7, hz=60)
    ]
    book.table(["Gearmotor selections, 60 Hz"], head, *blocks, unstated="n1")


def layout_09(book: Book) -> None:
    """Units in bands, and the input speed as a column under each ratio."""
    style, speeds = book.style, book.speeds(3)
    columns = ["n1", "n2", "power", "output_power", "rated_torque", "efficiency"]
    blocks = []
    for unit in book.series("worm", 4):
        rows = [
            band(f"{unit.model}   {style.text('weight', unit.weight)} {style.unit('weight')}", 7)
        ]
        for point in unit.at(speeds[0]):
            rows += book.block(
                book.cell(point, "ratio"), [book.row(point.but(n1=n1), columns) for n1 in speeds]
            )
        blocks.append(rows)
    book.table([style.word("ratings")], book.head("ratio", *columns), *blocks)


def layout_10(book: Book) -> None:
    """Every size with its own ratio column, beside a column of nominal ratios."""
    style, units = book.style, book.series("industrial", 8)
    style.units["torque"], n1 = book.random.choice(("kNm", "Nm")), book.speeds(1)[0]
    group = ["actual_ratio", "rated_torque", "power"]
    for some in (units[:4], units[4:]):
        rows = [
            [
                style.text("ratio", g.ratio),
                *(text for u in some for text in book.row(u.at(n1)[n], group)),
            ]
            for n, g in enumerate(units[0].gearsets)
        ]
        head = book.head("ratio", *((unit.model, group) for unit in some))
        book.table([f"{style.word('ratings')} – {style.stated('n1', n1)}"], head, rows)


def layout_11(book: Book) -> None:
    """Gearmotors with no ratio, under a cell that holds the motor's power, name and speed."""
    style, columns = book.style, ["n2", "service_factor", "torque", "overhung_load"]
    blocks = []
    for motor, points in book.pairings(book.series("helical"), 7):
        rows = []
        for unit, own in groupby(points, lambda point: point.unit):
            rows += book.block(unit.model, [book.row(point, columns) for point in own], 4)
        power = f"{style.text('motor_kw', motor.kw)} {style.unit('motor_kw')}"
        blocks.append(
            book.block(f"{power}\n{motor.name}\n{motor.rpm} {style.unit('n1')}", rows, how="merged")
        )
    book.table(
        [style.word("gearmotors")], book.head("motor", *columns, "model"), *blocks, unstated="ratio"
    )


def layout_12(book: Book) -> None:
    """A servo data sheet a size: ratios across, and equal neighbours merged."""
    style = book.style
    style.units["torque"], style.keeps_spans = "Nm", True
    quantities = (
        "acceleration_torque",
        "rated_torque",
        "emergency_torque",
        "nominal_input_speed",
        "max_input_speed",
        "backlash",
        "efficiency",
        "weight",
    )

    def merged(texts: list[str]) -> list[str]:
        runs = groupby(text.replace(MARKED, "") for text in texts)
        return [text for first, run in runs for text in band(first, len(list(run)))]

    for unit in book.series("servo"):
        points = unit.at(1000)
        head = [
            [style.word("stages"), LEFT, LEFT, *merged([str(point.stages) for point in points])],
            [
                style.word("ratio"),
                style.symbol("ratio"),
                "",
                *(book.cell(p, "ratio") for p in points),
            ],
        ]
        rows = [
            [
                style.word(q),
                style.symbol(q),
                style.unit(q),
                *merged([book.cell(p, q) for p in points]),
            ]
            for q in quantities
        ]
        book.table([unit.model], head, rows, unstated="n1")


def layout_13(book: Book) -> None:
    """Torques alone, with sizes down, ratios across and a block for each input speed."""
    style, units = book.style, book.series("worm")
    ratios = [f"={style.text('ratio', gearset.ratio)}" for gearset in units[0].gearsets]
    blocks = [
        book.block(
            style.text("n1", n1),
            [[u.model, *(book.cell(p, "rated_torque") for p in u.at(n1))] for u in units],
        )
        for n1 in book.speeds(3)
    ]
    head = book.head("n1", "model", (style.word("ratio"), ratios))
    book.table([f"{style.word('rated_torque')}, {style.unit('torque')}"], head, *blocks)


def layout_14(book: Book) -> None:
    """Grouped by quantity and not by speed: all the powers, then all the torques."""
    style, speeds = book.style, book.speeds(4)
    titles = [f"={style.text('n1', n1)}" for n1 in speeds]
    quantities = ("power", "rated_torque")
    groups = [(f"{style.heading(q, ' ')}\n{style.heading('n1', ' ')}", titles) for q in quantities]
    blocks = [
        book.block(
            u.size,
            [
                [
                    book.cell(p, "ratio"),
                    *(book.cell(p.but(n1=n1), q) for q in quantities for n1 in speeds),
                ]
                for p in u.at(speeds[0])
            ],
        )
        for u in book.series("helical", 5)
    ]
    title = f"{style.word('series')} {book.units[-1].series}"
    book.table([title], book.head("size", "ratio", *groups), *blocks)


LAYOUTS = tuple(layout for name, layout in sorted(globals().items()) if name.startswith("layout_"))
