"""The tables of a source file: a PDF, a page image or OCR text.

PDF, image and OCR libraries are imported only in worker processes, and only when needed.
"""

from pipeline.documents.document import ENGINES, Document, PageFailure, read_document
from pipeline.documents.inspection import check_source, draw_tables
from pipeline.documents.sources import SOURCE_SUFFIXES

__all__ = [
    "ENGINES",
    "SOURCE_SUFFIXES",
    "Document",
    "PageFailure",
    "check_source",
    "draw_tables",
    "read_document",
]
