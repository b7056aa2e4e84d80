"""A drive list that was dropped in, the user's word on its columns, and its answers."""

import secrets
import threading
from collections.abc import Mapping

from gearcat import DutyError, InputError, Workspace
from gearcat.pipeline.store.folders import DATABASE
from gearcat.sizing.answered_lists import AnsweredList, select_list
from gearcat.sizing.lists.columns import Column
from gearcat.sizing.lists.worksheets import read_worksheets
from gearcat.web.uploads import Upload

HEADING_ROWS = 30
EXAMPLE_CELLS = 3


class SizedList:
    def __init__(self, workspace: Workspace, upload: Upload) -> None:
        self.id = secrets.token_hex(8)
        self.upload = upload
        self.meanings: dict[str, str] = {}
        self.worksheet: str | None = None
        self._root = workspace.path
        self._lock = threading.Lock()
        self._kept: tuple[object, AnsweredList] | None = None

    def answers(self) -> AnsweredList:
        """From the database as it is now. They are worked out again only after a change."""
        with self._lock:
            database = self._root / DATABASE
            built_ns = database.stat().st_mtime_ns if database.exists() else None
            asked = built_ns, dict(self.meanings), self.worksheet
            if not self._kept or self._kept[0] != asked:
                done = select_list(self._root, self.upload.path, self.meanings, self.worksheet)
                self._kept = asked, done
            return self._kept[1]

    def columns(self) -> list[tuple[Column, list[str]]]:
        """Each with its first values. Where the list cannot be read, the likeliest headings."""
        try:
            done = self.answers()
        except (DutyError, InputError):
            return self._unread_columns()
        rows = [done.source.rows[row.number - 1] for row in done.rows]
        return [(column, _examples(rows, column.place)) for column in done.columns]

    def remap(self, meanings: Mapping[str, str]) -> None:
        self.meanings = self.meanings | dict(meanings)

    def _unread_columns(self) -> list[tuple[Column, list[str]]]:
        try:
            sheets = read_worksheets(self.upload.path, bool, HEADING_ROWS)
        except (DutyError, InputError):
            return []
        if not (rows := sheets[0].rows[:HEADING_ROWS] if sheets else []):
            return []
        head = max(rows, key=lambda row: len({c for c in row if isinstance(c, str) and c.strip()}))
        below, columns = rows[rows.index(head) + 1 :], []
        for place, heading in enumerate(str(cell or "").strip() for cell in head):
            key, _, unit = self.meanings.get(heading, "").partition(" ")
            if heading:
                column = Column(place, heading, key or None, unit, "given")
                columns.append((column, _examples(below, place)))
        return columns


def _examples(rows: list[list[object]], place: int) -> list[str]:
    cells = (row[place] for row in rows if place < len(row) and row[place] not in (None, ""))
    texts = (f"{cell:.10g}" if isinstance(cell, float) else str(cell) for cell in cells)
    return list(dict.fromkeys(texts))[:EXAMPLE_CELLS]
