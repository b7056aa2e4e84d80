"""Annotations made part of the page, so that a correction written over a figure is read."""

import pypdfium2
from pypdfium2 import raw

UNSEEN = (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP)
NOT_SHOWN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW


def flatten_annotations(page: pypdfium2.PdfPage) -> bool:
    """Change the open file, never the one on disk. If so, the page must be loaded again."""
    if not any(kind not in UNSEEN and shown for kind, shown, _ in _annotations(page)):
        return False
    # Rendering draws the appearance of a strike or a box that has none of its own.
    page.render(0.01).close()
    for index, (kind, shown, _) in reversed(list(enumerate(_annotations(page)))):
        if kind in (*UNSEEN, raw.FPDF_ANNOT_TEXT) or not shown:
            raw.FPDFPage_RemoveAnnot(page, index)
    # PDFium would lose boxes that the page inherits.
    box = page.get_bbox()
    page.set_mediabox(*box)
    page.set_cropbox(*box)
    return bool(raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY) == raw.FLATTEN_SUCCESS)


def has_undrawn_text(page: pypdfium2.PdfPage) -> bool:
    """Whether text is typed on the page that only some viewers draw."""
    typed = raw.FPDF_ANNOT_FREETEXT
    return any(kind == typed and shown and not drawn for kind, shown, drawn in _annotations(page))


def _annotations(page: pypdfium2.PdfPage) -> list[tuple[int, bool, bool]]:
    """Each one's kind, whether it is to be shown, and whether it has an appearance."""
    found = []
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        each = raw.FPDFPage_GetAnnot(page, index)
        shown = not raw.FPDFAnnot_GetFlags(each) & NOT_SHOWN
        found.append(
            (raw.FPDFAnnot_GetSubtype(each), shown, bool(raw.FPDFAnnot_HasKey(each, b"AP")))
        )
        raw.FPDFPage_CloseAnnot(each)
    return found
