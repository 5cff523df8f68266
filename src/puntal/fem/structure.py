"""Elements, supports and loads made ready for the solver."""

import os
from dataclasses import dataclass

import numpy as np

from puntal.core.arrays import Array, Indices
from puntal.core.text import Amount, PuntalError, Text
from puntal.core.units import LENGTH
from puntal.fem import banded, section
from puntal.fem.assembly import MEMBRANE_FREEDOMS, MEMBRANE_STRAINS, SCRATCH, Body, assemble
from puntal.fem.embedding import embed_bars
from puntal.fem.iteration import System
from puntal.fem.layout import Layout
from puntal.fem.mesh import Mesh, elements_of, mesh_of
from puntal.fem.plies import plies_of
from puntal.fem.shell import SHELL_FREEDOMS, SHELL_STRAINS
from puntal.fem.zones import zones_of
from puntal.mechanics.cyclic_concrete import virgin_points

HELD = -1
"""The equation of a freedom that can't move."""

_TOO_FINE = Text(
    "analysis.mesh: elements of {mesh} would number {count} and need {needed} GB of memory; {free} GB is allowed",
    "analysis.mesh: habría {count} elementos de {mesh}, que requieren {needed} GB de memoria; se admiten {free} GB",
)


@dataclass(frozen=True, eq=False)
class Structure:
    layout: Layout
    mesh: Mesh
    body: Body
    system: System
    bar_owners: Indices
    """Each length of bar's element, and its index in the layout's bars."""

    def lateral_force(self, q: Array) -> list[float]:
        """The lateral force along x and y, corrected for P-Δ, which shells include and membranes don't."""
        loading, forces = self.layout.loading, self.system.forces.tolist()
        lever = (self.body.bends - loading.p_delta) * loading.axial_load
        for axis, equation in enumerate(self.system.driven if lever else ()):
            forces[axis] += lever * q[equation] / loading.shear_spans[axis]
        return forces

    def displacements(self, q: Array) -> Array:
        """Each node's displacement along x, y and z, for the ``q`` last assembled."""
        body = self.body
        if body.bends:
            return body.frames[:, 0] - body.origins[:, 0]
        x, z, turn = q[body.equations[:, [0, 2, 4]]].T
        return np.column_stack([x, np.zeros(len(x)), z - turn * body.origins[:, 1, 0]])


def build(layout: Layout) -> Structure:
    """A wall fixed at its base, under a rigid loading beam."""
    check_memory(layout)
    mesh = mesh_of(layout)
    elements = elements_of(layout, mesh)
    bars, owners = embed_bars(layout, mesh, elements)
    equations = _number(layout, mesh)
    points, arms = mesh.points, np.zeros((len(equations), 3))
    arms[-len(mesh.stations) :, :2] = mesh.stations - layout.centroid
    plies, bends = plies_of(layout, mesh, elements), layout.settings.layers > 1
    body = body_of(
        elements,
        plies,
        bars,
        zones_of(layout, mesh, elements),
        bends,
        mesh.nodes,
        points + _imperfection(layout, mesh),
        arms,
        equations,
    )

    beam, loading = equations[-1], layout.loading
    system = system_of(body, beam[: 2 if bends else 1], layout.settings.mesh)
    system.weights[beam[3:]] = 1 / max(segment.length for segment in layout.segments)
    system.loads[beam[2]] = -loading.axial_load
    for axis, (turn, sign) in enumerate(((beam[4], 1), (beam[3], -1))[: len(system.driven)]):
        if turn != HELD:
            system.patterns[axis, turn] = sign * (loading.shear_spans[axis] - layout.height)
            system.gauges[axis, turn] = sign * (loading.gauge_heights[axis] - layout.height)
    return Structure(layout, mesh, body, system, owners)


def check_memory(layout: Layout) -> None:
    """Refuse a mesh that would take over half of the machine's memory, before any of it is built."""
    size, layers = layout.settings.mesh, layout.settings.layers
    across = sum(segment.length for segment in layout.segments) / size + 1
    count, freedoms = across * (layout.height / size + 1), 2 if layers == 1 else 5
    needed = count * (8 * across * freedoms**2 + 700 * layers + 8000)
    try:
        free = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2
    except (AttributeError, ValueError, OSError):  # Windows has no sysconf
        free = 4e9
    if needed > free:
        text = _TOO_FINE(mesh=Amount(size, LENGTH), count=int(count), needed=needed / 1e9, free=round(free / 1e9))
        raise PuntalError(text, "analysis.mesh")


def _number(layout: Layout, mesh: Mesh) -> Indices:
    """The equations of each node's three displacements and three rotations. The top row shares the loading beam's."""
    count, shells = len(mesh.stations), layout.settings.layers > 1
    runs = np.zeros((count, 2), bool)  # whether a segment along x, and one along y, passes through each station
    for strip, index in zip(mesh.strips, mesh.segments, strict=True):
        runs[strip] |= layout.segments[index].tangent != 0
    free = np.tile([True, shells, True, False, False, False], (count, 1))
    if shells:  # a flat shell has no stiffness about its normal, and needs no rotation about it
        free[:, 3:5], free[:, 5] = runs, True
    equations, used = np.full((len(mesh.levels), count, 6), HELD), 0
    for row, level in zip(equations[1:-1], mesh.levels[1:-1], strict=True):
        own = free.copy()
        if shells and any(abs(level - floor) < 0.1 for floor in layout.floors):
            # A floor moves as one, and holds each segment across its thickness; under a plane wall it stays put.
            own[:, :2] = ~runs[:, ::-1]
            if not layout.planar:
                row[:, :2], used = (used, used + 1), used + 2
        row[own], used = used + np.arange(own.sum()), used + own.sum()
    turns = not layout.loading.double_curvature
    beam = np.array([True, shells, True, shells and turns, turns, False])
    equations[-1, :, beam] = (used + np.arange(beam.sum()))[:, None]
    return equations.reshape(-1, 6)


def _imperfection(layout: Layout, mesh: Mesh) -> Array:
    """A half sine in each storey, to alternate sides. It is largest at the free edges, and nil where segments meet."""
    floors = np.array([0.0, *layout.floors, layout.height])
    bow = np.sin(np.pi * np.interp(mesh.levels, floors, np.arange(len(floors))))
    plan = np.zeros((len(mesh.stations), 3))
    for axis in (0, 1):  # the segments along this axis bow along the other
        along = np.array([layout.segments[index].tangent[axis] != 0 for index in mesh.segments])
        own, crossing = np.unique(mesh.strips[along]), np.unique(mesh.strips[~along])
        joints = mesh.stations[np.intersect1d(own, crossing)]
        if len(joints):
            distance = np.linalg.norm(mesh.stations[own, None] - joints, axis=2).min(axis=1)
            plan[own, 1 - axis] = distance / max(distance.max(), 1.0)
        else:
            plan[own, 1 - axis] = 1.0
    return layout.settings.imperfection * (bow[:, None, None] * plan).reshape(-1, 3)


def body_of(
    elements: np.ndarray, plies: np.ndarray, bars: np.ndarray, near: np.ndarray, bends: bool,
    nodes: Indices, points: Array, arms: Array, equations: Indices,
) -> Body:  # fmt: skip
    """Unloaded elements on any supports. Nodes with an arm move with a rigid body, whose equations they share."""
    order = (equations.max() + 5) // 4 * 4
    equations = np.where(equations == HELD, order - 1, equations).astype(np.int64)
    if not bends:
        slots, operators = _membranes(elements, nodes, arms, equations, order - 1)
    else:
        slots, operators = (
            equations[nodes].reshape(-1, SHELL_FREEDOMS),
            np.zeros((0, MEMBRANE_STRAINS, MEMBRANE_FREEDOMS)),
        )
    count = len(elements)
    body = Body(
        elements, plies, virgin_points(plies), bars, near, bends, slots, operators,
        nodes.astype(np.int64), np.stack([points, arms], axis=1), equations, np.zeros((len(points), 7, 3)),
        np.zeros((count, SHELL_STRAINS)), np.zeros((count, SHELL_STRAINS)),
        np.zeros((count, len(section.STATE))), np.zeros(SCRATCH),
    )  # fmt: skip
    if bends:
        assemble(body, np.zeros(order), section.NO_STIFFNESS, False, np.zeros(order), np.zeros((order, 1)))
        body.unstressed[:] = body.strains
    return body


def _membranes(
    elements: np.ndarray, nodes: Indices, arms: Array, equations: Indices, held: int
) -> tuple[Indices, Array]:
    """The equations of each membrane, and the matrix that takes them to its strains."""
    xi, eta = np.array([-1, 1, -1, 1]), np.array([-1, -1, 1, 1])
    # A segment may run towards -x, which turns both ξ and the displacement along it.
    sense = elements["normal_y"][:, None]
    along, up = 0.5 / elements["width"][:, None], 0.5 / elements["height"][:, None]
    b = np.zeros((len(elements), MEMBRANE_STRAINS, 4, 2))
    b[:, 0, :, 0], b[:, 1, :, 0] = sense * along * xi, sense * along * xi * eta
    b[:, 2, :, 1], b[:, 3, :, 1] = up * eta, up * xi * eta
    b[:, 4, :, 0], b[:, 4, :, 1] = sense * up * eta, along * xi
    slots = equations[nodes][:, :, [0, 2]]
    top = np.flatnonzero(arms[nodes[:, 2:], 0].any(axis=1))
    turning = -np.einsum("eij,ej->ei", b[top, :, 2:, 1], arms[nodes[top, 2:], 0])
    b[top, :, 2] += b[top, :, 3]
    b[top, :, 3, 0], b[top, :, 3, 1] = turning, 0.0
    slots[top, 3, 0], slots[top, 3, 1] = equations[nodes[top, 3], 4], held
    return np.ascontiguousarray(slots.reshape(-1, MEMBRANE_FREEDOMS)), b.reshape(
        -1, MEMBRANE_STRAINS, MEMBRANE_FREEDOMS
    )


def system_of(body: Body, driven: Indices, size: float) -> System:
    """Equations with no loads yet, in which the ``driven`` freedoms are imposed. ``size`` turns moments into forces."""
    held = int(body.equations.max())
    order, count = held + 1, len(driven)
    width = int((np.where(body.slots < held, body.slots, 0).max(axis=1) - body.slots.min(axis=1)).max()) + 1
    weights, patterns = np.ones(order), np.zeros((count, order))
    weights[body.equations[:, 3:]] = 1 / size
    patterns[np.arange(count), driven] = 1.0
    memory = 16 if body.bends else 8
    return System(
        np.zeros(order), patterns, patterns.copy(), np.array(driven, np.int64), weights,
        np.union1d(np.setdiff1d(np.arange(order), body.slots), [held]).astype(np.int64), np.zeros(2),
        np.zeros((order, max(width, 6) + banded.PADDING)), np.zeros((6, order)), np.zeros((count, order)),
        np.zeros((memory, order)), np.zeros((memory, order)), np.zeros((memory, 2)),
    )  # fmt: skip
