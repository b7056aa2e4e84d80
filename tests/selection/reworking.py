"""Each maker's method worked again by plain SQL on the public views, with none of our own code.

A function gives the share of a unit that the duty uses: above 1 the unit is too small.
"""

from typing import NamedTuple

VIEWS = ("ratings", "life_ratings", "thermal_ratings", "factors", "properties", "cells")
UNIT = "catalog = $catalog and series = $series and size = $size"


class Shares(NamedTuple):
    load: float
    heat: float = 0
    """Of the thermal capacity without cooling."""


class Reworker:
    def __init__(self, db):
        self.db = db
        for view in VIEWS:
            db.execute(f"create temp table {view} as from catalog.main.{view}")

    def shares(self, duty, found):
        self.known = duty | {name: getattr(found, name) for name in ("series", "size", "variant")}
        self.known |= {"nominal": found.ratio, "actual": found.actual_ratio}
        self.known |= {"listed_rpm": found.output_rpm}
        torque_nm = 9550 * duty["power_kw"] / duty["output_rpm"]
        return getattr(self, found.source.method)(duty, found, torque_nm)

    def one(self, query, **more):
        used = {k: v for k, v in (self.known | more).items() if f"${k}" in query}
        row = self.db.execute(query, used).fetchone()
        return row and row[0]

    def factor(self, name, where, pick="max(value)", **more):
        own = f"catalog = $catalog and factor = '{name}'"
        return self.one(f"select {pick} from factors where {own} and {where}", **more)

    def thermal_factor(self, name, where="true"):
        """The next hotter row, and the next longer column."""
        return self.factor(
            name,
            f"{where} and ambient_c_max >= $ambient_c and duty_cycle_pct_max >= $duty_cycle_pct",
            "first(value order by ambient_c_max, duty_cycle_pct_max)",
        )

    def by_class(self, where="prime_mover = 'electric'"):
        band = within("hours_per_day")
        return self.factor("application", f"load_class = $load_class and {band} and {where}")

    def scaled(self, column):
        """At the torque of the next faster speed, or the power of the fastest."""
        share = "$input_rpm / input_rpm" if column == "power_kw" else "input_rpm / $input_rpm"
        return self.one(
            f"select {column} * least({share}, 1) from ratings where {UNIT} "
            f"and ratio = $nominal and {column} is not null order by input_rpm < $input_rpm, "
            "abs(input_rpm - $input_rpm)"
        )

    def between(self, rows, at, curve="low + (high - low) * ($at - x0) / (x1 - x0)"):
        """`rows` gives x and y. Past either end, the end."""
        return self.one(
            f"""with points as ({rows}), ends as (
                select max(x) filter (x <= $at) as x0, arg_max(y, x) filter (x <= $at) as low,
                    min(x) filter (x >= $at) as x1, arg_min(y, x) filter (x >= $at) as high
                from points)
            select case when x0 < x1 then {curve} else coalesce(low, high) end from ends""",
            at=at,
        )

    def planetary(self, duty, found, torque_nm):
        path = "concat_ws(' / ', industry, heading, application) = $application"
        f1 = self.factor("application", f"{path} and {within('hours_per_day')}")
        f3 = self.factor("peak", f"condition = 'steady' and {within('starts_per_hour')}")
        nominal_nm = self.one(
            "select value from properties "
            "where catalog = $catalog and name = 'nominal_torque' and size = $size"
        )
        rated = self.scaled("power_kw") or nominal_nm * duty["input_rpm"] / found.ratio / 9550
        peak = duty["start_torque_nm"] * duty["input_rpm"] / 9550 * f3
        load = max(duty["power_kw"] * f1, peak) / rated
        if duty["input_rpm"] / duty["output_rpm"] > 1.1 * found.ratio:
            load = max(load, torque_nm * f1 / nominal_nm)
        nearest = "first(value order by abs(utilisation_pct_max - $used), value)"
        f5 = self.factor("utilisation", "true", nearest, used=100 * duty["power_kw"] / rated)
        pg1 = self.one(f"select power_kw from thermal_ratings where {UNIT} and condition = 'hall'")
        return Shares(
            load, duty["power_kw"] / ((pg1 or 1e-9) * self.thermal_factor("thermal") * f5)
        )

    def helical(self, duty, found, torque_nm):
        f1 = self.by_class()
        f2 = self.factor(
            "starts",
            f"{within('starts_per_hour')} and application_factor_min <= greatest($f1, 1)",
            "arg_max(value, application_factor_min)",
            f1=f1,
        )
        by_motor = found.series in ("GP", "M")
        rated = self.largest_motor(found) if by_motor else self.scaled("power_kw")
        start = duty["start_torque_nm"] * duty["input_rpm"] / 9550 / 2.5
        load = max(duty["power_kw"] * max(f1 * f2, by_motor), start) / rated
        if by_motor:
            return Shares(load)
        pg1 = self.between(
            f"select input_rpm as x, power_kw as y from thermal_ratings where {UNIT} "
            "and condition = 'none' and $nominal between ratio_min and ratio_max",
            duty["input_rpm"],
        )
        fw = self.thermal_factor("thermal", "condition = 'none'") * min(duty["input_rpm"] / 750, 1)
        return Shares(load, duty["power_kw"] / ((pg1 or 1e-9) * fw))

    def largest_motor(self, found):
        if found.series == "GP":
            return self.scaled("power_kw")
        return self.one(
            "select max(split_part(motor, ' ', 1)::double) * least($input_rpm / 1440, 1) "
            "from properties where catalog = $catalog and name = 'model' and ratio = $nominal "
            "and text = $size"
        )

    def worm(self, duty, found, torque_nm):
        def rated(basis):
            return self.between(
                f"select input_rpm as x, torque_nm as y from ratings where {UNIT} and y > 0 "
                f"and ratio = $nominal and basis = '{basis}' "
                "and contains(coalesce(variant, 'UVO'), $variant)",
                duty["input_rpm"],
                "low * pow(high / low, ln($at / x0) / ln(x1 / x0))",
            )

        fm, ft = self.by_class(), self.thermal_factor("thermal_service")
        if found.series != "single" or int(found.size) < 1000:
            return Shares(torque_nm * max(fm, ft) / rated("mechanical"))
        # Below the thermal table, heat can only rule a size out, by the power of the slowest speed.
        slowest = 500 if found.size == "2000" else 1000
        slower = slowest / duty["input_rpm"] if duty["input_rpm"] < 0.95 * slowest else 1
        thermal = (rated("thermal") or float("inf")) * slower
        return Shares(torque_nm * max(fm / rated("mechanical"), ft / thermal))

    def winch(self, duty, found, torque_nm):
        def limit(name):
            return self.one(
                f"select value from properties where {UNIT} and name = '{name}' "
                "and coalesce(ratio, $nominal) = $nominal"
            )

        rated = self.between(
            f"select life_factor as x, torque_nm as y from life_ratings where {UNIT} "
            "and ratio = $nominal and load_spectrum = $load_spectrum",
            duty["output_rpm"] * duty["hours_per_day"] * 500,
        )
        load = torque_nm / min(rated, limit("static_torque"))
        ft1 = self.factor("speed", "input_rpm_max >= $input_rpm", "arg_min(value, input_rpm_max)")
        nominal = f"select power_kw from thermal_ratings where {UNIT} and ambient_c = "
        at_40 = self.one(nominal + "40") * self.thermal_factor("thermal")
        printed_for_duty = 10 < duty["ambient_c"] <= 20 and duty["duty_cycle_pct"] > 60
        thermal = (self.one(nominal + "20") if printed_for_duty else at_40) * ft1
        return Shares(load, duty["power_kw"] / 0.91 / thermal)

    def service_factor(self, duty, found, torque_nm):
        if found.ratio is None:
            return self.gearmotor(duty, torque_nm)
        f1 = self.by_class(within("starts_per_hour"))
        efficiency = 1
        for part in found.series.split("/"):
            efficiency *= self.factor("efficiency", "series = $part", part=part)
        power = duty["power_kw"] / efficiency / (self.scaled("power_kw") or float("inf"))
        rated_nm = self.scaled("torque_nm")
        return Shares(f1 * max(power, torque_nm / rated_nm))

    def gearmotor(self, duty, torque_nm):
        """The list has no factors, so the documented default holds."""
        f1 = {"uniform": 1, "moderate": 1.25, "heavy": 1.75}[duty["load_class"]]
        f1 += 0.25 * (duty["hours_per_day"] > 10)
        rated_nm = self.one(
            "select min(least(torque_nm, torque_nm * output_rpm / $output_rpm, "
            f"9550 * power_kw / $output_rpm)) from ratings where {UNIT} and motor = $variant "
            "and abs(output_rpm - $listed_rpm) < 1e-6"
        )
        return Shares(f1 * torque_nm / rated_nm)


def within(name):
    return f"${name} between coalesce({name}_min, 0) and coalesce({name}_max, 1e9)"
