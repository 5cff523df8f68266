"""Tested walls, simulated from their rows with the constants that ship.

    python benchmarks/fem_walls.py [drifts] [bundled] [further] [halved]

The walls of ``drifts`` helped to choose the constants; fem_constants.py scores them with their groups left out. With no
names it runs every part, in about half an hour of one processor.
"""

import sys
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from puntal import PuntalError, Simulation, WallModel, simulate
from puntal.fem.diagnosis import SHEAR_FAILURES
from puntal.tables import read_members

OUTSIDE = Path(__file__).parents[2] / "shared" / "data" / "outside"
TESTS = OUTSIDE / "ductility" / "wall-drifts.csv"


@cache
def _walls(table: str | Path) -> Any:
    return read_members(table).groups[0]


def model_at(table: str | Path, index: int) -> WallModel:
    walls, row = _walls(table), np.array([index])
    return WallModel.from_row(walls.members.take(row), walls.notes.take(row))


@cache
def tests() -> pl.DataFrame:
    return pl.read_csv(TESTS, infer_schema_length=None)


def test_at(index: int) -> tuple[dict, WallModel]:
    return tests().row(index, named=True), model_at(TESTS, index)


def scored(test: dict, run: Simulation) -> dict:
    """A wall that never fails counts at the largest drift that it reached."""
    return {name: test[name] for name in ("id", "source", "drift_kind", "observed_failure")} | {
        "drift": 100 * (run.failure_drift or np.abs(run.drift).max()) / test["drift_test [%]"],
        "peak": run.strength / 1e3 / test["v_test [kN]"],
        "failure": run.failure or "",
        "unconverged": run.unconverged_before_failure,
    }


def _scatter(peaks: np.ndarray) -> str:
    return f"{len(peaks)} walls: peak {peaks.mean():.3f}, COV {peaks.std(ddof=1) / peaks.mean():.3f}"


def report(found: pl.DataFrame) -> None:
    with pl.Config(tbl_rows=-1, tbl_cols=-1, tbl_width_chars=160, float_precision=2):
        print(found)
    print(f"{_scatter(found['peak'].to_numpy())}; failure found in {(found['failure'] != '').sum()}")
    for name, rows in (("that lost a fifth of their strength", found.filter(drift_kind="measured")), ("in all", found)):
        drift = rows["drift"].to_numpy()
        low, high = np.quantile(1 / drift, [0.05, 0.95])
        print(f"{len(rows)} {name}: drift {np.median(drift):.3f}, SD of its log {np.log(drift).std(ddof=1):.3f}")
        print(f"    nine in ten failed at {low:.2f} to {high:.2f} times the model's drift")
    for name, rows in (("without", found.filter(pl.col("observed_failure") != "flexure-shear")), ("with", found)):
        right = (rows["failure"].is_in(SHEAR_FAILURES) == (rows["observed_failure"] == "shear")).sum()
        print(f"shear told from flexure in {right} of {len(rows)}, {name} flexure-shear as flexure")


def _score(index: int) -> dict:
    test, model = test_at(index)
    return scored(test, simulate(model))


def drifts(pool: ProcessPoolExecutor) -> None:
    report(pl.DataFrame(list(pool.map(_score, range(len(tests()))))))


def _pushed(table: str | Path, index: int) -> float:
    push = {"kind": "pushover", "drifts": 0.02, "until_failure": True}
    try:
        return simulate(model_at(table, index).replace({"protocol": push})).strength / _walls(table).measured[0][index]
    except PuntalError as error:
        print(f"row {index + 1} is refused: {error}")
        return np.nan


def _push_all(pool: ProcessPoolExecutor, table: str | Path) -> None:
    walls = _walls(table)
    rows = np.flatnonzero((walls.members.thickness >= 70) & (walls.notes.status() == 0))
    peaks = np.array(list(pool.map(_pushed, [table] * len(rows), rows)))
    print(_scatter(peaks[~np.isnan(peaks)]))


def bundled(pool: ProcessPoolExecutor) -> None:
    """The bundled squat walls at least 70 mm thick, pushed to 2 %."""
    _push_all(pool, "walls")


def further(pool: ProcessPoolExecutor) -> None:
    """The same for the squat and the slender walls compiled by M. Tan."""
    _push_all(pool, OUTSIDE / "walls.csv")
    _push_all(pool, OUTSIDE / "ductility" / "slender-walls.csv")


def _halve(index: int) -> float:
    test, model = test_at(index)
    coarse, fine = simulate(model), simulate(model.replace({"analysis.mesh": model["analysis.mesh"] / 2}))
    change = (fine.failure_drift or np.inf) / (coarse.failure_drift or np.inf) - 1
    print(f"{test['id']:4} drift {change:+.0%}, peak {fine.strength / coarse.strength - 1:+.1%}", flush=True)
    return change


def halved(pool: ProcessPoolExecutor) -> None:
    """Every fourth wall."""
    changes = np.array(list(pool.map(_halve, range(len(tests()))[::-4])))
    print(f"the drift at failure moves by under 15 % in {np.sum(np.abs(changes) < 0.15)} of {len(changes)}")


def main(names: Sequence[str]) -> None:
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        for part in (drifts, bundled, further, halved):
            if not names or part.__name__ in names:
                print(f"\n{part.__name__}")
                if part is bundled or TESTS.exists():
                    part(pool)
                else:
                    print("skipped: these tests are not distributed with the project")


if __name__ == "__main__":
    main(sys.argv[1:])
