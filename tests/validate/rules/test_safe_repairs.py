"""Makers' documents under a drafted recipe: no repair may spoil a right figure."""

import pytest

from gearcat.pipeline.extract.stage import read_whole
from gearcat.pipeline.transform.draft import draft_recipe
from gearcat.pipeline.transform.recipe.parse import parse_recipe
from gearcat.pipeline.validate.stage import check_tables


@pytest.fixture
def found(shared):
    def about(document, wanted):
        """The findings on the figures that `wanted` picks, of which there must be some."""
        tables = read_whole(shared / document)
        review = check_tables(parse_recipe(draft_recipe(tables, "maker")), tables).review
        ids = {f.id for f in review.figures if f.kind == "ratings" and wanted(f, f.fields)}
        assert ids
        return [f for f in review.findings if ids.intersection(f.cell_ids.split())]

    return about


def test_a_torque_at_the_cap_of_its_size_is_not_raised_to_suit_its_neighbours(found):
    assert found("makers/yilmaz-dr.pdf", lambda figure, _: figure.value == 600) == []


def test_a_weaker_gear_set_is_not_raised(found):
    findings = found("pdfs/auma-gs50-250-worm.pdf", lambda figure, _: figure.value == 2800)
    assert not any(finding.suggested for finding in findings)


def test_a_slip_in_the_ratio_is_blamed_on_the_ratio(found):
    row = {"size": "70", "ratio": "15.8"}
    findings = found("makers/bonfiglioli-f.xlsx", lambda _, fields: row.items() <= fields.items())
    assert [(finding.field, finding.printed) for finding in findings] == [("ratio", "15.8")]


def test_a_row_whose_powers_another_size_shares_is_no_stray(found):
    row = {"size": "10", "ratio": "7.2"}
    assert found("makers/bonfiglioli-a.xlsx", lambda _, fields: row.items() <= fields.items()) == []
