"""The bars of a pier of several legs: web steel through every leg, and boundary bars at each free end and corner."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from puntal.buildings.legs import Leg
from puntal.buildings.outline import Node, Ring, along, nodes_of, outline_of, thickness_at
from puntal.core.text import PuntalError, Text
from puntal.core.units import System
from puntal.members.layout import PlacedBar, zone_places
from puntal.members.notation.bars import COUNTED
from puntal.members.steel import bar_area
from puntal.members.wall_steel import MOST_STEEL
from puntal.section.model import Section
from puntal.section.shapes import Bar, BarLine, Polygon

_SPACING, _SCHEMATIC_BARS = 200.0, 4

_BAD_BARS = Text("{name} is '{text}': {why}", "{name} es '{text}': {why}")
_BAD_POINTS = Text(
    "bars_at is '{text}'; expected the sketch's points, from 1 to {count}, each with its bars, such as "
    "1: 6Ø16 / 2: 8Ø20 / 3: 0",
    "bars_at se escribieron '{text}'; se esperan los puntos del croquis, de 1 a {count}, cada uno con sus barras, "
    "como 1: 6Ø16 / 2: 8Ø20 / 3: 0",
)
_CROWDED = Text(
    "the bars at point {number} take over 16 % of their zone; check them, or give a greater boundary_length",
    "las barras del punto {number} ocupan más del 16 % de su zona; revíselas, o aumente boundary_length",
)


class Group(NamedTuple):
    """The bars at one point."""

    areas: tuple[float, ...]
    schematic: bool = False

    @classmethod
    def of(cls, text: str, area: float = 0.0, units: System | None = None, name: str = "boundary_bars") -> "Group":
        """As typed or, without a text, that much steel."""
        if text in ("", "0"):
            return cls((area / _SCHEMATIC_BARS,) * _SCHEMATIC_BARS if area > 0 else (), True)
        try:
            return cls(tuple(own for _, own in COUNTED.read(text, "", units).bars))
        except PuntalError as error:
            raise PuntalError(_BAD_BARS(name=name, text=text[:40], why=error.text), name) from None


class Steel(NamedTuple):
    """What the reinforcement sheet says of a pier. NaN stands for a blank size."""

    fc: float
    fy_v: float
    fy_boundary: float
    rho_v: tuple[float, ...]
    """Of each leg."""
    curtains: int
    spacing: float
    zone: float
    """The length of a free end that its bars take."""
    outside: float
    """The cover, and the tie or horizontal bar outside the vertical ones."""
    groups: tuple[Group, ...]
    """At each node."""


@dataclass(frozen=True, eq=False)
class LegLayout:
    """A pier's concrete and bars, in mm along its axes 2 and 3."""

    legs: Sequence[Leg]
    steel: Steel
    outlines: Sequence[Ring]
    holes: Sequence[Ring]
    boundary: Sequence[PlacedBar]
    web: Sequence[BarLine]
    """Each curtain of each leg, smeared."""

    @cached_property
    def section(self) -> Section:
        """With x along axis 2, so that ``mx`` is M2 and ``my`` is M3."""
        bars: list[Bar | BarLine] = [*(Bar(*bar[:4]) for bar in self.boundary), *self.web]
        shapes, holes = ([Polygon(ring) for ring in rings] for rings in (self.outlines, self.holes))
        return Section.of(shapes, bars, self.steel.fc, holes=holes)

    @property
    def bars(self) -> list[PlacedBar]:
        """For a drawing: the web's too, at about their spacing."""
        bars, schematic = list(self.boundary), math.isnan(self.steel.spacing)
        for line in self.web:
            x0, y0, x1, y1, area = map(float, line[:5])
            count = max(round(math.hypot(x1 - x0, y1 - y0) / (_SPACING if schematic else self.steel.spacing)), 1)
            for share in ((number + 0.5) / count for number in range(count)):
                at = x0 + share * (x1 - x0), y0 + share * (y1 - y0)
                bars.append(PlacedBar(*at, area / count, self.steel.fy_v, "rho_v", schematic))
        return bars


def groups_at(legs: Sequence[Leg], usual: Group, typed: Mapping[str, str], units: System | None) -> tuple[Group, ...]:
    """Each node's bars: its own in ``bars_at``, or else a corner's ``corner_bars``, or else the ``usual``."""
    nodes, own = nodes_of(legs), {}
    corner = Group.of(text, 0.0, units, "corner_bars") if (text := typed.get("corner_bars")) else usual
    listed = typed.get("bars_at", "")
    first, *parts = re.split(r"(?:^|[/;|,]) *(\d+) *[:=] *", listed)
    if (
        first
        or len(set(parts[::2])) < len(parts[::2])
        or not all(0 < int(n) <= len(nodes) for n in parts[::2])
        or "" in parts
    ):
        raise PuntalError(_BAD_POINTS(text=listed[:80], count=len(nodes)), "bars_at")
    for number, bars in zip(parts[::2], parts[1::2], strict=True):
        own[int(number)] = Group.of(bars.strip(), 0.0, units, "bars_at")
    return tuple(own.get(number, corner if len(node.legs) > 1 else usual) for number, node in enumerate(nodes, 1))


def lay_out(legs: Sequence[Leg], steel: Steel) -> LegLayout:
    """Web steel stops where boundary bars stand."""
    boundary: list[PlacedBar] = []
    taken: list[list[tuple[float, float]]] = [[] for _ in legs]
    for number, (node, group) in enumerate(zip(nodes_of(legs), steel.groups, strict=True), 1):
        if not group.areas:
            continue
        leg = legs[node.legs[0]]
        start, end = _zone(legs, node, leg, steel.zone)
        width = thickness_at(leg, (start + end) / 2)
        # A corner's bars spread into each of its legs.
        if sum(group.areas) > MOST_STEEL * len(node.legs) * (end - start) * width:
            raise PuntalError(_CROWDED(number=number), "boundary_bars")
        inset = _inset(steel, max(group.areas), width)
        lean = _lean(leg, legs[node.legs[-1]])
        places = zone_places(max((end - start) / 2 - inset, 0.0), width / 2 - inset, len(group.areas), 1.0)
        boundary += [
            PlacedBar(
                *leg.at((start + end) / 2 + x + lean * y, y), area, steel.fy_boundary, "boundary_steel", group.schematic
            )
            for (x, y), area in zip(places, group.areas, strict=True)
        ]
        for index in node.legs:
            taken[index].append(_zone(legs, node, legs[index], steel.zone))
    web = [line for each in zip(legs, steel.rho_v, taken, strict=True) for line in _web(*each, steel)]
    return LegLayout(legs, steel, *outline_of(legs), boundary, web)


def _zone(legs: Sequence[Leg], node: Node, leg: Leg, length: float) -> tuple[float, float]:
    """The stretch of a leg that a node's bars take: at a corner, the concrete that it shares with the others."""
    at = along(leg, node.at)
    if others := [legs[number] for number in node.legs if legs[number] is not leg]:
        half = min(thickness_at(other, along(other, node.at)) for other in others) / 2
        return at - half, at + half
    length = min(length if length > 0 else max(0.1 * leg.length, thickness_at(leg, at)), 0.49 * leg.length)
    return (0.0, length) if at < leg.length / 2 else (leg.length - length, leg.length)


def _lean(leg: Leg, other: Leg) -> float:
    """How far along a leg its corner's bars shift for each mm across it, to follow a leg that meets it askew."""
    (a, b), (c, d) = leg.direction, other.direction
    cross = a * d - b * c
    return (a * c + b * d) / cross if abs(cross) > 0.4 else 0.0


def _inset(steel: Steel, area: float, thickness: float) -> float:
    """From a face to the centre of a bar."""
    return min(steel.outside + math.sqrt(area / bar_area(1.0)) / 2, thickness / 2)


def _web(leg: Leg, ratio: float, taken: Sequence[tuple[float, float]], steel: Steel) -> Iterator[BarLine]:
    per_length, curtains = ratio * leg.thickness, steel.curtains
    spacing = steel.spacing if steel.spacing > 0 else _SPACING
    reach = leg.thickness / 2 - _inset(steel, per_length * spacing / curtains, leg.thickness)
    start = 0.0
    for stop, resume in sorted([*taken, (leg.length, leg.length)]):
        if stop - start > 1 and ratio > 0:
            for across in np.linspace(-reach, reach, curtains).tolist() if curtains > 1 else [0.0]:
                area = per_length * (stop - start) / curtains
                yield BarLine(*leg.at(start, across), *leg.at(stop, across), area, steel.fy_v)
        start = max(start, resume)
