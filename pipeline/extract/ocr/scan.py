"""The words, rules and drawings of a picture, as the layout reader takes them."""

from dataclasses import dataclass
from itertools import compress
from random import Random

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, Pixels, as_boxes, centred_in, overlapping
from gearcat.pipeline.extract.ocr.crops import Crops
from gearcat.pipeline.extract.ocr.cyrillic import with_cyrillic
from gearcat.pipeline.extract.ocr.drawings import without_drawings
from gearcat.pipeline.extract.ocr.dust import usual_dot
from gearcat.pipeline.extract.ocr.frames import Scan, moved_boxes
from gearcat.pipeline.extract.ocr.ink import blur_of, ink_of, separate
from gearcat.pipeline.extract.ocr.look_alikes import starts_with_bar
from gearcat.pipeline.extract.ocr.models import Models
from gearcat.pipeline.extract.ocr.pictograms import without_pictograms
from gearcat.pipeline.extract.ocr.pieces import Piece, find_pieces, find_spines
from gearcat.pipeline.extract.ocr.rules import clear_of_text, find_rules, hue
from gearcat.pipeline.extract.ocr.spelling import Speller
from gearcat.pipeline.extract.ocr.straightening import Sheet, straightened
from gearcat.pipeline.extract.ocr.titles import lift_titles
from gearcat.pipeline.extract.ocr.tolerances import (
    COARSE_BLUR,
    SAMPLED_GLYPHS,
    SAMPLED_PIECES,
    UPRIGHT_SCORE,
)
from gearcat.pipeline.extract.ocr.vocabulary import with_page_spelling
from gearcat.pipeline.extract.pdf.content import PageContent, Rule


@dataclass(slots=True)
class Survey:
    """A sheet before any of it is spelled."""

    content: PageContent
    pieces: list[Piece]
    speller: Speller


def read_picture(colour: Pixels, models: Models, known: Boxes | None = None) -> Scan:
    """Read an RGB picture. Text in the `known` boxes is left to those who know it."""
    cv2.setNumThreads(models.threads)
    sheet = straightened(cv2.cvtColor(colour, cv2.COLOR_RGB2GRAY))
    if sheet is None:
        return Scan(PageContent(colour.shape[1], colour.shape[0]), np.eye(3))
    survey = _survey(sheet, colour, models)
    if _is_upside_down(survey):
        sheet = sheet.upside_down()
        survey = _survey(sheet, colour, models)
    taken = moved_boxes(as_boxes([]) if known is None else known, sheet.matrix)
    # A bar is told from a 1 by the page's other 1s, so those are read first.
    read = []
    for piece in sorted(survey.pieces, key=lambda piece: starts_with_bar(piece.marks)):
        left, top, right, bottom = piece.box
        x, y = (left + right) / 2, (top + bottom) / 2
        if not (len(taken) and overlapping(taken, (x, y, x, y)).any()):
            read.append((piece, survey.speller.words(piece)))
    read, notice = with_cyrillic(sorted(read, key=lambda item: item[0].box), survey.speller)
    words = without_pictograms(read, sheet.glyph)
    survey.content.words = with_page_spelling(words)
    return Scan(survey.content, np.linalg.inv(sheet.matrix), [notice] if notice else [])


def _survey(sheet: Sheet, colour: Pixels, models: Models) -> Survey:
    spines = find_spines(sheet.gray, sheet.glyph, models)
    layers = separate(sheet.gray, sheet.glyph)
    titles = lift_titles(sheet.gray, layers, spines, sheet.glyph)
    ruling = find_rules(layers, sheet.glyph, spines)
    layers.contrast[ruling.mask] = 0
    ink = ink_of(layers.contrast, layers.grain, sheet.glyph)
    pieces, scraps = find_pieces(ink, spines, ruling, sheet.glyph)
    for title in titles:
        layers.contrast[title.area] = np.maximum(layers.contrast[title.area], title.contrast)
        scraps_of_it = centred_in(as_boxes([piece.box for piece in pieces]), title.piece.box)
        pieces = list(compress(pieces, ~scraps_of_it))
    pieces += [title.piece for title in titles]
    text = as_boxes([piece.box for piece in pieces])
    to_picture = np.linalg.inv(sheet.matrix)
    rules = [Rule(line, hue(colour, line, to_picture)) for line in ruling.drawn]
    rules += map(Rule, clear_of_text(ruling, text, sheet.glyph))
    rules, figures = without_drawings(rules, scraps, text, sheet.glyph)
    content = PageContent(ink.shape[1], ink.shape[0], rules=rules, figures=figures)
    crops = Crops(sheet.gray, layers.contrast, sheet.glyph)
    dot = usual_dot(pieces, layers.contrast, sheet.glyph)
    is_coarse = blur_of(layers.contrast, text, sheet.glyph) > COARSE_BLUR
    Random(0).shuffle(pieces)  # In a mixed order all ten digits are met early.
    return Survey(content, pieces, Speller(crops, models, dot, is_coarse))


def _is_upside_down(survey: Survey) -> bool:
    """Whether a sample of the text reads better the other way up."""
    fewest, most = SAMPLED_GLYPHS
    fit = [p for p in survey.pieces if fewest <= len(p.marks) <= most and not p.turned]
    sample = fit[:SAMPLED_PIECES]
    speller = survey.speller

    def score(turn: int) -> float:
        looks = (speller.models.spell(speller.crops.picture(p.box, turn=turn)) for p in sample)
        return sum(look.confidence for look in looks) / len(sample)

    return bool(sample) and (upright := score(0)) < UPRIGHT_SCORE and score(180) > upright
