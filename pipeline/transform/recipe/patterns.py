"""A recipe's regular expressions. A recipe may come from anyone, so none may run for long."""

import math
import re
import time
import warnings
from collections.abc import Callable
from functools import cached_property
from typing import TypeVar

import regex

from gearcat.pipeline.base.errors import InputError

Result = TypeVar("Result")
Match = regex.Match[str]

MAX_LENGTH = 5_000
MAX_REPEATS = 10_000
QUICK_S = 0.002
ALLOWED_S = 2.0
"""Processor time that one pattern may spend, in all, on searches that are not quick."""
REPEAT = re.compile(r"(?P<single>[\w\].])?\{(?P<count>[\d\s]+)|\)\s*\+")


class Pattern:
    """Python's syntax, without regard to case."""

    def __init__(self, pattern: str) -> None:
        if len(pattern) > MAX_LENGTH or _written_out(pattern) > MAX_REPEATS:
            raise ValueError(f"{pattern[:60]!r} is too long, or repeats too often")
        try:
            with warnings.catch_warnings(action="ignore"):
                checked = re.compile(pattern)
        except (re.error, OverflowError, RecursionError) as error:
            raise ValueError(f"{pattern!r} is no regular expression: {error}") from None
        self.pattern, self.groups = pattern, checked.groups
        self.groupindex = dict(sorted(checked.groupindex.items(), key=lambda item: item[1]))
        self._left_s = ALLOWED_S

    @cached_property
    def _compiled(self) -> regex.Pattern[str]:
        """Late, since a rebuild after a correction runs few of a recipe's patterns."""
        try:
            return regex.compile(self.pattern, regex.IGNORECASE | regex.VERSION0)
        except (regex.error, OverflowError, RecursionError) as error:
            raise InputError(f"the recipe's pattern {self.pattern!r} cannot run: {error}") from None

    def __repr__(self) -> str:
        return f"Pattern({self.pattern!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pattern) and other.pattern == self.pattern

    def __hash__(self) -> int:
        return hash(self.pattern)

    def search(self, text: str) -> Match | None:
        return self._in_time(self._compiled.search, text)

    def fullmatch(self, text: str) -> Match | None:
        return self._in_time(self._compiled.fullmatch, text)

    def split(self, text: str) -> list[str]:
        """The texts between the matches. Unlike `re.split`, it leaves out the groups."""
        return self._in_time(self._compiled.split, text)[:: self.groups + 1]

    def _in_time(self, run: Callable[..., Result], text: str) -> Result:
        try:
            return run(text, timeout=QUICK_S)
        except TimeoutError:
            start = time.thread_time()
        try:
            return run(text, timeout=max(self._left_s, 0))
        except TimeoutError:
            raise InputError(
                f"the recipe's pattern {self.pattern!r} takes too long on {text[:60]!r}. "
                "Write it without one repeat inside another."
            ) from None
        finally:
            self._left_s -= time.thread_time() - start


def _written_out(pattern: str) -> int:
    """At most how many copies of one part the engine makes, since it writes out each `{n}`."""
    singles, groups = [1], [1]
    for found in REPEAT.finditer(pattern):
        count = int("".join((found["count"] or "1").split()) or 1) + 1
        (singles if found["single"] else groups).append(count)
    return max(singles) * math.prod(groups)
