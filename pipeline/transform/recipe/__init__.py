"""Recipes: data that says how to find a catalog's tables and what their cells mean."""
