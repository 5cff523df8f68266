"""The recommended method: accuracy on left-out research groups beside the best published method, and speed.

The outside tests are not distributed: give their folder.
"""

import time
from pathlib import Path

import numpy as np
from outside import outside_folder

from puntal import Column, Wall, assess
from puntal.assessment.evaluation import evaluate
from puntal.evidence.refitting import refit
from puntal.evidence.refitting.coverage import flagged_left_out
from puntal.evidence.refitting.every_method import MemberRefit
from puntal.evidence.validation.statistics import Statistics
from puntal.methods.registry import find_method

WALLS, COLUMNS = 1_000_000, 100_000
CODES = {"wall": ("aci318-25",), "column": ("aci318-19a", "asce41-17", "en1998-3")}


def accuracy(folder: Path) -> None:
    for kind, result in refit(folder).members.items():
        others = dict(result.accuracy)
        ours, scatter = others.pop("recommended"), result.scatter["recommended"]
        best = min((name for name in others if others[name].n >= 0.9 * ours.n), key=lambda name: others[name].cov)
        below = [each.below for each in result.scatter.values() if np.isfinite(each.below)]
        by_span, by_corner = flagged_left_out(result.tests)
        print(
            f"{kind:<13} {ours.n:>3} tests  mean {ours.mean:.3f}  COV {ours.cov:.3f}"
            f"  | {best}: {others[best].mean:.2f}, {others[best].cov:.3f}"
            f"  | below design {scatter.below:.1%} of {scatter.tests}; all methods {min(below):.1%} to {max(below):.1%}"
            f", {sum(0.03 <= share <= 0.07 for share in below)} of {len(below)} within 3 to 7 %"
            f"  | uncovered with their group left out: {by_span:.0%} by a span, {by_corner:.0%} more by a corner"
        )
        if kind in CODES:
            by_family(result)


def by_family(result: MemberRefit) -> None:
    tests, members = result.tests, result.tests.members
    if isinstance(members, Column):
        circular = members.is_circular
        families = {"bundled": tests.bundled, "rectangular": ~tests.bundled & ~circular, "circular": circular}
    else:
        slender = ~tests.bundled & (np.asarray(members.height) > 2 * np.asarray(members.length))
        families = {"squat": ~slender, "slender": slender}
    strengths = {"recommended": np.fmin(*result.left_out)}
    strengths |= {name: tests.predict(find_method(tests.kind, name), {}).strength for name in CODES[members.kind]}
    designed = np.isfinite(evaluate(members, tests.checks, find_method(tests.kind)).design)
    below = tests.measured < result.scatter["recommended"].strength(*result.left_out, 0.95)
    for family, among in families.items():
        found = {name: Statistics.of((each / tests.measured)[among]) for name, each in strengths.items()}
        figures = "; ".join(f"{name} {s.mean:.3f}, {s.cov:.3f} ({s.n})" for name, s in found.items())
        share = f"{designed[among].mean():.0%} with a design value, {below[among & designed].mean():.1%} below it"
        print(f"  {family:<11} {figures}  | {share}")


def speed() -> None:
    rng = np.random.default_rng(0)
    varied = {"height": (700, 4000), "fc": (15, 60), "rho_h": (0.002, 0.01), "boundary_width": (150, 500)}
    walls = Wall(**Wall.example | {name: rng.uniform(*span, WALLS) for name, span in varied.items()})
    columns = Column(**Column.example | {"shear_span": rng.uniform(500, 2500, COLUMNS)})
    for members, method in ((walls, "recommended"), (walls, "panel-closed"), (columns, "recommended")):
        kind = type(members)
        assess(kind(**kind.example), method)
        start, cpu = time.perf_counter(), time.process_time()
        assess(members, method)
        elapsed, used = time.perf_counter() - start, time.process_time() - cpu
        print(f"{members.shape[0]} {kind.kind}s by {method}, with design values: {elapsed:.2f} s, {used:.2f} s of CPU")


def main() -> None:
    speed()
    if folder := outside_folder():
        accuracy(folder)


if __name__ == "__main__":
    main()
