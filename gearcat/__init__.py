"""Gearbox catalogs as checked data."""
