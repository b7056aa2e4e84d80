"""What the rules said of an edition's figures as printed. No correction changes that."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.model.figures import Place
from gearcat.pipeline.store.records import Record, read_record, write_record


@dataclass(frozen=True, slots=True)
class PrintedDoubts:
    """A step of its own, recorded under `name` with the `code` and the hashes that it `read`."""

    root: Path
    name: str
    code: str
    read: dict[str, str]

    def get(self, find: Callable[[], list[Doubt]]) -> list[Doubt]:
        record = read_record(self.root, self.name)
        if record and record.holds(self.root, self.code, self.read):
            return [_doubt(fields) for fields in record.result["doubts"]]
        doubts = find()
        result = {"doubts": list(map(asdict, doubts))}
        write_record(self.root, self.name, Record(self.code, self.read, result=result))
        return doubts


def _doubt(fields: dict[str, Any]) -> Doubt:
    own: dict[str, Any] = {name: _tuples(value) for name, value in fields.items()}
    own["place"] = own["place"] and Place(*own["place"])
    return Doubt(**own)


def _tuples(value: Any) -> Any:
    return tuple(map(_tuples, value)) if isinstance(value, list) else value
