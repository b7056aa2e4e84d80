"""Which source names the gear units, and what else it takes to tell the rows apart."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from gearcat.pipeline.transform.draft import physics
from gearcat.pipeline.transform.draft.book import Book
from gearcat.pipeline.transform.draft.headings import NAMING
from gearcat.pipeline.transform.draft.reading import Pins, Reading
from gearcat.pipeline.transform.draft.roles import FIGURES
from gearcat.pipeline.transform.draft.sources import Numbers, Source
from gearcat.pipeline.transform.recipe.unit_names import parts_of
from gearcat.pipeline.transform.words.codes import (
    IS_MOTOR,
    MOTOR,
    NO_SERIES,
    SERIES,
    is_code,
    is_foreign,
    names_in,
)
from gearcat.pipeline.transform.words.mentions import literal, mentions_in
from gearcat.pipeline.transform.words.vocabulary import word_senses

ENOUGH = 1.4
"""The least evidence on which a source is taken to name the units."""
GROWTH, CLASH = 3.0, 6.0
FEW_CLASHES, TOO_MANY_CLASHES = 0.1, 0.35
"""Shares of the figures that have the labels of another, and another value."""
TAILS = (
    r" ?\((?:[^\W\d]+ ?\d.*|\D*)\)",
    r" (?:IEC|PAM|NEMA).*",
    rf"(?: [-/+]? ?|(?<=\d)[-/+])(?P<motor>(?-i:{MOTOR})\b.*)",
)
"""What may follow a unit's name in its cell."""


def name_units(reading: Reading, sources: Sequence[Source], pins: Pins) -> None:
    """Give the roles `size` or `unit_name`, and `series`, `motor` and `variant` where needed."""
    if not reading.figures:
        reading.fault = (
            reading.fault or "no figure in it is a rating, nor anything else that sizing needs"
        )
        return
    book = reading.frame.book
    heads = {key for column in reading.figures[0].columns for key, _ in column.case}
    free = [
        s
        for s in sources
        if s not in reading.roles and s not in pins and (s.where != "header" or s.key[1] in heads)
    ]
    if (ratio := reading.of("ratio")) and ratio.kind.startswith("number"):
        free = [s for s in free if s.columns == ratio.columns]
    if pinned := reading.of("unit_name") or reading.of("size"):
        del reading.roles[pinned]
        options = [(ENOUGH, cleaned(pinned, reading, sources))]
    else:
        worths = ((_worth(source, book), source) for source in free)
        cleans = (
            (worth, cleaned(source, reading, sources)) for worth, source in worths if worth > -1
        )
        options = [
            (
                worth + (GROWTH if worth > 1 else GROWTH / 2) * _growth(s, _capacity(reading)),
                s,
            )
            for worth, s in cleans
        ]
    options = [(worth - CLASH * clashes(reading, s), s) for worth, s in options if worth >= ENOUGH]
    if not options:
        reading.fault = reading.fault or "nothing in it or above it names the gear units"
        return
    worth, name = max(options, key=lambda option: option[0])
    whole = sum("series" in parts_of(text) for text in name.printed) > len(name.printed) / 2
    reading.roles[name] = "unit_name" if whole else "size"
    reading.score += worth + CLASH * clashes(reading, name)
    free = [s for s in free if s.key != name.key]
    if not whole and not reading.of("series") and (series := _series(free, name)):
        reading.roles[series] = "series"
    _tell_apart(reading, [source for source in free if source not in reading.roles])


def _growth(source: Source, capacity: Numbers) -> float:
    if source.numeric:
        known = (source.labels > 0) & (capacity > 0)
        sizes, logs = np.log(source.labels[known]), np.log(capacity[known])
        if known.any() and np.mean((sizes - sizes.mean()) * (logs - logs.mean())) < 0:
            return 0
    return physics.grows(capacity, source.texts)


def _worth(source: Source, book: Book) -> float:
    """The evidence of its words and codes, before that of the capacities."""
    texts, quantity = source.printed, source.meaning.quantity
    if source.where == "title":
        return {"name": 2.6, "size": 3, "": 1}.get(source.kind, -9) + (len(texts) > 1)
    if source.kind or not texts:
        return -9
    said = quantity in NAMING
    if source.numeric:
        whole = np.mean(source.numbers % 1 == 0) > 0.8
        leaves = [s.words for c in source.columns[:1] for s in c.title if s.text]
        if (
            said
            and source.columns
            and source.columns[0].index > 2
            and "size" not in word_senses(" ".join(leaves[-1:]))
        ):
            return -9
        if said or quantity:
            return 4 if said else -9
        if not whole or source.where == "header":
            return 0.3 if whole else -9
        column = source.columns[0]
        heads = (word for slot in column.title for word in slot.words.split())
        in_blocks = 2 * len(column.texts) <= len(column.cells) and not column.case
        if column.index > 1 and not in_blocks:
            return -9
        return (
            -0.7
            + (not column.index)
            + 1.2 * in_blocks
            + 2 * any(book.series[word] > 1 for word in heads)
        )
    of_motors = quantity == "motor" and "gearbox" not in source.meaning.tags
    words = 3 * said - 2.5 * of_motors - 5 * (quantity not in ("", "motor", "ratio", *NAMING))
    cells = source.texts[source.texts != ""].tolist() if source.where == "column" else texts
    codes = np.mean([_code_worth(text) for text in cells])
    short = len(texts) > 1 and max(map(len, texts)) <= 4
    return float(words + codes) if any(map(is_code, texts)) else words - (1 if short else 9)


def _code_worth(text: str) -> float:
    if is_foreign(text) or (mentions_in(text) and not names_in(text)):
        return -4
    named = bool(names_in(text) or word_senses(text) & set(NAMING))
    return 1 + 1.2 * named if is_code(text) else -1


def _capacity(reading: Reading) -> Numbers:
    torque, factor = reading.of("torque"), reading.of("service_factor")
    if torque:
        return torque.figures * (factor.figures if factor else 1)
    figures = reading.figures[0].figures
    by_speed = reading.rates and np.isfinite(reading.output_rpm).any()
    return figures / reading.output_rpm if by_speed else figures


def cleaned(source: Source, reading: Reading, sources: Sequence[Source]) -> Source:
    """The source with only the names in it, and the pattern that takes them out of their cells."""
    if source.where == "title" or source.numeric:
        return source
    frame, texts = reading.frame, source.printed
    labels = ""
    if source.where == "column" and len(source.columns) == 1:
        column = source.columns[0]
        names = [
            text
            for text in column.texts
            if names_in(text) and text.startswith(names_in(text)[0][0])
        ]
        if len(column.texts) < len(column.cells) and len(column.texts) > len(names) >= 0.25 * len(
            column.texts
        ):
            starts = sorted({re.split(r"(?<=\D)[ \d.:-]", text)[0] for text in names})
            labels, texts = (
                rf"(?-i:{'|'.join(map(literal, starts))})[ .:-]?(?:[^\W\d]+ ?)?\d.*",
                names,
            )
    pattern = _name_pattern(texts, _ratio_in_name(source, reading, sources))

    def name(text: str) -> str:
        found = re.fullmatch(pattern, text, re.I) if pattern else None
        return found[1] if found else text

    if source.where == "header":
        texts_in = [[name(text) for text in row] for row in source.texts]
        clean = frame.plain_source(source.key, "header", texts_in, source.slots, source.meaning)
        clean.specs = [{"row": source.key[1], "pattern": pattern or r"(.*\d.*)"}]
        return clean
    if not (pattern or labels):
        return source
    clean = frame.column_source(
        source.key, source.columns, source.owners, name if pattern else None, labels
    )
    clean.specs = [{"pattern": pattern}] if pattern else []
    return clean


def _ratio_in_name(source: Source, reading: Reading, sources: Sequence[Source]) -> int:
    """How many numbers stand before the ratio in each name. 0 if it is in none."""
    ratio = reading.labels("ratio")
    for part in sources:
        if (
            part.kind.startswith("number")
            and part.columns == source.columns
            and np.mean(np.abs(part.labels / ratio - 1) < 0.06) > 0.7
        ):
            before = int(part.kind.split()[1])
            stages = all(
                len(runs[before - 1]) == 1
                for text in source.printed
                if len(runs := re.findall(r"\d+", text)) > before
            )
            return before - (stages and before > 1)
    return 0


def _name_pattern(texts: Sequence[str], numbers: int) -> str:
    leads = Counter(
        found[1]
        for text in texts
        if (found := re.match(r"([^\W\d_]+(?:-[^\W\d_]{4,})?)\.? ?:? ?(?=.*\d)", text))
        and len(found[1]) > 1
        and word_senses(found[1]) & set(NAMING)
    )
    lead = rf"(?:(?:{'|'.join(leads)})\W*)?" if leads else ""
    if numbers:
        return rf"{lead}((?:\D*\d+){{{numbers}}}[A-Z]*).*"
    tails = [
        tail
        for tail in TAILS
        if sum(bool(re.search(rf"\d[A-Z]*{tail}$", t)) for t in texts)
        > 0.7 * len(texts) * ("motor" in tail)
    ]
    pairs = (re.findall(r"\d+", text) for text in texts if len(names_in(text)) > 1)
    if sum(runs[: len(runs) // 2] == runs[len(runs) // 2 :] for runs in pairs) > len(texts) / 2:
        tails.append(r"(?<=\d)[A-Z]*,? (?:/ )?[A-Z].*".replace("[A-Z]*,", ","))
    return rf"{lead}(.*?\d.*?)(?:{'|'.join(tails)})?" if tails else f"{lead}(.+)" if lead else ""


def _series(free: Sequence[Source], name: Source) -> Source | None:
    for source in free:
        coded = source.printed and all(
            re.fullmatch(SERIES, t) and not NO_SERIES.fullmatch(t) for t in source.printed
        )
        if source.where == "column" and coded and not source.numeric and not source.kind:
            beside = name.columns and source.columns[0].index == name.columns[0].index - 1
            if source.meaning.quantity == "series" or (
                beside
                and source.meaning.quantity in ("", *NAMING)
                and min(map(len, source.printed)) > 1
            ):
                return source
    return next((source for source in free if source.kind == "series"), None)


def clashes(reading: Reading, *more: Source) -> float:
    """The share of the figures that have the labels of another, and another value."""
    ratio = reading.of("ratio")
    labels = [
        s.texts
        for s, role in reading.roles.items()
        if role not in FIGURES and not (role == "output_rpm" and ratio)
    ]
    labels += [source.texts for source in more]
    lead = reading.figures[0]
    values: dict[tuple[str, ...], list[float]] = {}
    seen = set()
    for r, g in zip(*np.nonzero(np.isfinite(lead.figures)), strict=True):
        owner = lead.owners[g]
        if owner and (r, owner.index) not in seen and is_plain_case(owner.case):
            seen.add((r, owner.index))
            values.setdefault(tuple(texts[r, g] for texts in labels), []).append(lead.figures[r, g])
    return sum(len(own) for own in values.values() if len(set(own)) > 1) / max(len(seen), 1)


def is_plain_case(case: frozenset[tuple[object, str]]) -> bool:
    """A column for a service factor other than 1 repeats the rating, divided by that."""
    return re.fullmatch(r"1(?:[.,]0+)?", dict(case).get("service_factor", "1")) is not None


def _tell_apart(reading: Reading, free: Sequence[Source]) -> None:
    wordy = [
        s
        for s in free
        if s.where != "title" and s.printed and (s.kind == "poles" or not (s.kind or s.numeric))
    ]
    power = reading.of("motor_kw") or reading.of("power")
    named = any("motor" in spec.get("pattern", "") for s in reading.roles for spec in s.specs)
    if (
        not reading.of("motor")
        and not named
        and power
        and (reading.of("motor_kw") or clashes(reading) or not reading.of("ratio"))
    ):
        for source in _motors(wordy):
            reading.roles[source] = "motor"
            break
    share = clashes(reading)
    if share > FEW_CLASHES and not reading.of("variant") and reading.rates:
        others = [source for source in wordy if source not in reading.roles]
        best = min(others, key=lambda source: clashes(reading, source), default=None)
        if best and clashes(reading, best) < share / 3:
            reading.roles[best] = "variant"
            share = clashes(reading)
    slow = reading.of("output_rpm")
    if (
        share
        and slow
        and reading.of("ratio")
        and not reading.of("input_rpm")
        and clashes(reading, slow) < share / 2
    ):
        reading.extra["set"] = {"listed_rpm": "{output_rpm}"}
        share = clashes(reading, slow)
    reading.score -= CLASH * share
    if share > TOO_MANY_CLASHES:
        reading.fault = reading.fault or "it is not clear what tells its rows or columns apart"


def _motors(sources: Sequence[Source]) -> Iterator[Source]:
    for source in sources:
        coded = np.mean([bool(IS_MOTOR.fullmatch(text)) for text in source.printed])
        fittings = np.mean([bool(re.search(r"B-?(?:5|14)", text)) for text in source.printed])
        said = "motor" in source.meaning.tags or source.kind == "poles"
        if (coded > 0.7 or said) and fittings < 0.5 and all(source.texts.flat[:1]):
            yield source
