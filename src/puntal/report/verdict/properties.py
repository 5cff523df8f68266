"""Formulas for a section's areas and its elastic stress, from its parts."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np

from puntal.checks.cases import Leg
from puntal.checks.concrete.walls.shapes import Elastic, Rectangle, centroid
from puntal.core.text import Text
from puntal.core.units import AREA, INERTIA, LENGTH, MOMENT, STRESS, Dimension, System
from puntal.members import Column, Joint, Member, Wall
from puntal.report.calculation import Step
from puntal.report.calculation.tracing import constant, named, node_of, one
from puntal.section.model import Section
from puntal.section.shapes import Polygon

Candidate: TypeAlias = tuple[list[Step], Any]
"""The steps that a formula needs first, and its traced value."""

_MOST_TERMS = 6
_INERTIA = Text("inertia about axis {axis}, Σ A (d² + h²/12)", "inercia respecto al eje {axis}, Σ A (d² + h²/12)")
_PRODUCT = Text("product of inertia", "producto de inercia")
_REACH = Text("from the centroid to that edge, along axis {axis}", "del centroide a ese borde, según el eje {axis}")


def step_of(symbol: str, value: Any, dimension: Dimension, label: Text) -> tuple[Step, Any]:
    """A step that a formula needs first, and the symbol that then stands for it."""
    return Step(symbol, "", label, dimension, node_of(value)), named(one(value), symbol, dimension)


def gross_areas(member: Member, section: Section | None, units: System) -> Iterator[Any]:
    """``member`` is traced. A formula in its fields comes first, and then a sum of widths times depths."""
    if isinstance(member, Joint):
        yield member.column_depth * member.column_width
    elif isinstance(member, Column):
        yield from (member.depth * member.width, np.pi * member.diameter**2 / 4)
    elif isinstance(member, Wall):
        yield (web := member.length * member.thickness)
        wider = (end for end in member.ends() if one(end.width) > one(member.thickness))
        yield sum((end.length * (end.width - member.thickness) for end in wider), web)
    if section and 0 < len(bands := _bands(section)) <= _MOST_TERMS:
        yield sum(constant(width, LENGTH, units) * constant(depth, LENGTH, units) for width, depth in bands)


def steel_areas(member: Member, section: Section | None, units: System) -> Iterator[Any]:
    """Likewise, and then a sum of the groups of bars."""
    if isinstance(member, Column):
        yield from (member.rho_l * area for area in gross_areas(member, None, units))
    elif isinstance(member, Wall):
        ends = member.ends()
        web = member.rho_v * member.thickness * (member.length - ends[0].length - ends[1].length)
        yield sum((steel for end in ends for steel in (end.steel, end.flange_steel) if one(steel) > 0), web)
    if section:
        alike = Counter(round(one(bars.area), 6) for bars in section.bars if one(bars.area) > 0)
        if alike.total() > 1 and len(alike) <= 2 * _MOST_TERMS:
            yield sum(count * constant(area, AREA, units) for area, count in alike.items())


def shear_areas(member: Member, legs: Sequence[Leg], units: System) -> Iterator[Any]:
    """Of the legs along each axis in turn. One that lies askew counts by the square of its cosine."""
    parts = [Rectangle.of(leg) for leg in legs]
    for shares in ([one(part.cos) ** 2 for part in parts], [one(part.sin) ** 2 for part in parts]):
        own = ((part, round(share, 9)) for part, share in zip(parts, shares, strict=True) if share > 1e-9)
        yield sum(constant(p.length, LENGTH, units) * constant(p.width, LENGTH, units) * share for p, share in own)
    if isinstance(member, Wall):
        yield sum(end.length * end.width for end in member.ends() if one(end.width) >= 2 * one(member.thickness))


def steel_force(section: Section, most_fy: float, units: System) -> Any:
    """The bars' areas by their yield stress, each times that stress."""
    areas: dict[float, float] = {}
    for bars in (bars for bars in section.bars if one(bars.area) > 0):
        fy = min(one(bars.fy), most_fy)
        areas[fy] = areas.get(fy, 0.0) + one(bars.area)
    return sum(constant(area, AREA, units) * constant(fy, STRESS, units) for fy, area in areas.items())


def elastic_area(elastic: Elastic, units: System) -> Any:
    return sum(constant(part.length, LENGTH, units) * constant(part.width, LENGTH, units) for part in _merged(elastic))


def edge_stresses(elastic: Elastic, known: Mapping[str, Any], units: System) -> Iterator[Candidate]:
    """M y / I at each corner in turn, about one axis or both, and then by unsymmetric bending."""
    parts = _merged(elastic)
    _, x0, y0 = map(one, centroid(parts))

    def size(value: Any) -> Any:
        return constant(round(one(value), 6), LENGTH, units)

    def inertia(axis: int) -> Any:
        if len(parts) == 1 and abs(one(parts[0].cos)) == 1:
            sides = [size(parts[0].length), size(parts[0].width)][:: 1 if axis == 3 else -1]
            return sides[1] * sides[0] ** 3 / 12
        terms = []
        for x, y, cos, sin, length, width in parts:
            away, (a, b) = (x - x0, (cos, sin)) if axis == 3 else (y - y0, (sin, cos))
            own = size(np.hypot(length * a, width * b)) ** 2 / 12
            terms.append(constant(length * width, AREA, units) * (size(abs(away)) ** 2 + own if one(away) else own))
        return sum(terms)

    def product(part: Rectangle) -> Any:
        offset = constant(part.length * part.width, AREA, units) * size(part.x - x0) * size(part.y - y0)
        own = one(part.length * part.width * (part.length**2 - part.width**2) * part.cos * part.sin / 12)
        return offset + constant(own, INERTIA, units) if abs(own) > 1 else offset

    (of_3, i3), (of_2, i2) = (step_of(f"I_{k}", inertia(k), INERTIA, _INERTIA(axis=k)) for k in (3, 2))
    of_both, i23 = step_of("I_23", sum(map(product, parts)), INERTIA, _PRODUCT)
    m3, m2 = named(one(elastic.m3), "M_3", MOMENT), named(one(elastic.m2), "M_2", MOMENT)
    if "V_2" in known and not math.isclose(one(m3), one(known["M_3"])):
        m3 = next((known["V_2"] * known[arm] for arm in ("shear_span", "height") if _gives(known, arm, m3)), m3)
    unsigned = np.abs if elastic.either_sign else np.positive
    for corner in sorted((corner for part in parts for corner in part.corners(x0, y0)), reverse=True):
        (to_x, x), (to_y, y) = (
            step_of(name, one(place), LENGTH, _REACH(axis=k))
            for name, place, k in zip(("x_2", "x_3"), corner, (2, 3), strict=True)
        )
        if abs(one(i23)) < 1e-9 * one(i3):
            yield [of_3, to_x], unsigned(m3 * x / i3)
            yield [of_3, of_2, to_x, to_y], unsigned(m3 * x / i3) + unsigned(m2 * y / i2)
        else:
            moments = unsigned(m3 * (i2 * x - i23 * y)), unsigned(m2 * (i3 * y - i23 * x))
            stress = sum(each for each in moments if one(each)) / (i3 * i2 - i23**2)
            yield [of_3, of_2, of_both, to_x, to_y], stress


def _gives(known: Mapping[str, Any], arm: str, moment: Any) -> bool:
    return math.isclose(abs(one(known["V_2"]) * one(known[arm])), abs(one(moment)))


def _merged(elastic: Elastic) -> list[Rectangle]:
    """A wall's own strips are one rectangle where they are equally wide."""
    merged: list[Rectangle] = []
    for part in (Rectangle(*map(one, part)) for part in elastic.parts if one(part.length) > 0):
        if elastic.either_sign and merged and (last := merged[-1]).width == part.width:
            merged[-1] = last._replace(x=last.x + part.length / 2, length=last.length + part.length)
        else:
            merged.append(part)
    return merged


def _bands(section: Section) -> list[tuple[float, float]]:
    """The mean width and the depth of each band between an outline's corners."""
    if not section.shapes or not all(isinstance(shape, Polygon) for shape in section.shapes):
        return []
    import shapely

    solid, holes = (
        shapely.union_all([shapely.Polygon(shape.points) for shape in shapes])  # type: ignore[union-attr]
        for shapes in (section.shapes, section.holes)
    )
    whole = solid - holes
    levels, (left, _, right, _) = np.unique(shapely.get_coordinates(whole)[:, 1].round(6)), whole.bounds
    bands = ((whole & shapely.box(left, low, right, high), high - low) for low, high in pairwise(levels))
    return [(band.area / depth, depth) for band, depth in bands if band.area]
