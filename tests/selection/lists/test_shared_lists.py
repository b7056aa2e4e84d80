"""The lists of ../shared/lists give what their README says."""

import csv

import openpyxl
import pytest

PLANT_KEYS = {
    "Tag No.": "name",
    "Equipment description": "application",
    "Motor rating": "motor_kw",
    "Absorbed power": "power_kw",
    "Motor speed": "input_rpm",
    "Output speed": "output_rpm",
    "Operating hours": "hours_per_day",
    "Starts/hr": "starts_per_hour",
    "Ambient temp.": "ambient_c",
    "Frequency": "frequency_hz",
}
PLANT_WORDS = {
    "Right angle": {"arrangement": "right_angle"},
    "Inline": {"arrangement": "inline"},
    "Shaft mounted": {"fixing": "shaft"},
    "Foot": {"fixing": "foot"},
    "Vertical": {"mounting": "vertical"},
}


@pytest.fixture(scope="module")
def plant_rows(shared):
    return list(openpyxl.load_workbook(shared / "lists" / "plant-list.xlsx").active.values)


@pytest.fixture(scope="module")
def plant(workspace, shared):
    return workspace.select_list(shared / "lists" / "plant-list.xlsx")


def units(answer):
    return [(found.catalog, found.label, found.ratio, found.verdict) for found in answer.candidates]


def outcomes(answered):
    return [(row.answer.duty.given, units(row.answer)) for row in answered.rows]


def test_the_plant_list_gives_the_answers_of_a_clean_list(workspace, plant, plant_rows, tmp_path):
    drives = [dict(zip(plant_rows[3], row, strict=True)) for row in plant_rows[5:]]
    with (tmp_path / "clean.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, [*PLANT_KEYS.values(), "arrangement", "fixing", "mounting"])
        writer.writeheader()
        for drive in drives:
            keys = {key: drive[heading] for heading, key in PLANT_KEYS.items()}
            writer.writerow(
                keys | PLANT_WORDS[drive["Gearbox type"]] | PLANT_WORDS[drive["Mounting"]]
            )
    assert [row.error for row in plant.rows] == [None] * 42
    assert not any(row.answer.duty.doubts for row in plant.rows)
    assert outcomes(plant) == outcomes(workspace.select_list(tmp_path / "clean.csv"))
    assert [(r.tag, r.quantity) for r in plant.rows] == [(d["Tag No."], d["Qty"]) for d in drives]


def test_a_machine_in_another_language_is_sized_as_in_english(workspace, plant):
    english = {
        "Gurtförderer": "belt conveyor",
        "Cinta transportadora": "belt conveyor",
        "Troughed belt conveyor, limestone": "belt conveyor",
        "Becherwerk": "bucket elevator",
        "Rührwerk": "agitator",
        "Agitador": "agitator",
        "Förderschnecke": "screw conveyor",
        "Tornillo sinfín": "screw conveyor",
        "Hubwerk": "crane hoist",
        "Bomba de pistón": "piston pump",
        "Brecher": "crusher",
    }
    answers = {row.keys["application"]: row.answer for row in plant.rows}
    for text, machine in english.items():
        same = workspace.select(answers[text].duty, application=machine)
        assert units(answers[text]) == units(same), text


def test_a_machine_that_no_catalog_lists_never_fits(plant):
    (valve,) = (row.answer for row in plant.rows if row.tag == "RV-305")
    assert {found.verdict for found in valve.candidates} == {"consult"}
    assert "Rotary valve" in " ".join(valve.best.reasons)


def test_a_drive_that_no_catalog_serves_gets_that_as_its_answer(plant):
    header = plant.table()[3]
    rake = dict(zip(header, plant.table()[-1], strict=True))
    assert (rake["Tag No."], rake["verdict"]) == ("TH-806", "nothing_fits")
    assert "premium-planetary" in rake["selected_caveats"]


@pytest.mark.parametrize(
    ("delimiter", "decimal", "encoding"),
    [
        (",", ".", "utf-8"),
        (",", ",", "utf-8-sig"),
        (";", ",", "cp1252"),
        (";", ".", "utf-8"),
        ("\t", ",", "utf-16"),
        ("|", ".", "latin-1"),
    ],
)
def test_the_plant_list_as_csv(
    workspace, plant, plant_rows, tmp_path, delimiter, decimal, encoding
):
    with (tmp_path / "plant.csv").open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(
            [str(cell).replace(".", decimal) if isinstance(cell, float) else cell for cell in row]
            for row in plant_rows
        )
    assert outcomes(workspace.select_list(tmp_path / "plant.csv")) == outcomes(plant)


def test_the_ambient_and_the_service_factor_of_the_mill_are_read(workspace, shared):
    (row,) = workspace.select_list(shared / "lists" / "headings-ignored.csv").rows
    assert row.answer.duty.given == {
        "name": "CR-1",
        "application": "Ball mill",
        "power_kw": 100,
        "input_rpm": 1490,
        "output_rpm": 100,
        "ambient_c": 45,
        "min_service_factor": 2.5,
    }
    fitting = [found for found in row.answer.candidates if found.verdict == "fits"]
    assert "U 1700" not in [found.label for found in fitting]
    assert fitting and all(found.service_factor >= 2.5 for found in fitting)


def test_german_headings(workspace, shared):
    (row,) = workspace.select_list(shared / "lists" / "german-headings.csv").rows
    same = workspace.select(
        application="belt conveyor", power_kw=7.5, input_rpm=1450, output_rpm=60
    )
    assert units(row.answer) == units(same) != []


def test_a_merged_cell_holds_for_each_of_its_rows(workspace, shared):
    rows = workspace.select_list(shared / "lists" / "merged-cells.xlsx").rows
    assert [row.answer.best.label for row in rows] == ["GHD 400", "GHD 400"]


def test_odd_cells(workspace, shared):
    answered = workspace.select_list(shared / "lists" / "odd-cells.xlsx")
    rows = {row.name[0]: row for row in answered.rows}
    assert list(rows) == list("ABCDEFGH") and answered.source.skipped == [9]
    for name in "AE":
        assert rows[name].answer.duty.given["duty_cycle_pct"] == 100
        assert units(rows[name].answer) == units(rows["B"].answer)
    given = rows["C"].answer.duty.given
    assert (given["ambient_min_c"], given["ambient_c"]) == (-20, 45)
    assert "ambient_c = 20 °C (default)" in rows["D"].answer.best.assumptions
    assert (rows["F"].quantity, rows["F"].answer.duty.power_kw) == (2, 45)
    assert "'2 x 45' is 2 drives of 45 kW each" in rows["F"].answer.best.assumptions
    assert [name for name, row in rows.items() if row.error] == ["G"]
    assert "spreadsheet program and save" in rows["G"].error
    assert "ambient_c" not in rows["H"].answer.duty.given
    assert {found.verdict for found in rows["H"].answer.candidates} == {"consult"}
