"""Which figure of one edition is which of another, and whether it says the same."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache

from gearcat.pipeline.base.notation import one_script, parse_number
from gearcat.pipeline.base.units import standard_unit
from gearcat.pipeline.diff.change import Cell, Change

Identity = Callable[[Cell], Hashable]


def pair(old: Sequence[Cell], new: Sequence[Cell]) -> list[Change]:
    """Every figure once: beside its partner, or alone. The strictest likeness is tried first."""
    pairs: list[Change] = []
    for identity in (_exact, _same_words, _same_words_in_any_table):
        olds, news = _grouped(old, identity), _grouped(new, identity)
        found = [p for key in olds if key in news for p in _pair_group(olds[key], news[key])]
        pairs += found
        old, new = _without(old, (p.old for p in found)), _without(new, (p.new for p in found))
    return [*pairs, *(Change(cell, None) for cell in old), *(Change(None, cell) for cell in new)]


def says_the_same(old: Cell, new: Cell) -> bool:
    if old.value is None or new.value is None:
        return old.value is new.value and _same_text(str(old.shown), str(new.shown))
    if old.text and new.text and not _same_text(old.text, new.text):
        # A shaft of 40 k6 is not one of 40 m6.
        return False
    converted = old.printed_unit != new.printed_unit
    rounding = max(_step(old), _step(new)) / 2 if converted else 0
    return old.unit == new.unit and math.isclose(old.value, new.value, abs_tol=rounding)


@lru_cache(maxsize=8192)
def spelling(label: str) -> str:
    """A label without what is only notation.

    >>> spelling("31,5") == spelling("31.50"), spelling("P3 L") == spelling("p3l"), spelling("08")
    (True, True, '8')
    """
    label = one_script(re.sub(r"\s", "", label).upper()).casefold()
    return re.sub(r"\d+(?:[.,]\d+)?", lambda n: f"{float(n[0].replace(',', '.')):.12g}", label)


def _same_text(old: str, new: str) -> bool:
    """Case counts, since a fit of H7 is not one of h7."""
    old, new = (re.sub(r"[\sØø∅Φφ]", "", t).replace(",", ".").replace("×", "x") for t in (old, new))
    return one_script(old) == one_script(new)


def _step(cell: Cell) -> float:
    """One unit of the last printed digit, in our unit."""
    numbers = filter(None, (parse_number(cell.printed, decimal) for decimal in ".,"))
    scale = standard_unit(cell.printed_unit)[1]
    fitting = (n for n in numbers if math.isclose(n.value * scale, cell.value or 0))
    return next((number.step * scale for number in fitting), 0)


def _exact(cell: Cell) -> Hashable:
    return cell.table, cell.kind, cell.key.partition("; repeat=")[0]


def _same_words(cell: Cell) -> Hashable:
    return cell.table, _same_words_in_any_table(cell)


def _same_words_in_any_table(cell: Cell) -> Hashable:
    # A name keeps its case: d and D are two dimensions.
    fields = cell.fields
    labels = {(k, spelling(v)) for k, v in fields.items() if k not in ("name", "repeat")}
    return cell.kind, fields.get("name", "").replace(" ", ""), frozenset(labels)


def _grouped(cells: Iterable[Cell], identity: Identity) -> dict[Hashable, list[Cell]]:
    groups = defaultdict(list)
    for cell in cells:
        groups[identity(cell)].append(cell)
    return groups


def _pair_group(olds: list[Cell], news: list[Cell]) -> list[Change]:
    """Among figures that share a key, equal ones go together, so their order does not matter."""
    pairs, unlike, left = [], [], list(news)
    for old in olds:
        if same := next((new for new in left if says_the_same(old, new)), None):
            left.remove(same)
            pairs.append(Change(old, same))
        else:
            unlike.append(old)
    return pairs + [Change(*both) for both in zip(unlike, left, strict=False)]


def _without(cells: Sequence[Cell], paired: Iterable[Cell | None]) -> list[Cell]:
    gone = set(map(id, paired))
    return [cell for cell in cells if id(cell) not in gone]
