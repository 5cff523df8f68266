"""Pictures of a simulated wall: its cracks, its bars' strains, and its deformed shape."""

from collections.abc import Iterator, Sequence

import numpy as np

from puntal.core.arrays import Array, Mask
from puntal.core.style import Style
from puntal.core.text import Language, Text
from puntal.core.units import LENGTH, RATIO, System
from puntal.drawing.chart import Axis, Chart, Line, Mark, Points, Polygons, Segments, Solid, rectangles
from puntal.drawing.palette import COOL, FAINT, GREY, INK, RED, SKY, WARM, ColourScale, to_rgb
from puntal.drawing.sheets import ChartSheet
from puntal.drawing.to_svg import to_svg
from puntal.fem.response import Frame
from puntal.fem.results import Simulation
from puntal.simulation.plots import HEIGHT

VISIBLE_CRACK = 0.05  # mm: finer cracks can't be seen on a real wall either
_WIDE_CRACK = 4.0  # mm: during an analysis the scale reaches at least this, so that cracks are seen to grow
_CRUSHING = ColourScale(("#f3f4f6", SKY))

_AT = Text("step {step}, drift {drift} %", "paso {step}, deriva {drift} %")
_WIDTH = Text("crack width", "ancho de grieta")
_STRAIN = Text("largest tensile strain so far", "mayor deformación de tracción hasta ahora")
_CRUSHED, _BROKEN = Text("crushed concrete", "concreto aplastado"), Text("broken bar", "barra rota")
_ENLARGED = Text("displacements ×{times}", "desplazamientos ×{times}")


def cracks_sheet(
    run: Simulation, lang: Language = "en", units: System = "si", frame: Frame | None = None
) -> ChartSheet:
    """Each face of the wall with its cracks, at ``frame`` or at the one that shows most."""
    frame, style = frame or run.telling_frame, Style(lang, units)
    colours = _crack_colours(float(frame.crack_width.max()), style)
    cracks = [_cracks(run, frame, along, shown, colours, style) for along, shown, _ in wall_planes(run)]
    return _elevations(run, frame, cracks, colours, style)


def cracks_svg(run: Simulation, frame: Frame, style: Style) -> str:
    """The faces side by side in one chart, quick enough to redraw several times a second."""
    planes, scale, corners = list(wall_planes(run)), LENGTH.scale(style.units), run.geometry.points[run.geometry.quads]
    colours, marks = _crack_colours(max(_WIDE_CRACK, float(frame.crack_width.max())), style), list[Mark]()
    left = gap = 0.04 * sum(span for _, _, span in planes)
    for along, shown, span in planes:
        shift = left - corners[shown, :, along].min()
        marks += _face(run, frame, along, shown, _cracks(run, frame, along, shown, colours, style, shift), style, shift)
        marks.append(Polygons(rectangles(left, left + span, 0, corners[shown, :, 2].max()) / scale, "none", GREY))
        left += span + gap
    marks.append(Line([0, left / scale], [0, 0], INK, 1.6))
    chart = Chart(marks, title=_when(run, frame, style), to_scale=True, axes=False, colours=colours)
    return to_svg(chart, style, (380, 336))


def bars_sheet(run: Simulation, lang: Language = "en", units: System = "si", frame: Frame | None = None) -> ChartSheet:
    """The largest strain that each length of bar has had, up to ``frame`` or to the end."""
    frame, geometry, style, bars = frame or run.frames[-1], run.geometry, Style(lang, units), []
    ends, strains = geometry.bar_ends(geometry.points) / LENGTH.scale(units), 100 * frame.bar_peak_strain
    colours = ColourScale(COOL, float(strains[~frame.bar_broken].max(initial=0.2)), style.header(_STRAIN, RATIO), 0.5)
    for along, shown, _ in wall_planes(run):
        drawn = np.flatnonzero(shown[geometry.bar_quads])
        drawn = drawn[np.lexsort([strains[drawn], geometry.bar_vertical[drawn]])]
        widths = np.where(geometry.bar_vertical[drawn], 2.7, 0.8)
        bars.append(Segments(ends[drawn][..., [along, 2]], colours(strains[drawn]), widths))
    return _elevations(run, frame, bars, colours, style)


def deformed_sheet(
    run: Simulation, lang: Language = "en", units: System = "si", frame: Frame | None = None
) -> ChartSheet:
    """The deformed, cracked wall in three dimensions; if it buckled, when it had moved furthest sideways."""
    if frame is None and run.event("out-of-plane-buckling"):
        frame = max(run.frames, key=lambda frame: np.abs(frame.out_of_plane).max())
    frame, geometry, style, scale = frame or run.telling_frame, run.geometry, Style(lang, units), LENGTH.scale(units)
    height, colours = geometry.points[:, 2].max(), _crack_colours(float(frame.crack_width.max()), style)
    times = int(np.clip(0.08 * height / max(np.abs(frame.displacements).max(), 1e-9), 1, 50))
    points, drawn = geometry.points + times * frame.displacements, frame.crack_width > VISIBLE_CRACK
    cracks, corners = crack_lines(run, frame, points)[drawn], points[geometry.quads]
    normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    worst = geometry.points[np.abs(frame.out_of_plane).argmax(), 0]  # the wall is seen from the end that moves most
    eye = np.array([0.75 if worst > geometry.points[:, 0].mean() else -0.75, -0.6, 0.28])
    # Each crack is a flat polygon just in front of its element, so that it is hidden when the element is.
    cracks += (np.sign(normals @ eye)[:, None] * normals * 0.004 * height)[drawn, None]
    fills = to_rgb(_CRUSHING(frame.crushing)) * (0.7 + 0.3 * np.abs(normals @ [0.35, -0.9, 0.25]))[:, None]
    inks = to_rgb(colours(frame.crack_width[drawn] / scale))
    solid = Solid(
        faces=np.concatenate([corners, cracks[:, [0, 1, 1, 0]]]) / scale,
        fills=np.vstack([fills, inks]),
        edges=np.vstack([0.85 * fills, inks]),
        width=float(_pen_widths(frame.crack_width / scale, colours).mean()),
        azimuth=np.degrees(np.arctan2(eye[1], eye[0])),
        labels=[style.header(name, LENGTH) for name in "xyz"],
        colours=colours,
    )
    return ChartSheet(
        [solid], (6.5, 7), f"{run.model.name}, {_when(run, frame, style)}; {style(_ENLARGED(times=times))}"
    )


def wall_planes(run: Simulation) -> Iterator[tuple[int, Mask, float]]:
    """Each plane of the wall: the axis it runs along, its elements and its length."""
    corners = run.geometry.points[run.geometry.quads]
    axis = (np.ptp(corners[..., 1], axis=1) > np.ptp(corners[..., 0], axis=1)).astype(int)
    offset = np.round(corners[np.arange(len(axis)), 0, 1 - axis])
    for along, at in sorted(set(zip(axis.tolist(), offset.tolist(), strict=True))):
        shown = (axis == along) & (offset == at)
        yield along, shown, float(np.ptp(corners[shown, :, along]))


def crack_lines(run: Simulation, frame: Frame, points: Array) -> Array:
    """The two ends of a line across each element, along its crack."""
    corners, first = points[run.geometry.quads], run.geometry.points[run.geometry.quads]
    slope = np.column_stack([np.cos(frame.crack_angle), np.sin(frame.crack_angle)])
    slope /= np.linalg.norm(first[:, [1, 3]] - first[:, :1], axis=2)
    slope /= np.abs(slope).max(axis=1, keepdims=True)
    along = (corners[:, 1] + corners[:, 2] - corners[:, 0] - corners[:, 3]) / 4
    up = (corners[:, 2] + corners[:, 3] - corners[:, 0] - corners[:, 1]) / 4
    half = slope[:, :1] * along + slope[:, 1:] * up
    return corners.mean(axis=1)[:, None] + np.stack([-half, half], axis=1)


def _when(run: Simulation, frame: Frame, style: Style) -> str:
    return style(_AT(step=frame.step, drift=style.fixed(100 * run.sway[frame.step, 1])))


def _elevations(
    run: Simulation, frame: Frame, lines: Sequence[Segments], colours: ColourScale, style: Style
) -> ChartSheet:
    """A panel for each plane of the wall, with that plane's ``lines``."""
    planes, points, panels = list(wall_planes(run)), run.geometry.points, list[Chart]()
    for (along, shown, _), own in zip(planes, lines, strict=True):
        offset = style.value(points[run.geometry.quads[shown][0, 0], 1 - along], LENGTH)
        panels.append(Chart(
            _face(run, frame, along, shown, own, style),
            Axis(style.header("xy"[along], LENGTH)),
            Axis("" if panels else style.header(HEIGHT, LENGTH), shared=True),
            f"{'yx'[along]} = {offset}" if len(planes) > 1 else "",
            to_scale=True, colours=colours, legend="none" if panels else "below",
        ))  # fmt: skip
    spans = [span for _, _, span in planes]
    wide = sum(spans) / points[:, 2].max()
    height = float(np.clip(8 / wide, 2.5, 5.5))
    inches = (max(min(wide * height, 10) + 2.2, 4.8), height + 1.1)
    return ChartSheet(panels, inches, f"{run.model.name}, {_when(run, frame, style)}", widths=spans)


def _face(
    run: Simulation, frame: Frame, along: int, shown: Mask, lines: Segments, style: Style, shift: float = 0
) -> list[Mark]:
    """One plane's elements, shaded where crushed, under ``lines`` and a cross at each broken bar."""
    geometry = run.geometry
    quads = _in_elevation(geometry.points[geometry.quads[shown]], along, shift, style)
    broken = geometry.bar_ends(geometry.points)[frame.bar_broken & shown[geometry.bar_quads]].mean(axis=1)
    x, y = _in_elevation(broken, along, shift, style).T
    return [
        Polygons([], SKY, label=style(_CRUSHED)),
        Polygons(quads, _CRUSHING(frame.crushing[shown]), FAINT, 0.55),
        lines,
        Points(x, y, RED, 8, "x", "hollow", style(_BROKEN)),
    ]


def _cracks(
    run: Simulation, frame: Frame, along: int, shown: Mask, colours: ColourScale, style: Style, shift: float = 0
) -> Segments:
    drawn = shown & (frame.crack_width > VISIBLE_CRACK)
    lines = _in_elevation(crack_lines(run, frame, run.geometry.points)[drawn], along, shift, style)
    widths = frame.crack_width[drawn] / LENGTH.scale(style.units)
    return Segments(lines, colours(widths), _pen_widths(widths, colours))


def _in_elevation(points: Array, along: int, shift: float, style: Style) -> Array:
    """Points as seen facing a plane, moved ``shift`` mm to the right, in the reader's units."""
    return (points[..., [along, 2]] + np.array([shift, 0])) / LENGTH.scale(style.units)


def _crack_colours(widest: float, style: Style) -> ColourScale:
    high = max(widest, 2 * VISIBLE_CRACK) / LENGTH.scale(style.units)
    return ColourScale(WARM, high, style.header(_WIDTH, LENGTH), 0.5)


def _pen_widths(crack_widths: Array, colours: ColourScale) -> Array:
    return 0.6 + 3.6 * colours.share(crack_widths)
