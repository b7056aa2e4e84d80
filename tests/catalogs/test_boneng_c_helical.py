"""Boneng's PDF through its shipped recipe. The expected figures are read off the pages."""

import pytest

CATALOG = "boneng-c-helical"


def rows(workspace, query, *parameters):
    return workspace.query(query, [CATALOG, *parameters]).rows


@pytest.mark.parametrize(
    ("size", "ratio", "torque_nm", "actual_ratio", "power_kw"),
    [("C107", 1.25, 150, 1.28, 17.8), ("C110", 1.25, 600, 1.23, 74), ("C109", 4, 650, 3.81, 25.9)],
)
def test_a_right_hand_page_takes_its_labels_from_the_left(
    pdf_workspace, size, ratio, torque_nm, actual_ratio, power_kw
):
    query = """select torque_nm, actual_ratio, power_kw, ratings.page
        from ratings join ratios using (catalog, series, size, ratio)
        where catalog = ? and size = ? and ratio = ? and input_rpm = 1450"""
    assert rows(pdf_workspace, query, size, ratio) == [(torque_nm, actual_ratio, power_kw, 12)]


def test_two_and_three_stages_are_told_apart(pdf_workspace):
    query = """select distinct series, size from ratings
        where catalog = ? and size like 'C_07' and ratio = ?"""
    assert rows(pdf_workspace, query, 10) == [("C2", "C207")]
    assert rows(pdf_workspace, query, 56) == [("C3", "C307")]


def test_every_rating_page_is_loaded_and_every_table_accounted_for(pdf_workspace):
    pages = rows(pdf_workspace, "select distinct page from ratings where catalog = ? order by 1")
    assert pages == [(page,) for page in range(11, 21)]
    lost = "select message from findings where catalog = ? and rule similar to '(table|cells)_.*'"
    assert rows(pdf_workspace, lost) == []


def test_the_powers_that_the_960_rpm_block_copies_from_1450_rpm_are_findings(pdf_workspace):
    found = "select printed from findings where catalog = ? and page = 12 and state = 'open'"
    misprints = ["11.8", "17.3", "20.1", "23.8", "29.6", "40.0", "44.4"]
    assert sorted(printed for (printed,) in rows(pdf_workspace, found)) == misprints
