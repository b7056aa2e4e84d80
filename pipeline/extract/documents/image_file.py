"""A page image, or a TIFF of several, open in a worker."""

from collections.abc import Iterator
from contextlib import contextmanager
from math import ceil
from typing import NamedTuple, cast

from PIL import ExifTags, Image, ImageOps

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.limits import MAX_OCR_PIXELS, MAX_PIXELS
from gearcat.pipeline.extract.documents.page_bytes import PageReading
from gearcat.pipeline.extract.documents.settings import Settings
from gearcat.pipeline.extract.documents.sources import Source
from gearcat.pipeline.model.grid import Box

FORMATS = ("PNG", "JPEG", "TIFF", "WEBP")
A4_WIDTH_PT = 595
STRIP_ROWS = 256
ORIENTATION = ExifTags.Base.Orientation

Image.MAX_IMAGE_PIXELS = None  # Our own limit stands in its place, with a clearer message.


class Decoded(NamedTuple):
    picture: Image.Image
    scale: float
    """Its pixels to one of the file's. Boxes are always given in the file's."""


class ImageFile:
    def __init__(self, source: Source) -> None:
        self.path = source.path
        with _decoding(), Image.open(self.path, formats=FORMATS) as image:
            # The further frames of other formats are previews or animation.
            self.page_count: int = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
        self.decoded: dict[int, Decoded] = {}
        if self.page_count == 1:
            self._page(1)

    def close(self) -> None:
        self.decoded.clear()

    def tables(self, number: int, settings: Settings) -> PageReading:
        # Imported here so that a file is counted, or refused, before numpy has loaded.
        from gearcat.pipeline.extract.documents.image_page import scan_reading
        from gearcat.pipeline.extract.documents.ocr_cache import recognise

        page = self._page(number)
        scan = recognise(page.picture, settings)
        scan.to_page[:2] /= page.scale
        return scan_reading(scan, number, settings)

    def size(self, number: int) -> tuple[float, float]:
        picture, scale = self._page(number)
        return picture.width / scale, picture.height / scale

    def units_a_point(self, number: int) -> float:
        return min(self.size(number)) / A4_WIDTH_PT

    def picture(self, number: int, area: Box, scale: float) -> Image.Image:
        size = (
            max(1, round((area[2] - area[0]) * scale)),
            max(1, round((area[3] - area[1]) * scale)),
        )
        picture, held = self._page(number)
        left, top, right, bottom = (side * held for side in area)
        box = left, top, min(right, picture.width), min(bottom, picture.height)
        return picture.resize(size, Image.Resampling.LANCZOS, box)

    def _page(self, number: int) -> Decoded:
        if number not in self.decoded:
            self.decoded.clear()
            # Opened anew, so that the pixels at full size go when it closes.
            with _decoding(), Image.open(self.path, formats=FORMATS) as image:
                image.seek(number - 1)
                self.decoded[number] = _decoded(image)
        return self.decoded[number]


def _decoded(image: Image.Image) -> Decoded:
    width, height = _with_square_pixels(image)
    if width * height > MAX_PIXELS:
        raise InputError(
            f"{width:,} × {height:,} pixels are over the limit of {MAX_PIXELS:,}"
            " a page. Scan it at 300 dpi."
        )
    image.load()  # This turns a TIFF upright.
    width, height = _with_square_pixels(image)
    scale = min(1, (MAX_OCR_PIXELS / (width * height)) ** 0.5)
    picture = _in_strips(image, max(1, round(width * scale)), max(1, round(height * scale)))
    picture.getexif()[ORIENTATION] = image.getexif().get(ORIENTATION, 1)
    ImageOps.exif_transpose(picture, in_place=True)
    return Decoded(picture, scale)


def _in_strips(image: Image.Image, width: int, height: int) -> Image.Image:
    """The image on white paper at this size, made with no second copy at full size."""
    picture, step = Image.new("RGB", (width, height)), image.height / height
    tops = range(0, image.height, STRIP_ROWS)
    white = 0.0
    if image.mode[0] in "IF":  # More than 8 bits, of which a scanner may use only some.
        strips = (image.crop((0, top, image.width, top + STRIP_ROWS)) for top in tops)
        white = max(cast(float, strip.convert("F").getextrema()[1]) for strip in strips) or 1
    for top in range(0, height, STRIP_ROWS):
        rows = min(STRIP_ROWS, height - top)
        start, end = top * step, min((top + rows) * step, image.height)
        strip = _on_paper(image.crop((0, int(start), image.width, ceil(end))), white)
        box = 0, start % 1, image.width, end - int(start)
        picture.paste(strip.resize((width, rows), Image.Resampling.HAMMING, box), (0, top))
    return picture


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


def _on_paper(image: Image.Image, white: float) -> Image.Image:
    """In RGB, with white behind whatever is transparent."""
    if white:
        image = image.convert("F").point(lambda value: value * (255 / white))
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image.convert("RGB")
