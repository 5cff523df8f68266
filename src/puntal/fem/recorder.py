"""Keeping the response, the first signs of damage and pictures of the wall as an analysis goes."""

import math
import time

import numpy as np

from puntal.core.arrays import Array, Indices, Mask
from puntal.fem import history
from puntal.fem.diagnosis import Signs
from puntal.fem.model import WallModel
from puntal.fem.response import Frame, Geometry, Response
from puntal.fem.results import DAMAGE, Simulation
from puntal.fem.section import STATE
from puntal.fem.stepper import Stepper
from puntal.fem.structure import Structure

SIDEWAYS = {"out-of-plane-buckling": 0.25, "instability": 0.5}
"""Each event's sideways displacement, over the thickness. Half is Paulay and Priestley's (1993) upper bound."""

# Each kind of damage: the state that shows it, and the value beyond which it counts.
_DAMAGE = {
    "cracking": (STATE.index("crack_width"), 0.0),
    "first-yield": (STATE.index("yielded"), 0.0),
    "horizontal-yield": (STATE.index("horizontal_yielded"), 0.0),
    "bar-buckling": (STATE.index("bar_buckling"), 0.1),
    "crushing": (STATE.index("crushing"), 0.5),
    "fracture": (STATE.index("fractured"), 0.0),
}
_SLIP = STATE.index("slip")
_RECOVERY = 0.015  # up to this drift, a wall that has only cracked may regain its strength
_FRAMES, _MOST_TURNS = 100, 200
_END = 0.1  # of the distance between the outermost bars


class Recorder:
    def __init__(
        self, model: WallModel, structure: Structure, stepper: Stepper, planned: Array, measured: Array | None
    ) -> None:
        self.model, self.structure, self.stepper = model, structure, stepper
        self.planned, self.measured = planned, measured
        self.started, self.count = time.thread_time(), 0
        self.rows = np.zeros((len(planned) + 1, 6))  # force x and y, converged, residual, crack, out of plane
        self.firsts: dict[str, tuple[int, list[float] | None]] = {}
        self.signs, self.bar_groups = np.zeros((len(planned) + 1, 3)), dict[str, tuple[int, str]]()
        self._sway_by_shear, self._along = _shear_weights(structure), _widening_weights(structure)
        self._broken = 0
        self.geometry, self.framed = _geometry(structure), _framed_steps(planned)
        self._turns = set(_turning_steps(planned).tolist())
        self._at_ends = _end_bars(self.geometry, structure.layout.angle)
        self._across, self._thickness = _across(structure)
        self._moved, self._sideways = np.zeros_like(self.geometry.points), np.zeros(len(self.geometry.points))
        self._q, self._state = stepper.q.copy(), structure.body.state.copy()
        self.frames = [self._frame()]

    def record(self, step: int, residual: float, converged: bool) -> None:
        """Step 0 is the axial load."""
        body, worst, row = self.structure.body, self.stepper.worst.tolist(), self.rows[step]
        row[:] = *self.structure.lateral_force(self.stepper.q), converged, residual, worst[0], 0.0
        self._q[:], self._state[:] = self.stepper.q, body.state
        for kind, (state, least) in _DAMAGE.items():
            if worst[state] > least and kind not in self.firsts:
                corners = self.geometry.quads[body.state[:, state].argmax()]
                self.firsts[kind] = step, self.geometry.points[corners].mean(axis=0).tolist()
        self._record_signs(step)
        if body.bends:
            self._moved = self.structure.displacements(self._q)
            self._sideways = (self._moved.reshape(-1, len(self._across)) @ self._across).ravel()
            row[5] = self._sideways[np.abs(self._sideways).argmax()]
            share = np.abs(self._sideways) / self._thickness
            for kind, least in SIDEWAYS.items():
                if share.max() > least:
                    self.firsts.setdefault(kind, (step, self.geometry.points[share.argmax()].tolist()))
        self.count = step
        if step in self.framed:
            self.frames.append(self._frame())

    def _record_signs(self, step: int) -> None:
        body, groups = self.structure.body, self.bar_groups
        shear, slip = (self._sway_by_shear @ strains for strains in (body.strains[:, 4], body.state[:, _SLIP]))
        widening = body.strains[:, 0].reshape(-1, len(self._along)) @ self._along
        self.signs[step] = math.hypot(*shear), math.hypot(*slip), widening.max()
        failed = {}
        if "bar-buckling" in self.firsts and "bar-buckling" not in groups:
            failed["bar-buckling"] = 1 - body.bars["buckled"]
        if "bar-buckling" in self.firsts and "end-buckling" not in groups:
            failed["end-buckling"] = self._at_ends & (1 - body.bars["buckled"] > _DAMAGE["bar-buckling"][1])
        if self.stepper.broken > self._broken:
            self._broken, broken, vertical = self.stepper.broken, body.bars["intact"] == 0, self.geometry.bar_vertical
            failed |= {"fracture": broken & vertical, "horizontal": broken & ~vertical}
        for kind, bars in failed.items():
            table, _, name = self.structure.layout.bars[self.structure.bar_owners[bars.argmax(), 1]].name.partition(".")
            if bars.any() and table == "bars":
                groups.setdefault(kind, (step, name))

    def is_spent(self) -> bool:
        """Whether the wall has failed beyond doubt: it is far weaker, or has not recovered on being pushed further."""
        if self.count not in (self._turns or self.framed):
            return False
        damaged = min((self.firsts[kind][0] for kind in DAMAGE if kind in self.firsts), default=self.count + 1)
        if damaged > self.count and np.hypot(*self.planned[self.count - 1]) < _RECOVERY * self.structure.layout.height:
            return False
        good = np.flatnonzero(self.rows[1 : self.count + 1, 2])
        return history.is_spent(self.planned[good], self.rows[1 + good, :2], int(np.searchsorted(good, damaged - 1)))

    def end_here(self) -> None:
        self.planned = self.planned[: self.count]

    def result(self, status: str) -> Simulation:
        rows, frames = self.rows[1 : self.count + 1].copy(), tuple(self.frames)
        if frames[-1].step != self.count:
            frames += (self._frame(),)
        response = Response(self.planned[: self.count], rows[:, :2], rows[:, 2] > 0, rows[:, 3], rows[:, 4], rows[:, 5])
        firsts = {kind: first for kind, first in self.firsts.items() if first[0] <= self.count}
        seconds = time.thread_time() - self.started
        signs = Signs(*self.signs[: self.count + 1].T.copy(), dict(self.bar_groups))  # type: ignore[call-arg]
        return Simulation(
            self.model, status, response, self.geometry, frames, self.planned, self.measured, firsts,
            self.stepper.iterations, seconds, signs,
        )  # fmt: skip

    def _frame(self) -> Frame:
        body, state = self.structure.body, self._state
        moved = self._moved if body.bends else self.structure.displacements(self._q)
        angle = np.arctan2(-state[:, 2], -state[:, 1]) / 2
        fields = moved, self._sideways, state[:, 0], angle, state[:, 3], body.bars["strain"], body.bars["longest"]
        return Frame(self.count, *(field.astype(np.float32) for field in fields), body.bars["intact"] == 0)  # type: ignore


def _shear_weights(structure: Structure) -> Array:
    """From the elements' shear strains to the top's x and y: each level sways by the mean strain of its section."""
    elements = structure.body.elements
    tangents = np.array([elements["normal_y"], -elements["normal_x"]])
    areas = elements["width"] * elements["thickness"]
    sections = np.abs(tangents * areas)[:, : len(structure.mesh.strips)].sum(axis=1, keepdims=True)
    return tangents * areas * elements["height"] / np.maximum(sections, 1.0)


def _widening_weights(structure: Structure) -> Array:
    """Each strip's share of the length of the wall along the first direction of loading."""
    row, angle = structure.body.elements[: len(structure.mesh.strips)], structure.layout.angle
    lengths = row["width"] * np.abs(row["normal_y"] * math.cos(angle) - row["normal_x"] * math.sin(angle))
    return lengths / lengths.sum()


def _end_bars(geometry: Geometry, angle: float) -> Mask:
    """The vertical bars at either end, along the first direction of loading."""
    along = geometry.bar_ends(geometry.points)[:, 0, :2] @ [math.cos(angle), math.sin(angle)]
    low, high = along[geometry.bar_vertical].min(), along[geometry.bar_vertical].max()
    return geometry.bar_vertical & (np.minimum(along - low, high - along) <= _END * (high - low))


def _turning_steps(planned: Array) -> Indices:
    moves = np.diff(planned, axis=0, prepend=0)
    headings = moves / np.hypot(*moves.T)[:, None]
    return 1 + np.flatnonzero(np.sum(headings[1:] * headings[:-1], axis=1) < 0.999)


def _framed_steps(planned: Array) -> set[int]:
    turns = _turning_steps(planned)
    between = range(0, len(planned) + 1, len(planned) // _FRAMES + 1)[1:]
    return {*turns[:: len(turns) // _MOST_TURNS + 1].tolist(), *between}


def _geometry(structure: Structure) -> Geometry:
    mesh, (quads, lines) = structure.mesh, structure.bar_owners.T
    vertical = np.array([line.vertical for line in structure.layout.bars])[lines]
    at, ends = structure.body.bars["position"][:, None], np.array([-1.0, 1.0])
    xi, eta = np.where(vertical[:, None], at, ends), np.where(vertical[:, None], ends, at)
    weights = (1 + xi[..., None] * [-1, 1, 1, -1]) * (1 + eta[..., None] * [-1, -1, 1, 1]) / 4
    return Geometry(mesh.points, mesh.nodes[:, [0, 1, 3, 2]], quads, weights, vertical)


def _across(structure: Structure) -> tuple[Array, Array]:
    """The matrix from a level's displacements to each station's sideways move, and each point's thickness.

    The move is measured from the joints of that line of segments, so that the sway of the whole wall doesn't count.
    """
    mesh, segments = structure.mesh, structure.layout.segments
    count = len(mesh.stations)
    if not structure.body.bends:
        return np.zeros((0, 0)), np.zeros(0)
    matrix, thickness = np.zeros((count, 3, count)), np.full(count, np.inf)
    axes = np.array([abs(segments[index].tangent[1]) for index in mesh.segments], int)
    joints = np.intersect1d(mesh.strips[axes == 0], mesh.strips[axes == 1])
    for strip, axis, index in zip(mesh.strips, axes, mesh.segments, strict=True):
        for station in np.setdiff1d(strip, joints):
            thickness[station] = min(thickness[station], segments[index].thickness)
            matrix[station, 1 - axis, station] = 1.0
            in_line = joints[np.abs(mesh.stations[joints, 1 - axis] - mesh.stations[station, 1 - axis]) < 1]
            in_line = in_line[np.argsort(mesh.stations[in_line, axis])]
            for joint in in_line:
                share = np.interp(mesh.stations[station, axis], mesh.stations[in_line, axis], in_line == joint)
                matrix[joint, 1 - axis, station] = -share
    return matrix.reshape(-1, count), np.tile(thickness, len(mesh.levels))
