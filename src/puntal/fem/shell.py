"""The kinematics of a four-node shell, for displacements and rotations of any size.

A node has a position and a rotation vector, which turns the element's normal into a director d. With t the vector
along an edge over its first length, each edge has a stretch |t| - 1, a curvature t·d' and a transverse shear t·d
(Dvorkin and Bathe's tying points, so nothing locks). Shear and twist in the plane are taken at the centre. These
fourteen strains are exactly the element's deformation modes, and none changes in a rigid motion.

Nodes run bottom left, bottom right, top left, top right. ``frames`` holds, for each node, the rows: position, arm from
the loading beam's centre, the turned x and y axes, and three rows that take a change of rotation vector to a spin.
"""

import math
from typing import Any, TypeAlias

from puntal.core.arrays import Array, Indices
from puntal.mechanics.hot import inlined, inner

Vector: TypeAlias = tuple[float, float, float]

SHEAR_FACTOR = 5 / 6
SHELL_STRAINS = 14
"""Five in the plane, five curvatures, and the transverse shear of each of the four edges."""
SHELL_FREEDOMS = 24
"""Three displacements and three rotations at each of the four nodes."""


@inlined
def _get(rows: Array, row: int) -> Vector:
    return rows[row, 0], rows[row, 1], rows[row, 2]


@inlined
def _put(rows: Array, row: int, v: Vector) -> None:
    rows[row, 0], rows[row, 1], rows[row, 2] = v


@inlined
def _mix(a: float, u: Vector, b: float, v: Vector) -> Vector:
    return a * u[0] + b * v[0], a * u[1] + b * v[1], a * u[2] + b * v[2]


@inlined
def _dot(u: Vector, v: Vector) -> float:
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]


@inlined
def _cross(u: Vector, v: Vector) -> Vector:
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


@inner
def _turn(psi: Vector, a: float, b: float, v: Vector) -> Vector:
    """v + a ψ×v + b ψ×ψ×v: Rodrigues's formula, and its derivative."""
    once = _cross(psi, v)
    return _mix(1.0, v, 1.0, _mix(a, once, b, _cross(psi, once)))


@inner
def place_nodes(origins: Array, equations: Indices, q: Array, frames: Array) -> None:
    """``origins`` holds each node's first position and its arm. A held freedom reads the last entry of ``q``, zero."""
    for node in range(len(origins)):
        slots, frame = equations[node], frames[node]
        psi = q[slots[3]], q[slots[4]], q[slots[5]]
        square = _dot(psi, psi)
        if square < 1e-4:
            a, b, c = 1 - square / 6 * (1 - square / 20), 0.5 - square / 24, 1 / 6 - square / 120
        else:
            angle = math.sqrt(square)
            a, b = math.sin(angle) / angle, (1 - math.cos(angle)) / square
            c = (1 - a) / square
        first_arm = _get(origins[node], 1)
        arm = _turn(psi, a, b, first_arm)
        moved = _mix(1.0, _get(origins[node], 0), 1.0, (q[slots[0]], q[slots[1]], q[slots[2]]))
        _put(frame, 0, _mix(1.0, moved, 1.0, _mix(1.0, arm, -1.0, first_arm)))
        _put(frame, 1, arm)
        for k in range(3):
            axis = 1.0 * (k == 0), 1.0 * (k == 1), 1.0 * (k == 2)
            if k < 2:
                _put(frame, 2 + k, _turn(psi, a, b, axis))
            _put(frame, 4 + k, _turn(psi, b, c, axis))


@inlined
def _add(b: Array, row: int, node: int, by_position: Vector, by_director: Vector) -> None:
    for k in range(3):
        b[row, 6 * node + k] += by_position[k]
        b[row, 6 * node + 3 + k] += by_director[k]


@inlined
def _edge(element: Any, edge: int) -> tuple[int, int, float, int, float]:
    """The two nodes, length, first row of strains and side (±1) of the bottom, top, left or right edge."""
    if edge < 2:
        return 2 * edge, 2 * edge + 1, element.width, 0, 2.0 * edge - 1
    return edge - 2, edge, element.height, 2, 2.0 * edge - 5


@inner
def deform(element: Any, nodes: Indices, frames: Array, strain: Array, b: Array, corners: Array) -> None:
    """The fourteen strains, and their derivatives ``b`` by the 24 freedoms. ``corners`` is scratch space."""
    for i in range(SHELL_STRAINS):
        strain[i] = 0.0
        for j in range(SHELL_FREEDOMS):
            b[i, j] = 0.0
    for i in range(4):
        frame = frames[nodes[i]]
        _put(corners, i, _get(frame, 0))
        _put(corners, 4 + i, _mix(element.normal_x, _get(frame, 2), element.normal_y, _get(frame, 3)))

    zero = 0.0, 0.0, 0.0
    t1 = t2 = d1 = d2 = zero
    for edge in range(4):
        i, j, length, row, side = _edge(element, edge)
        h = 1 / length
        t = _mix(h, _get(corners, j), -h, _get(corners, i))
        turning = _mix(h, _get(corners, 4 + j), -h, _get(corners, 4 + i))
        director = _mix(0.5, _get(corners, 4 + i), 0.5, _get(corners, 4 + j))
        stretch = math.sqrt(_dot(t, t))
        strain[10 + edge] = _dot(t, director)
        for end in range(2):
            node, g = (j, h) if end else (i, -h)
            _add(b, 10 + edge, node, _mix(g, director, 0.0, zero), _mix(0.5, t, 0.0, zero))
            for k in range(2):
                w = 0.5 * g * (side if k else 1.0)
                _add(b, row + k, node, _mix(w / stretch, t, 0.0, zero), zero)
                _add(b, row + k + 5, node, _mix(w, turning, 0.0, zero), _mix(w, t, 0.0, zero))
        for k in range(2):
            w = 0.5 * (side if k else 1.0)
            strain[row + k] += w * (stretch - 1)
            strain[row + k + 5] += w * _dot(t, turning)
        if edge < 2:
            t1, d1 = _mix(1.0, t1, 0.5, t), _mix(1.0, d1, 0.5, turning)
        else:
            t2, d2 = _mix(1.0, t2, 0.5, t), _mix(1.0, d2, 0.5, turning)
    strain[4], strain[9] = _dot(t1, t2), _dot(t1, d2) + _dot(t2, d1)

    for i in range(4):
        g1, g2 = ((i & 1) - 0.5) / element.width, ((i >> 1) - 0.5) / element.height
        _add(b, 4, i, _mix(g1, t2, g2, t1), zero)
        _add(b, 9, i, _mix(g1, d2, g2, d1), _mix(g2, t1, g1, t2))
        # So far the derivatives are by the director; a spin moves that, and the arm of a node on the loading beam.
        frame, director, k = frames[nodes[i]], _get(corners, 4 + i), 6 * i
        arm = _get(frame, 1)
        for row in range(0 if _dot(arm, arm) > 0 else 5, SHELL_STRAINS):
            by_position = b[row, k], b[row, k + 1], b[row, k + 2]
            by_director = b[row, k + 3], b[row, k + 4], b[row, k + 5]
            by_spin = _mix(1.0, _cross(director, by_director), 1.0, _cross(arm, by_position))
            for axis in range(3):
                b[row, k + 3 + axis] = _dot(_get(frame, 4 + axis), by_spin)


@inner
def add_transverse_shear(element: Any, law: Any, strain: Array, force: Array, stiffness: Array) -> None:
    """Shear through the thickness is elastic. Across open cracks it is carried by interlock and by the bars."""
    intact = SHEAR_FACTOR * law.modulus / (2 + 2 * law.poisson) * element.thickness * element.width * element.height
    for i in range(10, SHELL_STRAINS):
        grip, bar_grip = (element.grip_x, element.bar_grip_x) if i < 12 else (element.grip_y, element.bar_grip_y)
        rigidity = intact * (grip + (1 - grip) * bar_grip)
        stiffness[i, i], stiffness[i, i ^ 1] = rigidity / 3, rigidity / 6
        force[i] = rigidity * (strain[i] / 3 + strain[i ^ 1] / 6)


@inner
def add_string_stiffness(element: Any, force: Array, tension_only: bool, matrix: Array) -> None:
    """Add the geometric stiffness from the force along each edge. BFGS updates supply the smaller terms."""
    for edge in range(4):
        i, j, length, row, side = _edge(element, edge)
        string = 0.5 * (force[row] + side * force[row + 1]) / (length * length)
        if tension_only:
            string = max(string, 0.0)
        for k in range(3):
            matrix[6 * i + k, 6 * i + k] += string
            matrix[6 * j + k, 6 * j + k] += string
            matrix[6 * i + k, 6 * j + k] -= string
            matrix[6 * j + k, 6 * i + k] -= string
