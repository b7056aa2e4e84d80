"""A figure in one edition, and what became of it in another."""

from typing import Any, NamedTuple

from gearcat.pipeline.model.fields import parse_key

CAPACITY_KINDS = ("ratings", "gearmotors", "life_ratings", "thermal_ratings")
CAPACITY_UNITS = ("kW", "Nm", "N")
"""A property in one of these is a load that the unit may take, such as a static torque."""


class Cell(NamedTuple):
    """A figure as it is loaded, so after its correction."""

    table: str
    kind: str
    key: str
    value: float | None
    text: str = ""
    unit: str = ""
    printed: str = ""
    printed_unit: str = ""
    status: str = "printed"
    notes: str = ""
    page: int | None = None
    line: int | None = None
    cell_id: str = ""

    @property
    def fields(self) -> dict[str, str]:
        return parse_key(self.key)

    @property
    def shown(self) -> float | str:
        if self.value is not None:
            return self.value
        return self.text or ("on request" if self.status == "on_request" else self.printed)

    @property
    def is_capacity(self) -> bool:
        loaded = self.kind == "properties" and self.unit in CAPACITY_UNITS
        return loaded or self.kind in CAPACITY_KINDS


class Change(NamedTuple):
    """An added figure has no `old`, and a removed one no `new`."""

    old: Cell | None
    new: Cell | None

    @property
    def cell(self) -> Cell:
        cell = self.new or self.old
        assert cell
        return cell

    @property
    def percent(self) -> float | None:
        if self.old and self.new and self.old.value and self.new.value is not None:
            return round(100 * (self.new.value - self.old.value) / abs(self.old.value), 2)
        return None

    @property
    def lowered(self) -> bool:
        """Whether a capacity is less than it was, or is no longer given as a number."""
        if not (self.old and self.new and self.old.is_capacity and self.old.value is not None):
            return False
        return self.new.value is None or self.new.value < self.old.value

    def to_dict(self) -> dict[str, Any]:
        cell = self.cell
        item: dict[str, Any] = {"table": cell.table, "kind": cell.kind, "key": cell.key}
        sides = {name: side for name, side in self._asdict().items() if side}
        item |= {name: side.shown for name, side in sides.items()}
        item["unit"] = cell.unit or None
        if self.old and self.new:
            item |= {"percent": self.percent, "lowered": self.lowered}
        for name, side in sides.items():
            for detail in ("printed", "status", "notes", "page", "line"):
                item[f"{name}_{detail}"] = getattr(side, detail) or None
        return item | {"fields": cell.fields}
