"""Parsing TOML that people write, with the likely cause of a mistake."""

import re
import tomllib
from typing import Any

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.versions import require_known

MAX_TOML_BYTES = 1_000_000
CAUSES = (
    (r"=\s*[-+]?\d+,\d", "Write a number with a decimal point, and no mark for thousands."),
    (r"[=\[,]\s*[“”„‘’]", "Use straight quotes."),
    ("^```", "Remove the lines of backticks."),
    ("\xa0", "It holds a no-break space. Type a plain one."),
    (r'"[^"]*\\[^"]*"', "Put a pattern with a backslash between single quotes."),
    (r"^\s*\w+\s*=\s*[^\W\d]", "Put text between quotes."),
)
LONG_KEY = re.compile(r"(?m)^[ \t\[]*+(?:[^\n.=#]*+\.){100}")
"""The parser takes quadratic time over the parts of a dotted key."""


def parse_toml(text: str, name: object) -> dict[str, Any]:
    """The file's keys, unless it says that it is of a newer format."""
    try:
        if LONG_KEY.search(text):
            raise RecursionError
        data = tomllib.loads(text)
    except RecursionError:
        raise InputError(f"{name}: its keys or brackets are nested too deeply.") from None
    except ValueError as error:
        found = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(found[1]) - 1][:500] if found else ""
        cause = next((f" {say}" for sign, say in CAUSES if re.search(sign, line)), "")
        raise InputError(f"{name}: this is not valid TOML: {error}.{cause}") from None
    require_known(data.get("format", 1), name)
    return data
