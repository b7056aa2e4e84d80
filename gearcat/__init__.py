"""Gearbox catalogs as checked data: tables out of PDFs, ratings in SQL, and selection."""

from gearcat.building import EditionSummary
from gearcat.query import Rows
from gearcat.version import __version__
from gearcat.workspace import Workspace
from pipeline.errors import InputError
from selection.errors import DutyError

__all__ = ["DutyError", "EditionSummary", "InputError", "Rows", "Workspace", "__version__"]
