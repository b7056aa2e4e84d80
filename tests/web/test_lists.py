"""Drive lists through the page. The tiny catalog rates 1.1, 2.2 and 4.4 kNm at ratio 20."""

import io
import re

import openpyxl
import pytest

from tests.web.conftest import MARKUP, words

LIST = f"""Tag,Zork,Ratio,Service factor
A {MARKUP},2,20,1
B,4,20,1
C,lots,20,1
"""
AS_TORQUE = {"key-1": "torque_nm", "unit-1": "kNm"}


def drop(site, text=LIST, name="drives.csv"):
    return site.post("/lists", files={"file": (name, text.encode())})


def units(response):
    return re.findall(r"<td><b>T.*? (\d+)</b>", response.text)


def test_a_column_is_named_by_the_user_and_kept_for_the_next_list(tiny, tiny_site):
    first = drop(tiny_site)
    assert "1 column not understood" in words(first)
    assert units(tiny_site.post(first.url, data=AS_TORQUE)) == ["20", "30"]
    assert units(drop(tiny_site)) == []
    kept = tiny_site.post(first.url, data=AS_TORQUE | {"keep": "on"})
    assert "holds for the next list" in words(kept) and MARKUP not in kept.text
    assert units(drop(tiny_site)) == ["20", "30"]
    assert "1 bad row" in words(kept)


def test_a_list_with_no_known_heading_can_be_mapped(tiny_site):
    first = drop(tiny_site, "Blip;Zork\n20;1\n")
    assert first.status_code == 400
    assert units(tiny_site.post(first.url, data=AS_TORQUE | {"key-0": "ratio"})) != []


def test_a_unit_that_the_key_cannot_take_is_refused(tiny, tiny_site):
    response = tiny_site.post(drop(tiny_site).url, data=AS_TORQUE | {"unit-1": "kg", "keep": "on"})
    assert (response.status_code, "cannot be in 'kg'" in words(response)) == (400, True)
    assert not (tiny.path / "columns.toml").exists()


def test_a_rows_working_keeps_the_doubt_that_the_list_left(tiny_site):
    address = drop(tiny_site, "Torque (Nm),Ratio,Zork\n1000,20,45\n").url
    for path in ("row/2", "row/2/sheet"):
        text = words(tiny_site.get(f"{address}/{path}"))
        assert "consult" in text and "'Zork'" in text
        assert "Change it in the form" not in text


def test_the_workbook_the_sheets_and_the_enquiry_are_downloads(tiny_site):
    address = tiny_site.post(drop(tiny_site, name="Цех 1.csv").url, data=AS_TORQUE).url
    for name in ("answers.xlsx", "sheets.html", "enquiry.xlsx", "enquiry.html"):
        response = tiny_site.get(f"{address}/{name}")
        assert response.headers["Content-Disposition"].endswith(f"%D1%85-1-{name}")
        if name.endswith(".xlsx"):
            book = openpyxl.load_workbook(io.BytesIO(response.content))
            assert f"A {MARKUP}" in {cell for sheet in book for r in sheet.values for cell in r}
        else:
            assert f"A {MARKUP}" in words(response) and MARKUP not in response.text


@pytest.mark.parametrize(("name", "text"), [("a.pdf", LIST), ("a.xlsx", LIST), ("a.csv", "")])
def test_what_is_no_list_is_explained(tiny_site, name, text):
    response = drop(tiny_site, text, name)
    assert response.status_code == 400
    assert 'class="fault"' in response.text and "gearcat-upload" not in response.text
