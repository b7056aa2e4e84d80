"""The checks that a table gets from what its columns mean."""

import pandas as pd

from pipeline.doubts import Doubt


def check(figures: pd.DataFrame, decimal: str) -> list[Doubt]:
    """Everything that is doubtful in an edition's figures. See `pipeline.frame.to_frame`."""
    unreadable = figures[figures["status"] == "unreadable"]
    doubts = [
        Doubt("unreadable", f"{printed!r} is no number.", (str(id_),))
        for id_, printed in unreadable["printed"].items()
    ]
    repeated = figures[figures["repeat"] != ""]
    return doubts + [
        Doubt("duplicate_key", "This key is printed twice.", (str(id_),)) for id_ in repeated.index
    ]
