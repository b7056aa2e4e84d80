"""The labels that a table's titles give: speeds, powers, conditions, a unit's name, a series."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from itertools import islice

from gearcat.pipeline.transform.draft.cells import Spec, text_map
from gearcat.pipeline.transform.draft.frame import CAPTION_LINES, Frame
from gearcat.pipeline.transform.draft.headings import NAMING, condition_in, sole_mentions
from gearcat.pipeline.transform.draft.sources import Source
from gearcat.pipeline.transform.recipe.model import Title
from gearcat.pipeline.transform.recipe.sheet import Slot
from gearcat.pipeline.transform.recipe.titles import LOOKS, TitleReader
from gearcat.pipeline.transform.words.codes import NO_SERIES, SERIES, UPPER, names_in
from gearcat.pipeline.transform.words.meaning import Meaning, meaning_of
from gearcat.pipeline.transform.words.mentions import NUMBER, literal
from gearcat.pipeline.transform.words.vocabulary import named_in, symbol_senses, word_senses

EARLIER_LINES = 40
MAX_NAMES = 4
LOOKS_BACK = ("speed", "power", "hp", "frequency_hz")
"""A heading for these may stand over several tables."""
START = r"(?<![A-ZА-Я\d])"
TAIL = r"\d+(?:[.,/-]?[\dA-ZА-Я]+)*"
SECOND_UNIT = r"(?: ?[+/]? ?[A-ZА-Я]{1,4} ?\d+)?"
SIZE_WORD = re.compile(r"([^\W\d_]{2,})\.? ?:? ?(\d+[A-Z]?)(?![\d.,]\d| ?[-–] ?\d)\b")
SERIES_CODE = re.compile(rf"(?<![A-Za-zА-я\d])({SERIES})(?![A-Za-zА-я\d])")


def title_sources(frame: Frame) -> list[Source]:
    texts = title_texts(frame)
    found = [*_mentions(frame, texts), *_names(frame, texts), _series(frame, texts)]
    if conditions := {
        s.words: c
        for s in (*texts["rows"], *texts["caption"][:2])
        if (c := condition_in(s.words))
        and ("thermal" in meaning_of(s.words).tags or len(s.words) < 50)
    }:
        found.append(
            title_source(frame, "condition", [{"map": text_map(conditions)}], ("rows", "caption"))
        )
    if any(re.fullmatch(NUMBER, slot.words) for slot in texts["rows"]):
        found.append(title_source(frame, "", [{"pattern": f"^({NUMBER})$"}], ("rows",)))
    return [source for source in found if source]


def title_texts(frame: Frame) -> dict[str, list[Slot]]:
    chains = {id(s.titles): s.titles for s in (*frame.body[-1], *(row[-1] for row in frame.body))}
    rows = {id(title): title for chain in chains.values() for title in chain}
    limits = {"header": None, "caption": 2 * CAPTION_LINES, "earlier": EARLIER_LINES}
    texts = {look: list(islice(frame.around.texts(look), n)) for look, n in limits.items()}
    return {"rows": list(rows.values())} | texts


@lru_cache(maxsize=1024)
def _title(pattern: str, look: tuple[str, ...]) -> Title:
    return Title.model_validate({"field": "text", "pattern": pattern, "look": look})


def title_source(
    frame: Frame, kind: str, specs: list[Spec], looks: Collection[str]
) -> Source | None:
    """What these patterns give, read as the recipe will read them."""
    look = tuple(look for look in LOOKS if look in looks)
    titles = [
        _title(spec["pattern"], look)
        if "pattern" in spec
        else Title.model_validate(spec | {"field": "text", "look": look})
        for spec in specs
    ]
    reader = TitleReader(titles, frame.around, frame.habits)
    own = [
        next((c.index for c in frame.columns if c.case == case and c.numeric), -1)
        for case in frame.cases
    ]
    readings = [[reader.over(row[c]) for c in own] for row in frame.body]
    slots = list({id(r[0].slot): r[0].slot for row in readings for r in row if r}.values())
    if not slots:
        return None
    texts = [
        [frame.amount(r[0].choices[0]["text"], kind) if r else "" for r in row] for row in readings
    ]
    source = frame.plain_source(("title", kind), "title", texts, slots, meaning_of(slots[0].words))
    source.kind = kind
    source.specs = [spec if look == LOOKS[:3] else spec | {"look": list(look)} for spec in specs]
    return source


def _mentions(frame: Frame, texts: dict[str, list[Slot]]) -> Iterator[Source | None]:
    patterns: dict[str, dict[str, None]] = defaultdict(dict)
    looks: dict[str, list[str]] = defaultdict(lambda: list(LOOKS[:3]))
    for look, slots in texts.items():
        for slot in slots:
            for kind, mention in sole_mentions(slot.words).items():
                if look == "header" and kind in frame.axes:
                    continue
                if look != "earlier":
                    patterns[kind][mention.pattern] = None
                elif kind in LOOKS_BACK and kind not in patterns:
                    patterns[kind][mention.pattern] = None
                    looks[kind].append(look)
    for kind, own in patterns.items():
        if kind in frame.axes:
            looks[kind].remove("header")
        source = title_source(frame, kind, [{"pattern": p} for p in own], looks[kind])
        # A line with several values of a kind does not say which one holds.
        if source and all(kind in sole_mentions(slot.words) for slot in source.slots):
            said = meaning_of(source.slots[0].words)
            senses = word_senses(source.slots[0].words) if said.quantity in ("", "speed") else set()
            if sole_mentions(source.slots[0].words)[kind].kind == "input_rpm":
                senses = {"input"}
            source.meaning = Meaning("", frozenset(senses))
            yield source


def _names(frame: Frame, texts: dict[str, list[Slot]]) -> Iterator[Source | None]:
    """The best name in the rows or the header, or else in the lines above."""
    ranked = []
    for look, worth in (("rows", 4), ("header", 3), ("caption", 3)):
        for n, slot in enumerate(texts[look]):
            for name, series in names_in(slot.words):
                family = min(frame.book.series[series], 3)
                prose = len(slot.words) > 80
                late = 0.2 * n * (look == "caption")
                ranked.append(
                    (
                        worth + family + bool(re.search(r"\d\d", name)) - 2 * prose - late,
                        look,
                        name,
                        series,
                        slot,
                    )
                )
    # The letters of dimensions, and codes that head single columns, are no titles.
    heads = {id(s) for c in frame.columns[1:] for s in c.title[-1:]}
    ranked = [r for r in ranked if r[1] != "header" or (id(r[4]) not in heads and len(r[2]) > 2)]
    # Nor is one of several names that stand side by side.
    across = Counter(series for _, series in {r[2:4] for r in ranked if r[1] == "header"})
    ranked = [r for r in ranked if r[1] != "header" or across[r[3]] < 3]
    ranked.sort(key=lambda item: -item[0])
    for _, look, _, series, _ in ranked[:MAX_NAMES]:
        own = [
            (name, theirs, slot.words)
            for _, where, name, theirs, slot in ranked
            if theirs == series or (look == where == "rows" and slot.words.endswith(name))
        ]
        source = title_source(
            frame, "name", [{"pattern": _name_pattern(own)}], {"rows", "caption", look}
        )
        if source and source.texts[0].any():
            yield source
            break
    sized = {
        found[1]
        for look in LOOKS[:3]
        for slot in texts[look][: CAPTION_LINES if look == "caption" else None]
        for found in SIZE_WORD.finditer(slot.words)
        if "size" in word_senses(found[1])
    }
    if sized and "size" not in frame.axes:
        pattern = rf"(?:{'|'.join(sorted(sized))})\.? ?:? ?(\d+(?-i:[A-Z])?)\b"
        yield title_source(frame, "size", [{"pattern": pattern}], LOOKS[:3])


def _name_pattern(names: Sequence[tuple[str, str, str]]) -> str:
    """From each name with its series and the text that it stands in."""
    series = "|".join(
        sorted({literal(series) for _, series, _ in names}, key=lambda s: (-len(s), s))
    )
    if all(re.fullmatch(rf"\d+[{UPPER}]+", name) for name, _, _ in names):
        return rf"\b(\d+(?-i:{series}))\b"
    compound = False
    for name, _, text in names:
        after = names_in(text.partition(name)[2])
        follows = after and re.match(rf" ?\+? ?{re.escape(after[0][0])}", text.partition(name)[2])
        compound |= bool(follows) and re.findall(r"\d+", after[0][0]) != re.findall(r"\d+", name)
    return rf"(?-i:{START}((?:{series})[ .:-]?{TAIL}{SECOND_UNIT * compound}))"


def _series(frame: Frame, texts: dict[str, list[Slot]]) -> Source | None:
    """A code beside a word for series, one that the catalog's names begin with, or a title's."""
    best: tuple[float, str, str] = (0, "", "")
    heads = {id(s) for c in frame.columns[1:] for s in c.title[-1:]}
    for rank, (look, slots) in enumerate(texts.items()):
        for slot in (slot for slot in slots if id(slot) not in heads and len(slot.words) < 120):
            for worth, pattern in _series_in(slot.words, frame):
                if worth - 1.5 * (rank == 3) > best[0]:
                    best = worth - 1.5 * (rank == 3), pattern, look
    looks = {"rows", "caption", best[2]}
    return title_source(frame, "series", [{"pattern": best[1]}], looks) if best[0] else None


def _series_in(text: str, frame: Frame) -> Iterator[tuple[float, str]]:
    senses = word_senses(text)
    about_gears = bool(senses & set(NAMING) or named_in(text, "gear_type"))
    code = f"(?-i:({SERIES}))"
    for found in SERIES_CODE.finditer(text):
        name = found[1]
        if re.fullmatch(r"\d+\D+", name) and frame.book.series[name.lstrip("0123456789")] > 2:
            continue
        if NO_SERIES.fullmatch(name) or word_senses(name) or re.search(r"\d\d", name):
            continue
        before = re.search(r"([^\W\d_]+)(\.? ?:? ?)$", text[: found.start()])
        after = re.match(r"([ -]?)([^\W\d_]+)", text[found.end() :])
        known = min(frame.book.series[name], 3)
        if (before and word_senses(before[1]) & {"series", "size"}) or (
            before and re.fullmatch("types?", before[1], re.I)
        ):
            yield 3 + known / 3, rf"{before[1]}\.? ?:? ?{code}(?![a-zа-я\d])"
        elif after and "series" in word_senses(after[2][:8]):
            yield 3 + known / 3, rf"{START}{code}[ -]?{after[2][:8]}"
        elif known > 1 and not re.match(r"[ .:-]?\d", text[found.end() :]) and len(name) > 1:
            yield 2.5 + known / 3, rf"{START}(?-i:({name}))(?![a-zа-я\d])"
        elif about_gears and len(name) > 1 and not symbol_senses(name) and not text.isupper():
            dashed = re.search(r"[-–] $", text[: found.start()]) and found.end() == len(text)
            yield 2, f"[-–] {code}$" if dashed else rf"{START}(?-i:({name}))(?![a-zа-я\d])"
