"""The invented catalog's tables, as rows of text. Each edition has its own notation."""

from dataclasses import dataclass, field

import figures
from figures import Edition

Span = tuple[tuple[int, int], tuple[int, int]]


@dataclass
class Printed:
    caption: str
    rows: list[list[str]]
    header_rows: int
    spans: list[Span] = field(default_factory=list)
    """The first and last column and row of each merged cell."""
    first_column_pt: float | None = None


def number(edition: Edition, value: float, decimals: int | None = None) -> str:
    """The second edition has decimal commas, and spaces between thousands."""
    text = f"{value:,g}" if decimals is None else f"{value:,.{decimals}f}"
    if edition is figures.FIRST:
        return text.replace(",", "")
    return text.replace(",", " ").replace(".", ",")


def three_digits(edition: Edition, value: float) -> str:
    return number(edition, value, 2 if value < 10 else 1 if value < 100 else 0)


def ratings(edition: Edition, series: str, sizes: tuple[int, ...]) -> Printed:
    unit, per_unit = ("kNm", 1000) if edition is figures.FIRST else ("Nm", 1)
    rows = [
        ["Ratio\niN", "Input\nn1\nrpm", "Output\nn2\nrpm"],
        ["", "", "", *("P2N\nkW", f"T2N\n{unit}") * len(sizes)],
    ]
    rows[0] += [text for size in sizes for text in (f"Size {size}", "")]
    spans = [((c, 0), (c, 1)) for c in range(3)]
    spans += [((c, 0), (c + 1, 0)) for c in range(3, len(rows[0]), 2)]
    for ratio in figures.RATIOS[series]:
        spans.append(((0, len(rows)), (0, len(rows) + len(figures.INPUT_SPEEDS_RPM) - 1)))
        for rpm in figures.INPUT_SPEEDS_RPM:
            row = [number(edition, ratio), number(edition, rpm), three_digits(edition, rpm / ratio)]
            for size in sizes:
                key = (series, size, ratio, rpm)
                power = edition.typos.get(("power", *key), figures.power_kw(edition, *key))
                torque = edition.typos.get(("torque", *key), figures.torque_nm(edition, *key))
                row += [three_digits(edition, power), three_digits(edition, torque / per_unit)]
            rows.append(row)
    return Printed(f"Series {series}: rated output power and torque", rows, 2, spans)


def _by_size(edition: Edition, caption: str, corner: str, body: list[list[str]]) -> Printed:
    count = len(edition.sizes)
    header = [[corner, "Size", *[""] * (count - 1)], ["", *map(str, edition.sizes)]]
    spans = [((0, 0), (0, 1)), ((1, 0), (count, 0))]
    return Printed(caption, header + body, 2, spans, first_column_pt=130)


def actual_ratios(edition: Edition, series: str) -> Printed:
    body = [
        [
            number(edition, ratio),
            *(number(edition, figures.actual_ratio(size, ratio), 2) for size in edition.sizes),
        ]
        for ratio in figures.RATIOS[series]
    ]
    return _by_size(edition, f"Series {series}: actual ratios", "Nominal ratio iN", body)


def thermal_ratings(edition: Edition, series: str) -> Printed:
    body = [
        [
            label,
            *(three_digits(edition, figures.thermal_kw(series, s, site)) for s in edition.sizes),
        ]
        for site, (label, _) in figures.SITES.items()
    ]
    return _by_size(edition, f"Series {series}: thermal power PG in kW", "Place of use", body)


def thermal_factors(edition: Edition) -> Printed:
    rows = [["Ambient temperature", "Factor ft"]]
    rows += [[f"{c} °C", number(edition, f, 2)] for c, f in figures.THERMAL_FACTORS.items()]
    return Printed("Thermal factor ft", rows, 1, first_column_pt=130)


def service_factors(edition: Edition) -> Printed:
    up_to, between = ("up to {}", "{} to {}") if edition is figures.FIRST else ("≤ {}", "{} – {}")
    hours = [
        between.format(low, high) if low else up_to.format(high) for low, high in figures.HOURS
    ]
    rows = [["Driven machine", "Hours a day", "", ""], ["", *hours]]
    rows += [
        [machine, *(number(edition, factor, 2) for factor in factors)]
        for machine, factors in figures.SERVICE_FACTORS.items()
    ]
    spans = [((0, 0), (0, 1)), ((1, 0), (3, 0))]
    return Printed("Service factor f1", rows, 2, spans, first_column_pt=160)


def dimensions(edition: Edition) -> Printed:
    rows = [["Size", *figures.DIMENSIONS, "Weight kg"]]
    for size in edition.sizes:
        lengths = (
            edition.typos.get(("dimension", size, name), figures.dimension_mm(size, name))
            for name in figures.DIMENSIONS
        )
        rows.append([str(size), *(number(edition, n) for n in (*lengths, figures.weight_kg(size)))])
    return Printed("Series HX: dimensions in mm", rows, 1)
