"""General operations that bring a table into the shape that a recipe can read.

A step is a subclass of `Step` in any module of this package. Its `op` is its class name in
snake case.
"""

import importlib
import pkgutil
import re
from functools import cache
from typing import Any

from gearcat.pipeline.model.figures import Place
from gearcat.pipeline.transform.recipe.base import Strict
from gearcat.pipeline.transform.recipe.sheet import Sheet

Accounted = set[Place]


class Step(Strict):
    op: str

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        """The sheets that this one becomes. Cells left out on purpose go into `accounted`."""
        raise NotImplementedError


@cache
def step_types() -> dict[str, type[Step]]:
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}")
    return {
        re.sub(r"(?<!^)(?=[A-Z])", "_", kind.__name__).lower(): kind
        for kind in Step.__subclasses__()
    }


def make_step(data: Any) -> Any:
    if not isinstance(data, dict):
        return data
    op = data.get("op")
    if not isinstance(op, str) or op not in step_types():
        raise ValueError(f"op must be one of {', '.join(sorted(step_types()))}, not {op!r}")
    return step_types()[op].model_validate(data)
