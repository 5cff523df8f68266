"""The bidirectional strut method, with our own equations, which are in ``mechanics.arching``."""

import numpy as np

from puntal.core.arrays import Values
from puntal.core.notes import Status
from puntal.core.text import Text
from puntal.core.units import FORCE, LENGTH, LINE_LOAD, PRESSURE, RATIO
from puntal.mechanics import arching
from puntal.mechanics.arching import Arch, Panel, Strips
from puntal.mechanics.arching_frame import Frame, Thrust
from puntal.members import MasonryWall
from puntal.methods.curves import EVENTS, Curve
from puntal.methods.registry import Source, curve_model, method
from puntal.methods.shared import labels
from puntal.methods.shared import masonry as c
from puntal.methods.sheet import Capacity, Options, Sheet

NAME = "bidirectional-strut"
VALID = {
    **c.STUDIED,
    "clear_length": (1000, 4000),
    "aspect_ratio": (0.5, 2.25),
    "top_beam_depth": (150, 400),
    "column_depth": (150, 300),
}
CONSTANTS = {"hinge_length": 0.054, "corner_zone": 1.9}
"""Fitted to the 24 tests: a share of the panel's shorter side, and a multiple of its thickness."""
_MODES = (EVENTS["crushing"], Text("snap-through", "inestabilidad"))
_CURVE_POINTS = 60  # up to the peak

_NO_EQUILIBRIUM = Text("the strips and the frame found no equilibrium", "las franjas y el marco no hallaron equilibrio")
_NO_ARCH = Text(
    "no strip can arch: the corner zones and any opening take up the panel, or the axial load alone crushes it",
    "no se forma arco: las zonas de esquina y la abertura ocupan el panel, o la carga axial sola lo aplasta",
)
_BAD_CONSTANTS = Text(
    "hinge_length must lie between 0 and 0.25, and corner_zone can't be negative",
    "`hinge_length` debe estar entre 0 y 0.25, y `corner_zone` no puede ser negativo",
)
_OPENING = Text(
    "openings are not validated: strips that cross one carry nothing, and the pressure also acts on the door or window",
    "las aberturas no están validadas: las franjas que las cruzan no resisten, y la presión actúa también en ellas",
)
_NO_GAIN = Text(
    "the model is stronger with this opening than without, so the whole panel's result is given",
    "el modelo resiste más con esta abertura que sin ella, por lo que se da el resultado del panel completo",
)
_CUT_SHORT = Text("the curve ends where equilibrium was lost", "la curva termina donde se perdió el equilibrio")
_SOLID = Text("half the thickness (solid units)", "medio espesor (piezas macizas)")
_CENTRED = Text("centred", "centrada")
_SILL = Text(
    "0 for a door (over 2/3 of the panel's height), and centred for a window",
    "0 en una puerta (más de 2/3 de la altura del panel) y centrada en una ventana",
)


@method(
    NAME,
    MasonryWall,
    source=Source(
        "Freyre 2019",
        Text(
            "After {work}, as described in: {thesis}. The equations and two fitted constants are puntal's",
            "Basado en {work}, como se describe en: {thesis}. Las ecuaciones y dos constantes ajustadas son de puntal",
        )(
            work="Moreno-Herrera, J., Varela-Rivera, J. and Fernández-Baqueiro, L. (2014). Bidirectional strut method: "
            "out-of-plane strength of confined masonry walls. Canadian Journal of Civil Engineering 41, 1029-1035",
            thesis=c.FREYRE_2019.citation,
        ),
    ),
    summary=Text(
        "Strips arch both ways against a frame that bends and twists, until they crush or snap through",
        "Franjas en arco contra un marco que se flexiona y se tuerce, hasta el aplastamiento o la inestabilidad",
    ),
    needs=("fm",),
    valid=VALID,
    constants=CONSTANTS,
    default_rank=2,
)
def strength(w: MasonryWall, show: Sheet) -> Capacity:
    """The peak pressure, and the virtual work that balances it."""
    _, frame, arch = _analyse(w, show)
    at_peak = Text("central deflection at the peak", "desplazamiento central en el máximo")
    show("Δ", "", arch.deflection, LENGTH, at_peak, "deflection")
    show("r_c", "", arch.crushed, RATIO, Text("share of the strips that have crushed", "franjas aplastadas"), "crushed")
    p_v = show(
        "P_V", "", arch.vertical_thrust, FORCE, Text("vertical strips' thrust", "empuje de las franjas verticales")
    )
    z_v = show("z_V", "", arch.vertical_lever, LENGTH, labels.MEAN_LEVER_ARM)
    p_h = show(
        "P_H",
        "",
        arch.horizontal_thrust,
        FORCE,
        Text("horizontal strips' thrust", "empuje de las franjas horizontales"),
    )
    z_h = show("z_H", "", arch.horizontal_lever, LENGTH, labels.MEAN_LEVER_ARM)
    a = show("a", "", np.minimum(frame.length, frame.height), LENGTH, labels.SHORTER_SIDE)
    b = show("b", "", np.maximum(frame.length, frame.height), LENGTH, labels.LONGER_SIDE)
    vertical = show("W_V", "", 2 * p_v * z_v / arching.swept_volume(a, b), PRESSURE, c.VERTICAL_SHARE, "vertical")
    horizontal = show("W_H", "", 2 * p_h * z_h / arching.swept_volume(a, b), PRESSURE, c.HORIZONTAL_SHARE, "horizontal")
    on_beam = Text("mean in-plane force on the top beam", "fuerza media en el plano sobre la dala superior")
    on_columns = Text("mean in-plane force on each column", "fuerza media en el plano sobre cada castillo")
    show("F_V", "", p_v / frame.length, LINE_LOAD, on_beam, "in_plane_force")
    show("F_H", "", p_h / frame.height, LINE_LOAD, on_columns, "in_plane_force_columns")
    total = show("W", "", vertical + horizontal, PRESSURE, c.STRENGTH)
    return Capacity(total, _MODES, _snaps(arch, np.asarray(w.thickness)).astype(int))


@curve_model(NAME, MasonryWall, needs=("fm",), default_rank=1)
def response(w: MasonryWall, show: Sheet) -> Curve | None:
    """Pressure against central deflection of the cracked panel, until a fifth of the peak is left."""
    panel, frame, top = _analyse(w, show)
    if not top.pressure[0] > 0:
        return None
    rising = np.linspace(0, top.deflection[0], _CURVE_POINTS + 1)[1:]
    falling = np.geomspace(top.deflection[0], top.deflection[0] + w.thickness[0], 3 * _CURVE_POINTS)[1:]
    deflection = np.concatenate([rising, falling])
    states = arching.path(panel, frame, deflection)
    pressure, after = states.pressure, np.arange(len(deflection)) >= _CURVE_POINTS
    spent = np.flatnonzero(np.isnan(pressure) | after & (pressure < 0.2 * top.pressure[0]))
    end = spent[0] if len(spent) else len(pressure)
    show.note(np.isnan(pressure[end : end + 1]).any(), _CUT_SHORT)
    if end < _CURVE_POINTS:
        show.not_applicable(True, _NO_EQUILIBRIUM)
        return None
    reached = {
        "crushing": states.strain > 0.995,
        "peak": np.arange(len(pressure)) == _CURVE_POINTS - 1,
        "20% loss": after & (pressure <= 0.8 * top.pressure[0]),
    }
    events = {name: 1 + int(np.argmax(points)) for name, points in reached.items() if points[:end].any()}
    short = float(min(frame.length[0], frame.height[0]))
    return Curve(np.r_[0, deflection[:end]], np.r_[0, pressure[:end]], short / 2, events, PRESSURE)


def frame_loads(w: MasonryWall, pressure: float, cells: int, show: Sheet) -> tuple[float, Thrust, Thrust] | None:
    """One wall's net loads on the top beam and on the columns at ``pressure``, or at the peak if that is lower.

    The first result is the pressure that they belong to.
    """
    panel, frame, top = _analyse(w, show)
    if not top.pressure[0] > 0:
        return None
    pressure = min(pressure, float(top.pressure[0]))
    rising = top.deflection[0] * np.linspace(0.01, 1, 50) ** 2
    reached = np.fmax.accumulate(arching.path(panel, frame, rising).pressure)
    deflection = np.interp(pressure, reached, rising)
    beam, columns = arching.thrusts(panel, frame, np.append(rising[rising < deflection], deflection), cells)
    if np.isnan(beam.force).any():
        show.not_applicable(True, _NO_EQUILIBRIUM)
        return None
    weight = w.axial_stress[0] * w.thickness[0] * frame.length[0] / cells
    return pressure, beam._replace(force=beam.force - weight), columns


def strips_at_peak(w: MasonryWall) -> tuple[float, Strips]:
    """One wall's central deflection under its greatest pressure, and its strips there."""
    panel, frame, top = _analyse(w, Sheet(1, Options(constants=CONSTANTS)))
    return top.deflection[0], arching.strips_of(panel, frame, top.deflection[0] * np.linspace(0.2, 1, 5) ** 2)


def idealise(w: MasonryWall, show: Sheet) -> tuple[Panel, Frame]:
    """The wall as the strips see it."""
    frame, constants = c.frame_of(w, show), show.options.constants
    show.not_applicable(not (0 < constants["hinge_length"] <= 0.25 and constants["corner_zone"] >= 0), _BAD_CONSTANTS)
    shell = show.assume(w, "face_shell", w.thickness / 2, _SOLID)
    strain = show.assume(w, "crushing_strain", 0.003, "0.003")
    hinge = constants["hinge_length"] * np.minimum(frame.length, frame.height)
    hinge = show("g", "", hinge, LENGTH, Text("length of a hinge", "longitud de una rótula"))
    corner = constants["corner_zone"] * w.thickness
    corner = show("d_r", "", corner, LENGTH, Text("rigid corner zone", "zona rígida de esquina"))
    return Panel(w.thickness, shell, w.fm, strain, w.axial_stress, hinge, corner, *opening_edges(w, frame, show)), frame


def opening_edges(w: MasonryWall, frame: Frame, show: Sheet) -> tuple[Values, ...]:
    """Its left, right, bottom and top edges, from the panel's lower left corner; nothing if no wall has one."""
    present = np.asarray(w.opening_width) > 0
    if not present.any():
        return ()
    show.outside_range(present, _OPENING, "opening_width")
    left = show.assume(w, "opening_left", (frame.length - w.opening_width) / 2, _CENTRED, present)
    usual = np.where(w.opening_height > 2 * frame.height / 3, 0.0, (frame.height - w.opening_height) / 2)
    sill = show.assume(w, "opening_sill", usual, _SILL, present)
    return left, left + w.opening_width, sill, sill + w.opening_height


def _analyse(w: MasonryWall, show: Sheet) -> tuple[Panel, Frame, Arch]:
    """The panel that governs, its frame and its peak."""
    panel, frame = idealise(w, show)
    usable = show.status() < Status.NOT_APPLICABLE
    fm = np.where(usable, np.asarray(panel.fm), np.nan)
    arch = arching.peak(panel._replace(fm=fm), frame)
    if (pierced := np.asarray(w.opening_width) > 0).any():
        whole = arching.peak(Panel(*panel[:-4])._replace(fm=np.where(pierced, fm, np.nan)), frame)
        weaker = whole.pressure < arch.pressure
        show.note(weaker, _NO_GAIN)
        arch = Arch(*np.where(weaker, whole, arch))
        panel = Panel(*panel[:-4], *(np.where(weaker, 0.0, np.asarray(edge)) for edge in panel[-4:]))
    show.not_applicable(usable & np.isnan(arch.pressure), _NO_EQUILIBRIUM)
    show.not_applicable(arch.pressure <= 0, _NO_ARCH)
    return panel, frame, arch


def _snaps(arch: Arch, thickness: Values) -> Values:
    """True if nothing has crushed, or if a deflection of t/4 or more limits the pressure more than crushing."""
    return (arch.strain < 0.98) | (arch.deflection >= thickness / 4)
