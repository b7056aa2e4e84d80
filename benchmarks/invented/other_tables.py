"""The tables around the ratings. Several hold torques, powers and speeds, and none is a rating."""

from benchmarks.invented.book import LEFT, UP, Book
from benchmarks.invented.gear_units import POWER_CONSTANT, Unit, invent_motors


def motor_data(book: Book, units: list[Unit]) -> None:
    style, text = book.style, book.style.text
    head = book.head(
        "motor",
        "motor_kw",
        "=n\n" + style.unit("n1"),
        "=Mn\n" + style.unit("torque"),
        "=In\nA",
        "=cos φ",
        "efficiency",
        "=Ma/Mn",
        "weight",
    )
    rows = [
        [
            motor.name,
            text("motor_kw", motor.kw),
            text("n1", motor.rpm),
            text("torque", POWER_CONSTANT * motor.kw / motor.rpm),
            style.number(f"{2.3 * motor.kw**0.93:.2f}"),
            style.number(f"{min(0.89, 0.77 * motor.kw**0.04):.2f}"),
            text("efficiency", 1 - 0.2 * motor.kw**-0.3),
            style.number(f"{book.random.uniform(1.9, 2.8):.1f}"),
            text("weight", 11 * motor.kw**0.85),
        ]
        for motor in invent_motors(book.random, in_hp=style.units["power"] == "hp")[2:18]
    ]
    book.table([f"{style.word('motor')} IE3, 400 V"], head, rows)


def dimensions(book: Book, units: list[Unit]) -> None:
    letters = book.random.sample(
        ["A", "B", "C", "D", "E", "F", "G", "H", "H1", "K", "L", "M", "N", "P", "T", "i", "n1"], 9
    )
    shares = [book.random.uniform(3, 40) for _ in letters]
    rows = [
        [
            unit.model,
            *(str(round(share * unit.limit_nm ** (1 / 3)) + 1) for share in shares),
            f"M{6 + 2 * unit.rank}",
        ]
        for unit in units
    ]
    book.table(
        [f"{book.style.word('dimensions')} [mm]"], [[book.style.word("model"), *letters, "S"]], rows
    )


def oil(book: Book, units: list[Unit]) -> None:
    positions = book.random.choice(
        (["M1", "M2", "M3", "M4", "M5", "M6"], ["B3", "B6", "B7", "B8", "V5", "V6"])
    )
    shares = [book.random.uniform(0.004, 0.009) for _ in positions]
    rows = [
        [unit.model, *(book.style.number(f"{0.05 + s * unit.limit_nm**0.85:.2f}") for s in shares)]
        for unit in units
    ]
    book.table([f"{book.style.word('oil')} [l]"], [[book.style.word("size"), *positions]], rows)


def service_factors(book: Book, units: list[Unit]) -> None:
    style = book.style
    head = [["", style.word("hours"), LEFT, LEFT, LEFT], ["", "2", "8", "16", "24"]]
    rows = [
        [load, *(style.number(f"{0.8 + 0.25 * shock + 0.2 * step:.2f}") for step in range(4))]
        for shock, load in enumerate(style.word("loads", "\n").split("\n")[0].split(";"))
    ]
    book.table([style.word("service_factor")], head, rows)


def ambient_factors(book: Book, units: list[Unit]) -> None:
    degrees = (10, 20, 30, 40, 50)
    head = [["ED %", f"{book.style.word('ambient')} [°C]", *[LEFT] * 4], [UP, *map(str, degrees)]]
    rows = [
        [
            str(duty),
            *(book.style.number(f"{(90 - t) / 70 * (100 / duty) ** 0.3:.2f}") for t in degrees),
        ]
        for duty in (100, 80, 60, 40, 20)
    ]
    book.table(["ft"], head, rows)


def couplings(book: Book, units: list[Unit]) -> None:
    text = book.style.text
    head = book.head(
        "size",
        "rated_torque",
        "peak_torque",
        "=n max\n" + book.style.unit("n1"),
        "=d max\nmm",
        "weight",
    )
    rows = [
        [
            f"EJ {bore}",
            text("torque", nm),
            text("torque", 2 * nm),
            text("n1", round(260_000 / bore, -2)),
            str(bore + 4),
            text("weight", nm / 160),
        ]
        for bore in (19, 24, 28, 38, 42, 48, 55, 65)
        for nm in [0.0035 * bore**3]
    ]
    book.table([book.style.word("couplings")], head, rows)


def brakes(book: Book, units: list[Unit]) -> None:
    head = book.head(
        "model",
        "=MB\n" + book.style.unit("torque"),
        "=P\nW",
        "=t1\nms",
        "=n max\n" + book.style.unit("n1"),
    )
    rows = [
        [
            f"QB {6 + 2 * n:02}",
            book.style.text("torque", 4 * 2**n),
            str(20 + 9 * n),
            str(30 + 22 * n),
            "3600",
        ]
        for n in range(7)
    ]
    book.table([book.style.word("brakes")], head, rows)


def bolts(book: Book, units: list[Unit]) -> None:
    rows = [
        [
            f"M{thread}",
            *(book.style.text("torque", share * thread**3) for share in (0.048, 0.068, 0.08)),
        ]
        for thread in (6, 8, 10, 12, 16, 20, 24)
    ]
    title = f"{book.style.word('bolts')} [{book.style.unit('torque')}]"
    book.table([title], [["", "8.8", "10.9", "12.9"]], rows)


def prices(book: Book, units: list[Unit]) -> None:
    text = book.style.text
    rows = [
        [
            unit.model,
            text("ratio", gearset.ratio),
            book.style.number(f"{80 + 9 * unit.limit_nm**0.6 * gearset.stages**0.3:.2f}"),
        ]
        for unit in units[:4]
        for gearset in unit.gearsets[:5]
    ]
    price = book.style.word("price")
    book.table([price], book.head("model", "ratio", f"={price}\nEUR"), rows)


def motor_flanges(book: Book, units: list[Unit]) -> None:
    flanges = [f"{frame} {form}" for frame in (63, 71, 80, 90) for form in ("B5", "B14")]
    rows = [
        [unit.model, *("●" if abs(n / 2 - unit.rank) < 2 else "" for n in range(len(flanges)))]
        for unit in units
    ]
    book.table(["IEC"], [[book.style.word("model"), *flanges]], rows)


ALL = (
    *(motor_data, dimensions, oil, service_factors, ambient_factors, couplings, brakes, bolts),
    *(prices, motor_flanges),
)
