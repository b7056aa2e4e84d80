"""A decision is written only where it can be applied to what the source now reads."""

import pytest

from gearcat.pipeline.base.errors import InputError


@pytest.fixture
def finding(bench):
    """The misprinted thermal factor, which is 0.84 for 0.64."""
    findings = bench.workspace.findings()
    return findings[findings.printed == "0.84"].id.item()


def factor(bench):
    query = "select value, status from cells where printed = '0.84'"
    return tuple(bench.workspace.query(query).rows[0])


def test_a_decision_goes_into_a_file_that_a_spreadsheet_saved(bench, finding):
    corrections = bench.source.with_name("corrections.csv")
    corrections.write_text("Table;Key;Printed;Action;Value;Reason;By;Ticket\r\n", encoding="utf-16")
    bench.workspace.correct(finding, "0,65", reason="=Größe; see page 3", by="QA")
    assert factor(bench) == (0.65, "corrected")
    assert corrections.read_text(encoding="utf-16").endswith(';"\'=Größe; see page 3";QA;\n')


@pytest.mark.parametrize(
    ("value", "said"),
    [("1,500", "thousands or decimals"), ("O.64", "no number"), ("sise=2", "no field")],
)
def test_a_decision_that_cannot_be_applied_is_not_written(bench, finding, value, said):
    corrections = bench.source.with_name("corrections.csv")
    before = corrections.read_bytes()
    with pytest.raises(InputError, match=said):
        bench.workspace.correct(finding, value, reason="Seen on the page.")
    assert corrections.read_bytes() == before


def test_a_finding_of_a_source_that_has_changed_since_is_not_decided(bench, finding):
    text = bench.source.read_text(encoding="utf-8")
    bench.source.write_text(text.replace("0.58\t0.84", "0.58\t0.94"), encoding="utf-8")
    bench.workspace.extract()
    with pytest.raises(InputError, match="has changed since"):
        bench.workspace.accept(finding, reason="Seen on the page.")
