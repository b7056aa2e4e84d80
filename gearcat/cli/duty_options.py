"""The duty's keys as flags of a command."""

from collections.abc import Iterator

import click

from gearcat.selection.duty.keys import Key
from gearcat.selection.duty.known_keys import duty_keys
from gearcat.sizing.verdicts import setting_text


class DutyCommand(click.Command):
    """Lists the flags under their groups, after its own options."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        groups: dict[str, list[tuple[str, str]]] = {"Options": []}
        for option in self.get_params(ctx):
            if isinstance(option, click.Option) and (record := option.get_help_record(ctx)):
                key = duty_keys().get(option.name or "")
                groups.setdefault(key.group if key else "Options", []).append(record)
        for title, records in groups.items():
            with formatter.section(title):
                formatter.write_dl(records, col_max=28)


def duty_options() -> Iterator[click.Option]:
    for key in duty_keys().values():
        flag = "--" + key.name.replace("_", "-")
        if key.type == "flag":
            yield click.Option([flag], is_flag=True, default=None, help=key.help)
        else:
            metavar = "N" if key.numeric else "WORD" if key.choices else "TEXT"
            yield click.Option([flag], metavar=metavar, help=_help(key))


def _help(key: Key) -> str:
    notes = [key.unit, " | ".join(key.choices)]
    notes.append("" if key.default is None else f"default {setting_text(key.default)}")
    return f"{key.help} [{'; '.join(filter(None, notes))}]" if any(notes) else key.help
