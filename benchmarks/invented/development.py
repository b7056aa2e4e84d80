"""The layouts that the drafter is developed on. Each function sets one catalog's rating tables."""

from dataclasses import replace
from itertools import groupby

from benchmarks.invented.book import LEFT, UP, Book, Rows, band, side_by_side
from benchmarks.invented.gear_units import Motor, Point, invent_motors, with_first_stage


def speeds_across(book: Book, sizes: int = 0) -> None:
    """A table a unit, named in its title, with a group of columns for each input speed."""
    style, speeds = book.style, book.speeds(book.random.randint(2, 4))
    group = [
        "n2",
        "rated_torque",
        "power",
        *book.some("efficiency input_radial_load overhung_load", 0.3),
    ]
    head = book.head("ratio", *((style.stated("n1", n1), group) for n1 in speeds))
    for unit in book.series(book.random.choice(("helical", "worm")), sizes):
        rows = [
            [book.cell(p, "ratio"), *(t for n1 in speeds for t in book.row(p.but(n1=n1), group))]
            for p in unit.at(speeds[0])
        ]
        limit = f" {style.text('torque', unit.limit_nm)} {style.unit('torque')}" * (
            unit.kind != "worm"
        )
        book.table([style.word("ratings"), unit.model + limit], head, rows)


def six_speeds(book: Book) -> None:
    """Six input speeds across, and the model once for a block."""
    style, speeds = book.style, book.speeds(6)
    group = book.random.sample(["power", "rated_torque"], 2)
    blocks = [
        book.block(
            unit.model,
            [
                [
                    book.cell(p, "ratio"),
                    *(t for n1 in speeds for t in book.row(p.but(n1=n1), group)),
                ]
                for p in unit.at(speeds[0])
            ],
        )
        for unit in book.series(book.random.choice(("helical", "worm")))
    ]
    head = book.head("model", "ratio", *((style.stated("n1", n1), group) for n1 in speeds))
    book.table([style.word("ratings")], head, *blocks)


def speed_in_caption(book: Book) -> None:
    units = book.series(book.random.choice(("helical", "worm", "planetary")))
    columns = [
        "ratio",
        "n2",
        "rated_torque",
        "power",
        *book.some("efficiency thermal overhung_load weight"),
    ]
    for n1 in book.speeds(2):
        blocks = [book.block(u.model, [book.row(p, columns) for p in u.at(n1)]) for u in units]
        titles = [book.style.word("ratings"), book.style.stated("n1", n1)]
        book.table(titles, book.head("model", *columns), *blocks)


def pole_bands(book: Book) -> None:
    """The input speed in bands across the table, as a count of poles."""
    style, columns = book.style, ["ratio", "n2", "rated_torque", "power", *book.some("efficiency")]
    for unit in book.series("helical", 4):
        blocks = [
            [
                band(
                    f"{style.word('poles').replace('{}', str(poles))} ({n1}{style.unit('n1')})",
                    len(columns),
                ),
                *(book.row(p, columns) for p in unit.at(n1)),
            ]
            for poles, n1 in ((2, 2800), (4, 1400), (6, 900), (8, 700))
        ]
        book.table([unit.model], book.head(*columns), *blocks)


def powers_by_size(book: Book) -> None:
    """Heavy units: sizes across, three speeds to a ratio, and thermal powers and ratios apart."""
    style, units = book.style, book.series("industrial", book.random.randint(6, 11))
    speeds, sizes = book.speeds(3), [f"={unit.size}" for unit in units]
    name = f"{style.word('model')} {units[0].series}"

    def across(index: int, n1: int, quantity: str) -> list[str]:
        return [book.cell(unit.at(n1)[index], quantity) for unit in units]

    ratios = list(enumerate(gearset.ratio for gearset in units[0].gearsets))
    blocks = [
        book.block(
            style.text("ratio", ratio),
            [
                [style.text("n1", n1), style.text("n2", n1 / ratio), *across(n, n1, "power")]
                for n1 in speeds
            ],
        )
        for n, ratio in ratios
    ]
    head = book.head("ratio", "n1", "n2", (style.word("size"), sizes))
    book.table([name, style.heading("power", " ")], head, *blocks)
    rows = [
        [style.heading(quantity, " "), *(book.cell(u.at(speeds[0])[0], quantity) for u in units)]
        for quantity in ("thermal", "thermal_fan")
    ]
    titles = [name, f"{style.word('thermal')}, {style.stated('n1', speeds[0])}"]
    book.table(titles, [[style.word("size"), *(u.size for u in units)]], rows, unstated="ratio")
    rows = [[style.text("ratio", ratio), *across(n, 1000, "actual_ratio")] for n, ratio in ratios]
    book.table(
        [name, style.word("actual_ratio")], book.head("ratio", (style.word("size"), sizes)), rows
    )


def torques_by_size(book: Book) -> None:
    """Torques alone, so that only the words say what they are."""
    style, units = book.style, book.series("industrial", book.random.randint(6, 11))
    style.units["torque"] = book.random.choice(("kNm", "kNm", "Nm"))
    rows = [
        [
            style.text("ratio", gearset.ratio),
            *(book.cell(u.at(1000)[n], "rated_torque") for u in units),
        ]
        for n, gearset in enumerate(units[0].gearsets)
    ]
    head = book.head("ratio", (style.word("size"), [f"={unit.size}" for unit in units]))
    title = f"{style.word('rated_torque')} {style.symbol('rated_torque')} ({style.unit('torque')})"
    book.table([f"{style.word('series')} {units[0].series}", title], head, rows, unstated="n1")


def ratios_across(book: Book) -> None:
    """A row for each quantity under each size."""
    style, units = book.style, book.series("worm")
    quantities = ["power", "rated_torque", *book.some("output_power efficiency")]
    ratios = [style.text("ratio", gearset.ratio) for gearset in units[0].gearsets]
    for n1 in book.speeds(3):
        head = [[style.word("model"), style.name("ratio", " "), *ratios]]
        head.append(
            [UP, style.heading("n2", " "), *(style.text("n2", p.n2) for p in units[0].at(n1))]
        )
        blocks = [
            book.block(
                u.model,
                [[style.heading(q, " "), *(book.cell(p, q) for p in u.at(n1))] for q in quantities],
            )
            for u in units
        ]
        book.table([style.stated("n1", n1)], head, *blocks)


def _by_unit(points: list[Point]) -> list[list[Point]]:
    return [list(own) for _, own in groupby(points, lambda point: point.unit)]


def _power(book: Book, motor: Motor) -> str:
    amount = f"{book.style.text('motor_kw', motor.kw)} {book.style.unit('motor_kw')}"
    return amount if book.style.repeats_title else book.style.stated("motor_kw", motor.kw)


def gearmotors_in_bands(book: Book, sizes: int = 0, motors: int = 9) -> None:
    """The motor's power in bands, and unit and motor once for a block. No input speed."""
    figures = ["n2", "torque", "ratio", *book.some("overhung_load", 0.8), "service_factor"]
    after = book.some("weight page", 0.7)
    units = book.series("helical", sizes)
    if book.random.random() < 0.4:
        # Some makers list the torque with no losses at all.
        units = [replace(unit, stage_efficiency=1) for unit in units]
    head, blocks = book.head(*figures, "model", "motor", *after), []
    for motor, points in book.pairings(units, motors):
        top = [band(_power(book, motor), len(head[0]))]
        for own in _by_unit(points):
            rows = [book.row(point, figures) for point in own]
            for quantity in ("model", "motor", *after):
                rows = book.block(book.cell(own[0], quantity), rows, len(rows[0]))
            blocks.append(top + rows)
            top = []
    book.table([book.style.word("gearmotors")], head, *blocks, unstated="n1")


def gearmotors_power_column(book: Book) -> None:
    """The power in the first column, with units mixed in order of speed, and 4 and 6 poles."""
    columns = ["n2", "torque", "service_factor", "ratio", *book.some("overhung_load")]
    units, blocks = book.series(book.random.choice(("helical", "worm"))), []
    slow = {motor.kw: points[:4] for motor, points in book.pairings(units, 99, poles=6)}
    for motor, points in book.pairings(units):
        ordered = sorted(points + slow.get(motor.kw, []), key=lambda point: point.n2)
        rows = [[*book.row(p, columns), f"{p.unit.model} {p.motor.name}"] for p in ordered]
        blocks.append(book.block(book.style.text("motor_kw", motor.kw), rows))
    head = book.head("motor_kw", *columns, "model")
    book.table([book.style.word("gearmotors")], head, *blocks, unstated="n1")


def gearmotors_in_panels(book: Book) -> None:
    """The power in the caption, and each list broken into two panels."""
    columns = ["n2", "torque", "service_factor", "ratio", "model"]
    for motor, points in book.pairings(book.series(book.random.choice(("helical", "worm")))):
        rows = [book.row(point, columns) for point in sorted(points, key=lambda p: -p.n2)]
        half = (len(rows) + 1) // 2
        title = f"{_power(book, motor)}   {motor.name}   {book.style.stated('n1', motor.rpm)}"
        book.table([title], book.head(*columns, *columns), side_by_side(rows[:half], rows[half:]))


def gearmotors_two_mains(book: Book) -> None:
    group = ["n2", "torque", "service_factor"]
    head = book.head("model", "ratio", ("50 Hz", group), ("60 Hz", group), "weight")
    for motor, points in book.pairings(
        book.series(book.random.choice(("helical", "cycloidal"))), 6
    ):
        blocks = [
            book.block(
                own[0].unit.model,
                [
                    [
                        book.cell(p, "ratio"),
                        *book.row(p.but(frequency_hz=50), group),
                        *book.row(p.but(frequency_hz=60, n1=p.n1 * 1.2), group),
                        book.cell(p, "weight"),
                    ]
                    for p in own
                ],
            )
            for own in _by_unit(points)
        ]
        book.table(
            [book.style.word("gearmotors"), _power(book, motor)], head, *blocks, unstated="n1"
        )


def _largest_motor(point: Point, motors: list[Motor]) -> Point | None:
    paired = (point.but(motor=motor) for motor in reversed(motors))
    return next((p for p in paired if 0.8 <= p.service_factor < 4), None)


def gearmotors_by_unit(book: Book) -> None:
    """Each ratio with its largest motor, and the flange code that takes it."""
    motors, columns = (
        invent_motors(book.random),
        ["ratio", "n2", "motor_kw", "torque", "service_factor"],
    )
    for unit in book.series("worm"):
        points = filter(None, (_largest_motor(point, motors) for point in unit.at(1400)))
        rows = [[*book.row(p, columns), f"{p.motor.frame} B5/B14"] for p in points]
        head = book.head("model", *columns, "=PAM")
        book.table([book.style.stated("n1", 1400)], head, book.block(unit.model, rows))


def compound_units(book: Book) -> None:
    """The same sizes alone and behind a first stage, in one list."""
    units = book.series("worm", 5)
    first, form = (
        book.series("helical", 1)[0].series,
        book.random.choice(("{} {} {}", "{}{}+{}", "{}{}/{}")),
    )
    book.units.pop()
    compounds = [
        with_first_stage(
            unit, form.format(first, frame, unit.series), form.format(first, frame, unit.model)
        )
        for unit, frame in zip(units[1:], (63, 71, 71, 80), strict=True)
    ]
    columns = ["ratio", "n2", "rated_torque", "power"]
    for group in (units, compounds):
        blocks = [book.block(u.model, [book.row(p, columns) for p in u.at(1400)]) for u in group]
        book.table([book.style.stated("n1", 1400)], book.head("model", *columns), *blocks)


def ratio_in_name(book: Book) -> None:
    columns, n1 = (
        ["n2", "rated_torque", "power", *book.some("overhung_load weight")],
        book.speeds(1)[0],
    )
    form = book.random.choice(("{}-{}", "{}/{}", "{} i={}", "{}_{}"))
    blocks = [
        [
            [form.format(u.model, book.style.number(f"{p.ratio:g}")), *book.row(p, columns)]
            for p in u.at(n1)
        ]
        for u in book.series(book.random.choice(("helical", "worm")))
    ]
    book.table([book.style.stated("n1", n1)], book.head("model", *columns), *blocks)


def life_columns(book: Book) -> None:
    """Torques side by side for several lives, in hours or in output speed times hours."""
    style, in_hours = book.style, book.random.random() < 0.5
    key = "life_h" if in_hours else "life_factor"
    lives = (
        (1000, 2000, 5000, 10_000)
        if in_hours
        else (10_000, 25_000, 50_000, 100_000, 500_000, 10**6)
    )
    titles = [f"={style.number(str(life))}{' h' * in_hours}" for life in lives]
    over = f"{style.heading('rated_torque', ' ')}\n{style.word('life') if in_hours else 'n2·h'}"
    left, right = (
        ["ratio", *["n2"] * in_hours],
        ["thermal", "max_input_speed", *book.some("peak_torque")],
    )
    for unit in book.series("planetary"):
        rows = [
            [
                *book.row(p, left),
                *(book.cell(p.but(**{key: life}), "rated_torque") for life in lives),
                *book.row(p, right),
            ]
            for p in unit.at(1500)
        ]
        names = [unit.model, *[style.stated("n1", 1500)] * in_hours]
        book.table(
            names, book.head(*left, (over, titles), *right), rows, unstated="n1" * (not in_hours)
        )


def fem_classes(book: Book) -> None:
    style, classes = book.style, ("M3", "M4", "M5", "M6", "M7", "M8")[: book.random.randint(3, 6)]
    form = book.random.choice(("={0}", "={0}\n(T{1}-L2)", "=FEM {0}"))
    over = (style.heading("rated_torque", " "), [form.format(name, name[1]) for name in classes])
    blocks = [
        book.block(
            unit.model,
            [
                [
                    book.cell(p, "ratio"),
                    *(book.cell(p.but(fem_class=c), "rated_torque") for c in classes),
                    book.cell(p, "weight"),
                ]
                for p in unit.at(1500)[3:]
            ],
        )
        for unit in book.series("planetary")
    ]
    book.table(["FEM 1.001"], book.head("model", "ratio", over, "weight"), *blocks, unstated="n1")


def two_units(book: Book) -> None:
    """Each figure twice: in columns of their own, or in brackets."""
    style, n1, bracketed = book.style, book.speeds(1)[0], book.random.random() < 0.4
    other = book.random.choice(("kgfm", "lbin", "lbft"))
    style.units["torque"], style.torque_digits, style.power_digits = "Nm", 3, 3
    pairs = [("power", "power:hp"), ("rated_torque", f"rated_torque:{other}")]
    if bracketed:
        columns = [f"={style.name(a)}\n{style.unit(a)} ({style.unit(b)})" for a, b in pairs]
    else:
        columns = [(style.name(pair[0]), [f"={style.unit(q)}" for q in pair]) for pair in pairs]

    def figures(point: Point) -> list[str]:
        texts = [book.row(point, pair) for pair in pairs]
        return (
            [f"{a} ({b})" for a, b in texts] if bracketed else [t for pair in texts for t in pair]
        )

    for unit in book.series(book.random.choice(("helical", "cycloidal"))):
        rows = [[*book.row(p, ("ratio", "n2")), *figures(p)] for p in unit.at(n1)]
        book.table(
            [f"{unit.model}   {style.stated('n1', n1)}"], book.head("ratio", "n2", *columns), rows
        )


def servo_sizes_across(book: Book) -> None:
    """One data sheet: a block of ratios for each torque, then figures that hold for all ratios."""
    style, units = book.style, book.series("servo")
    style.units["torque"] = "Nm"
    ratios, blocks = list(enumerate(units[0].gearsets)), []
    for quantity in ("rated_torque", "acceleration_torque", "emergency_torque"):
        rows = [
            [
                str(g.stages),
                style.text("ratio", g.ratio),
                *(book.cell(u.at(1000)[n], quantity) for u in units),
            ]
            for n, g in ratios
        ]
        name = f"{style.word(quantity)} {style.symbol(quantity)}"
        blocks += book.block(
            name, book.block(style.unit(quantity), rows, how="merged"), how="merged"
        )
    span = f"{ratios[0][1].ratio}~{ratios[-1][1].ratio}"
    for quantity in ("max_input_speed", "stiffness", "weight"):
        figures = (book.cell(unit.at(1000)[0], quantity) for unit in units)
        blocks.append([style.word(quantity), style.unit(quantity), "1, 2", span, *figures])
    head = [
        [
            style.word("model"),
            LEFT,
            style.word("stages"),
            style.word("ratio"),
            *(u.model for u in units),
        ]
    ]
    book.table([style.word("ratings")], head, blocks, unstated="n1")


def servo_by_size(book: Book) -> None:
    book.style.units["torque"] = "Nm"
    torques = ["rated_torque", "acceleration_torque", "emergency_torque"]
    if book.random.random() < 0.4:
        torques[:2] = reversed(torques[:2])
    columns = [
        "ratio",
        *torques,
        "nominal_input_speed",
        "max_input_speed",
        *book.some("backlash stiffness inertia efficiency", 0.7),
    ]
    for unit in book.series("servo"):
        book.table(
            [unit.model],
            book.head(*columns),
            [book.row(p, columns) for p in unit.at(1000)],
            unstated="n1",
        )


def ratio_lists(book: Book) -> None:
    """Small gearheads: all the ratios of a stage in one cell, and units inside the cells."""
    style, inside = book.style, book.random.random() < 0.5
    style.units["torque"], style.headings = book.random.choice(("kgfcm", "Nm", "mNm")), "words"
    style.ratio_form, joint = (
        "{}",
        book.random.choice((" / ", "; ", ", " if style.decimal == "." else " / ")),
    )
    figures = ["rated_torque", "peak_torque", "efficiency"]
    head = book.head(
        "stages", "ratio", *(f"={style.name(q)}" if inside else q for q in figures), "=L\nmm"
    )
    for unit in book.series("miniature"):
        rows = []
        for stages, own in groupby(unit.at(3000), lambda point: point.stages):
            cells = [book.row(point, ("ratio", *figures)) for point in own]
            texts = [
                f"{t} {style.unit(q) * inside}".strip()
                for q, t in zip(figures, cells[0][1:], strict=True)
            ]
            rows.append(
                [
                    str(stages),
                    joint.join(row[0] for row in cells),
                    *texts,
                    str(int(unit.size) + 6 * stages),
                ]
            )
        book.table([f"{unit.model} {style.word('ratings')}"], head, rows, unstated="n1")


def inch_worms(book: Book) -> None:
    """Horsepower and pound-inches, with three sizes across each table."""
    style = book.style
    style.go_imperial()
    units, group = book.series("worm", 6), ["power", "output_power", "rated_torque"]
    for some in (units[:3], units[3:]):
        blocks = [
            book.block(
                style.text("ratio", gearset.ratio),
                [
                    [
                        style.text("n1", n1),
                        style.text("n2", n1 / gearset.ratio),
                        *(t for u in some for t in book.row(u.at(n1)[n], group)),
                    ]
                    for n1 in book.speeds(4)
                ],
            )
            for n, gearset in enumerate(units[0].gearsets)
        ]
        head = book.head("ratio", "n1", "n2", *((unit.model, group) for unit in some))
        book.table(["Ratings for service factor 1.0"], head, *blocks)


def units_in_panels(book: Book) -> None:
    """Two units side by side, each with its own ratios."""
    units, n1 = book.series("helical", 6), book.speeds(1)[0]
    columns = ["ratio", "n2", "rated_torque", *book.some("power overhung_load", 0.7)]
    for pair in zip(units[::2], units[1::2], strict=True):
        panels = ([book.row(point, columns) for point in unit.at(n1)] for unit in pair)
        head = book.head(*((unit.model, columns) for unit in pair))
        book.table([book.style.stated("n1", n1)], head, side_by_side(*panels))


def header_again(book: Book) -> None:
    """The model right of the ratio, and the header again above each unit."""
    left, right = (
        ["rated_torque", "ratio"],
        ["n2", "power", *book.some("overhung_load input_radial_load weight")],
    )
    head, n1, rows = book.head(*left, "model", *right), book.speeds(1)[0], []
    for unit in book.series("helical", 4):
        own = [book.row(point, left + right) for point in unit.at(n1)[:10]]
        rows += (head if rows else []) + book.block(unit.model, own, 2)
    book.table([book.style.stated("n1", n1)], head, rows)


def no_units(book: Book) -> None:
    """No unit is printed, so only the physics tells it."""
    style, speeds, group = book.style, book.speeds(2), ["n2", "power", "rated_torque"]
    style.units["torque"] = book.random.choice(("Nm", "Nm", "kgfm", "daNm"))
    head = book.head(
        "ratio",
        *((f"{n1} {style.unit('n1')}", [f"={style.name(q)}" for q in group]) for n1 in speeds),
    )
    for unit in book.series("helical"):
        rows = [
            [book.cell(p, "ratio"), *(t for n1 in speeds for t in book.row(p.but(n1=n1), group))]
            for p in unit.at(speeds[0])
        ]
        book.table([f"{style.word('size')} {unit.model}"], head, rows)


def flat_list(book: Book) -> None:
    """An export from a database: every label on every row."""
    figures = [
        "ratio",
        "n1",
        "n2",
        "rated_torque",
        "power",
        *book.some("efficiency weight overhung_load"),
    ]
    book.random.shuffle(figures)
    columns, speeds = ["series", "size", *figures], book.speeds(2)
    units = book.series("helical", 3) + book.series("worm", 3)
    blocks = [
        [book.row(p, columns) for p in unit.at(n1) if p.is_offered]
        for unit in units
        for n1 in speeds
    ]
    book.table([], book.head(*columns), *filter(None, blocks))


def valve_operators(book: Book) -> None:
    """No speed and no power. The handwheel's torque stands beside the output's."""
    style = book.style
    style.units["torque"], style.headings = "Nm", "both"
    rows = [
        [
            *book.row(p, ("model", "ratio", "rated_torque")),
            style.text("torque", p.torque / advantage),
            style.number(f"{advantage:.1f}"),
            f"F{10 + 2 * u.rank}",
            book.cell(p, "weight"),
        ]
        for u in book.series("valve", 7)
        for p in u.at(30)
        for advantage in [p.ratio * p.efficiency]
    ]
    head = book.head(
        "model",
        "ratio",
        "rated_torque",
        f"=M1\n{style.unit('torque')}",
        "=M.A. ±10%",
        "=ISO 5211",
        "weight",
    )
    book.table([style.word("ratings")], head, rows, unstated="n1")


def small_gearmotors(book: Book) -> None:
    """Ratios across, a table for each mains, and torques that stop at the gearhead's limit."""
    style, units = book.style, book.series("small", 4)
    style.units["torque"] = book.random.choice(("Nm", "kgfcm", "lbin"))
    for hz in (50, 60):
        points = units[0].at(30 * hz)
        head = [
            [
                style.word("model"),
                style.heading("n2", " "),
                *(style.text("n2", p.n2) for p in points),
            ],
            [UP, style.name("ratio", " "), *(style.text("ratio", p.ratio) for p in points)],
        ]
        rows = []
        for unit, watts in zip(units, (6, 15, 25, 40), strict=True):
            motor = Motor(watts / 1000, 4, 30 * hz, 0, "")
            driven = unit.at(motor.rpm, motor=motor, frequency_hz=hz)
            shares = (min(1, 1 / p.service_factor) for p in driven)
            held = [
                p.but(motor=None, gearset=replace(p.gearset, strength=s))
                for p, s in zip(driven, shares, strict=True)
            ]
            rows.append([unit.model, LEFT, *(book.cell(point, "rated_torque") for point in held)])
        title = f"{style.word('rated_torque')} ({style.unit('torque')})"
        book.table([title, f"{hz} Hz"], head, rows, unstated="n1")


def adapter_limits(book: Book) -> None:
    """Beside the rating, the largest motor and the adapters that fit."""
    style, frames = book.style, (63, 71, 80, 90, 100, 112)
    columns = ["ratio", "n2", "rated_torque", "overhung_load", "max_motor_power"]
    head = book.head(*columns, ("IEC", [f"={frame}" for frame in frames]))
    for unit in book.series("helical"):
        rows: Rows = []
        for stages, own in groupby(reversed(unit.at(1400)), lambda point: point.stages):
            rows.append(band(f"{style.word('stages')} {stages}", len(head[0])))
            rows += [
                [*book.row(p, columns), *("•" * (2**n / 8 < p.power) for n in range(6))]
                for p in own
            ]
        book.table([f"{unit.model}, {style.stated('n1', 1400)}"], head, rows)


LAYOUTS = (
    *(speeds_across, six_speeds, speed_in_caption, pole_bands, powers_by_size, torques_by_size),
    *(ratios_across, gearmotors_in_bands, gearmotors_power_column, gearmotors_in_panels),
    *(gearmotors_two_mains, gearmotors_by_unit, compound_units, ratio_in_name, life_columns),
    *(fem_classes, two_units, servo_sizes_across, servo_by_size, ratio_lists, inch_worms),
    *(units_in_panels, header_again, no_units, flat_list, valve_operators, small_gearmotors),
    adapter_limits,
)
