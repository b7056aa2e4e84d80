"""One word as the network and Tesseract read it, made one. Its figures are the network's."""

import re
from difflib import SequenceMatcher, get_close_matches
from functools import cache
from pathlib import Path
from typing import NamedTuple

from gearcat.pipeline.extract.ocr.tolerances import DISPUTED, SURE, TERM_LIKENESS, TESSERACT_SURE
from gearcat.pipeline.extract.ocr.words import UNREAD

CYRILLIC = re.compile("[\u0400-\u04ff]")
CYRILLIC_WORD = re.compile("[\u0400-\u04ff]{3,}")
LOWER_CASE = re.compile("[а-я]{2}")
DIGIT = re.compile(r"\d")
ROMAN = re.compile("[IVX]+")
ONLY_LATIN = re.compile("[A-HJ-Za-z]|(?<!I)I(?!I)")
"""Once the letters that both scripts have are translated. II is what the network makes of П."""
TO_CYRILLIC = str.maketrans("ABCEHKMOPTXaceopxy", "АВСЕНКМОРТХасеорху")
DIGIT_LETTERS = {"0": "Оо", "3": "ЗзЭэ", "4": "ЧчАдД", "6": "бБ", "8": "Вв", "9": "Яя"}
"""The letters that are taken for each digit."""
BLURRED = str.maketrans("мижпйзэяы", "нннннаааь")
"""Letters that are one shape in small type."""
ENDINGS = ("ый", "ой", "ая", "ое", "ые", "ого", "ом", "ых", "ую")


class Reading(NamedTuple):
    text: str
    confidence: float


def is_russian(theirs: Reading) -> bool:
    """Whether Tesseract found a word, and not only the Cyrillic letters nearest to other ink."""
    found = CYRILLIC_WORD.search(theirs.text)
    is_sure = theirs.confidence > TESSERACT_SURE and LOWER_CASE.search(theirs.text)
    return bool(found and (is_sure or (len(found[0]) > 3 and _term(found[0]))))


def combined(ours: Reading, theirs: Reading, among_russian: bool) -> Reading | None:
    """None where the network's reading stands."""
    text = ours.text.replace(UNREAD, "")
    cyrillic, letters = text.translate(TO_CYRILLIC), CYRILLIC.findall(theirs.text)
    is_whole = len(text) >= len(theirs.text) - 1
    is_word = not re.search(r"\d\d", text) and not DIGIT.search(theirs.text)
    if is_word and is_russian(theirs):
        return _with_terms(theirs)
    if not letters or (is_whole and ROMAN.fullmatch(text)):
        return None
    if is_whole and ours.confidence > SURE:
        # A lone letter, as of a dimension or a thread, is Latin unless it stands among Russian.
        count = sum(map(str.isalpha, text))
        is_unit = theirs.confidence > TESSERACT_SURE and LOWER_CASE.search(theirs.text)
        if count < 2 - among_russian or (ONLY_LATIN.search(cyrillic) and not is_unit):
            return None
        if cyrillic.casefold() == theirs.text.casefold():
            return Reading(cyrillic, ours.confidence)
    digits = DIGIT.findall(text)
    are_letters = all(set(DIGIT_LETTERS.get(digit, "")) & set(letters) for digit in digits)
    if is_word and are_letters and len(letters) > len(digits):
        return _with_terms(theirs) if len(letters) > 1 else Reading(theirs.text, DISPUTED)
    code = _code(cyrillic, theirs) if DIGIT.search(text + theirs.text) else None
    return code if code and code.text != text else None


def _code(ours: str, theirs: Reading) -> Reading:
    """Such as 3МП-40. The network skips letters, and Tesseract doubles digits as letters."""
    text = ""
    for _, start, end, *other in SequenceMatcher(None, ours, theirs.text, False).get_opcodes():
        own, offered = ours[start:end], theirs.text[other[0] : other[1]]
        if own == offered or re.search(r"[\dDFGLQRSVZ]", own):
            text += own
            continue
        beside = ours[max(0, start - 1) : start] + ours[end : end + 1]
        doubles = "" if own else "".join(DIGIT_LETTERS.get(char, "") for char in beside)
        lost = "" if own or DIGIT.search(beside) else UNREAD
        kept = (char for char in DIGIT.sub(lost, offered) if char == UNREAD or CYRILLIC.match(char))
        text += "".join(char for char in kept if char not in doubles) or own
    agree = DIGIT.findall(text) in map(DIGIT.findall, (theirs.text, theirs.text.replace("З", "3")))
    is_sure = agree and not ONLY_LATIN.search(text)
    return Reading(text, 0 if UNREAD in text else TESSERACT_SURE if is_sure else DISPUTED)


def _with_terms(theirs: Reading) -> Reading:
    """Its confidence stays low, so that a guess shows as one."""

    def spelled(found: re.Match[str]) -> str:
        word = found[0]
        term = _term(word) if len(word) > 3 and not word.isupper() else ""
        return (term.capitalize() if word[0].isupper() else term) or word

    if theirs.confidence > TESSERACT_SURE:
        return theirs
    return theirs._replace(text=CYRILLIC_WORD.sub(spelled, theirs.text))


def _term(word: str) -> str:
    """The word of the trade that this one is, or that blur may have made it of."""
    word = word.lower()
    shapes = {
        term: term.translate(BLURRED)
        for term in _terms()
        if abs(len(term) - len(word)) <= len(word) // 6
    }
    near = get_close_matches(word.translate(BLURRED), set(shapes.values()), 4, TERM_LIKENESS)
    terms = [term for term, shape in shapes.items() if shape in near]
    return next(iter(get_close_matches(word, terms, 1, 0)), "")


@cache
def _terms() -> list[str]:
    lines = Path(__file__).with_name("russian_terms.txt").read_text("utf-8").splitlines()
    words = [word for line in lines if not line.startswith("#") for word in line.split()]
    return [
        re.sub("(?<=[кгхшщ])ы", "и", word.rstrip("-") + ending)
        for word in words
        for ending in (ENDINGS if word.endswith("-") else [""])
    ]
