"""The tables of one page."""

from pipeline.grid import Table
from pipeline.pdf.content import PageContent
from pipeline.pdf.plumber_engine import plumber_tables


def find_tables(content: PageContent, page_number: int, engine: str = "auto") -> list[Table]:
    """The page's tables in reading order. The engine `pdfplumber` uses its geometry alone."""
    return plumber_tables(content, page_number)
