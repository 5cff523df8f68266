"""Predicted failure modes and drifts against those of tests."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from puntal.core.arrays import Array, Indices, Mask, Operand, Where
from puntal.methods.deformation import FailureMode

MODES = (FailureMode.FLEXURE, FailureMode.FLEXURE_SHEAR, FailureMode.SHEAR)


class ModeScore(NamedTuple):
    """Of the tests that have both an observed mode and a predicted one. Shares are NaN where there are none."""

    confusion: Indices
    """How many tests failed in each row's mode and were told each column's, both in the order of ``MODES``."""

    @classmethod
    def of(cls, predicted: Indices, observed: Indices) -> "ModeScore":
        """Both hold ``FailureMode`` values; see ``modes_named``."""
        counts = np.zeros((len(FailureMode), len(FailureMode)), np.intp)
        np.add.at(counts, (observed, predicted), 1)
        return cls(counts[1:, 1:])

    @property
    def n(self) -> int:
        return int(self.confusion.sum())

    @property
    def right(self) -> float:
        return _share(self.confusion.trace(), self.n)

    @property
    def shear_told_flexure(self) -> float:
        """The unsafe mistake, as a share of the tests that failed in shear, before or after yielding."""
        return _share(self.confusion[1:, 0].sum(), self.confusion[1:].sum())


class DriftScore(NamedTuple):
    """Of predicted over measured drift, taken as lognormal. The figures are NaN where there are too few tests."""

    n: int
    bounds: int
    """How many of the ``n`` ended before failing, and so only show that the drift is greater."""
    median: float
    sd_log: float
    below_lower: float
    """The share of tests that failed below the lower drift. One that ended unfailed below it tells nothing."""

    @classmethod
    def of(cls, predicted: Array, measured: Array, bound: Where = False, lower: Operand = np.nan) -> "DriftScore":
        """The greatest likelihood, in which a test that is only a lower ``bound`` is censored."""
        counted = (predicted > 0) & (measured > 0) & np.isfinite(predicted + measured)
        bounds, lower = (np.broadcast_to(each, counted.shape)[counted] for each in (bound, lower))
        predicted, measured = predicted[counted], measured[counted]
        centre, spread = _censored_normal(np.log(predicted / measured), bounds)
        below, above = ((measured < lower) & ~bounds).sum(), (measured >= lower).sum()
        return cls(len(measured), int(bounds.sum()), float(np.exp(centre)), spread, _share(below, below + above))


def modes_named(words: Iterable[str | None]) -> Indices:
    """The ``FailureMode`` of each word, in English or Spanish; ``UNKNOWN`` for any other."""
    known = {word: mode for mode in MODES for word in (mode.key, mode.label.es, mode.label.es.replace("ó", "o"))}
    known["shear-flexure"] = FailureMode.FLEXURE_SHEAR
    plain = ("-".join((word or "").lower().replace("_", " ").replace("cortante", "corte").split()) for word in words)
    return np.array([known.get(word, FailureMode.UNKNOWN) for word in plain], dtype=np.intp)


def _censored_normal(logs: Array, at_most: Mask) -> tuple[float, float]:
    exact = logs[~at_most]
    if len(exact) < 2 or np.ptp(exact) == 0:
        return float(exact[0]) if len(exact) and not at_most.any() else np.nan, np.nan
    centre, spread = exact.mean(), exact.std()
    if at_most.any():
        from scipy.stats import CensoredData, norm

        centre, spread = norm.fit(CensoredData(exact, left=logs[at_most]), loc=centre, scale=logs.std())
    # Without bounds this is the usual sample SD, as for strengths.
    return float(centre), float(spread * np.sqrt(len(exact) / (len(exact) - 1)))


def _share(part: float, whole: float) -> float:
    return float(part / whole) if whole else np.nan
