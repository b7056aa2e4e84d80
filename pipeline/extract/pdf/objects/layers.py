"""A page's objects by their kind, and where each stands as a viewer shows the page."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress
from typing import TYPE_CHECKING

import numpy as np

from gearcat.pipeline.extract.pdf.objects import pdfium as native
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats, Matrix

if TYPE_CHECKING:
    import pypdfium2

TEXT, PATH, IMAGE, FORM = 1, 2, 3, 5


@dataclass(frozen=True, slots=True)
class Layer:
    """The objects of the page itself, or of one form inside it."""

    texts: list[int]
    paths: list[int]
    images: list[int]
    matrix: Matrix

    def bounds(self, objects: list[int]) -> Floats:
        corners = native.gather(native.object_bounds, len(objects), objects, outputs=4)
        return native.place_boxes(corners, self.matrix)


def layers_of(page: "pypdfium2.PdfPage") -> list[Layer]:
    address = native.address_of(page.raw)
    objects = native.each(native.page_object, address, range(native.page_count(address)))
    return list(_layers(objects, view_matrix(page)))


def view_matrix(page: "pypdfium2.PdfPage") -> Matrix:
    """From the file's coordinates to the page, cropped, and turned by its rotation."""
    left, bottom, right, top = page.get_bbox()
    views: dict[int, Matrix] = {
        0: (1, 0, 0, -1, -left, top),
        90: (0, 1, 1, 0, -bottom, -left),
        180: (-1, 0, 0, 1, right, -bottom),
        270: (0, -1, -1, 0, top, right),
    }
    return views[page.get_rotation()]


def _layers(objects: list[int], matrix: Matrix) -> Iterator[Layer]:
    kinds = np.fromiter(map(native.object_type, objects), np.int8, len(objects))
    texts, paths, images, forms = (
        list(compress(objects, (kinds == kind).tolist())) for kind in (TEXT, PATH, IMAGE, FORM)
    )
    yield Layer(texts, paths, images, matrix)
    for form in forms:
        inner = native.gather(native.object_matrix, 1, [form], width=6)[0].tolist()
        children = native.each(native.form_object, form, range(native.form_count(form)))
        yield from _layers(children, native.compose(tuple(inner), matrix))
