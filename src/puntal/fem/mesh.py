"""Rectangles on a wall's segments."""

import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from puntal.core.arrays import Array, Indices
from puntal.fem import constants
from puntal.fem.layout import Layout
from puntal.fem.plan import TOUCHING, least_thickness
from puntal.fem.reinforcement import Patch, gaps_in
from puntal.fem.section import ELEMENT

_SLACK = 0.05  # an element may exceed the size asked for by this share, rather than be halved
_SLIVER = 0.35  # no line is drawn so near another that it leaves an element under this share of the size


@dataclass(frozen=True, eq=False)
class Mesh:
    """A plan of stations joined by strips, repeated at each level. Nodes and elements count along the plan first."""

    stations: Array
    strips: Indices
    """The two stations of each strip."""
    segments: Indices
    extents: Array
    """Where each strip starts and ends along its segment."""
    levels: Array

    @property
    def points(self) -> Array:
        plan = np.tile(self.stations, (len(self.levels), 1))
        return np.column_stack([plan, np.repeat(self.levels, len(self.stations))])

    @property
    def nodes(self) -> Indices:
        """Of each element: bottom left, bottom right, top left, top right."""
        count = len(self.stations)
        first_row = np.hstack([self.strips, self.strips + count])
        return (first_row + count * np.arange(len(self.levels) - 1)[:, None, None]).reshape(-1, 4)

    @property
    def size(self) -> int:
        return len(self.strips) * (len(self.levels) - 1)

    def cover(self, patch: Patch) -> tuple[Array, Array, Array, Array]:
        """For each element, the share of its width in the patch and that part's centre in ξ; then the same in η."""
        wide, xi = _shares(self.extents, patch.start, patch.end, self.segments == patch.segment)
        rows = np.column_stack([self.levels[:-1], self.levels[1:]])
        tall, eta = _shares(rows, patch.bottom, patch.top, np.ones(len(rows), bool))
        return np.tile(wide, len(rows)), np.tile(xi, len(rows)), np.repeat(tall, len(wide)), np.repeat(eta, len(wide))


def _shares(cells: Array, start: float, end: float, allowed: np.ndarray) -> tuple[Array, Array]:
    """A line belongs wholly to the cell it crosses, or in halves to the two it separates."""
    low, high = cells.T
    first, last = np.clip(start, low, high), np.clip(end, low, high)
    if end > start:
        share = allowed * (last - first > TOUCHING) * (last - first) / (high - low)
    else:
        crossed = allowed & (np.abs(first - start) <= TOUCHING)
        share = crossed / max(crossed.sum(), 1)
    return share, (first + last - low - high) / (high - low)


def _divide(needed: Iterable[float], wanted: Iterable[float], size: float) -> Array:
    """Lines at all the ``needed`` places, at the ``wanted`` ones that leave no sliver, and evenly between."""
    marks: list[float] = []
    for places, gap in ((needed, TOUCHING), (wanted, _SLIVER * size)):
        for place in places:
            if all(abs(place - mark) > gap for mark in marks):
                marks.append(place)
    pieces = [
        np.linspace(a, b, max(math.ceil((b - a) / size / (1 + _SLACK)), 1), endpoint=False)
        for a, b in itertools.pairwise(sorted(marks))
    ]
    return np.append(np.concatenate(pieces), max(marks))


def mesh_of(layout: Layout) -> Mesh:
    size, zones = layout.settings.mesh, [zone.patch for zone in layout.zones]
    places, strips, segments, extents = {}, [], [], []  # type: ignore[var-annotated]
    for index, segment in enumerate(layout.segments):
        joints = [at[0] for other in layout.segments if other is not segment and (at := segment.shared_with(other))]
        edges = [edge for patch in zones if patch.segment == index for edge in (patch.start, patch.end)]
        lines = _divide([0.0, segment.length, *joints], edges, size)
        stations = []
        for point in map(segment.point, lines):
            ends = (place for place in places if math.dist(place, point) < 3 * TOUCHING) if index else iter(())
            stations.append(places.setdefault(next(ends, tuple(point)), len(places)))
        strips += itertools.pairwise(stations)
        extents += itertools.pairwise(lines)
        segments += [index] * (len(lines) - 1)
    cut_offs = [line.patch for line in layout.bars if line.vertical] + zones
    heights = [height for patch in cut_offs for height in (patch.bottom, patch.top)]
    floors = layout.floors if layout.settings.layers > 1 else ()
    # A gap needs elements of its own, however thin: a taller one would average its weakness away.
    gaps = itertools.chain(*gaps_in(layout.bars, layout.height))
    held = [abs(end - hinge_height(layout)) for end in layout.held_ends] if layout.settings.foundation else []
    levels = _divide([0.0, layout.height, *floors, *gaps], [*held, *heights], size)
    order = _outward(strips, min(places.values(), key=list(places).__getitem__))
    return Mesh(np.array(list(places))[order], np.argsort(order)[strips], np.array(segments), np.array(extents), levels)


def hinge_height(layout: Layout) -> float:
    """How far up the foundation confines the concrete. The mesh has a line there."""
    return min(constants.HINGE * least_thickness(layout.segments), layout.height / 4)


def _outward(strips: list[tuple[int, int]], first: int) -> list[int]:
    """The stations by their distance in strips from the first, which keeps the matrix's band narrow."""
    neighbours: dict[int, list[int]] = {}
    for a, b in strips:
        neighbours.setdefault(a, []).append(b)
        neighbours.setdefault(b, []).append(a)
    order, seen = [first], {first}
    for station in order:  # the loop appends to this list
        order += [other for other in neighbours[station] if other not in seen]
        seen.update(neighbours[station])
    return order


def elements_of(layout: Layout, mesh: Mesh) -> np.ndarray:
    elements, rows = np.zeros(mesh.size, ELEMENT), len(mesh.levels) - 1
    tangents = np.array([segment.tangent for segment in layout.segments])[mesh.segments]
    elements["width"] = np.tile(np.diff(mesh.extents)[:, 0], rows)
    elements["height"] = np.repeat(np.diff(mesh.levels), len(mesh.strips))
    elements["thickness"] = np.tile([layout.segments[index].thickness for index in mesh.segments], rows)
    elements["normal_x"], elements["normal_y"] = np.tile(-tangents[:, 1], rows), np.tile(tangents[:, 0], rows)
    elements["grip_x"] = elements["grip_y"] = 1.0
    return elements
