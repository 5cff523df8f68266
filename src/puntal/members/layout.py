"""One member's true outline and each of its bars, for drawings, meshes and bending about both axes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np

from puntal.core.text import PuntalError, Text
from puntal.members import column_section, wall_section
from puntal.members.base import Member, raise_if_invalid
from puntal.members.filling import reading_of
from puntal.members.notation.bars import COUNTED, MESH_OR_COUNTED
from puntal.members.steel import LEAST_COVER, bar_area, room_around

if TYPE_CHECKING:
    from puntal.section import Section

Point: TypeAlias = tuple[float, float]

_ONE = Text(
    "bar_layout takes one member, not an array of {count}", "`bar_layout` admite un elemento, no un arreglo de {count}"
)
_WALL_COVER, _COLUMN_COVER, _SPACING, _TWO_CURTAINS_FROM = 20.0, 40.0, 200.0, 120.0
_CIRCLE_CORNERS = 96


class PlacedBar(NamedTuple):
    x: float
    y: float
    area: float
    fy: float
    group: str
    """The field that holds its steel, such as ``rho_v`` or ``right_boundary_steel``."""
    schematic: bool
    """Only the group's area is known, so its bars' number and size are made up."""

    @property
    def diameter(self) -> float:
        """Of a circle of its area."""
        return _diameter([self.area])


@dataclass(frozen=True)
class BarLayout:
    """In mm. A wall runs along x from its left end. A column is centred on the origin, with its depth along y."""

    outline: Sequence[Point]
    """Anticlockwise, and not closed."""
    bars: Sequence[PlacedBar]
    fc: float
    diameter: float | None = None
    """Of a circular column, whose outline only approaches its circle."""

    @property
    def schematic(self) -> bool:
        return any(bar.schematic for bar in self.bars)

    def section(self) -> "Section":
        """For any angle of bending. Its bars displace concrete."""
        from puntal.section import Section  # loads the compiler

        bars = [bar[:4] for bar in self.bars]
        return (
            Section.circle(self.diameter, bars, self.fc)
            if self.diameter
            else Section.polygon(self.outline, bars, self.fc)
        )


def wall_layout(wall: Member) -> BarLayout:
    row, w = _one(wall)
    left, right = (wall_section.End(*(np.asarray(value).item() for value in end)) for end in wall_section.ends(row))
    bars, zones = list[PlacedBar](), []
    for end, side, start, way in ((left, "", 0.0, 1), (right, "right_", w.length, -1)):
        own, length = _end_bars(w, end, side)
        bars += [bar._replace(x=start + way * bar.x) for bar in own]
        zones.append(length)
    bars += _web_bars(w, zones[0], w.length - zones[1])
    half = w.thickness / 2
    stretches = (
        (0.0, left.length, *_across(w, left)),
        (left.length, w.length - right.length, -half, half),
        (w.length - right.length, w.length, *_across(w, right)),
    )
    lower: list[Any] = [(x, low) for start, stop, low, _ in stretches for x in (start, stop)]
    upper: list[Any] = [(x, high) for start, stop, _, high in stretches for x in (start, stop)]
    return BarLayout(_corners([*lower, *reversed(upper)]), bars, w.fc)


def column_layout(column: Member) -> BarLayout:
    row, c = _one(column)
    steel, areas = c.rho_l * column_section.gross_area(row).item(), _areas(c.bars)
    schematic = not (areas or c.bar_count > 0)
    counts = column_section.bar_counts(row, rounded=True)
    count = int(given_or(counts.bars.item(), max(8, 4 * c.face_bars - 4) if c.face_bars > 0 else 8))
    if not areas and steel > 0:
        count += count % 2 if schematic and not c.diameter > 0 else 0
        areas = [steel / count] * count
    diameter = max(given_or(c.bar_diameter, 0.0), _diameter(areas))
    cover = given_or(c.cover, min(_COLUMN_COVER, 0.1 * min(c.depth, c.width)))
    inset = cover + given_or(c.tie_diameter, 0.0) + diameter / 2
    if c.diameter > 0:
        outline: list[Point] = _ring(c.diameter / 2, _CIRCLE_CORNERS)
        places = _ring(c.diameter / 2 - inset, len(areas))
        places = _evenly_first(places, areas.count(areas[0])) if areas else places
    else:
        x, y = c.width / 2, c.depth / 2
        outline = [(-x, -y), (x, -y), (x, y), (-x, y)]
        face = min(int(given_or(c.face_bars, math.ceil(len(areas) / 4) + 1)), len(areas) // 2)
        if math.isnan(c.face_bars):
            face = max(min(face, int((2 * (x - inset)) / max(diameter, 1)) + 1), 2)
        places = _perimeter(x - inset, y - inset, face - 2, len(areas) - 2 * face) if areas else []
    bars = [PlacedBar(*at, area, c.fy_l, "rho_l", schematic) for at, area in zip(places, areas, strict=True)]
    return BarLayout(outline, bars, c.fc, c.diameter if c.diameter > 0 else None)


def _one(member: Member) -> tuple[Any, SimpleNamespace]:
    """The member as a prepared row, and its fields as plain numbers and words."""
    if (count := math.prod(member.shape)) != 1:
        raise PuntalError(_ONE(count=count))
    row = member
    if not member.is_prepared:
        row, notes = member.rows()
        raise_if_invalid(notes)
    return row, SimpleNamespace(**{name: np.asarray(value).item() for name, value in row.given().items()})


def _end_bars(w: SimpleNamespace, end: Any, side: str) -> tuple[list[PlacedBar], float]:
    """The bars of an end that lies at x = 0, and the length of the zone that they take."""
    own = bool(side) and not math.isnan(w.right_boundary_steel)
    areas = _areas(w.right_boundary_bars if own else w.boundary_bars)
    if schematic := not areas and end.steel > 0:
        usual = w.boundary_bar_diameter if w.boundary_bar_diameter > 0 else min(25.0, end.width / 6)
        count = max(round(end.steel / bar_area(usual)), 1 if w.boundary_bar_diameter > 0 else 4)
        areas = [end.steel / count] * count
    length, (low, high), diameter = end.length, _across(w, end), _diameter(areas)
    tie, cover = given_or(w.tie_diameter, 0.0), given_or(w.cover, min(_WALL_COVER, w.thickness / 6))
    if end.flange_steel > 0:  # the overhangs have bars of their own, so these gather where the web meets the flange
        full, (low, high) = (low, high), (-w.thickness / 2, w.thickness / 2)
        while room_around(length, high - low, diameter or 1, cover + tie) < len(areas) and (low, high) != full:
            low, high = max(low - diameter, full[0]), min(high + diameter, full[1])
    if areas and room_around(length, high - low, diameter, cover + tie) < len(areas):
        cover = given_or(w.cover, min(cover, LEAST_COVER))
        while end.width == w.thickness and length < 0.49 * w.length:
            if room_around(length, high - low, diameter, cover + tie) >= len(areas):
                break
            length = min(length + diameter, 0.49 * w.length)
    inset = cover + tie + diameter / 2
    places = zone_places(length / 2 - inset, (high - low) / 2 - inset, len(areas), diameter)
    bars = [
        PlacedBar(length / 2 + x, (low + high) / 2 + y, area, end.fy, f"{side}boundary_steel", bool(schematic))
        for (x, y), area in zip(places, areas, strict=True)
    ]
    return [*bars, *_flange_bars(w, end, side, (low, high), cover)], length


def _flange_bars(w: SimpleNamespace, end: Any, side: str, zone: Point, cover: float) -> Iterator[PlacedBar]:
    low, high = _across(w, end)
    spans = [(start, stop) for start, stop in ((low, zone[0]), (zone[1], high)) if stop > start]
    if not (end.flange_steel > 0 and spans):
        return
    text = w.right_flange_bars if side and not math.isnan(w.right_flange_steel) else w.flange_bars
    reading, reach = reading_of(MESH_OR_COUNTED, text), sum(stop - start for start, stop in spans)
    curtains = 2 if end.length >= _TWO_CURTAINS_FROM else 1
    if reading.spacing > 0:
        curtains = int(given_or(reading.count, given_or(w.curtains, curtains)))
        areas = [reading.area] * curtains * max(round(reach / reading.spacing), 1)
    else:
        areas = [area for _, area in reading.bars]
    if schematic := not areas or bool(reading.bars and not math.isclose(reading.area, end.flange_steel, rel_tol=0.06)):
        count = curtains * max(round(reach / _SPACING / len(spans)), 1) * len(spans)
        areas = [end.flange_steel / count] * count
    lines = _lines(end.length / 2 - cover - _diameter(areas) / 2, curtains)
    for number, (start, stop) in enumerate(spans):
        own = [area for index, area in enumerate(areas) if index // curtains % len(spans) == number]
        rows = math.ceil(len(own) / curtains)
        for index, area in enumerate(own):
            y = start + (stop - start) * (index // curtains + 0.5) / rows
            yield PlacedBar(end.length / 2 + lines[index % curtains], y, area, w.fy_v, f"{side}flange_steel", schematic)


def _web_bars(w: SimpleNamespace, start: float, stop: float) -> list[PlacedBar]:
    """At their spacing, centred between the end zones."""
    if not w.rho_v > 0:
        return []
    curtains = int(given_or(w.curtains_v, given_or(w.curtains, 2 if w.thickness >= _TWO_CURTAINS_FROM else 1)))
    schematic = math.isnan(w.spacing_v) or (math.isnan(w.curtains_v) and math.isnan(w.curtains))
    count = max(round((stop - start) / given_or(w.spacing_v, min(_SPACING, 2 * w.thickness))), 1)
    spacing = (stop - start) / count if schematic else w.spacing_v
    area = w.rho_v * w.thickness * spacing / curtains
    outside = given_or(w.cover, min(_WALL_COVER, w.thickness / 6)) + given_or(w.bar_diameter_h, 0.0)
    diameter = _diameter([area])
    lines = _lines(max(w.thickness / 2 - outside - diameter / 2, (curtains - 1) * diameter / 2), curtains)
    places = [(start + stop) / 2 + spacing * (index - (count - 1) / 2) for index in range(count)]
    return [PlacedBar(x, y, area, w.fy_v, "rho_v", schematic) for x in places for y in lines]


def _across(w: SimpleNamespace, end: Any) -> Point:
    """Where an end's two faces lie. The flanges of an L and a C reach towards +y."""
    low = -w.thickness / 2 if end.sides == 1 else -end.width / 2
    return low, low + end.width


def zone_places(x: float, y: float, count: int, diameter: float) -> list[Point]:
    """Places within ±x and ±y, centred on the origin: around the edge, or on one line if that is too narrow."""
    if count < 4 or min(x, y) < diameter / 2:
        places = [(at, 0.0) if x >= y else (0.0, at) for at in _lines(max(x, y, 0.0), count)]
        return sorted(places, key=lambda place: -round(math.hypot(*place), 6))
    if count % 2 and min(x, y) < diameter:  # the odd bar has no room in the middle, so it stands on a face
        places = zone_places(x, y, count + 1, diameter)
        places.remove(min(places, key=lambda place: math.hypot(*place)))
        return places
    on_x = on_y = 0
    for _ in range((count - 4) // 2):
        wider = x / (on_x + 2) >= y / (on_y + 2)
        on_x, on_y = on_x + wider, on_y + (not wider)
    return _perimeter(x, y, on_x, 2 * on_y) + [(0.0, 0.0)] * (count % 2)


def _perimeter(x: float, y: float, on_each_face: int, on_sides: int) -> list[Point]:
    """The corners first, for the largest bars, and each bar followed by the one opposite it."""
    half = [(x, y), (-x, y), *((at, y) for at in _lines(x, on_each_face + 2)[1:-1])]
    places = [place for at in half for place in (at, (-at[0], -at[1]))]
    right, left = (_lines(y, count + 2)[1:-1] for count in ((on_sides + 1) // 2, on_sides // 2))
    sides = [*((x, at) for at in right), *((-x, at) for at in left)]
    return places + sorted(sides, key=lambda place: (round(place[1] * math.copysign(1, place[0]), 6), place[0]))


def _lines(reach: float, count: int) -> list[float]:
    return [0.0] if count == 1 else list(np.linspace(-reach, reach, count).tolist())


def _ring(radius: float, count: int) -> list[Point]:
    angles = (2 * math.pi * index / count for index in range(count))
    return [(radius * math.sin(angle), -radius * math.cos(angle)) for angle in angles]


def _evenly_first(places: list[Point], count: int) -> list[Point]:
    """The same places, starting with ``count`` that are spread around the ring."""
    first = [index * len(places) // count for index in range(count)]
    return [places[index] for index in (*first, *sorted(set(range(len(places))) - set(first)))]


def _corners(points: list[Point]) -> list[Point]:
    """Without repeated points, or those on a straight side."""
    points = list(dict.fromkeys(points))
    around = zip([points[-1], *points[:-1]], points, [*points[1:], points[0]], strict=True)
    return [at for before, at, after in around if not any(before[k] == at[k] == after[k] for k in (0, 1))]


def _areas(text: str) -> list[float]:
    return [area for _, area in reading_of(COUNTED, text).bars]


def _diameter(areas: Sequence[float]) -> float:
    return math.sqrt(4 * max(areas, default=0.0) / math.pi)


def given_or(value: float, default: Any) -> Any:
    return default if math.isnan(value) else value
