"""Files as each release wrote them. They must go on opening, so they are never edited."""

import json
from pathlib import Path

import polars as pl
import pytest

from puntal import Calibration, read_wall
from puntal.simulation import read_run, summary
from puntal.tables import assess_table

FIRST = Path(__file__).parent / "format-1"


def test_a_table_gives_the_same_columns_and_strength():
    stored, now = pl.read_csv(FIRST / "results.csv"), assess_table(FIRST / "table.csv", "aci318-08")
    assert set(stored.columns) <= set(now.columns)
    assert now["shear [kN]"][0] == pytest.approx((0.25 * 5 + 1.05) * 300, rel=1e-5)


def test_a_wall_file():
    wall = read_wall(FIRST / "wall.toml")
    assert (wall["wall.length"], wall["concrete.fc"], wall["bars.ends.diameter"]) == (1500, 28, 16)


def test_a_calibration():
    assert dict(Calibration.load(FIRST / "calibration.toml").constants) == {
        "m": 1.38265,
        "b1": 0.414046,
        "theta0": 37.5517,
    }


def test_a_simulations_folder():
    run, written = read_run(FIRST / "run"), pl.read_csv(FIRST / "run" / "response.csv")
    assert run.force / 1e3 == pytest.approx(written["force [kN]"].to_numpy(), rel=1e-4)


def test_a_simulation_keeps_the_defaults_that_it_ran_with():
    written = json.loads((FIRST / "run" / "summary.json").read_text(encoding="utf-8"))
    now = summary(read_run(FIRST / "run"))
    assert all(now[name] == written[name] for name in ("defaults", "failure", "failure_drift", "events"))
