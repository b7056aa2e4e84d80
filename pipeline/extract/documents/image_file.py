"""A page image, or a TIFF of several, open in a worker."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import cast

from PIL import Image, ImageOps

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.limits import MAX_PIXELS
from gearcat.pipeline.extract.documents.sources import Source
from gearcat.pipeline.extract.documents.tasks import Settings
from gearcat.pipeline.model.grid import Box, Table

FORMATS = ("PNG", "JPEG", "TIFF", "WEBP")
A4_WIDTH_PT = 595

Image.MAX_IMAGE_PIXELS = None  # Our own limit stands in its place, with a clearer message.


class ImageFile:
    def __init__(self, source: Source) -> None:
        with _decoding():
            self.image = Image.open(source.path, formats=FORMATS)
            # The further frames of other formats are previews or animation.
            is_tiff = self.image.format == "TIFF"
            self.page_count: int = getattr(self.image, "n_frames", 1) if is_tiff else 1
        self.decoded: dict[int, Image.Image] = {}
        if self.page_count == 1:
            self._page(1)

    def close(self) -> None:
        self.image.close()

    def tables(self, number: int, settings: Settings) -> list[Table]:
        # Imported here so that a file is counted, or refused, before numpy has loaded.
        from gearcat.pipeline.extract.documents.ocr_cache import recognise, scan_tables

        return scan_tables(recognise(self._page(number), settings), number, settings.engine)

    def size(self, number: int) -> tuple[float, float]:
        return self._page(number).size

    def units_a_point(self, number: int) -> float:
        return min(self.size(number)) / A4_WIDTH_PT

    def picture(self, number: int, area: Box, scale: float) -> Image.Image:
        size = (
            max(1, round((area[2] - area[0]) * scale)),
            max(1, round((area[3] - area[1]) * scale)),
        )
        return self._page(number).resize(size, Image.Resampling.LANCZOS, area)

    def _page(self, number: int) -> Image.Image:
        if number not in self.decoded:
            with _decoding():
                self.image.seek(number - 1)
                width, height = size = _with_square_pixels(self.image)
                if width * height > MAX_PIXELS:
                    raise InputError(
                        f"{width:,} × {height:,} pixels are over the limit of {MAX_PIXELS:,}"
                        " a page. Scan it at 300 dpi."
                    )
                page = self.image if size == self.image.size else self.image.resize(size)
                self.decoded = {number: _on_paper(ImageOps.exif_transpose(page))}
        return self.decoded[number]


@contextmanager
def _decoding() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (OSError, SyntaxError, ValueError, TypeError, EOFError):  # Pillow raises all of these.
        raise InputError("the image is damaged or truncated. Scan or copy it again.") from None


def _with_square_pixels(image: Image.Image) -> tuple[int, int]:
    """A fax has half as many pixels to the inch down the page as across it."""
    across, down = map(float, image.info.get("dpi") or (1, 1))
    stretch = across / down if down and 1.2 < across / down < 3 else 1
    return image.width, round(image.height * stretch)


def _on_paper(image: Image.Image) -> Image.Image:
    """In RGB, with white behind whatever is transparent."""
    if image.mode[0] in "IF":  # More than 8 bits, of which a scanner may use only some.
        image = image.convert("F")
        white = cast(float, image.getextrema()[1]) or 1
        image = image.point(lambda value: value * (255 / white))
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image.convert("RGB")
