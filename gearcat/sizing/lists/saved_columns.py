"""The workspace's columns.toml: what the user has said that headings mean."""

from collections.abc import Mapping
from pathlib import Path

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import read_text, write_atomic
from gearcat.pipeline.base.toml_files import MAX_TOML_BYTES, parse_toml
from gearcat.selection.errors import DutyError
from gearcat.sizing.lists.columns import heading_id, read_meaning

FILE = "columns.toml"
NEW = "# What the headings of drive lists mean: a key, with a unit if need be, or ignore.\n"


def saved_columns(root: Path) -> dict[str, str]:
    path = root / FILE
    if not path.exists():
        return {}
    saved = parse_toml(read_text(path, MAX_TOML_BYTES), path).get("columns", {})
    if not isinstance(saved, dict) or not all(isinstance(key, str) for key in saved.values()):
        raise InputError(f'{path}: under [columns], write lines like "Heading" = "power_kw".')
    try:
        for heading, meaning in saved.items():
            read_meaning(heading, meaning)
    except DutyError as error:
        raise InputError(f"{path}: {error}") from None
    return saved


def save_columns(root: Path, mapping: Mapping[str, str]) -> Path:
    """Add these to the saved ones. An empty meaning forgets a heading."""
    import tomlkit

    path, before = root / FILE, saved_columns(root)
    document = tomlkit.parse(read_text(path) if path.exists() else f"{NEW}format = 1\n")
    table = document.setdefault("columns", tomlkit.table())
    for heading, meaning in mapping.items():
        for old in before:
            if heading_id(old) == heading_id(heading):
                table.pop(old, None)
        # The same letter is another column in the next list.
        if meaning and not heading_id(heading).startswith("column "):
            read_meaning(heading, meaning)
            table[heading] = meaning
    write_atomic(path, tomlkit.dumps(document).encode())
    return path
