"""One duty in a TOML file, as people save it."""

import json
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pipeline.errors import InputError
from pipeline.files import read_text
from selection.duty import Duty
from selection.errors import DutyError

LIST_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
MAX_DUTY_BYTES = 1_000_000
BARE_VALUE = re.compile(r"""(?m)^(\s*[\w-]+\s*=\s*)([^\s"'\[{#][^#\n{}]*?)(\s*(?:#.*)?)$""")
CURLY_QUOTES = re.compile(r"(?m)(=\s*)[“„‘](.*)[”“’]")


def is_list(path: Path) -> bool:
    return path.suffix.lower() in LIST_SUFFIXES


def read_duty(path: Path, over: Mapping[str, object] | None = None) -> Duty:
    if is_list(path):
        raise DutyError(f"{path} is a list of duties. Answer it with `select_list`.")
    if path.suffix.lower() in (".xls", ".ods", ".numbers"):
        raise DutyError(f"{path}: this kind of spreadsheet is not read. Save it as XLSX or CSV.")
    require_file(path, MAX_DUTY_BYTES)
    try:
        return Duty.of(_parse(read_text(path)), over=over)
    except DutyError as error:
        raise DutyError(f"{path}: {error}") from None


def require_file(path: Path, max_bytes: int) -> None:
    if not path.is_file():
        what = "this is a folder. Name the files in it" if path.is_dir() else "no such file"
        raise InputError(f"{path}: {what}.")
    if path.stat().st_size > max_bytes:
        raise DutyError(f"{path} is larger than {max_bytes // 1_000_000} MB. Is it the right file?")


def _parse(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise DutyError("its brackets are nested too deeply for a duty.") from None
    except ValueError as error:
        failure = error
    # People type `75 hp` and `13,4` without quotes, and word processors curl the quotes.
    straight = CURLY_QUOTES.sub(r'\1"\2"', text.replace("\xa0", " "))
    try:
        return tomllib.loads(BARE_VALUE.sub(_quoted, straight))
    except (ValueError, RecursionError):
        raise DutyError(
            f"this is not TOML: {failure}. Write one key a line, like power_kw = 50."
        ) from None


def _quoted(line: re.Match[str]) -> str:
    return f"{line[1]}{json.dumps(line[2], ensure_ascii=False)}{line[3]}"
