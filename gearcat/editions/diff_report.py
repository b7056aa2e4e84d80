"""A diff in words: for the terminal, as CSV rows and as a page."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from gearcat.editions.diff import CarriedCorrection, Diff
from gearcat.output.rows import cell_text
from gearcat.pipeline.diff.change import Cell, Change
from gearcat.pipeline.diff.compare import Member

WIDTH = 80
SHOWN = 30
CSV_COLUMNS = (
    *("change", "table", "key", "old", "new", "unit", "percent", "lowered"),
    *(f"{side}_{n}" for n in ("status", "notes", "page", "line") for side in ("old", "new")),
)
OUTCOMES = {
    "fixed": "Corrections that the maker has made too",
    "lapsed": "Decisions that no longer apply, since something else is printed",
    "carried": "Decisions carried over, since the same is still printed",
}


def headline(diff: Diff) -> str:
    return (
        f"{len(diff.changed)} changed ({len(diff.lowered)} lowered), {len(diff.added)} added, "
        f"{len(diff.removed)} removed, {diff.unchanged + len(diff.notes_changed)} the same"
    )


def duties_headline(diff: Diff) -> str:
    if not diff.duties_checked:
        return "No saved duty uses this catalog."
    return f"Saved duties with another unit or verdict: {len(diff.duties)} of {diff.duties_checked}"


def figure_text(cell: Cell | None) -> str:
    if cell is None:
        return ""
    doubt = f" ({cell.status})" if cell.status not in ("printed", "on_request") else ""
    return cell_text(cell.text or cell.shown) + doubt


def percent_text(change: Change) -> str:
    return "" if change.percent is None else f"{change.percent:+.1f} %"


def range_lines(members: Sequence[Member]) -> Iterator[str]:
    ordered = sorted(members, key=lambda m: (m.series, m.what == "ratio"))
    for (what, series), group in groupby(ordered, key=lambda m: (m.what, m.series)):
        names = [member.name for member in group]
        plural = "s" if len(names) > 1 and what != "series" else ""
        yield f"{series} {what}{plural} {'; '.join(names)}".strip()


def correction_text(item: CarriedCorrection) -> str:
    return f"{item.printed or 'nothing'}, {item.action} {item.value or ''}".strip()


def diff_text(diff: Diff, every: bool = False) -> str:
    most = None if every else SHOWN
    parts = [[f"{diff.catalog}, {diff.old} to {diff.new}", f"Figures: {headline(diff)}"]]
    parts.append(_section("Not compared", [_item(text) for text in diff.warnings], most))
    parts.append([duties_headline(diff), *_duty_lines(diff)])
    raised = [change for change in diff.changed if not change.lowered]
    for title, changes in (("Lowered capacities", diff.lowered), ("Other changes", raised)):
        parts.append(_section(title, [_change_item(change) for change in changes], most))
    parts.append(_section("Footnotes changed", [_note_item(c) for c in diff.notes_changed], most))
    for title, members in (("Withdrawn", diff.range_withdrawn), ("New", diff.range_added)):
        parts.append(_section(title, [_item(line) for line in range_lines(members)], None))
    for title, changes in (("Figures removed", diff.removed), ("Figures added", diff.added)):
        parts.append(_section(title, _lone_items(changes, every), None))
    for outcome, title in OUTCOMES.items():
        items = [c for c in diff.corrections if c.outcome == outcome]
        lines = [_item(f"{c.table}: {c.key}", f"printed {correction_text(c)}") for c in items]
        parts.append(_section(title, lines, most if outcome != "carried" or every else 5))
    return "\n\n".join("\n".join(part) for part in parts if part)


def diff_rows(diff: Diff) -> Iterator[list[Any]]:
    for name in ("changed", "notes_changed", "removed", "added"):
        for change in getattr(diff, name):
            item = change.to_dict() | {"change": name}
            yield [item.get(column) for column in CSV_COLUMNS]


def diff_html(diff: Diff, whole_page: bool = True) -> str:
    """The page, or just its content for another page to hold."""
    from gearcat.editions import diff_report
    from gearcat.output.html import templates

    template = templates().get_template("diff.html" if whole_page else "diff_content.html")
    return template.render(diff=diff, words=diff_report)


def _section(title: str, items: list[str], most: int | None) -> list[str]:
    shown = items[:most]
    rest = [f"  and {len(items) - len(shown)} more, which --all lists"] * (len(items) > len(shown))
    return [title, *shown, *rest] if items else []


def _item(*lines: str) -> str:
    """Its first line stands out from the rest."""
    return "\n".join(
        textwrap.fill(
            cell_text(line), WIDTH, initial_indent="    " if n else "  ", subsequent_indent="    "
        )
        for n, line in enumerate(lines)
        if line
    )


def _duty_lines(diff: Diff) -> Iterator[str]:
    for effect in diff.duties:
        alarm = "THE INSTALLED UNIT NO LONGER CARRIES ITS LOAD" if effect.overloaded else ""
        yield _item(effect.duty, alarm, f"was {effect.old}", f"now {effect.new}", effect.new.why)


def _change_item(change: Change) -> str:
    values = f"{figure_text(change.old)} → {figure_text(change.new)} {change.cell.unit}".strip()
    return _item(f"{values}  {percent_text(change)}".strip(), _named(change))


def _note_item(change: Change) -> str:
    notes = (side.notes or "none" for side in change if side)
    return _item(" → ".join(notes), _named(change))


def _lone_items(changes: list[Change], every: bool) -> list[str]:
    """A few are listed, and many are counted by table."""
    if every or len(changes) <= 10:
        return [_item(f"{figure_text(c.cell)} {c.cell.unit}".strip(), _named(c)) for c in changes]
    tables = [change.cell.table for change in changes]
    return [_item(f"{tables.count(name)} in {name}") for name in dict.fromkeys(tables)]


def _named(change: Change) -> str:
    return f"{change.cell.table}: {change.cell.key}"
