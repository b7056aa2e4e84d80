"""Reading sizes out of cells, with the series where their letters give it."""

import re

from gearcat.pipeline.transform.draft import vocabulary
from gearcat.pipeline.transform.draft.patterns import NUMERAL, PREFIX, SIZE_CODE
from gearcat.pipeline.transform.draft.plan import Spec

SIZE_WORD = re.compile(rf"(?:{vocabulary.SIZE_WORD})[ :：]*", re.I)
MIN_SHARE = 0.75
# Letters that stand apart are the series. Letters that are joined to the number are both.
APART = rf"(?-i:(?P<series>{PREFIX})[ -](?P<size>{NUMERAL}))"
JOINED = rf"(?-i:(?P<size>(?P<series>{PREFIX}){NUMERAL}))"
GROUP = r" ?[/+,] ?"


def are_sizes(texts: list[str]) -> bool:
    codes = (SIZE_WORD.sub("", text) for text in texts)
    count = sum(bool(re.fullmatch(rf"{SIZE_CODE}(?: ?\+ ?\d+)?", code)) for code in codes)
    return count >= MIN_SHARE * len(texts)


def size_label(texts: list[str]) -> Spec:
    r"""The plainest label that reads these cells.

    >>> size_label(["Size 30", "Size 40"])
    {'field': 'size', 'pattern': '(?:Size )?(\\d+)'}
    >>> size_label(["18", "19/20", "21"])
    {'field': 'size', 'pattern': '\\d+', 'split': ' ?[/+,] ?'}
    """
    word = next((found[0] for text in texts if (found := SIZE_WORD.match(text))), "")
    codes = [SIZE_WORD.sub("", text) for text in texts]
    lead = f"(?:{word})?" if word else ""
    numbers = f"{lead}(\\d+)" if word else r"\d+"
    if all(code.isdecimal() for code in codes):
        return {"field": "size", "pattern": numbers}
    if any(map(str.isdecimal, codes)) and all(map(_is_group, codes)):
        return {"field": "size", "pattern": numbers, "split": GROUP}
    for pattern in (APART, JOINED):
        if all(re.fullmatch(pattern, code) for code in codes):
            return {"pattern": lead + pattern}
    return {"field": "size", "pattern": f"{lead}({SIZE_CODE})" if word else SIZE_CODE}


def _is_group(code: str) -> bool:
    """`19/20` is two sizes, where `40/75` is one unit made of two and `31,5` a number."""
    parts = re.split(GROUP, code)
    if not all(part.isdecimal() and len(part) < 9 for part in parts):
        return False
    return int(parts[-1]) - int(parts[0]) == len(parts) - 1
