"""Gearbox catalogs as checked data: tables out of PDFs, ratings in SQL, and selection.

A name's module is imported when the name is first used, so that each command starts fast.
"""

import importlib
from typing import TYPE_CHECKING

from gearcat.version import __version__ as __version__

if TYPE_CHECKING:
    from gearcat.building import EditionSummary as EditionSummary
    from gearcat.editions.adding import Added as Added
    from gearcat.editions.diffing import Diff as Diff
    from gearcat.editions.duty_effects import DutyEffect as DutyEffect
    from gearcat.evidence.browsing import PrintedTable as PrintedTable
    from gearcat.evidence.excerpts import Excerpt as Excerpt
    from gearcat.query import Rows as Rows
    from gearcat.query import example_queries as example_queries
    from gearcat.reading import Table as Table
    from gearcat.reading import Tables as Tables
    from gearcat.reading import tables as tables
    from gearcat.recipe_checking import RecipeCheck as RecipeCheck
    from gearcat.sizing.answered_lists import AnsweredList as AnsweredList
    from gearcat.sizing.saved_duties import SavedDuty as SavedDuty
    from gearcat.sizing.sheets import calculation_sheet as calculation_sheet
    from gearcat.workspace import Workspace as Workspace
    from gearcat.workspace import init as init
    from pipeline.diff.change import Change as Change
    from pipeline.errors import InputError as InputError
    from selection.answer import Answer as Answer
    from selection.answer import Candidate as Candidate
    from selection.answer import Check as Check
    from selection.duty import Duty as Duty
    from selection.errors import DutyError as DutyError
    from selection.figures import Figure as Figure
    from selection.figures import Value as Value
    from selection.keys import Key as Key
    from selection.method import duty_keys as duty_keys
    from selection.replacing import Replacements as Replacements
else:
    _MODULES = {
        "gearcat.editions.adding": ("Added",),
        "gearcat.evidence.browsing": ("PrintedTable",),
        "gearcat.building": ("EditionSummary",),
        "gearcat.evidence.excerpts": ("Excerpt",),
        "gearcat.editions.diffing": ("Diff",),
        "gearcat.editions.duty_effects": ("DutyEffect",),
        "gearcat.query": ("Rows", "example_queries"),
        "gearcat.recipe_checking": ("RecipeCheck",),
        "gearcat.reading": ("Table", "Tables", "tables"),
        "gearcat.sizing.saved_duties": ("SavedDuty",),
        "gearcat.sizing.answered_lists": ("AnsweredList",),
        "gearcat.sizing.sheets": ("calculation_sheet",),
        "gearcat.workspace": ("Workspace", "init"),
        "pipeline.diff.change": ("Change",),
        "pipeline.errors": ("InputError",),
        "selection.answer": ("Answer", "Candidate", "Check"),
        "selection.duty": ("Duty",),
        "selection.errors": ("DutyError",),
        "selection.figures": ("Figure", "Value"),
        "selection.keys": ("Key",),
        "selection.method": ("duty_keys",),
        "selection.replacing": ("Replacements",),
    }
    __all__ = sorted(["__version__", *(name for names in _MODULES.values() for name in names)])

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(importlib.import_module(module), name)
        raise AttributeError(f"module 'gearcat' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
