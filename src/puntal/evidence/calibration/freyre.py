"""The form of Freyre's design equations, fitted anew to the bidirectional strut method as puntal computes it."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from puntal.assessment.evaluation import evaluate
from puntal.core.arrays import Array, Indices
from puntal.core.notes import Notes
from puntal.core.text import Text
from puntal.evidence.calibration.problem import Problem
from puntal.evidence.calibration.theses import Comparison, Law, Redone
from puntal.evidence.fitting import Constants, Sample, cross_validate
from puntal.evidence.validation.statistics import Statistics
from puntal.members import MasonryWall, Member
from puntal.methods.registry import find_method
from puntal.methods.research.masonry import freyre_2019 as published

# Table 3.1: the panel's clear height and length, its thickness, the frame's depth, the axial stress and fm.
_STUDY = (
    (2000, 2500, 3000),
    (1500, 2000, 2500, 3000, 3500, 4000),
    (100, 120, 150, 200),
    (150, 200, 250, 300),
    (0, 0.07845, 0.15691, 0.23536, 0.31381, 0.39227),
    (2, 4, 6, 10),
)
_MODULUS = 15255.6
_BANDS = ("h/l ≤ 0.75", "0.75 < h/l ≤ 1", "h/l > 1")
_FOLDS = 5
_NAMES = {"exponents": ("alpha3", "alpha4", "drop"), "force": ("psi", "xi")}
_ON_STRUT = Text(
    "equations / strut method, {band}, folds left out", "ecuaciones / método del puntal, {band}, particiones excluidas"
)
_ON_FORCE = Text("thrust on the beam / strut method's, {band}", "empuje en la dala / el del método del puntal, {band}")
_ON_TESTS = Text("equations / measured", "ecuaciones / medido")


@dataclass(frozen=True)
class Walls:
    """The equations' variables, in mm, MPa, kPa and kN/mm as they take them."""

    length: Array
    height: Array
    thickness: Array
    fm: Array
    stress: Array
    k_v: Array
    k_h: Array

    @classmethod
    def of(cls, rows: Member, checks: Notes) -> "Walls":
        parts = evaluate(rows, checks, find_method(MasonryWall, "freyre-2019")).parts
        given = [getattr(rows, name) for name in ("clear_length", "clear_height", "thickness", "fm", "axial_stress")]
        stiffnesses = [parts[name][0] / 1000 for name in ("k_vertical", "k_horizontal")]
        return cls(*[*given[:4], 1000 * given[4], *stiffnesses])

    @property
    def band(self) -> Indices:
        return np.searchsorted(published.BAND_LIMITS, self.height / self.length - 1e-9)

    def take(self, which: Array) -> "Walls":
        return Walls(*(values[which] for values in vars(self).values()))

    def shares(self, band: int, k: Constants) -> tuple[Array, Array]:
        """Eqs. 4.36 to 4.43 with any constants: the arches' share and the axial stress's, in kPa."""
        length, h, t, r = self.length, self.height, self.thickness, self.height / self.length
        k_d = self.k_h if band == 2 else self.k_v
        base = self.fm ** (k["phi1"] * np.log(k_d) + k["phi2"]) * t ** (k["phi3"] * np.log(self.k_v) + k["phi4"])
        l_1, l_2 = (np.polyval([k[f"gamma{i + j}"] for j in range(3)], r) * 1e-9 for i in (1, 4))
        l_3 = (k["mu1"] * h * length + k["mu2"] * h + k["mu3"] * length) * 1e-7 + k["mu4"]
        l_3 = np.where(1000 * k_d < published.K_LIMIT[band], l_3, 1.0)
        l_4 = (k["omega1"] * h * t + k["omega2"] * h + k["omega3"] * t) * 1e-16 + k["omega4"] * 1e-9
        arches = base * (l_1 * self.k_v ** k["alpha3"] + l_2 * self.k_h ** k["alpha3"]) / l_3
        return arches, base * l_4 * self.k_v ** (k["alpha3"] - k["drop"]) * self.stress ** k["alpha4"]

    def strength(self, band: int, k: Constants) -> Array:
        with np.errstate(all="ignore"):
            return np.add(*self.shares(band, k)) / 1000

    def force_terms(self, band: int, k: Constants) -> Array:
        """The two terms of eq. 4.46, whose coefficients are ψ and ξ."""
        span = self.height if band == 0 else self.length
        return np.column_stack([self.shares(band, k)[0] * span / self.thickness, -self.stress * self.thickness])


def published_constants(band: int) -> Constants:
    return {
        name: float(value)
        for group, table in published.TABLE.items()
        for name, value in zip(
            _NAMES.get(group) or [f"{group}{i + 1}" for i in range(len(table))], table[:, band], strict=True
        )
    }


def studied_walls(every: int = 1) -> MasonryWall:
    """The 6,912 walls of Table 3.1, or one in ``every``."""
    height, length, t, depth, stress, fm = (axis.ravel()[::every] for axis in np.meshgrid(*_STUDY, indexing="ij"))
    return MasonryWall(
        length=length + 2 * depth, height=height + 2 * depth, thickness=t, fm=fm, axial_stress=stress,
        top_beam_depth=depth, bottom_beam_depth=depth, column_depth=depth, ec=_MODULUS,
    )  # fmt: skip


def freyre(tests: Sample, every: int = 1) -> Redone:
    """Sections 4.2 and 4.3, band by band, with the thesis's limits between bands and of stiffness."""
    rows, checks = studied_walls(every).rows()
    strut, walls = evaluate(rows, checks, find_method(MasonryWall, "bidirectional-strut")), Walls.of(rows, checks)
    laws, comparisons = [], []
    for band, name in enumerate(_BANDS):
        among = (walls.band == band) & (strut.strength > 0) & np.isfinite(walls.k_v)
        own, target, before = walls.take(among), strut.strength[among], published_constants(band)
        start = {key: value for key, value in before.items() if key not in _NAMES["force"]}
        problem = Problem(partial(own.strength, band), start, target)
        after = problem.solve(np.ones(len(target), bool)).constants
        fold = 1 + np.random.default_rng(0).permutation(len(target)) % _FOLDS
        left_out = cross_validate(problem.solve, problem.predict, fold).left_out
        r2 = float(1 - np.var(np.log(own.strength(band, after) / target)) / np.var(np.log(target)))

        after, forces = _with_force(own, band, strut.parts["in_plane_force"][0][among], before, after)
        laws.append(Law(name, len(target), before, after, r2))
        comparisons += [
            Comparison(
                _ON_STRUT(band=name),
                Statistics.of(own.strength(band, before) / target),
                Statistics.of(left_out / target),
            ),
            Comparison(_ON_FORCE(band=name), *forces),
        ]
    tested = Walls.of(tests.members, tests.checks)
    on_tests = [
        Statistics.of(
            np.choose(tested.band, [tested.strength(band, dict(k)) for band, k in enumerate(sets)]) / tests.measured
        )
        for sets in ([law.published for law in laws], [law.refitted for law in laws])
    ]
    return Redone(laws, [*comparisons, Comparison(_ON_TESTS, *on_tests)])


def _with_force(
    walls: Walls, band: int, thrust: Array, before: Constants, after: Constants
) -> tuple[Constants, list[Statistics]]:
    """Fit eq. 4.46, the upward force on the beam, to the strut method's thrust less the axial load."""
    load = walls.stress * walls.thickness / 1000 / thrust
    old, new = (walls.force_terms(band, k) / thrust[:, None] for k in (before, after))
    psi, xi = map(float, np.linalg.lstsq(new, 1 - load)[0])
    ratios = (old @ [before["psi"], before["xi"]] + load, new @ [psi, xi] + load)
    return after | {"psi": psi, "xi": xi}, [Statistics.of(values) for values in ratios]
