"""What the text reader refuses. Each limit is well above any real catalog."""

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.model.grid import MAX_CELLS

CONTEXT_LINES = 12
MAX_LINES = 1_000_000
MAX_FILE_CELLS = 1_000_000
MAX_TABLES = 20_000
MAX_CELL_CHARACTERS = 20_000


class TextError(InputError):
    """A fault that starts with its line. The caller knows the file."""


def require_size(cells: int, line: int) -> None:
    if cells > MAX_CELLS:
        raise TextError(f"line {line}: a table of over {MAX_CELLS:,} cells. Split it.")


def require_file_size(cells: int, line: int) -> None:
    if cells > MAX_FILE_CELLS:
        raise TextError(f"line {line}: the file has over {MAX_FILE_CELLS:,} cells. Split it.")


class Allowance:
    """Counts one file's tables before their cells are read, so that a refusal comes quickly."""

    def __init__(self) -> None:
        self.cells = self.tables = 0

    def take(self, rows: int, columns: int, line: int) -> None:
        require_size(rows * columns, line)
        self.cells += rows * columns
        self.tables += 1
        if self.cells > MAX_FILE_CELLS or self.tables > MAX_TABLES:
            raise TextError(
                f"line {line}: the file has over {MAX_TABLES:,} tables or "
                f"{MAX_FILE_CELLS:,} cells. Split it."
            )
