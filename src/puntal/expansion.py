"""How a squat wall expands as it drifts, and the angle at which it cracks: Ulloa (2013), sections 3.1 and 3.4.

Each function takes a ``Wall``, which needs ``rho_h`` or its bars, and works on arrays. A wall without
``curvature`` is a cantilever. An invalid wall in an array gives NaN.
"""

from typing import Any, cast

import numpy as np

from puntal.core.arrays import Numbers, NumbersLike
from puntal.core.text import PuntalError, Text
from puntal.mechanics.expansion import MEAN_OVER_HEIGHT, horizontal_profile
from puntal.members import Wall
from puntal.methods.research.panel.ulloa import angle_when_cracked, wall_expansion

__all__ = ["crack_angle", "horizontal_strain", "strut_angle", "vertical_strain"]

_NEEDS_STEEL = Text("the expansion of a wall needs rho_h", "la expansión de un muro requiere rho_h")
_BETWEEN = Text("{name} must be from 0 to {most}", "{name} debe estar entre 0 y {most}")


def horizontal_strain(wall: Wall, drift: NumbersLike, level: NumbersLike | None = None) -> Numbers:
    """The horizontal strain at ``level``, from 0 at the base to 1 at the top, or else its mean over the height."""
    wall = _prepared(wall)
    double = wall.curvature == "double"
    shape = MEAN_OVER_HEIGHT if level is None else horizontal_profile(_checked("level", level, 1), double)
    return shape * wall_expansion(wall).horizontal_at(_checked("drift", drift, 0.1))


def vertical_strain(wall: Wall, drift: NumbersLike) -> Numbers:
    """The mean vertical strain on the wall's axis, with the axial load's shortening."""
    return wall_expansion(_prepared(wall)).vertical_at(_checked("drift", drift, 0.1))


def strut_angle(wall: Wall, drift: NumbersLike) -> Numbers:
    """The principal compression's angle from the vertical, in degrees."""
    return np.degrees(wall_expansion(_prepared(wall)).principal(_checked("drift", drift, 0.1))[0])


def crack_angle(wall: Wall, tension_left: NumbersLike = 1.0) -> Numbers:
    """That angle once the cracked web keeps ``tension_left`` of its cracking stress: 1 at cracking, 0 at the end."""
    left = _checked("tension_left", tension_left, 1)
    return cast(Numbers, np.degrees(angle_when_cracked(_prepared(wall), left)))


def _prepared(wall: Wall) -> Wall:
    prepared = wall.prepared()
    if wall.rho_h is None and np.isnan(prepared.rho_h).all():
        raise PuntalError(_NEEDS_STEEL, "rho_h")
    return prepared


def _checked(name: str, value: NumbersLike, most: float) -> Any:
    array = np.asarray(value, dtype=float)
    if not np.all((array >= 0) & (array <= most)):
        raise PuntalError(_BETWEEN(name=name, most=most), name)
    return array
