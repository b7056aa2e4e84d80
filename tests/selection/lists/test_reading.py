"""Headings, cells and notes of invented lists, as duty keys. No catalog is needed."""

import csv
from pathlib import Path

import openpyxl
import pytest
from openpyxl.styles import Font

from gearcat import DutyError
from gearcat.sizing.drive_lists import read_list

HERE = Path(__file__).parent
HP = 0.7457


def written(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def drives(path, **options):
    source = read_list(path, **options)
    return [source.cells(number) for number in source.numbers()]


def header_rows():
    lines = (HERE / "headings.txt").read_text("utf-8").splitlines()
    cells = [line.split(" | ") for line in lines if line and not line.startswith("#")]
    return list(zip(cells[::2], cells[1::2], strict=True))


@pytest.mark.parametrize(("headings", "keys"), header_rows(), ids=lambda row: row[1])
def test_headings(tmp_path, headings, keys):
    source = read_list(written(tmp_path / "list.csv", [headings, ["7 a"] * len(headings)]))
    for column, key in zip(source.columns, keys, strict=True):
        taken = column.meaning if " " in key else column.key
        assert {None: "?", "ignore": "-"}.get(column.key, taken) == key, column.heading


@pytest.mark.parametrize(
    ("heading", "cell", "keys", "in_doubt"),
    [
        ("Ambient", "-20 … +45 °C", {"ambient_min_c": -20, "ambient_c": 45}, False),
        ("Ambient", "-20/-5", {"ambient_min_c": -20, "ambient_c": -5}, False),
        ("Ambient", "5-40", {"ambient_min_c": 5, "ambient_c": 40}, False),
        ("Ambient (°F)", "32 to 104", {"ambient_min_c": 0, "ambient_c": 40}, False),
        ("Ambient", "-10°C à +35°C", {"ambient_min_c": -10, "ambient_c": 35}, False),
        ("Ambient", "≤ 40", {"ambient_c": 40}, False),
        ("Ambient", "４０", {"ambient_c": 40}, False),
        ("Ambient", "> 40", {"ambient_c": 40}, True),
        ("Ambient", "45*", {"ambient_c": 45}, True),
        ("Ambient", "n/a", {}, False),
        ("Ambient", "à définir", {}, True),
        ("Min. SF", "≥1,5", {"min_service_factor": 1.5}, False),
        ("Starts/h", "10-20", {"starts_per_hour": 20}, False),
        ("Motor speed", "1450/1750", {"input_rpm": 1750}, True),
        ("Ratio", "1:40", {"ratio": 40}, False),
        ("Ratio", "40:1", {"ratio": 40}, False),
        ("Poles", "6P", {"input_rpm": 1000}, False),
        ("BHP", "10", {"power_kw": 10 * HP}, False),
        ("Hours", "24/7", {"hours_per_day": 24}, False),
        ("Operating hours", "8000", {}, True),
        ("Duty", "S3 - 40 %", {"duty_cycle_pct": 40}, False),
        ("Duty", "S6 40%", {"duty_cycle_pct": 100}, False),
        ("Duty", "S4 25%", {"duty_cycle_pct": 25}, True),
        ("Duty cycle", "0.6", {"duty_cycle_pct": 60}, True),
        ("Load class", "Moderate to heavy shocks", {"load_class": "heavy"}, False),
        ("Belastungsart", "schwere Stöße", {"load_class": "heavy"}, False),
        ("Load class", "rough", {}, True),
        ("Mounting", "V1", {"fixing": "flange", "mounting": "vertical"}, False),
        ("Mounting", "Foot, on a 30° slope", {"fixing": "foot"}, True),
        ("Tipo de reductor", "Sinfín corona", {"gear_type": "worm"}, False),
        ("Location", "Outdoors", {"site": "outdoors"}, False),
        ("Location", "Area 200", {}, False),
        ("Reversing", "ja", {"load_direction": "alternating"}, False),
        ("Phases", "3", {}, False),
        ("Starting torque (%)", "250", {}, True),
        ("Backstop", "no", {}, False),
        ("Backstop", "yes", {}, True),
        ("Remarks", "Standby unit", {}, False),
        ("Remarks", "Starts against frequent jams", {}, True),
        ("Remarks", "55 °C at the head", {}, True),
        ("Remarks", "SF 2.5 for hot ash", {}, True),
        ("Remarks", "Up to 40 starts/h in a storm", {}, True),
        ("Remarks", "Démarrage en charge", {}, True),
        ("Remarks", "L = 120 m, 300 t/h, see ed. 2", {}, False),
        ("Motor HP", "3/4", {"motor_kw": 0.75 * HP}, False),
        ("Motor HP", "7-1/2", {"motor_kw": 7.5 * HP}, False),
        ("Motor power", "1½ hp", {"motor_kw": 1.5 * HP}, False),
        ("Motor kW", "3/4", {"motor_kw": 4}, False),
        ("Fonctionnement (h/j)", "2x8", {"hours_per_day": 16}, False),
        ("AGMA class", "II", {"min_service_factor": 1.4}, False),
        ("Motor SF", "1.15", {}, False),
        ("SF on motor", "1.5", {"installed_service_factor": 1.5}, False),
    ],
)
def test_cells(tmp_path, heading, cell, keys, in_doubt):
    (row,) = drives(written(tmp_path / "list.csv", [["output_rpm", heading], [50, cell]]))
    assert not row.errors
    assert row.keys == pytest.approx({"output_rpm": 50} | keys, abs=1e-3)
    assert bool(row.doubts) == in_doubt


def test_a_list_with_groups_sections_and_notes():
    source = read_list(HERE / "quarry.csv")
    rows = {cells.tag: cells for cells in map(source.cells, source.numbers())}
    assert list(rows) == ["CV-101", "CV-102", "CV-103", "CV-104", "SC-201", "SC-202", "SC-203"]
    assert rows["CV-101"].keys == {
        "name": "CV-101",
        "application": "Belt conveyor",
        "motor_kw": 45,
        "input_rpm": 1480,
        "output_rpm": 48,
        "duty_cycle_pct": 100,
        "fixing": "shaft",
        "output_shaft": "hollow",
        "ambient_min_c": -10,
        "ambient_c": 42,
        "altitude_m": 1200,
        "min_service_factor": 1.5,
    }
    assert (rows["CV-101"].quantity, rows["CV-101"].doubts) == (2, [])
    second = rows["CV-102"]
    assert (second.keys["application"], second.keys["input_rpm"]) == ("Belt conveyor", 1500)
    assert (second.quantity, second.remarks) == (2, "VFD")
    hot = [tag for tag, cells in rows.items() if "55 °C" in " ".join(cells.doubts)]
    assert hot == ["SC-201", "SC-202", "SC-203"]
    with pytest.raises(DutyError, match="no output speed"):
        source.duty(rows["CV-104"], {})


def test_a_list_in_two_languages_with_a_row_of_units():
    mixer, screw, rake, pump = drives(HERE / "sewage_works.csv")
    speeds = [(row.keys["input_rpm"], row.keys["ratio"]) for row in (mixer, screw, rake)]
    assert speeds == [(1450, 25), (1420, 31.5), (930, 400)]
    assert [r.keys["gear_type"] for r in (mixer, screw, rake)] == [
        "helical",
        "bevel_helical",
        "worm",
    ]
    assert (rake.keys["power_kw"], rake.keys["ambient_c"], rake.doubts) == (0.37, 35, [])
    assert pump.keys == {"name": "4", "application": "Pumpe"}


def test_a_unit_that_is_not_known_is_never_dropped(tmp_path):
    rows = [["Power", "Output speed", "Motor power"], ["kVA", "rpm", "kW"], [50, 30, 45]]
    (row,) = drives(written(tmp_path / "list.csv", rows))
    assert row.keys == {"output_rpm": 30, "motor_kw": 45} and "kVA" in row.doubts[0]


def test_a_power_and_a_torque_that_disagree_give_the_greater(tmp_path):
    rows = [["Absorbed power", "Output torque", "Output speed"], [10, 3000, 50], [10, 1000, 50]]
    source = read_list(written(tmp_path / "list.csv", rows))
    duties = [source.duty(source.cells(number), {}) for number in source.numbers()]
    assert [duty.torque_nm for duty in duties] == pytest.approx([3000, 1910], abs=1)
    assert all(duty.doubts for duty in duties)


def test_a_workbook_with_merged_groups_a_deleted_drive_and_a_second_sheet(tmp_path):
    book = openpyxl.Workbook()
    for sheet in book.active, book.create_sheet("Line 2"):
        sheet.append(["Tag", "Motor", None, "Driven machine", None])
        sheet.append([None, "Power", "Speed", "Power", "Speed"])
        sheet.append(["GRINDING"])
        sheet.append([f"{sheet.title[0]}-1", 11, 1460, 9, 40])
        sheet.append(["X-2", 15, 1460, 12, 40])
        for cells in "A1:A2", "B1:C1", "D1:E1", "A3:E3":
            sheet.merge_cells(cells)
        for cell in sheet[5]:
            cell.font = Font(strike=True)
    book.save(tmp_path / "list.xlsx")
    source = read_list(tmp_path / "list.xlsx")
    assert (source.skipped, source.other_sheets) == ([3, 5], ["Line 2"])
    (row,) = drives(tmp_path / "list.xlsx", worksheet="line 2")
    assert row.tag == "L-1"
    assert [row.keys[key] for key in ("motor_kw", "input_rpm", "power_kw")] == [11, 1460, 9]
    assert row.keys["output_rpm"] == 40
    with pytest.raises(DutyError, match=r"no sheet 'Line 3'.*'Line 2'"):
        read_list(tmp_path / "list.xlsx", worksheet="Line 3")


@pytest.mark.parametrize(
    "headings",
    [("Equipment", "Description"), ("No.", "Item"), ("Ref", "Type"), ("Drive No", "Duty")],
)
def test_the_cells_tell_which_column_names_the_machine(tmp_path, headings):
    rows = [[*headings, "kW", "Ratio"], ["BC-1", "Belt conveyor", 5, 20]]
    (row,) = drives(written(tmp_path / "list.csv", rows))
    assert (row.tag, row.keys["application"], row.doubts) == ("BC-1", "Belt conveyor", [])


def test_a_service_factor_on_the_motor_asks_more_of_the_load(tmp_path):
    head = ["Installed kW", "Absorbed kW", "Ratio", "Service factor (on installed power)"]
    source = read_list(
        written(tmp_path / "list.csv", [head, [100, 50, 20, 1.5], ["", 50, 20, 1.5]])
    )
    known, unknown = (source.duty(source.cells(number), {}) for number in source.numbers())
    assert (known.number("min_service_factor"), known.doubts) == (3, ())
    assert unknown.number("min_service_factor") == 1.5 and unknown.doubts


def test_a_note_that_asks_for_a_service_factor_in_its_own_words_is_a_doubt(tmp_path):
    rows = [["All units shall have a service factor not less than 2"], ["kW", "Ratio"], [5, 20]]
    (row,) = drives(written(tmp_path / "list.csv", rows))
    assert "not less than 2" in row.doubts[0]


def test_the_only_load_and_speeds_are_taken_in_doubt_under_unknown_headings(tmp_path):
    head = ["Tag", "Oomph (hp)", "Sheave (rpm)", "Prime (rpm)", "Ambient"]
    (row,) = drives(written(tmp_path / "list.csv", [head, ["A-1", 10, 40, 1480, 30]]))
    taken = [row.keys[key] for key in ("power_kw", "output_rpm", "input_rpm")]
    assert taken == pytest.approx([10 * HP, 40, 1480], abs=1e-3)
    assert len(row.doubts) == 3


def test_of_two_unknown_speeds_neither_is_taken(tmp_path):
    rows = [["kW", "Sheave (rpm)", "Idler (rpm)", "Ambient"], [10, 40, 300, 30]]
    (row,) = drives(written(tmp_path / "list.csv", rows))
    assert "output_rpm" not in row.keys


def test_machines_and_tags_are_known_by_their_cells(tmp_path):
    rows = [
        ["Zorp", "Blip", "kW", "Ratio"],
        ["BC-01", "Belt conveyor", 5, 20],
        ["AG-02", "Agitator", 5, 9],
    ]
    row = drives(written(tmp_path / "list.csv", rows))[0]
    assert (row.tag, row.keys["application"], row.doubts) == ("BC-01", "Belt conveyor", [])
