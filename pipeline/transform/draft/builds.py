"""What the titles say of how each series is built, as `[[units]]` entries."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from gearcat.pipeline.transform.draft.book import Book
from gearcat.pipeline.transform.draft.cells import Spec
from gearcat.pipeline.transform.recipe.matching import captions
from gearcat.pipeline.transform.words.mentions import literal
from gearcat.pipeline.transform.words.vocabulary import named_in

ARRANGEMENTS = dict.fromkeys(("worm", "helical_worm", "bevel", "bevel_helical"), "right_angle")
MAX_TITLE_LENGTH = 120
AGREEMENT = 0.8


def proposed_builds(book: Book, series_of: dict[int, set[str]]) -> list[Spec]:
    """Only a series' own titles count, unless the catalog rates no other."""
    titles: dict[str, list[str]] = defaultdict(list)
    for n, names in series_of.items():
        for series in names:
            titles[series] += captions(book.grids[n], book.grids)
    if len(titles) == 1:
        next(iter(titles.values())).extend(line for grid in book.grids for line in grid.context)
    alike: dict[tuple[str, str], list[str]] = defaultdict(list)
    for series, lines in titles.items():
        gear_type = _agreed(lines, "gear_type")
        alike[gear_type, ARRANGEMENTS.get(gear_type) or _agreed(lines, "arrangement")].append(
            series
        )
    return [
        {
            "series": "|".join(map(literal, sorted(names))),
            "gear_type": gear_type,
            "arrangement": arrangement,
        }
        for (gear_type, arrangement), names in alike.items()
        if gear_type or arrangement
    ]


def _agreed(lines: Iterable[str], group: str) -> str:
    counts = Counter(
        filter(None, (named_in(t, group) for t in lines if len(t) <= MAX_TITLE_LENGTH))
    )
    return next((name for name, n in counts.items() if n >= AGREEMENT * counts.total()), "")
