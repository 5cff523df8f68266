"""Failure modes and drifts: `recommended` on research groups left out of its fit, beside the standards, and its speed.

The outside tests are not distributed: give their folder.
"""

import time
from pathlib import Path

import numpy as np
from outside import outside_folder
from timing import best_of, print_figure, print_machine

from puntal import Column, Wall, assess, drifts
from puntal.assessment.drifts import evaluate_drifts
from puntal.evidence.refitting.deformation import DeformationRefit
from puntal.evidence.refitting.every_method import refit_member
from puntal.evidence.refitting.pool import pool, read_outside
from puntal.evidence.validation.drift_scores import DriftScore, ModeScore
from puntal.members import Member
from puntal.methods.registry import drift_models_for

MEMBERS = 100_000


def speed() -> None:
    rng = np.random.default_rng(0)

    def varied(kind: type[Member], **spans: tuple[float, float]) -> Member:
        return kind(**kind.example | {name: rng.uniform(*span, MEMBERS) for name, span in spans.items()})

    walls = varied(Wall, height=(700, 8000), fc=(15, 60), rho_h=(0.002, 0.01))
    columns = varied(Column, shear_span=(500, 2500), fc=(20, 60), rho_t=(0.001, 0.006))
    for members in (walls, columns):
        drifts(type(members)(**members.example))
        cpu = time.process_time()
        elapsed = best_of(2, lambda members=members: (assess(members), drifts(members)))  # type: ignore[misc]
        print_figure(f"{MEMBERS:,} of kind {members.kind}: strength, design value and drifts", elapsed, "s", "5")
        print_figure("  of CPU", (time.process_time() - cpu) / 2, "s")


def figures(found: DeformationRefit, family: str, among: np.ndarray) -> None:
    """Each standard is scored on the tests that it can take, with `recommended` on those same tests."""
    tests, ours = found.tests, found.left_out
    print(f"{family}: {among.sum()} tests of {len(set(tests.groups[among]))} groups")
    print(f"  {'recommended':<17}{line(*found.scores(among))}; close calls {np.mean(ours.close_call, where=among):.0%}")
    measured = np.where(among & ~tests.bound, tests.drift, np.nan)
    others = {"without the bounds": (ours.capacity, measured), "yield": (ours.yield_drift, tests.yield_drift)}
    for name, (told, seen) in (others | {"axial failure": (ours.axial, tests.axial)}).items():
        score = DriftScore.of(np.asarray(told), np.where(among, seen, np.nan))
        if score.n > 1:
            print(f"    {name}: {score.n} drifts, {score.median:.2f} / {score.sd_log:.3f}")
    for model in drift_models_for(type(tests.members))[1:]:
        theirs = evaluate_drifts(tests.members, tests.checks, model)
        same = among & (theirs.capacity > 0)
        drift = DriftScore.of(theirs.capacity, np.where(same, tests.drift, np.nan), tests.bound)
        if drift.n:
            print(f"  {model.name:<17}{line(ModeScore.of(theirs.mode[same], tests.mode[same]), drift)}")
            print(f"  {'  recommended':<17}{line(*found.scores(same))}")


def line(mode: ModeScore, drift: DriftScore) -> str:
    modes = f"{mode.n:>3} modes, {mode.right:.0%} right, {mode.shear_told_flexure:.0%} of shear told flexure; "
    below = f", {drift.below_lower:.1%} below the lower" if np.isfinite(drift.below_lower) else ""
    return (modes if mode.n else "") + f"{drift.n:>3} drifts, {drift.median:.2f} / {drift.sd_log:.3f}{below}"


def accuracy(folder: Path) -> None:
    outside = list(read_outside(folder))
    print("Drifts are predicted over measured, as median / SD of the log, with lower bounds censored.")
    for kind in (Column, Wall):
        found = refit_member(pool(kind, outside), folder).drifts
        assert found is not None, "the folder has too few tests with drifts"
        members = found.tests.members
        if isinstance(members, Column):
            families = {"Rectangular columns": ~members.is_circular, "Circular columns": members.is_circular}
        else:
            slender = np.asarray(members.given()["height"] > 2 * members.given()["length"])
            families = {"Walls with drifts": found.tests.drift > 0, "Slender walls": slender}
            families["All walls"] = found.tests.mode > 0
        for family, among in families.items():
            figures(found, family, among)


def main() -> None:
    print_machine()
    speed()
    if folder := outside_folder():
        accuracy(folder)


if __name__ == "__main__":
    main()
