"""A catalog's list of driven machines, and the rows of it that a duty's application means."""

from collections.abc import Mapping

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure
from gearcat.selection.errors import UnknownApplication
from gearcat.selection.machines.names import Match, Name, NameList, suits_power
from gearcat.selection.working import Working

MAX_OTHERS_NAMED = 4


def listed(catalog: Catalog) -> dict[Name, list[Figure]]:
    """The catalog's driven machines, each with its load class or its factors."""
    rows: dict[Name, list[Figure]] = {}
    for figure in catalog.figures("applications") + catalog.figures("factors", name="application"):
        if application := figure.field("application"):
            name = Name(figure.field("industry"), figure.field("heading"), application)
            rows.setdefault(name, []).append(figure)
    return rows


def name_list(catalog: Catalog) -> NameList:
    return NameList(catalog.kept(listed))


def matched_figures(work: Working) -> list[Figure]:
    """The figures of every row that the application may mean, for their footnote marks."""
    return [figure for name in _match(work).names for figure in work.catalog.kept(listed)[name]]


def matches(work: Working) -> Match:
    """The rows that the application may mean. What is unsure about them goes into the working."""
    text = work.duty.text("application")
    if not text or not (names := work.catalog.kept(name_list)):
        return Match()
    match = _match(work)
    if not match.names and not work.duty.text("load_class"):
        if not work.duty.from_list:
            raise UnknownApplication(text, names.suggest(text))
        work.consult(
            f"The catalog does not list {text!r}, so it is sized for a heavy load. "
            "Give a row of its list, load_class or application_factor."
        )
    elif not match.names:
        work.assume(f"{text!r} is not in this catalog's list, so load_class is used")
    elif not match.sure and not _is_classed(work, match):
        work.consult(
            f"The catalog does not list {text!r}, so the heaviest machine like it stands in. "
            "Give a row of its list, or application_factor."
        )
    elif match.unread:
        work.assume(f"{text!r} is no rougher than the catalog's row, which says less")
    return match


def say_match(work: Working, name: Name, result: str, others: Mapping[Name, str]) -> None:
    text = f"application taken as {str(name)!r} ({result})"
    if others:
        named = [f"{str(other)!r} ({what})" for other, what in others.items()]
        more = len(named) - MAX_OTHERS_NAMED
        text += f", the heaviest match. Others: {', '.join(named[:MAX_OTHERS_NAMED])}"
        text += f" and {more} more" if more > 0 else ""
    work.assume(text)


def say_unsettled(work: Working, match: Match, unsettled: list[Name]) -> None:
    """A match whose factor is not known may be the heaviest, unless it is a special kind."""
    if blocking := [name for name in unsettled if name not in match.special]:
        work.consult(
            f"The application also matches {str(blocking[0])!r}, which has no sure factor. "
            "Name the machine more closely."
        )
    elif unsettled:
        kinds = " or ".join(repr(str(name)) for name in unsettled[:MAX_OTHERS_NAMED])
        work.assume(f"the machine is not {kinds}, for which the maker has to be asked")


def _match(work: Working) -> Match:
    text = work.duty.text("application")
    match = work.catalog.kept(name_list).match(text) if text else Match()
    return match._replace(names=[n for n in match.names if suits_power(n, work.duty.power_kw)])


def _is_classed(work: Working, match: Match) -> bool:
    """In a list of load classes, the duty's own class settles what the words leave open."""
    figure = work.catalog.kept(listed)[match.names[0]][0]
    return figure.kind == "applications" and "load_class" in work.duty.given
