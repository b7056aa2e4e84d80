"""A pandera model for each view of figures. It checks a frame of that shape, from anywhere.

>>> import pandas as pd
>>> frame = pd.DataFrame({"series": "A", "size": ["1", "2"], "torque_nm": [90, -150]})
>>> Ratings.findings(frame)["message"].tolist()
['Torque (A, size 2) reads -150, and must be above 0.']
"""

from gearcat.pipeline.validate.schemas import (
    Applications,
    Dimensions,
    Factors,
    Gearmotors,
    LifeRatings,
    Properties,
    Ratings,
    Ratios,
    ThermalRatings,
)

__all__ = [
    "Applications",
    "Dimensions",
    "Factors",
    "Gearmotors",
    "LifeRatings",
    "Properties",
    "Ratings",
    "Ratios",
    "ThermalRatings",
]
