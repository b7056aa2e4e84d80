"""One duty in a TOML file, as people save it."""

import json
import os
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import read_text
from gearcat.pipeline.base.toml_files import MAX_TOML_BYTES, parse_toml
from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import DutyError

LIST_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
BARE_VALUE = r"""(?m)^(\s*[\w-]+\s*=\s*)([^\s"'\[{#][^#\n{}]*?)(\s*(?:#.*)?)$"""
CURLY_QUOTES = r"(?m)(=\s*)[“„‘](.*)[”“’]"


def is_list(path: Path) -> bool:
    return path.suffix.lower() in LIST_SUFFIXES


def located(root: Path, path: str | os.PathLike[str]) -> Path:
    """A file that the current folder lacks is looked for in the workspace."""
    given = Path(path)
    return root / given if not given.exists() and (root / given).exists() else given


def read_duty(path: Path, over: Mapping[str, object] | None = None) -> Duty:
    if is_list(path):
        raise DutyError(f"{path} is a list of duties. Answer it with `select_list`.")
    if path.suffix.lower() in (".xls", ".ods", ".numbers"):
        raise DutyError(f"{path}: this kind of spreadsheet is not read. Save it as XLSX or CSV.")
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name the files in it.")
    try:
        return Duty.of(_parse(path), over=over)
    except DutyError as error:
        raise DutyError(f"{path}: {error}") from None


def _parse(path: Path) -> dict[str, Any]:
    text = read_text(path, MAX_TOML_BYTES)
    try:
        return parse_toml(text, path)
    except InputError:
        # People type `75 hp` and `13,4` without quotes, and word processors curl the quotes.
        straight = re.sub(CURLY_QUOTES, r'\1"\2"', text.replace("\xa0", " "))
        with suppress(InputError):
            return parse_toml(re.sub(BARE_VALUE, _quoted, straight), path)
        raise


def _quoted(line: re.Match[str]) -> str:
    return f"{line[1]}{json.dumps(line[2], ensure_ascii=False)}{line[3]}"
