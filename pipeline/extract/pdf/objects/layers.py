"""A page's objects by their kind, and where each stands as a viewer shows the page."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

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
        corners = native.gather(native.object_bounds, objects, outputs=4)
        return native.place_boxes(corners, self.matrix)


def layers_of(page: "pypdfium2.PdfPage") -> list[Layer]:
    address = native.address_of(page.raw)
    objects = native.each(
        native.page_object, address, range(native.page_count(native.pointer(address)))
    )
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
    by_kind: defaultdict[int, list[int]] = defaultdict(list)
    for address, kind in zip(objects, native.of_each(native.object_type, objects), strict=True):
        by_kind[kind].append(address)
    yield Layer(by_kind[TEXT], by_kind[PATH], by_kind[IMAGE], matrix)
    for form in by_kind[FORM]:
        inner = native.gather(native.object_matrix, [form], width=6)[0].tolist()
        count = native.form_count(native.pointer(form))
        children = native.each(native.form_object, form, range(count))
        yield from _layers(children, native.compose(tuple(inner), matrix))
