"""The tables of a page image that OCR has read."""

import numpy as np

from gearcat.pipeline.extract.documents.omissions import omissions
from gearcat.pipeline.extract.documents.page_bytes import PageReading
from gearcat.pipeline.extract.documents.settings import Settings
from gearcat.pipeline.extract.ocr.arrays import as_boxes
from gearcat.pipeline.extract.ocr.frames import Scan, moved_boxes, moved_table
from gearcat.pipeline.extract.ocr.tables import best_tables
from gearcat.pipeline.extract.pdf.drawn_regions import with_regions


def scan_reading(scan: Scan, page: int, settings: Settings) -> PageReading:
    """The tables of the straightened sheet, with their boxes where the page has them."""
    regions = moved_boxes(as_boxes(list(settings.regions)), np.linalg.inv(scan.to_page))
    tables = best_tables(scan.content, page, settings.engine)
    tables = with_regions(tables, scan.content, regions.tolist(), page)
    unread = omissions(scan.content, tables) + (scan.notices if tables else [])
    return PageReading([moved_table(table, scan.to_page) for table in tables], " ".join(unread))
