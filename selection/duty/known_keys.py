"""The keys of a duty: what each means, its unit, its limits and its default."""

import math

from gearcat.selection.duty.keys import ANY, GEAR_TYPES, LOAD_CLASSES, Key

SPECTRA = ("L1", "L2", "L3", "L4")
USUAL_AMBIENT_C = (-10, 40)
"""Ratings hold here unless the catalog says otherwise, as do those of standard motors."""
LOWLAND_M = (-math.inf, 1000)
FEW_STARTS = (0, 10)


def _group(group: str, *keys: Key) -> tuple[Key, ...]:
    return tuple(key._replace(group=group) for key in keys)


def _given(*keys: Key) -> tuple[Key, ...]:
    """Keys that state the load and speeds, narrow the search, or only allow something."""
    return tuple(key._replace(ordinary=ANY) for key in keys)


def _words(*words: str) -> frozenset[str]:
    return frozenset(words)


_LOAD = (
    *_given(
        Key("power_kw", "Power that the driven machine absorbs.", "kW", high=1e6),
        Key("torque_nm", "Torque that the driven machine absorbs.", "Nm", high=1e10),
        Key("phases", "A varying load: '47 kNm for 20 %; 50 kNm for 80 %'.", type="text"),
    ),
    Key("motor_kw", "Power of the motor. It stands in where no load is given.", "kW", high=1e6),
)
_SPEED = (
    *_given(
        Key("input_rpm", "Speed of the input shaft.", "rpm", default=1500, high=1e5),
        Key("output_rpm", "Speed wanted at the output shaft.", "rpm", high=1e5),
        Key("ratio", "Ratio wanted.", low=0.01, high=1e7),
        Key(
            "speed_tolerance_pct", "How far the output speed may be off.", "%", default=10, high=50
        ),
    ),
    Key("frequency_hz", "Frequency of the mains.", "Hz", low=10, high=400, ordinary=(50, 50)),
    Key("peak_input_rpm", "Highest brief speed of the input shaft.", "rpm", high=1e5),
)
_SERVICE = (
    Key("application", "The driven machine, matched to each catalog's list.", type="text"),
    Key(
        "load_class",
        "How rough the load is.",
        choices=LOAD_CLASSES,
        default="moderate",
        ordinary=_words("uniform", "moderate"),
    ),
    Key(
        "application_factor",
        "The service factor f1, as a number.",
        low=0.5,
        high=20,
        ordinary=(0, 1),
    ),
    Key("min_service_factor", "Least rated torque over the duty's.", low=0.5, high=20),
    Key(
        "prime_mover",
        "What drives the unit.",
        choices=("electric", "multi_cylinder", "single_cylinder"),
        default="electric",
        ordinary=_words("electric"),
    ),
    Key("hours_per_day", "Hours under load a day.", "h", default=24, high=24, ordinary=(0, 10)),
    Key(
        "starts_per_hour",
        "Starts or load peaks an hour.",
        "/h",
        default=1,
        low=0,
        high=1e5,
        ordinary=FEW_STARTS,
    ),
    Key("start_torque_nm", "Starting, braking or peak torque on the input shaft.", "Nm"),
    Key("start_ratio", "The motor's starting over its rated torque.", default=2, low=1, high=10),
    Key("peak_torque_nm", "A brief torque peak on the output shaft.", "Nm", high=1e10),
    Key("emergency_torque_nm", "Output torque in an emergency stop.", "Nm", high=1e10),
    Key(
        "load_direction",
        "Whether the load reverses.",
        choices=("steady", "alternating"),
        default="steady",
        ordinary=_words("steady"),
    ),
    *_given(Key("duty_cycle_pct", "Share of each hour under load.", "%", default=100, high=100)),
    Key("life_h", "Running hours wanted of the unit.", "h", high=1e7),
    Key("bearing_life_h", "Life wanted of the bearings.", "h", high=1e7),
    Key("fem_class", "FEM group of the mechanism.", choices=tuple(f"M{n}" for n in range(1, 9))),
)
_PLACE = (
    Key(
        "ambient_c",
        "Temperature of the air around the unit.",
        "°C",
        default=20,
        low=-90,
        high=200,
        ordinary=USUAL_AMBIENT_C,
    ),
    Key(
        "ambient_min_c",
        "Its lowest, where that differs.",
        "°C",
        low=-90,
        high=200,
        ordinary=USUAL_AMBIENT_C,
    ),
    Key(
        "site",
        "Where it stands.",
        choices=("confined", "hall", "outdoors"),
        default="hall",
        ordinary=_words("hall", "outdoors"),
    ),
    Key(
        "altitude_m",
        "Height above sea level.",
        "m",
        default=0,
        low=-500,
        high=9000,
        ordinary=LOWLAND_M,
    ),
    Key(
        "mounting",
        "Position of the output shaft.",
        choices=("horizontal", "vertical"),
        default="horizontal",
        ordinary=_words("horizontal"),
    ),
)
_BUILD = (
    Key("gear_type", "The kind of gearing.", choices=GEAR_TYPES),
    Key(
        "arrangement",
        "How the output shaft lies to the input shaft.",
        choices=("inline", "parallel", "right_angle"),
    ),
    Key(
        "output_shaft",
        "The kind of output shaft.",
        choices=("solid", "hollow", "splined", "hollow_splined", "shrink_disc", "flange"),
    ),
    Key("fixing", "How the unit is held.", choices=("foot", "flange", "shaft")),
    Key("max_weight_kg", "The most that the unit may weigh.", "kg", high=1e7),
)
_SHAFT_LOADS = (
    Key("overhung_load_n", "Radial load at the middle of the output shaft.", "N"),
    Key("axial_load_n", "Axial load on the output shaft.", "N"),
    Key("input_radial_load_n", "Radial load on the input shaft.", "N"),
)
_FILTERS = _given(
    Key("catalog", "Only this catalog, or several with commas between.", type="text"),
    Key("edition", "An edition other than the newest.", type="text"),
    Key("series", "Only this series.", type="text"),
    Key("size", "Check this size, and search no other.", type="text"),
)
_WINCH = (
    Key("load_spectrum", "FEM load spectrum, light to very heavy.", choices=SPECTRA, default="L4"),
    Key(
        "utilisation_class",
        "FEM class of utilisation. It stands for its longest life.",
        choices=tuple(f"T{n}" for n in range(10)),
    ),
    *_given(
        Key("rope_pull_kn", "Pull of the rope on its top layer.", "kN", high=1e5),
        Key("rope_speed_m_min", "Speed of the rope on its top layer.", "m/min", high=1e4),
        Key("drum_diameter_mm", "Diameter of the bare drum.", "mm", low=20, high=2e4),
        Key("rope_diameter_mm", "Diameter of the rope.", "mm", low=0.5, high=500),
        Key("rope_layers", "Most layers of rope on the drum.", "", "integer", default=1, high=50),
        Key(
            "rope_position_mm", "Distance of the rope from the drive's end.", "mm", default=0, low=0
        ),
        Key("cycle_min", "Length of one round of the phases.", "min", high=1e6),
        Key(
            "input_load_position",
            "Which column of the catalog's radial loads applies. C allows least.",
            choices=("A", "B", "C"),
            default="C",
        ),
    ),
    Key("drum_length_mm", "Span of the drum between its supports.", "mm", low=20),
    Key("hold_torque_nm", "Torque that the drum must hold at rest.", "Nm"),
    Key("parking_brake", "Size the maker's parking brake too.", type="flag"),
    Key("brake_torque_nm", "Setting of the motor's service brake.", "Nm"),
    Key("motor_inertia_kgm2", "Moment of inertia of the motor.", "kg·m²"),
    Key("load_inertia_kgm2", "That of all that it drives, at the motor shaft.", "kg·m²"),
)
_WORM = (
    Key(
        "worm_type",
        "Where the worm lies: U under the wheel, O over it, V with a vertical output shaft.",
        choices=("U", "V", "O"),
        default="U",
        ordinary=_words("U", "O"),
    ),
    Key(
        "overhung_member",
        "What sits on the output shaft.",
        choices=("sprocket", "pinion", "v_belt", "flat_belt"),
        default="flat_belt",
    ),
    Key("pitch_radius_mm", "Pitch radius of what sits on the output shaft.", "mm"),
    Key("self_locking", "The load must not drive the unit back.", type="flag"),
    Key("reversible", "The load must be able to drive the unit back.", type="flag"),
    *_given(
        Key("gate_duty", "The unit works a gate, so the gate ratings may be used.", type="flag"),
        Key(
            "reinforced_bearings",
            "Allow wider bearings and a high-tensile shaft, for the overhung load.",
            type="flag",
        ),
    ),
)
KEYS = {
    key.name: key
    for key in (
        *_group("Duty", *_given(Key("name", "What to call this duty.", type="text"))),
        *_group("Load", *_LOAD),
        *_group("Speed", *_SPEED),
        *_group("Service", *_SERVICE),
        *_group("Place", *_PLACE),
        *_group("Build", *_BUILD),
        *_group("Shaft loads", *_SHAFT_LOADS),
        *_group("Filters", *_FILTERS),
        *_group("Winch", *_WINCH),
        *_group("Worm", *_WORM),
    )
}


def duty_keys() -> dict[str, Key]:
    """Every duty key, by its name."""
    return KEYS
