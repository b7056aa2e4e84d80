"""rapidocr's two bundled networks: one finds lines of text, and one spells a line.

They are run here and not through rapidocr's own pipeline, which pads every short number to a
long line, keeps only a line's mean confidence, and may reach for the network.
"""

import os
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache
from hashlib import blake2b
from itertools import product
from typing import Any

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Pixels
from gearcat.pipeline.extract.ocr.installed import DETECTOR, RECOGNISER, model_path

LINE_HEIGHT_PX = 48
NARROWEST_LINE_PX = 32
WIDEST_LINE_PX = 4000
STRIDE_PX = 32
"""The detector takes only multiples of this."""
TILE_PX = 768
"""The detector takes about 200 bytes a pixel, so it sees a page in tiles."""
TILE_MARGIN_PX = 16
BLANK_RANGE = 24
"""Grey levels. A row or tile that varies less is bare paper."""
BLANK_MARGIN_PX = 12

RAISED_FORMS = "º⁰¹²³⁴⁵⁶⁷⁸⁹"
SAME_FORMS = str.maketrans("ºılΗΑΒΕΙΚΜΝΟΡΤΧΥΖ−–—∙•⋅’”“∅⌀øφΦϕ", '°iIHABEIKMNOPTXYZ---···\'""ØØØØØØ')


@dataclass(frozen=True, slots=True)
class Spelling:
    text: str
    scores: tuple[float, ...]
    """The confidence of each character."""
    places: tuple[float, ...]
    """Where each character stands, in pixels from the left of the picture."""

    @property
    def confidence(self) -> float:
        """That of the least sure character, because one wrong digit is a wrong figure."""
        pairs = zip(self.text, self.scores, strict=True)
        return min((score for char, score in pairs if char != " "), default=0.0)

    @property
    def mean_score(self) -> float:
        return sum(self.scores) / len(self.scores) if self.scores else 0.0

    def at_most(self, confidence: float) -> "Spelling":
        return replace(self, scores=tuple(min(score, confidence) for score in self.scores))


class Models:
    def __init__(self, threads: int = 1) -> None:
        self.threads = threads
        self._spelled: dict[tuple[bytes, int, float], Spelling] = {}

    def text_map(self, gray: Pixels) -> Pixels:
        """For each pixel, how likely it is to lie on the spine of a line of text."""
        likely = np.zeros(gray.shape, np.float32)
        rows, cols = (_near_ink(np.ptp(gray, axis=axis)) for axis in (1, 0))
        if len(rows) and len(cols):
            likely[np.ix_(rows, cols)] = self._tiled_map(gray[np.ix_(rows, cols)])
        return likely

    def _tiled_map(self, gray: Pixels) -> Pixels:
        likely = np.zeros(gray.shape, np.float32)
        for rows, cols in product(*map(_tiles, gray.shape)):
            top, left = max(0, rows.start - TILE_MARGIN_PX), max(0, cols.start - TILE_MARGIN_PX)
            tile = gray[top : rows.stop + TILE_MARGIN_PX, left : cols.stop + TILE_MARGIN_PX]
            if np.ptp(tile) > BLANK_RANGE:
                padded = np.pad(tile, [(0, -side % STRIDE_PX) for side in tile.shape], "edge")
                found = self._run(DETECTOR, padded)[0, rows.start - top :, cols.start - left :]
                likely[rows, cols] = found[: rows.stop - rows.start, : cols.stop - cols.start]
        return likely

    def spell(self, line: Pixels, stretch: float = 1.0) -> Spelling:
        """The text of a picture of one line, dark on light."""
        key = blake2b(line.tobytes()).digest(), len(line), stretch
        if key not in self._spelled:
            self._spelled[key] = self._spell(line, stretch)
        return self._spelled[key]

    def _spell(self, line: Pixels, stretch: float) -> Spelling:
        height, width = line.shape
        wanted = round(width * stretch * LINE_HEIGHT_PX / height / 8) * 8
        size = min(max(wanted, NARROWEST_LINE_PX), WIDEST_LINE_PX), LINE_HEIGHT_PX
        method = cv2.INTER_AREA if height > LINE_HEIGHT_PX else cv2.INTER_CUBIC
        steps = self._run(RECOGNISER, cv2.resize(line, size, interpolation=method))
        best = steps.argmax(axis=1)
        starts = np.flatnonzero(np.diff(best, prepend=-1))
        middles = (starts + np.append(starts[1:], len(best))) / 2 * width / len(best)
        shown, alphabet = best[starts] > 0, _alphabet(self.threads)
        scores = np.maximum.reduceat(_pooled(steps, best, alphabet), starts)
        text = "".join(alphabet[index] for index in best[starts][shown])
        return Spelling(text, tuple(scores[shown].tolist()), tuple(middles[shown].tolist()))

    def _run(self, model: str, gray: Pixels) -> Pixels:
        batch = np.repeat(gray[None, None].astype(np.float32) / 127.5 - 1, 3, axis=1)
        session = _session(model, self.threads)
        return np.asarray(session.run(None, {session.get_inputs()[0].name: batch})[0][0])


def _pooled(steps: Pixels, best: Pixels, alphabet: list[str]) -> Pixels:
    """The probability of each step's character, with that of its other forms.

    The network shares it among i, í and İ, or 1 and ₁. That is no doubt of what is meant.
    """
    sure = steps[np.arange(len(best)), best]
    for step in np.flatnonzero((sure < 0.99) & (best > 0)).tolist():
        form = _plain_form(alphabet[best[step]])
        rivals = np.flatnonzero(steps[step] > 0.002).tolist()
        alike = [rival for rival in rivals if _plain_form(alphabet[rival]) == form]
        sure[step] = max(sure[step], steps[step, alike].sum())
    return np.asarray(sure.clip(0, 1))


def _plain_form(char: str) -> str:
    parts = unicodedata.normalize("NFKD", char) if char not in RAISED_FORMS else char
    return "".join(part for part in parts if not unicodedata.combining(part)).translate(SAME_FORMS)


def _near_ink(ranges: Pixels) -> Pixels:
    """The rows or columns to look at. The detector takes as long over bare paper as over type."""
    inked = np.pad(ranges > BLANK_RANGE, BLANK_MARGIN_PX)
    return np.flatnonzero(np.convolve(inked, np.ones(2 * BLANK_MARGIN_PX + 1), "valid"))


def _tiles(length: int) -> list[slice]:
    step = -(-length // -(-length // TILE_PX))
    return [slice(start, min(start + step, length)) for start in range(0, length, step)]


@lru_cache(maxsize=2)
def _session(model: str, threads: int) -> Any:
    # The runtime reads this as it loads. Without it, it keeps telemetry in the user's home.
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    import onnxruntime

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = threads
    options.enable_cpu_mem_arena = model == RECOGNISER
    options.log_severity_level = 4
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    return onnxruntime.InferenceSession(str(model_path(model)), options, ["CPUExecutionProvider"])


@lru_cache(maxsize=1)
def _alphabet(threads: int) -> list[str]:
    """The first class is the blank between characters, and the last is the space."""
    listed = _session(RECOGNISER, threads).get_modelmeta().custom_metadata_map["character"]
    return ["", *(line[:1] or " " for line in listed.splitlines()), " "]
