"""An answer for the terminal, in 80 columns."""

import textwrap
from collections.abc import Iterable, Iterator

from click import style

from gearcat.output.rows import cell_text
from gearcat.selection.answer import Answer, Candidate, Check
from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.duty.model import Duty
from gearcat.selection.ranking import FAR_OVERSIZED_USAGE
from gearcat.sizing.verdicts import (
    condition,
    other_sizes,
    outfit,
    particulars,
    sentence,
    series_failure,
    unit_name,
    verdict_words,
    why_nothing,
)

WIDTH = 80
COLOURS = {"fits": "green", "needs_cooling": "yellow", "consult": "magenta", "fails": "red"}
FAILED = {"reject": ("FAILS", "red"), "cooling": ("HOT", "yellow"), "consult": ("ASK", "magenta")}
MAX_SYMBOL_WIDTH = 10
KEEP = "\ue000"
"""Stands for a space at which no line may break."""


def answer_text(answer: Answer, every: bool = False) -> str:
    """The ranking, then the working of the best candidate, or of every one."""
    blocks: list[Iterable[str]] = [_heading(answer.duty)]
    oversized = [] if every else list(filter(_is_far_oversized, answer.candidates[1:]))
    ranked = [found for found in answer.candidates if all(found is not o for o in oversized)]
    if len(ranked) > 1:
        blocks.append(_ranking(ranked))
    shown = ranked if every else ranked[:1]
    for found in shown:
        blocks += _working(found, answer)
    if not answer.candidates:
        blocks.append(_wrap(f"Nothing fits. {why_nothing(answer)}"))
        blocks += _working(answer.closest, answer) if answer.closest else []
    blocks.append(_section("The others", map(_in_short, ranked[len(shown) :])))
    blocks.append(_section("Far oversized (--all shows them)", _by_catalog(oversized)))
    lost = (f for f in answer.too_small if f is not answer.closest)
    blocks.append(_section("No size will do", map(series_failure, lost)))
    if answer.closest or answer.candidates or len(answer.left_out) > 1:
        blocks.append(_section("Left out", _left_out(answer)))
    return "\n\n".join(filter(None, map("\n".join, blocks)))


def brief_text(name: str, answer: Answer, width: int = 0) -> str:
    found = answer.best
    if not found:
        return (
            f"{cell_text(name):<{width}}  {style('nothing fits', fg='red')}. {why_nothing(answer)}"
        )
    source = "" if found.catalog in name else f" ({found.catalog})"
    unit = cell_text(unit_name(found) + source)
    return f"{cell_text(name):<{width}}  {_verdict(found, 13)}  {unit}"


def _is_far_oversized(found: Candidate) -> bool:
    """Nobody would ask a maker about it. A usage of 0 only means that the rating is missing."""
    return found.verdict == "consult" and 0 < found.usage < FAR_OVERSIZED_USAGE


def _by_catalog(candidates: list[Candidate]) -> Iterator[str]:
    labels: dict[str, list[str]] = {}
    for found in candidates:
        labels.setdefault(found.catalog, []).append(found.label)
    return (f"{catalog}: {', '.join(own)}" for catalog, own in labels.items())


def _heading(duty: Duty) -> Iterator[str]:
    if duty.name:
        yield from (style(line, bold=True) for line in _wrap(duty.name))
    load = f"{number(duty.power_kw)} kW, {number(duty.torque_nm)} Nm"
    yield from _wrap(
        f"{'Up to ' * bool(duty.phases)}{load} at {number(duty.output_rpm)} rpm, "
        f"from {number(duty.input_rpm)} rpm (ratio {number(duty.ratio)})"
    )


def _ranking(candidates: list[Candidate]) -> Iterator[str]:
    rows = [("catalog", "unit", "ratio", "rpm", "off", "SF")] + [
        (
            cell_text(found.catalog),
            cell_text(found.label),
            number(found.ratio) if found.ratio else "",
            f"{found.output_rpm:.3g}" if found.output_rpm < 1000 else f"{found.output_rpm:.0f}",
            f"{found.speed_error_pct:+.1f}%",
            f"{found.service_factor:.2f}" if found.service_factor else "?",
        )
        for found in candidates
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row, verdict in zip(rows, ["verdict", *map(_verdict, candidates)], strict=True):
        cells = (f"{t:{'<' if c < 2 else '>'}{widths[c]}}" for c, t in enumerate(row))
        yield "  ".join([*cells, verdict])


def _working(found: Candidate, answer: Answer) -> list[Iterable[str]]:
    title = style(cell_text(unit_name(found)), bold=True)
    reasons = [] if found.verdict == "fails" else found.reasons
    head = [f"{title}: {_verdict(found)}  ({found.catalog}, {found.edition})"]
    width = min(MAX_SYMBOL_WIDTH, max((len(value.symbol) for value in found.values), default=0))
    code = found.designation if found.designation != found.label else None
    return [
        head
        + _wrap(f"order code {code}" if code else "", "  ", "    ")
        + _wrap(_listed(particulars(found)), "  "),
        [line for reason in reasons for line in _wrap(sentence(reason), "  ! ", "    ")],
        [line for value in found.values for line in _value(value, width)],
        [line for check in found.checks for line in _check(check, found)],
        _section("Other sizes", other_sizes(found, answer), "  "),
        _section("Assumed", found.assumptions, "  "),
        _section("Caveats", (text for text in found.caveats if text not in reasons), "  "),
    ]


def _left_out(answer: Answer) -> Iterator[str]:
    by_reason: dict[str, list[str]] = {}
    for catalog, reason in answer.left_out:
        by_reason.setdefault(reason, []).append(catalog)
    return (f"{', '.join(catalogs)}: {reason}" for reason, catalogs in by_reason.items())


def _in_short(found: Candidate) -> str:
    parts = [_listed(outfit(found)), *found.reasons[:1]]
    if cooler := found.without_cooling:
        parts.append(f"{cooler.label} needs no cooling")
    return f"{found.label}: {' '.join(map(sentence, filter(None, parts))) or verdict_words(found)}"


def _listed(pairs: list[tuple[str, str]]) -> str:
    return ", ".join(f"{name} {text}".replace(" ", KEEP) for name, text in pairs)


def _value(value: Value, width: int) -> list[str]:
    """`f1 = 1.5`, and then what it is and where it is printed."""
    sums = value.working.removeprefix(f"{value.symbol} = ")
    first = f"  {cell_text(value.symbol):<{width}} = "
    indent = " " * (width + 5)
    where = "; ".join(dict.fromkeys(figure.place for figure in value.cells))
    status = "".join({f", {f.status}" for f in value.cells[:1] if f.status != "printed"})
    about = value.label + (f": {value.note}" if value.note else "")
    about += f" [{where}{status}]".replace(" ", KEEP).replace(KEEP, " ", 1) if where else ""
    if len(first + sums) > WIDTH // 2:
        return _wrap(sums, first, indent) + [style(line, dim=True) for line in _wrap(about, indent)]
    lead = f"{first}{cell_text(sums):<11}  "
    lines = _wrap(about, " " * len(lead), " " * min(len(lead), width + 18))
    return [lead + style(lines[0].lstrip(), dim=True) if lines else lead.rstrip()] + [
        style(line, dim=True) for line in lines[1:]
    ]


def _check(check: Check, found: Candidate) -> list[str]:
    word, colour = ("ok", "green") if check.ok else FAILED[check.on_fail]
    word, colour = ("?", "magenta") if check.ok is None else (word, colour)
    lead = f"{check.label:<{max(len(c.name) for c in found.checks)}}  "
    lines = _wrap(
        condition(check, found, short=check.name == "speed"), " " * 9 + lead, " " * (9 + len(lead))
    )
    return [f"  {style(f'{word:<5}', fg=colour)}  {lines[0][9:]}", *lines[1:]]


def _verdict(found: Candidate, width: int = 0) -> str:
    return style(verdict_words(found).ljust(width), fg=COLOURS[found.verdict], bold=True)


def _section(title: str, items: Iterable[str], indent: str = "") -> list[str]:
    lines = [line for item in items for line in _wrap(item, f"{indent}- ", f"{indent}  ")]
    return [indent + style(title, bold=True), *lines] if lines else []


def _wrap(text: str, first: str = "", rest: str | None = None) -> list[str]:
    lines = textwrap.wrap(
        cell_text(text),
        WIDTH,
        initial_indent=first,
        subsequent_indent=first if rest is None else rest,
        break_on_hyphens=False,
    )
    return [line.replace(KEEP, " ") for line in lines]
