from gearcat.pipeline.extract.documents.pdf_page import spell
from gearcat.pipeline.extract.pdf.sight.fonts import Lexicon
from gearcat.pipeline.extract.pdf.sight.reader import looking_at


def read_content(page):
    with looking_at(page, Lexicon(spell)) as seen:
        return seen.content
