"""An SVG canvas. It writes no ids, classes or scripts, so it looks the same inline, as an image and in a PDF."""

import base64
import html
import math
import re
from collections.abc import Iterable
from typing import TypeAlias

from puntal.drawing.palette import INK, WHITE

Point: TypeAlias = tuple[float, float]

FONT_SIZE = 11.5
_FONTS = "'Segoe UI', 'Helvetica Neue', Arial, 'DejaVu Sans', sans-serif"
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_SUBSCRIPT = re.compile(r"(?<=[^\s_])_([^\s/)]*[^\s/),])")


def printable(words: str) -> str:
    """Without the characters that XML and PDF can't hold."""
    return _UNPRINTABLE.sub("\ufffd", words.replace("\r\n", "\n").replace("\r", "\n"))


def text_width(words: str, size: float = FONT_SIZE) -> float:
    """An estimate in pixels, generous enough for the widest font that may be used."""
    return 0.58 * size * len(words.replace("_", ""))


class Svg:
    """A page whose y runs down. Keywords are SVG's attributes, with underscores for hyphens."""

    def __init__(self, width: float, title: str) -> None:
        self.width, self._title, self._parts = width, html.escape(printable(title)), list[str]()

    def markup(self, height: float) -> str:
        size = f'width="{self.width:.0f}" height="{height:.0f}"'
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width:.0f} {height:.0f}" {size} role="img" '
            f'aria-label="{self._title}" font-family="{_FONTS}" font-size="{FONT_SIZE}" stroke-linejoin="round">'
            f'<rect {size} fill="{WHITE}"/>{"".join(self._parts)}</svg>'
        )

    def line(self, points: Iterable[Point], colour: str = INK, width: float = 1.0, dash: str = "") -> None:
        self.lines([points], colour, width, dash)

    def lines(self, lines: Iterable[Iterable[Point]], colour: str = INK, width: float = 1.0, dash: str = "") -> None:
        if path := "".join(map(_path, lines)):
            self._add("path", d=path, fill="none", stroke=colour, stroke_width=width, stroke_dasharray=dash)

    def polygon(self, points: Iterable[Point], fill: str, stroke: str = "", **more: float | str) -> None:
        self.polygons([points], fill, stroke, **more)

    def polygons(self, outlines: Iterable[Iterable[Point]], fill: str, stroke: str = "", **more: float | str) -> None:
        if path := "".join(f"{_path(outline)}Z" for outline in outlines):
            self._add("path", d=path, fill=fill, stroke=stroke, **more)

    def box(self, a: Point, b: Point, fill: str, stroke: str = "", **more: float | str) -> None:
        self.polygon([a, (b[0], a[1]), b, (a[0], b[1])], fill, stroke, **more)

    def dots(self, centres: Iterable[Point], radius: float, fill: str, stroke: str = "", **more: float | str) -> None:
        arc = f"a{radius:.1f} {radius:.1f} 0 1 0"
        circle = f"{arc} {2 * round(radius, 1):.1f} 0{arc} {-2 * round(radius, 1):.1f} 0"
        if path := "".join(f"M{x - radius:.1f} {y:.1f}{circle}" for x, y in centres):
            self._add("path", d=path, fill=fill, stroke=stroke, **more)

    def arrow(self, tail: Point, tip: Point, colour: str = INK) -> None:
        length = math.dist(tail, tip)
        dx, dy = (tip[0] - tail[0]) / length, (tip[1] - tail[1]) / length
        x, y = tip[0] - 9 * dx, tip[1] - 9 * dy
        self.line([tail, (x, y)], colour, 1.8)
        self.polygon([tip, (x - 3.8 * dy, y + 3.8 * dx), (x + 3.8 * dy, y - 3.8 * dx)], colour)

    def text(
        self,
        at: Point,
        words: str,
        anchor: str = "middle",
        colour: str = INK,
        *,
        upright: bool = False,
        symbols: bool = False,
        bold: bool = False,
    ) -> None:
        """``at`` is on the baseline, and ``upright`` text reads upwards. In ``symbols``, _ starts a subscript."""
        (x, y), content = at, html.escape(printable(words))
        if symbols:
            content = _SUBSCRIPT.sub(r'<tspan font-size="8.5" baseline-shift="-2.5">\1</tspan>', content)
        if anchor == "middle" and not upright:
            half = min(text_width(words), self.width) / 2
            x = min(max(x, half), self.width - half)
        place = f'transform="translate({x:.1f} {y:.1f}) rotate(-90)"' if upright else f'x="{x:.1f}" y="{y:.1f}"'
        weight = ' font-weight="bold"' if bold else ""
        self._parts.append(f'<text {place} text-anchor="{anchor}" fill="{colour}"{weight}>{content}</text>')

    def image(self, png: bytes, height: float) -> None:
        """A picture that fills the page."""
        self._add(
            "image", width=self.width, height=height, href=f"data:image/png;base64,{base64.b64encode(png).decode()}"
        )

    def inset(self, markup: str, at: Point) -> None:
        """Another page, with its top left corner ``at`` this point."""
        self._parts.append(f'<g transform="translate({at[0]:.1f} {at[1]:.1f})">{markup}</g>')

    def _add(self, tag: str, **attributes: float | str) -> None:
        pairs = (f'{name.replace("_", "-")}="{value}"' for name, value in attributes.items() if value != "")
        self._parts.append(f"<{tag} {' '.join(pairs)}/>")


def _path(points: Iterable[Point]) -> str:
    joined = " ".join(f"{x:.1f} {y:.1f}" for x, y in points)
    return f"M{joined}" if joined else ""
