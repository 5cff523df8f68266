"""Choose the simulation's free constants on tested walls, and score the choice on research groups left out.

    python benchmarks/fem_constants.py [CACHE.npy]

Every wall is run with twelve sets of constants, a Plackett-Burman design, which gives the slope of its peak and of its
drift against each constant. Each research group is then simulated with the constants that suit the other groups best.
It takes about half an hour of one processor; the cache keeps the twelve runs.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import fem_walls
import numpy as np
import polars as pl
from scipy.optimize import minimize

from puntal import simulate
from puntal.fem import constants

RANGES = {
    "CRUSHING": (15.0, 23.0),
    "CRUSHING_POWER": (0.25, 0.85),
    "WEAKEST": (0.33, 0.43),
    "SHEAR_WEAR": (1.2, 2.8),
    "INTERLOCK": (0.85, 1.25),
    "WEB_DOWELS": (0.04, 0.16),
    "GRINDING": (40.0, 80.0),
}
_FIRST_ROW = (1, 1, -1, 1, 1, 1, -1, -1, -1, 1, -1)
DESIGN = np.array([*(np.roll(_FIRST_ROW, shift) for shift in range(11)), [-1] * 11])[:, : len(RANGES)]
_PEAK_WEIGHT = (0.30 / 0.13) ** 2  # the scatter that we aim for in drifts, over that in peaks
_RIDGE = 0.02  # a constant that hardly matters stays near the middle of its range


def values(levels: np.ndarray) -> dict[str, float]:
    """The constants at levels from -1 to 1. Two more follow, so that the measured records still fail when they did."""
    found = {name: float(np.interp(at, (-1, 1), ends)) for (name, ends), at in zip(RANGES.items(), levels, strict=True)}
    return found | {"HELD_ENERGY": 12.9 / found["CRUSHING"], "CONFINED_MOST": 2.3 / 1.5 ** found["CRUSHING_POWER"]}


def run(index: int, levels: np.ndarray, short: bool = False) -> dict:
    """A short run stops once it is far enough beyond the test's drift."""
    vars(constants).update(values(levels))
    test, model = fem_walls.test_at(index)
    if short:
        drifts, reach = np.array(model["protocol.drifts"]), 2.2 if test["drift_kind"] == "measured" else 1.25
        model = model.replace(
            {"protocol.drifts": drifts[: 1 + np.searchsorted(100 * drifts, reach * test["drift_test [%]"])]}
        )
    return fem_walls.scored(test, simulate(model))


def explore(pool: ProcessPoolExecutor, count: int) -> np.ndarray:
    """The logarithms of drift and of peak over the test's, for each row of the design and each wall."""
    jobs = [pool.submit(run, index, levels, True) for levels in DESIGN for index in range(count)]
    return np.log([[job.result()["drift"], job.result()["peak"]] for job in jobs]).reshape(len(DESIGN), count, 2)


def best_levels(logs: np.ndarray, measured: np.ndarray) -> np.ndarray:
    """A test that ended before it failed counts only where the model falls short of it."""
    middle, slopes = logs.mean(axis=0), np.einsum("rk,rwq->wqk", DESIGN, logs) / len(DESIGN)

    def misfit(levels: np.ndarray) -> float:
        drift, peak = (middle + slopes @ levels).T
        drift = np.where(measured, drift, np.minimum(drift, 0))
        return drift @ drift + _PEAK_WEIGHT * peak @ peak + _RIDGE * levels @ levels

    return minimize(misfit, np.zeros(len(RANGES)), bounds=[(-1, 1)] * len(RANGES)).x


def main(cache: Path | None) -> None:
    tests = fem_walls.tests()
    groups, measured = tests["source"].to_numpy(), (tests["drift_kind"] == "measured").to_numpy()
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        logs = np.load(cache) if cache and cache.exists() else explore(pool, len(tests))
        if cache:
            np.save(cache, logs)
        print("with every group:", {name: round(x, 3) for name, x in values(best_levels(logs, measured)).items()})
        chosen = {group: best_levels(logs[:, groups != group], measured[groups != group]) for group in set(groups)}
        fem_walls.report(pl.DataFrame(list(pool.map(run, range(len(tests)), map(chosen.get, groups)))))


if __name__ == "__main__":
    if fem_walls.TESTS.exists():
        main(Path(sys.argv[1]) if sys.argv[1:] else None)
    else:
        print("skipped: these tests are not distributed with the project")
