"""A wall's cross-section: straight segments along x or y, joined at their centre lines."""

import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from puntal.core.arrays import Array
from puntal.core.text import Text
from puntal.fem.inputs import Table

TOUCHING = 0.01
"""Points nearer than this, in mm, count as the same point."""

_POINT = Text('expected x and y, such as ["0 mm", "600 mm"]', 'se esperan x e y, como ["0 mm", "600 mm"]')
_SKEW = Text(
    "a segment must run along x or along y, for at least 20 mm",
    "un segmento debe seguir el eje x o el eje y, al menos 20 mm",
)
_OVERLAP = Text("it overlaps {other}", "se superpone con {other}")
_LOOSE = Text(
    "its centre line touches no other segment's; extend it until they meet",
    "su eje no toca el de otro segmento; prolónguelo hasta que se encuentren",
)
_ALONG_Y = Text("a plane wall must run along x", "un muro plano debe seguir el eje x")
_WITH_SEGMENTS = Text("when segments are given", "cuando se indican segmentos")


@dataclass(frozen=True)
class Segment:
    name: str
    start: tuple[float, float]
    end: tuple[float, float]
    thickness: float

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def tangent(self) -> Array:
        return np.round(np.subtract(self.end, self.start) / self.length)

    def point(self, along: float) -> Array:
        return self.start + along * self.tangent

    def shared_with(self, other: "Segment") -> tuple[float, float] | None:
        """From where to where along this segment the two centre lines coincide."""
        low = np.maximum(np.minimum(self.start, self.end), np.minimum(other.start, other.end))
        high = np.minimum(np.maximum(self.start, self.end), np.maximum(other.start, other.end))
        if (low > high + TOUCHING).any():
            return None
        first, last = sorted(float((point - self.start) @ self.tangent) for point in (low, high))
        return first, last


def read_segments(wall: Table, tables: dict[str, Table]) -> tuple[Segment, ...]:
    if not tables:
        return (Segment("web", (0.0, 0.0), (wall["length"], 0.0), wall["thickness"]),)
    wall.refuse(_WITH_SEGMENTS, "length")
    segments = []
    for name, table in tables.items():
        for key in ("start", "end"):
            if len(table[key]) != 2:
                raise table.fault(key, _POINT)
        across, along = sorted(np.abs(np.subtract(table["end"], table["start"])))
        if across > TOUCHING / 10 or along < 20:
            raise table.fault("end", _SKEW)
        thickness = table["thickness"] if "thickness" in table or "thickness" not in wall else wall["thickness"]
        segments.append(Segment(name, table["start"], table["end"], thickness))
    for one, other in itertools.combinations(segments, 2):
        if (shared := one.shared_with(other)) and shared[1] - shared[0] > TOUCHING:
            raise tables[other.name].fault("", _OVERLAP(other=f"segments.{one.name}"))
    joined = segments[:1]
    for segment in joined:  # the loop appends to this list
        joined += [other for other in segments if other not in joined and segment.shared_with(other)]
    for segment in segments:
        if segment not in joined:
            raise tables[segment.name].fault("", _LOOSE)
    if all(segment.tangent[1] for segment in segments):
        raise tables[segments[0].name].fault("end", _ALONG_Y)
    return tuple(segments)


def least_thickness(segments: Iterable[Segment]) -> float:
    return min(segment.thickness for segment in segments)
