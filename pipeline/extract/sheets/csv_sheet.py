"""A CSV file as one sheet."""

import re
from decimal import Decimal
from pathlib import Path

from gearcat.pipeline.base.csv_files import read_csv
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.sheets.blocks import sheet_tables
from gearcat.pipeline.extract.text.limits import Allowance, TextError, require_file_size
from gearcat.pipeline.extract.text.markup import plain_cell
from gearcat.pipeline.model.grid import Cell, Table

EXPONENT = re.compile(r"-?\d(?:[.,]\d{1,15})?[eE][-+]\d\d")


def read_csv_tables(path: Path) -> list[Table]:
    file = read_csv(path, (), str(path))
    cells: list[Cell] = []
    try:
        for row, (line, texts) in enumerate(file.numbered_rows() if file else ()):
            read = (plain_cell(_written_out(t), row, col, line) for col, t in enumerate(texts) if t)
            cells += [cell for cell in read if cell.text or cell.marks]
            require_file_size(len(cells), line)
        return sheet_tables(cells, Allowance())
    except TextError as error:
        raise InputError(f"{path}, {error}") from None


def _written_out(text: str) -> str:
    """Spreadsheets export some numbers with an exponent, which no catalog prints.

    >>> _written_out("1.24E+03"), _written_out("7,5E-02"), _written_out("2E4")
    ('1240', '0,075', '2E4')
    """
    if not EXPONENT.fullmatch(text):
        return text
    # Zeros at the end would let 7.500 pass for thousands.
    digits = f"{Decimal(text.replace(',', '.')).normalize():f}"
    return digits.replace(".", ",") if "," in text else digits
