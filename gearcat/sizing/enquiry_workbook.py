"""An enquiry as a workbook: a sheet for each maker, with empty columns for its offer."""

import io
import math
import re
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from gearcat.output.spreadsheets import NOT_IN_XML
from gearcat.selection.catalog.figures import number

if TYPE_CHECKING:
    from gearcat.sizing.enquiries import Enquiry, EnquiryItem

HEADER_ROW = 4
MAX_TITLE_LETTERS = 28
LINE_POINTS = 12.5
MAX_ROW_POINTS = 409
RULE = Side("thin", color="FFBBBBBB")


def _figure(value: float | None) -> float | None:
    return None if value is None else float(number(value))


def _lines(pairs: Iterable[tuple[str, str]]) -> str:
    return "\n".join(f"{name}: {text}" for name, text in pairs)


COLUMNS: tuple[tuple[str, int, Callable[["EnquiryItem"], Any]], ...] = (
    ("Item", 6, lambda item: item.number),
    ("Tag", 11, lambda item: item.tag),
    ("Quantity", 10, lambda item: item.quantity),
    ("Driven machine", 18, lambda item: item.duty.text("application")),
    ("Absorbed power (kW)", 11, lambda item: _figure(item.duty.power_kw)),
    ("Absorbed torque (Nm)", 11, lambda item: _figure(item.duty.torque_nm)),
    ("Input speed (rpm)", 8, lambda item: _figure(item.duty.input_rpm)),
    ("Output speed (rpm)", 9, lambda item: _figure(item.duty.output_rpm)),
    ("Conditions", 28, lambda item: _lines(item.conditions)),
    ("Unit", 13, lambda item: item.unit and item.unit.label),
    ("Ratio", 7, lambda item: item.unit and _figure(item.unit.ratio)),
    ("Designation", 22, lambda item: item.unit and item.unit.designation),
    ("Main dimensions", 36, lambda item: _lines(item.particulars + item.outline)),
    ("Assumed", 54, lambda item: "\n".join(item.assumed)),
    ("Questions", 50, lambda item: "\n".join(f"{n}. {q}" for n, q in enumerate(item.questions, 1))),
    ("Remarks", 20, lambda item: item.remarks),
    ("Unit price", 11, lambda item: None),
    ("Delivery", 11, lambda item: None),
)


def enquiry_workbook(enquiry: "Enquiry") -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    for maker, items in enquiry.makers.items():
        editions = (item.unit.source for item in items if item.unit)
        sources = dict.fromkeys(f"{e.title or e.catalog}, edition {e.edition}" for e in editions)
        chosen = f" The units are from {'; '.join(sources)}." if sources else ""
        _add_sheet(
            book,
            maker,
            (f"Request for quotation: {maker}", f"Please check each duty, and quote.{chosen}"),
            [(heading, width) for heading, width, _ in COLUMNS],
            ([read(item) for _, _, read in COLUMNS] for item in items),
        )
    if enquiry.left_out or not enquiry.makers:
        titles = "Not in this enquiry", "These rows could not be read. Mend them before you send."
        _add_sheet(book, "Left out", titles, [("Drive", 24), ("Why", 100)], enquiry.left_out)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _add_sheet(
    book: Workbook,
    name: str,
    titles: tuple[str, str],
    columns: Sequence[tuple[str, int]],
    rows: Iterable[Sequence[Any]],
) -> None:
    title = re.sub(r"[\\/*?:\[\]']", " ", NOT_IN_XML.sub(" ", name))[:MAX_TITLE_LETTERS].strip()
    sheet = book.create_sheet(title or "Maker")
    _put(sheet, 1, 1, titles[0]).font = Font(bold=True, size=14)
    _put(sheet, 2, 1, titles[1])
    fonts = {True: Font(bold=True, size=9), False: Font(size=9)}
    wrapped, border = Alignment(vertical="top", wrap_text=True), Border(RULE, RULE, RULE, RULE)
    for row, values in enumerate([[heading for heading, _ in columns], *rows], start=HEADER_ROW):
        for column, value in enumerate(values, start=1):
            cell = _put(sheet, row, column, value)
            cell.font, cell.alignment, cell.border = fonts[row == HEADER_ROW], wrapped, border
        lines = max(_line_count(v, width) for v, (_, width) in zip(values, columns, strict=True))
        sheet.row_dimensions[row].height = min(MAX_ROW_POINTS, LINE_POINTS * lines + 4)
    for column, (_, width) in enumerate(columns, start=1):
        sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.cell(HEADER_ROW, column).fill = PatternFill("solid", fgColor="E6E8EB")
    sheet.freeze_panes = f"C{HEADER_ROW + 1}"
    sheet.print_title_rows = f"{HEADER_ROW}:{HEADER_ROW}"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A3
    sheet.sheet_properties.pageSetUpPr.fitToPage = True


def _put(sheet: Any, row: int, column: int, value: Any) -> Any:
    """Text stays text, and never becomes a formula."""
    if not isinstance(value, str):
        return sheet.cell(row, column, value)
    cell = sheet.cell(row, column, NOT_IN_XML.sub(" ", value) or None)
    cell.data_type = "s" if value else "n"
    return cell


def _line_count(value: Any, width: int) -> int:
    """A spreadsheet does not fit a row to its wrapped text until the row is edited."""
    return sum(math.ceil(len(line) / width) or 1 for line in str(value or "").split("\n"))
