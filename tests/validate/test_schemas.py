"""The public schemas on a user's own frame."""

import subprocess
import sys
from pathlib import Path

import duckdb
import pandas as pd
import pytest
from pandera.errors import SchemaError, SchemaErrors

from gearcat import schemas
from gearcat.pipeline.load.reference import reference
from gearcat.pipeline.validate.schemas import SCHEMAS


@pytest.fixture(scope="module")
def frame(workspace):
    def query(sql):
        with duckdb.connect() as db:
            db.execute(f"attach '{workspace.path / 'catalog.duckdb'}' as c (read_only); use c")
            return db.sql(sql).df()

    return query


def failures(schema, frame):
    with pytest.raises(SchemaErrors) as caught:
        schema.validate(frame, lazy=True)
    cases = caught.value.failure_cases
    return set(zip(cases["index"], cases["column"], strict=True))


def own_ratings():
    """As an engineer might type them: whole numbers for sizes, and only the columns needed."""
    rows = [
        (size, ratio, speed, round(torque * speed / ratio / 9550 / 0.96, 2), torque)
        for size, torque in ((1, 400), (2, 850), (3, 1500), (4, 3100))
        for ratio in (10, 16, 25, 40)
        for speed in (1000, 1500)
    ]
    columns = ["size", "ratio", "input_rpm", "power_kw", "torque_nm"]
    return pd.DataFrame(rows, range(100, 132), columns).assign(series="K")


@pytest.mark.parametrize("view", sorted(SCHEMAS))
def test_the_printed_figures_of_a_view_pass(frame, view):
    rows = frame(f"from {view} where status = 'printed'")
    assert list(SCHEMAS[view].validate(rows, lazy=True)) == list(SCHEMAS[view].to_schema().columns)


@pytest.mark.parametrize("part", ["input_rpm = 1500", "ratio < 40 order by hash(cell_id)"])
def test_a_part_of_the_ratings_passes_in_any_order(frame, part):
    rows = frame(f"from ratings where status = 'printed' and {part}")
    assert len(schemas.Ratings.validate(rows, lazy=True)) > 500


def test_each_fault_names_its_row_and_hides_no_other():
    ratings = own_ratings()
    assert len(schemas.Ratings.validate(ratings)) == 32
    ratings["power_kw"] = ratings["power_kw"].astype(object)
    ratings.loc[103, "power_kw"] = "???"
    ratings.loc[110, "power_kw"] = -8.7
    ratings.loc[121, "torque_nm"] = 5100
    ratings.loc[130, "ratio"] = 0
    assert failures(schemas.Ratings, ratings) == {
        (103, "power_kw"),
        (110, "power_kw"),
        (121, "torque_nm"),
        (130, "ratio"),
    }


def test_a_check_says_why_and_what_the_figure_likely_was():
    ratings = own_ratings()
    ratings.loc[121, "torque_nm"] = 5100
    with pytest.raises(SchemaError, match="5100"):
        schemas.Ratings.validate(ratings)
    assert schemas.Ratings.findings(ratings)["suggested"].to_dict() == {121: "1500"}
    assert ratings.loc[121, "torque_nm"] == 5100


def test_a_row_that_comes_twice():
    ratings = own_ratings()
    ratings.loc[132] = ratings.loc[105]
    assert {row for row, _ in failures(schemas.Ratings, ratings)} == {132}


def test_a_reversed_row_of_factors(frame):
    factors = frame("from factors where catalog = 'flender-planurex2' and factor = 'thermal'")
    row = factors.index[factors["ambient_c_max"] == 30]
    factors.loc[row, "value"] = factors.loc[row[::-1], "value"].to_numpy()
    assert len(row) == 5
    assert failures(schemas.Factors, factors) == {(n, "value") for n in row.delete(2)}


def test_a_missing_column_is_named():
    with pytest.raises(SchemaError, match="'size' not in dataframe"):
        schemas.Ratings.validate(own_ratings().drop(columns="size"))


def test_the_schemas_come_with_a_plain_import_and_pandas_only_with_them():
    code = "import gearcat, sys; assert 'pandas' not in sys.modules; gearcat.schemas.Ratings"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_reference_in_the_docs_is_that_of_the_schemas():
    page = Path(__file__).parents[2] / "docs/database.md"
    assert page.read_text("utf-8").endswith(reference())
