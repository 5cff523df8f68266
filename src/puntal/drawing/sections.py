"""Members' cross-sections on the board, with their bars and ties."""

import math
from collections.abc import Sequence
from typing import cast

import numpy as np

from puntal.core.text import Text
from puntal.drawing.drafting import SCHEMATIC, WIDTH, Board, View, given_or
from puntal.drawing.palette import AMBER, BLUE, CONCRETE, GREEN, GREY, INK, PURPLE, SHADE
from puntal.drawing.svg import Point
from puntal.members import Wall
from puntal.members.layout import BarLayout, PlacedBar

_SECTION = Text("section", "sección")
_COLUMN = Text("column", "columna")
_BEAM = Text("beam", "viga")
_TIE_COLUMN = Text("column", "castillo")
_TIE_BEAM = Text("top beam", "dala superior")
_DETAIL = 84
"""The longer side of a small section, on the page."""


def wall_section(board: Board, layout: BarLayout, top: float, elevation: float) -> float:
    """To the scale of the ``elevation``, or to its own if that would hide a tall wall's bars. Returns its foot."""
    w, (low, high) = board.m, (pick(y for _, y in layout.outline) for pick in (min, max))
    scale = min(340 / w.length, 190 / (high - low))
    if 0.75 * scale <= elevation <= 1.4 * scale:
        scale = elevation
    else:
        board.across((WIDTH - scale * w.length) / 2, (WIDTH + scale * w.length) / 2, top + 12, "length")
        top += 24
    middle, reach = top + max(scale * (high - low), 56) / 2, max(scale * (high - low), 56) / 2
    at = View((WIDTH - scale * w.length) / 2, middle + scale * (high + low) / 2, scale)
    left, right = at.x, at(w.length, 0)[0]
    board.polygon([at(*corner) for corner in layout.outline], CONCRETE, INK, stroke_width=1.1)
    web = [bar for bar in layout.bars if bar.group == "rho_v"]
    if web and w.rho_h > 0 and w.spacing_h > 0 and not web[0].schematic:
        outside = (web[0].diameter + given_or(w.bar_diameter_h, 0.0)) / 2
        lines = {y + math.copysign(outside, y) for y in (web[0].y, web[-1].y)}
        board.lines([[at(x, y) for x in (w.thickness / 5, w.length - w.thickness / 5)] for y in lines], GREEN, 0.7)
    for side in ("", "right_"):
        if w.tie_diameter > 0 and (tied := [bar for bar in layout.bars if bar.group == f"{side}boundary_steel"]):
            _ties(board, at, tied, w.tie_diameter, w.tie_legs, AMBER, upright=True)
    for flange, colour in ((False, BLUE), (True, PURPLE)):
        _bars(board, at, [bar for bar in layout.bars if bar.group.endswith("flange_steel") == flange], colour)

    first, last = ([np.asarray(size).item() for size in end[:2]] for end in cast(Wall, board.row).ends())
    spans = [[y for x, y in layout.outline if x == edge] for edge in (0, w.length)]
    board.up(right + 30, at(0, -w.thickness / 2)[1], at(0, w.thickness / 2)[1], "thickness")
    if first[1] > w.thickness:
        board.up(left - 14, at(0, min(spans[0]))[1], at(0, max(spans[0]))[1], "boundary_width")
    if last[1] > w.thickness and last[1] != first[1] and w.right_boundary_width > 0:
        board.up(right + 58, at(0, min(spans[1]))[1], at(0, max(spans[1]))[1], "right_boundary_width")
    foot = middle + reach
    if w.boundary_length > 0:
        board.across(left, left + scale * first[0], foot + 12, "boundary_length")
    if w.right_boundary_length > 0:
        board.across(right - scale * last[0], right, foot + 12, "right_boundary_length")
    return foot + 22


def column_section(board: Board, layout: BarLayout, middle: float) -> None:
    """Its depth runs across the page, as in the elevation."""
    c = board.m
    at = View(355, middle, 140 / max(c.depth, c.width))
    (left, base), (right, top) = at(-c.depth / 2, -c.width / 2), at(c.depth / 2, c.width / 2)
    bars = [bar._replace(x=bar.y, y=bar.x) for bar in layout.bars]
    board.polygon([at(y, x) for x, y in layout.outline], SHADE, INK, stroke_width=1.1)
    tie, known = given_or(c.tie_diameter, 0.0), c.tie_legs > 0 or bool(c.ties)
    if c.rho_t > 0 and layout.diameter:
        radius = max((math.hypot(bar.x, bar.y) + (bar.diameter + tie) / 2 for bar in bars), default=0.42 * c.depth)
        dash = "" if known else SCHEMATIC
        board.dots([at(0, 0)], at.scale * radius, "none", GREEN, stroke_width=1.3, stroke_dasharray=dash)
    elif c.rho_t > 0 and bars:
        _ties(board, at, bars, tie, c.tie_legs, GREEN, upright=False, known=known)
    _bars(board, at, bars, BLUE)
    board.text((at.x, top - 9), board.style(_SECTION), colour=GREY)
    board.across(left, right, base + 20, "diameter" if layout.diameter else "depth")
    if not layout.diameter:
        board.up(left - 12, base, top, "width")


def span_section(board: Board, at: View, levels: Sequence[float]) -> None:
    """A deep beam's or a corbel's, from its lower left corner. ``levels`` are the main and the top steel's heights."""
    b = board.m
    board.concrete(at(0, 0), at(b.width, b.height), SHADE)
    cover = min(30, 0.12 * b.width)
    if (legs := board.reading("bars_v").count) > 0:
        lines = [[at(x, cover), at(x, b.height - cover)] for x in _spread(cover, b.width - cover, int(legs))]
        board.lines(lines, BLUE, 0.7)
    steels = (("rho_main", "bars", BLUE), ("rho_top", "top_bars", PURPLE))
    for (ratio, name, colour), y in zip(steels, levels, strict=False):
        if not _layers(board, at, name, b.width, y, colour, cover) and getattr(b, ratio) > 0:
            board.line([at(cover, y), at(b.width - cover, y)], colour, 2.6, SCHEMATIC)
    board.across(at.x, at(b.width, 0)[0], at.y + 20, "width")


def joint_sections(board: Board, top: float, insets: Point) -> float:
    """The column's and the beam's, where their bars are typed. ``insets`` run from their faces to their bars."""
    j, (inset, beam_inset) = board.m, insets
    faces, middle = board.reading("column_face_bars").bars, board.reading("intermediate_bars").bars
    in_beam = j.beam_width > 0 and any(board.reading(f"beam_{face}_bars").bars for face in ("top", "bottom"))
    if faces or middle:
        at = _detail(board, 150, top, j.column_depth, j.column_width, _COLUMN)
        edge = min(inset, j.column_width / 4)
        across, ends = _spread(edge, j.column_width - edge, len(faces)), (inset, j.column_depth - inset)
        bars = [_typed(x, y, area) for x in ends for y, (_, area) in zip(_outside_in(across), faces, strict=True)]
        along = np.linspace(*ends, math.ceil(len(middle) / 2) + 2)[1:-1]
        sides = (edge, j.column_width - edge)
        bars += [_typed(along[k // 2], sides[k % 2], area) for k, (_, area) in enumerate(middle)]
        if faces and (ties := board.reading("ties")).diameter > 0:
            _ties(board, at, bars, ties.diameter, ties.count, GREEN, upright=False)
        _bars(board, at, bars, BLUE)
    if in_beam:
        at = _detail(board, 330, top, j.beam_width, j.beam_depth, _BEAM)
        for name, y in (("beam_top_bars", j.beam_depth - beam_inset), ("beam_bottom_bars", beam_inset)):
            _layers(board, at, name, j.beam_width, y, PURPLE, min(40, 0.12 * j.beam_width))
    return top + (_DETAIL + 24) * bool(faces or middle or in_beam)


def frame_sections(board: Board, top: float) -> float:
    """Those of a masonry wall's column and top beam, where their bars are typed."""
    w, foot, stirrups = board.m, top, board.reading("stirrups")
    parts = (
        ("column_bars", 150, w.column_depth, given_or(w.column_width, w.thickness), _TIE_COLUMN, BLUE),
        ("beam_bars", 330, given_or(w.top_beam_width, w.thickness), w.top_beam_depth, _TIE_BEAM, PURPLE),
    )
    for name, x, wide, high, words, colour in parts:
        if typed := board.reading(name).bars:
            at, inset = _detail(board, x, top, wide, high, words), min(30, 0.22 * min(wide, high))
            places = _around(inset, wide - inset, high - inset, len(typed))
            bars = [_typed(*place, area) for place, (_, area) in zip(places, typed, strict=True)]
            if stirrups.diameter > 0:
                _ties(board, at, bars, stirrups.diameter, stirrups.count, GREEN, upright=name == "beam_bars")
            _bars(board, at, bars, colour)
            foot = top + _DETAIL + 24
    return foot


def _detail(board: Board, x: float, top: float, wide: float, high: float, words: Text) -> View:
    scale = _DETAIL / max(wide, high)
    at = View(x - scale * wide / 2, top + 20 + (_DETAIL + scale * high) / 2, scale)
    board.text((x, top + 13), board.style(words), colour=GREY)
    board.concrete(at(0, 0), at(wide, high), SHADE)
    return at


def _layers(board: Board, at: View, name: str, width: float, y: float, colour: str, cover: float) -> bool:
    """The typed bars of ``name`` about the height ``y``, in as few layers as hold them. False if there are none."""
    if not (typed := board.reading(name).bars):
        return False
    size = typed[0][0]
    count = math.ceil(len(typed) / max((width - 2 * cover + size) // (2 * size), 1))
    for layer in range(count):
        own, level = typed[layer::count], y + 1.6 * size * (layer - (count - 1) / 2)
        places = _outside_in(_spread(cover + size / 2, width - cover - size / 2, len(own)))
        _bars(board, at, [_typed(x, level, area) for x, (_, area) in zip(places, own, strict=True)], colour)
    return True


def _bars(board: Board, at: View, bars: Sequence[PlacedBar], colour: str) -> None:
    """Hollow where their number and size are made up."""
    for size, schematic in dict.fromkeys((bar.diameter, bar.schematic) for bar in bars):
        centres = [at(bar.x, bar.y) for bar in bars if (bar.diameter, bar.schematic) == (size, schematic)]
        board.rebars(centres, at.scale * size, colour, real=not schematic)


def _ties(
    board: Board,
    at: View,
    bars: Sequence[PlacedBar],
    diameter: float,
    legs: float,
    colour: str,
    *,
    upright: bool,
    known: bool = True,
) -> None:
    """A hoop around ``bars``, and any further legs, which are ``upright`` or else level."""
    gap = max((max(bar.diameter for bar in bars) + diameter) / 2, 2 / at.scale)
    lines = tie_lines([(bar.x, bar.y) for bar in bars], gap, *((legs, 2) if upright else (2, legs)))
    lines = [[at(*point) for point in line] for line in lines]
    board.lines(lines, colour, 1.1, "" if known else SCHEMATIC)


def tie_lines(bars: Sequence[Point], gap: float, along_y: float, along_x: float) -> list[list[Point]]:
    """A hoop ``gap`` outside the bars' centres, and its further legs each way, beside a bar if there are enough."""
    xs, ys = (sorted({round(place) for place in places}) for places in zip(*bars, strict=True))
    left, base, right, top = xs[0] - gap, ys[0] - gap, xs[-1] + gap, ys[-1] + gap

    def inner(held: list[int], legs: float) -> list[float]:
        count = int(legs) if legs > 2 else 2
        if len(held) < count:
            return _spread(held[0], held[-1], count)[1:-1]
        return [held[round(place)] + gap for place in _spread(0, len(held) - 1, count)[1:-1]]

    return [
        [(left, base), (right, base), (right, top), (left, top), (left, base)],
        *([(x, base), (x, top)] for x in inner(xs, along_y)),
        *([(left, y), (right, y)] for y in inner(ys, along_x)),
    ]


def _typed(x: float, y: float, area: float) -> PlacedBar:
    return PlacedBar(x, y, area, math.nan, "", schematic=False)


def _spread(start: float, stop: float, count: int) -> list[float]:
    return [(start + stop) / 2] if count == 1 else list(np.linspace(start, stop, count).tolist())


def _outside_in(places: list[float]) -> list[float]:
    """The corners first, for the largest bars."""
    return sorted(places, key=lambda place: -round(abs(2 * place - places[0] - places[-1]), 6))


def _around(inset: float, right: float, top: float, count: int) -> list[Point]:
    """Two rows along the longer side, the corners first."""
    long, short = max(right, top), min(right, top)
    rows = ((inset, math.ceil(count / 2)), (short, count // 2))
    places = [(along, across) for across, own in rows for along in _spread(inset, long, own)]
    places.sort(key=lambda place: -round(abs(2 * place[0] - inset - long), 6))
    return places if right >= top else [(y, x) for x, y in places]
