"""Finding the series and size that a table is for."""

import re
from collections.abc import Sequence

from pipeline.draft import vocabulary
from pipeline.draft.axes import in_caption
from pipeline.draft.plan import Plan
from pipeline.draft.survey import SIZE_IN_TEXT
from pipeline.recipe.matching import Grid, preceding

WORD_END = r"\b"
CODE = r"(?-i:(?P<series>\d?[A-ZА-Я][A-ZА-Я\d]{0,5}))" + WORD_END
# Of `XA, XF`, the series is what the two share: the last letter is the mounting.
SHARED_CODE = r"(?P<series>\w{3,}?)[A-Z]?, ?(?P=series)[A-Z]\b"
SERIES_IN_HEADER = rf"^(?=[A-Z]+\d){CODE}\.? \D"
SERIES_IN_TEXT = [
    *(
        rf"\b{word}s?\b[ :：]*{code}"
        for word in vocabulary.SERIES_WORD.split("|")
        for code in (SHARED_CODE, CODE)
    ),
    *(
        rf"(?<![\w-]){CODE.removesuffix(WORD_END)}[ -]?{word}"
        for word in ("series", "baureihe", "reihe", "系列")
    ),
    rf" [-–] (?=[A-Z]\w){CODE}$",
]
UNNAMED = "main"


def name_size(plan: Plan) -> bool:
    """Take the size from the caption. False if it is not there."""
    found = in_caption(plan.table, SIZE_IN_TEXT, reach=3)
    plan.add(found)
    return bool(found)


def name_series(plan: Plan, grids: Sequence[Grid]) -> None:
    grid = plan.table.grid
    if "<series>" in str([plan.entry.get(key) for key in ("header", "caption", "bands")]):
        return
    if re.search(SERIES_IN_HEADER, grid.head, re.I):
        return plan.add({"header": [SERIES_IN_HEADER]})
    for line in (*plan.table.captions, *_section(grid, grids)):
        for pattern in SERIES_IN_TEXT:
            found = re.search(pattern, line, re.I)
            if found and not vocabulary.SIZE.search(found["series"]):
                return plan.add(
                    {"caption" if line in plan.table.captions else "section": [pattern]}
                )
    plan.add({"set": {"series": UNNAMED}})
    plan.remarks.append(f"No series is named near it, so it is called {UNNAMED!r}. Rename it.")


def _section(grid: Grid, grids: Sequence[Grid]) -> list[str]:
    """The lines above the table before, if hardly any stand between the two."""
    close = grid.index and len(set(grid.context)) < 4
    return list(preceding(grid, grids))[: len(grid.context) + 14] if close else []
