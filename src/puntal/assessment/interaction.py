"""A wall's or a column's P-M diagram. The method itself is run at each load, so the diagram agrees with its result."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from puntal.assessment.demand import lateral_demand, usage
from puntal.assessment.evaluation import evaluate
from puntal.assessment.outcome import Outcome
from puntal.core.arrays import Array
from puntal.core.notes import Notes, Status
from puntal.members import Column, Wall
from puntal.methods.registry import Method
from puntal.methods.shapes import OTHER_SHAPE
from puntal.methods.sheet import Fact, Options

_LOADS = 49
_HAIR = 1e-6


class Envelope(NamedTuple):
    """The flexural strengths, both positive, at rising axial loads."""

    axial_load: Array
    left: Array
    """With a wall's left end in compression."""
    right: Array


@dataclass(frozen=True, eq=False)
class Interaction:
    """In N and mm, with compression positive."""

    method: str
    nominal: Envelope
    reduced: Envelope | None
    """A code's, in the weaker direction on both sides."""
    symmetric: bool
    sided: bool
    """Whether ``nominal`` tells the directions apart. Otherwise both sides are the weaker one."""
    axial_load: float
    moment: float
    """The member's own demand: its ``moment_demand``, or else its shear times its shear span, or NaN."""
    from_shear: bool


def trace_interaction(outcome: Outcome, method: Method, options: Options | None = None) -> Interaction | None:
    """For the one member of ``outcome``. None unless it is a wall or a column whose flexure ``method`` checks."""
    row = outcome.rows
    if not isinstance(row, Wall | Column) or outcome.status[0] == Status.INVALID:
        return None
    broken = outcome.status[0] == Status.NOT_APPLICABLE and usage(outcome).value[0] > 1  # it lies outside its diagram
    if (math.isnan(outcome.moment[0]) and not broken) or any(note.code == OTHER_SHAPE for note in outcome.notes):
        return None
    if method.flexure is None:  # the member's own check needs nothing from the shear, which may be slow to iterate
        method = replace(method, shear=lambda members, show: np.ones(show.size), scope=None)
    loads = _loads(row, outcome)
    copies = row.take(np.zeros(loads.size, np.intp))
    area = row.length * row.thickness if isinstance(row, Wall) else row.gross_area
    copies = copies.unchecked(copies.given() | {"axial_load": loads, "axial_ratio": loads / (row.fc * area)})
    with np.errstate(all="ignore"):
        traced = evaluate(copies, Notes(loads.size), method, replace(options or Options(), confidence=None))
        spans = traced.moment / traced.flexure
    blank = np.full(loads.size, np.nan)
    weaker, reduced = (traced.facts.get(fact, blank) for fact in (Fact.MOMENT, Fact.REDUCED_MOMENT))
    sides = _envelope(loads, *traced.sided_moments.values()) if traced.sided_moments else None
    if not (nominal := sides or _envelope(loads, weaker, weaker)):
        return None
    moment, spans = float(row.moment_demand[0]), spans[np.isfinite(spans)]
    if from_shear := math.isnan(moment):
        moment = float(lateral_demand(outcome)[0] * spans[0]) if spans.size else math.nan
    return Interaction(
        method.name,
        nominal,
        _envelope(loads, reduced, reduced),
        symmetric=isinstance(row, Column) or bool(row.is_symmetric[0]),
        sided=sides is not None,
        axial_load=float(row.axial_load[0]),
        moment=moment,
        from_shear=from_shear,
    )


def _loads(row: Wall | Column, outcome: Outcome) -> Array:
    """Closer together near both ends, with the member's own load and a code's caps among them."""
    most, pull = (float(np.ravel(load)[0]) for load in row.axial_strength())
    loads = -pull + (most + pull) * (0.5 - (0.5 - _HAIR) * np.cos(np.linspace(0, np.pi, _LOADS)))
    signs = {Fact.REDUCED_COMPRESSION: 1 - _HAIR, Fact.REDUCED_TENSION: _HAIR - 1}
    caps = [sign * outcome.facts[fact][0] for fact, sign in signs.items() if fact in outcome.facts]
    marked = np.array([0.0, row.axial_load[0], *caps])
    return np.unique(np.append(loads, marked[(-pull <= marked) & (marked <= most)]))


def _envelope(loads: Array, left: Array, right: Array) -> Envelope | None:
    """Only where the method leaves some strength in both directions."""
    held = (left > 0) & (right > 0)
    return Envelope(loads[held], left[held], right[held]) if held.sum() > 1 else None
