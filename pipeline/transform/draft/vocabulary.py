"""The trade's words and symbols in English, German, French, Italian, Spanish, Russian, Chinese."""

import re
from functools import lru_cache

from gearcat.pipeline.base.printed_units import UNITS, unit_in


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


def _symbol(pattern: str) -> str:
    """A symbol stands alone, and its case matters."""
    return rf"(?<![A-Za-z\d])(?-i:{pattern})(?![A-Za-z\d])"


RATIO = _words(
    r"ratio(?!n)|reduction|ersetzung|rapport|réduction|riduzione|"
    r"relaci[oó]n|reducci[oó]n|передаточн|速比|传动比|"
    + _symbol(r"i ?N?|i ?n(?! [^\W\d])|i ?(?:ex|eff|act|st|nom|ges|tot)|u[Nn]?")
)
ACTUAL = _words(
    r"exact|exakt|actual|\bist\b|tatsächl|réel|effecti|efectiv|effettiv|esatt|\breal|фактич|"
    r"\bточн|精确|实际|" + _symbol("i ?(?:ex|eff|act)")
)
SPEED = _words(
    r"speed|drehzahl|vitesse|velocit|giri|velocidad|частота|скорост|оборот|转速|r\.?p\.?m|"
    rf"min ?-1|1/min|(?:[rU]|rev)/min|tr/min|об/мин|{_symbol('n ?[12aAeE] ?N?')}"
)
INPUT = _words(
    r"in-?t?put|worm (?:rpm|speed)|high.speed|antrieb|eingang|entrée|"
    r"entrata|ingresso|entrada|вход|быстроход|输入|motor|moteur|"
    rf"двигател|{_symbol('[nPMT] ?[Nn]?1 ?[Nn]?|ne')}"
)
OUTPUT = _words(
    r"out-?put|(?:low|slow).speed|abtrieb|ausgang|sortie|uscita|salida|выход|тихоход|输出|"
    + _symbol("[nPMT] ?[Nn]?2 ?[Nn]?|na")
)
POWER = _words(
    r"power|leistung|puissance|potenza|potencia|мощност|功率|"
    + _symbol("P ?[Nn]?[12]? ?[Nn]?(?= ?[\\[(]| in )|P ?[Nn]?[12][Nn]?(?= |$)|PN")
)
TORQUE = _words(
    r"torque|moment|couple\b|coppia|\bpar\b(?! jour| heure)|момент|扭矩|转矩|"
    + _symbol("[TM] ?[Nn]?2 ?[Nn]?(?: ?FEM)?|Ma")
)
HEAT = "therm|wärme|t[eé]rmic|теплов|热"
THERMAL = _words(rf"{HEAT}|\bth(?:er)?\b|термич|" + _symbol("P ?G ?\\d?|P[tT](?:h|[Nn\\d])?"))
SIZE = _words(
    r"size|model|frame|gr(?:ö|oe)(?:ß|ss)e|taille|modèle|grandezza|taglia|tama[ñn]o|типоразмер|"
    r"габарит|размер\b|модель|规格|机座|型号|\b(?:typ|type|tipo|тип|unit)\b"
)
GEARBOX = _words(
    r"gear ?box|reducer|designation|getriebe|r[eé]duct[eo]u?r|riduttor|редуктор|减速[机器]"
)
SERIES = _words(r"series|bauart|reihe|s[ée]rie|серия|系列")
MOTOR = _words(r"motor|moteur|двигател|电机|马达")
FACTOR = _words(
    r"fa[ck]tor|facteur|fattore|coeff?icient|коэффициент|фактор|系数|"
    + _symbol("f\\.? ?[sSBb]|[Ss]\\.?[Ff]|FS")
)
UNRELATED = _words(
    r"\bcode|代号|обозначение|radial|overhung|axial|thrust|querkraft|радиальн|径向|轴向|"
    r"efficienc|wirkungsgrad|rendement|rendim|кпд|效率|η|inertia|inerti?e|iner[zc]ia|trägheit|"
    r"инерци|惯量|backlash|spiel\b|rigidity|stiffness|steifig|\bloss|verlust|no.load|leerlauf|"
    r"price|preis|\bprix|prezzo|precio|цена|价格|" + _symbol("F ?[rRaA][12a]?|OHL|R[ds]|J1?")
)
"""Quantities that stand among ratings and are none."""
PEAK = _words(
    r"peak|static|start|spitze|brems|brak|tighten|anzieh|anzug|anlauf|emergency|not-?aus|"
    r"acceler|accélér|aceler|beschleun|holding|backstop|rücklauf|pointe|démarrage|serrage|frein|"
    r"picco|spunto|serraggio|\bpico|arranque|apriete|freno|пиков|пусков|затяжк|тормоз|"
    r"峰值|启动|起动|制动|拧紧|急停"
)
RATED = _words(r"m[eé]c+h?ani|rat(?:ed|ing)|nenn|nomina|номинал|额定")
MECHANICAL = _words(r"m[eé]c+h?[aá]ni|механич|机械")
INTERMITTENT = _words(r"intermit|aussetz|kurzzeit|повторно|кратковрем|间歇|\bS[2-5]\b")
MAXIMUM = _words(r"m[aá]x|massim|макс|最大")
AND = _words(r"\b(?:and|und|et|e|y|и)\b|[&和及与]")
WEIGHT = _words(r"weight|gewicht|masse?\b|poids|peso|масса|\bвес|重量")
OIL = _words(r"\boil|\böl|huile|olio|aceite|масл|油量")
DIMENSION = _words(r"dimension|maße|abmessung|cotes|размеры|尺寸")
LIFE = _words(r"n2 ?[×x·*] ?L ?[hn]")
HOURS = _words(
    r"hours?\b|\bhrs?\b|\bh ?/ ?[djgt]|\d ?h\b|[\[(]h[\])]|stunden|heures|\bore\b|horas|час|"
    r"\d ?ч\b|小时"
)
STARTS = _words(
    r"starts|anläufe|schaltungen|démarrages|avviamenti|arranques|пусков\b|включений|起动|启动"
)
AMBIENT = _words(r"ambi[ea]n|umgebung|temp[eé]r|температур|温度|° ?C")
DUTY_CYCLE = _words(
    r"duty|cycle|operat|running|einschalt|marche|intermitt|funcionam|включения|负荷率|"
    + _symbol("ED|ПВ")
)
DRIVEN = _words(r"driven|application|maschine|machine|macchin|máquina|машин|механизм|工作机|应用")
UP_TO = _words(r"[<≤]|up ?to|under|below|less|max|\bbis\b|unter|jusqu|fino|hasta|\bдо\b|менее|以下")
OVER = _words(r"[>≥]|over|above|more|über|plus de|oltre|más de|свыше|более|以上")
SERIES_WORD = "type|series|typ|bauart|baureihe|reihe|série|serie|tipo|тип|серия|серии|系列"
SIZE_WORD = (
    "size|model|frame|größe|taille|modèle|grandezza|taglia|tamaño|modelo|типоразмер|габарит|"
    "规格|型号|机座号"
)

# In each of these the first that is found counts, so the more particular words come first.
LOAD_CLASSES = {
    "extra_heavy": "(?:extra|very).heavy|sehr schwer|très lourd|очень тяж",
    "uniform": "(?<!non.)(?<!not )uniform|light|(?<!un)gleichm|leicht|(?<!не)равномер|спокойн|"
    "(?<!不)均匀",
    "moderate": "moder|modér|medi|(?<!gleich)mäßig|mittel|mittler|moyen|умерен|средн|中等|一般",
    "heavy": "heavy|schwer|stark|lourd|fort|important|pesant|pesad|fuerte|тяж[её]л|сильн|强烈|重",
}
PRIME_MOVERS = {
    "multi_cylinder": r"multi.?c[iy]l|4 ?(?:-|–|to|bis|à) ?6|mehrzyl|многоцил|多缸",
    "single_cylinder": r"(?:single|mono).?c[iy]l|1 ?(?:-|–|to|bis|à) ?3|einzyl|одноцил|单缸",
    "electric": r"[eé]le[ckt]tr|электр|电动?机",
}
SITES = {
    "confined": "confined|small|klein|petit|piccol|pequeñ|тесн|狭小",
    "outdoors": "outdoor|open|frei|plein air|extérieur|aperto|exterior|aire libre|открыт|室外",
    "hall": "hall|indoor|large|groß|grand(?!ezza)|ampi|цех|помещен|车间|室内",
}
FAN = r"\bfans?\b|lüfter|ventil|ventola|вентилятор|风扇"
COIL = r"\bcoil|kühlschlange|serpent[ií]n|змеевик|盘管"
COOLING = {
    "none": r"^none$|^keine$|without|\bno (?:fan|cool)|natur|ohne|"
    r"\bsans\b|senza|\bsin\b|\bбез\b|естествен|"
    r"自然|无|不带",
    "fan_and_coil": rf"(?:{FAN}).*(?:{AND.pattern}|\+).*(?:{COIL})",
    "coil": COIL,
    "fan": FAN,
    "cooler": r"cooler|exchanger|kühler|échangeur|scambiatore|intercambiador|теплообмен|冷却器",
}


def named_in(text: str, names: dict[str, str]) -> str:
    """
    >>> named_in("ohne Lüfter", COOLING), named_in("Chocs modérés", LOAD_CLASSES)
    ('none', 'moderate')
    """
    return next((name for name, words in names.items() if re.search(words, text, re.I)), "")


def unbroken(text: str) -> str:
    """Join the words that a narrow column has hyphenated."""
    return re.sub(r"(?<=[^\W\d_])- (?=[a-zäöüа-я])", "", text)


def quantities_in(text: str) -> list[str]:
    named = [name for name, words in (("power", POWER), ("torque", TORQUE)) if words.search(text)]
    return named or [name for name in UNITS if unit_in(text, name)]


@lru_cache(maxsize=8192)
def role_of(text: str) -> str:
    """What a header cell says that its column holds. `?` is for several things at once.

    >>> [role_of(t) for t in ("Übersetzung i", "n2 min-1", "输入转速", "Coppia [Nm]", "iex", "A")]
    ['ratio', 'output_rpm', 'input_rpm', 'torque', 'actual_ratio', '']
    >>> [role_of(t) for t in ("Moment of inertia", "Hours of operation", "Переда- точное число")]
    ['other', '', 'ratio']
    """
    text = unbroken(text)
    if LIFE.search(text):
        return ""
    for role, words in (("other", UNRELATED), ("weight", WEIGHT), ("oil", OIL)):
        if words.search(text):
            return role
    if quantities := quantities_in(text):
        return quantities[0] if len(quantities) == 1 else "?"
    if RATIO.search(text):
        return "actual_ratio" if ACTUAL.search(text) else "ratio"
    if SPEED.search(text):
        ends = [end for end, words in (("input", INPUT), ("output", OUTPUT)) if words.search(text)]
        return f"{ends[0]}_rpm" if len(ends) == 1 else "speed"
    for role, words in (("factor", FACTOR), ("motor", MOTOR), ("size", SIZE), ("series", SERIES)):
        if words.search(text):
            return role
    return ""
