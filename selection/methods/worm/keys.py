"""The duty keys of the worm method."""

from gearcat.selection.duty.keys import Key

KEYS = (
    Key(
        "worm_type",
        "Where the worm lies: U under the wheel, O over it, V with a vertical output shaft.",
        choices=("U", "V", "O"),
        default="U",
    ),
    Key("mounting", "Position of the output shaft.", choices=("horizontal", "vertical")),
    Key("gate_duty", "The unit works a gate, so the gate ratings may be used.", type="flag"),
    Key("peak_torque_nm", "A brief peak of torque on the output shaft.", "Nm", demand=True),
    Key("overhung_load_n", "Radial load at the middle of the output shaft.", "N", demand=True),
    Key(
        "overhung_member",
        "What sits on the output shaft.",
        choices=("sprocket", "pinion", "v_belt", "flat_belt"),
        default="flat_belt",
    ),
    Key("pitch_radius_mm", "Pitch radius of what sits on the output shaft.", "mm", demand=True),
    Key(
        "reinforced_bearings",
        "Allow wider bearings and a high-tensile shaft, for the overhung load.",
        type="flag",
    ),
    Key("self_locking", "The load must not drive the unit back.", type="flag", demand=True),
    Key("reversible", "The load must be able to drive the unit back.", type="flag", demand=True),
)
