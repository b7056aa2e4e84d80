"""An edition that only changes its decimal mark."""

import re

CATALOG = "premium-planetary"
THREE_PLACES = "actual ratios,series=P3L; size=20; ratio=71,70.768,correct,70.769,To test.,\n"


def test_decimal_commas_change_nothing_and_every_correction_carries(small_workspace, tmp_path):
    old = small_workspace.path / "raw" / CATALOG / "undated"
    with (old / "corrections.csv").open("a", encoding="utf-8") as corrections:
        corrections.write(THREE_PLACES)
    text = re.sub(r"(?<=\d)\.(?=\d)", ",", (old / "tables.txt").read_text("utf-8"))
    (tmp_path / "new.txt").write_text(text, "utf-8")
    small_workspace.add(tmp_path / "new.txt", CATALOG, "2027")
    diff = small_workspace.diff(CATALOG)
    assert diff.changed == diff.added == diff.removed == diff.warnings == []
    assert {item.outcome for item in diff.corrections} == {"carried"}
