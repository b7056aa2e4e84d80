"""Drafting a recipe for an unknown catalog."""

from collections.abc import Sequence

from pipeline.grid import Table


def draft_recipe(tables: Sequence[Table], source: str) -> str:
    return f"# Drafted from {source}, which has {len(tables)} tables.\nformat = 1\n"
