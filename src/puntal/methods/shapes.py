"""The shapes that a method must declare before it is given them."""

from collections.abc import Collection
from enum import StrEnum

import numpy as np

from puntal.core.arrays import Mask
from puntal.core.notes import Notes
from puntal.core.text import Text
from puntal.members import Column, Member, Wall
from puntal.members.filling import compact, is_absent


class Shape(StrEnum):
    """Every method takes rectangles, and walls with the same column or flange at both ends. These are the others."""

    SHAPED_WALL = "shaped-wall"
    """A T, L or C, a wall with unequal ends, or one with steel in its flanges."""
    CIRCULAR = "circular"


OTHER_SHAPE = "shape"
"""The code of the note that refuses a shape."""

_REFUSALS = {
    Shape.SHAPED_WALL: Text(
        "this method does not take a T, L or C wall, unequal ends or steel in the flanges; aci318-25 does",
        "este método no admite muros en T, L o C, extremos distintos ni acero en las alas; use aci318-25",
        code=OTHER_SHAPE,
    ),
    Shape.CIRCULAR: Text(
        "this method does not take a circular column; aci318-19a does",
        "este método no admite columnas circulares; use aci318-19a",
        code=OTHER_SHAPE,
    ),
}
_PULLED_COLUMN = Text(
    "the column is in net tension, which this method does not cover; a code's check does",
    "la columna está en tracción neta, caso que este método no cubre; la revisión por reglamento sí",
    code="net-tension",
)
_ACROSS = Text(
    "the strength and the ratios leave out shear_demand_3 and moment_demand_2; a code's check includes them",
    "la resistencia y las razones omiten shear_demand_3 y moment_demand_2; la revisión por reglamento los incluye",
    code="left-to-check",
)


def refuse_other_shapes(members: Member, taken: Collection[Shape], notes: Notes) -> None:
    if isinstance(members, Wall) and Shape.SHAPED_WALL not in taken:
        notes.not_applicable(is_shaped(members), _REFUSALS[Shape.SHAPED_WALL], "section_shape")
    if isinstance(members, Column) and Shape.CIRCULAR not in taken:
        notes.not_applicable(members.is_circular, _REFUSALS[Shape.CIRCULAR], "diameter")
    if isinstance(members, Wall | Column):
        loads = members.shear_demand_3, members.moment_demand_2
        shear, moment = (np.abs(compact(np.asarray(load))) for load in loads)
        notes.outside_range((shear > 0) | (moment > 0), _ACROSS)


def refuse_pulled_columns(members: Member, notes: Notes) -> None:
    """Before any method sees them, as one that ran might call a sound column broken."""
    if isinstance(members, Column):
        notes.not_applicable(np.asarray(members.axial_load) < 0, _PULLED_COLUMN, "axial_load")


def is_shaped(w: Wall) -> Mask:
    shaped = ~np.asarray(w.is_symmetric) | is_one_sided(w)
    return shaped if is_absent(w.flange_steel) else shaped | (np.asarray(w.flange_steel) > 0)


def is_one_sided(w: Wall) -> Mask:
    """An L or a C, whose flanges reach to one side of the web."""
    shapes = np.asarray(w.section_shape)
    if not any(shapes.strides):  # one word for all the walls
        return np.broadcast_to(np.isin(shapes[:1], ("L", "C")), shapes.shape)
    return np.isin(shapes, ("L", "C"))
