"""A simulation's curves: hysteresis, cycles, sideways movement and mesh study."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from puntal.core.arrays import Array
from puntal.core.style import Style
from puntal.core.text import Amount, Language, Text
from puntal.core.units import FORCE, LENGTH, MOMENT, RATIO, STIFFNESS, Dimension, System
from puntal.drawing.chart import DASHED, MARKERS, Axis, Chart, Line, Mark, Points, Polygons, rectangles
from puntal.drawing.palette import BLUE, COLOURS, GREY, INK, ORANGE, RED, nth_colour
from puntal.drawing.sheets import ChartSheet
from puntal.drawing.to_svg import ticks, to_svg
from puntal.fem.fit import RATINGS
from puntal.fem.model import layout_of
from puntal.fem.response import Frame
from puntal.fem.results import EVENTS, STATUSES, Simulation

DRIFT, HEIGHT = Text("drift", "deriva"), Text("height", "altura")
_DISPLACEMENT, _FORCE = Text("displacement", "desplazamiento"), Text("lateral force", "fuerza lateral")
_TEST, _MODEL = Text("test", "ensayo"), Text("model", "modelo")
_UNCONVERGED = Text("not converged", "sin convergencia")
_FIT = Text("NSEm {nsem} ({rating}), peak {ratio} of the test's", "NSEm {nsem} ({rating}), máximo {ratio} del ensayo")
_CYCLE = Text("cycle", "ciclo")
_ENERGY, _STIFFNESS = Text("energy dissipated", "energía disipada"), Text("secant stiffness", "rigidez secante")
_NO_CYCLES = Text("no whole cycle", "ningún ciclo completo")
_SIDEWAYS = Text("out-of-plane displacement", "desplazamiento fuera del plano")
_PROFILE = Text("along the line that moves most", "en la línea que más se mueve")
_MESH = Text("{size}, {count} elements: peak {peak}", "{size}, {count} elementos: máximo {peak}")
_FAILURE_DRIFT = Text("drift at failure", "deriva de falla")
_SHOWN = Text("step shown", "paso mostrado")


def hysteresis_sheet(run: Simulation, lang: Language = "en", units: System = "si") -> ChartSheet:
    """The loops along the loading direction, and also across it if the path leaves that direction."""
    style, across = Style(lang, units), np.array([-run.axis[1], run.axis[0]])
    panels = [_loops(run, run.axis, style)]
    if np.abs(run.planned @ across).max() > 1e-6:
        first = replace(panels[0], title=_direction_name(run.axis), legend="none")
        panels = [first, replace(_loops(run, across, style), title=_direction_name(across))]
    title = run.model.name
    if fit := run.fit:
        title += ": " + style(_FIT(nsem=f"{fit.nsem:.3f}", rating=RATINGS[fit.rating], ratio=f"{fit.peak_ratio:.2f}"))
    if run.status != "complete":
        title += f"\n{style(STATUSES[run.status])}"
    return ChartSheet(panels, (3 + 4.5 * len(panels), 5), title)


def hysteresis_svg(run: Simulation, frame: Frame, style: Style) -> str:
    """The loops so far, with a dot at ``frame``."""
    chart, (x, y) = _loops(run, run.axis, style), _response(run, run.axis, style.units)
    dot = Points(x[frame.step], y[frame.step], INK, 10, label=style(_SHOWN))
    return to_svg(replace(chart, marks=[*chart.marks, dot]), style, (440, 400))


def _direction_name(direction: Array) -> str:
    angle = round(np.degrees(np.arctan2(direction[1], direction[0])))
    return {0: "x", 90: "y"}.get(angle, f"{angle}°")


def _from_rest(values: Array, dimension: Dimension, units: System) -> Array:
    return np.append(0.0, values) / dimension.scale(units)


def _response(run: Simulation, direction: Array, units: System) -> tuple[Array, Array]:
    moved, force = run.response.displacement_xy @ direction, run.response.force_xy @ direction
    return _from_rest(moved, LENGTH, units), _from_rest(force, FORCE, units)


def _failure_line(run: Simulation, x: Array, y: Array, per_drift: float, style: Style) -> list[Mark]:
    """A line at the drift at failure, which no event need mark: it may lie on the envelope, or in an earlier cycle."""
    if not run.failure_drift or np.abs(run.planned @ [-run.axis[1], run.axis[0]]).max() > 1e-6:
        return []
    before = x[: (run.failure_step or 0) + 1]
    side = np.sign(before[-1] if run.event("strength-loss") else before[np.abs(before).argmax()]) or 1.0
    at = side * run.failure_drift * per_drift
    return [Line([at, at], [0, side * np.abs(y).max()], RED, 1.2, DASHED, style(_FAILURE_DRIFT))]


def _loops(run: Simulation, direction: Array, style: Style) -> Chart:
    """Force against displacement with its events, over the test if there is one. The axes span the whole protocol."""
    (x, y), planned = _response(run, direction, style.units), _from_rest(run.planned @ direction, LENGTH, style.units)
    marks: list[Mark] = []
    if run.measured is not None:
        marks.append(Line(planned, _from_rest(run.measured, FORCE, style.units), GREY, 1, label=style(_TEST)))
    marks.append(Line(x, y, BLUE, 1.3, label=style(_MODEL)))
    if run.unconverged_steps:
        bad = 1 + np.flatnonzero(~run.converged)
        marks.append(Points(x[bad], y[bad], RED, 6.5, "x", "hollow", style(_UNCONVERGED)))
    for event in run.events:
        index = list(EVENTS).index(event.kind)
        colour, marker = COLOURS[1 + index % (len(COLOURS) - 1)], MARKERS[index % len(MARKERS)]
        marks.append(Points(x[event.step], y[event.step], colour, 10, marker, label=style(event.label)))
    drift_per_mm = float(direction**2 @ np.reciprocal(layout_of(run.model).loading.gauge_heights))
    marks += _failure_line(run, x, y, 1 / (drift_per_mm * LENGTH.scale(style.units)), style)
    return Chart(
        marks,
        Axis(style.header(_DISPLACEMENT, LENGTH), include=x if run.has_no_set_end else planned),
        Axis(style.header(_FORCE, FORCE)),
        top=(style.header(DRIFT, RATIO), 100 * LENGTH.scale(style.units) * drift_per_mm),
        legend="right",
    )


def cycles_sheet(run: Simulation, lang: Language = "en", units: System = "si") -> ChartSheet:
    """The energy and the stiffness of each cycle."""
    style, numbers, panels = Style(lang, units), np.arange(1, len(run.cycles) + 1), []
    whole = {tick: f"{tick:.0f}" for tick in ticks([0, len(numbers)], 8) if tick in numbers}
    for name, text, dimension in (("energy", _ENERGY, MOMENT), ("stiffness", _STIFFNESS, STIFFNESS)):
        heights = [getattr(cycle, name) / dimension.scale(units) for cycle in run.cycles]
        bars = Polygons(rectangles(numbers - 0.4, numbers + 0.4, 0, heights))
        x, y = Axis(style(_CYCLE), ticks=whole), Axis(style.header(text, dimension), start=min([0, *heights]))
        panels.append(Chart([bars], x, y, "" if run.cycles else style(_NO_CYCLES)))
    return ChartSheet(panels, (8, 3.4), run.model.name)


def out_of_plane_sheet(run: Simulation, lang: Language = "en", units: System = "si") -> ChartSheet:
    """The largest sideways displacement against drift, and its shape up the wall as it grows."""
    style, scale = Style(lang, units), LENGTH.scale(units)
    drift, sideways = 100 * run.sway[:, 1], _from_rest(np.abs(run.response.out_of_plane), LENGTH, units)
    history: list[Mark] = [Line(drift, sideways, BLUE, 1.3)]
    if event := run.event("out-of-plane-buckling"):
        history.append(Points(drift[event.step], sideways[event.step], ORANGE, 9, "D", label=style(event.label)))

    moves, points = np.array([frame.out_of_plane for frame in run.frames]), run.geometry.points
    line = np.flatnonzero((points[:, :2] == points[np.abs(moves).max(axis=0).argmax(), :2]).all(axis=1))
    sizes, profiles = np.abs(moves[:, line]).max(axis=1), []
    chosen = sorted({int(np.argmax(sizes >= share * sizes.max())) for share in (0.1, 0.3, 0.6, 1.0)})
    for index, colour in zip(chosen, COLOURS, strict=False):
        name = f"{style(DRIFT)} {style.fixed(drift[run.frames[index].step])} %"
        profiles.append(Line(moves[index, line] / scale, points[line, 2] / scale, colour, 2, label=name))
    moved = Axis(style.header(_SIDEWAYS, LENGTH))
    left = Chart(history, Axis(style.header(DRIFT, RATIO)), moved)
    right = Chart(profiles, moved, Axis(style.header(HEIGHT, LENGTH)), style(_PROFILE))
    return ChartSheet([left, right], (9, 4.5), run.model.name, widths=(3, 2))


def mesh_study_sheet(runs: Sequence[Simulation], lang: Language = "en", units: System = "si") -> ChartSheet:
    """The same wall at several sizes of element."""
    style, lines = Style(lang, units), []
    for index, run in enumerate(runs):
        size, peak = Amount(run.model["analysis.mesh"], LENGTH), Amount(run.strength, FORCE)
        name = style(_MESH(size=size, count=len(run.geometry.quads), peak=peak))
        lines.append(Line(*_response(run, run.axis, units), nth_colour(index), 1.2, label=name))
    axes = Axis(style.header(_DISPLACEMENT, LENGTH)), Axis(style.header(_FORCE, FORCE))
    return ChartSheet([Chart(lines, *axes, legend="below")], (7.5, 5.4), runs[0].model.name)
