"""Comparing two editions' figures by key, wherever and however they are printed."""
