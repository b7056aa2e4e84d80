"""What counts as a change between two editions."""

import pytest

from gearcat.pipeline.diff.change import Cell
from gearcat.pipeline.diff.compare import Member, compare


def rating(size, value, ratio=20, series="A2", table="ratings", **more):
    key = f"name=power; series={series}; size={size}; ratio={ratio}"
    return Cell(table, "ratings", key, value, **{"unit": "kW", "printed_unit": "kW"} | more)


def dimension(name, value, text=""):
    return Cell("dimensions", "dimensions", f"name={name}; size=1", value, text, "mm")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (rating("31,5", 3.7, printed="3,7"), rating("31.5", 3.7, printed="3.70")),
        (rating("08", 5), rating("8", 5, series="A 2")),
        (rating(1, 5, page=3), rating(1, 5, table="more ratings", page=9)),
        (rating(1, 7.5, printed="7.5"), rating(1, 7.53156899, printed="10.1", printed_unit="hp")),
        (rating(1, 0.64, printed="0.84", status="corrected"), rating(1, 0.64, printed="0.64")),
        (dimension("d", 40, "Ø40 k6"), dimension("d", 40, "40k6")),
    ],
)
def test_layout_and_notation_are_no_change(old, new):
    found = compare([old], [new])
    assert (found.changed, found.added, found.removed, found.unchanged) == ([], [], [], 1)
    assert found.range_added == found.range_withdrawn == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (rating(1, 1000, printed="1000"), rating(1, 999, printed="999")),
        (rating(1, 7.5, printed="7.5"), rating(1, 7.30785902, printed="9.8", printed_unit="hp")),
        (rating(1, 5), rating(1, None, status="on_request")),
        (rating(1, 5), rating(1, None, printed="???", status="unreadable")),
        (dimension("d", 40, "40 H7"), dimension("d", 40, "40 h7")),
    ],
)
def test_a_real_change_is_one(old, new):
    assert [tuple(change) for change in compare([old], [new]).changed] == [(old, new)]


def test_d_is_not_capital_d():
    found = compare([dimension("d", 40)], [dimension("D", 40)])
    assert (len(found.removed), len(found.added), found.unchanged) == (1, 1, 0)


def test_figures_that_share_a_key_may_change_places():
    first, second = rating(1, 5), rating(1, 7)
    again = f"{first.key}; repeat=2"
    found = compare([first, second._replace(key=again)], [second, first._replace(key=again)])
    assert found.unchanged == 2


def test_lowered_capacities_come_first_and_the_largest_of_them():
    old = [dimension("A", 100), rating(1, 100), rating(2, 100), rating(3, 100)]
    new = [dimension("A", 10), rating(1, 150), rating(2, 98), rating(3, 80)]
    assert [change.percent for change in compare(old, new).changed] == [-20, -2, 50, -90]


def test_a_new_footnote_is_told_apart():
    found = compare([rating(1, 5)], [rating(1, 5, notes="forced_lubrication")])
    assert (found.changed, len(found.notes_changed)) == ([], 1)


def test_sizes_ratios_and_tables_come_and_go():
    old = [rating(1, 5), rating(2, 9), dimension("A", 1)]
    new = [rating(2, 9), rating(2, 7, ratio=25), rating(3, 14)]
    found = compare(old, new)
    assert found.range_withdrawn == [Member("table", "dimensions"), Member("size", "1", "A2")]
    assert found.range_added == [Member("size", "3", "A2"), Member("ratio", "25", "A2")]


def test_a_gearmotors_lower_service_factor_is_a_lowered_capacity():
    key = "name=service_factor; series=G; size=2; ratio=20; motor_kw=1.5"
    old, new = (Cell("gearmotors", "gearmotors", key, value) for value in (1.2, 0.9))
    assert [change.lowered for change in compare([old], [new]).changed] == [True]
