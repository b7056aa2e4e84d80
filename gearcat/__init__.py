"""Gearbox catalogs as checked data: tables out of PDFs, ratings in SQL, and selection.

A name's module is imported when the name is first used, so that each command starts fast.
"""

import importlib
from typing import TYPE_CHECKING

from gearcat.version import __version__ as __version__

if TYPE_CHECKING:
    from gearcat import schemas as schemas
    from gearcat.build import EditionSummary as EditionSummary
    from gearcat.documents import Table as Table
    from gearcat.documents import Tables as Tables
    from gearcat.documents import tables as tables
    from gearcat.editions.add import Added as Added
    from gearcat.editions.diff import Diff as Diff
    from gearcat.editions.duty_effects import DutyEffect as DutyEffect
    from gearcat.evidence.excerpts import Excerpt as Excerpt
    from gearcat.evidence.printed_tables import PrintedTable as PrintedTable
    from gearcat.pipeline.base.errors import InputError as InputError
    from gearcat.pipeline.diff.change import Change as Change
    from gearcat.query import Rows as Rows
    from gearcat.query import example_queries as example_queries
    from gearcat.recipe_check import RecipeCheck as RecipeCheck
    from gearcat.recipe_confirm import Confirmation as Confirmation
    from gearcat.recipe_confirm import ConfirmedTable as ConfirmedTable
    from gearcat.selection.answer import Answer as Answer
    from gearcat.selection.answer import Candidate as Candidate
    from gearcat.selection.answer import Check as Check
    from gearcat.selection.catalog.figures import Figure as Figure
    from gearcat.selection.catalog.figures import Value as Value
    from gearcat.selection.duty.keys import Key as Key
    from gearcat.selection.duty.known_keys import duty_keys as duty_keys
    from gearcat.selection.duty.model import Duty as Duty
    from gearcat.selection.errors import DutyError as DutyError
    from gearcat.selection.replacements import Replacements as Replacements
    from gearcat.sizing.answered_lists import AnsweredList as AnsweredList
    from gearcat.sizing.saved_duties import SavedDuty as SavedDuty
    from gearcat.sizing.sheets import calculation_sheet as calculation_sheet
    from gearcat.status import CatalogStatus as CatalogStatus
    from gearcat.workspace import Workspace as Workspace
    from gearcat.workspace import init as init
else:
    _MODULES = {
        "gearcat.editions.add": ("Added",),
        "gearcat.evidence.printed_tables": ("PrintedTable",),
        "gearcat.build": ("EditionSummary",),
        "gearcat.evidence.excerpts": ("Excerpt",),
        "gearcat.editions.diff": ("Diff",),
        "gearcat.editions.duty_effects": ("DutyEffect",),
        "gearcat.query": ("Rows", "example_queries"),
        "gearcat.recipe_check": ("RecipeCheck",),
        "gearcat.recipe_confirm": ("Confirmation", "ConfirmedTable"),
        "gearcat.documents": ("Table", "Tables", "tables"),
        "gearcat.sizing.saved_duties": ("SavedDuty",),
        "gearcat.sizing.answered_lists": ("AnsweredList",),
        "gearcat.sizing.sheets": ("calculation_sheet",),
        "gearcat.status": ("CatalogStatus",),
        "gearcat.workspace": ("Workspace", "init"),
        "gearcat.pipeline.diff.change": ("Change",),
        "gearcat.pipeline.base.errors": ("InputError",),
        "gearcat.selection.answer": ("Answer", "Candidate", "Check"),
        "gearcat.selection.duty.model": ("Duty",),
        "gearcat.selection.errors": ("DutyError",),
        "gearcat.selection.catalog.figures": ("Figure", "Value"),
        "gearcat.selection.duty.keys": ("Key",),
        "gearcat.selection.duty.known_keys": ("duty_keys",),
        "gearcat.selection.replacements": ("Replacements",),
    }
    __all__ = sorted(["__version__", *(name for names in _MODULES.values() for name in names)])

    def __getattr__(name: str) -> object:
        if name == "schemas":
            return importlib.import_module("gearcat.schemas")
        for module, names in _MODULES.items():
            if name in names:
                return getattr(importlib.import_module(module), name)
        raise AttributeError(f"module 'gearcat' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "schemas"]
