"""The plain service-factor method, for any catalog that prints ratings."""

from functools import partial

from selection.figures import Value
from selection.mechanics import shaft_torque_nm
from selection.method import Method
from selection.search import Outcome, smallest
from selection.service import application_factor
from selection.speeds import rated_at
from selection.units import Unit, ladders
from selection.working import Working


def select(work: Working) -> list[Outcome]:
    series = ladders(work.catalog, work.duty)
    f1, power = application_factor(work), work.power
    required = work.step("Pr", "required power", power * f1, "kW", "{} · {}", power, f1)
    return [smallest(work, ladder, partial(try_unit, required)) for ladder in series]


def try_unit(required: Value, work: Working, unit: Unit) -> None:
    figures = work.catalog.figures(
        "ratings", name="power", series=unit.series, size=unit.size, ratio=unit.ratio
    )
    rated = rated_at(work, figures, "PN", "rated power")
    work.rated_torque_nm = shaft_torque_nm(rated, work.duty.input_rpm / unit.ratio)
    work.check("power", required, rated)


METHOD = Method(select)
