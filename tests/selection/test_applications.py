"""Free text against the catalogs' lists. Expected factors are the lists' own, for 16 h a day."""

from pathlib import Path

import pytest

from gearcat import DutyError
from gearcat.selection.machines.names import Name, NameList

PLANETARY, HELICAL, WORM = "premium-planetary", "govardhan-helical", "premium-worm"
DUTIES = {
    PLANETARY: {"power_kw": 30, "ratio": 112, "site": "outdoors"},
    HELICAL: {"power_kw": 30, "ratio": 10},
    WORM: {"power_kw": 3, "ratio": 30},
}


@pytest.fixture
def ask(workspace):
    def best(catalog, text, **keys):
        duty = DUTIES[catalog] | {"catalog": catalog, "hours_per_day": 16}
        return workspace.select(duty, application=text, **keys).best

    return best


def factor(found):
    return found.value("fm" if found.catalog == WORM else "f1")


@pytest.mark.parametrize(
    ("catalog", "text", "expected"),
    [
        (PLANETARY, "Belt conveyors", 1.3),
        (PLANETARY, "conveyer belt", 1.3),
        (PLANETARY, "coal belt conveyor BC-3 (north)", 1.3),
        (PLANETARY, "uniform density agitator", 1.5),
        (PLANETARY, "agitator, non-uniform density", 1.6),
        (PLANETARY, "stirrer", 1.8),
        (PLANETARY, "sugar mill", 1.7),
        (PLANETARY, "caterpillar travel drive", 1.8),
        (PLANETARY, "paper machine", 2),
        (PLANETARY, "bucket elevator", 1.6),
        (PLANETARY, "Conveyors / Bucket conveyors", 1.5),
        (HELICAL, "belt conveyor", 1.5),
        (HELICAL, "belt conveyor, uniform load", 1.25),
        (HELICAL, "screw conveyor", 1.5),
        (HELICAL, "cane mill", 2),
        (HELICAL, "jaw crusher", 2),
        (HELICAL, "mixer", 1.5),
        (HELICAL, "ball mill", 2.5),
        (WORM, "belt conveyor", 1.5),
        (WORM, "agitator, uniform density", 1.5),
        (WORM, "rock crusher", 2),
        (WORM, "goods lift", 1.5),
        (WORM, "rubber mill 3", 2),
    ],
)
def test_everyday_words(ask, catalog, text, expected):
    found = ask(catalog, text)
    assert factor(found) == expected
    assert not [r for r in found.reasons if "list" in r or "application" in r]


def test_the_heaviest_match_is_taken_and_the_others_are_named(ask):
    (said,) = [text for text in ask(PLANETARY, "mixer").assumptions if "taken as" in text]
    taken, others = said.split("Others")
    assert "non-uniform media' (f1 = 1.7)" in taken
    assert "Concrete mixers' (1.5)" in others and "/ uniform media' (1.4)" in others


def test_a_row_may_hold_only_up_to_a_power(ask):
    assert factor(ask(PLANETARY, "belt conveyor", power_kw=200)) == 1.4


@pytest.mark.parametrize(
    ("catalog", "text"),
    [
        (PLANETARY, "screw conveyor"),
        (PLANETARY, "belt conveyor, heavy shocks"),
        (PLANETARY, "pulper"),
        (PLANETARY, "paper winder"),
        (PLANETARY, "reversible belt conveyor"),
        (HELICAL, "pump"),
        (HELICAL, "torpedo mixer"),
        (HELICAL, "vibrating screen"),
        (WORM, "vibrating screen"),
        (WORM, "Mill 3"),
    ],
)
def test_a_machine_that_may_be_rougher_than_its_match_never_fits(ask, catalog, text):
    assert ask(catalog, text).verdict == "consult"


@pytest.mark.parametrize(
    ("catalog", "text"),
    [
        (PLANETARY, "hammer mill"),
        (PLANETARY, "filler"),
        (PLANETARY, "belt conveyor take-up"),
        (HELICAL, "shredder"),
        (WORM, "washing machine"),
    ],
)
def test_a_machine_that_is_not_listed_is_asked_about(ask, catalog, text):
    with pytest.raises(DutyError, match=f"no catalog lists '{text}'.*gearcat applications"):
        ask(catalog, text)


def test_the_question_comes_with_suggestions(ask):
    with pytest.raises(DutyError, match=r"Did you mean .*Roll crushers"):
        ask(PLANETARY, "jaw crusher")


def test_a_catalog_without_the_machine_is_left_out_and_the_others_answer(workspace):
    answer = workspace.select(power_kw=30, ratio=112, application="ball mill")
    assert HELICAL in {found.catalog for found in answer.candidates}
    assert "no application like 'ball mill'" in dict(answer.left_out)[PLANETARY]


def test_the_heavier_of_the_list_and_the_load_class_holds(ask):
    assert factor(ask(WORM, "belt conveyor", load_class="heavy")) == 2
    assert factor(ask(WORM, "stone crusher", load_class="uniform")) == 2
    assert factor(ask(WORM, "shredder", load_class="heavy")) == 2


def test_searching_the_lists(workspace, run):
    found = workspace.applications("kiln")
    assert set(found.catalog) == {PLANETARY, HELICAL, WORM, "flender-planurex2"}
    assert "Cement industry / Rotary kilns: 2 (≥ 10 h)" in run("applications", "kil").stdout
    assert run("applications", "zeppelin").exit_code == 1


def taken(found):
    return " ".join(text for text in found.assumptions if "taken as" in text).split("Others")[0]


@pytest.mark.parametrize(
    ("catalog", "text", "row", "expected"),
    [
        (PLANETARY, "Centrifuges", "Chemical industry / Centrifuges", 1.3),
        (HELICAL, "Centrifuges", "Centrifuges / heavy", 1.5),
        (PLANETARY, "Plastic extruder", "Chemical industry / Extruders", 1.6),
        (HELICAL, "Plastic extruder", "Extruders / plastics", 1.5),
        (HELICAL, "Rubber extruder", "Extruders / rubber", 2),
        (PLANETARY, "Apron feeder", "Apron conveyors", 1.5),
        (HELICAL, "Apron feeder", "Apron conveyors", 1.5),
        (WORM, "Apron feeder", "Feeders / apron", 1.5),
        (PLANETARY, "water pump", "1 piston", 1.8),
        (PLANETARY, "belt convyor", "Belt conveyors", 1.3),
    ],
)
def test_a_machine_finds_its_own_entry(ask, catalog, text, row, expected):
    found = ask(catalog, text)
    assert row in taken(found) and factor(found) == expected


@pytest.mark.parametrize(
    ("catalog", "text"),
    [
        *((catalog, "Screw press") for catalog in DUTIES),
        (WORM, "Centrifuges"),
        (WORM, "Plastic extruder"),
        (WORM, "cement mill"),
        (PLANETARY, "roller mill"),
        (PLANETARY, "filter"),
    ],
)
def test_a_near_miss_is_no_match(ask, catalog, text):
    with pytest.raises(DutyError, match="no catalog lists"):
        ask(catalog, text)


def plant_wording():
    blocks = (Path(__file__).parent / "lists" / "machines.txt").read_text("utf-8").split("\n\n")
    return [
        (lines[0], " | ".join(lines[1:]).split(" | ")) for lines in map(str.splitlines, blocks[1:])
    ]


@pytest.fixture(scope="module")
def helical_list(workspace):
    rows = workspace.applications("", catalog=HELICAL).fillna("")
    names = zip(rows.industry, rows.heading, rows.application, strict=True)
    return NameList(
        Name(industry or None, heading or None, own) for industry, heading, own in names
    )


@pytest.mark.parametrize(("row", "texts"), plant_wording(), ids=lambda value: value[0][:12])
def test_plant_wording_in_six_languages(helical_list, row, texts):
    for text in texts:
        match = helical_list.match(text)
        found = [name.application for name in match.names]
        assert not found if row == "-" else row in found and match.sure and len(found) < 8, text
