"""The series and the size in a gear unit's name."""

import re
from functools import lru_cache

NAME = re.compile(
    r"(?P<series>.*?)[ .:/-]*(?<![\d.,])(?!\d(?:[^\W\d]+[ -]?\d|[ -]\d\d))(?P<size>\d.*)"
)


@lru_cache(maxsize=4096)
def parts_of(name: str) -> dict[str, str]:
    """The size runs from the first number on. A lone digit before it counts stages.

    So a compound unit never has the size of a plain one.

    >>> [tuple(parts_of(n).values()) for n in ("KX 50", "AB 1KS 63", "2KX10", "KX88-V3.2", "14P")]
    [('KX', '50'), ('AB 1KS', '63'), ('2KX', '10'), ('KX', '88-V3.2'), ('14P',)]
    """
    found = NAME.fullmatch(name)
    return {k: text for k, text in found.groupdict().items() if text} if found else {"size": name}
