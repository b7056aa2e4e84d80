"""Running text, lists, captions and notes: what only looks like a table."""

import re
from itertools import pairwise
from statistics import median_high

from gearcat.pipeline.extract.pdf.words.phrases import BULLETS, Line, Phrase, bounds, group_lines
from gearcat.pipeline.extract.pdf.words.tolerances import (
    FULL_LINE_SHARE,
    INDENT_EM,
    LINE_STEP_EM,
    LONGEST_CELL_LINES,
    MEASURE_SHARE,
    MOST_RECORDS_BESIDE,
    SENTENCE_EM,
    SENTENCE_WORDS,
)

CAPTION = re.compile(
    r"(?:tab(?:le|elle|leau|la|ella|\.)|exhibit|figure|fig\.|chart|таблица|表)\s*[A-Z]{0,3}[-.–]?\s?(?:\d|[IVX]+\b)",
    re.IGNORECASE,
)
TABLE_CAPTION = re.compile(rf"(?=tab|таб|表){CAPTION.pattern}", re.IGNORECASE)
NOTE = re.compile(r"(?:notes?|sources?|abbreviations?|примечание)\s?[:.]|注[:：]", re.IGNORECASE)
ITEM_MARKER = re.compile(
    r"\(?(?:\d{1,2}|[a-zA-Z]|[ivx]{1,4})\)|(?:\d{1,3}|[a-zA-Z]|[ivxIVX]{1,4})\.|[-–—*†‡o]|\(?\*+\)?|\(\)|"
)


def is_long(phrase: Phrase) -> bool:
    if phrase.right - phrase.left < SENTENCE_EM * phrase.size:
        return False
    return (
        phrase.text.count(" ") + 1 >= SENTENCE_WORDS
        or "\u3000" < phrase.text[len(phrase.text) // 2] < "\ua000"
    )


def is_marker(phrase: Phrase) -> bool:
    return phrase.text in BULLETS or ITEM_MARKER.fullmatch(phrase.text) is not None


def is_aside(line: Line) -> bool:
    """A caption or a note, which ends any table above it."""
    return len(line) <= 2 and bool(CAPTION.match(line[0].text) or NOTE.match(line[0].text))


def is_item(line: Line) -> bool:
    """A bullet or a number, and the text that it marks."""
    return len(line) == 2 and is_marker(line[0]) and not line[1].is_figure


def is_row_of_headings(line: Line) -> bool:
    """Short phrases that stand further apart than the words of a justified line."""
    apart = sum(b.left - a.right > a.size and not b.words[0].spaced for a, b in pairwise(line))
    return apart > 2 and not any(map(is_long, line))


def find_paragraphs(phrases: list[Phrase]) -> set[Phrase]:
    """The phrases that are lines of running text."""
    lines = group_lines(phrases)
    chains: list[list[Phrase]] = []
    open_chains: list[list[Phrase]] = []
    for line in lines:
        open_chains = [
            c
            for c in open_chains
            if line[0].y - c[-1].y < LINE_STEP_EM * c[-1].size and is_long(c[-1])
        ]
        for phrase in line:
            chain = next((c for c in open_chains if _follows(c[-1], phrase)), None)
            if chain and (
                is_long(phrase) or phrase.text[:1].islower() or phrase.text.endswith(".")
            ):
                chain.append(phrase)
            elif is_long(phrase):
                chains.append([phrase])
                open_chains.append(chains[-1])
    found = [chain for chain in chains if _reads_on(chain)]
    running = {phrase for chain in found for phrase in chain}
    sure = [chain for chain in found if not _is_cell(chain, lines, running)]
    return {p for chain in sure for p in chain} | _rest_of_galleys(sure, lines)


def _rest_of_galleys(paragraphs: list[list[Phrase]], lines: list[Line]) -> set[Phrase]:
    """The short paragraphs, headings and lists in the same column of text as longer paragraphs."""
    rest: set[Phrase] = set()
    for chain in filter(_fills_its_measure, paragraphs):
        left, top, right, bottom = bounds(chain)
        if any(phrase in rest for phrase in chain):
            continue
        for onward in (
            [line for line in lines if line[0].y < top][::-1],
            [line for line in lines if line[0].y > bottom],
        ):
            rest.update(_down_the_galley(onward, left, right, chain[0].size))
    return rest


def _down_the_galley(lines: list[Line], left: float, right: float, em: float) -> list[Phrase]:
    """The lines of one phrase each, as far as the last that runs right across the column."""
    taken: list[Phrase] = []
    waiting: list[Phrase] = []
    for line in lines:
        own = [phrase for phrase in line if phrase.right > left and phrase.left < right]
        if not own:
            continue
        if (
            own[0].left < left - em
            or own[-1].right > right + em
            or not (len(own) == 1 or is_item(own))
        ):
            break
        if waiting and _labels_figures(own[0], line):
            break
        waiting += own
        if is_long(own[-1]) and own[-1].right > right - MEASURE_SHARE * (right - left):
            taken, waiting = taken + waiting, []
    return taken


def _labels_figures(phrase: Phrase, line: Line) -> bool:
    level = (p for p in line if p is not phrase and abs(p.y - phrase.y) < phrase.size / 20)
    return not phrase.text[0].islower() and any(p.is_figure for p in level)


def _follows(above: Phrase, below: Phrase) -> bool:
    return (
        below.y - above.y > above.size / 2
        and abs(below.left - above.left) < INDENT_EM * above.size
        and abs(below.size - above.size) < 0.15 * above.size
    )


def _reads_on(chain: list[Phrase]) -> bool:
    unfinished = sum(
        not b.text[0].isupper() and not b.text[0].isdigit() for _, b in pairwise(chain)
    )
    return len(chain) >= 3 and 2.5 * unfinished >= len(chain) - 1


def _is_cell(chain: list[Phrase], lines: list[Line], running: set[Phrase]) -> bool:
    """Whether the text is a wrapped cell or a column of labels, with other cells beside it."""
    reach = chain[0].size / 2
    others = (
        [p for p in line if p not in running and not is_marker(p)]
        for line in lines
        if chain[0].y - reach < line[0].y < chain[-1].y + reach
    )
    beside = [line for line in others if line]
    records = sum(any(p.is_figure and p.text[0] not in "([" for p in line) for line in beside)
    if _is_stack_of_labels(chain, [line for line in beside if len(line) > 2]):
        return True
    if records > MOST_RECORDS_BESIDE:
        return not _fills_its_measure(chain)
    if len(chain) > LONGEST_CELL_LINES or not beside:
        return False
    starts_level = any(abs(p.y - chain[0].y) < reach / 4 and not is_long(p) for p in beside[0])
    return records > 0 or starts_level


def _is_stack_of_labels(chain: list[Phrase], rows: list[Line]) -> bool:
    """Whether spacing parts the text into blocks, each with one row beside it."""
    limit = min(b.y - a.y for a, b in pairwise(chain)) + chain[0].size / 8
    blocks = [[chain[0].y]]
    for a, b in pairwise(chain):
        if b.y - a.y > limit:
            blocks.append([])
        blocks[-1].append(b.y)
    return len(blocks) == len(rows) and all(
        min(abs(row[0].y - y) for y in (ys[0], (ys[0] + ys[-1]) / 2, ys[-1])) < chain[0].size / 4
        for ys, row in zip(blocks, rows, strict=True)
    )


def _fills_its_measure(chain: list[Phrase]) -> bool:
    """Lines of prose run to one width, and few of them start with a capital."""
    widths = [phrase.right - phrase.left for phrase in chain[:-1]]
    full = sum(width > FULL_LINE_SHARE * median_high(widths) for width in widths)
    capitals = sum(phrase.text[0].isupper() for phrase in chain[1:])
    return full >= FULL_LINE_SHARE * len(widths) and 3 * capitals <= len(widths)
