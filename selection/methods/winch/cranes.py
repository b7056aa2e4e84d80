"""The FEM group that the catalog advises for a kind of crane and its mechanism."""

import re

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure
from gearcat.selection.working import Working

MECHANISMS = {
    "slew": "Slewing",
    "luff": "Luffing",
    "travers|trolley": "Traverse",
    "travel": "Travel",
}
"""The words for each column. Without one, a winch hoists."""
PLAIN_WORDS = frozenset(
    {"crane", "and", "or", "for", "on", "with", "other", "etc", "very", "mounted"}
)


def advised_group(work: Working) -> str | None:
    """The heaviest group of the rows that share most words with the application."""
    text = work.duty.text("application") or ""
    asked = _words(text)
    rows = work.catalog.kept(_rows) if text else {}
    shared = {name: _likeness(asked, name) for name in rows}
    most = max(shared.values(), default=(0, False))
    if not most[0] or not re.search(r"crane|derrick|transporter", text, re.I):
        return None
    kinds = [name for name in rows if shared[name] == most]
    # In "overhead travelling crane" and "slewing jib crane", the word names the crane.
    rest = " ".join(asked.difference(*map(_words, kinds)))
    hoists = re.search("hoist", text, re.I)
    named = (item for word, item in MECHANISMS.items() if re.search(word, rest) and not hoists)
    mechanism = next(named, "Hoisting")
    figures = [f for name in kinds for f in rows[name] if f.field("item") == mechanism]
    groups: dict[str, Figure] = {
        group: f for f in figures for group in re.findall(r"M\d", f.text or "")
    }
    if not groups:
        return None
    figure = groups[max(groups)]
    work.use(figure)
    work.details["advised_fem_class"] = max(groups)
    work.assume(
        f"application taken as {figure.field('application')!r} ({mechanism.lower()}, "
        f"{figure.text}, {figure.place})"
    )
    return max(groups)


def _likeness(asked: set[str], name: str) -> tuple[int, bool]:
    """How many words they share, and whether the text names one of the row's kinds in full."""
    kinds = filter(None, map(_words, re.split(r",| and ", re.sub(r"\(.*?\)", "", name))))
    return len(asked & _words(name)), any(kind <= asked for kind in kinds)


def _rows(catalog: Catalog) -> dict[str, list[Figure]]:
    rows: dict[str, list[Figure]] = {}
    for figure in catalog.figures("properties", name="advised_fem_class"):
        rows.setdefault(figure.field("application") or "", []).append(figure)
    return rows


def _words(text: str) -> set[str]:
    return {word.removesuffix("s") for word in re.findall(r"[a-z]{2,}", text.lower())} - PLAIN_WORDS
