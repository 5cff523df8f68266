"""A chart as SVG, without Matplotlib: quick enough to redraw at every keystroke."""

import math
from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from puntal.core.arrays import Array
from puntal.core.style import Style
from puntal.drawing.chart import Axis, Chart, Label, Line, Mark, Points, Polygons, Rule, Segments
from puntal.drawing.palette import FAINT, GREY, WHITE, ColourScale
from puntal.drawing.svg import Point, Svg, text_width

_LINE = 12.5  # between the lines of a label
# Each marker as a star: its tips, the angle of the first, and its inner radius (none for a regular polygon).
_STARS = {
    "s": (4, 45, 0), "D": (4, 0, 0), "^": (3, 0, 0), "v": (3, 180, 0), "<": (3, 270, 0), "p": (5, 0, 0),
    "h": (6, 0, 0), "*": (5, 0, 0.45), "P": (4, 0, 0.45), "X": (4, 45, 0.45), "x": (4, 45, 0.01),
}  # fmt: skip


def to_svg(chart: Chart, style: Style, size: Point = (480, 270)) -> str:
    """The legend and the colour bar add to the height in ``size``."""
    return ChartPage(chart, style, size).finished()


def ticks(values: ArrayLike, count: int = 5) -> list[float]:
    """Round numbers that span the finite values."""
    finite = np.asarray(values, float)[np.isfinite(values)]
    low, high = (float(finite.min()), float(finite.max())) if finite.size else (0.0, 0.0)
    if high - low <= 1e-9 * abs(high):
        low, high = min(low, 0.0), max(1.5 * high, 0.0) if high else 1.0
    rough = (high - low) / count
    step = next(size for k in (1, 2, 2.5, 5, 10) if (size := k * 10 ** math.floor(math.log10(rough))) >= 0.999 * rough)
    return [k * step for k in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


class Legend:
    """Entries that flow in lines from ``y`` down."""

    def __init__(self, page: Svg, y: float) -> None:
        self.page, self.x, self.y = page, 8.0, y

    def add(self, words: str, mark: Mark | None = None) -> None:
        if self.x > 8 and self.x + 20 + text_width(words) > self.page.width:
            self.x, self.y = 8.0, self.y + 17
        x, y = self.x, self.y - 4
        match mark:
            case Line() | Rule():
                self.page.line([(x, y), (x + 14, y)], mark.colour, max(mark.width, 1.4), mark.dash)
            case Segments():
                self.page.line([(x, y), (x + 14, y)], np.ravel(mark.colour)[0], 1.8)
            case Points():
                _markers(self.page, [(x + 8, y)], replace(mark, size=max(mark.size, 7)))
            case Polygons():
                fill = np.ravel(mark.fill)[0]
                self.page.box((x + 2, y - 4), (x + 14, y + 4), fill, mark.edge, fill_opacity=mark.opacity)
        self.page.text((x + 19 * bool(mark), self.y), words, "start")
        self.x += 30 + text_width(words)

    def finished(self) -> str:
        return self.page.markup(self.y + 7)


class _Ruler:
    """One axis's range and ticks."""

    def __init__(self, axis: Axis, values: Array, count: int, style: Style, tight: bool) -> None:
        fixed = [end for end in (axis.start, axis.end) if end is not None]
        values = np.concatenate([np.ravel(axis.include), fixed, values if len(fixed) < 2 else []])
        places = axis.log_ticks() if axis.log else ticks(values, count)
        finite = values[np.isfinite(values)]
        low, high = (finite.min(), finite.max()) if tight and finite.size and np.ptp(finite) else (0, 0)
        if low == high and not axis.log:
            low, high = places[0], places[-1]
        self.start, self.end = low if axis.start is None else axis.start, high if axis.end is None else axis.end
        self.log, named = axis.log, axis.ticks or {place: style.number(place) for place in places}
        self.ticks = {place: words for place, words in named.items() if -1e-6 <= self.share(place) <= 1 + 1e-6}

    def share(self, values: ArrayLike) -> Array:
        if self.log:
            return np.log(np.maximum(values, self.start) / self.start) / math.log(self.end / self.start)
        return (np.asarray(values, float) - self.start) / (self.end - self.start)


class ChartPage(Svg):
    """A drawn chart. ``at`` gives a point's place on it, for a web page that adds its own marks."""

    def __init__(self, chart: Chart, style: Style, size: Point) -> None:
        super().__init__(size[0], chart.title or f"{chart.y.label}, {chart.x.label}")
        self.chart, self.style, self.height = chart, style, size[1]
        xs, ys = np.concatenate([np.empty((0, 2)), *map(_coordinates, chart.marks)]).T
        self.x = _Ruler(chart.x, xs, max(int((size[0] - 90) / 60), 3), style, chart.to_scale)
        self.y = _Ruler(chart.y, ys, max(int((size[1] + 40) / 60), 3), style, chart.to_scale)
        widest = max(map(text_width, self.y.ticks.values()), default=0)
        last = text_width(self.x.ticks[max(self.x.ticks)]) if chart.axes and self.x.ticks and not chart.x.ticks else 0
        self.left, self.right = max(58, widest + 24) if chart.axes else 16, size[0] - max(16, 0.6 * last + 2)
        self.top = 10.0 + 24 * bool(chart.top) + 18 * bool(chart.title)
        self.bottom = size[1] - (38 if chart.axes else 6)
        if chart.to_scale:
            wide, high = self.x.end - self.x.start, self.y.end - self.y.start
            scale = min((self.right - self.left) / wide, (self.bottom - self.top) / high)
            spare = (self.right - self.left - scale * wide) / 2
            self.left, self.right = self.left + spare, self.right - spare
            self.height -= self.bottom - (self.top + scale * high)
            self.bottom = self.top + scale * high
        if chart.title:
            self.text((size[0] / 2, 16), chart.title)
        if chart.axes:
            self._axes()
        for mark in chart.marks:
            self._draw(mark)

    def at(self, x: ArrayLike, y: ArrayLike) -> Array:
        across = self.left + self.x.share(x) * (self.right - self.left)
        return np.stack([across, self.bottom - self.y.share(y) * (self.bottom - self.top)], axis=-1)

    def finished(self) -> str:
        chart, bottom = self.chart, self.height
        if chart.colours:
            bottom = colour_bar(self, chart.colours, self.style, bottom)
        if not (entries := chart.legend_entries()):
            return self.markup(bottom)
        legend = Legend(self, bottom + 15)
        for line in chart.legend_title.splitlines():
            legend.add(line)
        for index, words in entries.items():
            legend.add(words, chart.marks[index])
        return legend.finished()

    def _axes(self) -> None:
        chart, left, right, top, bottom = self.chart, self.left, self.right, self.top, self.bottom
        across = {self.at(x, self.y.start)[0]: words for x, words in self.x.ticks.items()}
        down = {self.at(self.x.start, y)[1]: words for y, words in self.y.ticks.items()}
        if not chart.to_scale:
            grid = [[(x, top), (x, bottom)] for x in across] + [[(left, y), (right, y)] for y in down]
            self.lines(grid, FAINT, 0.7)
        x0, y0 = np.clip(self.at(0, 0), (left, top), (right, bottom))
        x0, y0 = left if chart.x.ticks else x0, bottom if chart.y.ticks else y0
        self.lines([[(left, y0), (right, y0)], [(x0, top), (x0, bottom)]], GREY, 0.9)
        for x, words in across.items():
            self.text((x, bottom + 15), words, colour=GREY)
        for y, words in down.items():
            self.text((left - 5, y + 4), words, "end", GREY)
        self.text(((left + right) / 2, bottom + 31), chart.x.label, symbols=chart.x.symbols)
        self.text((12, (top + bottom) / 2), chart.y.label, upright=True, symbols=chart.y.symbols)
        if chart.top:
            label, factor = chart.top
            self.text(((left + right) / 2, top - 22), label, colour=GREY)
            for value in ticks([factor * self.x.start, factor * self.x.end]):
                if left - 0.1 <= (x := self.at(value / factor, self.y.start)[0]) <= right + 0.1:
                    self.line([(x, top), (x, top - 4)], GREY, 0.8)
                    self.text((x, top - 7), self.style.number(value), colour=GREY)

    def _draw(self, mark: Mark) -> None:
        match mark:
            case Line():
                self.line(self._visible(mark), mark.colour, mark.width, mark.dash)
            case Points():
                _markers(self, self._visible(mark), mark)
            case Rule():
                xs = [mark.value] * 2 if mark.vertical else [self.x.start, self.x.end]
                ys = [self.y.start, self.y.end] if mark.vertical else [mark.value] * 2
                self._draw(Line(xs, ys, mark.colour, mark.width, mark.dash))
            case Segments():
                lines, by_pen = np.asarray(mark.lines, float), defaultdict(list)
                pens = (np.broadcast_to(each, len(lines)).tolist() for each in (mark.colour, np.round(mark.width, 1)))
                for line, *pen in zip(self._placed(lines) if len(lines) else [], *pens, strict=True):
                    by_pen[tuple(pen)].append(line)
                for (colour, width), own in by_pen.items():
                    self.lines(own, colour, width)
            case Polygons():
                by_fill, shapes = defaultdict(list), mark.outlines
                placed = self._placed(shapes) if isinstance(shapes, np.ndarray) else map(self._placed, shapes)
                for outline, fill in zip(placed, np.broadcast_to(mark.fill, len(shapes)).tolist(), strict=True):
                    by_fill[fill].append(outline)
                for fill, own in by_fill.items():
                    self.polygons(own, fill, mark.edge, stroke_width=mark.width, fill_opacity=mark.opacity)
            case Label():
                (x, y), (dx, dy) = self.at(mark.x, mark.y), mark.side
                rows = mark.words.split("\n")
                top = y + 4 - 8 * dy - _LINE * (len(rows) - 1) * (1 + dy) / 2
                for number, words in enumerate(rows):
                    self.text((x + 3 * dx, top + _LINE * number), words, ("middle", "start", "end")[dx])

    def _placed(self, points: ArrayLike) -> Any:
        return self.at(*np.moveaxis(np.asarray(points, float), -1, 0)).tolist()

    def _visible(self, mark: Line | Points) -> list[Point]:
        """The mark's points on the page, without blanks or points that would hide the one before."""
        page = self.at(*_coordinates(mark).T)
        page = page[np.isfinite(page).all(axis=1)].round(1)
        return page[np.diff(np.round(2 * page), axis=0, prepend=np.inf).any(axis=1)].tolist()


def colour_bar(page: Svg, scale: ColourScale, style: Style, top: float) -> float:
    """Returns the y of its foot."""
    left, length, shades = 0.15 * page.width, 0.7 * page.width, scale.shades()
    for index, shade in enumerate(shades):
        page.box((left + length * index / len(shades), top + 6), (left + length, top + 14), shade)
    for value in ticks([0, scale.high], 4):
        if value <= 1.001 * scale.high:
            page.text((left + length * float(scale.share(value)), top + 27), style.number(value), colour=GREY)
    page.text((page.width / 2, top + 42), scale.label)
    return top + 47


def _coordinates(mark: Mark) -> Array:
    """Rows of x and y that the axes must span."""
    match mark:
        case Rule():
            return np.array([[mark.value, np.nan] if mark.vertical else [np.nan, mark.value]])
        case Segments():
            return np.asarray(mark.lines, float).reshape(-1, 2)
        case Polygons():
            return np.concatenate([np.empty((0, 2)), *mark.outlines])
    return np.column_stack([mark.x, mark.y]).astype(float)


def _markers(page: Svg, centres: list[Point], mark: Points) -> None:
    fill, edge = ("none", mark.colour) if mark.fill == "hollow" else (mark.colour, WHITE * (mark.fill == "solid"))
    look = {"fill_opacity": 0.65} if mark.fill == "faint" else {"stroke_width": 1.2 if fill == "none" else 0.7}
    if mark.marker == "o":
        return page.dots(centres, mark.size / 2, fill, edge, **look)
    tips, first, inner = _STARS[mark.marker]
    radii = 0.62 * mark.size * np.array([1, inner] * tips if inner else [1] * tips)
    angles = np.radians(first + np.linspace(0, 360, len(radii), endpoint=False))
    outline = radii[:, None] * np.column_stack([np.sin(angles), -np.cos(angles)])
    return page.polygons(((outline + centre).tolist() for centre in centres), fill, edge, **look)
