"""Drafting a recipe for an unknown catalog, from its header words and its numbers."""

from gearcat.pipeline.transform.draft.drafter import draft_recipe

__all__ = ["draft_recipe"]
