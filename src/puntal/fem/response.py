"""The arrays that an analysis leaves: its response at each step, its mesh, and the wall at chosen steps."""

from typing import NamedTuple

import numpy as np

from puntal.core.arrays import Array, Indices, Mask


class Response(NamedTuple):
    """One row for each step, in N and mm."""

    displacement_xy: Array
    force_xy: Array
    converged: Mask
    residual: Array
    """The norm of the unbalanced nodal forces."""
    crack_width: Array
    """The widest crack."""
    out_of_plane: Array
    """The largest displacement across a segment's thickness, with its sign; zero for a membrane."""


class Geometry(NamedTuple):
    """The mesh, unloaded. x and y lie in plan, and z is the height."""

    points: Array
    quads: Indices
    """Each element's points, going round it from its bottom left."""
    bar_quads: Indices
    """The element that holds each length of bar."""
    bar_weights: Array
    """The share of that element's four points in each of the bar's two ends."""
    bar_vertical: Mask

    def bar_ends(self, values: Array) -> Array:
        """Something known at the points, such as their position, at both ends of each length of bar."""
        return np.einsum("bek,bkc->bec", self.bar_weights, values[self.quads[self.bar_quads]])

    def crack_directions(self, frame: "Frame") -> Array:
        """A unit vector along each element's crack."""
        along = self.points[self.quads[:, 1]] - self.points[self.quads[:, 0]]
        along /= np.linalg.norm(along, axis=1, keepdims=True)
        return along * np.cos(frame.crack_angle)[:, None] + np.outer(np.sin(frame.crack_angle), [0, 0, 1])


class Frame(NamedTuple):
    """The wall at one step, which counts from 1."""

    step: int
    displacements: Array
    """The displacement of each point."""
    out_of_plane: Array
    """Each point's displacement across its segment and relative to the segment's joints."""
    crack_width: Array
    """The sum of the crack openings within each element."""
    crack_angle: Array
    """The crack's angle from the horizontal, anticlockwise from the element's bottom edge."""
    crushing: Array
    """The share of its compressive strength that each element has lost."""
    bar_strain: Array
    bar_peak_strain: Array
    bar_broken: Mask
