"""A decision on several figures outlasts a change of notation, and no other change."""

from types import SimpleNamespace

import pytest

from gearcat.pipeline.validate.corrections.keys import guard, still_reads
from tests.transform.recipe.sample import entry, read


def figures(*texts):
    rows = "".join(f"{size}|{text}\n" for size, text in enumerate(texts, 1))
    return read(f"Size|X\n{rows}", entry('labels = ["size"]\nheader_rows = 1')).figures


@pytest.mark.parametrize("more", [(), ("1", "2", "3", "4", "5")], ids=["listed", "hashed"])
def test_decimal_commas_and_thousands_spaces(more):
    decision = SimpleNamespace(printed=guard(figures("9.5", "12000", *more)), decimal="")
    assert still_reads(figures("9,5", "12 000", *more), decision, ",")
    assert not still_reads(figures("9,6", "12 000", *more), decision, ",")
    assert not still_reads(figures("95", "12000", *more), decision, ".")
