"""The tables in one frame of boxes, apart from the titles and notes that share it."""

from itertools import pairwise

from gearcat.pipeline.extract.pdf.ruled.tolerances import (
    BANNER_SHARE,
    FEWEST_TIERS,
    OTHER_COLUMNS_SHARE,
    SAME_RULE_EM,
    TITLE_CHARACTERS,
    TITLE_WORDS,
)
from gearcat.pipeline.extract.pdf.words.cells import Draft, Patch
from gearcat.pipeline.extract.pdf.words.phrases import group_lines, least_sure, line_text
from gearcat.pipeline.extract.pdf.words.prose import CAPTION, NOTE, is_row_of_headings

Tier = list[Patch]
"""The boxes between two rules that no box crosses."""


def split_frame(patches: list[Patch], em: float) -> list[Draft]:
    """Part the boxes at gaps, at titles that run across them, and where the columns change."""
    drafts: list[Draft] = []
    for run in _bands(sorted(patches, key=_corner), em):
        full = _with_full_banners(run)
        tiers = _bands(run if full is run else sorted(full, key=_corner), 0)
        banners = [_is_banner(tier, em) for tier in tiers]
        starts = [0]
        for index in range(1, len(tiers) - 1):
            if _starts_table(tiers[starts[-1] :], banners[starts[-1] :], index - starts[-1], em):
                starts.append(index)
        for start, stop in pairwise([*starts, len(tiers)]):
            if not all(banners[start:stop]):
                drafts.append(_trimmed(tiers[start:stop], banners[start:stop]))
    return drafts


def _corner(patch: Patch) -> tuple[float, float]:
    return patch.box[1], patch.box[0]


def _bands(patches: list[Patch], gap: float) -> list[list[Patch]]:
    """The patches come in reading order."""
    bands: list[list[Patch]] = []
    reach = float("-inf")
    for patch in patches:
        if patch.box[1] >= reach + gap:
            bands.append([])
        bands[-1].append(patch)
        if patch.box[3] > reach:
            reach = patch.box[3]
    return bands


def _with_full_banners(patches: list[Patch]) -> list[Patch]:
    """Let a title that stops one empty column short of the frame run on to it."""
    left, right = min([p.box[0] for p in patches]), max([p.box[2] for p in patches])
    nearly = left + BANNER_SHARE * (right - left)
    for banner in [p for p in patches if p.box[0] == left and nearly < p.box[2] < right]:
        _, top, end, bottom = banner.box
        beside = [p for p in patches if p.box[0] >= end and p.box[1] < bottom and p.box[3] > top]
        if banner.phrases and not any(patch.phrases for patch in beside):
            banner.box = left, top, right, bottom
            patches = [patch for patch in patches if patch not in beside]
            for x0, y0, x1, y1 in (patch.box for patch in beside):
                patches += [Patch((x0, a, x1, b)) for a, b in ((y0, top), (bottom, y1)) if a < b]
    return patches


def _text(tier: Tier) -> str:
    return " ".join(line_text(line) for patch in tier for line in group_lines(patch.phrases))


def _is_banner(tier: Tier, em: float) -> bool:
    """One box across the table, that does not hold a row of cells."""
    wide = [patch for patch in tier if patch.box[2] - patch.box[0] > em]
    if len(wide) != 1:
        return False
    lines = group_lines(wide[0].phrases)
    rows = sum(len(line) > 3 or (len(line) > 1 and line[-1].is_figure) for line in lines)
    if not lines or (
        rows < 2 and (CAPTION.match(lines[0][0].text) or NOTE.match(lines[0][0].text))
    ):
        return True
    return 2 * rows < len(lines) and not any(is_row_of_headings(line) for line in lines)


def _starts_table(tiers: list[Tier], banners: list[bool], index: int, em: float) -> bool:
    """A table starts at a banner over the header again, and wherever other columns begin."""
    if banners[index - 1] or all(banners[index:]) or banners[:index].count(False) < 2:
        return False
    head, below = tiers[banners.index(False)], tiers[banners.index(False, index)]
    if banners[index]:
        repeats = _text(below[:2]) == _text(head[:2]) != ""
        plainer = 3 * max(map(len, tiers[index:])) <= len(tiers[index - 1])
        return repeats or plainer or _has_other_columns(tiers[index - 1], below, em)
    figures = sum(phrase.is_figure for patch in below for phrase in patch.phrases)
    return (
        min(index, len(tiers) - index) >= FEWEST_TIERS
        and 4 * figures < len(below)
        and len(below) != len(tiers[index - 1])
        and _has_other_columns(tiers[index - 1], below, em)
        and _has_other_columns(tiers[index - 1], tiers[index + 1], em)
        and any(phrase.is_figure for patch in tiers[index - 1] for phrase in patch.phrases)
    )


def _has_other_columns(upper: Tier, lower: Tier, em: float) -> bool:
    few, many = sorted(({patch.box[0] for patch in tier} for tier in (upper, lower)), key=len)
    own = sum(all(abs(x - other) > SAME_RULE_EM * em for other in many) for x in few)
    return own >= OTHER_COLUMNS_SHARE * len(few)


def _trimmed(tiers: list[Tier], banners: list[bool]) -> Draft:
    """The table, less the titles over it and the notes under it."""
    first, stop = banners.index(False), len(tiers) - banners[::-1].index(False)
    if first and _is_band(_text(tiers[first - 1])):
        first -= 1
    if stop == len(tiers) - 1 and _is_band(_text(tiers[stop])):
        stop += 1
    titles = [tier for tier in tiers[:first] if _text(tier)]
    patches = [patch for tier in tiers[first:stop] for patch in tier]
    if not 0 < len(titles) < FEWEST_TIERS:
        return Draft(patches)
    sure = least_sure(phrase for patch in titles[0] for phrase in patch.phrases)
    return Draft(patches, _text(titles[0]), sure)


def _is_band(text: str) -> bool:
    """A short text across the table heads its columns or its rows. A long one is a title."""
    short = 0 < len(text.split()) < TITLE_WORDS and len(text) < TITLE_CHARACTERS
    return short and not (CAPTION.match(text) or NOTE.match(text) or text[0] in "*(")
