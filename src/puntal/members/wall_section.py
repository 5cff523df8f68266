"""The one layout of a wall's section: boundary steel at the middle of each end zone, and web steel between them."""

from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np

from puntal.core.arrays import Operand, Values
from puntal.members.axial import AxialStrength
from puntal.members.filling import compact, first_of, is_absent

if TYPE_CHECKING:
    from puntal.section.strips import Section

Walls: TypeAlias = Any
"""A prepared ``Wall``, which imports this module."""

_RIGHT = ("right_boundary_length", "right_boundary_width", "right_boundary_steel", "right_flange_steel")


class End(NamedTuple):
    """One end zone, which is a flange where it is wider than the web."""

    length: Operand
    """Along the wall."""
    width: Operand
    """Across the wall, and at least the web's thickness."""
    steel: Operand
    fy: Operand
    flange_steel: Operand = 0.0
    """In the overhangs, at the web steel's yield stress."""
    sides: Operand = 2.0
    """How many overhangs a flange has: one in an L or a C."""


def ends(w: Walls, end_length: Operand | None = None) -> tuple[End, End]:
    if end_length is None and not np.isnan(compact(np.asarray(w.boundary_length))).any():
        end_length = w.boundary_length
    elif end_length is None:
        end_length = first_of(w.boundary_length, default_end_length(w))
    sides = np.where((w.section_shape == "L") | (w.section_shape == "C"), 1.0, 2.0) if names_shape(w) else 2.0
    width = _width(w, w.boundary_width, w.boundary_length)
    flange_steel = 0.0 if is_absent(w.flange_steel) else first_of(w.flange_steel, 0.0)
    left = End(end_length, width, w.boundary_steel, w.fy_boundary, flange_steel, sides)
    if _has_one_end(w):
        return left, left
    right_width = _width(
        w, first_of(w.right_boundary_width, w.boundary_width), first_of(w.right_boundary_length, w.boundary_length)
    )
    # A right flange without steel of its own has the left one's, in proportion to its overhangs.
    share = np.asarray(right_width - w.thickness) / np.maximum(width - w.thickness, 1e-9)
    return left, left._replace(
        length=first_of(w.right_boundary_length, end_length),
        width=right_width,
        steel=first_of(w.right_boundary_steel, w.boundary_steel),
        flange_steel=first_of(w.right_flange_steel, flange_steel * share),
    )


def default_end_length(w: Walls) -> Values:
    return np.where(w.effective_length > 0.51 * w.length, w.length - w.effective_length, 0.1 * w.length)


def is_symmetric(w: Walls) -> Values:
    if _has_one_end(w):
        return np.ones(np.shape(w.length), bool)
    pairs = zip(*ends(w), strict=True)
    same = (np.isclose(np.asarray(left), np.asarray(right), rtol=1e-9, equal_nan=True) for left, right in pairs)
    return np.all(np.broadcast_arrays(*same), axis=0)


def gross_area(w: Walls) -> Values:
    area: Values = w.length * w.thickness
    if is_absent(w.boundary_width) and is_absent(w.right_boundary_width):
        return area
    left, right = ends(w)
    added = left.length * (left.width - w.thickness)
    return area + (added + (added if right is left else right.length * (right.width - w.thickness)))


def cross_section(w: Walls, first: End, last: End, overhang: Operand | None, fy_v: Operand | None) -> "Section":
    """``first`` is the compressed end."""
    from puntal.section.strips import Bars, Section, Strip  # loads the compiler

    fy_v = w.fy_v if fy_v is None else fy_v
    web_end = w.length - last.length
    bars = [
        Bars(first.steel, first.fy, first.length / 2),
        Bars(last.steel, last.fy, w.length - last.length / 2),
        Bars(w.rho_v * w.thickness * (w.length - (first.length + last.length)), fy_v, first.length, web_end),
    ]
    whole = [end.width - w.thickness for end in (first, last)]
    counted = whole if overhang is None else [np.minimum(each, first.sides * overhang) for each in whole]
    if not any(np.any(np.asarray(each) > 0) for each in counted):
        return Section.rectangle(w.length, w.thickness, w.fc, bars)
    for end, part, full, place in zip((first, last), counted, whole, bars[:2], strict=True):
        if np.any(np.asarray(end.flange_steel) > 0):
            bars.append(Bars(end.flange_steel * part / np.maximum(full, 1e-9), fy_v, place.start))
    strips = [
        Strip(0.0, first.length, w.thickness + counted[0]),
        Strip(first.length, web_end, w.thickness),
        Strip(web_end, w.length, w.thickness + counted[1]),
    ]
    return Section(w.fc, strips, bars)


def axial_strength(w: Walls) -> AxialStrength:
    left, right = ends(w)
    web = np.nan_to_num(w.rho_v) * w.thickness * (w.length - left.length - right.length)
    web = web + left.flange_steel + right.flange_steel
    boundary = np.nan_to_num(left.steel) + np.nan_to_num(right.steel)
    tension = web * w.fy_v + boundary * w.fy_boundary
    return AxialStrength(0.85 * w.fc * (gross_area(w) - web - boundary) + tension, tension)


def _has_one_end(w: Walls) -> bool:
    return all(is_absent(getattr(w, name)) for name in _RIGHT)


def names_shape(w: Walls) -> bool:
    """Whether some wall may have a ``section_shape``."""
    shapes = np.asarray(w.section_shape)
    return any(shapes.strides) or bool(shapes.size and shapes.flat[0])


def _width(w: Walls, width: Values, length: Values) -> Values:
    """An end is a flange only if both its sizes are given."""
    if is_absent(width):
        return w.thickness
    return np.where((width > w.thickness * (1 + 1e-9)) & (length > 0), width, w.thickness)
