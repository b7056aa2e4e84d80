"""What makers really print is not smooth, and the rules must tell that from damage."""

from dataclasses import replace

import pytest

from gearcat.pipeline.extract.text import text_tables
from gearcat.pipeline.transform.recipe.parse import parse_recipe
from gearcat.pipeline.validate.stage import check_tables

ENTRY = '[[table]]\nname = "t"\nheader_rows = 1\ncaption = "Table"\n'
SPEEDS = (500, 900, 1400, 2800)
GEARS = {
    "10": {5.47: 73, 7.21: 93, 9.62: 128, 12.3: 150, 18.6: 150, 25.5: 150, 40.9: 150, 91.6: 130},
    "20": {5.35: 140, 7.33: 210, 10.3: 185, 14.1: 250, 21.2: 250, 29.2: 250, 48.3: 250, 92.3: 200},
}
"""Each size's own ratios, with what those gears carry."""


def findings(recipe, rows, unsure=()):
    text = "Table\n\n" + "".join("\t".join(map(str, row)) + "\n" for row in rows)
    (table,) = text_tables(text)
    cells = tuple(replace(c, confidence=0.6) if c.text in unsure else c for c in table.cells)
    review = check_tables(parse_recipe(ENTRY + recipe), [replace(table, cells=cells)]).review
    return review.findings, [figure for figure in review.figures if figure.status == "suspect"]


def columns(*names):
    return "columns = [" + "".join(f"{{header='^{h}$', set={{{s}}}}}," for h, s in names) + "]\n"


UNITS = 'kind = "ratings"\nlabels = ["size", "ratio"]\nset = {series = "A"}\n'
PAIRS = UNITS + columns(
    *((f"T{n}", f'name="torque", input_rpm="{n}"') for n in SPEEDS),
    *((f"P{n}", f'name="power", power_at="input", input_rpm="{n}"') for n in SPEEDS),
)
TORQUES = UNITS + columns(("T", 'name="torque", input_rpm="1400"'))
LIST = (
    'kind = "gearmotors"\nlabels = ["motor_kw", "size", "ratio", "output_rpm"]\n'
    'set = {series = "A", input_rpm = "1400"}\n'
) + columns(("T", 'name="torque"'), ("fs", 'name="service_factor"'))


def pairs():
    header = ["size", "i", *(f"{symbol}{n}" for symbol in "TP" for n in SPEEDS)]
    return [header] + [
        [size, i, *[nm] * 4, *(f"{nm * n / i / 9550 / 0.95:.3g}" for n in SPEEDS)]
        for size, gears in GEARS.items()
        for i, nm in gears.items()
    ]


def torques():
    return [["size", "i", "T"]] + [[s, *gears] for s in GEARS for gears in GEARS[s].items()]


def gearmotors():
    rows = [["kW", "size", "i", "n2", "T", "fs"]]
    for kw in (0.55, 0.75, 1.1, 1.5):
        for size, i, rated in sorted(torques()[1:], key=lambda row: -row[1]):
            nm = kw * 9550 * i / 1380 * 0.95
            if rated > 0.8 * nm:
                rows.append([kw, size, i, f"{1380 / i:.3g}", f"{nm:.0f}", f"{rated / nm:.1f}"])
    return rows


@pytest.mark.parametrize(
    ("recipe", "rows"), [(PAIRS, pairs), (TORQUES, torques), (LIST, gearmotors)]
)
def test_uneven_gears_capped_torques_and_repeated_units_are_no_finding(recipe, rows):
    assert findings(recipe, rows()) == ([], [])


def test_a_power_that_the_input_shaft_limits_is_no_finding():
    rows = pairs()
    for row in rows[1:9]:
        row[6:] = (
            min(float(kw), cap) for kw, cap in zip(row[6:], (0.5, 0.9, 1.4, 2.8), strict=True)
        )
    assert findings(PAIRS, rows) == ([], [])


def test_a_low_torque_is_raised_only_with_a_second_witness():
    both, alone = pairs(), torques()
    both[14][4] = alone[14][2] = 25
    (finding,), (figure,) = findings(PAIRS, both)
    assert (finding.suggested, figure.notes) == ("250", ("too_low",))
    (finding,), (figure,) = findings(TORQUES, alone)
    assert (finding.printed, finding.suggested, figure.notes) == ("25", "", ("too_low",))


def test_a_torque_above_the_cap_of_its_size_is_no_floor():
    rows = torques()
    rows[14][2] = 350
    (finding,), (figure,) = findings(TORQUES, rows)
    assert (finding.suggested, finding.overstates, figure.notes) == ("250", True, ())


def test_one_wrong_ratio_is_blamed_and_not_the_powers_of_its_row():
    rows = pairs()
    rows[15][1] = 4.83
    (finding,), _ = findings(PAIRS, rows)
    assert (finding.field, finding.printed) == ("ratio", "4.83")
    assert "about 48.3" in finding.message


def test_physics_settles_what_ocr_was_unsure_of():
    assert findings(PAIRS, pairs(), unsure=("128", "9.62")) == ([], [])
    assert {f.printed for f in findings(TORQUES, torques(), unsure=("128",))[0]} == {"128"}


@pytest.mark.parametrize(
    ("column", "true", "misread", "rule"),
    [(4, "70", "79", "listed_torque"), (5, "3.6", "8.6", "service_factor")],
)
def test_a_misread_in_a_gearmotor_list(column, true, misread, rule):
    rows = gearmotors()
    row = next(row for row in rows if row[:3] == [0.75, "20", 14.1])
    assert row[column] == true
    row[column] = misread
    (finding,), _ = findings(LIST, rows)
    assert (finding.rule, finding.printed, finding.suggested) == (rule, misread, true)


def test_a_wrong_motor_power_is_one_finding():
    rows = [[0.15 if row[0] == 0.75 else row[0], *row[1:]] for row in gearmotors()]
    (finding,), _ = findings(LIST, rows)
    assert (finding.field, finding.printed) == ("motor_kw", "0.15")


def test_a_nominal_torque_above_the_acceleration_torque():
    recipe = UNITS + columns(
        ("T", 'name="torque"'), ("Ta", 'kind="properties", name="acceleration_torque"')
    )
    (finding,), _ = findings(recipe, [["size", "i", "T", "Ta"], [60, 3, 21, 32], [60, 4, 80, 45]])
    assert (finding.rule, finding.overstates) == ("peak_torque", True)


def test_an_actual_ratio_that_no_worm_gives():
    teeth = ((31, 6), (29, 4), (39, 4), (37, 3), (44, 3), (59, 3), (49, 2), (89, 3))
    rows = [["size", "i", "actual"]]
    rows += [[size, round(a / b), f"{a / b:.3f}"] for size in (1, 2, 3) for a, b in teeth]
    rows[4][2] = "12.383"
    recipe = 'kind = "ratios"\nlabels = ["size", "ratio"]\nset = {series = "W"}\n'
    assert [f.printed for f in findings(recipe, rows)[0]] == ["12.383"]
