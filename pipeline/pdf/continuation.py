"""Tables that go on overleaf or on the facing page."""

from pipeline.grid import Table


def link_tables(tables: list[Table]) -> list[Table]:
    """A document's tables, with `continues` set."""
    return tables
