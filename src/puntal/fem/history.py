"""The cycles in a record of force and displacement, and the step at which the wall lost its strength."""

import itertools
from dataclasses import dataclass

import numpy as np

from puntal.core.arrays import Array, Mask

KEPT = 0.8
"""A wall has failed when it keeps less than this share of its peak: Orduz (2022), 4.3."""

_SECTORS = 24
_SPENT = 0.6  # of the peak


@dataclass(frozen=True)
class Cycle:
    """An excursion to one side and then to the other, ending at ``step``. Its sizes are the means of the two."""

    step: int
    amplitude: float
    force: float
    energy: float

    @property
    def stiffness(self) -> float:
        """The secant stiffness between the cycle's two tips."""
        return self.force / self.amplitude

    @property
    def damping(self) -> float:
        """The equivalent viscous damping ratio."""
        return self.energy / (2 * np.pi * self.force * self.amplitude) if self.force > 0 else float("nan")


def cycles(displacement: Array, force: Array) -> tuple[Cycle, ...]:
    """The whole cycles. Both arrays have a row of x and y for each step."""
    d, f = np.vstack([np.zeros(2), displacement]), np.vstack([np.zeros(2), force])
    sway = np.hypot(*d.T)
    sway[sway < 1e-9] = 0.0
    work = np.append(0, np.cumsum(np.sum((f[1:] + f[:-1]) / 2 * np.diff(d, axis=0), axis=1)))
    crossed = (sway[:-1] > 0) & ((sway[1:] == 0) | (np.sum(d[1:] * d[:-1], axis=1) < 0))
    excursions = list(itertools.pairwise([0, *(1 + np.flatnonzero(crossed)).tolist()]))
    found = []
    while len(excursions) > 1:
        (start, middle), (_, end) = excursions[:2]
        tips = [start + int(sway[start:middle].argmax()), middle + int(sway[middle:end].argmax())]
        opposed = d[tips[0]] @ d[tips[1]] < 0
        if opposed:
            along = _force_along(d[tips], f[tips])
            found.append(Cycle(end, float(sway[tips].mean()), float(along.mean()), float(work[end] - work[start])))
        del excursions[: 2 if opposed else 1]
    return tuple(found)


def _headings(displacement: Array) -> tuple[Array, Mask, Array]:
    """For each step: how far the wall is displaced, whether it is moving straight outwards, and in which direction."""
    sway, moves = np.hypot(*displacement.T), np.diff(displacement, axis=0, prepend=0)
    outward = np.sum(moves * displacement, axis=1) > 0.95 * sway * np.hypot(*moves.T)
    sectors = np.round(np.arctan2(displacement[:, 1], displacement[:, 0]) / (2 * np.pi) * _SECTORS) % _SECTORS
    return sway, outward, sectors


def _further(sway: Array) -> Mask:
    """Which of these steps, all on one side, go further than any before."""
    return sway > np.append(0, np.maximum.accumulate(sway)[:-1]) * (1 + 1e-9)


def _force_along(displacement: Array, force: Array) -> Array:
    return np.sum(force * displacement, axis=1) / np.hypot(*displacement.T)


def strength_loss(displacement: Array, force: Array, damaged: int) -> int | None:
    """The index of the first step from which the envelope, in some direction, stays under ``KEPT`` of its peak.

    The envelope is where the wall goes further than before, and the tips of repeated cycles from the index
    ``damaged`` on. Before any damage, a repeated cycle is weaker only because its cracks are still open.
    """
    sway, outward, sectors = _headings(displacement)
    tips = np.append(sway[1:] <= sway[:-1], False)[: len(sway)]
    tips[:damaged] = False
    losses = []
    for sector in np.unique(sectors[outward]):
        steps = np.flatnonzero(outward & (sectors == sector))
        reach = np.maximum.accumulate(sway[steps])
        steps = steps[_further(sway[steps]) | (tips[steps] & (sway[steps] >= 0.95 * reach))]
        along = _force_along(displacement[steps], force[steps])
        strong = np.flatnonzero(along >= KEPT * along.max())
        if len(strong) and strong[-1] + 1 < len(steps):
            losses.append(int(steps[strong[-1] + 1]))
        elif damaged < len(sway) and _ends_falling(sway, force, outward & (sectors == sector), along.max()):
            losses.append(len(sway) - 1)
    return min(losses, default=None)


def envelope_sway(displacement: Array, force: Array, lost: int) -> float:
    """Where the envelope of first cycles falls to ``KEPT`` of its peak, on the side of step ``lost``.

    Between the tip of one amplitude and the largest force of the next, the envelope is a straight line. It gives 0 if
    the loss came on the way to a tip, or if no larger amplitude followed.
    """
    sway, outward, sectors = _headings(displacement)
    steps = np.flatnonzero(outward & (sectors == sectors[lost]))
    steps = steps[_further(sway[steps])]
    along = _force_along(displacement[steps], force[steps])
    kept = KEPT * along.max(initial=0)
    for before, after in itertools.pairwise(np.split(np.arange(len(steps)), 1 + np.flatnonzero(np.diff(steps) > 1))):
        tip, best = before[-1], after[along[after].argmax()]
        if along[tip] >= kept > along[after[0] :].max():
            return float(np.interp(kept, along[[best, tip]], sway[steps[[best, tip]]]))
    return 0.0


def _ends_falling(sway: Array, force: Array, outward: Mask, peak: float) -> bool:
    """Whether the record ends on its way out, short of its earlier reach, having just lost a fifth of its force."""
    start = int(np.flatnonzero(np.append(True, ~outward))[-1])
    sizes = np.hypot(*force[start:].T)
    return len(sizes) > 1 and bool(sizes[-1] < KEPT * min(sizes.max(), peak))


def is_spent(displacement: Array, force: Array, damaged: int) -> bool:
    """Whether a record that ends at a tip shows a loss of strength that further cycles would hardly undo."""
    if len(force) < 2 or (lost := strength_loss(displacement, force, damaged)) is None:
        return False
    sway, size = np.hypot(*displacement.T), np.hypot(*force.T)
    same_side = displacement @ displacement[lost] > 0
    if not same_side[-1]:
        return False
    return bool(size[-1] < _SPENT * size[same_side].max() or sway[-1] > 1.05 * sway[: lost + 1].max())
