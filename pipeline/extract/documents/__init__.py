"""The tables of a source file: a PDF, a page image or OCR text. `document.py` is the way in.

PDF, image and OCR libraries are imported only in worker processes, and only when needed. Nothing is
imported here, since every worker would wait for it.
"""
