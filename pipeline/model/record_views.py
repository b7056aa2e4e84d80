"""The views that record what was read, found and decided, as pandera models."""

import pandas as pd

from gearcat.pipeline.model import columns as c
from gearcat.pipeline.model.columns import View, column, needed


class Editions(View):
    """The editions of each catalog."""

    position: pd.Int32Dtype = needed("1 for the oldest edition of its catalog.")
    newest: bool = needed("Whether the views without _all show this edition.")
    title: str = column("What the catalog covers.")
    maker: str = column("Whose catalog it is.")
    method: str = column("The selection method that it follows.")
    source: str = needed("The source file's name.")
    sha256: str = needed("The source file's SHA-256.")

    class Config:
        name = "editions"


class Parameters(View):
    """Limits and constants that the catalog's method states outside its tables."""

    name: str = needed("The parameter.")
    value: float = column("Its value, where that is a number.")
    text: str = needed("Its value as the recipe gives it.")

    class Config:
        name = "parameters"


class Units(View):
    """Each rated unit, with what the recipe says of its build. NULL is not stated."""

    series: c.Series
    size: c.Size
    model: c.Model
    gear_type: str = column("helical, bevel_helical, planetary, worm and so on.")
    arrangement: str = column("inline, parallel or right_angle.")
    output_shaft: str = column("The output shafts on offer, spaced: solid, hollow, splined.")
    fixing: str = column("The fixings on offer, spaced: foot, flange, shaft.")
    stages: pd.Int32Dtype = column("The number of gear stages.")
    weight_kg: float = column("The highest weight that is printed for it without a motor, kg.")
    designation: str = column("The pattern of the maker's order code.")

    class Config:
        name = "units"


class SourceTables(View):
    """Each table that was found in the source, and what became of it."""

    grid: c.Grid
    file: str = column("The source file.")
    page: c.Page
    line: c.Line
    title: str = column("Its caption and first words.")
    table_name: c.TableName
    outcome: str = needed(
        "loaded, compared (a repeat or translation), skipped, changed or unaccounted."
    )
    reason: str = column("Why it was not loaded.")
    topic: str = column(
        "What a table that was not loaded seems to hold: ratings, thermal, factors, loads or "
        "dimensions."
    )
    confirmed: bool = needed(
        "False where a draft reads it in a way that `recipe confirm` has not recorded."
    )

    class Config:
        name = "source_tables"


class Cells(View):
    """Each figure, with its place in the source."""

    cell_id: str = needed("The figure's id within its edition.")
    table_name: c.TableName
    kind: str = needed("The view that shows it.")
    key: c.Key
    name: c.Name
    series: c.AnySeries
    size: c.AnySize
    page: c.Page
    line: c.Line
    printed: c.Printed
    printed_unit: str = column("The unit in the source, where value has been converted.")
    value: c.Value
    text: c.Text
    unit: c.Unit
    status: str = needed("How far the figure can be trusted.", isin=c.STATUSES)
    reason: str = column("Why the status is not printed.")
    notes: c.Notes
    confidence: float = column("From 0 to 1, where the text was read by OCR.")
    box: str = column("Left, top, right and bottom on the page, in points.")
    grid: c.Grid
    grid_row: pd.Int32Dtype = needed("Its row in that table, from 0.")
    grid_col: pd.Int32Dtype = needed("Its column in that table, from 0.")
    at_least: float = column(
        "Where a rating is above the figures around it, by too little for a finding: how much of "
        "it they bear out."
    )

    class Config:
        name = "cells"


class Findings(View):
    """What the checks found."""

    id: str = needed("What `gearcat correct` and `gearcat accept` take.")
    rule: str = needed("The check that failed.")
    state: str = needed("Accepted is odd, but right.", isin=("open", "corrected", "accepted"))
    table_name: c.TableName
    key: c.Key
    field: str = column("The label in doubt, where it is not the value.")
    page: c.Page
    line: c.Line
    printed: c.Printed
    suggested: str = column("The likely repair. It is never applied unasked.")
    overstates: bool = needed("Whether the figure may make a unit look stronger than it is.")
    message: str = needed("What is wrong, and why.")
    decision: str = column("What was decided, why and by whom.")
    cell_id: c.CellId
    cell_ids: object = column("All the figures concerned, as a list.")

    class Config:
        name = "findings"


class CarriedCorrections(View):
    """What became of the decisions of earlier editions."""

    outcome: str = needed("carried, fixed (the maker now prints the corrected value) or lapsed.")
    table_name: c.TableName
    key: c.Key
    printed: c.Printed
    action: str = column("correct, move, drop, accept or doubt.")
    value: str = column("What the decision put in place.")
    reason: str = column("Why it was decided.")
    source: str = column("The file and line of the decision.")

    class Config:
        name = "carried_corrections"
