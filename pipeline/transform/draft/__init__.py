"""Drafting a recipe for an unknown catalog, from its numbers first and its words second."""

from gearcat.pipeline.transform.draft.drafter import draft_recipe

__all__ = ["draft_recipe"]
