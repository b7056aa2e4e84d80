"""corrections.csv as people keep it, in an editor or a spreadsheet."""

import csv
import io
import re
from dataclasses import astuple

import pytest

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.validate.corrections.decisions import (
    COLUMNS,
    Decision,
    append_decisions,
    read_decisions,
)

PLAIN = (
    "table,key,printed,action,value,reason,by\n"
    'factors,ambient_c=50; duty_cycle_pct=60,0.84,correct,0.64,"At 50 °C, ""8"" is 6.",QA\n'
    "ratings,size=20,15,drop,,Doubled,QA\n"
)
SAID = [
    (
        "factors",
        "ambient_c=50; duty_cycle_pct=60",
        "0.84",
        "correct",
        "0.64",
        'At 50 °C, "8" is 6.',
    ),
    ("ratings", "size=20", "15", "drop", "", "Doubled"),
]
NEW = Decision("ratings", "size=22; ratio=5", "1O5", "correct", "105", "ψ, O for 0", "QA")


def written(rows, delimiter=",", line_end="\r\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=line_end).writerows(rows)
    return text.getvalue()


def cells(text, delimiter=","):
    return list(csv.reader(io.StringIO(text), delimiter=delimiter))


def in_one_column(text):
    """What a spreadsheet that expects semicolons saves, after it has opened a file with commas."""
    rows = cells(text, ";")
    return written([row + [""] * (max(map(len, rows)) - len(row)) for row in rows], ";")


def said(path):
    return [astuple(decision)[:6] for decision in read_decisions(path)]


SAVED = {
    "mark": PLAIN.encode("utf-8-sig"),
    "windows": PLAIN.replace("\n", "\r\n").encode("cp1252"),
    "unicode text": written(cells(PLAIN), "\t").encode("utf-16"),
    "semicolons": ("sep=;\r\n" + written(cells(PLAIN), ";")).encode(),
    "headings": PLAIN.replace("table,key", " Table , KEY ").replace("drop", "Drop").encode(),
    "spaces": PLAIN.replace('",QA', '" , QA ').replace(',"At', ', "At').encode(),
    "title": f"Our corrections,,\n\n{PLAIN},,,,,,\n# checked in May\n".encode(),
    "no last line end": PLAIN.rstrip().encode(),
    "own columns": written(["Seen", *row[::-1], "Ticket"] for row in cells(PLAIN)).encode(),
    "one column": in_one_column(PLAIN).encode("cp1252"),
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "corrections.csv"


@pytest.mark.parametrize("way", SAVED)
def test_it_reads_the_same_however_it_was_saved_and_takes_a_new_line(path, way):
    path.write_bytes(SAVED[way])
    assert said(path) == SAID
    append_decisions(path, [NEW])
    assert said(path) == [*SAID, astuple(NEW)[:6]]


@pytest.mark.parametrize("way", sorted(set(SAVED) - {"one column"}))
def test_a_new_line_leaves_the_rest_byte_for_byte(path, way):
    path.write_bytes(SAVED[way])
    append_decisions(path, [Decision("ratings", "size=22", "7", "accept", "", "Right", "QA")])
    assert path.read_bytes().startswith(SAVED[way])


def test_a_new_line_is_in_the_files_own_dialect(path):
    old = "Ticket;Key;Table;Printed;Action;Value;Reason;By\r\nT-1;size=20;ratings;1;drop;;x;\r\n"
    path.write_bytes(old.encode())
    append_decisions(path, [Decision("ratings", "size=22", "1.2", "correct", "12", "y", "QA")])
    assert path.read_bytes() == f"{old};size=22;ratings;'1.2;correct;12;y;QA\r\n".encode()


def as_a_spreadsheet_would(text, decimal):
    """The best known of Excel's conversions of a cell that it reads from CSV."""
    thousands = "," if decimal == "." else "."
    if re.fullmatch(r"\d{1,2}[-/]\d{1,2}|\d{1,2}-Jan", text):
        return "02-Jan"
    if decimal == "," and re.fullmatch(r"\d{1,2}\.\d{1,2}", text):
        return "01. Feb"
    try:
        number = float(re.sub(r"^\((.*)\)$", r"-\1", text).replace(thousands, "").replace(",", "."))
    except ValueError:
        return "#NAME?" if re.match(r"[-=+@].", text) else text
    return f"{number:.11G}".replace(".", decimal)


AWKWARD = [
    *("08", "0.50", "0.64", "3,7", "1,500", "19/20", "1-2", "1E3", "-", "- 12", "+0.2", "(5)"),
    *("123456789012345678", "=1+1", "@x", "a;=1+1", "a,=1+1", "'x", "#1", "2-Jan", "46 200"),
]


@pytest.mark.parametrize(("delimiter", "decimal"), [(",", "."), (";", ",")])
def test_it_survives_a_trip_through_a_spreadsheet(path, delimiter, decimal):
    path.write_text(delimiter.join(COLUMNS) + "\n")
    decisions = [Decision(t, "size=20", t, "correct", t, f"{t} it is", t) for t in AWKWARD]
    append_decisions(path, decisions)
    text = path.read_text(encoding="utf-8")
    for expected in ",;":
        assert not [c for row in cells(text, expected) for c in row if c.startswith(("=", "@"))]
    rows = [[as_a_spreadsheet_would(c, decimal) for c in row] for row in cells(text, delimiter)]
    path.write_bytes(written(rows, delimiter).encode("cp1252"))
    assert [astuple(d)[:7] for d in read_decisions(path)] == [astuple(d)[:7] for d in decisions]


def test_other_scripts_get_the_mark_that_excel_needs(path):
    append_decisions(path, [NEW])
    assert path.read_bytes().startswith(b"\xef\xbb\xbftable,key")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("0.64", "0,64", "line 2: it has more cells than the header"),
        ("0.64", "02-Jan", "line 2: value is '02-Jan', which a spreadsheet has made"),
        ("0.84", "01. Feb", "line 2: printed is '01. Feb'"),
        ("0.64", "1.00E+03", "which a spreadsheet has made"),
        ('is 6."', "is 6.", "line 2: .* Is a quote left open"),
        (
            "drop,,Doubled,QA",
            "correct,1,5,Doubled",
            "line 3: the value 1,5 has run into the reason",
        ),
        ("value,", "", "the header lacks value"),
        (",by", ",by,Value", "two columns are headed value"),
        ("Doubled", "", "line 3: reason is empty"),
    ],
)
def test_what_would_be_misread_is_refused_and_left_alone(path, old, new, cause):
    text = PLAIN.replace(old, new, 1)
    path.write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=cause):
        append_decisions(path, [NEW])
    assert path.read_text(encoding="utf-8") == text
