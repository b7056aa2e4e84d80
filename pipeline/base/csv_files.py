"""A CSV file that people keep in a spreadsheet: reading it, and adding rows in its own dialect."""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Self

from gearcat.pipeline.base.csv_escapes import shield
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import BOM, read_as_saved, unified

DELIMITERS = ",;\t|"
HEADER_SEARCH_ROWS = 30
MAX_CSV_BYTES = 20_000_000
SEPARATOR_LINE = re.compile(r'\A"?sep=(.)"?$', re.M)
"""Excel's way to name the delimiter."""
SAMPLE_ROWS = 200
SPACE_AFTER_QUOTE = re.compile(r'" +(?=[,;\t|]|$)', re.M)


@dataclass(frozen=True, slots=True)
class CsvFile:
    text: str
    """As saved, with its byte-order mark and line ends."""
    encoding: str
    delimiter: str
    headings: list[str]
    """In lower case."""
    header_line: int
    name: str

    @classmethod
    def new(cls, headings: Iterable[str], name: str) -> Self:
        names = list(headings)
        return cls(",".join(names) + "\n", "utf-8", ",", names, 1, name)

    def numbered_rows(self) -> list[tuple[int, list[str]]]:
        """Every row, blank ones too, with the line where it starts."""
        text = SEPARATOR_LINE.sub("", unified(self.text))
        try:
            return list(_numbered(text, self.delimiter, self.name))
        except InputError:
            return list(_numbered(SPACE_AFTER_QUOTE.sub('"', text), self.delimiter, self.name))

    def rows(self) -> Iterator[tuple[int, dict[str, str]]]:
        """Each row below the header, by heading, with the line where it starts."""
        width = len(self.headings)
        for line, cells in self.numbered_rows():
            if line <= self.header_line or _headings(cells) == self.headings:
                continue
            if any(cells[width:]):
                raise InputError(
                    f"{self.name}, line {line}: it has more cells than the header. Put quotes "
                    f"around a value that holds {self.delimiter!r}, or give the column a heading."
                )
            yield line, dict(zip(self.headings, cells + [""] * width, strict=False))

    def with_rows(self, rows: Iterable[Mapping[str, str]]) -> bytes:
        """The file with these rows at its end. What it holds stays byte for byte, if it can."""
        line_end = "\r\n" if "\r\n" in self.text else "\n"
        added = io.StringIO()
        writer = csv.writer(added, delimiter=self.delimiter, lineterminator=line_end)
        for row in rows:
            writer.writerow(shield(row.get(name, ""), self.delimiter) for name in self.headings)
        old = self.text.rstrip("\x1a")
        text = old + ("" if old.endswith(("\n", "\r")) else line_end) + added.getvalue()
        # Without the mark, Excel takes UTF-8 for the system's code page.
        marked = BOM + text.lstrip(BOM)
        try:
            unmarked = self.encoding != "utf-8" or added.getvalue().isascii()
            return (text if unmarked else marked).encode(self.encoding)
        except UnicodeEncodeError:
            return marked.encode(errors="replace")


Known = Collection[str] | Callable[[str], object]
"""The headings to look for, in lower case, or a test of one heading as it is written."""


def read_csv(path: Path, known: Known, name: str) -> CsvFile | None:
    """The file, under the first row that has the most `known` headings. None if it is blank.

    Where the headings do not settle the delimiter, the shape of the rows does.
    """
    text, encoding = read_as_saved(path, MAX_CSV_BYTES)
    if not text.strip(f"{BOM} \r\n{DELIMITERS}"):
        return None
    try:
        file = _headed(text, encoding, known, name)
        outer = ";" if file.delimiter == "," else ","
        if not known or not _is_wrapped(file, outer):
            return file
        rows = csv.reader(io.StringIO(unified(text)), delimiter=outer)
        lines = "".join(outer.join(cells).rstrip(outer) + "\n" for cells in rows)
        return _headed(BOM * text.startswith(BOM) + lines, encoding, known, name)
    except csv.Error as error:
        raise InputError(f"{name}: {error}. Is a quote left open?") from None


def _headed(text: str, encoding: str, known: Known, name: str) -> CsvFile:
    def count_known(cells: list[str]) -> int:
        if callable(known):
            return sum(bool(known(cell)) for cell in cells)
        return len({*known} & {*_headings(cells)})

    lines = unified(text)
    marks = _likeliest_first(lines)
    readings = [
        (count_known(cells), CsvFile(text, encoding, mark, _headings(cells), line, name))
        for mark in marks
        for line, cells in islice(_numbered(lines, mark), HEADER_SEARCH_ROWS)
    ]
    blank = 0, CsvFile(text, encoding, marks[0], [], 1, name)
    return max(readings, key=lambda reading: reading[0], default=blank)[1]


def _likeliest_first(text: str) -> list[str]:
    """The delimiters. A comma is also a decimal mark, so another that parts most rows beats it."""
    if named := SEPARATOR_LINE.match(text):
        return [named[1]]
    parted = {
        mark: sum(len(cells) > 1 for _, cells in islice(_numbered(text, mark), SAMPLE_ROWS))
        for mark in DELIMITERS
    }
    return sorted(DELIMITERS, key=lambda mark: -parted[mark] * (1 if mark == "," else 2))


def _is_wrapped(file: CsvFile, outer: str) -> bool:
    """Whether a spreadsheet that expects `outer` has taken each line for a cell, or for a few."""
    if file.headings and file.headings[-1].endswith(outer):
        return True
    rows = (
        row
        for line, row in _numbered(unified(file.text), file.delimiter)
        if line > file.header_line
    )
    return any(
        len(row) == 1 and 1 < len(file.headings) <= row[0].count(file.delimiter) + 1 for row in rows
    )


def _headings(cells: list[str]) -> list[str]:
    return [cell.lower() for cell in cells]


def _numbered(
    text: str, delimiter: str, strict_in: str | None = None
) -> Iterator[tuple[int, list[str]]]:
    """Rows with their first lines. A stray quote swallows the rows after it, unless `strict_in`."""
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=bool(strict_in)
    )
    line = 1
    try:
        for cells in reader:
            yield line, [cell.strip() for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        if strict_in:
            raise InputError(f"{strict_in}, line {line}: {error}. Is a quote left open?") from None
