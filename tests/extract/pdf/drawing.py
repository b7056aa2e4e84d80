from gearcat.pipeline.extract.documents.pdf_page import spell
from gearcat.pipeline.extract.pdf.sight.fonts import Lexicon
from gearcat.pipeline.extract.pdf.sight.reader import look_at


def read_content(page):
    seen = look_at(page, Lexicon(spell))
    seen.canvas.restore()
    return seen.content
