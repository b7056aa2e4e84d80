"""The tables of a recognised page. Rules found in pixels may be broken, or may be none at all."""

from dataclasses import replace

import numpy as np

from gearcat.pipeline.base.notation import parse_number
from gearcat.pipeline.extract.ocr import is_doubtful
from gearcat.pipeline.extract.ocr.arrays import as_boxes, centred_in, overlapping
from gearcat.pipeline.extract.ocr.tolerances import (
    FEWEST_FIGURES,
    LEAST_GAIN,
    LEAST_GAIN_SHARE,
    LEAST_WORDED_SHARE,
)
from gearcat.pipeline.extract.pdf.content import PageContent
from gearcat.pipeline.extract.pdf.page import find_tables
from gearcat.pipeline.model.grid import Table


def best_tables(content: PageContent, page: int, engine: str) -> list[Table]:
    """The reading by the rules, but with columns by white space where that parts more figures."""
    tables = find_tables(content, page, engine)
    if engine != "auto":
        return tables
    if not all(rule.horizontal for rule in content.rules) and _may_gain(tables, content):
        tables = _mended(tables, content, page)
    return [table for table in tables if not _is_scribble(table)]


def _may_gain(tables: list[Table], content: PageContent) -> bool:
    """Whether enough numbers share their cell, or are in no table, for a second reading to win."""
    numbers = as_boxes([word.box for word in content.words if parse_number(word.text)])
    inside = np.zeros(len(numbers), bool)
    for table in tables:
        inside |= centred_in(numbers, table.box or (0, 0, 0, 0))
    return bool(max(inside.sum() - sum(map(_figures, tables)), (~inside).sum()) >= LEAST_GAIN)


def _mended(tables: list[Table], content: PageContent, page: int) -> list[Table]:
    level = [rule for rule in content.rules if rule.horizontal]
    for other in find_tables(replace(content, rules=level), page):
        boxes = as_boxes([table.box or (0, 0, 0, 0) for table in tables])
        meets = overlapping(boxes, other.box or (0, 0, 0, 0))
        rivals = sum(_figures(table) for table, met in zip(tables, meets, strict=True) if met)
        if _figures(other) >= rivals + max(LEAST_GAIN, LEAST_GAIN_SHARE * rivals):
            tables = [table for table, met in zip(tables, meets, strict=True) if not met]
            tables.insert(int((boxes[~meets, 1] < (other.box or boxes[0])[1]).sum()), other)
    return tables


def _is_scribble(table: Table) -> bool:
    """Whether it is only the letters and stray ink of a drawing."""
    filled = [cell for cell in table.cells if cell.text]
    worded = [c for c in filled if c.confidence is None or (len(c.text) > 1 and not is_doubtful(c))]
    return _figures(table) < FEWEST_FIGURES and len(worded) < LEAST_WORDED_SHARE * len(filled)


def _figures(table: Table) -> int:
    """The cells that hold one number."""
    return sum("\n" not in cell.text and bool(parse_number(cell.text)) for cell in table.cells)
