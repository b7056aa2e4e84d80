"""Figures that a source prints in its running text, as in a worked example, and in no table."""

from collections.abc import Sequence

from gearcat.pipeline.base.notation import number_text
from gearcat.pipeline.model.fields import KINDS
from gearcat.pipeline.model.figures import Figure, short_hash
from gearcat.pipeline.transform.recipe.model import Quote


def quoted(figures: Sequence[Figure], quotes: Sequence[Quote]) -> list[Figure]:
    """Never in place of a table's figure, and only while the figure `beside` it reads as it did."""
    new = []
    for quote in quotes:
        fields = {"name": next(iter(KINDS[quote.kind].names), "")} | quote.set
        beside, text = quote.beside, number_text(quote.value)
        anchors = (f for f in figures if f.table == beside.table and f.value == beside.value)
        anchor = next((f for f in anchors if beside.where.items() <= f.fields.items()), None)
        if anchor is None:
            continue
        place = anchor.place._replace(page=quote.page, line=quote.line, box=None, confidence=None)
        unit = KINDS[quote.kind].names.get(fields["name"], "")
        figure = Figure(quote.name, quote.kind, fields, place, text, value=quote.value, unit=unit)
        figure.id = short_hash(figure.table, figure.kind, figure.key)
        if not any(f.kind == figure.kind and f.value and f.key == figure.key for f in figures):
            new.append(figure)
    return new
