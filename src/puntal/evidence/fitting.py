"""Least squares on a method's constants, with tests left out. Calibrations, refits and the theses' fits all use it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from puntal.assessment.evaluation import evaluate
from puntal.assessment.outcome import Outcome
from puntal.core.arrays import Array, Indices, Mask
from puntal.core.notes import Notes
from puntal.members import Member
from puntal.methods.registry import Method
from puntal.methods.sheet import Options

Constants: TypeAlias = dict[str, float]

_STEP = 1e-3  # for derivatives; it must be well above the tolerance of the methods' own solvers


@dataclass(frozen=True, eq=False)
class Sample:
    """Tests of one kind of member: what ``Member.rows`` returns, and the measured strengths."""

    members: Member
    checks: Notes
    measured: Array

    @property
    def kind(self) -> type[Member]:
        return type(self.members)

    def predict(self, method: Method, constants: Mapping[str, float], code_limits: bool = False) -> Outcome:
        """The method's results with some of its constants replaced, and without design values."""
        return evaluate(self.members, self.checks, method, Options(code_limits, constants, confidence=None))


class Solution(NamedTuple):
    constants: Constants
    converged: bool


class CrossValidation(NamedTuple):
    by_fold: list[Constants]
    """The constants found with each fold left out."""
    left_out: Array
    """Each test's prediction by the constants that were fitted without it. NaN for a test in no fold."""
    converged: bool


def minimise(
    residuals: Callable[[Array], Array],
    start: Array,
    restraint: float,
    *,
    tolerance: float,
    step_tolerance: float = 1e-8,
    most_steps: int,
    lowest: Array | None = None,
) -> tuple[Array, bool]:
    """The changes to the constants that give the least sum of squares, and whether the search converged.

    Each change, times ``restraint``, counts as one more residual. That holds a constant near its first value when
    the tests say little about it.
    """
    from scipy.optimize import approx_fprime, least_squares

    def misfit(change: Array) -> Array:
        return np.r_[residuals(change), restraint * change]

    def slopes(change: Array) -> Array:
        return approx_fprime(change, misfit, _STEP)

    algorithm: Literal["trf", "dogbox"] = "trf" if lowest is None else "dogbox"  # dogbox can rest on a bound
    bounds = (-np.inf if lowest is None else lowest, np.inf)
    found = least_squares(
        misfit, start, slopes, bounds, algorithm, ftol=tolerance, xtol=step_tolerance, max_nfev=most_steps
    )
    return found.x, found.status > 0


def cross_validate(
    solve: Callable[[Mask], Solution], predict: Callable[[Constants], Array], fold: Indices
) -> CrossValidation:
    """Leave out each fold in turn, ``solve`` on the other tests, and ``predict`` the fold.

    Folds count from 1, and a test in fold 0 takes no part. The last axis of a prediction runs over the tests.
    """
    solutions = [solve((fold > 0) & (fold != k)) for k in range(1, fold.max() + 1)]
    left_out = np.array(np.nan)
    for k, (constants, _) in enumerate(solutions, 1):
        left_out = np.where(fold == k, predict(constants), left_out)
    return CrossValidation([each.constants for each in solutions], left_out, all(each.converged for each in solutions))
