"""Changing a recipe by pointing at its tables. The web page is the only caller."""
