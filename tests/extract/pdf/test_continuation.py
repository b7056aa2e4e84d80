"""Tables that go on overleaf or on the facing page."""

import pytest


@pytest.mark.parametrize(("first_row", "header_rows"), [(0, 1), (1, 0)])
def test_overleaf_with_or_without_the_header(paper, ratings, first_row, header_rows):
    paper.grid(*paper.rows(ratings, top=680))
    paper.turn_over()
    paper.grid(*paper.rows(ratings[first_row:], top=40))
    first, second = paper.tables()
    assert (first.continues, second.continues, second.header_rows) == ("", "below", header_rows)


def test_one_last_row_overleaf(paper, ratings):
    paper.grid(*paper.rows(ratings[:-1], top=680))
    paper.turn_over()
    paper.grid(*paper.rows(ratings[-1:], top=40))
    second = paper.tables()[1]
    assert (second.continues, second.rows()) == ("below", ratings[-1:])


def test_a_title_of_its_own_begins_a_new_table(paper, ratings):
    for title in ("Without a fan", "With a fan"):
        paper.text(50, 92, title)
        paper.grid(*paper.rows(ratings))
        paper.turn_over()
    assert [table.continues for table in paper.tables()] == ["", ""]


def test_a_column_that_is_empty_overleaf_keeps_its_place(paper, ratings):
    rest = [[size, "", torque, power] for size, _, torque, power in ratings[1:]]
    paper.rows(ratings, top=680)
    paper.turn_over()
    paper.rows(rest, top=40)
    second = paper.tables()[1]
    assert (second.continues, second.rows()) == ("below", rest)


def test_the_facing_page_goes_on_row_for_row(paper, ratings):
    paper.grid(*paper.rows(ratings))
    paper.turn_over()
    paper.grid(*paper.rows([row[2:] * 2 for row in ratings]))
    assert [table.continues for table in paper.tables()] == ["", "beside"]
