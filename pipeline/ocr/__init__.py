"""Words, rules and shading out of pixels."""

from pipeline.grid import Cell

MIN_CONFIDENCE = 0.8


def is_doubtful(cell: Cell) -> bool:
    return cell.confidence is not None and cell.confidence < MIN_CONFIDENCE
