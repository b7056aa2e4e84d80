"""An edition's figures through the rules, and then through the pandera schemas."""

from collections.abc import Sequence

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.model.figures import Figure
from gearcat.pipeline.model.frame import Frame, to_frame
from gearcat.pipeline.transform.recipe.labels import Habits
from gearcat.pipeline.validate import rules
from gearcat.pipeline.validate.second_process import where_pandera_is


def check(figures: Sequence[Figure], habits: Habits) -> list[Doubt]:
    if not figures:
        return []
    frame = to_frame(figures, habits.number_fields, habits.decimal)
    return where_pandera_is(_failures, frame, rules.run(frame, habits.decimal))


def _failures(frame: Frame, doubts: list[Doubt]) -> list[Doubt]:
    from gearcat.pipeline.validate import schemas

    return schemas.check(frame, doubts)
