"""One member's charts: its curves, its strength by each method, and its place among the tests."""

import math
from collections.abc import Sequence

import numpy as np

from puntal.assessment.result import Outcome
from puntal.core.notes import Status
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.core.units import LENGTH
from puntal.drawing.chart import DASHED, MARKERS, Axis, Chart, Line, Mark, Points, Polygons, Rule
from puntal.drawing.palette import BLUE, FAINT, GREEN, GREY, INK, ORANGE, SKY, WHITE, nth_colour
from puntal.drawing.svg import Svg, text_width
from puntal.drawing.to_svg import Legend, ticks, to_svg
from puntal.members import Member
from puntal.methods.curves import DISPLACEMENT, DRIFT, EVENTS, Curve

_FLEXURE = Text("flexural strength", "resistencia a flexión")
_STRENGTH = Text("strength", "resistencia")
_DESIGN = Text("design value", "valor de diseño")
_DEMAND = Text("demand", "demanda")
_OUTSIDE = Text("outside its range", "fuera de su rango")
_TESTS = Text("{count} tests", "{count} ensayos")
_THIS = Text("this member", "este elemento")
_BEYOND = Text("beyond the tests", "fuera de los ensayos")
_ROW = 19


def overlaid_curves(curves: Sequence[Curve], style: Style, title: str = "") -> Chart:
    """Load against displacement, with a marker for each event."""
    first, peak = curves[0], max(np.nanmax(curve.force) for curve in curves)
    length, force = LENGTH.scale(style.units), first.dimension.scale(style.units)
    events = dict.fromkeys(event for curve in curves for event in sorted(curve.events, key=curve.events.__getitem__))
    markers = {event: MARKERS[index % len(MARKERS)] for index, event in enumerate(events)}
    marks: list[Mark] = []
    for index, curve in enumerate(curves):
        colour, x, y = nth_colour(index), curve.displacement / length, curve.force / force
        marks.append(Line(x, y, colour, 2, label=_named(curve.method, style)))
        for event, at in curve.events.items():  # the peak is larger, as it often coincides with another event
            marks.append(Points(x[at], y[at], colour, 12 if event == "peak" else 7.5, markers[event], "hollow"))
    if 0 < first.flexure < 1.5 * peak:
        marks.append(Rule(first.flexure / force, dash=DASHED, label=style(_FLEXURE)))
    for event, marker in markers.items():
        marks.append(Points([], [], INK, 7.5, marker, "hollow", style(EVENTS[event]) if event in EVENTS else event))
    same_length = len({curve.drift_length for curve in curves}) == 1
    return Chart(
        marks,
        Axis(style.header(DISPLACEMENT, LENGTH), start=0),
        Axis(style.header(first.load_label, first.dimension), start=0, include=1.05 * peak / force),
        title,
        top=(style(DRIFT), 100 * length / first.drift_length) if same_length else None,
        legend="right",
    )


def curve_chart(curves: Sequence[Curve], style: Style) -> str:
    return to_svg(overlaid_curves(curves, style), style)


def methods_chart(outcomes: Sequence[Outcome], style: Style, design: float, demand: float) -> str:
    dimension = outcomes[0].member.strength_dimension
    scale = dimension.scale(style.units)
    marks = ticks([0, *(outcome.strength[0] / scale for outcome in outcomes), design / scale, demand / scale], 4)
    page, bottom = Svg(480, style(_STRENGTH)), 6 + _ROW * len(outcomes)
    left, right = 12 + max(text_width(_named(outcome.method, style), 12.3) for outcome in outcomes), 420

    def x(value: float) -> float:
        return left + (right - left) * value / scale / marks[-1]

    page.lines([[(x(mark * scale), 4), (x(mark * scale), bottom)] for mark in marks], FAINT, 0.7)
    for mark in marks:
        page.text((x(mark * scale), bottom + 14), style.number(mark), colour=GREY)
    page.text(((left + right) / 2, bottom + 30), style.header(_STRENGTH, dimension))
    for index, outcome in enumerate(outcomes):
        y, strength, colour = 15 + _ROW * index, float(outcome.strength[0]), SKY if index else BLUE
        page.text((left - 7, y + 4), _named(outcome.method, style), "end", bold=not index)
        if math.isnan(strength):
            page.text((left + 5, y + 4), style(Status(outcome.status[0]).label), "start", GREY)
            continue
        page.box((left, y - 5), (x(strength), y + 5), WHITE if outcome.status[0] else colour, colour, stroke_width=1.2)
        page.text((474, y + 4), style.value(strength, dimension), "end", bold=not index)
    legend = Legend(page, bottom + 48)
    for value, words, colour, dash in ((design, _DESIGN, GREEN, DASHED), (demand, _DEMAND, ORANGE, "")):
        if value >= 0:
            page.line([(x(value), 2), (x(value), bottom + 2)], colour, 1.8, dash)
            legend.add(f"{style(words)} {style.amount(value, dimension)}", Rule(value, colour, 1.8, dash))
    if any(outcome.status[0] == Status.OUTSIDE_RANGE for outcome in outcomes):
        legend.add(style(_OUTSIDE), Polygons([], WHITE, SKY))
    return legend.finished()


def _named(method: str, style: Style) -> str:
    return style.method(method) if style.plain else method


def place_chart(row: Member, tests: Member, style: Style) -> str:
    """A strip for each parameter: a tick for each test, and a dot for the member."""
    page, y, beyond = Svg(480, style(_THIS)), 24.0, False
    left, right = 150, 462
    for name in row.trends:
        spec, own = row.spec(name), np.asarray(getattr(row, name), float).item()
        values = np.asarray(getattr(tests, name), float)
        values = values[np.isfinite(values)]
        if math.isnan(own) or not values.size:
            continue
        low, high = min(values.min(), own), max(values.max(), own)
        *places, at = left + (right - left) * (np.append(values, own) - low) / (high - low or 1.0)
        outside = not values.min() - 1e-9 * abs(own) <= own <= values.max() + 1e-9 * abs(own)
        beyond |= outside
        page.text((8, y + 4), style.header(style.symbol(spec.symbol), spec.dimension), "start", symbols=True)
        page.box((min(places), y - 5), (max(places), y + 5), FAINT)
        page.lines(([(x, y - 5), (x, y + 5)] for x in np.unique(np.round(places))), GREY, 0.7)
        page.dots([(at, y)], 4.8, ORANGE if outside else BLUE, WHITE, stroke_width=1.2)
        page.text((at, y - 9), style.value(own, spec.dimension, 3), colour=ORANGE if outside else BLUE, bold=True)
        for x, value in ((left, low), (right, high)):
            if abs(x - at) > 40:
                page.text((x, y - 9), style.value(value, spec.dimension, 3), colour=GREY)
        y += 33
    legend = Legend(page, y - 6)
    legend.add(style(_TESTS(count=tests.shape[0])), Polygons([], FAINT, GREY))
    legend.add(style(_THIS), Points([], [], BLUE, 8.5))
    if beyond:
        legend.add(style(_BEYOND), Points([], [], ORANGE, 8.5))
    return legend.finished()
