"""Headings that are set on their side, over columns that no rules part."""

from itertools import pairwise

from gearcat.pipeline.extract.pdf.content import Word
from gearcat.pipeline.extract.pdf.unruled.tolerances import TURNED_REACH_EM, TURNED_SPACE_EM
from gearcat.pipeline.extract.pdf.words.cells import Draft, Patch, boundaries
from gearcat.pipeline.extract.pdf.words.phrases import Phrase, type_size
from gearcat.pipeline.extract.pdf.words.rotation import turned_phrases


def take_turned_headings(draft: Draft, turned: list[Word], loose: list[Phrase]) -> None:
    """Make one header row of them and of the upright text beside them, if most columns have one."""
    own = [phrase for patch in draft.patches for phrase in patch.phrases]
    em, xs = type_size(own), boundaries(draft.patches, 0)
    floor = draft.box[1] if draft.header_bottom is None else draft.header_bottom
    stacks = [_stack(turned, left, right, draft.box[1], floor, em) for left, right in pairwise(xs)]
    words = [word for stack in stacks for word in stack]
    if 2 * sum(map(bool, stacks)) < max(len(stacks) - 1, 3):
        return
    top, foot = min(word.box[1] for word in words), max(word.box[3] for word in words)
    cut = min(boundaries(draft.patches, 1)[:-1], key=lambda y: (y < foot - em / 2, abs(y - foot)))
    higher = [p for p in draft.patches if p.box[3] <= top + em / 2]
    lower = [p for p in draft.patches if p.box[1] >= cut]
    top = max((patch.box[3] for patch in higher), default=min(top, draft.box[1]))
    beside = [phrase for phrase in loose if top < phrase.y < cut]
    row = [
        Patch(
            (left, top, right, cut),
            turned_phrases(stack) + [p for p in beside if left < p.x <= right],
        )
        for (left, right), stack in zip(pairwise(xs), stacks, strict=True)
    ]
    draft.patches, draft.header_bottom = higher + row + lower, max(cut, floor)


def _stack(
    turned: list[Word], left: float, right: float, top: float, floor: float, em: float
) -> list[Word]:
    """The turned words over one column, from the table upwards."""
    over = [
        w for w in turned if left < (w.box[0] + w.box[2]) / 2 <= right and w.box[3] < floor + em
    ]
    stack, reach = [], top - TURNED_REACH_EM * em
    for word in sorted(over, key=lambda word: -word.box[3]):
        if word.box[3] > reach:
            reach = min(reach, word.box[1] - TURNED_SPACE_EM * em)
            stack.append(word)
    return [word for word in over if word in stack]
