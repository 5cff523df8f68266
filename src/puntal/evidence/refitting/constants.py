"""Fit the constants of ``recommended``, and measure it on research groups left out of the fit."""

import inspect
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from puntal.core.arrays import Array, Mask
from puntal.evidence.fitting import Constants, Solution, minimise
from puntal.evidence.refitting.pool import Pool
from puntal.methods.recommended.common import Priors
from puntal.methods.registry import Method

_SCATTER = 0.15  # the typical relative error of one test
_CORRELATION = 0.1  # between two tests of one group; it lowers the weight of large groups


def left_out_constants(tests: Pool, method: Method, priors: Priors) -> dict[str, Constants]:
    """For each research group, the constants fitted without it.

    Every fit starts from the priors, so the measurements of the group left out have no effect on it.
    """
    return {
        name: fit(tests, method, priors, tests.groups != name).constants for name in np.unique(tests.groups).tolist()
    }


def left_out_strengths(tests: Pool, method: Method, without: Mapping[str, Constants]) -> tuple[Array, Array]:
    """Each test's strength in shear and in flexure, by its group's ``left_out_constants``."""
    shear, flexure = np.full((2, len(tests.groups)), np.nan)
    for name, constants in without.items():
        outcome, group = tests.predict(method, constants), tests.groups == name
        shear[group], flexure[group] = outcome.shear[group], outcome.flexure[group]
    return shear, flexure


def fit(tests: Pool, method: Method, priors: Priors, among: Mask) -> Solution:
    """Least squares on the square root of predicted over measured, with the constants restrained to their priors.

    The root gives a mean ratio near one. Logarithms would give a mean above one, and plain ratios a mean below it.
    """
    method = replace(method, shear=inspect.unwrap(method.shear), valid={})  # flags on the range only cost time here
    centre, width = np.array(list(priors.values())).T
    _, index, sizes = np.unique(tests.groups, return_inverse=True, return_counts=True)

    def constants(change: Array) -> Constants:
        return dict(zip(priors, (centre + width * change).tolist(), strict=True))

    def ratios(change: Array) -> Array:
        return tests.predict(method, constants(change)).strength / tests.measured

    start = np.zeros(len(centre))
    counted = among & np.isfinite(ratios(start))
    weight = 2 / _SCATTER / np.sqrt(1 + _CORRELATION * (sizes[index][counted] - 1))

    def residuals(change: Array) -> Array:
        return weight * (np.sqrt(np.nan_to_num(ratios(change)[counted])) - 1)

    lowest = np.where(centre > 0, -0.999 * centre / width, -np.inf)  # a positive constant stays positive
    change, converged = minimise(residuals, start, restraint=1.0, tolerance=1e-4, most_steps=40, lowest=lowest)
    return Solution({name: float(f"{value:.3g}") for name, value in constants(change).items()}, converged)
