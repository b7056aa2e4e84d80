"""Words, rules and shading out of pixels."""

from gearcat.pipeline.model.grid import MIN_CONFIDENCE, Cell


def is_doubtful(cell: Cell) -> bool:
    return cell.confidence is not None and cell.confidence < MIN_CONFIDENCE
