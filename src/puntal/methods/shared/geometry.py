"""Sizes that several methods derive in the same way, each with its stated default."""

import numpy as np

from puntal.core.arrays import Values, Where
from puntal.core.notes import Code, Status
from puntal.core.text import Text
from puntal.core.units import AREA, LENGTH
from puntal.members import Joint, Wall
from puntal.members.filling import compact
from puntal.members.wall_section import default_end_length
from puntal.methods.sheet import Sheet, is_blank

PANEL_LENGTH = Text("effective length", "longitud efectiva")
JOINT_WIDTH = Text("effective joint width", "ancho efectivo del nudo")
_SPAN_OF_DEMANDS = Text(
    "shear_span not given: taken as moment_demand / shear_demand",
    "shear_span no indicado: se toma moment_demand sobre shear_demand",
    code=Code.ASSUMED,
)
_STOREYS_ABOVE = Text(
    "total_height exceeds height, but the moment from the storeys above is unknown, so the strength may be far too "
    "high; give shear_span, or moment_demand and shear_demand",
    "total_height supera height, pero se desconoce el momento de los pisos superiores, y la resistencia puede ser muy "
    "excesiva; indique shear_span, o moment_demand y shear_demand",
    code="storeys-above",
)


def is_flanged(w: Wall, show: Sheet) -> Values:
    """Whether the ends are wider than the web."""
    what = Text("the thickness (rectangular section)", "el espesor (sección rectangular)")
    flanged = np.asarray(show.assume(w, "boundary_width", w.thickness, what) > w.thickness * (1 + 1e-9))
    show.need(w, "boundary_length", where=flanged)
    return flanged & np.asarray(w.boundary_length > 0)


def is_double_curvature(w: Wall, show: Sheet) -> Values:
    return show.assume(w, "curvature", "single", Text("single (cantilever)", "simple (voladizo)")) == "double"


def wall_shear_span(w: Wall, show: Sheet, where: Where = True) -> Values:
    """As given, or else from the factored moment and shear, or else that of a wall loaded at its top.

    The notes go to the walls ``where`` the span is used.
    """
    blank = is_blank(w.shear_span) & where
    loaded = blank & _has_demands(w)
    show.once(loaded, _SPAN_OF_DEMANDS, "shear_span")
    what = Text("the height, or half of it in double curvature", "la altura, o su mitad en doble curvatura")
    span = show.assume(w, "shear_span", _default_span(w), what, where=blank & ~loaded)
    taller = np.asarray(w.total_height) > 1.001 * np.asarray(w.height)
    show.once(blank & ~loaded & taller, _STOREYS_ABOVE, "shear_span", Status.OUTSIDE_RANGE)
    return span


def plain_shear_span(w: Wall) -> Values:
    """The value of ``wall_shear_span``, without its notes or its step."""
    return np.asarray(np.where(is_blank(w.shear_span), _default_span(w), w.shear_span))


def whole_height(w: Wall, span: Values) -> Values:
    """A wall is at least as tall as its shear span."""
    return np.where(is_blank(w.total_height), np.maximum(w.height, span), w.total_height)


def _has_demands(w: Wall) -> Values:
    return (np.abs(compact(np.asarray(w.moment_demand))) > 0) & (np.abs(compact(np.asarray(w.shear_demand))) > 0)


def _default_span(w: Wall) -> Values:
    loaded, double = _has_demands(w), compact(np.asarray(w.curvature)) == "double"
    at_top = np.where(double, w.height / 2, w.height)
    return np.where(loaded, np.abs(w.moment_demand / w.shear_demand), at_top) if loaded.any() else at_top


def wall_boundary_length(w: Wall, show: Sheet, where: Where = True) -> Values:
    """The length of the end zone, at whose middle the boundary steel lies."""
    what = Text("0.1 length, or length - effective_length", "0.1 de length, o length menos effective_length")
    return show.assume(w, "boundary_length", default_end_length(w), what, where)


def web_area(w: Wall, show: Sheet) -> Values:
    return show("A_w", "", w.length * w.thickness, AREA, Text("web area", "área del alma"))


def length_between_boundaries(w: Wall, show: Sheet) -> Values:
    """Ulloa's dw: between the boundary elements' centres, or 0.8 of a rectangular wall."""
    derived = np.where(is_flanged(w, show), w.length - w.boundary_length, 0.8 * w.length)
    return show("d_w", "", np.where(np.isnan(w.effective_length), derived, w.effective_length), LENGTH, PANEL_LENGTH)


def aci_joint_width(j: Joint, show: Sheet) -> Values:
    """For a beam centred on the column."""
    return show("b_j", "", np.minimum(j.column_width, j.beam_width + j.column_depth), LENGTH, JOINT_WIDTH)
