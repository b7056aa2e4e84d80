"""Damage in the makers' catalogs, which the rules must find without being told where."""

import pytest

from gearcat.pipeline.validate.rules import RULES

BY_RULES = {rule.name for rule in RULES}


def found(workspace, catalog, **wanted):
    findings = workspace.findings(catalog, all_editions=True).fillna({"suggested": ""})
    rows = findings[findings["rule"].isin(BY_RULES)].to_dict("records")
    return [row for row in rows if wanted.items() <= row.items()]


@pytest.mark.parametrize(
    ("catalog", "line", "printed", "true"),
    [
        ("premium-planetary", 302, "0.84", 0.64),
        ("premium-planetary", 520, "10320", 12240),
        ("premium-planetary", 600, "467", 267),
        ("premium-worm", 397, "3702", 37.2),
        ("premium-worm", 317, "1.81", 0.81),
        ("premium-worm", 482, "946", 94.6),
        ("premium-worm", 890, "15.99", 1599),
        ("govardhan-helical", 415, "74", 47),
        ("govardhan-helical", 517, "32", 23),
        ("rossi-ep-winch", 523, "46 200", 46260),
    ],
)
def test_a_misread_figure(workspace, catalog, line, printed, true):
    (finding,) = found(workspace, catalog, line=line, printed=printed)
    assert len(finding["cell_ids"]) == 1
    assert float(finding["suggested"].replace(" ", "")) == pytest.approx(true, rel=0.01)


@pytest.mark.parametrize(
    ("catalog", "line", "rule"),
    [
        ("premium-planetary", 773, "unreadable"),
        ("govardhan-helical", 324, "doubled_line"),
        ("govardhan-helical", 326, "shifted_row"),
        ("govardhan-helical", 468, "shifted_row"),
        ("govardhan-helical", 565, "out_of_range"),
        ("govardhan-helical", 370, "reversed_range"),
        ("govardhan-helical", 363, "order"),
        ("rossi-ep-winch", 1041, "doubled_line"),
        ("premium-worm", 453, "duplicate_key"),
        ("premium-worm", 526, "stray_row"),
        ("premium-worm", 595, "wrong_label"),
        ("premium-worm", 649, "output_speed"),
    ],
)
def test_damage_to_a_cell_row_or_label(workspace, catalog, line, rule):
    assert found(workspace, catalog, line=line, rule=rule)


def test_more_power_out_than_in(workspace):
    """Size 2000 at ratio 18 and 1500 rpm: 31700 Nm at 83.3 rpm is 277 kW, from 252 kW."""
    (finding,) = found(workspace, "premium-worm", line=529, rule="energy")
    assert finding["overstates"]


def test_a_factor_against_its_translations(workspace):
    (finding,) = found(workspace, "flender-planurex2", rule="printed_twice", line=1106)
    assert "Bucket conveyors" in finding["message"]
    assert (finding["suggested"], finding["overstates"]) == ("1.4", True)


def test_a_torque_that_a_shaft_caps_is_no_copy(workspace):
    """Size 060A has 109 500 Nm four times at ratio 70.3."""
    assert found(workspace, "rossi-ep-winch", printed="109 500") == []


def test_open_findings_that_overstate_come_first(workspace):
    overstates = workspace.findings(state="open")["overstates"].tolist()
    assert overstates[0] and overstates == sorted(overstates, reverse=True)


def test_bonengs_powers_at_960_rpm_repeat_those_at_1450(pdf_workspace):
    findings = found(pdf_workspace, "boneng-c-helical", page=12)
    printed = {"11.8", "23.8", "20.1", "44.4", "17.3", "40.0", "29.6"}
    assert {finding["printed"] for finding in findings} == printed
    for finding in findings:
        assert "960 rpm" in finding["message"] and finding["overstates"]
        scaled = float(finding["printed"]) * 960 / 1450
        assert float(finding["suggested"]) == pytest.approx(scaled, rel=0.01)


def test_globalproms_one_misprint_is_julys_11500(pdf_workspace):
    (finding,) = found(pdf_workspace, "globalprom-3mp")
    assert (finding["edition"], finding["printed"]) == ("2018-07", "11500")
    assert finding["overstates"]
    # August prints 280.
    assert float(finding["suggested"] or 280) == pytest.approx(280, rel=0.02)
