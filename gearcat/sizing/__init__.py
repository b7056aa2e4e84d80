"""Duties in and answers out: their files, lists, wording and calculation sheet."""
