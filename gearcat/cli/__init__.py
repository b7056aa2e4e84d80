"""The command line. A command parses its arguments and calls the function of the same name."""

import errno
import gc
import importlib
import io
import os
import pkgutil
import sys
from pathlib import Path

import click

from gearcat.cli import commands
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.gc_pause import collector_paused
from gearcat.selection.errors import DutyError
from gearcat.version import __version__

REMEDIES: dict[int | None, str] = {
    **dict.fromkeys((errno.ENOENT, errno.ENOTDIR, errno.EISDIR, errno.EEXIST), "Check the path."),
    **dict.fromkeys((errno.EACCES, errno.EROFS), "Check its permissions, or use another folder."),
    errno.ENOSPC: "Make room, and run it again.",
}
READERS = (
    *("select", "duties", "applications", "replacements"),
    *("sql", "export", "findings", "summary", "diff"),
)
"""The commands that answer from the database."""


class LazyGroup(click.Group):
    """Imports a command's module only when it is asked for, so that `select` starts fast."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = importlib.import_module(f"{commands.__name__}.{cmd_name}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        with collector_paused():
            if args[0] == "select" and not ctx.resilient_parsing:
                from gearcat.database import opened_ahead

                ctx.with_resource(opened_ahead(ctx.params["workspace"]))
            return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except (click.ClickException, click.Abort, click.exceptions.Exit):
            raise
        except BrokenPipeError:
            # The reader of a pipe, such as `head`, has all it wants.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(0)
        except Exception as error:
            if ctx.params["verbose"]:
                raise
            click.echo(f"gearcat: {explain(error)}", err=True)
            ctx.exit(2)


def explain(error: Exception) -> str:
    if isinstance(error, InputError | DutyError):
        return str(error)
    if isinstance(error, OSError) and error.strerror:
        where = f"{error.filename}: " if error.filename else ""
        return f"{where}{error.strerror}. {REMEDIES.get(error.errno, '')}".strip()
    return f"internal error: {error!r}. Run again with --verbose, and report what it prints."


@click.group(cls=LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "-C",
    "workspace",
    type=click.Path(file_okay=False, path_type=Path),
    default=".",
    metavar="WORKSPACE",
    help="The folder that holds raw/. The default is the current one.",
)
@click.option("--verbose", is_flag=True, help="Show the traceback of an error.")
@click.version_option(__version__, prog_name="gearcat")
@click.pass_context
def cli(ctx: click.Context, workspace: Path, verbose: bool) -> None:
    """Gearbox catalogs as checked data: extract, validate, query and select."""
    ctx.obj = workspace
    if ctx.invoked_subcommand in READERS:
        from gearcat.status import warn_if_behind

        # After the answer, where it is seen.
        ctx.call_on_close(lambda: warn_if_behind(workspace))


def main() -> None:
    # On Windows a pipe has a code page, which lacks the ≤ of a check and most catalogs' letters.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
    try:
        cli(prog_name="gearcat")
    finally:
        # The process ends here, so a last search of all that it has read for cycles is wasted.
        gc.freeze()
