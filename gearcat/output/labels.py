"""The trade's words for the keys of a duty, the checks, and the rules behind findings."""

import re

from gearcat.selection.duty.known_keys import duty_keys

UNIT_ENDING = re.compile(r"_(kw|nm|pct|c|m|h|n|kn|kg|hz|m_min|mm|min|kgm2)$")
KEYS = {
    "name": "Name or tag",
    "phases": "Varying load",
    "motor_kw": "Motor power",
    "frequency_hz": "Mains frequency",
    "min_service_factor": "Min. service factor",
    "hours_per_day": "Hours a day",
    "starts_per_hour": "Starts",
    "start_torque_nm": "Starting torque",
    "start_ratio": "Starting / rated torque",
    "ambient_c": "Ambient temp.",
    "ambient_min_c": "Coldest air",
    "site": "Installed in",
    "mounting": "Mounting position",
    "max_weight_kg": "Max. weight",
    "life_h": "Service life",
    "fem_class": "FEM class",
    "hold_torque_nm": "Holding torque",
    "cycle_min": "Cycle time",
    "worm_type": "Worm position",
    "overhung_member": "Drive element",
    "self_locking": "Self-locking",
    "build": "Build",
    "duty": "Duty type (S1, S3)",
    "poles": "Motor poles",
    "ignore": "Only copied",
}
CHECKS = {
    "speed": "Speed error",
    "thermal": "Thermal load",
    "thermal_bound": "Thermal limit",
    "start": "Starting load",
    "peak": "Peak torque",
    "brief_peak": "Peak torque",
    "oversize": "Oversizing",
    "motor": "Motor power",
    "shaft": "Shaft torque",
    "shaft_peak": "Shaft peak torque",
    "self_locking": "Self-locking",
}
RULES = {
    "table_unaccounted": "table not read",
    "table_changed": "table laid out otherwise",
    "power_torque": "power against torque",
    "spike": "out of line",
    "stale_correction": "correction no longer applies",
}


def key_label(name: str) -> str:
    """
    >>> key_label("peak_input_rpm"), key_label("rope_pull_kn"), key_label("motor_kw")
    ('Peak input speed', 'Rope pull', 'Motor power')
    """
    key = duty_keys().get(name)
    bare = UNIT_ENDING.sub("", name) if not key or key.unit else name
    return KEYS.get(name) or bare.replace("_", " ").replace(" rpm", " speed").capitalize()


def check_label(name: str) -> str:
    return CHECKS.get(name) or key_label(name)


def rule_label(name: str) -> str:
    return RULES.get(name) or name.replace("_", " ")


def in_words(text: str) -> str:
    """A message that names keys of the duty, with the form's labels in their place.

    >>> in_words("duty_cycle_pct = 100 % (default)"), in_words("Give power_kw, not 'power_kw'.")
    ('Duty cycle = 100 % (default)', "Give power, not 'power_kw'.")
    """

    def label(found: re.Match[str]) -> str:
        if found[0] not in duty_keys():
            return found[0]
        words = key_label(found[0]).replace("temp.", "temperature")
        return words if found.start() == 0 or words[:2].isupper() else words.lower()

    return re.sub(r"(?<![\w'`/-])[a-z]+(?:_[a-z0-9]+)+(?![\w'`])|^[a-z]+(?=:| =)", label, text)
