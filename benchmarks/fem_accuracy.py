"""The bundled walls against their tests, and how much the model's choices matter.

    python benchmarks/fem_accuracy.py [records] [options] [meshes] [cracks] [flanged] [strips]

With no names it runs every part, in about ten minutes.
"""

import sys
from pathlib import Path
from typing import Any

import numpy as np

from puntal import Simulation, read_wall, simulate

ROOT = Path(__file__).parents[1]
RECORDS = ROOT.parent / "shared" / "data" / "outside" / "records"
TESTED = ("RW1", "RW2", "WSH3", "WSH6", "Alarcon-W1", "Greifenhagen-M3")


def followed(name: str, changes: dict[str, Any]) -> Simulation:
    return simulate(read_wall(name).replace(changes), RECORDS / f"{name}.csv")


def outcome(run: Simulation) -> str:
    failure = f"{run.failure} at {run.failure_drift:.2%}" if run.failure else "no failure"
    return f"{failure}; {run.unconverged_before_failure} of {run.steps} steps unconverged before it; {run.status}"


def scores(run: Simulation) -> str:
    fit = run.fit
    return (
        f"NSEm {fit.nsem:.3f}, NSE {fit.nse:.3f}, energy error {fit.energy_error:.2f}, peak ratio {fit.peak_ratio:.3f}"
    )


def records() -> None:
    for name in TESTED:
        run = followed(name, {})
        print(f"{name:16} {scores(run)}; {outcome(run)}; the test fails at {run.test_failure_drift}")
        # Go on past the record, in pairs of cycles a quarter of a percent apart, to see when the model does fail.
        height, tips = run.model["loading.measured_at"], np.abs(run.drift).max()
        drifts = np.arange(0.0025, tips + 0.02, 0.0025)
        longer = simulate(run.model.replace({"protocol.displacements": drifts * height, "protocol.cycles": 2}))
        print(f"{'':16} two cycles every 0.25 %: {outcome(longer)}")


def options() -> None:
    untied = {"ties.ends.fcc": None, "ties.ends.gcc": None}
    for changes in ({"analysis.unloading": "secant"}, {"analysis.foundation": False}, {"analysis.bar_buckling": False}):
        print(changes)
        for name in TESTED:
            run = followed(name, changes)
            print(f"  {name:16} {scores(run)}; {outcome(run)}")
    for name in TESTED[:2]:
        run = followed(name, untied)
        print(f"{name} with fcc {run.model['ties.ends.fcc']:.1f} MPa from its ties: {scores(run)}; {outcome(run)}")


def meshes() -> None:
    for name in TESTED:
        coarse = followed(name, {})
        fine = followed(name, {"analysis.mesh": coarse.model["analysis.mesh"] / 2})
        change = fine.fit.peak_ratio / coarse.fit.peak_ratio - 1
        print(f"{name:16} halving the mesh moves the peak {change:+.1%}; {scores(fine)}; {outcome(fine)}")


def cracks() -> None:
    for name in ("inme-rw1", "inme-m2", "inme-m3", "c1", "c2", "c3", "c4", "c5", "c6"):
        run = simulate(name)
        frame, levels = run.telling_frame, run.geometry.points[run.geometry.quads, 2].mean(axis=1).round()
        wide = np.unique(levels[frame.crack_width > 0.25 * frame.crack_width.max()])
        broken = np.unique(levels[run.geometry.bar_quads[run.frames[-1].bar_broken]])
        print(f"{name:9} peak {run.strength / 1e3:.0f} kN; {outcome(run)}")
        print(
            f"{'':9} widest {frame.crack_width.max():.1f} mm; over a quarter of it at {wide}; broken bars at {broken}"
        )


def flanged() -> None:
    cases: list[tuple[str, dict[str, Any]]] = [
        ("tw1", {}), ("tw1", {"ties.tip.spacing": 38}), ("tw2", {}), ("tw2", {"wall.thickness": 204}),
        ("tw2", {"analysis.mesh": 130}), ("tw2", {"analysis.imperfection": 0.5}), ("tw2", {"analysis.imperfection": 8}),
    ]  # fmt: skip
    for name, changes in cases:
        run = simulate(read_wall(name).replace(changes), progress=lambda so_far: so_far.failure is None)
        print(f"{name} {changes or ''}: {outcome(run)}; sideways {np.abs(run.response.out_of_plane).max():.0f} mm")
        if event := run.event("out-of-plane-buckling"):
            cycle = 1 + sum(cycle.step < event.step for cycle in run.cycles)
            print(f"    buckles at {np.round(event.place)} in cycle {cycle}, after {run.drift[: event.step].max():.2%}")
    run = simulate("tub")
    moves, forces = run.response.displacement_xy, run.response.force_xy / 1e3
    peaks = [extreme(forces[moves[:, 1 - axis] == 0, axis]) for axis in (0, 1) for extreme in (np.max, np.min)]
    print(f"tub: {outcome(run)}")
    for peak, measured in zip(peaks, (454, -459, 362, -432), strict=True):
        print(f"    {peak:.0f} kN against {measured} kN: {peak / measured:.3f}")
    if RECORDS.exists():
        run = followed("RW2", {"analysis.out_of_plane": True})
        ratio, sideways = run.strength / followed("RW2", {}).strength, np.abs(run.response.out_of_plane).max()
        print(f"RW2 as shells: {ratio:.3f} of the membrane's peak; sideways {sideways:.0f} mm; {scores(run)}")


def strips() -> None:
    sys.path.append(str(ROOT / "tests"))
    from support.fem_rigs import boundary_strip

    m = 0.021 * 420 / 30
    xi = 0.5 * (1 + 2.35 * m - np.sqrt(5.53 * m**2 + 4.7 * m))
    for slenderness in (11.75, 14.75, 17.75):
        for curtains, beta in ((2, 78.25 / 102), (1, 0.5)):
            low, high = 0.0, 0.03
            for _ in range(8):
                middle = (low + high) / 2
                low, high = (low, middle) if boundary_strip(curtains, slenderness, middle) > 0.5 else (middle, high)
            published = 8 * beta * xi / slenderness**2, np.pi**2 / 2 * xi / slenderness**2 + 3 * 420 / 2e5
            print(
                f"length {slenderness} thicknesses, {curtains} curtains: buckles after {high:.2%}; "
                f"Paulay-Priestley {published[0]:.2%}, Chai-Elayer {published[1]:.2%}"
            )


if __name__ == "__main__":
    for part in (records, options, meshes, cracks, flanged, strips):
        if len(sys.argv) == 1 or part.__name__ in sys.argv:
            print(f"\n{part.__name__}")
            if part in (records, options, meshes) and not RECORDS.exists():
                print("skipped: the measured records are not distributed with the project")
            else:
                part()
