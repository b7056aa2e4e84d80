"""What changed between two editions, and what that does to the saved duties."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from gearcat.editions.duty_effects import DutyEffect, duty_effects
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.diff.change import Cell, Change
from gearcat.pipeline.diff.compare import Comparison, compare
from gearcat.query import run_query
from gearcat.sql import stored_query


class CarriedCorrection(NamedTuple):
    outcome: str
    """`carried` where the same is still printed, `fixed` by the maker, or else `lapsed`."""
    table: str
    key: str
    printed: str | None
    action: str
    value: str | None
    reason: str
    source: str


@dataclass(frozen=True, slots=True)
class Diff(Comparison):
    catalog: str
    old: str
    new: str
    corrections: list[CarriedCorrection]
    duties: list[DutyEffect]
    """The saved duties whose unit or verdict is another, overloaded installed units first."""
    duties_checked: int
    warnings: list[str]
    """Tables and duties that could not be read, and so are not compared."""

    @property
    def lowered(self) -> list[Change]:
        return [change for change in self.changed if change.lowered]

    def to_dict(self) -> dict[str, Any]:
        """What `gearcat diff --format json` prints."""
        record: dict[str, Any] = {"catalog": self.catalog, "old": self.old, "new": self.new}
        for name in ("changed", "added", "removed", "notes_changed", "duties"):
            record[name] = [item.to_dict() for item in getattr(self, name)]
        for name in ("range_added", "range_withdrawn", "corrections"):
            record[name] = [item._asdict() for item in getattr(self, name)]
        return record | {n: getattr(self, n) for n in ("unchanged", "duties_checked", "warnings")}

    def to_html(self) -> str:
        """One page that needs nothing else."""
        from gearcat.editions.diff_report import diff_html

        return diff_html(self)


def diff(root: Path, catalog: str, old: str | None = None, new: str | None = None) -> Diff:
    known = _editions(root, catalog)
    old, new = _chosen(catalog, known, old, new)
    comparison = compare(_cells(root, catalog, old), _cells(root, catalog, new))
    both = {"catalog": catalog, "old": old, "new": new}
    carried = run_query(root, stored_query("diff_corrections"), both).rows
    unread = [row[0] for row in run_query(root, stored_query("diff_unread"), both).rows]
    effects, problems = duty_effects(root, catalog, old, new)
    return Diff(
        **{name: getattr(comparison, name) for name in Comparison.__match_args__},
        catalog=catalog,
        old=old,
        new=new,
        corrections=[CarriedCorrection(*row) for row in carried]
        if known.index(old) < known.index(new)
        else [],
        duties=[effect for effect in effects if effect.differs],
        duties_checked=len(effects),
        warnings=unread + problems,
    )


def _editions(root: Path, catalog: str) -> list[str]:
    rows = run_query(root, "select catalog, edition from editions_all order by position").rows
    if known := [edition for name, edition in rows if name == catalog]:
        return known
    have = ", ".join(sorted({name for name, _ in rows})) or "none"
    raise InputError(f"the database has no catalog {catalog!r}. It has: {have}.")


def _chosen(catalog: str, known: list[str], old: str | None, new: str | None) -> tuple[str, str]:
    """By default the newest edition, and the one before it."""
    for name in (old, new):
        if name is not None and name not in known:
            raise InputError(
                f"the database has no edition {name!r} of {catalog}. It has: {', '.join(known)}. "
                "If you have just added it, run `make` or `gearcat build`."
            )
    new = new or known[-1]
    if old is None and new == known[0]:
        raise InputError(f"{catalog} has no edition before {new}. Add another with `gearcat add`.")
    return old or known[known.index(new) - 1], new


def _cells(root: Path, catalog: str, edition: str) -> list[Cell]:
    found = run_query(root, stored_query("diff_cells"), {"catalog": catalog, "edition": edition})
    return [Cell(*row) for row in found.rows]
