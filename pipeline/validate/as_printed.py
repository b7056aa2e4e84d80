"""An edition's figures as printed, and what the rules say of them. No correction changes that."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import msgspec

from gearcat.pipeline.base.files import write_atomic
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.transform.recipe.apply import Applied


@dataclass(frozen=True, slots=True)
class AsPrinted:
    applied: Applied
    doubts: list[Doubt]
    decimal: str
    sources: dict[str, str]
    confirmed: list[bool]
    """For each account, whether its reading can be relied on."""


@dataclass(frozen=True, slots=True)
class Remembered:
    """A step of its own, kept at `path` behind a `fingerprint` of its code and all that it read."""

    path: Path
    fingerprint: str

    def kept(self) -> AsPrinted | None:
        opening = self.fingerprint.encode()
        with suppress(OSError, msgspec.DecodeError), self.path.open("rb") as file:
            if file.read(len(opening)) == opening:
                return msgspec.msgpack.decode(file.read(), type=AsPrinted)
        return None

    def keep(self, printed: AsPrinted) -> AsPrinted:
        # numpy's numbers and truth values become Python's own.
        data = msgspec.msgpack.encode(printed, enc_hook=lambda number: number.item())
        with suppress(OSError):
            write_atomic(self.path, self.fingerprint.encode() + data)
        return printed
