import textwrap
from collections.abc import Iterator

import click

from gearcat.output.rows import cell_text, format_option, print_json, print_rows, text_table
from gearcat.selection.answer import Candidate
from gearcat.selection.catalog.figures import number
from gearcat.selection.replacements import Replacements, doubts
from gearcat.sizing.search import replacements
from gearcat.sizing.verdicts import unit_name


@click.command("replacements")
@click.argument("unit", metavar="[SERIES] SIZE", nargs=-1, required=True)
@click.option("--ratio", metavar="N", help="The unit's nominal ratio.")
@click.option("--output-rpm", metavar="N", help="Its output speed, in place of the ratio.")
@click.option("--input-rpm", metavar="N", help="Its input speed. The default is 1500.")
@click.option("--catalog", metavar="ID", help="Its catalog, where several have such a unit.")
@click.option("--edition", metavar="NAME", help="Its edition, if not the newest.")
@click.option("--speed-tolerance-pct", metavar="N", help="How far the ratio may differ.")
@format_option("csv")
@click.pass_context
def command(ctx: click.Context, /, unit: tuple[str, ...], form: str, **keys: str | None) -> None:
    """Find other makers' replacements for a unit.

    They are rated for its torque at its ratio.
    """
    result = replacements(ctx.obj, " ".join(unit[:-1]), unit[-1], **keys)
    record = result.to_dict()
    if form == "json":
        print_json(record)
    elif form == "csv":
        rows = record["replacements"]
        cells = [list(row.values()) for row in rows]
        print_rows(list(rows[0] if rows else record["original"]), cells, form)
    else:
        click.echo("\n".join(_lines(result)))
    ctx.exit(0 if result.found else 1)


def _lines(result: Replacements) -> Iterator[str]:
    original = result.original
    yield click.style(cell_text(f"{unit_name(original)} ({original.catalog})"), bold=True)
    yield (
        f"rated {number(original.rated_torque_nm or 0)} Nm, actual ratio "
        f"{number(original.actual_ratio)}, shafts in/out {_shafts(original)} mm\n"
    )
    rows = [
        (
            one.unit.catalog,
            one.unit.label,
            f"{number(one.unit.actual_ratio)} ({one.ratio_difference_pct:+.1f}%)",
            f"{number(one.unit.rated_torque_nm or 0)} ({one.torque_difference_pct:+.0f}%)",
            _shafts(one.unit),
        )
        for one in result.found
    ]
    columns = ("catalog", "unit", "ratio", "torque Nm", "shafts")
    yield (text_table(columns, rows) if rows else "No other catalog has a replacement.") + "\n"
    units = [original, *(one.unit for one in result.found)]
    notes = [f"{unit.label}: {doubt}" for unit in units for doubt in doubts(unit)]
    notes += [f"{name}: {why}" for name, why in result.left_out]
    notes.append("These are mechanical ratings at service factor 1. Check yours with `select`.")
    for note in notes:
        yield textwrap.fill(cell_text(note), 80, initial_indent="- ", subsequent_indent="  ")


def _shafts(unit: Candidate) -> str:
    return "/".join(number(d) if d else "?" for d in (unit.input_shaft_mm, unit.output_shaft_mm))
