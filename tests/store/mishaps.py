"""The command line, with a mishap in store: `python mishaps.py STEP -C WORKSPACE build`."""

import os
import resource
import signal
import sys

import duckdb

from gearcat.cli import cli


def run(arguments, errors=None, kill_at=None, disk_bytes=None, group=False):
    """`kill_at` counts the steps that change a file, or is a part of one step's path."""
    if errors:
        sys.stderr = sys.stdout = open(errors, "w", encoding="utf-8", buffering=1)  # noqa: SIM115, PTH123
    if disk_bytes is not None:
        resource.setrlimit(resource.RLIMIT_FSIZE, (disk_bytes, disk_bytes))
    steps = []

    def step(path):
        steps.append(path)
        if kill_at == len(steps) or (isinstance(kill_at, str) and kill_at in path):
            os.kill(0 if group else os.getpid(), signal.SIGKILL)

    def watch(event, details):
        writes = event == "open" and details[1] in ("w", "wb", "a")
        if (writes or event in ("os.rename", "os.remove", "os.rmdir")) and changes(details[0]):
            step(str(details[1] if event == "os.rename" else details[0]))

    def watch_database(frame, event, function):
        if event == "call" and frame.f_code.co_name == "_load_catalog":
            step("views")

    def connect(*arguments, real=duckdb.connect, **options):
        sys.setprofile(watch_database)
        return real(*arguments, **options)

    if kill_at:
        sys.addaudithook(watch)
        duckdb.connect = connect
    cli(list(map(str, arguments)), prog_name="gearcat")


def changes(path):
    return not str(path).endswith(".lock") and "__pycache__" not in str(path)


if __name__ == "__main__":
    run(sys.argv[2:], kill_at=sys.argv[1], group=True)
