"""How one maker prints: its language, units, headings and numbers."""

import math
import tomllib
from pathlib import Path
from random import Random

from benchmarks.invented.gear_units import KW_PER_HP

DATA = tomllib.loads(Path(__file__).with_name("words.toml").read_text("utf-8"))
LANGUAGES = DATA["languages"]
POINT_LANGUAGES = ("en", "zh", "ja")

UNITS = {
    "Nm": (1, "Nm|Nm|N·m|N.m", "Н·м|Нм"),
    "daNm": (10, "daNm|daN m", "даН·м"),
    "kNm": (1000, "kNm|kN·m|10³ Nm|Nm x 1000", "кН·м"),
    "mNm": (0.001, "mNm|mN·m", "мН·м"),
    "kgfm": (9.80665, "kgf·m|kgfm|kgm", "кгс·м"),
    "kgfcm": (0.0980665, "kgf·cm|kg-cm|kgf.cm", "кгс·см"),
    "lbin": (0.112985, "lb-in|in-lbs|lbf·in|lb.in.", "lb-in"),
    "klbin": (112.985, "lb-in x 1000|1000 lb-in", "1000 lb-in"),
    "lbft": (1.355818, "lb-ft|ft-lbs", "lb-ft"),
    "kW": (1, "kW|kW|kW|KW", "кВт"),
    "W": (0.001, "W", "Вт"),
    "hp": (KW_PER_HP, "HP|hp|Hp", "HP"),
    "N": (1, "N", "Н"),
    "kN": (1000, "kN", "кН"),
    "daN": (10, "daN", "даН"),
    "lbf": (4.44822, "lb|lbf|lbs", "lbf"),
    "rpm": (1, "rpm|min-1|min⁻¹|1/min|r/min", "об/мин|мин-1"),
    "kg": (1, "kg", "кг"),
    "lb": (0.453592, "lb|lbs", "lb"),
    "%": (0.01, "%", "%"),
    "": (1, "", ""),
    "kgcm2": (1, "kgcm²|10-4 kgm²", "кг·см²"),
    "arcmin": (1, "arcmin", "угл. мин"),
    "Nm/arcmin": (1, "Nm/arcmin", "Н·м/угл. мин"),
}
"""Each unit's size in ours, and its spellings in Latin and Cyrillic letters."""
OWN_RPM = {"de": "U/min", "it": "giri/min", "fr": "tr/min", "pl": "obr/min", "tr": "d/d|dev/dak"}
MEASURES = {
    "torque": "torque rated_torque acceleration_torque emergency_torque peak_torque",
    "power": "power output_power motor_kw thermal thermal_fan max_motor_power",
    "force": "overhung_load input_radial_load axial_load",
    "speed": "n1 n2 max_input_speed nominal_input_speed",
    **{name: name for name in ("weight", "efficiency", "inertia", "backlash", "stiffness")},
}
MEASURE_OF = {name: measure for measure, names in MEASURES.items() for name in names.split()}
EXACT = ("ratio", "actual_ratio", "n1", "stages", "backlash", "max_input_speed")


class HouseStyle:
    """A quantity is named as in `Point`. `torque:kgfm` asks for it in another unit."""

    def __init__(self, random: Random, language: str | None = None) -> None:
        pick = random.choice
        self.language = language = language or pick(
            [*LANGUAGES, "en", "en", "en", "de", "ru", "zh"]
        )
        self.second = "en" if language != "en" and random.random() < 0.3 else None
        self.headings = pick(("words", "words", "both", "both", "symbols", "symbols"))
        self.symbols = 6 if language == "ru" and random.random() < 0.5 else random.randrange(6)
        self.unit_form = pick(("\n[{}]", "\n[{}]", " [{}]", " ({})", "\n({})", "\n{}", ", {}"))
        self.units_row = random.random() < 0.3
        self.decimal = "." if language in POINT_LANGUAGES or random.random() < 0.4 else ","
        self.thousands = pick(("", "", "", " ", "," if self.decimal == "." else "."))
        self.torque_digits, self.power_digits = pick((2, 3, 3, 3, 4)), pick((2, 3, 3))
        self.keeps_zeros = random.random() < 0.5
        self.ratio_form = pick(("{}",) * 9 + ("{}:1", "1/{}" if language == "ja" else "{}/1"))
        self.dash = pick(("-", "–", "—", ""))
        self.mark = pick(("", "", "*", "1)"))
        self.blocks = pick(("merged", "merged", "first", "middle", "each"))
        self.keeps_spans = random.random() < 0.8
        self.repeats_title = random.random() < 0.6
        self.units = {
            "torque": pick(("Nm",) * 8 + ("daNm", "kgfm")),
            "power": "kW",
            "force": pick(("N", "N", "kN", "daN")),
            "speed": "rpm",
            "weight": "kg",
            "efficiency": pick(("%", "%", "")),
            "inertia": "kgcm2",
            "backlash": "arcmin",
            "stiffness": "Nm/arcmin",
        }
        self._choice = random.randrange(10**6)

    def go_imperial(self) -> None:
        self.language, self.second, self.decimal, self.symbols = "en", None, ".", 5
        self.thousands = "," if self.thousands else ""
        self.units |= {"torque": "lbin", "power": "hp", "force": "lbf", "weight": "lb"}

    def word(self, name: str, joint: str = " / ") -> str:
        spoken = filter(None, (self.language, self.second))
        words = (self._one_of(DATA["words"][name][LANGUAGES.index(tongue)]) for tongue in spoken)
        return joint.join(dict.fromkeys(words))

    def symbol(self, name: str) -> str:
        return DATA["symbols"][name][self.symbols] if name in DATA["symbols"] else ""

    def name(self, quantity: str, joint: str = "\n") -> str:
        name = quantity.partition(":")[0]
        word, symbol = self.word(name, joint if joint == "\n" else " / "), self.symbol(name)
        if symbol and self.headings != "words":
            return symbol if self.headings == "symbols" else f"{word}{joint}{symbol}"
        return word

    def unit(self, quantity: str) -> str:
        unit = self._unit_key(quantity)
        own = unit == "rpm" and self._choice % 3 == 0 and OWN_RPM.get(self.language)
        return self._one_of(own or UNITS[unit][1 + (self.language == "ru")])

    def heading(self, quantity: str, joint: str = "\n") -> str:
        unit = self.unit(quantity)
        form = self.unit_form.replace("\n", joint)
        return self.name(quantity, joint) + (form.format(unit) if unit else "")

    def stated(self, quantity: str, value: float) -> str:
        """As in a caption or a band: `n1 = 1400 rpm`."""
        amount = f"{self.text(quantity, value)} {self.unit(quantity)}".strip()
        if self.headings == "words":
            return f"{self.word(quantity)} {amount}"
        return f"{self.symbol(quantity)} = {amount}"

    def text(self, quantity: str, value: float) -> str:
        digits = self._digits(quantity, value)
        return (
            self.ratio_form.format(self.number(digits))
            if quantity == "ratio"
            else self.number(digits)
        )

    def printed(self, quantity: str, value: float) -> float:
        """What the printed figure comes to in our unit."""
        return float(f"{float(self._digits(quantity, value)) * self._scale(quantity):.6g}")

    def number(self, digits: str) -> str:
        whole, _, fraction = digits.partition(".")
        whole = f"{int(whole):,}".replace(",", self.thousands)
        return whole + (self.decimal + fraction if fraction else "")

    def _digits(self, quantity: str, value: float) -> str:
        name, value = quantity.partition(":")[0], value / self._scale(quantity)
        if name in (*EXACT, "motor_kw", "max_motor_power", "nominal_input_speed"):
            return f"{round(value, 3):g}"
        if name == "service_factor":
            return (
                f"{value:.1f}"
                if value > 2 or self.power_digits == 2
                else f"{round(value * 20) / 20:.2f}"
            )
        if name == "efficiency":
            return f"{value:.0f}" if value > 1 else f"{value:.2f}"
        digits = {"torque": self.torque_digits, "force": 3}.get(MEASURE_OF[name], self.power_digits)
        places = min(digits, 3 if value < 1000 else 4) - 1 - math.floor(math.log10(value))
        if MEASURE_OF[name] == "torque" and value >= 10 and self._scale(quantity) <= 1:
            places = min(places, 0)
        elif MEASURE_OF[name] in ("power", "speed"):
            places = max(0, min(places, 2 if value >= 0.1 else 3 if value >= 0.01 else places))
        text = f"{round(value, places):.{max(places, 0)}f}"
        return text if self.keeps_zeros or "." not in text else text.rstrip("0").rstrip(".")

    def _unit_key(self, quantity: str) -> str:
        name, _, unit = quantity.partition(":")
        return unit or self.units.get(MEASURE_OF.get(name, ""), "")

    def _scale(self, quantity: str) -> float:
        return UNITS[self._unit_key(quantity)][0]

    def _one_of(self, choices: str) -> str:
        options = choices.split("|")
        return options[self._choice // (1 + len(choices) % 7) % len(options)]
