"""What the well-known symbol fonts have at each code. Office programs map them to no sign."""

import re
from functools import lru_cache

PRIVATE_PAGE = 0xF000
GREEK = "αβχδεφγηιϕκλμνοπθρστυϖωξψζ"
SYMBOL = {
    **dict(zip(range(0x61, 0x7B), GREEK, strict=True)),
    **dict(zip(range(0x41, 0x5B), GREEK.upper(), strict=True)),
    **{code: chr(code) for code in b"!#%&()*+,-./0123456789:;<=>?[]_{|}~"},
    **dict(
        zip(
            b"\xa2\xa3\xa5\xac\xae\xb0\xb1\xb2\xb3\xb4\xb7\xb8\xb9\xbb\xc6\xd6\xd7\xe5",
            "′≤∞←→°±″≥×•÷≠≈∅√·∑",
            strict=True,
        )
    ),
}
FONTS = {
    "symbol(mt)?": SYMBOL,
    "wingdings": dict(
        zip(b"lmnoqu\x9f\xa1\xa7\xa8\xd8\xe0\xe8\xfb\xfc\xfd\xfe", "●○■□□◆•○▪☐➢→→✗✓☒☑", strict=True)
    ),
    "wingdings2": dict(zip(b"OPRT\x97\x98\x99\xa2\xa3", "✗✓☑☒•●○■☐", strict=True)),
    "webdings": dict(zip(b"acgnr", "✓□■●✗", strict=True)),
    "(itc)?zapfdingbats": dict(zip(b"345678Hlmnosu", "✓✔✕✖✗✘★●○■□▲◆", strict=True)),
}


def symbol_of(font: str, code: int) -> str:
    """The sign at a code of the font, or in the private use area above it. Else nothing."""
    if code >> 8 not in (0, PRIVATE_PAGE >> 8):
        return ""
    signs = _signs_of(font)
    if signs is SYMBOL and 0x7F < code < PRIVATE_PAGE:
        return ""  # A map that reaches × or ° is a true one.
    if signs is None and code >= PRIVATE_PAGE + 0xA0:
        return SYMBOL.get(code & 0xFF, "")
    return (signs or {}).get(code & 0xFF, "")


@lru_cache
def _signs_of(font: str) -> dict[int, str] | None:
    name = re.sub(r"[^a-z0-9]|regular|bold|italic|identity.*", "", font.lower())
    return next((signs for known, signs in FONTS.items() if re.fullmatch(known, name)), None)
