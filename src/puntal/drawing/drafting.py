"""A drawing board for one member: views to one scale, dimensions, steel, the strut and a legend."""

import math
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from types import SimpleNamespace

import numpy as np

from puntal.core.notes import Note
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.core.units import ANGLE, FORCE, LENGTH
from puntal.drawing.palette import BLUE, CONCRETE, GREY, INK, ORANGE, WHITE
from puntal.drawing.svg import FONT_SIZE, Point, Svg, text_width
from puntal.members import Member
from puntal.members.filling import READ_AS, reading_of
from puntal.members.notation.reading import Reading

WIDTH = 480
_LINE = 16.5
SCHEMATIC = "5 2.5"
"""The dashes of steel that is known only by its amount."""
_CLOSEST = 2.2
"""Lines any closer on the page would merge."""

_TO_SCALE = Text("To scale; unit: {unit}.", "A escala; unidad: {unit}.")
_SCHEMATIC = Text(" Steel is schematic: amounts, not bars.", " Acero esquemático: cantidades, no barras.")
_SOME_SCHEMATIC = Text(" Dashed or hollow steel is schematic.", " El acero a trazos o hueco es esquemático.")
_STRUT = Text("strut (schematic)", "puntal (esquemático)")
_FIELD = Text("method's angle, α = {angle}", "ángulo del método, α = {angle}")


@dataclass(frozen=True)
class View:
    """Maps a member's mm, with y up, to the page."""

    x: float
    y: float
    scale: float

    def __call__(self, x: float, y: float) -> Point:
        return self.x + self.scale * x, self.y - self.scale * y


class Board(Svg):
    """``m`` holds the member's fields as plain values. A field that is blank is not drawn."""

    def __init__(self, row: Member, strut_angle: float, style: Style, notes: Iterable[Note] = ()) -> None:
        super().__init__(WIDTH, style(row.label))
        self.m = SimpleNamespace(**{name: np.asarray(value).item() for name, value in row.given().items()})
        self.row, self.strut_angle, self.style = row, strut_angle, style
        self._legend: list[tuple[str, str, float, str]] = []
        self._schematic = self._real = False
        self._grades = [n for n in notes if n.code == READ_AS and n.field and row.spec(n.field).grades and n.rows[0]]

    def finished(self, bottom: float) -> str:
        """The markup, with the legend below ``bottom``."""
        column, y = 0, bottom + _LINE
        for words, colour, width, dash in self._legend:
            wide = text_width(words) > WIDTH / 2 - 8
            if wide and column:
                column, y = 0, y + _LINE
            x = 6 + column * WIDTH / 2
            self.line([(x, y - 4), (x + 16, y - 4)], colour, width, dash)
            self.text((x + 21, y), words, "start", symbols=True)
            column, y = (0, y + _LINE) if wide or column else (1, y)
        y += _LINE * column + 2
        for echo in self._echoes():
            for index, line in enumerate(textwrap.wrap(echo, int((WIDTH - 12) / text_width("n")))):
                self.text((6 + 10 * bool(index), y), line, "start")
                y += _LINE - 2
        steel = self.style(_SOME_SCHEMATIC if self._real else _SCHEMATIC) * self._schematic
        self.text((6, y), self.style(_TO_SCALE(unit=self.style.unit(LENGTH))) + steel, "start", GREY)
        return self.markup(y + 7)

    def reading(self, name: str) -> Reading:
        """What a typed field says, which is nothing if it is blank."""
        notation = self.row.spec(name).notation
        assert notation
        return reading_of(notation, getattr(self.m, name))

    def key(self, words: str, colour: str, width: float, dash: str = "") -> None:
        if words and (words, colour, width, dash) not in self._legend:
            self._legend.append((words, colour, width, dash))

    def stated(self, *names: str) -> str:
        """Fields as ``symbol = value unit``."""
        specs = ((self.row.spec(name), getattr(self.m, name)) for name in names)
        given = ((spec, value) for spec, value in specs if not math.isnan(value))
        return "; ".join(f"{self.style.symbol(s.symbol)} = {self.style.amount(v, s.dimension)}" for s, v in given)

    def concrete(self, a: Point, b: Point, fill: str = CONCRETE) -> None:
        self.box(a, b, fill, INK, stroke_width=1.1)

    def ground(self, left: float, right: float, y: float, side: int = 1) -> None:
        """A fixed edge, hatched below it, or above with ``side`` -1."""
        self.line([(left, y), (right, y)], INK, 1.4)
        self.lines(([(x, y), (x - 5, y + 6 * side)] for x in np.arange(left + 5, right + 1, 7)), GREY, 0.7)

    def across(self, left: float, right: float, y: float, name: str) -> None:
        """A horizontal dimension between two x of the page. Its words go beside it where they don't fit."""
        words = self._size(name)
        self._dimension_line((left, y), (right, y))
        if text_width(words) < right - left + 4:
            self.text(((left + right) / 2, y - 4), words, symbols=True)
        elif right + text_width(words) + 8 < WIDTH:
            self.text((right + 7, y + 3), words, "start", symbols=True)
        else:
            self.text((left - 7, y + 3), words, "end", symbols=True)

    def up(self, x: float, bottom: float, top: float, name: str) -> None:
        """A vertical dimension, with its words on its left."""
        words = self._size(name)
        self._dimension_line((x, bottom), (x, top))
        middle = max((bottom + top) / 2, text_width(words) / 2)
        self.text((x - 7, middle), words, upright=True, symbols=True)

    def bars(self, name: str, lines: list[list[Point]], colour: str, width: float = 2.6, *, real: bool = False) -> None:
        """Draw the steel of the field ``name`` as ``lines``, unless it is zero. Only ``real`` bars are solid."""
        if getattr(self.m, name) > 0:
            dash = "" if real else SCHEMATIC
            self.lines(lines, colour, width, dash)
            self.key(self.stated(name, self.row.steel[name]), colour, max(width, 1.2), dash)
            self._real, self._schematic = self._real or real, self._schematic or not real

    def rebars(self, centres: Sequence[Point], diameter: float, colour: str, *, real: bool) -> None:
        """Bars in section, enlarged if they would be too small to see."""
        if real:
            self.dots(centres, max(diameter / 2, 1.2), colour)
        else:
            self.dots(centres, max(diameter / 2, 1.5), WHITE, colour, stroke_width=0.8)
        self._real, self._schematic = self._real or real, self._schematic or not real

    def spread(
        self, name: str, a: Point, b: Point, *, vertical: bool, colour: str = BLUE, spacing: float = math.nan
    ) -> None:
        """Distributed steel between two corners: at its ``spacing`` on the page if that is known, or else a hatch."""
        real = spacing >= _CLOSEST
        lines = spaced(a, b, spacing if real else 19, vertical=vertical)
        self.bars(name, lines, colour, 0.7 if real else 0.55, real=real)

    def strut(self, a: Point, b: Point, *, vertical_axis: bool) -> None:
        """A band from corner ``a`` to corner ``b``, and the method's angle to the member's axis if it has one."""
        dx, dy = b[0] - a[0], b[1] - a[1]
        band = [(0, 0), (0.13, 0), (1, 0.87), (1, 1), (0.87, 1), (0, 0.13)]
        self.polygon([(a[0] + u * dx, a[1] + v * dy) for u, v in band], ORANGE, fill_opacity=0.22)
        self.key(self.style(_STRUT), "#f6dcc7", 8)
        if math.isnan(self.strut_angle) or not dx or not dy:
            return
        tilt = self.strut_angle if vertical_axis else math.pi / 2 - self.strut_angle
        ux, uy = math.copysign(math.sin(tilt), dx), math.copysign(math.cos(tilt), dy)
        reach = 0.5 / max(abs(ux / dx), abs(uy / dy))
        x, y = a[0] + dx / 2, a[1] + dy / 2
        self.line([(x - reach * ux, y - reach * uy), (x + reach * ux, y + reach * uy)], ORANGE, 1.8, "6 3")
        self.key(self.style(_FIELD(angle=self.style.amount(self.strut_angle, ANGLE, 3))), ORANGE, 1.8, "6 3")

    def load(self, tail: Point, tip: Point, words: str = "V") -> None:
        """An arrow, named beside its tail if vertical and above it otherwise."""
        self.arrow(tail, tip)
        if tail[0] == tip[0]:
            self.text((tail[0] + 7, (tail[1] + tip[1]) / 2), words, "start", symbols=True)
        else:
            self.text(((tail[0] + tip[0]) / 2, tail[1] - 7), words, symbols=True)

    def axial(self, x: float, y: float) -> None:
        """The axial load on a top edge, if there is any."""
        if self.m.axial_load:
            ends = [(x, y - 2.3 * FONT_SIZE), (x, y - 1)]
            tail, tip = ends if self.m.axial_load > 0 else ends[::-1]
            self.load(tail, tip, f"N = {self.style.amount(self.m.axial_load, FORCE)}")

    def _echoes(self) -> Iterator[str]:
        """How each typed section, bar and grade was read."""
        field = self.style.about(self.row.kind).field
        for name, spec in self.row.specs().items():
            if spec.notation and (echo := self.style(self.reading(name).echo)):
                yield f"{field(name)} {getattr(self.m, name)}: {echo}"
        same: dict[str, list[str]] = {}
        for note in self._grades:
            text = note.text_at(0)
            if {"typed", "reading"} <= text.values.keys():
                words = f"{text.values['typed']}: {self.style(text.values['reading'])}"
                same.setdefault(words, []).append(self._symbol(str(note.field)).replace("_", ""))
            else:
                yield self.style(text)
        yield from (f"{', '.join(names)} {words}" for words, names in same.items())

    def _symbol(self, name: str) -> str:
        return self.style.symbol(self.row.spec(name).symbol)

    def _size(self, name: str) -> str:
        return f"{self._symbol(name)} = {self.style.value(getattr(self.m, name), LENGTH)}"

    def _dimension_line(self, a: Point, b: Point) -> None:
        ticks = ([(x - 3, y + 3), (x + 3, y - 3)] for x, y in (a, b))
        ends = ([(x, y - 5), (x, y + 5)] if a[1] == b[1] else [(x - 5, y), (x + 5, y)] for x, y in (a, b))
        self.lines([[a, b], *ticks, *ends], GREY, 0.7)


def spaced(a: Point, b: Point, spacing: float, *, vertical: bool) -> list[list[Point]]:
    """Lines centred between two corners. None if their spacing is unknown, or too close to draw."""
    if not spacing >= _CLOSEST:
        return []
    along = int(not vertical)
    count = max(round(abs(b[along] - a[along]) / spacing), 1)
    places = (a[along] + b[along]) / 2 + spacing * (np.arange(count) - (count - 1) / 2)
    return [[(p, a[1]), (p, b[1])] if vertical else [(a[0], p), (b[0], p)] for p in places]


def given_or(value: float, default: float) -> float:
    return value if value > 0 else default
