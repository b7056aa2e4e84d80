"""PDFium's functions, bound to plain addresses.

pypdfium2's own bindings check and wrap every pointer, which costs more than the calls themselves.
These take integers, so that one `map` can write a whole page's answers into an array.
"""

import ctypes
from collections import deque
from collections.abc import Callable, Iterable
from itertools import repeat
from typing import Any

import numpy as np
import pypdfium2.raw as pdfium_c
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
Getter = Callable[..., Any]
Matrix = tuple[float, float, float, float, float, float]

_INT, _ADDRESS = ctypes.c_int, ctypes.c_void_p


def _bind(name: str, result: Any, *arguments: Any) -> Callable[..., Any]:
    # PYFUNCTYPE keeps the interpreter lock: the calls are too short to be worth releasing it.
    return ctypes.PYFUNCTYPE(result, *arguments)(address_of(getattr(pdfium_c, name)))


def address_of(pointer: Any) -> int:
    return ctypes.cast(pointer, _ADDRESS).value or 0


char_unicode = _bind("FPDFText_GetUnicode", ctypes.c_uint, _ADDRESS, _INT)
char_box = _bind("FPDFText_GetLooseCharBox", _INT, _ADDRESS, _INT, _ADDRESS)
char_ink = _bind("FPDFText_GetCharBox", _INT, _ADDRESS, _INT, *[_ADDRESS] * 4)
char_matrix = _bind("FPDFText_GetMatrix", _INT, _ADDRESS, _INT, _ADDRESS)
char_object = _bind("FPDFText_GetTextObject", ctypes.c_size_t, _ADDRESS, _INT)
char_is_unmapped = _bind("FPDFText_HasUnicodeMapError", _INT, _ADDRESS, _INT)
char_is_generated = _bind("FPDFText_IsGenerated", _INT, _ADDRESS, _INT)
text_font = _bind("FPDFTextObj_GetFont", ctypes.c_size_t, _ADDRESS)
text_size = _bind("FPDFTextObj_GetFontSize", _INT, _ADDRESS, _ADDRESS)
text_mode = _bind("FPDFTextObj_GetTextRenderMode", _INT, _ADDRESS)
font_is_embedded = _bind("FPDFFont_GetIsEmbedded", _INT, _ADDRESS)
font_name = _bind("FPDFFont_GetBaseFontName", ctypes.c_size_t, _ADDRESS, _ADDRESS, ctypes.c_size_t)
page_count = _bind("FPDFPage_CountObjects", _INT, _ADDRESS)
page_object = _bind("FPDFPage_GetObject", ctypes.c_size_t, _ADDRESS, _INT)
form_count = _bind("FPDFFormObj_CountObjects", _INT, _ADDRESS)
form_object = _bind("FPDFFormObj_GetObject", ctypes.c_size_t, _ADDRESS, ctypes.c_ulong)
object_type = _bind("FPDFPageObj_GetType", _INT, _ADDRESS)
set_active = _bind("FPDFPageObj_SetIsActive", _INT, _ADDRESS, _INT)
object_matrix = _bind("FPDFPageObj_GetMatrix", _INT, _ADDRESS, _ADDRESS)
object_bounds = _bind("FPDFPageObj_GetBounds", _INT, *[_ADDRESS] * 5)
fill_colour = _bind("FPDFPageObj_GetFillColor", _INT, *[_ADDRESS] * 5)
stroke_colour = _bind("FPDFPageObj_GetStrokeColor", _INT, *[_ADDRESS] * 5)
path_mode = _bind("FPDFPath_GetDrawMode", _INT, *[_ADDRESS] * 3)
path_count = _bind("FPDFPath_CountSegments", _INT, _ADDRESS)
path_segment = _bind("FPDFPath_GetPathSegment", ctypes.c_size_t, _ADDRESS, _INT)
segment_point = _bind("FPDFPathSegment_GetPoint", _INT, *[_ADDRESS] * 3)
segment_type = _bind("FPDFPathSegment_GetType", _INT, _ADDRESS)


def gather(
    function: Callable[..., Any],
    count: int,
    *arguments: Iterable[int],
    outputs: int = 1,
    width: int = 1,
    dtype: type = np.float32,
) -> Floats:
    """Call `function` `count` times, and return a row a call of what it wrote.

    After its `arguments` the function takes `outputs` pointers, each to `width` numbers.
    """
    table: NDArray[Any] = np.zeros((count, outputs * width), dtype)
    start, step = table.ctypes.data, outputs * width * table.itemsize
    pointers = [
        range(start + k * width * table.itemsize, start + count * step, step)
        for k in range(outputs)
    ]
    deque(map(function, *arguments, *pointers), maxlen=0)
    return table.astype(np.float64)


def each(function: Callable[..., int], owner: int, indices: Iterable[int]) -> list[int]:
    """The function's answer for each numbered item of one owner."""
    return list(map(function, repeat(owner), indices))


def compose(first: Matrix, then: Matrix) -> Matrix:
    a, b, c, d, e, f = first
    g, h, i, j, k, m = then
    return (
        a * g + b * i,
        a * h + b * j,
        c * g + d * i,
        c * h + d * j,
        e * g + f * i + k,
        e * h + f * j + m,
    )


def place_boxes(corners: Floats, matrix: Matrix) -> Floats:
    """Rows of two opposite corners, as rows of left, top, right, bottom after the matrix."""
    a, b, c, d, e, f = matrix
    xs, ys = corners.T[[0, 2, 0, 2]], corners.T[[1, 1, 3, 3]]
    xs, ys = xs * a + ys * c + e, xs * b + ys * d + f
    return np.array([xs.min(axis=0), ys.min(axis=0), xs.max(axis=0), ys.max(axis=0)]).T
