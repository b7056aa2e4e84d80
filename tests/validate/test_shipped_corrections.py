"""A shipped correction rests on printed figures, and not on other corrections."""

import re


def test_the_speeds_that_a_reason_cites_have_figures_as_printed(workspace):
    rows = workspace.query(
        """select size, ratio, input_rpm, name, reason from stored.figures
        where catalog = 'premium-worm' and table_name = 'low-speed ratings'
            and value <> try_cast(printed as double)"""
    ).rows
    changed = {row[:4] for row in rows}
    assert len(changed) > 90
    for size, ratio, speed, name, reason in rows:
        cited = {float(rpm) for rpm in re.findall(r"(?:Nm|%) at (\d+) rpm", reason)}
        witnesses = {(size, ratio, rpm, own) for rpm in cited for own in {name, "torque"}}
        witnesses |= {(size, ratio, speed, "torque")} if name == "power" else set()
        assert cited and not witnesses & changed, reason
