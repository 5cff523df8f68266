"""From displacements to the forces and the stiffness of the whole wall."""

from typing import Any, NamedTuple

import numpy as np

from puntal.core.arrays import Array, Indices
from puntal.fem import section, shell
from puntal.fem.shell import SHELL_FREEDOMS, SHELL_STRAINS
from puntal.mechanics.hot import hot, inlined

MEMBRANE_STRAINS = 5
"""Those of ``section``: two along the wall, two upwards, and the shear."""
MEMBRANE_FREEDOMS = 8
"""Two displacements at each of the four nodes."""


class Body(NamedTuple):
    """The elements, as the kernels see them. A held freedom has the last equation, which is never solved for."""

    elements: np.ndarray
    plies: np.ndarray
    points: np.ndarray
    bars: np.ndarray
    near: np.ndarray
    """The elements of each one's zone, and their weights."""
    bends: bool
    """True for shells, and False for membranes."""
    slots: Indices
    """The equations of each element's freedoms."""
    operators: Array
    """For membranes, the constant matrix from each element's freedoms to its strains."""
    nodes: Indices
    origins: Array
    equations: Indices
    frames: Array
    strains: Array
    """Each element's strains at the last trial displacements."""
    unstressed: Array
    """The strains of an imperfect shell as it was built."""
    state: Array
    scratch: Array


SCRATCH = (6, SHELL_FREEDOMS, SHELL_FREEDOMS)
"""The shape of the work space: six matrices, each as large as a shell's stiffness."""


@inlined
def _project(b: Array, stiffness: Array, strains: int, size: int, product: Array, matrix: Array) -> None:
    """Bᵀ D B. The sizes are constants where this is inlined, so the loops unroll."""
    for i in range(strains):
        for k in range(size):
            total = 0.0
            for j in range(strains):
                total += stiffness[i, j] * b[j, k]
            product[i, k] = total
    for i in range(size):
        for k in range(size):
            total = 0.0
            for j in range(strains):
                total += b[j, i] * product[j, k]
            matrix[i, k] = total


@inlined
def _gather(b: Array, force: Array, strains: int, size: int, slots: Indices, internal: Array) -> None:
    for k in range(size):
        total = 0.0
        for i in range(strains):
            total += b[i, k] * force[i]
        internal[np.uint64(slots[k])] += total


@inlined
def _scatter(matrix: Array, size: int, slots: Indices, band: Array) -> None:
    held = len(band) - 1
    for i in range(size):
        column = slots[i]
        for k in range(size):
            if column <= slots[k] < held:
                band[np.uint64(column), np.uint64(slots[k] - column)] += matrix[i, k]


@hot
def assemble(body: Any, q: Array, secant: float, tension_only: bool, internal: Array, band: Array) -> None:
    """The internal forces at ``q``; and, unless ``secant`` is negative, the iteration matrix."""
    force, stiffness, scratch = body.scratch[0, 0], body.scratch[1], body.scratch[2]
    shell_b, product, matrix = body.scratch[3], body.scratch[4], body.scratch[5]
    bends = body.bends
    for i in range(len(internal)):
        internal[i] = 0.0
    if secant >= 0:
        for i in range(band.shape[0]):
            for j in range(band.shape[1]):
                band[i, j] = 0.0
    if bends:
        shell.place_nodes(body.origins, body.equations, q, body.frames)
    for e in range(len(body.elements)):
        element, slots, strain = body.elements[e], body.slots[e], body.strains[e]
        if bends:
            b = shell_b
            shell.deform(element, body.nodes[e], body.frames, strain, b, scratch)
            for i in range(SHELL_STRAINS):
                strain[i] -= body.unstressed[e, i]
        else:
            b = body.operators[e]
            for i in range(MEMBRANE_STRAINS):
                total = 0.0
                for k in range(MEMBRANE_FREEDOMS):
                    total += b[i, k] * q[np.uint64(slots[k])]
                strain[i] = total
        section.respond(element, body.plies, body.points, body.bars, bends, strain, secant, force, stiffness, scratch)
        if bends:
            shell.add_transverse_shear(element, body.plies[element.first_ply], strain, force, stiffness)
            _gather(b, force, SHELL_STRAINS, SHELL_FREEDOMS, slots, internal)
            if secant >= 0:
                _project(b, stiffness, SHELL_STRAINS, SHELL_FREEDOMS, product, matrix)
                shell.add_string_stiffness(element, force, tension_only, matrix)
                _scatter(matrix, SHELL_FREEDOMS, slots, band)
        else:
            _gather(b, force, MEMBRANE_STRAINS, MEMBRANE_FREEDOMS, slots, internal)
            if secant >= 0:
                _project(b, stiffness, MEMBRANE_STRAINS, MEMBRANE_FREEDOMS, product, matrix)
                _scatter(matrix, MEMBRANE_FREEDOMS, slots, band)
    internal[len(internal) - 1] = 0.0


@hot
def commit(body: Any, worst: Array) -> int:
    """Accept the trial strains, put the largest of each state in ``worst``, and return how many bars broke."""
    broke = 0
    for i in range(len(worst)):
        worst[i] = 0.0
    for e in range(len(body.elements)):
        section.strain_bars(body.elements[e], body.bars, body.strains[e])
        section.strain_zone(body.elements[e], body.near, body.strains)
    for e in range(len(body.elements)):
        state = body.state[e]
        broke += section.remember(body.elements[e], body.plies, body.points, body.bars, body.strains[e], state)
        for i in range(len(worst)):
            worst[i] = max(worst[i], state[i])
    return broke
