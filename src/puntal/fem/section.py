"""What an element is made of: plies of concrete at four points, and the bars that cross it.

Elements are rectangles with ξ along the wall and η upwards. Their strains are five numbers,

    εx = e0 + η e1        εy = e2 + ξ e3        γ = e4

so that bending in the plane causes no spurious shear. A shell has five curvatures of the same form after them.
``force`` holds what does work on each of these, and ``stiffness`` its derivatives.
"""

import math
from typing import Any

import numpy as np

from puntal.core.arrays import Array
from puntal.mechanics import cyclic_concrete, cyclic_damage, cyclic_sliding, cyclic_steel
from puntal.mechanics.hot import inlined, inner

ELEMENT = np.dtype(
    [
        *((name, float) for name in ("width", "height", "thickness", "normal_x", "normal_y", "grip_x", "grip_y")),
        *((name, float) for name in ("bar_grip_x", "bar_grip_y")),
        *((name, float) for name in ("dowels", "dowel_share", "dowel_strain")),
        *((name, np.int64) for name in ("first_ply", "end_ply", "first_bar", "first_vertical", "end_bar")),
        *((name, np.int64) for name in ("first_near", "end_near")),
        ("zone", cyclic_damage.ZONE),
    ],
    align=True,
)
"""Its horizontal bars come first, then its vertical ones.

``first_near`` to ``end_near`` are the elements of its ``zone``.
``grip`` is the share of a shell's shear stiffness through its thickness that cracks leave, along it and upwards.
``bar_grip`` is the share that the bars keep, as dowels, however wide the cracks are.
``dowels`` is the most that its vertical bars now resist across a sliding crack, times their length: ``dowel_share`` of
their yield force, of which half is reached at a shear strain of ``dowel_strain``.
"""

NO_STIFFNESS = -1.0
"""Pass it as ``secant`` to compute only the forces."""

_GAUSS = 1 / math.sqrt(3)
_LEAST_STEEL_STIFFNESS = 2e-3


@inlined
def _corner(corner: int) -> tuple[float, float]:
    return _GAUSS if corner & 1 else -_GAUSS, _GAUSS if corner & 2 else -_GAUSS


@inlined
def _at(strain: Array, first: int, xi: float, eta: float) -> tuple[float, float, float]:
    return strain[first] + eta * strain[first + 1], strain[first + 2] + xi * strain[first + 3], strain[first + 4]


@inlined
def _add_force(force: Array, first: int, xi: float, eta: float, x: float, y: float, xy: float) -> None:
    force[first] += x
    force[first + 1] += eta * x
    force[first + 2] += y
    force[first + 3] += xi * y
    force[first + 4] += xy


@inlined
def _add_block(stiffness: Array, row: int, column: int, xi: float, eta: float, d: Array) -> None:
    xx, xy, xs, yy, ys, ss = d[0], d[1], d[2], d[3], d[4], d[5]
    _add_force(stiffness[row], column, xi, eta, xx, xy, xs)
    _add_force(stiffness[row + 1], column, xi, eta, eta * xx, eta * xy, eta * xs)
    _add_force(stiffness[row + 2], column, xi, eta, xy, yy, ys)
    _add_force(stiffness[row + 3], column, xi, eta, xi * xy, xi * yy, xi * ys)
    _add_force(stiffness[row + 4], column, xi, eta, xs, ys, ss)


@inlined
def _add_bar(stiffness: Array, row: int, column: int, position: float, slope: float) -> None:
    stiffness[row, column] += slope
    stiffness[row, column + 1] += slope * position
    stiffness[row + 1, column] += slope * position
    stiffness[row + 1, column + 1] += slope * position * position


@inlined
def _bar_strain(bar: Any, strain: Array, first: int) -> float:
    curvature = strain[first + 5] + bar.position * strain[first + 6]
    return bar.gearing * (strain[first] + bar.position * strain[first + 1] + bar.depth * curvature)


@inner
def respond(
    element: Any, plies: Any, points: Any, bars: Any, bends: bool, strain: Array, secant: float,
    force: Array, stiffness: Array, scratch: Array,
) -> None:  # fmt: skip
    """Fill ``force``, and ``stiffness`` unless ``secant`` is negative."""
    for i in range(10):
        force[i] = 0.0
    if secant >= 0:
        for i in range(10 if bends else 5):
            for j in range(10):
                stiffness[i, j] = 0.0
    volume = 0.25 * element.width * element.height * element.thickness
    d = scratch[0]
    for corner in range(4):
        xi, eta = _corner(corner)
        x, y, xy = _at(strain, 0, xi, eta)
        kx, ky, kxy = _at(strain, 5, xi, eta)
        nx = ny = nxy = mx = my = mxy = 0.0
        if secant >= 0:
            for i in range(6):
                scratch[1, i] = scratch[2, i] = scratch[3, i] = 0.0
        for k in range(np.uint64(element.first_ply), np.uint64(element.end_ply)):
            law, point = plies[k], points[k, corner]
            z, w = law.depth, law.share * volume
            if secant >= 0:
                for i in range(6):
                    d[i] = 0.0
            ex, ey, exy = x + z * kx, y + z * ky, xy + z * kxy
            slip = cyclic_sliding.slip_of(point, ex, ey, exy)
            sx, sy, sxy = cyclic_concrete.stress(law, point, ex, ey - point.friction * abs(slip), exy - slip, secant, d)
            if secant >= 0 and slip != 0:
                cyclic_sliding.release(point, ex, exy, slip, d)
            nx, ny, nxy = nx + w * sx, ny + w * sy, nxy + w * sxy
            mx, my, mxy = mx + w * z * sx, my + w * z * sy, mxy + w * z * sxy
            if secant >= 0:
                for i in range(6):
                    scratch[1, i] += w * d[i]
                    scratch[2, i] += w * z * d[i]
                    scratch[3, i] += w * z * z * d[i]
        _add_force(force, 0, xi, eta, nx, ny, nxy)
        if bends:
            _add_force(force, 5, xi, eta, mx, my, mxy)
            for block in range(4 if secant >= 0 else 0):
                row, column = block >> 1, block & 1
                _add_block(stiffness, 5 * row, 5 * column, xi, eta, scratch[1 + row + column])
        elif secant >= 0:
            _add_block(stiffness, 0, 0, xi, eta, scratch[1])

    if element.dowels > 0:
        reach = abs(strain[4]) + element.dowel_strain
        force[4] += element.dowels * strain[4] / reach
        if secant >= 0:
            stiffness[4, 4] += element.dowels * element.dowel_strain / (reach * reach)

    for k in range(element.first_bar, element.end_bar):
        bar, first = bars[k], 0 if k < element.first_vertical else 2
        stress, slope = cyclic_steel.stress(bar, _bar_strain(bar, strain, first))
        pull = stress * bar.volume
        force[first] += pull
        force[first + 1] += pull * bar.position
        if bends:
            force[first + 5] += pull * bar.depth
            force[first + 6] += pull * bar.depth * bar.position
        if secant >= 0:
            slope = max(slope, bar.intact * bar.modulus * max(_LEAST_STEEL_STIFFNESS, 0.05 * secant))
            slope *= bar.volume * bar.gearing
            _add_bar(stiffness, first, first, bar.position, slope)
            if bends:
                _add_bar(stiffness, first, first + 5, bar.position, slope * bar.depth)
                _add_bar(stiffness, first + 5, first, bar.position, slope * bar.depth)
                _add_bar(stiffness, first + 5, first + 5, bar.position, slope * bar.depth * bar.depth)


@inner
def strain_bars(element: Any, bars: Any, strain: Array) -> None:
    """Give the vertical bars their strains, which their neighbours need before any of them is remembered."""
    for k in range(element.first_vertical, element.end_bar):
        bars[k].strain = _bar_strain(bars[k], strain, 2)


@inner
def strain_zone(element: Any, near: Any, strains: Array) -> None:
    """Give the zone around an element its mean strains."""
    x = y = xy = 0.0
    for k in range(element.first_near, element.end_near):
        strain, weight = strains[near[k].element], near[k].weight
        x, y, xy = x + weight * strain[0], y + weight * strain[2], xy + weight * strain[4]
    cyclic_damage.advance(element.zone, x, y, xy)


@inner
def remember(element: Any, plies: Any, points: Any, bars: Any, strain: Array, state: Array) -> int:
    """Accept these strains, summarise the element in ``state`` (see ``STATE``), and count the bars that broke."""
    broke, dowels = 0, 0.0
    for k in range(element.first_bar, element.end_bar):
        bar, vertical = bars[k], k >= element.first_vertical
        if bar.gauge > 0 and (bar.heading != 0 or abs(bar.strain) > 0.001):
            bar.over_span = cyclic_steel.excess_over(bars, k, bar.span)
            bar.over_gauge = cyclic_steel.excess_over(bars, k, bar.gauge)
        elif not vertical and plies[element.first_ply].damages:
            bar.over_gauge = _bar_strain(bar, strain, 0) - element.zone.x
        broke += cyclic_steel.remember(bar, _bar_strain(bar, strain, 2 if vertical else 0))
        dowels += vertical * bar.intact * bar.buckled * bar.volume * bar.fy
        if bar.heading != 0:
            state[4 if vertical else 5] = 1.0
            state[6], state[7] = max(state[6], 1 - bar.buckled), max(state[7], 1 - bar.intact)
    for k in range(element.first_ply, element.end_ply if state[6] > 0 else 0):
        cyclic_concrete.loosen(plies[k], state[6])
    opening, cos2, sin2, crushed, sliding, slipped = 0.0, 1.0, 0.0, 0.0, 0.0, 0.0
    element.grip_x = element.grip_y = 0.0
    for corner in range(4):
        xi, eta = _corner(corner)
        x, y, xy = _at(strain, 0, xi, eta)
        kx, ky, kxy = _at(strain, 5, xi, eta)
        mean = 0.0
        for k in range(element.first_ply, element.end_ply):
            law, point, z = plies[k], points[k, corner], plies[k].depth
            ex, ey, exy = x + z * kx, y + z * ky, xy + z * kxy
            slip = cyclic_sliding.slip_of(point, ex, ey, exy)
            lift = point.friction * abs(slip)
            cyclic_concrete.remember(law, point, ex, ey - lift, exy - slip)
            if law.damages:
                cyclic_damage.weaken(law, point, element, ex, ey - lift, exy - slip)
            cyclic_sliding.grind(law, point, ey, slip)
            sliding, slipped = sliding + 0.25 * law.share * (point.friction > 0), slipped + 0.25 * law.share * slip
            mean += law.share * cyclic_concrete.softened(law, point, point.crushed) ** 2
            tight = law.interlock * law.cracking
            element.grip_x += 0.25 * law.share * tight / max(tight, 0.5 * point.opening * (1 + point.cos2))
            element.grip_y += 0.25 * law.share * tight / max(tight, 0.5 * point.opening * (1 - point.cos2) + lift)
            if point.opening + lift > opening:
                opening = point.opening + lift
                cos2, sin2 = (-1.0, 0.0) if lift > point.opening else (point.cos2, point.sin2)
        crushed = max(crushed, mean)
    state[0], state[1], state[2], state[3] = opening * math.sqrt(element.width * element.height), cos2, sin2, crushed
    state[8], element.dowels = slipped, element.dowel_share * dowels * sliding * (1 - crushed)
    return broke


STATE = (
    "crack_width", "cos2", "sin2", "crushing", "yielded", "horizontal_yielded", "bar_buckling", "fractured", "slip",
)  # fmt: skip
"""``crushing`` and ``bar_buckling`` are the shares of strength lost; the angle is that of the crack's normal.

``slip`` is the part of the shear strain that slides on the joint at the base.
"""
