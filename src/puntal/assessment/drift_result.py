"""Failure modes and drifts of members given in Python."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from puntal.assessment.demand import checked_demand
from puntal.assessment.drifts import DRIFT_DEMAND, DriftOutcome, drift_ratios, evaluate_drifts
from puntal.assessment.evaluation import require_member
from puntal.assessment.result import note_sentences, shaped
from puntal.core.arrays import Array, Numbers, QuantityLike, Words
from puntal.core.notes import Status
from puntal.core.text import Text
from puntal.members import Member
from puntal.methods.deformation import FailureMode
from puntal.methods.registry import find_drift_model

_BAD_DEMAND = Text(
    "drift_demand is {value}; expected one drift, or one for each member",
    "drift_demand es {value}; se espera una deriva, o una por elemento",
)


class Drifts:
    """One model's results, shaped like the member. A missing number is NaN, and ``status`` and ``notes`` say why.

    Drifts are total, and are plain ratios of a wall's height or a column's shear span.
    """

    def __init__(self, outcome: DriftOutcome, shape: tuple[int, ...]) -> None:
        self._outcome, self._shape = outcome, shape
        self.method = outcome.method
        self.failure_mode: Words = shaped(np.array([mode.key for mode in FailureMode])[outcome.mode], shape)
        """``flexure``, ``flexure-shear`` or ``shear``; empty if the model tells none."""
        self.close_call = shaped(outcome.close_call, shape)
        """Whether shear and flexure are too close to call."""
        self.yield_drift: Numbers = shaped(outcome.yield_drift, shape)
        self.drift_capacity: Numbers = shaped(outcome.capacity, shape)
        """At a 20 % loss of strength."""
        self.drift_lower: Numbers = shaped(outcome.lower, shape)
        """The drift at that loss which 95 % of tests exceed."""
        self.axial_drift: Numbers = shaped(outcome.axial, shape)
        self.limits: dict[str, Numbers] = {name: shaped(values, shape) for name, values in outcome.limits.items()}
        """A standard's acceptance limits, such as ``LS``."""
        self.ratios: dict[str, Numbers] = {name: shaped(each, shape) for name, each in drift_ratios(outcome).items()}
        """The demand over the ``capacity``, the ``lower`` and the ``axial`` drift and each limit; empty without one."""
        self.parts: dict[str, Numbers] = {name: shaped(values, shape) for name, (values, _) in outcome.parts.items()}
        self.status: Words = shaped(np.array([status.key for status in Status])[outcome.status], shape)

    def __repr__(self) -> str:
        if self._shape:
            return f"<Drifts by {self.method} for {self._shape} members of kind {self._outcome.member.kind}>"
        drift = "no drift" if np.isnan(self.drift_capacity) else f"{100 * self.drift_capacity:.3g} %"
        return f"<Drifts by {self.method}: {', '.join(filter(None, [self.failure_mode, drift, self.status]))}>"

    @cached_property
    def notes(self) -> tuple[str, ...] | NDArray[np.object_]:
        """A tuple of sentences for each member."""
        return shaped(note_sentences(self._outcome.notes), self._shape)


def drifts(member: Member, method: str | None = None, *, drift_demand: QuantityLike | None = None) -> Drifts:
    """How one member or an array of them fails, and at what drifts, by ``method`` or by the member's default.

    ``drift_demand`` is a total drift as a plain ratio, such as 0.015, for ``Drifts.ratios``.
    """
    require_member(member)
    model = find_drift_model(type(member), method)
    demand = None if drift_demand is None else given_drift(drift_demand, member.shape)
    return Drifts(evaluate_drifts(*member.rows(), model, demand=demand), member.shape)


def given_drift(demand: QuantityLike, shape: tuple[int, ...]) -> Array:
    """A user's drift demand, checked, as a flat array."""
    return checked_demand("drift_demand", demand, DRIFT_DEMAND, shape, _BAD_DEMAND)
