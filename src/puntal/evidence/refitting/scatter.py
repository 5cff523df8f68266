"""Calibrate design values: how a method's errors spread on research groups that the calibration has not seen."""

from dataclasses import replace

import numpy as np

from puntal.assessment.design_values import LEAST_GROUPS, LEAST_TESTS, LEVEL, Scatter, Spread
from puntal.assessment.outcome import Outcome
from puntal.core.arrays import Array, Mask
from puntal.evidence.refitting.pool import Pool, is_laboratory

_AMPLE = 100  # with this many tests, the tails come from the tests alone
_FEW_LABORATORIES = 10  # past this many, the tests' own tail takes over from the random-effects limit
_USUAL_BIAS, _USUAL_WEIGHT = 0.12, 6
"""The standard deviation of a laboratory's log bias, about as on walls and beams; it counts as so many laboratories."""


def calibrate_scatter(tests: Pool, outcome: Outcome, inside: Mask, shear: Array, flexure: Array) -> Scatter:
    """A method's scatter on the tests that would get a design value: those ``inside`` its range.

    For a fitted method, ``shear`` and ``flexure`` must come from fits that left out each test's group.
    """
    strength, in_flexure, groups = np.fmin(shear, flexure), flexure < shear, tests.groups
    counted = inside & (strength > 0) & (tests.measured > 0)
    if checked := bool(2 * (np.isfinite(flexure) & counted).sum() > counted.sum()):
        counted &= np.isfinite(flexure)
    if not (flexure_tested := _enough(groups[counted & in_flexure])):
        counted &= ~in_flexure
    both_tested = flexure_tested and _enough(groups[counted & ~in_flexure])
    errors = np.log(tests.measured / np.where(counted, strength, np.nan))

    def spreads(among: Mask) -> tuple[Spread, Spread | None]:
        parts = (among & ~in_flexure, among & in_flexure) if both_tested else (among, among)
        first, second = (_spread(errors[part], groups[part]) for part in parts)
        return first, second if flexure_tested else None

    summary = fingerprint(outcome.strength[tests.bundled])
    scatter = Scatter(int(counted.sum()), len(set(groups[counted])), checked, *spreads(counted), bundled=summary)
    if not _enough(groups[counted]):
        return scatter
    below = 0
    for name in np.unique(groups):
        group = groups == name
        by_shear, by_flexure = spreads(counted & ~group)
        design = np.fmin(by_shear.low * shear, by_flexure.low * flexure if by_flexure else np.nan)
        below += int((tests.measured < np.minimum(design, strength))[counted & group].sum())
    return replace(scatter, below=below / scatter.tests)


def lower_tail(errors: Array, groups: np.ndarray) -> float:
    """The log error that 5 % of a new group's tests fall below.

    Each test is measured from the mean of the other groups, so the error of that mean counts too. The quantile takes
    rank 0.05 (n + 1), which is unbiased for a new test; with few tests it is blended with Student's limit.
    """
    from scipy.special import stdtrit

    _, index, sizes = np.unique(groups, return_inverse=True, return_counts=True)
    count, mean = len(errors), errors.mean()
    others = (errors.sum() - np.bincount(index, errors)) / (count - sizes)
    observed = mean + np.quantile(errors - others[index], 1 - LEVEL, method="weibull")
    student = mean - stdtrit(count - 1, LEVEL) * errors.std(ddof=1) * np.sqrt(1 + 1 / len(sizes))
    weight = min(count / _AMPLE, 1)
    return float(weight * observed + (1 - weight) * student)


def new_laboratory_limit(errors: Array, groups: np.ndarray) -> float:
    """The 5 % prediction limit of a random-effects model, with as few degrees of freedom as there are laboratories.

    A few laboratories can agree by chance, so their scatter is drawn towards the usual one.
    """
    from scipy.special import stdtrit

    names, index, sizes = np.unique(groups, return_inverse=True, return_counts=True)
    means = np.bincount(index, errors) / sizes
    within = ((errors - means[index]) ** 2).sum() / max(len(errors) - len(names), 1)
    seen = max(means.var(ddof=1) - within * np.mean(1 / sizes), 0)
    freedom = max(_laboratories(groups), LEAST_GROUPS) - 1
    between = (freedom * seen + _USUAL_WEIGHT * _USUAL_BIAS**2) / (freedom + _USUAL_WEIGHT)
    weights = 1 / (between + within / sizes)
    deviation = np.sqrt(within + between + 1 / weights.sum())
    return float(np.average(means, weights=weights) - stdtrit(freedom, LEVEL) * deviation)


def safe_tail(errors: Array, groups: np.ndarray) -> float:
    """The tests' own tail, moved towards the limit for a new laboratory where that is lower."""
    own, weight = lower_tail(errors, groups), _FEW_LABORATORIES / max(_laboratories(groups), _FEW_LABORATORIES)
    return own + weight * min(new_laboratory_limit(errors, groups) - own, 0)


def fingerprint(strength: Array) -> tuple[float, ...]:
    """How many strengths there are, and the mean and spread of their logarithms."""
    logs = np.log(strength[strength > 0])
    return (len(logs), float(logs.mean()), float(logs.std())) if len(logs) else (0, 0.0, 0.0)


def _laboratories(groups: np.ndarray) -> int:
    return sum(map(is_laboratory, set(groups.tolist())))


def _enough(groups: np.ndarray) -> bool:
    return len(groups) >= LEAST_TESTS and len(set(groups)) >= LEAST_GROUPS


def _spread(errors: Array, groups: np.ndarray) -> Spread:
    if len(set(groups)) < 2:
        return Spread(len(errors), len(set(groups)))
    points = np.exp([safe_tail(errors, groups), np.median(errors), -safe_tail(-errors, groups)])
    return Spread(len(errors), len(set(groups)), *points.tolist())
