"""The usual misreads, run backwards: what a printed figure may have been, and how likely."""

import math
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules.arrays import Floats

LOOKALIKES = {
    frozenset(pair): chance
    for pairs, chance in (("68 56 58 17 38", 0.06), ("08 89 06 09 35 39 69 27 49 14", 0.03))
    for pair in pairs.split()
}
"""Given that a figure is misread, the chance of each way. These only have to rank the repairs."""
OTHER_DIGIT, SWAP, LOST_POINT, MOVED_POINT = 0.008, 0.04, 0.1, 0.02
LOST_DIGIT, DOUBLED_DIGIT, EXTRA_DIGIT = 0.012, 0.02, 0.004
UNEXPLAINED = 0.1
"""The share of wrong figures that no single misread explains."""
COPIED = 0.02
"""The chance that a wrong figure is a copy of one particular neighbour."""
OFF_GRAIN = 0.04
"""How much less likely a repair is that the table would have rounded otherwise."""
LETTER_DIGITS = str.maketrans("OoОоDQIl|iZzЗзSsGbбTBg", "0000001111223355666789")
_NUMBER = re.compile(r"(0|[1-9]\d*)(\.\d+)?").fullmatch
_LOST = [(digit, f"with a {digit} lost") for digit in "0123456789"]


class Repairs(NamedTuple):
    values: Floats
    chances: Floats
    texts: tuple[str, ...]
    reasons: tuple[str, ...]


class Verdict(NamedTuple):
    chance: float
    """The density of what is printed, supposing that the figure is wrong."""
    value: float | None = None
    """The repair, in the printed unit, where one stands out."""
    text: str = ""
    reason: str = ""
    rivals: tuple[str, ...] = ()


def digits_of(value: float, step: float) -> str:
    """A number to the digit `step`, with a point and no thousands mark.

    >>> digits_of(0.84, 0.01), digits_of(56600, 10)
    ('0.84', '56600')
    """
    return f"{value:.{max(0, math.ceil(-math.log10(step) - 1e-6))}f}"


def restyled(digits: str, printed: str, decimal: str) -> str:
    """Plain digits in the style of a printed figure.

    >>> restyled("46260", "46 200", ","), restyled("37.2", "3702", ",")
    ('46 260', '37,2')
    """
    whole, point, fraction = digits.partition(".")
    if re.search(r"\d\s\d{3}", printed):
        whole = f"{int(whole):,}".replace(",", " ")
    return whole + (decimal if point else "") + fraction


@lru_cache(maxsize=16384)
def repairs_of(digits: str) -> Repairs:
    """Every figure that one misread turns into `digits`.

    >>> found = repairs_of("3702")
    >>> found.reasons[found.texts.index("37.2")]
    'with the decimal point read as 0'
    """
    ranked = sorted((*_digit_repairs(digits), *_point_repairs(digits)), key=itemgetter(1))
    best = {float(repair[0]): repair for repair in ranked if _NUMBER(repair[0])}
    for value in (0.0, float(digits)):
        best.pop(value, None)
    texts, chances, reasons = zip(*best.values(), strict=True)
    return Repairs(np.array(list(best)), np.array(chances), texts, reasons)


@cache
def _confusions(digit: str) -> list[tuple[str, float, str]]:
    chances = ((o, LOOKALIKES.get(frozenset((digit, o)), OTHER_DIGIT)) for o in "0123456789")
    return [(other, chance, f"with {other} read as {digit}") for other, chance in chances]


def _digit_repairs(text: str) -> Iterator[tuple[str, float, str]]:
    for at, digit in enumerate(text):
        before, after = text[:at], text[at + 1 :]
        if digit == ".":
            continue
        yield from [(before + new + after, chance, how) for new, chance, how in _confusions(digit)]
        if after[:1].isdigit():
            yield before + after[0] + digit + after[1:], SWAP, "with two digits swapped"
        elif after[1:2].isdigit():
            yield f"{before}{after[1]}.{digit}{after[2:]}", SWAP / 4, "with two digits swapped"
        doubled = after[:1] == digit
        yield (
            before + after,
            DOUBLED_DIGIT if doubled else EXTRA_DIGIT,
            f"with one {digit} too many",
        )
    for at in range(len(text.partition(".")[0]) + 1):
        before, after, twins = text[:at], text[at:], text[max(at - 1, 0) : at + 1]
        yield from [(before + d + after, LOST_DIGIT * (1 + (d in twins)), how) for d, how in _LOST]


def _point_repairs(text: str) -> Iterator[tuple[str, float, str]]:
    bare = text.replace(".", "")
    if "." in text:
        yield bare.lstrip("0"), MOVED_POINT, "with a stray decimal point"
    for at in range(-2, len(bare)):
        moved = f"{bare[:at].lstrip('0') or 0}.{bare[at:]}" if at >= 0 else f"0.{'0' * -at}{bare}"
        if "." in text:
            yield moved, MOVED_POINT, "with the decimal point misplaced"
        else:
            yield moved, LOST_POINT, "with the decimal point lost"
    for at in range(1, len(text) - 1):
        if text[at] == "0" and "." not in text:
            yield f"{text[:at]}.{text[at + 1 :]}", MOVED_POINT, "with the decimal point read as 0"


def misread_between(digits: str, value: float) -> tuple[float, str]:
    """The chance that `value` is misread as `digits`, and how. Nothing, where it is not.

    >>> misread_between("0.84", 0.64), misread_between("0.84", 0.71)
    ((0.06, 'with 6 read as 8'), (0.0, ''))
    """
    found = repairs_of(digits)
    for at in np.flatnonzero(np.abs(found.values - value) <= 1e-9 * value):
        return float(found.chances[at]), found.reasons[at]
    return 0.0, ""


def density(errors: Floats, sigma: Floats | float, tails: float = tol.TAILS) -> Floats:
    return 0.38 / sigma * (1 + (errors / sigma) ** 2 / tails) ** (-(tails + 1) / 2)


def weigh(
    digits: str, expected: float, sigma: float, grain: float, copied: bool, repair: bool = True
) -> Verdict:
    """Hold the repairs of a printed figure against what the table leads one to expect.

    `sigma` is the relative error of `expected`, and `grain` what figures near it are rounded to.
    `copied` says that the cell next to it reads the same. Without `repair`, none is chosen.

    >>> weigh("0.84", 0.645, 0.01, 0.01, False)[2:4]
    ('0.64', 'with 6 read as 8')
    >>> weigh("0.84", 0.59, 0.08, 0.01, False).rivals
    ('0.64', '0.54')
    """
    found = repairs_of(digits)
    rounding = grain / expected / math.sqrt(12)
    total = math.hypot(sigma, rounding)
    on_grain = np.abs(found.values / grain - np.round(found.values / grain)) < 1e-6
    likely = found.chances * np.where(on_grain, 1, OFF_GRAIN)
    misses = np.log(found.values / expected)
    likely *= density(misses, total)
    error = math.log(float(digits) / expected)
    other = UNEXPLAINED * 0.2 / math.pi / (0.2**2 + error**2) + copied * COPIED * expected / grain
    chance = float(likely.sum() + other)
    if not repair:
        return Verdict(chance)
    # Unexplained, the figure could have been anything near the estimate.
    near = min(1, max(tol.SAME_REPAIR, grain / expected / 2) / total / 1.3)
    likely = np.where(
        np.abs(misses) <= tol.FAR_SIGMAS * total + tol.SAME_REPAIR / 2, likely, 1e-300
    )
    if likely.max(initial=0) >= other * near:
        return _choose(found, likely, chance)
    value = round(expected / grain) * grain
    if not value or (sigma > tol.ROUGHEST_GUESS and sigma > rounding):
        return Verdict(chance)
    reason = "with its neighbour's value copied" if copied else "though by no usual misread"
    return Verdict(chance, value, digits_of(value, grain), reason)


def _choose(found: Repairs, likely: Floats, chance: float) -> Verdict:
    top = np.argsort(-np.round(np.log(likely), 6), kind="stable")[:12]
    close = np.abs(np.log(found.values[top, None] / found.values[top])) <= tol.SAME_REPAIR
    masses = close @ likely[top]
    first = int(np.argmax(masses >= 0.9 * masses.max()))
    best = int(top[first])
    apart = (close & ~close[first]) @ likely[top] * ~close[first]
    if (
        apart.max() * tol.REPAIR_LEAD > masses[first]
        or masses[first] < tol.LEAST_SHARE * likely.sum()
    ):
        return Verdict(chance, rivals=(found.texts[best], found.texts[top[np.argmax(apart)]]))
    return Verdict(chance, float(found.values[best]), found.texts[best], found.reasons[best])
