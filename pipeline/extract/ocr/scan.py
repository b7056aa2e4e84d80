"""The words, rules and drawings of a picture, as the layout reader takes them."""

from dataclasses import dataclass

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, Pixels, as_boxes, overlapping
from gearcat.pipeline.extract.ocr.crops import Crops
from gearcat.pipeline.extract.ocr.drawings import without_drawings
from gearcat.pipeline.extract.ocr.dust import usual_dot
from gearcat.pipeline.extract.ocr.frames import Scan, moved_boxes
from gearcat.pipeline.extract.ocr.ink import ink_of, separate
from gearcat.pipeline.extract.ocr.look_alikes import starts_with_bar
from gearcat.pipeline.extract.ocr.models import Models
from gearcat.pipeline.extract.ocr.pictograms import without_pictograms
from gearcat.pipeline.extract.ocr.pieces import Piece, find_pieces, find_spines
from gearcat.pipeline.extract.ocr.rules import find_rules
from gearcat.pipeline.extract.ocr.spelling import Speller
from gearcat.pipeline.extract.ocr.straightening import Sheet, straightened
from gearcat.pipeline.extract.ocr.vocabulary import with_page_spelling
from gearcat.pipeline.extract.pdf.content import PageContent

SAMPLED_PIECES = 12
SAMPLED_GLYPHS = (3, 14)
UPRIGHT_SCORE = 0.97


@dataclass(slots=True)
class Survey:
    """A sheet before any of it is spelled."""

    content: PageContent
    pieces: list[Piece]
    speller: Speller


def read_picture(colour: Pixels, models: Models, known: Boxes | None = None) -> Scan:
    """Read an RGB picture. Text in the `known` boxes is left to those who know it."""
    cv2.setNumThreads(models.threads)
    sheet = straightened(colour)
    if sheet is None:
        return Scan(PageContent(colour.shape[1], colour.shape[0]), np.eye(3))
    spines = find_spines(sheet.gray, sheet.glyph, models)
    survey = _survey(sheet, spines, models)
    if _is_upside_down(survey):
        sheet = sheet.upside_down()
        survey = _survey(sheet, find_spines(sheet.gray, sheet.glyph, models), models)
    taken = moved_boxes(as_boxes([]) if known is None else known, sheet.matrix)
    read = []
    # A bar is told from a 1 by the page's other 1s, so those are read first.
    for piece in sorted(survey.pieces, key=lambda piece: starts_with_bar(piece.marks)):
        left, top, right, bottom = piece.box
        x, y = (left + right) / 2, (top + bottom) / 2
        if not overlapping(taken, (x, y, x, y)).any():
            read.append((piece.box, survey.speller.words(piece)))
    words = without_pictograms(sorted(read, key=lambda item: item[0]), sheet.glyph)
    survey.content.words = with_page_spelling(words)
    return Scan(survey.content, np.linalg.inv(sheet.matrix))


def _survey(sheet: Sheet, spines: Boxes, models: Models) -> Survey:
    layers = separate(sheet.gray, sheet.glyph)
    ruling = find_rules(layers, sheet.colour, sheet.glyph, spines)
    layers.contrast[ruling.mask] = 0
    ink = ink_of(layers.contrast, layers.grain, sheet.glyph)
    pieces, scraps = find_pieces(ink, spines, ruling, sheet.glyph)
    text = as_boxes([piece.box for piece in pieces])
    rules, figures = without_drawings(ruling.rules, scraps, text, sheet.glyph)
    content = PageContent(ink.shape[1], ink.shape[0], rules=rules, figures=figures)
    crops = Crops(sheet.gray, layers.contrast, sheet.glyph)
    dot = usual_dot(pieces, layers.contrast, sheet.glyph)
    return Survey(content, pieces, Speller(crops, models, dot))


def _is_upside_down(survey: Survey) -> bool:
    """Whether a sample of the text reads better the other way up."""
    fewest, most = SAMPLED_GLYPHS
    fit = [p for p in survey.pieces if fewest <= len(p.marks) <= most and not p.turned]
    sample = fit[:: max(1, len(fit) // SAMPLED_PIECES)]
    speller = survey.speller

    def score(turn: int) -> float:
        looks = (speller.models.spell(speller.crops.picture(p.box, turn=turn)) for p in sample)
        return sum(look.confidence for look in looks) / len(sample)

    return bool(sample) and (upright := score(0)) < UPRIGHT_SCORE and score(180) > upright
