"""A building's plan, storey by storey, with each member in the colour of its ratio."""

import math
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from puntal.buildings.legs import Leg, Plan, Point
from puntal.buildings.outline import Ring
from puntal.checks.verdicts import Verdict
from puntal.core.style import Style
from puntal.core.text import Language, Text
from puntal.core.units import System
from puntal.drawing.chart import Axis, Chart, Label, Mark, Polygons
from puntal.drawing.palette import AMBER, BLUE, INK, RED, SHADE, SKY

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_WIDTH, _LEGEND = 8.0, 1.6  # inches of one storey's plan, and of the legend
_LETTER, _LINE = 0.068, 0.14  # inches of a label's letter and line
PLAN_UNITS = {"si": ("m", 1000.0), "mks": ("m", 1000.0), "us": ("ft", 304.8)}
_BANDS = (
    (SKY, Text("up to 0.7", "hasta 0.7")),
    (BLUE, Text("0.7 to 0.9", "0.7 a 0.9")),
    (AMBER, Text("0.9 to 1", "0.9 a 1")),
    (RED, Text("fails", "no cumple")),
    (SHADE, Text("not checked in full (?)", "sin revisar del todo (?)")),
)
_WARNED = Text("! has a warning", "! tiene advertencia")
_OUTSIDE = Text("* outside its method's range", "* fuera del rango del método")
_STOREY = Text("{story}: {fails} of {count} fail{fails:s|}", "{story}: no cumple{fails:|n} {fails} de {count}")


class Placed(NamedTuple):
    """One member in its storey's plan."""

    story: str
    name: str
    outlines: Sequence[Ring]
    """In mm along the model's X and Y; none if the export doesn't say where it stands."""
    verdict: Verdict
    ratio: float
    is_outside_range: bool = False

    @property
    def band(self) -> int:
        if self.verdict in (Verdict.FAILS, Verdict.NOT_CHECKED) or math.isnan(self.ratio):
            return 3 if self.verdict == Verdict.FAILS else 4
        return int(self.ratio > 0.7) + int(self.ratio > 0.9)

    @property
    def figure(self) -> str:
        """The ratio, marked if some check is missing, warns or is outside its method's range."""
        number = "" if math.isnan(self.ratio) else Style().ratio(self.ratio) if self.ratio < 99 else ">99"
        return (
            number
            + {Verdict.NOT_CHECKED: "?", Verdict.WARNING: "!"}.get(self.verdict, "")
            + "*" * self.is_outside_range
        )


def footprint(place: Mapping[str, Any], plan: Plan | None = None) -> list[Ring]:
    """A pier's legs or a column's section, from its row of the building's places."""
    origin, angle = (place["x"], place["y"]), place["angle"] or 0.0
    length, width = (
        place.get(pier, place.get(column))
        for pier, column in (("width_bottom", "depth"), ("thickness_bottom", "width"))
    )
    if plan and plan.legs[0].thickness > 0 and math.isfinite(sum(plan.origin)):
        origin, angle, rings = (
            plan.origin,
            plan.angle,
            [ring for leg in plan.legs for ring in _rectangles(leg, len(plan.legs) > 1)],
        )
    elif None in origin:
        return []
    elif length and width:
        rings = _rectangles(Leg((-length / 2, 0.0), (length / 2, 0.0), width), False)
    else:
        turns, radius = np.linspace(0, 2 * np.pi, 24, endpoint=False), (place.get("diameter") or 300.0) / 2
        rings = [list(zip(radius * np.cos(turns), radius * np.sin(turns), strict=True))]
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return [[(origin[0] + x * cos - y * sin, origin[1] + x * sin + y * cos) for x, y in ring] for ring in rings]


def plan_charts(
    members: Sequence[Placed], units: System = "si", lang: Language = "en", inches: float | None = None
) -> dict[str, Chart]:
    """One for each storey that has a member with an outline, all to one scale. ``members`` come worst first.

    Labels are placed to stay apart when the longer side is drawn so many ``inches`` long.
    """
    unit, scale = PLAN_UNITS[units]
    drawn = [each._replace(outlines=[np.array(ring) / scale for ring in each.outlines]) for each in members]
    if not (rings := [ring for each in drawn for ring in each.outlines]):
        return {}
    low, high = np.concatenate(rings).min(axis=0), np.concatenate(rings).max(axis=0)
    margin = 0.09 * (high - low).max()
    x, y = (Axis(f"{name} [{unit}]", start=low[n] - margin, end=high[n] + margin) for n, name in enumerate("XY"))
    per_inch, charts = ((high - low).max() + 2 * margin) / (inches or _WIDTH - 1), {}
    for story in dict.fromkeys(each.story for each in drawn if each.outlines):
        own = [each for each in drawn if each.story == story]
        marks: list[Mark] = [
            Polygons(
                [ring for each in own if each.band == band for ring in each.outlines],
                colour,
                INK,
                0.3,
                label=words.render(lang),
            )
            for band, (colour, words) in enumerate(_BANDS)
        ]
        keys = [_WARNED] * any(each.verdict == Verdict.WARNING for each in drawn)
        keys += [_OUTSIDE] * any(each.is_outside_range for each in drawn)
        title = _STOREY(story=story, fails=sum(each.verdict == Verdict.FAILS for each in own), count=len(own))
        charts[story] = Chart(
            [*marks, *_labels(own, per_inch)],
            x,
            y,
            title.render(lang),
            to_scale=True,
            legend="right",
            legend_title="\n".join(key.render(lang) for key in keys),
        )
    return charts


def styled_plan(chart: Chart, style: Style) -> Chart:
    """For a report or the page: with the reader's decimal mark in each ratio, but not in a member's name."""

    def styled(mark: Mark) -> Mark:
        if isinstance(mark, Label):
            name, line, ratio = mark.words.rpartition("\n")
            return replace(mark, words=name + line + (ratio.replace(".", ",") if style.decimal_comma else ratio))
        if isinstance(mark, Polygons) and mark.fill != SHADE:  # a dark edge would hide a thin wall's colour
            mark = replace(mark, edge=str(mark.fill), width=1.5)
        return replace(mark, label=style.marked(mark.label))

    return replace(chart, marks=list(map(styled, chart.marks)))


def plan_figure(charts: Sequence[Chart], title: str, notes: Sequence[str]) -> "Figure":
    from puntal.drawing.plotting import sheet

    width, height = ((axis.end or 0) - (axis.start or 0) for axis in (charts[0].x, charts[0].y))
    inches = [max((_WIDTH - 1) * side / max(width, height), 2.5) + 1 for side in (width, height)]
    columns = min(len(charts), 1 if width > 2.5 * height else 2 if width > 0.6 * height else 3)
    panels = [replace(chart, legend="right" if chart is charts[columns - 1] else "none") for chart in charts]
    across = max(columns * inches[0] + _LEGEND, _WIDTH)
    lines = [line for note in notes for line in textwrap.wrap(note, int(across / _LETTER))]
    size = across, math.ceil(len(charts) / columns) * inches[1] + 0.5 + _LINE * len(lines)
    return sheet(panels, size, title, "\n".join(lines), columns=columns)


def _rectangles(leg: Leg, joined: bool) -> list[Ring]:
    reach = leg.thickness / 4 * joined  # so that corners look closed
    return [
        [
            leg.at(along, way * step.thickness / 2)
            for along, way in (
                (step.start - reach, -1),
                (step.end + reach, -1),
                (step.end + reach, 1),
                (step.start - reach, 1),
            )
        ]
        for step in leg.stretches
    ]


def _labels(members: Sequence[Placed], per_inch: float) -> list[Label]:
    """The worst choose first. A name that would hide something is left out, and then the ratio too."""
    import shapely

    walls = shapely.union_all([shapely.Polygon(ring) for each in members for ring in each.outlines])
    shapely.prepare(walls)
    labels, taken = [], list[Any]()
    for member in (each for each in members if each.outlines):
        for words in (f"{member.name[:24]}\n{member.figure}", member.figure):
            size = per_inch * _LETTER * max(map(len, words.split("\n"))), per_inch * _LINE * (words.count("\n") + 1)
            places = (
                (at, side, shapely.box(*_box(at, side, size, 0.04 * per_inch)))
                for at, side in _beside(member.outlines[0])
            )
            if free := next(
                (
                    each
                    for each in places
                    if not (walls.intersects(each[2]) or shapely.intersects(taken, each[2]).any())
                ),
                None,
            ):
                labels.append(Label(*free[0], words, free[1]))
                taken.append(free[2])
                break
    return labels


def _beside(ring: Ring) -> list[tuple[Point, tuple[int, int]]]:
    """Where a label may touch an outline, along its longer sides first."""
    (left, bottom), (right, top) = np.min(ring, axis=0), np.max(ring, axis=0)
    x, y = (left + right) / 2, (bottom + top) / 2
    above, aside = [((x, top), (0, 1)), ((x, bottom), (0, -1))], [((right, y), (1, 0)), ((left, y), (-1, 0))]
    return [*above, *aside] if right - left >= top - bottom else [*aside, *above]


def _box(at: Point, side: tuple[int, int], size: Point, gap: float) -> tuple[float, float, float, float]:
    x, y = (at[n] + side[n] * (gap + size[n] / 2) for n in (0, 1))
    return x - size[0] / 2, y - size[1] / 2, x + size[0] / 2, y + size[1] / 2
