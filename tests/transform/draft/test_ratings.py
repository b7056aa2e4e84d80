"""The same ratings in each layout and language. A draft must read all of them and nothing else."""

from itertools import product

import pytest

from tests.transform.draft.invented import LANGUAGES, RATIOS, SPEEDS, TORQUES, kw, read, text

LAYOUTS = []


def layout(function):
    """A layout yields each table as its caption and its rows."""
    LAYOUTS.append(function)
    return function


def pair(w, size, ratio, rpm):
    return w.kw(size, ratio, rpm), w.nm(size)


def flat(groups):
    return [item for group in groups for item in group]


@layout
def sizes_over_pairs(w):
    top = [w.ratio, w.fast, w.slow, *flat((f"{w.size} {s}", "") for s in TORQUES)]
    rows = [
        (i if n == SPEEDS[0] else "", n, round(n / i, 1), *flat(pair(w, s, i, n) for s in TORQUES))
        for i, n in product(RATIOS, SPEEDS)
    ]
    yield w.series, top, ["", "", "", *(w.p, w.t) * 3], *rows


@layout
def codes_over_pairs_with_a_row_of_units(w):
    for n in SPEEDS:
        yield (
            f"{w.fast} {n} {w.rpm}",
            [w.ratio, w.slow, *flat((f"KX {s}", "") for s in TORQUES)],
            ["", "", *(w.power, w.torque) * 3],
            ["", w.rpm, *(w.power_unit, w.torque_unit) * 3],
            *((f"{i}:1", round(n / i), *flat(pair(w, s, i, n) for s in TORQUES)) for i in RATIOS),
        )


@layout
def a_table_a_size_with_speeds_under_a_title(w):
    for s in TORQUES:
        yield (
            f"KX{s}",
            [w.ratio, f"{w.fast} [{w.rpm}]", *[""] * 7],
            ["", *flat((n, "", "", "") for n in SPEEDS)],
            ["", *(w.slow, w.p, w.t, w.efficiency) * 2],
            *((i, *flat((round(n / i), *pair(w, s, i, n), 95) for n in SPEEDS)) for i in RATIOS),
        )


@layout
def a_long_list_with_the_size_last(w):
    yield (
        w.series,
        [w.fast, w.ratio, w.slow, w.t, w.p, "Fr2 [N]", w.size],
        *(
            (n, i, round(n / i, 1), w.nm(s), w.kw(s, i, n), 3000, s)
            for n, i, s in product(SPEEDS, RATIOS, TORQUES)
        ),
    )


@layout
def a_row_a_quantity_with_ratios_across(w):
    for n in SPEEDS:
        rows = flat(
            (
                (s, w.p, *(w.kw(s, i, n) for i in RATIOS)),
                ("", w.t, *[w.nm(s)] * 4),
                ("", f"{w.efficiency} %", 95, 95, 95, 95),
            )
            for s in TORQUES
        )
        top = [w.size, "", w.ratio, "", "", ""], ["", "", *(f"1/{i}" for i in RATIOS)]
        yield f"{w.series}, n1 = {n} {w.rpm}", *top, *rows


@layout
def a_table_a_ratio_with_units_in_a_column(w):
    for i in RATIOS:
        rows = flat(
            (
                (n, w.power, w.power_unit, *(w.kw(s, i, n) for s in TORQUES)),
                ("", w.torque, w.torque_unit, *map(w.nm, TORQUES)),
            )
            for n in SPEEDS
        )
        top = [w.fast, "", "", w.size, "", ""], ["", "", "", *TORQUES]
        yield f"{w.series}\n{w.ratio} {i}", *top, *rows


@layout
def bands_of_sizes_and_of_speeds(w):
    rows = []
    for s in TORQUES:
        rows.append((f"{w.size} {s}", "", "", ""))
        for n in SPEEDS:
            rows.append((f"n1 = {n} {w.rpm}", "", "", ""))
            rows += [(i, round(n / i, 1), *pair(w, s, i, n)) for i in RATIOS]
    yield w.series, [w.ratio, w.slow, w.p, w.t], *rows


@layout
def bands_of_ratios(w):
    rows = []
    for i in RATIOS:
        rows.append((f"i = {i}", *[""] * 4))
        rows += [(s, *flat(pair(w, s, i, n) for n in SPEEDS)) for s in TORQUES]
    top = [w.size, *flat((f"{n} {w.rpm}", "") for n in SPEEDS)]
    yield w.series, top, ["", *(w.p, w.t) * 2], *rows


@layout
def on_its_side(w):
    for s, n in product(TORQUES, SPEEDS):
        yield (
            f"KX-{s}, {n} {w.rpm}",
            [w.ratio, *RATIOS],
            [w.slow, *(round(n / i, 1) for i in RATIOS)],
            [w.p, *(w.kw(s, i, n) for i in RATIOS)],
            [w.t, *[w.nm(s)] * 4],
        )


@layout
def two_panels(w):
    rows = [(s, i, n, *pair(w, s, i, n)) for s, i, n in product(TORQUES, RATIOS, SPEEDS)]
    header = [w.size, w.ratio, w.fast, w.p, w.t]
    yield w.series, header * 2, *(a + b for a, b in zip(rows[:12], rows[12:], strict=True))


@layout
def a_table_a_quantity_with_two_axes_across(w):
    top = [w.size, *flat((f"i = {i}", "") for i in RATIOS)], ["n1", *SPEEDS * 4]
    for title, which in ((w.p, 0), (w.t, 1)):
        rows = [(s, *(pair(w, s, *at)[which] for at in product(RATIOS, SPEEDS))) for s in TORQUES]
        yield f"{w.series}\n{title}", *top, *rows


@layout
def symbols_only_and_a_column_for_the_series(w):
    yield (
        "",
        [w.series.replace("KX", "").strip(), w.size, "i", "n1", "n2", "P1", "M2"],
        ["", "", "", w.rpm, w.rpm, w.power_unit, w.torque_unit],
        *(
            ("KX", s, i, n, round(n / i, 1), *pair(w, s, i, n))
            for s, i, n in product(TORQUES, RATIOS, SPEEDS)
        ),
    )


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("tables", LAYOUTS)
def test_every_rating_is_read(tables, language):
    words = LANGUAGES[language]
    recipe, figures = read("".join(text(*table, decimal=words.decimal) for table in tables(words)))
    ratings = [figure for figure in figures if figure.kind != "properties"]
    read_as = {
        (
            f.fields["name"],
            int(f.fields["size"].removeprefix("KX")),
            int(f.fields["ratio"]),
            int(f.fields["input_rpm"]),
        ): f.value
        for f in ratings
    }
    printed = {}
    for key in product(TORQUES, RATIOS, SPEEDS):
        printed["power", *key], printed["torque", *key] = kw(*key), TORQUES[key[0]]
    assert read_as == pytest.approx(printed, rel=0.006), recipe
    assert len(ratings) == len(printed)
    assert {(f.kind, f.fields["series"], f.fields["basis"]) for f in ratings} == {
        ("ratings", "KX", "mechanical")
    }
    assert {f.fields.get("power_at") for f in ratings} == {"input", None}
