"""A method's predictions against measured strengths."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from puntal.assessment.evaluation import evaluate
from puntal.assessment.outcome import Outcome
from puntal.core.arrays import Array, Mask
from puntal.core.text import PuntalError, Text
from puntal.core.units import magnitude
from puntal.evidence.validation.remarks import outcome_remarks
from puntal.members import Member
from puntal.methods.registry import find_method
from puntal.methods.sheet import FLEXURE, SHEAR, Options

_MEASURED = Text(
    "expected one measured strength for each of the {count} members",
    "se espera una resistencia medida para cada uno de los {count} elementos",
)
_UNMEASURED = Text(
    "{count} of {total} tests {count:has|have} no positive measured strength, and {count:is|are} left out",
    "{count} de {total} ensayos no tiene{count:|n} una resistencia medida positiva, y se omite{count:|n}",
)


class Statistics(NamedTuple):
    """Statistics of predicted over measured strength. They are NaN where there are too few tests."""

    n: int
    mean: float
    sd: float
    cov: float

    @classmethod
    def of(cls, ratios: Array) -> "Statistics":
        ratios = ratios[np.isfinite(ratios)]
        mean = float(ratios.mean()) if len(ratios) else np.nan
        sd = float(ratios.std(ddof=1)) if len(ratios) > 1 else np.nan
        return cls(len(ratios), mean, sd, sd / mean if mean else np.nan)


class Trend(NamedTuple):
    """The least-squares line of the ratio against one parameter."""

    parameter: str
    low: float
    high: float
    at_low: float
    at_high: float

    @property
    def variation(self) -> float:
        """The theses' "variation over the range": how much the line rises or falls from end to end."""
        return abs(self.at_high - self.at_low)


@dataclass(frozen=True, eq=False)
class Validation:
    """One method on a set of tests. A test without a prediction or a positive measurement has a ratio of NaN."""

    members: Member
    outcome: Outcome
    measured: Array
    shear_only: bool = False

    @property
    def method(self) -> str:
        return self.outcome.method

    @property
    def predicted(self) -> Array:
        return self.outcome.shear if self.shear_only else self.outcome.strength

    @cached_property
    def ratio(self) -> Array:
        return self.predicted / np.where((self.measured > 0) & np.isfinite(self.measured), self.measured, np.nan)

    @property
    def statistics(self) -> Statistics:
        return Statistics.of(self.ratio)

    @property
    def warnings(self) -> tuple[Text, ...]:
        """The defaults taken, the tests outside the method's range, and why any test is left out."""
        unmeasured = int(np.count_nonzero(~((self.measured > 0) & np.isfinite(self.measured))))
        lacking = [_UNMEASURED(count=unmeasured, total=len(self.measured))] if unmeasured else []
        return (*outcome_remarks([self.outcome], invalid=True), *lacking)

    @property
    def in_flexure(self) -> Mask:
        flexural = np.array([mode == FLEXURE for mode in self.outcome.modes])[self.outcome.mode]
        return flexural & (not self.shear_only)

    def modes(self) -> dict[Text, Mask]:
        """The tests by the failure that the method predicts for them."""
        counted, found = np.isfinite(self.ratio), dict[Text, Mask]()
        if self.shear_only:
            return {SHEAR: counted}
        for index in np.unique(self.outcome.mode[counted]):
            mode = self.outcome.modes[index]
            found[mode] = found.get(mode, False) | (counted & (self.outcome.mode == index))
        return found

    def trends(self) -> list[Trend]:
        """The ratio's trend against each of the member's parameters that varies among these tests."""
        lines = []
        for name in self.members.trends:
            values = self.parameter(name)
            known = np.isfinite(values) & np.isfinite(self.ratio)
            x, y = values[known], self.ratio[known]
            if len(x) > 2 and np.ptp(x) > 1e-9 * np.abs(x).max():
                ends = np.polynomial.Polynomial.fit(x, y, 1)(np.array([x.min(), x.max()]))
                lines.append(Trend(name, float(x.min()), float(x.max()), *map(float, ends)))
        return lines

    def parameter(self, name: str) -> Array:
        with np.errstate(all="ignore"):
            return np.asarray(getattr(self.members, name), dtype=float)


def validate(
    member: Member, measured: ArrayLike, method: str | None = None, *, code_limits: bool = False
) -> Validation:
    """Compare a method with the ``measured`` strengths of an array of members, in N or MPa or as a Pint quantity."""
    rows, checks = member.rows()
    strengths = np.ravel(np.asarray(magnitude(measured, member.strength_dimension), dtype=float))
    if len(strengths) != checks.size:
        raise PuntalError(_MEASURED(count=checks.size))
    return Validation(rows, evaluate(rows, checks, find_method(type(member), method), Options(code_limits)), strengths)
