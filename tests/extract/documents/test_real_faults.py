"""Files whose text layer is not what they show. The values are from their rendered pages."""

import json

import pytest

import gearcat


def test_the_shared_cases(shared, monkeypatch):
    monkeypatch.syspath_prepend(shared / "scoring")
    from cases_score import judge

    folder, outcomes = shared / "pdfs" / "cases", {}
    for name, case in json.loads((folder / "expected.json").read_text("utf-8")).items():
        found = gearcat.tables(folder / name, pages=case["page"], jobs=1)
        outcomes[name] = judge(case, found.to_json())
    assert {name: outcome for name, outcome in outcomes.items() if outcome != "right"} == {}


@pytest.mark.parametrize(
    ("name", "page", "run"),
    [
        ("makers/meccfor-quarter-turn-2022.pdf", 4, ["WBS10", "350", "29", "40", "8.70"]),
        ("makers/meccfor-quarter-turn-2022.pdf", 10, ["1200", "51000", "43"]),
        ("makers/meccfor-quarter-turn-2021.pdf", 5, ["WQG-1", "44:1", "50", "2000", "160"]),
        ("pdfs/quirks/birdisland.pdf", 1, ["RR2Y", "1.9", "R", "Ac", "54.5", "7.6"]),
    ],
)
def test_edited_catalogs(shared, name, page, run):
    found = gearcat.tables(shared / name, pages=page, jobs=1, ignore_permissions=True)
    rows = [row for table in found for row in table.rows()]
    assert any(row[n : n + len(run)] == run for row in rows for n in range(len(row)))
