"""The one loader of SQL files. It imports nothing of ours, so every layer may use it."""

from functools import cache
from pathlib import Path


@cache
def stored_query(name: str, folder: str = "") -> str:
    """The text of gearcat/`folder`/sql/`name`.sql.

    >>> stored_query("views/cells", "pipeline/load").strip()
    'from stored.figures'
    """
    return (Path(__file__).parents[1] / folder / "sql" / f"{name}.sql").read_text(encoding="utf-8")
