"""A CSV file as one sheet."""

from pathlib import Path

from gearcat.pipeline.base.csv_files import read_csv
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.sheets.blocks import sheet_tables
from gearcat.pipeline.extract.text.limits import Allowance, TextError, require_file_size
from gearcat.pipeline.extract.text.markup import plain_cell
from gearcat.pipeline.model.grid import Cell, Table


def read_csv_tables(path: Path) -> list[Table]:
    file = read_csv(path, (), str(path))
    cells: list[Cell] = []
    try:
        for row, (line, texts) in enumerate(file.numbered_rows() if file else ()):
            cells += [plain_cell(text, row, col, line) for col, text in enumerate(texts) if text]
            require_file_size(len(cells), line)
        return sheet_tables(cells, Allowance())
    except TextError as error:
        raise InputError(f"{path}, {error}") from None
