"""A new edition of an invented catalog, from PDF to its effect on the saved duties.

It works in a scratch copy of this folder. docs/tutorial.md takes the same steps slowly.
"""

import shlex
import shutil
import tempfile
from contextlib import chdir
from pathlib import Path

import click

import gearcat
from gearcat.cli import cli

HERE = Path(__file__).parent
CATALOG = "invented-gears"
NEW_EDITION = "invented-gears-2027.pdf"


def say(text: str) -> None:
    click.secho(f"\n# {text}", fg="cyan")


def run(*arguments: str) -> None:
    """As the command line would, without the wait for a new interpreter each time."""
    click.secho(f"$ gearcat {shlex.join(arguments)}", bold=True)
    cli(arguments, prog_name="gearcat", standalone_mode=False)


def walk() -> None:
    duties = [path.as_posix() for path in sorted(Path("duties").glob("*.toml"))]
    say("Read the 2025 edition. One page is a scan, which takes a few seconds of OCR.")
    run("build")
    say("The checks find its typos.")
    run("findings")
    say("A suspect rating never makes a unit fit, so the agitator gets a size too many.")
    run("select", "--brief", *duties)
    say("Correct the two ratings. The PDF stays as it is.")
    for finding in gearcat.Workspace().findings().query("table_name == 'ratings'").itertuples():
        run("correct", finding.id, finding.suggested, "--reason", "Its torque gives this power")
    run("select", "--brief", *duties)
    say("The 2027 edition has other pages, tables, units and decimal marks, and the same recipe.")
    run("add", NEW_EDITION, "--catalog", CATALOG, "--edition", "2027")
    say("What has changed, and which drives does that touch?")
    run("diff", CATALOG, "2025", "2027")


def main() -> None:
    click.echo("This maker and all its figures are invented.")
    with tempfile.TemporaryDirectory(prefix="gearcat-demo-") as scratch:
        shutil.copytree(HERE, scratch, dirs_exist_ok=True, copy_function=shutil.copyfile)
        with chdir(scratch):
            walk()
    say("To take these steps yourself, see docs/tutorial.md.")


if __name__ == "__main__":
    main()
