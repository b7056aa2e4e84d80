"""An invented catalog as the files that users bring."""

import csv
import re
from collections.abc import Sequence
from html import escape
from pathlib import Path

from gearcat.pipeline.model.grid import Cell, Table

FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", "/Library/Fonts", "C:/Windows/Fonts")
ASIAN_FONTS = {"zh": "STSong-Light", "ja": "HeiseiKakuGo-W5"}
TYPE_PT, MARGIN_PT, LARGEST_PT = 7, 30, 14_400


def write(tables: Sequence[Table], path: Path, language: str) -> None:
    if path.suffix == ".pdf":
        _pdf(tables, path, language)
    else:
        {".md": _markdown, ".html": _html, ".csv": _csv, ".xlsx": _xlsx}[path.suffix](tables, path)


def _text(cell: Cell) -> str:
    return cell.text + "".join(mark if mark == "*" else f" {mark}" for mark in cell.marks)


def _texts(table: Table) -> list[list[str]]:
    rows = table.rows()
    for cell in table.cells:
        rows[cell.row][cell.col] = _text(cell)
    return rows


def _markdown(tables: Sequence[Table], path: Path) -> None:
    lines = []
    for table in tables:
        lines += [f"{'## ' * (line == table.caption)}{line}\n" for line in table.context]
        rows = ["| " + " | ".join(row).replace("\n", "<br>") + " |" for row in _texts(table)]
        lines += [rows[0], "|" + "---|" * table.n_cols, *rows[1:], ""]
    path.write_text("\n".join(lines), "utf-8")


def _html(tables: Sequence[Table], path: Path) -> None:
    lines = ['<!doctype html><html><head><meta charset="utf-8"></head><body>']
    for table in tables:
        lines += [*(f"<h3>{escape(line)}</h3>" for line in table.context), "<table>"]
        cells = {(cell.row, cell.col): cell for cell in table.cells}
        covered = {
            (cell.row + down, cell.col + across)
            for cell in table.cells
            for down in range(cell.rowspan)
            for across in range(cell.colspan)
        }
        width = table.n_cols
        for row in range(table.n_rows):
            tag, line = "th" if row < table.header_rows else "td", "<tr>"
            for col in range(width):
                if cell := cells.get((row, col)):
                    text = escape(_text(cell)).replace("\n", "<br>")
                    line += (
                        f'<{tag} rowspan="{cell.rowspan}" colspan="{cell.colspan}">{text}</{tag}>'
                    )
                elif (row, col) not in covered:
                    line += f"<{tag}></{tag}>"
            lines.append(line + "</tr>")
        lines.append("</table>")
    path.write_text("\n".join([*lines, "</body></html>"]), "utf-8")


def _csv(tables: Sequence[Table], path: Path) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, delimiter=";")
        for table in tables:
            writer.writerows([*([line] for line in table.context), *_texts(table), []])


def _xlsx(tables: Sequence[Table], path: Path) -> None:
    """A sheet a page. Whole numbers are stored as numbers."""
    from openpyxl import Workbook

    book, top = Workbook(), 1
    book.remove(book.active)
    for table in tables:
        if (title := f"Page {table.page}") not in book:
            sheet, top = book.create_sheet(title), 1
        for line in table.context:
            sheet.cell(top, 1, line)
            top += 1
        for cell in table.cells:
            row, col, text = top + cell.row, cell.col + 1, _text(cell)
            sheet.cell(row, col, int(text) if re.fullmatch(r"[1-9][0-9]*", text) else text)
            if cell.rowspan * cell.colspan > 1:
                sheet.merge_cells(None, row, col, row + cell.rowspan - 1, col + cell.colspan - 1)
        top += table.n_rows + 1
    book.save(path)


def _pdf(tables: Sequence[Table], path: Path, language: str) -> None:
    """Ruled tables, on pages as large as they need."""
    from reportlab.lib.pagesizes import A4
    from reportlab.pdfgen.canvas import Canvas

    canvas, font = Canvas(str(path), invariant=True), _font(language)
    for page in sorted({table.page for table in tables}):
        parts = [(table.context, _ruled(table, font)) for table in tables if table.page == page]
        sizes = [grid.wrapOn(canvas, LARGEST_PT, LARGEST_PT) for _, grid in parts]
        needed = sum(
            h + 14 * len(lines) + 24 for (lines, _), (_, h) in zip(parts, sizes, strict=True)
        )
        y = max(A4[1], needed + 2 * MARGIN_PT) - MARGIN_PT
        canvas.setPageSize((max(A4[0], *(w + 2 * MARGIN_PT for w, _ in sizes)), y + MARGIN_PT))
        for (lines, grid), (_, height) in zip(parts, sizes, strict=True):
            for line in lines:
                canvas.setFont(font, TYPE_PT + 2)
                canvas.drawString(MARGIN_PT, y := y - 14, line)
            grid.drawOn(canvas, MARGIN_PT, y := y - height - 6)
            y -= 18
        canvas.showPage()
    canvas.save()


def _ruled(table: Table, font: str):
    from reportlab import platypus

    everywhere = (0, 0), (-1, -1)
    commands = [
        ("FONT", *everywhere, font, TYPE_PT, TYPE_PT * 1.2),
        ("GRID", *everywhere, 0.4, "black"),
        ("ALIGN", *everywhere, "CENTER"),
        ("VALIGN", *everywhere, "MIDDLE"),
        *(
            ("SPAN", (c.col, c.row), (c.col + c.colspan - 1, c.row + c.rowspan - 1))
            for c in table.cells
            if c.rowspan * c.colspan > 1
        ),
    ]
    return platypus.Table(_texts(table), style=commands)


def _font(language: str) -> str:
    from reportlab.pdfbase import cidfonts, pdfmetrics, ttfonts

    if name := ASIAN_FONTS.get(language):
        pdfmetrics.registerFont(cidfonts.UnicodeCIDFont(name))
        return name
    files = (file for folder in FONT_FOLDERS for file in Path(folder).rglob("DejaVuSans.ttf"))
    if not (file := next(files, None)):
        raise FileNotFoundError("An invented PDF needs the font DejaVu Sans. Install it.")
    pdfmetrics.registerFont(ttfonts.TTFont("DejaVuSans", file))
    return "DejaVuSans"
