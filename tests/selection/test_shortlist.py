"""The macro `candidates` in a plain client, and the shortlist that `select` draws from it."""

import shutil
import subprocess
import sys

import duckdb
import pytest

import gearcat
from gearcat.database import connect
from gearcat.selection.duty.model import Duty
from gearcat.selection.selector import Selector


def client(workspace):
    return duckdb.connect(workspace.path / "catalog.duckdb", read_only=True)


def first(db, call, series):
    query = f"select size, rated_torque_nm, status from candidates({call}) where series = ?"
    return db.execute(query, [series]).fetchone()


def test_the_smallest_size_of_each_series(workspace):
    with client(workspace) as db:
        found = db.sql("from candidates(110000, 13.4, service_factor := 1.5)")
        names = "catalog series size ratio output_rpm rated_torque_nm status"
        assert found.columns == names.split()
        rows = {row[1]: row for row in found.fetchall()}
    assert (rows["P3L"][2:4], rows["P3L"][6]) == (("28", 112), "printed")
    assert rows["P2S"][2:] == ("17", 112, pytest.approx(13.4, abs=0.01), 202_000, "derived")


def test_between_printed_speeds_the_lower_torque_counts(workspace):
    # At ratio 40, size 1000 has 7,930 Nm at 1000 rpm and 6,830 at 1500.
    with client(workspace) as db:
        assert first(db, "7000, 25, input_rpm := 1000", "single") == ("1000", 7930, "printed")
        assert first(db, "6800, 27.5, input_rpm := 1100", "single") == ("1000", 6830, "printed")
        assert first(db, "7000, 27.5, input_rpm := 1100", "single")[0] == "1200"
        fast = first(db, "5000, 45, input_rpm := 1800", "single")
        assert fast == ("1000", pytest.approx(6830 * 1500 / 1800, abs=0.1), "beyond_speeds")
        assert first(db, "118, 25, speed_tolerance_pct := 3", "single") == ("237", 121, "suspect")


def test_doubt_and_gearmotors_show(invented_workspace):
    with client(invented_workspace) as db:
        statuses = db.sql("select catalog, size, status from candidates(100, 20)").fetchall()
        assert statuses == [("birds", "50", "printed"), ("draft", "50", "unconfirmed")]
        assert first(db, "400, 29", "V") == ("50", 500, "no_input_speed")
        assert first(db, "1000, 75", "L") == ("2", 1800, "printed")


def test_it_joins_to_a_list_of_drives(workspace, tmp_path):
    drives = tmp_path / "drives.csv"
    drives.write_text("tag,torque_nm,output_rpm,sf\nA,110000,13.4,1.5\nB,40000,13.4,1\n")
    query = f"""select tag, size from '{drives}' as d,
        candidates(d.torque_nm, d.output_rpm, service_factor := d.sf)
        where series = 'P3L' order by tag"""
    with client(workspace) as db:
        assert db.sql(query).fetchall() == [("A", "28"), ("B", "20")]


class Counting:
    def __init__(self, db):
        self.db, self.queries = db, []

    def execute(self, query, parameters=None):
        self.queries.append(query)
        return self.db.execute(query, parameters)


def test_a_list_is_shortlisted_in_one_query(workspace):
    duties = [Duty.of({"power_kw": 5 * n, "ratio": 10 + 7 * n}) for n in range(1, 30)]
    with connect(workspace.path) as db:
        counting = Counting(db)
        together = [answer.to_dict() for answer in Selector(counting).select_each(duties)]
        assert sum("units_near" in query for query in counting.queries) == 1
        alone = Selector(db)
        assert together == [alone.select(duty).to_dict() for duty in duties]


def test_a_bad_duty_stops_no_other(workspace):
    good = {"power_kw": 30, "ratio": 20}
    bad = [{"name": "A", "power_kw": -1}, good | {"catalog": "acme"}, 7]
    first_, *refused, last = workspace.select_each([good, *bad, good])
    assert first_.best.label == last.best.label and not first_.error
    assert ["too low" in refused[0].error, "acme" in refused[1].error] == [True, True]
    assert refused[0].to_dict()["duty"]["name"] == "A" and not refused[2].candidates


def test_the_file_is_free_between_calls(workspace, tmp_path):
    path = shutil.copy(workspace.path / "catalog.duckdb", tmp_path)
    copy = gearcat.Workspace(tmp_path)
    labels = {copy.select(power_kw=30, ratio=20).best.label for _ in range(3)}
    assert labels == {workspace.select(power_kw=30, ratio=20).best.label}
    script = f"import duckdb; duckdb.connect({str(path)!r}).close()"
    subprocess.run([sys.executable, "-c", script], check=True)
