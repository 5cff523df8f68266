"""The bidirectional strut method: its accuracy, its fitted constants, its convergence and Freyre's whole study.

python benchmarks/masonry.py
"""

import time

import numpy as np
from scipy.optimize import least_squares
from timing import best_of, print_figure, print_machine

from puntal import MasonryWall, assess
from puntal.assessment.evaluation import evaluate
from puntal.core.arrays import Array, Mask
from puntal.evidence.calibration.freyre import studied_walls
from puntal.evidence.validation.statistics import Statistics
from puntal.mechanics import arching
from puntal.methods.registry import find_method
from puntal.methods.research.masonry import strut
from puntal.methods.sheet import Options, Sheet
from puntal.tables import read_members

TABLE = read_members("masonry")
TESTS = TABLE.groups[0]
MEASURED = TESTS.measured[0]
CAMPAIGNS = TABLE.extras["source"].to_numpy()
STRUT = find_method(MasonryWall, strut.NAME)


def print_ratios(what: str, ratios: Array) -> None:
    n, mean, _, cov = Statistics.of(ratios)
    print(f"{what:<62} n {n:>4}  mean {mean:.2f}  COV {cov:.1%}")


def on_tests(constants: dict[str, float]) -> Array:
    return evaluate(TESTS.members, TESTS.notes, STRUT, Options(constants=constants)).strength / MEASURED


def fitted(among: Mask) -> dict[str, float]:
    def named(logs: Array) -> dict[str, float]:
        return dict(zip(strut.CONSTANTS, np.exp(logs).tolist(), strict=True))

    return named(least_squares(lambda logs: np.log(on_tests(named(logs))[among]), np.log([0.05, 2]), diff_step=0.01).x)


def idealised(walls: MasonryWall) -> tuple[arching.Panel, arching.Frame]:
    rows, notes = walls.rows()
    return strut.idealise(rows, Sheet(notes.size, Options(constants=strut.CONSTANTS)))


def accuracy() -> None:
    print_ratios("Strut / test", on_tests({}))
    print_ratios("Strut / test, walls 1-18 (published: 0.97, 10 %)", on_tests({})[:18])
    print("Constants fitted to all the tests:", {name: round(x, 3) for name, x in fitted(MEASURED > 0).items()})
    held_out = np.empty(len(MEASURED))
    for campaign in np.unique(CAMPAIGNS):
        own = np.equal(CAMPAIGNS, campaign)
        constants = fitted(~own)
        held_out[own] = on_tests(constants)[own]
        print(
            f"  without {campaign:<32}{np.round([*constants.values()], 3)}, then its mean is {held_out[own].mean():.2f}"
        )
    print_ratios("Strut / test, each campaign left out of the fit", held_out)
    print_ratios("The same, walls 1-18", held_out[:18])

    w = TESTS.members
    blocks = ~np.isin(np.arange(1, 25), (2, 3, 4, 6, 7, 8))  # the others are clay units
    hollow = w.unchecked(w.given() | {"face_shell": np.where(blocks, 25.0, np.nan)})
    print_ratios(
        "Strut / test, 25 mm shells in the block walls", evaluate(hollow, TESTS.notes, STRUT).strength / MEASURED
    )
    sizes = np.log([w.clear_length, w.thickness, w.fm, w.top_beam_depth, w.column_depth])
    terms = np.column_stack([np.ones(24), *sizes, w.axial_stress])
    regression = np.exp(terms @ np.linalg.lstsq(terms, np.log(MEASURED))[0]) / MEASURED
    print_ratios("For scale: a power law with 7 constants fitted to the tests", regression)
    print_ratios("The same, walls 1-18", regression[:18])


def figure_3_7() -> None:
    sizes = {"length": 2300, "height": 2300, "thickness": 120, "top_beam_depth": 150, "column_depth": 150}
    for fm, strength, force in ((2, 7.46, 11.50), (4, 12.38, 17.86), (6, 16.24, 22.52)):
        wall = MasonryWall(**sizes, fm=fm, ec=15255.6)
        result = assess(wall)
        beam, _ = arching.thrusts(*idealised(wall), np.linspace(0.1, 1, 10) * result.parts["deflection"], 100)
        counted = beam.force[15:85].sum() / 2000
        print(
            f"Figure 3.7, fm {fm} MPa, ours / published: strength {1e3 * result.strength / strength:.2f}, "
            f"in-plane force {result.parts['in_plane_force'] / force:.2f}, or {counted / force:.2f} "
            "on the strips that the original counts"
        )


def study() -> None:
    walls, results, start = studied_walls(), [], time.process_time()
    print_figure("The 6,912 walls by the strut", best_of(1, lambda: results.append(assess(walls))), "s", "30 s")
    print_figure("  processor time", time.process_time() - start, "s")
    print_figure("The same by freyre-2019", 1e3 * best_of(3, lambda: assess(walls, "freyre-2019")), "ms")
    result = results[0]
    snapping = np.mean(result.governs == "snap-through")
    print(f"Without a strength: {np.isnan(result.strength).sum()}; snap-through: {snapping:.0%}")
    ratio = assess(walls, "freyre-2019").strength / result.strength
    print_ratios("freyre-2019 / strut", ratio)
    for low, high in ((0, 0.75), (0.75, 1), (1, 2)):
        print_ratios(f"  h/l {low} to {high}", ratio[(walls.aspect_ratio > low) & (walls.aspect_ratio <= high)])
    print("  5th and 95th percentiles:", np.nanpercentile(ratio, (5, 95)).round(2))
    sample = walls.replace(**{name: value[::7] for name, value in walls.given().items() if np.ndim(value)})
    change = np.abs(arching.peak(*idealised(sample), 80).pressure / result.strength[::7] - 1)
    print_figure("Largest change from 40 to 80 strips, every 7th wall", 100 * change.max(), "%", "2 %")


if __name__ == "__main__":
    print_machine()
    accuracy()
    figure_3_7()
    study()
