"""The duty keys of a winch."""

from gearcat.selection.duty.keys import Key

SPECTRA = ("L1", "L2", "L3", "L4")
DEFAULT_LIFE_H = 6300

OWN_KEYS = (
    Key(
        "load_spectrum",
        "FEM load spectrum, light to very heavy.",
        choices=SPECTRA,
        default="L4",
        demand=True,
    ),
    Key(
        "utilisation_class",
        "FEM class of utilisation. It stands for its longest life.",
        choices=tuple(f"T{n}" for n in range(10)),
        demand=True,
    ),
    Key(
        "fem_class",
        "FEM group of the mechanism. With load_spectrum it gives the life.",
        choices=tuple(f"M{n}" for n in range(1, 9)),
        demand=True,
    ),
    Key("rope_pull_kn", "Pull of the rope on its top layer.", "kN", high=1e5),
    Key("rope_speed_m_min", "Speed of the rope on its top layer.", "m/min", high=1e4),
    Key("drum_diameter_mm", "Diameter of the bare drum.", "mm", low=20, high=2e4),
    Key("rope_diameter_mm", "Diameter of the rope.", "mm", low=0.5, high=500),
    Key("rope_layers", "Most layers of rope on the drum.", "", "integer", default=1, high=50),
    Key("drum_length_mm", "Span of the drum between its supports.", "mm", low=20, demand=True),
    Key("rope_position_mm", "Distance of the rope from the drive's end.", "mm", default=0, low=0),
    Key("hold_torque_nm", "Torque that the drum must hold at rest.", "Nm", demand=True),
    Key("parking_brake", "Size the maker's parking brake too.", type="flag", demand=True),
)
"""Any of these makes a duty a winch's."""

KEYS = (
    *OWN_KEYS,
    Key("life_h", "Running hours wanted of the unit.", "h", high=1e7),
    Key("bearing_life_h", "Bearing life wanted.", "h", high=1e7, demand=True),
    Key("mounting", "Position of the output shaft.", choices=("horizontal", "vertical")),
    Key("cycle_min", "Length of one round of the phases.", "min", high=1e6),
    Key("peak_torque_nm", "A rare, brief peak on the output shaft.", "Nm", demand=True),
    Key("peak_input_rpm", "Highest brief speed of the input shaft.", "rpm", high=1e5, demand=True),
    Key("brake_torque_nm", "Setting of the motor's service brake.", "Nm", demand=True),
    Key("motor_inertia_kgm2", "Moment of inertia of the motor.", "kg·m²"),
    Key("load_inertia_kgm2", "That of all that it drives, at the motor shaft.", "kg·m²"),
    Key("input_radial_load_n", "Radial load on the input shaft.", "N", demand=True),
    Key(
        "input_load_position",
        "Which column of the catalog's radial loads applies. C allows least.",
        choices=("A", "B", "C"),
        default="C",
    ),
)
