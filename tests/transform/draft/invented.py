"""One invented range of gear units, the words to print it in, and a way to draft a print of it."""

from typing import NamedTuple

from gearcat.pipeline.extract.text import text_tables
from gearcat.pipeline.transform.draft import draft_recipe
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import parse_recipe

TORQUES = {30: 400, 40: 900, 50: 2100}
RATIOS = (10, 16, 25, 40)
SPEEDS = (1400, 900)
WORTH = {"kW": 1, "hp": 0.7457, "CV": 0.7355, "кВт": 1, "Nm": 1, "N.m": 1, "Н·м": 1}
WORTH |= {"daNm": 10, "kNm": 1000, "kgf·m": 9.80665, "кгс·м": 9.80665, "lbf·in": 0.112985}


class Words(NamedTuple):
    series: str
    size: str
    ratio: str
    fast: str
    slow: str
    power: str
    torque: str
    thermal: str
    efficiency: str
    rpm: str
    power_unit: str
    torque_unit: str
    decimal: str

    def kw(self, size, ratio, rpm):
        """The input power, in this language's unit."""
        return float(f"{kw(size, ratio, rpm) / WORTH[self.power_unit]:.3g}")

    def nm(self, size):
        return float(f"{TORQUES[size] / WORTH[self.torque_unit]:.3g}")

    @property
    def p(self):
        return f"{self.power} [{self.power_unit}]"

    @property
    def t(self):
        return f"{self.torque} [{self.torque_unit}]"


LANGUAGES = {
    name: Words(*words.split("|"))
    for name, words in {
        "English": "Series KX|Size|Ratio|Input speed|Output speed|Input power|Output torque|"
        "Thermal power|Efficiency|rpm|hp|lbf·in|.",
        "German": "Baureihe KX|Größe|Übersetzung|Antriebsdrehzahl|Abtriebsdrehzahl|Nennleistung|"
        "Abtriebs- drehmoment|Wärmegrenzleistung|Wirkungsgrad|min-1|kW|kNm|,",
        "French": "Série KX|Taille|Rapport|Vitesse d'entrée|Vitesse de sortie|Puissance|"
        "Couple de sortie|Puissance thermique|Rendement|tr/min|kW|daNm|,",
        "Italian": "Serie KX|Grandezza|Rapporto|Velocità in entrata|Velocità in uscita|Potenza|"
        "Coppia in uscita|Potenza termica|Rendimento|giri/min|kW|Nm|,",
        "Spanish": "Serie KX|Tamaño|Relación|Velocidad de entrada|Velocidad de salida|Potencia|"
        "Par de salida|Potencia térmica|Rendimiento|rpm|CV|kgf·m|,",
        "Russian": "Серия KX|Типоразмер|Передаточное число|Частота входного вала|"
        "Частота выходного вала|Мощность|Крутящий момент|Тепловая мощность|КПД|об/мин|кВт|кгс·м|,",
        "Chinese": "KX系列|规格|速比|输入转速|输出转速|额定功率|输出扭矩|"
        "热功率|效率|r/min|kW|N.m|.",
    }.items()
}


def kw(size, ratio, rpm):
    return round(TORQUES[size] * rpm / ratio / 9550 / 0.95, 2)


def text(caption, *rows, decimal="."):
    def cell(value):
        return f"{value:g}".replace(".", decimal) if isinstance(value, float) else str(value)

    return f"{caption}\n\n" + "\n".join("\t".join(map(cell, row)) for row in rows) + "\n\n"


def apply(recipe, source):
    figures = apply_recipe(parse_recipe(recipe), text_tables(source)).figures
    return [figure for figure in figures if figure.status != "absent"]


def read(source):
    recipe = draft_recipe(text_tables(source), "invented.txt")
    return recipe, apply(recipe, source)


def rated(figures):
    return [figure for figure in figures if figure.kind == "ratings"]


def said(recipe):
    """The recipe's comments, as running text."""
    return recipe.replace("\n# ", " ")


def value(figures, kind="ratings", **fields):
    wanted = {name: str(label) for name, label in fields.items()}
    (found,) = [f for f in figures if f.kind == kind and wanted.items() <= f.fields.items()]
    return found.value


def matrix(caption, labels=("i", "n1", "n2"), over="Size", figure=kw, decimal="."):
    rows = [
        (i if rpm == 1500 else "", rpm, round(rpm / i, 1), *(figure(s, i, rpm) for s in TORQUES))
        for i in RATIOS
        for rpm in (1500, 1000)
    ]
    return text(caption, (*labels, over, "", ""), ("", "", "", *TORQUES), *rows, decimal=decimal)
