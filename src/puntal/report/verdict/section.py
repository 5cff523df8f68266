"""A wall's or a column's section alone, with its bars, its ties and its overall sizes."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING

import numpy as np

from puntal.core.arrays import Array
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.core.units import LENGTH
from puntal.drawing.palette import BLUE, CONCRETE, GREEN, GREY, INK, WHITE
from puntal.drawing.sections import tie_lines
from puntal.drawing.svg import Svg
from puntal.members import Column, Member, Wall
from puntal.members.layout import BarLayout, PlacedBar
from puntal.report.calculation.tracing import one

if TYPE_CHECKING:
    from puntal.buildings.leg_steel import LegLayout

_WIDTH, _HEIGHT, _MARGIN = 400, 170, 36
_TITLE = Text("section", "sección")
_AXIS = Text("{size}, axis {axis}", "{size}, eje {axis}")
_SCHEMATIC = Text("hollow bars are schematic", "las barras huecas son esquemáticas")


def section_svg(layout: "LegLayout | BarLayout", upright: bool, style: Style, member: Member | None = None) -> str:
    """Axis 2 runs across the page. An ``upright`` layout, a column's, has it along y. The ``member`` has the ties."""
    rings, holes = ([list(layout.outline)], []) if isinstance(layout, BarLayout) else (layout.outlines, layout.holes)
    order, bars = [1, 0] if upright else [0, 1], layout.bars
    corners = np.concatenate([np.array(ring)[:, order] for ring in rings])
    low, size = corners.min(axis=0), np.ptp(corners, axis=0)
    scale = min((_WIDTH - 2 * _MARGIN) / size[0], _HEIGHT / size[1])
    left, base = (_WIDTH - scale * size[0]) / 2, max(8 + scale * size[1], 50 + scale * size[1] / 2)
    page = Svg(_WIDTH, style(_TITLE))

    def placed(points: object) -> list[tuple[float, float]]:
        return [(left + x, base - y) for x, y in scale * (np.array(points)[:, order] - low)]

    page.polygons(map(placed, rings), CONCRETE, INK, stroke_width=1.1)
    page.polygons(map(placed, holes), WHITE, INK, stroke_width=1.1)
    page.lines(map(placed, _ties(layout, member, 1.8 / scale) if member else ()), GREEN, 0.9)
    for diameter, schematic in dict.fromkeys((round(bar.diameter), bar.schematic) for bar in bars):
        own = [bar[:2] for bar in bars if (round(bar.diameter), bar.schematic) == (diameter, schematic)]
        page.dots(placed(own), max(scale * diameter / 2, 1.0), WHITE if schematic else BLUE, BLUE, stroke_width=0.6)
    right, top, foot = left + scale * size[0], base - scale * size[1], base + 10
    page.lines([[(left, foot), (right, foot)], [(left - 10, base), (left - 10, top)]], GREY, 0.7)
    ticks = [(left, foot), (right, foot), (left - 10, base), (left - 10, top)]
    page.lines([[(x - 3, y + 3), (x + 3, y - 3)] for x, y in ticks], GREY, 0.9)
    along, across = (style(_AXIS(size=style.amount(float(each), LENGTH), axis=k)) for k, each in enumerate(size, 2))
    page.text((_WIDTH / 2, foot + 14), along)
    page.text((left - 16, (base + top) / 2), across, upright=True)
    if schematic := any(bar.schematic for bar in bars):
        page.text((_WIDTH / 2, foot + 30), style(_SCHEMATIC), colour=GREY)
    return page.markup(max(foot + 22 + 16 * schematic, 104))


def _ties(layout: "LegLayout | BarLayout", member: Member, least_gap: float) -> Iterator[Array]:
    """A column's hoop and legs, or those of each end and corner of a wall, where the ties' size is given."""
    if not (isinstance(member, Wall | Column) and (tie := one(member.tie_diameter)) > 0):
        return
    legs = one(member.tie_legs), one(member.tie_legs_3 if isinstance(member, Column) else member.tie_legs_along)
    for bars, (cos, sin) in _tied(layout):
        if len(bars) < 2:
            continue
        gap, turn = max((max(bar.diameter for bar in bars) + tie) / 2, least_gap), np.array([[cos, sin], [-sin, cos]])
        if isinstance(layout, BarLayout) and layout.diameter:
            angles = np.linspace(0, 2 * np.pi, 49)
            yield (np.hypot(bars[0].x, bars[0].y) + gap) * np.column_stack([np.cos(angles), np.sin(angles)])
        else:
            along_the_leg = (np.array([bar[:2] for bar in bars]) @ turn.T).tolist()
            yield from (np.array(line) @ turn for line in tie_lines(along_the_leg, gap, *legs))


def _tied(layout: "LegLayout | BarLayout") -> Iterator[tuple[Sequence[PlacedBar], tuple[float, float]]]:
    """Each group of bars that one hoop holds, and the direction of its leg."""
    if isinstance(layout, BarLayout):
        for group in ("rho_l", "boundary_steel", "right_boundary_steel"):
            yield [bar for bar in layout.bars if bar.group == group], (1.0, 0.0)
        return
    from puntal.buildings.outline import nodes_of

    starts = accumulate((len(group.areas) for group in layout.steel.groups), initial=0)
    for node, (start, stop) in zip(nodes_of(layout.legs), pairwise(starts), strict=True):
        yield layout.boundary[start:stop], layout.legs[node.legs[0]].direction
