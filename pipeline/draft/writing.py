"""Writing a draft as TOML that a person would want to edit."""

import json
import re
import textwrap
from collections.abc import Iterable
from typing import Any

from pipeline.recipe.model import Entry

WIDTH = 100


def comment(text: str) -> str:
    printable = "".join(c if c.isprintable() else " " for c in text)
    return textwrap.fill(printable, WIDTH, initial_indent="# ", subsequent_indent="# ")


def table_text(entry: dict[str, Any], remarks: Iterable[str]) -> str:
    lines = [*map(comment, remarks), "[[table]]"]
    for key in sorted(entry, key=list(Entry.model_fields).index):
        value = entry[key]
        line = f"{key} = {value_text(value)}"
        if len(line) > WIDTH and isinstance(value, list):
            line = "\n".join([f"{key} = [", *(f"  {value_text(item)}," for item in value), "]"])
        if value not in ([], {}):
            lines.append(line)
    return "\n".join(lines)


def value_text(value: Any) -> str:
    r"""A TOML value on one line. A pattern keeps its backslashes single.

    >>> print(value_text({"at": [1], "pattern": r"\d+", "skip": True, "a b": "it's"}))
    { at = [1], pattern = '\d+', skip = true, "a b" = "it's" }
    """
    if isinstance(value, dict):
        pairs = (f"{_key(key)} = {value_text(item)}" for key, item in value.items())
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(value_text, value))}]"
    if isinstance(value, str) and "\\" in value and "'" not in value and value.isprintable():
        return f"'{value}'"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z_]\w*", key, re.ASCII) else value_text(key)
