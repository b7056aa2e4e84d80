"""Taking from the lines above a table what its rows and columns do not give."""

import re

from gearcat.pipeline.transform.draft import vocabulary
from gearcat.pipeline.transform.draft.patterns import IN_TEXT
from gearcat.pipeline.transform.draft.plan import Plan, UnsureError
from gearcat.pipeline.transform.draft.rows import is_output_speed
from gearcat.pipeline.transform.recipe.matching import preceding

CODE = r"(?-i:(?P<series>\d?[A-ZА-Я][A-ZА-Я\d]{0,5}))"
# Of `XA, XF`, the series is what the two share: the last letter is the mounting.
SHARED_CODE = r"(?P<series>\w{3,}?)[A-Z]?, ?(?P=series)[A-Z]"
SERIES_IN_HEADER = rf"^(?=[A-Z]+\d){CODE}\b\.? \D"
SERIES_IN_TEXT = [
    *(
        rf"\b{word}[ :：]+{code}\b"
        for word in (*vocabulary.SERIES_WORD.split("|"), "types")
        for code in (SHARED_CODE, CODE)
    ),
    *(
        rf"(?<![A-Za-z\d-]){CODE}[ -]?{word}"
        for word in ("serie", "baureihe", "reihe", "系列", "型")
    ),
    rf" [-–] (?=[A-Z]\w){CODE}$",
]
NOT_A_CODE = re.compile(
    r"OF|AND|THE|FOR|WITH|GEAR|WORM|WINCH|DRIVE|SHAFT|FOOT|DIN|ISO|IEC|NEMA|AGMA|[A-ZА-Я]{6}|IP\d+|[PTMF]\d+N?"
)
HEADING_LETTERS = 70
NEAR_LINES = 14


def from_caption(plan: Plan, field: str, reach: int = 4) -> bool:
    """Take a label from the table's header or the lines above it. False if it is not there."""
    table = plan.table
    head = " ".join((*table.banners, *(column.words for column in table.columns)))
    lines = [("header", head), *(("caption", line) for line in table.captions[:reach])]
    for key, line in lines:
        for pattern in IN_TEXT[field]:
            hits = list(re.finditer(pattern, line, re.I))
            if not hits or is_output_speed(field, pattern, line) or not _is_series(hits[0]):
                continue
            if len({hit[field] for hit in hits}) == 1:
                plan.add({key: [pattern]})
                return True
            if key == "caption":
                raise UnsureError(f"the line {line[:50]!r} could label it in several ways")
    return False


def name_series(plan: Plan) -> bool:
    """Take the series from the nearest line that names one. False if none does."""
    table, entry = plan.table, plan.entry
    if "<series>" in str(entry) or any(s.get("field") == "series" for s in entry["labels"]):
        return True
    if (found := re.search(SERIES_IN_HEADER, table.grid.head, re.I)) and _is_series(found):
        plan.add({"header": [SERIES_IN_HEADER]})
        return True
    places = (("header", table.banners), ("caption", table.captions), ("section", _section(plan)))
    for key, lines in places:
        for line in lines:
            for pattern in SERIES_IN_TEXT:
                if (found := re.search(pattern, line, re.I)) and _is_series(found):
                    plan.add({key: [pattern]})
                    return True
    return False


def _is_series(found: re.Match[str]) -> bool:
    code = found.groupdict().get("series", "")
    word = vocabulary.INPUT.fullmatch(code) or (len(code) > 2 and vocabulary.role_of(code))
    return not (word or NOT_A_CODE.fullmatch(code))


def _section(plan: Plan) -> list[str]:
    """The lines above the table before, if hardly any stand between the two, and headings."""
    grid, grids = plan.table.grid, plan.table.source.grids
    close = len(grid.context) < 4
    near = list(preceding(grid, grids))[: len(grid.context) + NEAR_LINES] if close else []
    if plan.entry["kind"] == "dimensions":
        return near
    earlier = (line for other in reversed(grids[: grid.index]) for line in other.context)
    return near + [line for line in earlier if len(line) <= HEADING_LETTERS]
