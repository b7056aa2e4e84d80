"""For the terminal: which column of a drive list was taken for which key."""

from collections.abc import Iterator, Sequence

from gearcat.output.rows import cell_text
from gearcat.sizing.lists.columns import Column

MAX_HEADING_WIDTH = 34


def column_lines(columns: Sequence[Column]) -> Iterator[str]:
    """Nothing where every column is headed by its key."""
    if all(column.is_own_key for column in columns):
        return
    width = min(MAX_HEADING_WIDTH, max(len(column.label) for column in columns))
    for column in columns:
        taken = {None: "NOT UNDERSTOOD", "ignore": "only copied"}.get(column.key, column.meaning)
        how = "" if column.how == "read" or column.key in (None, "ignore") else f" ({column.how})"
        how = how if column.understood else " (guessed, and NOT UNDERSTOOD)"
        yield f"  {column.letter:>2}  {cell_text(column.label):<{width}}  {taken}{how}"
    if unread := [column for column in columns if column.key is None or not column.understood]:
        yield "A row with a value in a column that is not understood gets `consult` at best."
        yield (
            f'Say what it is with --column "{cell_text(unread[0].label)}=KEY", or =ignore. '
            "--save-columns keeps that."
        )
