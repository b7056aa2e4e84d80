"""PDFium's functions, for thousands of calls at a time.

pypdfium2's own bindings check and convert every argument, which costs more than the calls
themselves. These declare no argument types, so an address must be passed as a `pointer`: as a
plain integer it would be cut to 32 bits. `each`, `of_each` and the two `gather`s see to that.
"""

import ctypes
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from itertools import islice, repeat
from typing import Any

import numpy as np
import pypdfium2.raw as pdfium_c
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
Getter = Callable[..., Any]
Matrix = tuple[float, float, float, float, float, float]

_INT, _ADDRESS = ctypes.c_int, ctypes.c_size_t
pointer = ctypes.c_void_p.from_param

SLOTS, SLOT_BYTES = 2048, 24
"""The places that PDFium writes its answers to. One holds a matrix."""
_scratch = ctypes.create_string_buffer(SLOTS * SLOT_BYTES)
_slots = [ctypes.byref(_scratch, n * SLOT_BYTES) for n in range(SLOTS)]


def _bind(name: str, result: Any) -> Getter:
    # PYFUNCTYPE keeps the interpreter lock: the calls are too short to be worth releasing it.
    function: Getter = ctypes.PYFUNCTYPE(result)(address_of(getattr(pdfium_c, name)))
    return function


def address_of(handle: Any) -> int:
    return ctypes.cast(handle, ctypes.c_void_p).value or 0


char_unicode = _bind("FPDFText_GetUnicode", ctypes.c_uint)
char_box = _bind("FPDFText_GetLooseCharBox", _INT)
char_ink = _bind("FPDFText_GetCharBox", _INT)
char_matrix = _bind("FPDFText_GetMatrix", _INT)
char_object = _bind("FPDFText_GetTextObject", _ADDRESS)
char_is_unmapped = _bind("FPDFText_HasUnicodeMapError", _INT)
char_is_generated = _bind("FPDFText_IsGenerated", _INT)
text_font = _bind("FPDFTextObj_GetFont", _ADDRESS)
text_size = _bind("FPDFTextObj_GetFontSize", _INT)
text_mode = _bind("FPDFTextObj_GetTextRenderMode", _INT)
font_is_embedded = _bind("FPDFFont_GetIsEmbedded", _INT)
font_name = _bind("FPDFFont_GetBaseFontName", _ADDRESS)
page_count = _bind("FPDFPage_CountObjects", _INT)
page_object = _bind("FPDFPage_GetObject", _ADDRESS)
form_count = _bind("FPDFFormObj_CountObjects", _INT)
form_object = _bind("FPDFFormObj_GetObject", _ADDRESS)
object_type = _bind("FPDFPageObj_GetType", _INT)
set_active = _bind("FPDFPageObj_SetIsActive", _INT)
object_matrix = _bind("FPDFPageObj_GetMatrix", _INT)
object_bounds = _bind("FPDFPageObj_GetBounds", _INT)
fill_colour = _bind("FPDFPageObj_GetFillColor", _INT)
stroke_colour = _bind("FPDFPageObj_GetStrokeColor", _INT)
path_mode = _bind("FPDFPath_GetDrawMode", _INT)
path_count = _bind("FPDFPath_CountSegments", _INT)
path_segment = _bind("FPDFPath_GetPathSegment", _ADDRESS)
segment_point = _bind("FPDFPathSegment_GetPoint", _INT)
segment_type = _bind("FPDFPathSegment_GetType", _INT)


def each(function: Getter, owner: int, indices: Iterable[int]) -> list[int]:
    """The function's answer for each numbered item of one owner."""
    return list(map(function, repeat(pointer(owner)), indices))


def of_each(function: Getter, objects: Iterable[int], *arguments: Iterable[int]) -> list[int]:
    """The function's answer for each object."""
    return list(map(function, map(pointer, objects), *arguments))


def gather(
    function: Getter,
    objects: Sequence[int],
    *,
    outputs: int = 1,
    width: int = 1,
    dtype: type = np.float32,
) -> Floats:
    """For each object, a row of what the function writes to `outputs` places of `width` numbers."""
    return _written(function, len(objects), [map(pointer, objects)], outputs, width, dtype)


def gather_items(
    function: Getter,
    owner: int,
    indices: Sequence[int],
    *,
    outputs: int = 1,
    width: int = 1,
    dtype: type = np.float32,
) -> Floats:
    """As `gather`, for each numbered item of one owner."""
    arguments = [repeat(pointer(owner)), iter(indices)]
    return _written(function, len(indices), arguments, outputs, width, dtype)


def _written(
    function: Getter, count: int, arguments: list[Any], outputs: int, width: int, dtype: type
) -> Floats:
    table = np.empty((count * outputs, width))
    slots: NDArray[Any] = np.frombuffer(memoryview(_scratch), dtype).reshape(SLOTS, -1)
    for start in range(0, len(table), SLOTS):
        used = min(SLOTS, len(table) - start)
        slots[:used] = 0  # A call that fails writes nothing.
        places = [_slots[first:used:outputs] for first in range(outputs)]
        deque(islice(map(function, *arguments, *places), used // outputs), maxlen=0)
        table[start : start + used] = slots[:used, :width]
    return table.reshape(count, outputs * width)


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
    xs, ys = corners.T[[0, 2]], corners.T[[1, 3]]
    if (a or d) and (b or c):  # Only a slanted box needs its other two corners.
        xs, ys = xs[[0, 1, 0, 1]], ys[[0, 0, 1, 1]]
    xs, ys = xs * a + ys * c + e, xs * b + ys * d + f
    return np.array([xs.min(axis=0), ys.min(axis=0), xs.max(axis=0), ys.max(axis=0)]).T
