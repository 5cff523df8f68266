"""The zone around each element, whose mean strains weaken its concrete. Its size doesn't depend on the mesh."""

import math

import numpy as np

from puntal.core.arrays import Array
from puntal.fem import constants
from puntal.fem.layout import Layout
from puntal.fem.mesh import Mesh
from puntal.fem.plan import least_thickness

NEIGHBOUR = np.dtype([("element", np.int64), ("weight", float)], align=True)


def zones_of(layout: Layout, mesh: Mesh, elements: np.ndarray) -> np.ndarray:
    """The elements of every zone, in order, with their shares of it. Each element is told where its own lie."""
    thickness = least_thickness(layout.segments)
    size = constants.ZONE * thickness
    up, along = _shares(np.column_stack([mesh.levels[:-1], mesh.levels[1:]]), size), _plan_shares(layout, mesh, size)
    (row, near_row), (strip, near_strip) = np.nonzero(up), np.nonzero(along)
    owner = np.add.outer(row * len(along), strip).ravel()
    order = np.argsort(owner, kind="stable")
    near = np.zeros(len(owner), NEIGHBOUR)
    near["element"] = np.add.outer(near_row * len(along), near_strip).ravel()[order]
    near["weight"] = np.outer(up[row, near_row], along[strip, near_strip]).ravel()[order]
    firsts = np.searchsorted(owner[order], np.arange(mesh.size + 1))
    elements["first_near"], elements["end_near"] = firsts[:-1], firsts[1:]

    *cracks, pull = (up @ _steel_in(layout, mesh, elements).reshape(3, len(up), -1) @ along.T).reshape(3, -1)
    aggregate, zone, fc = min(thickness / 6, 20.0), elements["zone"], layout.concrete.fc
    zone["cracks_x"], zone["cracks_y"] = np.maximum(cracks, 1 / (constants.WIDEST_SPACING * thickness)) * (
        aggregate + 16
    )
    zone["interlock"], zone["dowels"] = constants.INTERLOCK / math.sqrt(fc), constants.WEB_DOWELS * pull / fc
    return near


def _steel_in(layout: Layout, mesh: Mesh, elements: np.ndarray) -> Array:
    """For each element: the cracks in a millimetre of its horizontal and of its vertical bars, and the sum of ρ fy."""
    found = np.zeros((3, mesh.size))
    for line in layout.bars:
        wide, _, tall, _ = mesh.cover(line.patch)
        ratio = line.area * wide * tall / elements["thickness"]
        if not line.smeared:
            ratio /= elements["width" if line.vertical else "height"]
        found[int(line.vertical)] += ratio / (constants.SPACING * line.diameter)
        found[2] += ratio * line.steel.fy
    return found


def _plan_shares(layout: Layout, mesh: Mesh, size: float) -> Array:
    """A zone doesn't turn a corner: it takes only the strips that lie in one line."""
    axes = np.array([abs(layout.segments[index].tangent[1]) for index in mesh.segments], int)
    ends, strips = mesh.stations[mesh.strips], np.arange(len(axes))
    lines = ends[strips, 0, 1 - axes]
    in_line = (axes[:, None] == axes) & (np.abs(lines[:, None] - lines) < 1)
    return _shares(np.sort(ends[strips, :, axes], axis=1), size, in_line)


def _shares(cells: Array, size: float, allowed: np.ndarray | bool = True) -> Array:
    """A row for each cell, with the share of every cell in the length ``size`` centred on it."""
    centres = cells.mean(axis=1, keepdims=True)
    inside = np.minimum(cells[:, 1], centres + size / 2) - np.maximum(cells[:, 0], centres - size / 2)
    inside = np.maximum(inside, 0.0) * allowed
    return inside / inside.sum(axis=1, keepdims=True)
