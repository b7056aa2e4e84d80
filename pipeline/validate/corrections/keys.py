"""How a decision names its figures: by key and by what they read, never by position."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence

from gearcat.pipeline.base.notation import parse_number
from gearcat.pipeline.model.fields import key_text, parse_key
from gearcat.pipeline.model.figures import ABSENT, Figure, short_hash
from gearcat.pipeline.validate.corrections.decisions import Decision

GUARD_FIGURES = 6
HASHED = re.compile(r"figures #(\w+)$")
DECIMAL_MARK = re.compile(r"(?<=\d)[.,](?=\d)")
THOUSANDS = re.compile(r"\d{1,3}(?: \d{3})+")


class Picker:
    """Finds figures by their fields as printed, before any repair."""

    def __init__(self, figures: Sequence[Figure]) -> None:
        self.figures = figures
        self._indexes: dict[str, dict[tuple[str, str], set[int]]] = {}

    def _index(self, table: str) -> dict[tuple[str, str], set[int]]:
        if table not in self._indexes:
            index = self._indexes[table] = defaultdict(set)
            for n, figure in enumerate(self.figures):
                if figure.table == table:
                    for pair in ({"repeat": "1", "kind": figure.kind} | figure.fields).items():
                        index[pair].add(n)
        return self._indexes[table]

    def pick(self, table: str, key: str) -> list[Figure]:
        """The figures that have all the key's fields. `a|b` takes either."""
        found = [
            set().union(
                *(self._index(table).get((name, one.strip()), ()) for one in any_of.split("|"))
            )
            for name, any_of in parse_key(key).items()
        ]
        return [self.figures[n] for n in sorted(set.intersection(*found))] if found else []

    def keys(self, figures: Sequence[Figure]) -> list[tuple[str, str]]:
        """Tables and keys that pick just these figures: one pair, where one can."""
        wanted = {figure.id for figure in figures}
        table = figures[0].table
        own = [{"repeat": "1"} | figure.key_fields for figure in figures]
        choices = {
            name: list(dict.fromkeys(fields[name] for fields in own))
            for name in own[0]
            if all(name in fields for fields in own)
        }
        repeats = choices.pop("repeat")
        fields = {name: values[0] for name, values in choices.items() if len(values) == 1}
        varying = sorted(set(choices) - set(fields), key=lambda name: (len(choices[name]), name))
        extras = [{name: "|".join(choices[name])} for name in varying]
        for extra in ({}, *extras, {"repeat": "|".join(repeats)}):
            fields |= extra
            picked = self.pick(table, key_text(fields))
            if {f.id for f in picked if f.status != ABSENT or f.id in wanted} == wanted:
                return [(table, key_text(fields))]
        if len(figures) == 1:
            return [(table, key_text(fields))]
        return [pair for figure in figures for pair in self.keys([figure])]


def guard(figures: Sequence[Figure]) -> str:
    """What the figures read. Many are cut short, and a hash stands for them all."""
    return figures[0].printed if len(figures) == 1 else _listed(_texts(figures))


def still_reads(figures: Sequence[Figure], decision: Decision, decimal: str) -> bool:
    """Whether a decision's `printed` holds, in this notation or another.

    A spreadsheet may have made 1.5 or 1,5 of 1.50, and so may the next edition.
    """
    printed = decision.printed
    if len(figures) == 1 and (number := parse_number(figures[0].printed, decimal)):
        readings = (parse_number(printed, mark) for mark in (decimal, decision.decimal or decimal))
        return any(one and one.value == number.value for one in readings)
    texts = [figures[0].printed] if len(figures) == 1 else _texts(figures)
    guards = [_listed(written) for written in _notations(texts)]
    if hashed := HASHED.search(printed):
        return any(now.endswith(hashed[0]) for now in guards)
    return _words(printed) in map(_words, guards)


def _texts(figures: Sequence[Figure]) -> list[str]:
    return [figure.printed for figure in figures if figure.status != ABSENT]


def _listed(texts: Sequence[str]) -> str:
    if len(texts) <= GUARD_FIGURES:
        return " | ".join(texts)
    return f"{' | '.join(texts[:3])} | {len(texts)} figures #{short_hash(*sorted(texts), length=6)}"


def _notations(texts: list[str]) -> Iterator[list[str]]:
    """The texts as they are, with either decimal mark, and without spaces between thousands."""
    for spaced in (texts, [t.replace(" ", "") if THOUSANDS.fullmatch(t) else t for t in texts]):
        yield spaced
        for mark in ".,":
            yield [DECIMAL_MARK.sub(mark, text) for text in spaced]


def _words(text: str) -> list[str]:
    return unicodedata.normalize("NFC", text).split()
