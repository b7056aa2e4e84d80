"""The trade's words and symbols in English, German, French, Italian, Spanish, Russian, Chinese."""

import re


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


def _symbol(pattern: str) -> str:
    """A symbol stands alone, and its case matters."""
    return rf"(?<![A-Za-z\d])(?-i:{pattern})(?![A-Za-z\d])"


RATIO = _words(
    r"ratio|(?:ü|ue)bersetzung|rapport|réduction|riduzione|relaci[oó]n|reducci[oó]n|передаточн|"
    rf"速比|传动比|{_symbol('i ?[Nn]?|iex|ieff|iact|ist|u')}"
)
ACTUAL = _words(
    r"exact|exakt|actual|\bist\b|tatsächl|réel|effecti|effettiv|esatt|\breal|фактич|\bточн|精确|实际|"
    + _symbol("iex|ieff|iact")
)
SPEED = _words(
    r"speed|drehzahl|vitesse|velocit|giri|velocidad|частота|скорост|转速|r\.?p\.?m|min ?-1|1/min|"
    rf"r/min|tr/min|об/мин|{_symbol('n ?[12aAeE] ?N?')}"
)
INPUT = _words(
    r"in-?t?put|antrieb|eingang|entrée|entrata|ingresso|entrada|вход|быстроход|输入|motor|moteur|"
    rf"двигател|{_symbol('[nP] ?[Nn]?1 ?[Nn]?|ne')}"
)
OUTPUT = _words(
    r"output|abtrieb|ausgang|sortie|uscita|salida|выход|тихоход|输出|"
    + _symbol("[nP] ?[Nn]?2 ?[Nn]?|na")
)
POWER = _words(
    r"power|leistung|puissance|potenza|potencia|мощност|功率|"
    + _symbol("P ?[Nn]?[12]? ?[Nn]?(?= ?[\\[(]| in )|P ?[Nn]?[12][Nn]?(?= |$)|PN")
)
TORQUE = _words(
    r"torque|moment|couple\b|coppia|\bpar\b|момент|扭矩|转矩|"
    + _symbol("[TM] ?[Nn]?2 ?[Nn]?(?: ?FEM)?|Ma")
)
THERMAL = _words(r"therm|\bther\b|wärme|t[eé]rmic|теплов|термич|热|" + _symbol("PG\\d?|Pt[Nn]?"))
SIZE = _words(
    r"size|model|gr(?:ö|oe)(?:ß|ss)e|taille|modèle|grandezza|taglia|tama[ñn]o|типоразмер|габарит|"
    r"размер|модель|规格|机座|型号|\b(?:typ|type|tipo|тип|unit)\b"
)
MOTOR = _words(r"motor|moteur|двигател|电机|马达")
CODE = _words(r"\bcode|代号|обозначение")
FACTOR = _words(r"fa[ck]tor|facteur|fattore|coefficient|коэффициент|系数|" + _symbol("f ?[sBb]"))
FORCE = _words(r"radial|overhung|axial|querkraft|радиальн|径向|" + _symbol("F ?[rRaA][12a]?"))
PEAK = _words(r"peak|static|start|spitze|brems|brak|tighten|anzieh|emergency|пиков|пусков|峰值")
WEIGHT = _words(r"weight|gewicht|masse?\b|poids|peso|масса|\bвес|重量")
OIL = _words(r"\boil|\böl|huile|olio|aceite|масл|油量")
DIMENSION = _words(r"dimension|maße|abmessung|cotes|размеры|尺寸|\bmm\b|\bмм\b")
INCH = _words(r"inch|zoll|pouce|pollic|pulgad|дюйм|英寸|[\[(]in\.?[\])]")
LIFE = _words(r"n2 ?[×x·*] ?L ?[hn]")
HOURS = _words(r"hours?\b|h/d|stunden|heures|\bore\b|horas|час|小时")
STARTS = _words(r"starts|peaks|anläufe|schaltungen|démarrages|avviamenti|arranques|пуск|起动|启动")
AMBIENT = _words(r"ambien|umgebung|temp|температур|温度|° ?C")
SERIES_WORD = "type|series|typ|bauart|baureihe|reihe|série|serie|tipo|тип|серия|серии|系列"
SIZE_WORD = "size|model|größe|taille|grandezza|tamaño|типоразмер|规格|型号"

LOAD_CLASSES = {
    "uniform": "(?<!non.)uniform|light|gleichm|leicht|равномер|спокойн|均匀",
    "moderate": "moder|modér|medi|(?<!gleich)mäßig|mittel|mittler|moyen|умерен|средн|中等|一般",
    "heavy": "heavy|schwer|stark|lourd|fort|important|pesant|pesad|fuerte|тяжел|сильн|强烈|重",
}
SITES = {
    "confined": "confined|klein|petit|piccol|pequeñ|тесн|狭小",
    "outdoors": "outdoor|open|frei|plein air|extérieur|aperto|exterior|aire libre|открыт|室外",
    "hall": "hall|indoor|large|groß|grand|ampi|цех|помещен|车间|室内",
}
UNITS = {
    "power": {
        "kW": r"kW|кВт|千瓦",
        "hp": r"hp",
        "PS": r"(?-i:PS|CV)|л\. ?с",
        "W": r"(?<=[\[(])(?-i:W|Вт)",
    },
    "torque": {
        "kNm": r"kN[ .·*-]?m|кН[ .·*]?м",
        "daNm": r"da ?N[ .·*-]?m",
        "kgf·m": r"k[gp]f?[ .·*-]?m|кгс[ .·*]?м",
        "lbf·in": r"lbf?s?[ .·*-]?in|in[ .·*-]?lbf?s?",
        "lbf·ft": r"lbf?s?[ .·*-]?ft|ft[ .·*-]?lbf?s?",
        "Nm": r"N[ .·•*-]{0,3}m|Н[ .·*]?м|牛[·]?米",
    },
}


def unit_in(text: str, quantity: str) -> str:
    """The first unit of this quantity that the text names.

    >>> unit_in("T2N (N.m)", "torque"), unit_in("M2 [kN m]", "torque"), unit_in("kWh", "power")
    ('Nm', 'kNm', '')
    """
    hits = [
        (found.start(), unit)
        for unit, pattern in UNITS[quantity].items()
        if (found := re.search(rf"(?<![A-Za-zА-я])(?:{pattern})(?![A-Za-zА-я])", text, re.I))
    ]
    return min(hits)[1] if hits else ""


def quantities_in(text: str) -> list[str]:
    named = [name for name, words in (("power", POWER), ("torque", TORQUE)) if words.search(text)]
    return named or [name for name in UNITS if unit_in(text, name)]


def role_of(text: str) -> str:
    """What a header cell says that its column holds. `?` is for several things at once.

    >>> [role_of(t) for t in ("Übersetzung i", "n2 min-1", "输入转速", "Coppia [Nm]", "iex", "A")]
    ['ratio', 'output_rpm', 'input_rpm', 'torque', 'actual_ratio', '']
    """
    if LIFE.search(text):
        return ""
    for role, words in (("other", CODE), ("other", FORCE), ("weight", WEIGHT), ("oil", OIL)):
        if words.search(text):
            return role
    if quantities := quantities_in(text):
        return quantities[0] if len(quantities) == 1 else "?"
    if RATIO.search(text):
        return "actual_ratio" if ACTUAL.search(text) else "ratio"
    if SPEED.search(text):
        ends = [end for end, words in (("input", INPUT), ("output", OUTPUT)) if words.search(text)]
        return f"{ends[0]}_rpm" if len(ends) == 1 else "speed"
    for role, words in (("other", FACTOR), ("motor", MOTOR), ("size", SIZE)):
        if words.search(text):
            return role
    return ""
