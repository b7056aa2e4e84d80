"""The sheets of an XLSX workbook, as they show on the screen."""

import datetime
import html
import logging
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.notation import sure_mark
from gearcat.pipeline.base.workbooks import opened_workbook
from gearcat.pipeline.extract.page_ranges import choose_pages
from gearcat.pipeline.extract.sheets.blocks import sheet_tables
from gearcat.pipeline.extract.sheets.number_formats import shown_number
from gearcat.pipeline.extract.text.limits import Allowance, TextError, require_file_size
from gearcat.pipeline.extract.text.markup import STRUCK_OUT, plain_cell, read_cell
from gearcat.pipeline.model.grid import Cell, Table

LOG = logging.getLogger("gearcat")
UNNAMED = re.compile(
    r"(?:sheet|table|page|tabelle|foglio|hoja|feuil|planilha|folha|blad|arkusz|list|sayfa|лист"
    r"|工作表|シート) ?\d*",
    re.I,
)
"""A name that the spreadsheet gave. It would read like a series and a size."""
THREE_DECIMALS = re.compile(r"\d\.\d{3}(?!\d)")


class SheetParser(WorkSheetParser):
    """Only this parser gives merged and hidden cells without making an object of each empty one."""

    def parse_cell(self, element: Any) -> Any:
        cell, formula = super().parse_cell(element), element.find(FORMULA_TAG)
        if cell["value"] is None and formula is not None and element.get("t") != "str":
            return cell | {"value": f"={formula.text or '?'}", "data_type": "f"}
        return cell


def read_workbook_tables(path: Path, pages: str | int | Iterable[int] | None = None) -> list[Table]:
    """`pages` chooses sheets by their number. A hidden one is read only when it is chosen."""
    tables: list[Table] = []
    allowance = Allowance()
    with opened_workbook(path, data_only=True, rich_text=True) as book:
        for page in choose_pages(pages, len(book.worksheets), str(path)):
            sheet = book.worksheets[page - 1]
            where = f"{path}, sheet {page} ({sheet.title})"
            if sheet.sheet_state != "visible" and pages is None:
                LOG.warning(f"{where} is hidden, and is left out. Unhide it to have it read.")
                continue
            title = "" if UNNAMED.fullmatch(sheet.title) else sheet.title.strip()
            try:
                found = sheet_tables(_shown_cells(sheet, where), allowance, title)
            except TextError as error:
                raise InputError(f"{where}, {error}") from None
            tables += [replace(table, page=page) for table in found]
    return tables


def _shown_cells(sheet: Any, where: str) -> list[Cell]:
    """Rows and columns close up over the hidden ones."""
    book = sheet.parent
    with sheet._get_source() as source:
        parser = SheetParser(
            source, sheet._shared_strings, True, book.epoch, book._date_formats, rich_text=True
        )
        stored = list(_filled(sheet, parser))
    rows = sorted(int(row) for row, own in parser.row_dimensions.items() if _is_hidden(own))
    cols = sorted(
        col
        for own in parser.column_dimensions.values()
        if _is_hidden(own)
        for col in range(int(own["min"]), min(int(own.get("max", own["min"])), 2**14) + 1)
    )
    merges = parser.merged_cells.mergeCell if parser.merged_cells else ()
    ends = {(m.min_row, m.min_col): (m.max_row, m.max_col) for m in merges}
    cells, hidden = [], []
    has_commas = any(isinstance(c.value, str) and sure_mark(c.value) == "," for c in stored)
    for cell in stored:
        last_row, last_col = ends.get((cell.row, cell.column), (cell.row, cell.column))
        row, down = _closed_up(cell.row, last_row, rows)
        col, across = _closed_up(cell.column, last_col, cols)
        if not (down and across):
            hidden.append(cell)
        elif (shown := _cell(cell, row, col)).text or shown.marks:
            if has_commas and cell.data_type == "n":
                # Among figures that were typed with decimal commas, 1.125 would pass for 1125.
                shown = replace(shown, text=THREE_DECIMALS.sub(r"\g<0>0", shown.text))
            cells.append(replace(shown, rowspan=down, colspan=across))
    _warn(where, hidden, "hidden, and left out. Unhide them to have them read")
    unworked = [cell for cell in stored if cell.data_type == "f"]
    _warn(where, unworked, "formulas with no stored value. Open the workbook and save it again")
    return cells


def _filled(sheet: Any, parser: SheetParser) -> Iterator[ReadOnlyCell]:
    count = 0
    for line, cells in parser.parse():
        filled = [ReadOnlyCell(sheet, **cell) for cell in cells if cell["value"] is not None]
        require_file_size(count := count + len(filled), line)
        yield from filled


def _is_hidden(attributes: Any) -> bool:
    return attributes.get("hidden") in ("1", "true")


def _closed_up(first: int, last: int, hidden: list[int]) -> tuple[int, int]:
    """Where a span starts among the shown rows or columns, and how many of them it covers."""
    before = bisect_left(hidden, first)
    return first - before, last - first + 1 - (bisect_right(hidden, last) - before)


def _cell(stored: Any, row: int, col: int) -> Cell:
    value, font = stored.value, stored.font
    if isinstance(value, CellRichText):
        cell = read_cell("".join(map(_markup, value)), row, col, stored.row)
    else:
        cell = plain_cell(_text(value, stored.number_format), row, col, stored.row)
    ends = STRUCK_OUT if font.strike and cell.text else ""
    return replace(cell, text=f"{ends}{cell.text}{ends}", bold=bool(font.b))


def _markup(run: str | TextBlock) -> str:
    """As HTML, whose reader keeps a raised footnote mark from running into the figure."""
    text = html.escape(str(run)).replace("\n", "<br>")
    font = run.font if isinstance(run, TextBlock) else None
    if font and font.strike:
        return f"<s>{text}</s>"
    tag = {"superscript": "sup", "subscript": "sub"}.get((font and font.vertAlign) or "")
    return f"<{tag}>{text}</{tag}>" if tag else text


def _text(value: object, number_format: str) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return shown_number(value, number_format or "General")
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return re.sub(r"_x000[Dd]_", "", str(value))


def _warn(where: str, cells: list[ReadOnlyCell], problem: str) -> None:
    if cells:
        more = f" and {len(cells) - 1} more" * (len(cells) > 1)
        LOG.warning(f"{where}, cell {cells[0].coordinate}{more}: {problem}.")
