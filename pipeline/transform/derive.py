"""Figures that the source has lost, worked out by a formula that the recipe states."""

from collections.abc import Sequence
from dataclasses import replace

from gearcat.pipeline.base.notation import number_text
from gearcat.pipeline.model.figures import ABSENT, Figure, short_hash
from gearcat.pipeline.transform.recipe.model import Derivation


def derived(figures: Sequence[Figure], derivations: Sequence[Derivation]) -> list[Figure]:
    """Never in place of a printed figure. What rests on a suspect figure is suspect."""
    printed = {(f.table, f.key) for f in figures if f.status != ABSENT} if derivations else set()
    new = []
    for rule in derivations:
        for base in figures:
            if base.table != rule.table or not rule.where.items() <= base.fields.items():
                continue
            figure = replace(base, fields=base.fields | rule.set, printed="", reason=rule.reason)
            if base.value is None or (figure.table, figure.key) in printed:
                continue
            figure.value = float(number_text(base.value * rule.multiply + rule.add))
            if base.at_least:
                figure.at_least = float(number_text(base.at_least * rule.multiply + rule.add))
            figure.status = "suspect" if base.status == "suspect" else "derived"
            figure.id = short_hash(figure.table, figure.kind, figure.key, "derived")
            printed.add((figure.table, figure.key))
            new.append(figure)
    return new
