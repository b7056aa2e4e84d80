"""The catalogs' formulas. The doctests are their worked examples."""

from collections.abc import Sequence

from gearcat.selection.mechanics import shaft_power_kw


def required_power_kw(power_kw: float, f1: float, f2: float) -> float:
    """Power that the rating PN must reach: P2 · f1 · f2.

    >>> required_power_kw(50, 1.5, 1)
    75.0
    """
    return power_kw * f1 * f2


def peak_power_kw(torque_nm: float, rpm: float, f3: float) -> float:
    """Power that a torque peak on a shaft asks of the unit: TA · n1 / 9550 · f3.

    >>> round(peak_power_kw(560, 1500, 0.5))
    44
    """
    return shaft_power_kw(torque_nm, rpm) * f3


def derived_rating_kw(nominal_torque_nm: float, input_rpm: float, nominal_ratio: float) -> float:
    """A rating whose table is lost: T2N · n1 / iN / 9550.

    >>> round(derived_rating_kw(117_000, 1000, 80))
    153
    """
    return shaft_power_kw(nominal_torque_nm, input_rpm / nominal_ratio)


def utilisation_pct(power_kw: float, rating_kw: float) -> float:
    """P2 / PN · 100.

    >>> round(utilisation_pct(80, 155))
    52
    """
    return power_kw / rating_kw * 100 if rating_kw else float("inf")


def thermal_capacity_kw(thermal_rating_kw: float, f4: float, f5: float) -> float:
    """Power that the unit carries without auxiliary cooling: PG1 · f4 · f5.

    >>> round(thermal_capacity_kw(164, 0.71, 0.83), 1)
    96.6
    """
    return thermal_rating_kw * f4 * f5


def equivalent_load(phases: Sequence[tuple[float, float]], exponent: float) -> float:
    """The steady load that wears the teeth as these (load, time) do: (Σ Tᵉ · X / Σ X)^(1/e).

    >>> round(equivalent_load([(47e3, 20), (50e3, 40), (53e3, 30), (100e3, 10)], 6.6))
    71578
    """
    mean = sum(load**exponent * time for load, time in phases) / sum(time for _, time in phases)
    return float(mean ** (1 / exponent))


def bearing_life_h(
    nominal_torque_nm: float,
    torque_nm: float,
    reference_rpm: float,
    output_rpm: float,
    reference_life_h: float,
    exponent: float,
) -> float:
    """Nominal bearing life Lh10: (T2N / T2)^3.33 · 10 000 h · n2L / n2.

    >>> round(bearing_life_h(513_000, 300_000, 2.61, 1.65, 10_000, 3.33))
    94413
    """
    relief = float((nominal_torque_nm / torque_nm) ** exponent)
    return relief * reference_life_h * reference_rpm / output_rpm
