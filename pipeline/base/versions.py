"""The version of each format that users store. A file that names none is version 1."""

from gearcat.pipeline.base.errors import InputError

FORMAT = 1


def require_known(version: object, where: object) -> None:
    """Refuse a file that a newer release wrote, since we might misread it."""
    if not isinstance(version, int) or isinstance(version, bool) or version < 1:
        raise InputError(f"{where}: format must be a whole number from 1, not {version!r}.")
    if version > FORMAT:
        raise InputError(
            f"{where}: this is format {version}, and this gearcat reads up to {FORMAT}. "
            "Upgrade gearcat."
        )
