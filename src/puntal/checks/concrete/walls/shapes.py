"""The sections of walls, from their fields or from their true legs, and the elastic stress at their edges."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from puntal.checks.cases import Cases, Leg
from puntal.core.arrays import Array, Indices, Mask, Operand, Values
from puntal.members import Wall
from puntal.members.filling import first_of
from puntal.methods.shapes import is_one_sided
from puntal.methods.shared.wall_bending import in_plan
from puntal.section.model import Section

ASSUMED_INSET = 50.0
"""From a face to the centre of the vertical web bars, where the cover or a diameter is blank."""
ELASTIC = "elastic"


class Rectangle(NamedTuple):
    """Its centre, the direction of its length, and its sides. x runs along axis 2."""

    x: Operand
    y: Operand
    cos: Operand
    sin: Operand
    length: Operand
    width: Operand

    @classmethod
    def of(cls, leg: Leg) -> "Rectangle":
        dx, dy = leg.x1 - leg.x0, leg.y1 - leg.y0
        length = max(np.hypot(dx, dy), 1e-9)
        return cls(leg.x0 + dx / 2, leg.y0 + dy / 2, dx / length, dy / length, length, leg.thickness)

    def corners(self, x0: Operand, y0: Operand) -> Iterator[tuple[Operand, Operand]]:
        """Measured from (x0, y0)."""
        for along, across in ((-0.5, -0.5), (-0.5, 0.5), (0.5, -0.5), (0.5, 0.5)):
            yield (
                self.x - x0 + along * self.length * self.cos - across * self.width * self.sin,
                self.y - y0 + along * self.length * self.sin + across * self.width * self.cos,
            )


class Elastic(NamedTuple):
    """What ``bending_stress`` was given. A report's sheet keeps it as the part ``ELASTIC``, to explain."""

    parts: Sequence[Rectangle]
    m3: Operand
    m2: Operand
    either_sign: bool


def curtains_of(w: Wall) -> Values:
    """In the direction that has fewer."""
    return first_of(w.curtains, np.minimum(w.curtains_v, w.curtains_h))


def bar_spread(w: Wall) -> Values:
    """From the web's middle to its vertical bars, which lie there unless two curtains are given."""
    diameters = first_of(w.bar_diameter_h, w.web_bar_diameter) + first_of(w.bar_diameter_v, w.web_bar_diameter) / 2
    inset = first_of(w.cover + diameters, ASSUMED_INSET)
    return np.where(first_of(w.curtains_v, w.curtains) >= 2, np.maximum(w.thickness / 2 - inset, 0), 0.0)


def true_rows(cases: Cases[Wall]) -> Iterator[tuple[Indices, int]]:
    """The cases of each true section, and its place."""
    if cases.section_of is None:
        return
    rows = np.flatnonzero(cases.has_true_section)
    rows = rows[np.argsort(cases.section_of[rows], kind="stable")]
    places, starts = np.unique(cases.section_of[rows], return_index=True)
    yield from zip(np.split(rows, starts[1:]), places.tolist(), strict=False)


def own_sections(w: Wall, rows: Mask, across: Mask, overhang: Values | None) -> Iterator[tuple[Indices, Section]]:
    """From the fields of the walls in ``rows``, with the web along y. Those bent ``across`` it get their plan."""
    planned = rows & (across | is_one_sided(w))
    for own, plan in ((rows & ~planned, False), (planned, True)):
        if own.any():
            some, reach = (w, overhang) if own.all() else (w.take(own), None if overhang is None else overhang[own])
            section = in_plan(some, reach, spread=bar_spread(some)) if plan else some.cross_section(overhang=reach)
            yield np.flatnonzero(own), section


def own_rectangles(w: Wall, overhang: Values) -> list[Rectangle]:
    strips, one_sided = w.cross_section(overhang=overhang).strips, is_one_sided(w)
    return [
        Rectangle((start + end) / 2, np.where(one_sided, width / 2, 0.0), 1.0, 0.0, end - start, width)
        for start, end, width in strips
    ]


def leg_sizes(legs: Sequence[Leg]) -> tuple[float, float, float]:
    """The area that takes shear along axis 2, that along axis 3, and the extent along axis 3."""
    parts = [Rectangle.of(leg) for leg in legs]
    along = sum(float(part.length * part.width * part.cos**2) for part in parts)
    across = sum(float(part.length * part.width * part.sin**2) for part in parts)
    return along, across, float(np.ptp([y for leg in legs for y in (leg.y0, leg.y1)]))


def flange_reach(legs: Sequence[Leg]) -> tuple[float, float]:
    """How far the legs stand out from the faces of those along axis 2, and from those along axis 3."""
    parts, reach = [Rectangle.of(leg) for leg in legs], []
    for across, place in ((0, 1), (1, 0)):
        webs = [part for part in parts if (np.abs(part.sin) > np.abs(part.cos)) == across]
        flanges = [leg for leg, part in zip(legs, parts, strict=True) if part not in webs]
        points = np.ravel([np.linspace(leg[place], leg[place + 2], 9) for leg in flanges])
        gaps = [np.abs(points - web[place]) - web.width / 2 for web in webs]
        reach.append(float(np.min(gaps, axis=0).max()) if webs and flanges else 0.0)
    return reach[0], reach[1]


def centroid(parts: Sequence[Rectangle]) -> tuple[Operand, Operand, Operand]:
    """The area, and its centre's x and y."""
    areas = [part.length * part.width for part in parts]
    area = sum(areas)
    x, y = (sum(a * part[k] for a, part in zip(areas, parts, strict=True)) / area for k in (0, 1))
    return area, x, y


def bending_stress(parts: Sequence[Rectangle], m3: Operand, m2: Operand, either_sign: bool) -> tuple[Operand, Array]:
    """The area, and the greatest compression that the moments cause at a corner, by elastic unsymmetric bending."""
    area, x0, y0 = centroid(parts)
    xx: Operand = 0.0
    yy: Operand = 0.0
    xy: Operand = 0.0
    for x, y, cos, sin, length, width in parts:
        a = length * width
        xx = xx + a * ((x - x0) ** 2 + ((length * cos) ** 2 + (width * sin) ** 2) / 12)
        yy = yy + a * ((y - y0) ** 2 + ((length * sin) ** 2 + (width * cos) ** 2) / 12)
        xy = xy + a * ((x - x0) * (y - y0) + (length**2 - width**2) * cos * sin / 12)
    most, determinant = np.full(np.shape(m3), -np.inf), xx * yy - xy**2
    for part in parts:
        for x, y in part.corners(x0, y0):
            first, second = m3 * (yy * x - xy * y) / determinant, m2 * (xx * y - xy * x) / determinant
            most = np.maximum(most, np.abs(first) + np.abs(second) if either_sign else first + second)
    return area, most
