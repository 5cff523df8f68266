"""Columns: accuracy on the 43 tests, mcft beside Response-2000's published runs, and speed.

python benchmarks/columns.py
"""

import sys
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import numpy as np

from puntal import Column, assess
from puntal.evidence.validation.statistics import Statistics
from puntal.methods.registry import methods_for
from puntal.methods.shared.columns import MODES, with_mode
from puntal.methods.sheet import Sheet

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.columns import laboratory, published, response_runs


def statistics(ratio: np.ndarray) -> str:
    n, mean, _, cov = Statistics.of(ratio)
    return f"n {n:3}  mean {mean:.3f}  COV {cov:6.1%}  from {np.nanmin(ratio):.2f} to {np.nanmax(ratio):.2f}"


def timed(work: Callable[[], object]) -> str:
    """The best of three runs, once the kernels are loaded."""
    work()
    times = []
    for _ in range(3):
        wall, cpu = time.perf_counter(), time.process_time()
        work()
        times.append((time.perf_counter() - wall, time.process_time() - cpu))
    return "{:.2f} s ({:.2f} s of CPU)".format(*min(times))


def accuracy() -> None:
    columns, table = laboratory()
    measured, printed = 1e3 * table["v_test"], published("ratios")
    print("Shear strength, predicted over measured, and the largest departure from Olaya's ratio")
    for method in methods_for(Column):
        ratio = assess(columns, method.name).shear / measured
        gap = f"{np.nanmax(np.abs(1 / ratio / printed[method.name] - 1)):.1%}" if method.name in printed else ""
        print(f"  {method.name:15} {statistics(ratio)}  {gap}")
    print("Modes at olaya-2023's strength:", dict(Counter(assess(columns, "olaya-2023").governs.tolist())))
    modes = with_mode(columns.rows()[0], Sheet(len(measured)), measured).mode
    print("Modes at the measured strength:", dict(Counter(MODES[mode].en for mode in modes)))
    print(
        "mcft over Response-2000 on the tests:",
        statistics(assess(columns, "mcft").shear * printed["response-2000"] / measured),
    )


def response() -> None:
    columns, table = response_runs()
    result = assess(columns, "mcft")
    print("mcft over Response-2000 on Appendix E")
    print("  strength  ", statistics(result.shear / (1e3 * table["v_n"])))
    print("  curvature ", statistics(1e6 * result.parts["curvature"] / table["curvature"]))
    print("  drift     ", statistics(100 * result.parts["drift"] / table["drift"]))
    print("  all 323 in", timed(lambda: assess(columns, "mcft")))


def million(count: int = 1_000_000) -> None:
    random, tests = np.random.default_rng(1), laboratory()[0]
    drawn = random.integers(43, size=count)
    fields = {name: values[drawn] * random.uniform(0.9, 1.1, count) for name, values in tests.given().items()}
    assert np.isfinite(assess(Column(**fields), "olaya-2023").flexure).all()
    print(
        "A million columns by olaya-2023, with checks, flexure and mode:",
        timed(lambda: assess(Column(**fields), "olaya-2023")),
    )


if __name__ == "__main__":
    accuracy()
    response()
    million()
