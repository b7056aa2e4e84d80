"""Errors, numbers, units and files: one of each, for every stage."""
