"""What the rules know of gearboxes: which way a figure must move, and which way is unsafe."""

CAPACITY_KINDS = ("ratings", "life_ratings", "thermal_ratings")
CAPACITY_PROPERTIES = ("nominal_torque", "static_torque")
GROWING = ("weight", "oil")
"""Properties that grow with the size, and that no two types share."""
LIMIT_WORDS = ("_load", "_torque", "max_", "nominal_input_speed")

LADDERS: dict[str, dict[str, float]] = {
    "load_class": {"uniform": 0, "moderate": 1, "heavy": 2, "extra_heavy": 3},
    "prime_mover": {"electric": 0, "multi_cylinder": 1, "single_cylinder": 2},
    "fem_class": {f"M{n}": n for n in range(1, 10)},
    "load_spectrum": {"L1": 0, "L2": 1, "L3": 2, "L4": 3},
    "condition": {
        **{"confined": 0, "hall": 1, "outdoors": 2},
        **{"none": 0, "fan": 1, "coil": 1, "fan_and_coil": 2},
        **{"steady": 0, "alternating": 1},
    },
}
"""Labels in words that have an order. A fan and a coil may rank either way."""

HARDER = {"hours_per_day": 1, "load_class": 1, "prime_mover": 1, "starts_per_hour": 1}
LONGER = dict.fromkeys(("life_factor", "life_h", "load_spectrum", "fem_class"), -1)
HOTTER = {"ambient_c": 1, "duty_cycle_pct": 1, "altitude_m": 1}
COOLER = dict.fromkeys(HOTTER, -1)
FACTOR_TRENDS: dict[str, dict[str, int]] = {
    "application": HARDER,
    "prime_mover": HARDER,
    "peak": HARDER | {"condition": 1},
    "starts": HARDER | {"application_factor": -1},
    "thermal_service": HOTTER,
    "thermal": COOLER,
    "altitude": COOLER,
    "speed": {"input_rpm": -1},
    "utilisation": {"utilisation_pct": 1},
}
LOAD_FACTORS = ("application", "prime_mover", "peak", "starts", "thermal_service")
"""These multiply the load. The other known ones multiply the capacity."""
FACTOR_RANGE = (0.2, 5.0)


def is_capacity(kind: str, name: str) -> bool:
    return kind in CAPACITY_KINDS or (kind == "properties" and name in CAPACITY_PROPERTIES)


def safe_side(kind: str, name: str) -> int:
    """1 where too high a figure flatters the unit, -1 where too low a one does, or else 0."""
    if kind == "factors":
        return -1 if name in LOAD_FACTORS else int(name in FACTOR_TRENDS)
    limit = kind == "properties" and any(word in name for word in LIMIT_WORDS)
    return int(
        is_capacity(kind, name) or kind == "gearmotors" or (limit and "tightening" not in name)
    )


def trends(kind: str, name: str, basis: str = "") -> dict[str, int]:
    """The fields along which such a figure rises (1) or falls (-1).

    >>> trends("life_ratings", "torque")["life_factor"], trends("dimensions", "A")
    (-1, {})
    """
    if kind == "factors":
        return FACTOR_TRENDS.get(name, HARDER)
    if kind == "thermal_ratings":
        return {"size": 1, "condition": 1, "ambient_c": -1}
    if (kind, name, basis) == ("ratings", "power", "mechanical"):
        return {"size": 1, "input_rpm": 1} | LONGER
    if (kind, name, basis) == ("ratings", "torque", "mechanical"):
        return {"size": 1, "input_rpm": -1} | LONGER
    if is_capacity(kind, name):
        return {"size": 1} | LONGER
    return (
        {"life_factor": -1, "life_h": -1} if kind == "properties" and name.endswith("_load") else {}
    )


RISING_TORQUES = ("torque", "acceleration_torque", "emergency_torque")
"""What a servo gearhead carries all day, at each start, and a few times in its life."""
MOTOR_SPEEDS = (
    *(500, 700, 720, 725, 740, 750, 870, 900, 950, 960, 970, 980, 1000, 1150, 1200),
    *(1400, 1440, 1450, 1480, 1500, 1700, 1750, 1800, 2800, 2900, 3000, 3500, 3600),
)
"""The input speeds for which makers rate, rpm. They print them in any order."""
STANDARD_MOTORS = (
    *(0.06, 0.09, 0.12, 0.18, 0.25, 0.37, 0.55, 0.75),
    *(1.1, 1.5, 1.85, 2.2, 3, 3.7, 4, 5.5, 7.5, 9.2),
    *(11, 15, 18.5, 22, 30, 37, 45, 55, 75, 90, 110, 132, 160, 200, 250, 315, 355, 400, 450, 500),
    *(0.16, 0.33, 0.5, 1, 2, 5, 10, 12.5, 20, 25, 40, 50, 60, 100, 125, 150, 300, 350),
)
"""The usual powers of motors, in kW and then in hp."""

SHAFT_DIAMETERS = (
    *(6, 8, 9, 10, 11, 12, 14, 16, 18, 19, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48),
    *(*range(50, 100, 5), *range(100, 200, 10), *range(200, 660, 20), 125, 250, 450, 530, 630),
)
"""The usual diameters of shaft ends, mm."""
KEY_WIDTHS = (
    *((8, 2), (10, 3), (12, 4), (17, 5), (22, 6), (30, 8), (38, 10), (44, 12), (50, 14), (58, 16)),
    *((65, 18), (75, 20), (85, 22), (95, 25), (110, 28), (130, 32), (150, 36), (170, 40)),
    *((200, 45), (230, 50), (260, 56), (290, 63), (330, 70), (380, 80), (440, 90), (500, 100)),
)
"""The width of the standard parallel key for a shaft up to each diameter, mm."""
