"""What an analysis found, or has found so far."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from puntal.core.arrays import Array, Mask
from puntal.core.text import Amount, Text
from puntal.core.units import FORCE
from puntal.fem import history, reliability
from puntal.fem.diagnosis import FAILURES, Signs, diagnose
from puntal.fem.fit import Fit, pointwise
from puntal.fem.history import Cycle
from puntal.fem.model import WallModel, layout_of
from puntal.fem.omissions import CAUTION
from puntal.fem.response import Frame, Geometry, Response

EVENTS = {
    "cracking": Text("first crack", "primera grieta"),
    "first-yield": Text("first yield", "primera fluencia"),
    "horizontal-yield": Text("horizontal steel yields", "fluye el acero horizontal"),
    "peak": Text("peak", "máximo"),
    "bar-buckling": Text("bars buckle", "pandeo de barras"),
    "crushing": Text("crushing", "aplastamiento"),
    "fracture": Text("bars fracture", "fractura de barras"),
    "out-of-plane-buckling": Text("out-of-plane buckling", "pandeo fuera del plano"),
    "instability": Text("sideways instability", "inestabilidad lateral"),
    "strength-loss": Text("20 % loss", "pérdida del 20 %"),
    "collapse": Text("axial collapse", "colapso axial"),
}
STATUSES = {
    "running": Text("running", "en curso"),
    "complete": Text("the whole protocol was run", "se completó el protocolo"),
    "collapsed": Text("stopped: the axial load was lost", "detenido: el muro dejó de resistir su carga axial"),
    "unstable": Text("stopped: the wall buckled sideways", "detenido: el muro se pandeó lateralmente"),
    "unconverged": Text("stopped: no equilibrium was found", "detenido: no se encontró equilibrio"),
    "interrupted": Text("interrupted: these are the steps run so far", "interrumpido: estos son los pasos calculados"),
}  # fmt: skip
_SPENT = Text("the run ended soon after the wall failed", "el análisis terminó poco después de la falla")
DAMAGE = ("bar-buckling", "crushing", "fracture", "out-of-plane-buckling")
_FATAL = ("instability", "strength-loss", "collapse")
_UNSTABLE = Text(
    "at step {step}, after a drift of {drift}, the wall had moved sideways by half its thickness; "
    "don't rely on the forces or the drift after that",
    "en el paso {step}, tras una deriva de {drift}, el muro se desplazó lateralmente medio espesor; "
    "no confíe en las fuerzas ni en la deriva posteriores",
)
_OF_GROUP = Text("{failure} (bars.{group})", "{failure} (bars.{group})")
_UNCONVERGED = Text(
    "{count} {count:step|steps} did not converge, {early} of them before failure; {count:it is|they are} flagged in "
    "the response",
    "{count} {count:paso no convergió|pasos no convergieron}, {early} antes de la falla; {count:está marcado|están "
    "marcados} en la respuesta",
)
_ZERO_AFTER = Text(
    "the fit takes the force as zero in the {count} steps of the record that were not reached",
    "el ajuste toma fuerza nula en los {count} pasos del registro que no se alcanzaron",
)
_UNREACHED = Text(
    "no vertical bar yielded and the wall did not fail, so its peaks are not its strength; push it further",
    "no fluyó ninguna barra vertical ni falló el muro, así que sus máximos no son su resistencia; desplácelo más",
)
_ACROSS = Text(
    "the peaks are those along the first direction; at right angles to it the force reached {positive} and {negative}",
    "los máximos son los de la primera dirección; en la perpendicular la fuerza llegó a {positive} y {negative}",
)
_HELD_ACROSS = Text(
    "the top is held at right angles to the load, which took up to {force}; a wall free to move that way may be weaker",
    "el borde superior está sujeto en la dirección perpendicular a la carga, con hasta {force}; "
    "un muro libre en esa dirección puede resistir menos",
)
_NOTABLE = 0.1  # of the strength, for a force across the load


class Estimate(NamedTuple):
    """What ``assess --drifts`` gives for the same wall."""

    method: str
    failure_mode: str
    drift_capacity: float
    drift_lower: float
    status: str


@dataclass(frozen=True)
class Event:
    """Something that happened for the first time at ``step``, which counts from 1. ``place`` is its x, y and z."""

    kind: str
    step: int
    displacement: float
    drift: float
    force: float
    place: tuple[float, float, float] | None = None

    @property
    def label(self) -> Text:
        return EVENTS[self.kind]


@dataclass(frozen=True, eq=False, repr=False)
class Simulation:
    """A wall's response, in N and mm. ``displacement`` and ``force`` are along the protocol's first direction."""

    model: WallModel
    status: str
    """running, complete, collapsed, unstable, unconverged or interrupted."""
    response: Response
    geometry: Geometry
    frames: tuple[Frame, ...]
    """The wall at each reversal, at about a hundred steps between, and at the last step."""
    planned: Array
    """The x and y of every step of the protocol."""
    measured: Array | None
    """The record's force at each planned step."""
    firsts: dict[str, tuple[int, list[float] | None]]
    """The step and the place at which each kind of damage first appeared."""
    iterations: int
    seconds: float
    """The processor time taken."""
    signs: Signs | None = None
    estimate: Estimate | None = None

    def __repr__(self) -> str:
        return f"<Simulation {self.model.name}: {self.status}, {self.steps} steps, failure {self.failure}>"

    @property
    def steps(self) -> int:
        return len(self.converged)

    @property
    def planned_steps(self) -> int:
        return len(self.planned)

    @property
    def has_no_set_end(self) -> bool:
        """Whether the run stops soon after the wall fails, so that ``planned_steps`` is only an upper bound."""
        return self.measured is None and layout_of(self.model).settings.until_failure

    @property
    def status_label(self) -> Text:
        return _SPENT if self.status == "complete" and self.has_no_set_end and self.failure else STATUSES[self.status]

    @property
    def converged(self) -> Mask:
        return self.response.converged

    @property
    def unconverged_steps(self) -> int:
        return int((~self.converged).sum())

    @property
    def axis(self) -> Array:
        """The unit vector, in plan, of the protocol's first direction."""
        angle = layout_of(self.model).angle
        return np.array([np.cos(angle), np.sin(angle)], float).round(15)

    @property
    def _normal(self) -> Array:
        return np.array([-self.axis[1], self.axis[0]])

    @property
    def displacement(self) -> Array:
        return self.response.displacement_xy @ self.axis

    @property
    def force(self) -> Array:
        return self.response.force_xy @ self.axis

    @property
    def drift_xy(self) -> Array:
        return self.response.displacement_xy / layout_of(self.model).loading.gauge_heights

    @property
    def drift(self) -> Array:
        return self.drift_xy @ self.axis

    @property
    def sway(self) -> Array:
        """Rows of displacement, drift and force, from rest, along the direction in which the wall is displaced.

        They differ from ``displacement``, ``drift`` and ``force`` only where a path leaves the first direction.
        """
        moved, across = self.response.displacement_xy, self._normal
        turned = np.arctan((moved @ across).round(9) / np.where(self.displacement == 0, 1e-12, self.displacement))
        along = np.outer(np.cos(turned), self.axis) + np.outer(np.sin(turned), across)
        rows = [np.sum(values * along, axis=1) for values in (moved, self.drift_xy, self.response.force_xy)]
        return np.vstack([np.zeros(3), np.column_stack(rows)])

    @property
    def peaks(self) -> tuple[float, float]:
        """The largest force in each sense, among the steps that converged."""
        forces = self.force[self.converged]
        return float(forces.max(initial=0)), float(forces.min(initial=0))

    @property
    def strength(self) -> float:
        """The larger of the peaks, without its sign."""
        return max(map(abs, self.peaks))

    @cached_property
    def events(self) -> tuple[Event, ...]:
        firsts, good = dict(self.firsts), np.flatnonzero(self.converged)
        if len(good):
            firsts["peak"] = int(good[np.abs(self.force[good]).argmax()]) + 1, None
        damaged = min((firsts[kind][0] for kind in DAMAGE if kind in firsts), default=self.steps + 1)
        lost = history.strength_loss(
            self.response.displacement_xy[good], self.response.force_xy[good], int(np.searchsorted(good, damaged - 1))
        )
        if lost is not None:
            firsts["strength-loss"] = int(good[lost]) + 1, None
        columns = self.sway.tolist()
        events = [
            Event(kind, step, *columns[step], (place[0], place[1], place[2]) if place else None)  # type: ignore[call-arg]
            for kind in EVENTS
            if kind in firsts
            for step, place in [firsts[kind]]
        ]
        return tuple(sorted(events, key=lambda event: event.step))

    def event(self, kind: str) -> Event | None:
        return next((event for event in self.events if event.kind == kind), None)

    @property
    def failure_step(self) -> int | None:
        """Where the wall lost a fifth of its strength for good or its axial load; failing those, its stability."""
        steps = {event.kind: event.step for event in self.events if event.kind in _FATAL}
        if len(steps) > 1 and self.signs is not None:  # runs stored without signs keep the failure that they reported
            steps.pop("instability", None)
        return min(steps.values(), default=None)

    @cached_property
    def _diagnosis(self) -> tuple[str | None, str | None]:
        if (step := self.failure_step) is None:
            return None, None
        sway = np.append(0, np.hypot(*self.response.displacement_xy.T))
        return diagnose({event.kind: event.step for event in self.events}, step, sway, self.signs)

    @property
    def failure(self) -> str | None:
        """How the wall failed, as a key of ``FAILURES``; None if it did not."""
        return self._diagnosis[0]

    @property
    def failure_bars(self) -> str | None:
        """The group of bars that buckled or broke first, where that is the failure."""
        return self._diagnosis[1]

    @property
    def failure_label(self) -> Text | None:
        if self.failure is None:
            return None
        label = FAILURES[self.failure]
        return _OF_GROUP(failure=label, group=self.failure_bars) if self.failure_bars else label

    @property
    def failure_drift(self) -> float | None:
        """Where the envelope lost a fifth of its peak; for other failures, the largest drift before them."""
        if (step := self.failure_step) is None:
            return None
        loss = self.event("strength-loss")
        # An end buckles sideways because of how far it was stretched, which was on the other side.
        if loss and loss.step == step and not (self.signs and self.failure == "out-of-plane-buckling"):
            good, response = self.converged, self.response
            return self._drift_at_loss(response.displacement_xy[good], response.force_xy[good], good[:step].sum() - 1)
        return float(np.hypot(*self.drift_xy[:step].T).max(initial=0))

    def _drift_at_loss(self, moved: Array, forces: Array, lost: int) -> float:
        """The largest on that side by step ``lost``, or the envelope's. Runs stored without signs keep the first."""
        drifts = moved[: lost + 1] / layout_of(self.model).loading.gauge_heights
        reached = float(np.hypot(*drifts[drifts @ drifts[-1] > 0].T).max())
        sway = history.envelope_sway(moved, forces, lost) if self.signs else 0.0
        return max(reached, sway * float(np.hypot(*drifts[-1]) / np.hypot(*moved[lost])))

    @property
    def failure_drift_range(self) -> tuple[float, float] | None:
        """Where nine tested walls in ten would fail; None for a kind of run that was not validated."""
        if (drift := self.failure_drift) is None or not self._is_validated:
            return None
        return drift * reliability.DRIFT_RANGE[0], drift * reliability.DRIFT_RANGE[1]

    @property
    def _is_validated(self) -> bool:
        laws = layout_of(self.model).settings
        default = laws.offsets and laws.foundation and laws.bar_buckling and laws.sliding and laws.cyclic_damage
        return default and self.signs is not None and len(self.cycles) > 1

    @cached_property
    def test_failure_drift(self) -> float | None:
        """The record's own drift at a 20 % loss, found as the model's is; None if it shows no such loss."""
        if self.measured is None:
            return None
        forces = np.outer(self.measured, self.axis)
        lost = history.strength_loss(self.planned, forces, int(np.abs(self.measured).argmax()))
        return None if lost is None else self._drift_at_loss(self.planned, forces, lost)

    @property
    def unconverged_before_failure(self) -> int:
        return int((~self.converged[: self.failure_step]).sum())

    @cached_property
    def cycles(self) -> tuple[Cycle, ...]:
        return history.cycles(self.response.displacement_xy, self.response.force_xy)

    @cached_property
    def fit(self) -> Fit | None:
        """The fit to the test record. Steps that a stopped analysis never reached count with zero force."""
        count = self.steps if self.status in ("running", "interrupted") else self.planned_steps
        if self.measured is None or count < 2 or not np.ptp(self.measured[:count]):
            return None
        force = np.pad(self.force, (0, count - self.steps))
        return pointwise(self.planned[:count] @ self.axis, self.measured[:count], force)

    @property
    def warnings(self) -> tuple[Text, ...]:
        """What a reader must know about this run."""
        found = [] if self.status in ("running", "complete") else [STATUSES[self.status]]
        if self.unconverged_steps:
            found.append(_UNCONVERGED(count=self.unconverged_steps, early=self.unconverged_before_failure))
        if (event := self.event("instability")) and event.step < self.steps:
            reached = float(np.hypot(*self.drift_xy[: event.step].T).max())
            found.append(_UNSTABLE(step=event.step, drift=reliability.as_drift(reached)))
        if self.measured is not None and self.status in ("collapsed", "unstable", "unconverged"):
            found.append(_ZERO_AFTER(count=self.planned_steps - self.steps))
        if layout_of(self.model).settings.layers > 1 and (self.failure or self.event("first-yield")):
            found.append(reliability.SIDEWAYS)
        if self.measured is not None and self.status not in ("running", "interrupted"):
            found += reliability.comparison_warnings(self.failure_drift, self.test_failure_drift)
        if self.failure or (self.status == "complete" and self.event("first-yield")):
            found.append(reliability.drift_warning(bool(self.failure), self._is_validated))
        elif self.status == "complete":
            found.append(_UNREACHED)
        found += reliability.scope_warnings(self.model, self.failure_drift_range is not None)
        return (*found, *self._across(), *(note for note in self.model.notes if note.code == CAUTION))

    def _across(self) -> list[Text]:
        """Warnings about the force at right angles to the first direction, which the peaks don't include."""
        forces = self.response.force_xy[self.converged] @ self._normal
        most, least = float(forces.max(initial=0)), float(forces.min(initial=0))
        if (self.planned @ self._normal).round(6).any():
            return [_ACROSS(positive=Amount(most, FORCE), negative=Amount(least, FORCE))]
        held = max(most, -least)
        notable = not layout_of(self.model).planar and held > _NOTABLE * self.strength
        return [_HELD_ACROSS(force=Amount(held, FORCE))] if notable else []

    @property
    def notes(self) -> tuple[Text, ...]:
        """The warnings, then what was assumed."""
        return (*self.warnings, *(note for note in self.model.notes if note.code != CAUTION))

    @property
    def telling_frame(self) -> Frame:
        """The frame that shows the damage best: the last one near the largest sway, or the last of a stopped run."""
        if self.status != "complete":
            return self.frames[-1]
        sway = np.hypot(*np.vstack([np.zeros(2), self.response.displacement_xy]).T)
        reach = [sway[frame.step] for frame in self.frames]
        return [frame for frame, at in zip(self.frames, reach, strict=True) if at >= 0.97 * max(reach)][-1]
