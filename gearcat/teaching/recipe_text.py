"""Editing a recipe's text. Every comment stays, and so does each byte of the other entries."""

import re
import tomllib
from collections.abc import Mapping
from typing import Any

import tomlkit

from gearcat.pipeline.base.errors import InputError

Data = Mapping[str, Any]
LINE_WIDTH = 100
STRING = r'''"""(?:\\.|.)*?"{3,5}|\'\'\'.*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*\''''
TOKEN = re.compile(
    rf"{STRING}|(?P<comment>#[^\n]*)|^[ \t]*(?P<header>\[\[?[ \t]*[A-Za-z_][^\]\n,]*\]\]?)|\S",
    re.M | re.S,
)


def appended(text: str, key: str, entry: Data, comment: str = "") -> str:
    """With one more `[[key]]`, after the last of them."""
    spans = _spans(text, key)
    at = spans[-1][1] if spans else len(text.rstrip())
    remark = f"{_remark(comment)}\n" if comment else ""
    new = f"{text[:at]}\n\n{remark}{_written(key, entry)}{text[at:] if spans else chr(10)}"
    return _checked(new, text, key, [*_entries(text, key), entry])


def replaced(text: str, key: str, index: int, entry: Data | None, comment: str = "") -> str:
    """With this in the place of one `[[key]]`, or nothing. The comments in it go above it."""
    wanted, spans = _entries(text, key), _spans(text, key)
    if len(spans) != len(wanted):
        raise _not_editable(key)
    start, end = spans[index]
    lines = [found[0] for found in TOKEN.finditer(text[start:end]) if found["comment"]]
    lines += [_remark(comment)] if comment and _remark(comment) not in text[:start][-200:] else []
    lines += [_written(key, entry)] if entry else []
    rest = text[end:] if lines else text[end:].lstrip("\n")
    wanted[index : index + 1] = [entry] if entry else []
    return _checked(text[:start] + "\n".join(lines) + rest, text, key, wanted)


def with_field(text: str, name: str, kind: str) -> str:
    document = tomlkit.parse(text)
    document.setdefault("fields", tomlkit.inline_table()).setdefault(name, kind)
    return tomlkit.dumps(document)


def _remark(comment: str) -> str:
    return f"# {' '.join(filter(str.isprintable, comment.split()))}"


def _entries(text: str, key: str) -> list[Data]:
    return list(tomllib.loads(text).get(key, ()))


def _spans(text: str, key: str) -> list[tuple[int, int]]:
    """From each `[[key]]` to the end of its last line. The comments after that lead the next."""
    spans: list[tuple[int, int]] = []
    inside = False
    for found in TOKEN.finditer(text):
        if header := re.sub(r"\s", "", found["header"] or ""):
            if header == f"[[{key}]]":
                spans.append((found.start(), found.end()))
            inside = header == f"[[{key}]]" or (inside and header.lstrip("[").startswith(f"{key}."))
        if inside and not found["comment"]:
            spans[-1] = spans[-1][0], (text + "\n").index("\n", found.end())
    return spans


def _checked(new: str, old: str, key: str, wanted: list[Data]) -> str:
    try:
        if {key: []} | tomllib.loads(new) == tomllib.loads(old) | {key: wanted}:
            return new
    except tomllib.TOMLDecodeError:
        pass
    raise _not_editable(key)


def _not_editable(key: str) -> InputError:
    return InputError(f"the recipe cannot be edited here. Write each of its entries as [[{key}]].")


def _written(key: str, entry: Data) -> str:
    lines = [f"[[{key}]]"]
    for name, value in entry.items():
        line = f"{name} = {_value(value)}"
        if len(line) > LINE_WIDTH and isinstance(value, list):
            line = "\n".join([f"{name} = [", *(f"  {_value(one)}," for one in value), "]"])
        lines.append(line)
    return "\n".join(lines)


def _value(value: Any) -> str:
    r"""A pattern goes between single quotes, where a backslash is itself.

    >>> print(_value([{"field": "size", "pattern": r"\d+"}, "it's", 2]))
    [{ field = "size", pattern = '\d+' }, "it's", 2]
    """
    if isinstance(value, Mapping):
        pairs = (f"{tomlkit.key(name).as_string()} = {_value(one)}" for name, one in value.items())
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, str):
        literal = "\\" in value and "'" not in value and value.isprintable()
        return tomlkit.string(value, literal=literal).as_string()
    return str(tomlkit.item(value).as_string())
