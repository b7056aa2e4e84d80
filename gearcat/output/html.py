"""The Jinja environment of every page, served or written to a file. Text stays text in all."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from gearcat.selection.catalog.figures import number
from gearcat.selection.factors import conditions
from gearcat.sizing import verdicts
from gearcat.version import __version__


def templates() -> Environment:
    jinja = Environment(
        loader=PackageLoader("gearcat"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    jinja.filters |= {"number": number, "conditions": conditions, "sentence": verdicts.sentence}
    jinja.globals |= {"verdicts": verdicts, "version": __version__}
    return jinja
