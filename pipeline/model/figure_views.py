"""The views of figures, as pandera models. `validate.schemas` adds the rules as their checks.

`_figures` maps each column that holds figures to their name, or to the column that names them.
"""

from types import MappingProxyType

from gearcat.pipeline.model import columns as c
from gearcat.pipeline.model.columns import STATUSES, FigureView, column, highest, lowest, needed
from gearcat.pipeline.model.fields import CHOICES


class Ratings(FigureView):
    """Rated power and torque by size, ratio and input speed."""

    series: c.Series
    size: c.Size
    ratio: c.Ratio
    input_rpm: c.InputRpm
    output_rpm: c.OutputRpm
    # The smallest units' powers are printed as 0.0.
    power_kw: float = column("Power, kW.", number_at_least=0)
    torque_nm: float = column("Output torque, Nm.", number_above=0)
    basis: str = column("What limits the rating.", isin=CHOICES["basis"])
    power_at: str = column("The shaft that power_kw is for.", isin=CHOICES["power_at"])
    status: str = column("The worse status of the printed power and torque.", isin=STATUSES)
    variant: c.Variant
    motor: c.Motor
    notes: c.Notes
    power_status: str = column("The status of power_kw: derived where the torque gives it.")
    torque_status: str = column("The status of torque_nm: derived where the power gives it.")
    output_rpm_status: str = column("The status of output_rpm: derived where it is n1 / ratio.")
    table_name: c.TableName
    page: c.Page
    line: c.Line
    cell_id: c.CellId
    power_cell_id: str = column("The printed power's row in cells.")
    torque_cell_id: str = column("The printed torque's row in cells.")
    model: c.Model
    life_h: c.LifeH
    fem_class: c.FemClass
    frequency_hz: c.FrequencyHz

    _figures = MappingProxyType({"power_kw": "power", "torque_nm": "torque"})

    class Config:
        name = "ratings"


class Gearmotors(FigureView):
    """Gear units with a motor, as the catalog lists them by motor power."""

    series: c.Series
    size: c.Size
    model: c.Model
    ratio: c.Ratio
    input_rpm: c.InputRpm
    output_rpm: c.OutputRpm
    motor_kw: float = column("The motor's rated power, kW.", number_above=0, required=True)
    motor: c.Motor
    torque_nm: float = column(
        "The torque that the motor gives, Nm. Times service_factor it is the unit's rating.",
        number_above=0,
    )
    service_factor: float = column("The listed service factor.", number_above=0)
    status: str = column("The worse status of the torque and the service factor.", isin=STATUSES)
    variant: c.Variant
    frequency_hz: c.FrequencyHz
    notes: c.Notes
    table_name: c.TableName
    page: c.Page
    line: c.Line
    cell_id: c.CellId

    _figures = MappingProxyType({"torque_nm": "torque", "service_factor": "service_factor"})

    class Config:
        name = "gearmotors"


class LifeRatings(FigureView):
    """Rated torque by load spectrum and life factor."""

    series: c.Series
    size: c.Size
    ratio: c.Ratio
    load_spectrum: str = column("FEM load spectrum, L1 to L4.")
    life_factor: c.LifeFactor
    torque_nm: float = needed("Output torque, Nm.", number_above=0, nullable=True)
    status: c.Status
    notes: c.Notes
    table_name: c.TableName
    page: c.Page
    line: c.Line
    cell_id: c.CellId
    model: c.Model
    life_h: c.LifeH
    fem_class: c.FemClass

    _figures = MappingProxyType({"torque_nm": "torque"})

    class Config:
        name = "life_ratings"


class ThermalRatings(FigureView):
    """The power that a unit can carry without overheating."""

    series: c.Series
    size: c.Size
    condition: c.Condition
    power_kw: float = needed("Power, kW.", number_above=0, nullable=True)
    status: c.Status
    variant: c.Variant
    ratio_min: float = lowest("ratio")
    ratio_max: float = highest("ratio")
    input_rpm: c.InputRpm
    ambient_c: float = column("Ambient temperature, °C.")
    notes: c.Notes
    table_name: c.TableName
    page: c.Page
    line: c.Line
    cell_id: c.CellId

    _figures = MappingProxyType({"power_kw": "power"})

    class Config:
        name = "thermal_ratings"


class Ratios(FigureView):
    """Actual ratios."""

    series: c.Series
    size: c.Size
    ratio: c.Ratio
    actual_ratio: float = needed("The ratio that the gears give.", number_above=0, nullable=True)
    status: c.Status
    variant: c.Variant
    notes: c.Notes
    table_name: c.TableName
    page: c.Page
    line: c.Line
    cell_id: c.CellId

    _figures = MappingProxyType({"actual_ratio": "actual_ratio"})

    class Config:
        name = "ratios"


class Factors(FigureView):
    """Service, thermal and other factors, with the conditions under which each holds."""

    factor: str = needed("What the factor allows for, such as application, peak or thermal.")
    symbol: str = column("What the catalog calls it, such as f1.")
    value: float = needed("The factor.", number_at_least=0, nullable=True)
    status: c.Status
    industry: c.Industry
    heading: c.Heading
    application: c.Application
    load_class: c.LoadClass
    prime_mover: str = column("The kind of motor or engine.")
    condition: c.Condition
    series: c.AnySeries
    size: c.AnySize
    hours_per_day_min: float = lowest("hours_per_day")
    hours_per_day_max: float = highest("hours_per_day")
    starts_per_hour_min: float = lowest("starts_per_hour")
    starts_per_hour_max: float = highest("starts_per_hour")
    ambient_c_min: float = lowest("ambient_c")
    ambient_c_max: float = highest("ambient_c")
    duty_cycle_pct_min: float = lowest("duty_cycle_pct")
    duty_cycle_pct_max: float = highest("duty_cycle_pct")
    utilisation_pct_min: float = lowest("utilisation_pct")
    utilisation_pct_max: float = highest("utilisation_pct")
    input_rpm_min: float = lowest("input_rpm")
    input_rpm_max: float = highest("input_rpm")
    altitude_m_min: float = lowest("altitude_m")
    altitude_m_max: float = highest("altitude_m")
    application_factor_min: float = lowest("application_factor")
    application_factor_max: float = highest("application_factor")
    key: c.Key
    notes: c.Notes
    table_name: c.TableName
    page: c.Page
    line: c.Line
    cell_id: c.CellId

    _figures = MappingProxyType({"value": "factor"})

    class Config:
        name = "factors"


class Applications(FigureView):
    """The load class of each driven machine."""

    industry: c.Industry
    heading: c.Heading
    application: c.Application
    load_class: c.LoadClass
    status: c.Status
    notes: c.Notes
    table_name: c.TableName
    page: c.Page
    line: c.Line
    cell_id: c.CellId

    _figures = MappingProxyType({"load_class": "load_class"})

    class Config:
        name = "applications"


class Dimensions(FigureView):
    """Dimensions, oil quantities and weights."""

    series: c.AnySeries
    size: c.AnySize
    name: str = needed("The letter in the drawing, or oil or weight.")
    value: c.Value
    unit: c.Unit
    status: c.Status
    text: c.Text
    variant: c.Variant
    item: c.Item
    motor: c.Motor
    ratio_min: float = lowest("ratio")
    ratio_max: float = highest("ratio")
    key: c.Key
    notes: c.Notes
    table_name: c.TableName
    page: c.Page
    line: c.Line
    cell_id: c.CellId

    _figures = MappingProxyType({"value": "name"})

    class Config:
        name = "dimensions"


class Properties(FigureView):
    """All other figures: nominal torques, speed and load limits, brakes, lubricants."""

    series: c.AnySeries
    size: c.AnySize
    name: c.Name
    value: c.Value
    unit: c.Unit
    status: c.Status
    text: c.Text
    variant: c.Variant
    item: c.Item
    motor: c.Motor
    condition: c.Condition
    ratio: c.Ratio
    input_rpm: c.InputRpm
    output_rpm: c.OutputRpm
    life_factor: c.LifeFactor
    key: c.Key
    notes: c.Notes
    table_name: c.TableName
    page: c.Page
    line: c.Line
    cell_id: c.CellId
    motor_kw: float = column("The motor power that the figure is for, kW.")

    _figures = MappingProxyType({"value": "name"})

    class Config:
        name = "properties"
