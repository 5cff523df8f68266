"""A wall's shear strength in its plane (18.10.4, 11.5.4), for both its estimate and its check."""

from typing import NamedTuple

import numpy as np

from puntal.core.arrays import Operand, Values, Where
from puntal.core.clauses import Cite
from puntal.core.text import Text
from puntal.core.units import FORCE, LENGTH, NUMBER
from puntal.members import Wall
from puntal.methods.codes.aci318.common import capped, lightweight_factor
from puntal.methods.codes.aci318.friction import friction_ceiling, friction_coefficient
from puntal.methods.shared import labels
from puntal.methods.sheet import CONCRETE_SHARE, SHEAR_STRENGTH, STEEL_SHARE, UPPER_LIMIT, Sheet

MOST_FY_IN_FRICTION = 420.0


class Flanges(NamedTuple):
    """Effective areas."""

    smaller: Operand = 0.0
    """Of the smaller flange, since either may be the compressed one; 0 if an end has none."""
    overhangs: Operand = 0.0


class WallShear(NamedTuple):
    concrete: Values
    steel: Values
    limit: Values
    nominal: Values


def effective_flanges(w: Wall, show: Sheet, whole: Values, cite: Cite = str) -> Flanges:
    ends = w.ends()
    if not any(np.any(np.asarray(end.width > w.thickness)) for end in ends):
        return Flanges()
    label, clause = Text("effective width of the flange", "ancho efectivo del ala"), cite("18.10.5.2")
    left, right = (np.minimum(end.width, w.thickness + end.sides * whole / 4) for end in ends)
    left = show("b_f", clause, left, LENGTH, label)
    right = left if np.all(w.is_symmetric) else show("b_f2", clause, right, LENGTH, label)
    sized = [(end.length, width) for end, width in zip(ends, (left, right), strict=True)]
    areas = [np.where(width > w.thickness, length * width, 0.0) for length, width in sized]
    first, last = (length * (width - w.thickness) for length, width in sized)
    return Flanges(areas[0] if right is left else np.minimum(*areas), first + last)


def horizontal_stress(w: Wall, show: Sheet, edition: int, special: Where, clause: str) -> Values:
    """``fy_h`` up to 420 MPa. Special walls may count more since 2019, and welded wire could in 2008."""
    higher, most = (np.asarray(w.welded_wire == "yes"), 550.0) if edition == 8 else (np.asarray(special), 690.0)
    capped(w, "fy_h", most, clause, show, higher)
    capped(w, "fy_h", 420, clause, show, ~higher)
    return np.minimum(w.fy_h, np.where(higher, most, 420.0))


def shape_factor(slenderness: Values) -> Values:
    """αc, from a wall's height over its length."""
    return np.clip(0.25 - 0.16 * (slenderness - 1.5), 0.17, 0.25)


def wall_shear(
    w: Wall, show: Sheet, edition: int, special: Values, slenderness: Values, area: Values, load: Values,
    flanges: Flanges, cite: Cite = str,
) -> WallShear:  # fmt: skip
    """Of a web of this ``area``, with the materials and horizontal steel of ``w``. Edition 8 has only special walls."""
    light, clause = lightweight_factor(w, show, cite("19.2.4")), cite("18.10.4.1")
    fc = capped(w, "fc", 82.7, clause, show) if edition == 25 else w.fc
    fy = horizontal_stress(w, show, edition, special, cite("20.2.2.4"))
    alpha_c = shape_factor(slenderness)
    if (pulled := np.asarray(load < 0) & ~special).any():
        alpha_c = np.where(pulled, np.maximum(0.17 * (1 + load / (3.45 * (area + flanges.overhangs))), 0), alpha_c)
    alpha_c = show("α_c", cite("11.5.4, 18.10.4.1"), alpha_c, NUMBER, labels.WALL_SHAPE)
    v_c = show("V_c", clause, alpha_c * light * np.sqrt(fc) * area, FORCE, CONCRETE_SHARE, "concrete")
    v_s = show("V_s", clause, w.rho_h * fy * area, FORCE, STEEL_SHARE, "steel")
    ceiling = np.where(special, 0.83, 0.66)
    if edition == 25:
        flange = np.where(special & (flanges.smaller > 0), np.clip(0.7 * (1 + flanges.smaller / area) ** 2, 1, 1.2), 1)
        label = Text("factor for a compression flange", "factor por ala comprimida")
        ceiling = ceiling * show("α_sh", "18.10.4.4", flange, NUMBER, label)
    limit = show("V_max", cite("11.5.4.2, 18.10.4.4"), ceiling * np.sqrt(fc) * area, FORCE, UPPER_LIMIT)
    return WallShear(v_c, v_s, limit, show("V_n", clause, np.minimum(v_c + v_s, limit), FORCE, SHEAR_STRENGTH))


def web_clamping(w: Wall) -> Values:
    """Avf fy of the bars that cross a joint within the web: the vertical web steel and both ends' bars."""
    left, right = w.ends()
    web = w.rho_v * w.thickness * (w.length - left.length - right.length) * np.minimum(w.fy_v, MOST_FY_IN_FRICTION)
    return web + (left.steel + right.steel) * np.minimum(w.fy_boundary, MOST_FY_IN_FRICTION)


def sliding_strength(
    w: Wall, show: Sheet, edition: int, interface: Values | str, area: Values, clamping: Values, cite: Cite = str
) -> Values:
    """``clamping`` is the bars' Avf fy plus the axial compression."""
    light = np.where(w.lightweight == "yes", 0.75, 1.0)
    label = Text("friction coefficient", "coeficiente de fricción")
    mu = show("μ", cite("22.9.4.2"), friction_coefficient(interface, light, edition), NUMBER, label)
    friction = show("V_fr", cite("22.9.4.2"), mu * np.maximum(clamping, 0), FORCE, labels.SHEAR_FRICTION)
    ceiling = friction_ceiling(w.fc, (light < 1) | (interface == "smooth")) * area
    limit = show("V_max", cite("22.9.4.4"), ceiling, FORCE, UPPER_LIMIT)
    return show("V_n", cite("22.9.4"), np.minimum(friction, limit), FORCE, SHEAR_STRENGTH)


def is_pier(w: Wall) -> Where:
    """18.10.8, by its proportions alone: whether it stands beside an opening is not known."""
    return np.asarray((w.length <= 6 * w.thickness * (1 + 1e-9)) & (w.height * (1 + 1e-9) >= 2 * w.length))
