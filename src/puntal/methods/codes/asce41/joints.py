"""ASCE 41-17, Tables 10-11 and 10-12: a joint's backbone and acceptance limits, as shear strains."""

from typing import NamedTuple

import numpy as np

from puntal.core.arrays import Mask, Values
from puntal.core.notes import Code
from puntal.core.text import Text
from puntal.core.units import FORCE
from puntal.mechanics.materials import concrete_modulus
from puntal.members import Joint
from puntal.methods.codes.aci318.common import lightweight_factor
from puntal.methods.codes.asce41.common import NAME, SOURCE, SUMMARY, Parameters, between_rows
from puntal.methods.curves import Curve, through
from puntal.methods.deformation import Deformation, FailureMode
from puntal.methods.registry import curve_model, drift_model
from puntal.methods.shared.flexure import frame_yield
from puntal.methods.shared.geometry import aci_joint_width
from puntal.methods.shared.standard_drifts import SECOND_HAND, keep_refusals
from puntal.methods.sheet import Sheet

# Exterior and then interior; other hoops and then conforming; by axial load and then by V / Vn; a, b, c, IO, LS and CP.
_TABLE = np.array([
    [[[(0.005, 0.010, 0.2, 0, 0.0075, 0.010)] * 2,
      [(0.0, 0.0075, 0.0, 0, 0.005, 0.0075)] * 2],
     [[(0.010, 0.020, 0.2, 0, 0.015, 0.020), (0.010, 0.015, 0.2, 0, 0.010, 0.015)]] * 2],
    [[[(0.005, 0.020, 0.2, 0, 0.015, 0.020), (0.005, 0.015, 0.2, 0, 0.010, 0.015)],
      [(0.005, 0.015, 0.2, 0, 0.010, 0.015)] * 2],
     [[(0.015, 0.030, 0.2, 0, 0.020, 0.030), (0.015, 0.030, 0.2, 0, 0.015, 0.020)],
      [(0.015, 0.025, 0.2, 0, 0.015, 0.025), (0.015, 0.020, 0.2, 0, 0.015, 0.020)]]],
])  # fmt: skip
_ROOT_PSI = 0.08303
_NEEDS = ("position", "beam_width")

_STRAINS = Text(
    "a joint's drifts are its shear strains: an elastic one, with G = 0.4 Ec, plus the standard's plastic one",
    "las derivas de un nudo son sus distorsiones: una elástica, con G = 0.4 Ec, más la plástica del reglamento",
)
_NO_SPACING = Text(
    "tie_spacing not given: the hoops are taken as not conforming",
    "tie_spacing no indicado: los estribos se toman como no conformes",
    code=Code.ASSUMED,
)
_LEAST_STRENGTH = Text(
    "without conforming hoops, this joint's coefficient could not be confirmed: the least of its position is taken, "
    "so the backbone's strength may be low",
    "sin estribos conformes, no se pudo confirmar el coeficiente de este nudo: se toma el menor de su posición, y la "
    "resistencia de la envolvente puede ser baja",
)
_NO_FRAME = Text(
    "the beams and columns are not fully described, so V/Vn is taken as 1.5, the worst",
    "las vigas y columnas no están descritas por completo, así que V/Vn se toma como 1.5, el peor caso",
    code=Code.ASSUMED,
)
_FRAME_FIRST = Text(
    "the beams or columns yield before the joint reaches the backbone's strength",
    "las vigas o las columnas fluyen antes de que el nudo alcance la resistencia de la envolvente",
)


class _Backbone(NamedTuple):
    load: Values
    frame_load: Values
    yield_strain: Values
    plastic: Parameters


@drift_model(NAME, Joint, source=SOURCE, summary=SUMMARY, needs=_NEEDS)
def drifts(j: Joint, show: Sheet) -> Deformation:
    load, frame_load, at_yield, plastic = _backbone(j, show)
    plastic.publish(show)
    show.parts["backbone_strength"] = load, FORCE
    mode = np.select([frame_load >= load, frame_load < load], [FailureMode.SHEAR, FailureMode.FLEXURE], 0)
    return Deformation(mode, yield_drift=at_yield, capacity=at_yield + plastic.a, limits=plastic.limits(at_yield))


@curve_model(NAME, Joint, needs=_NEEDS)
def curve(j: Joint, show: Sheet) -> Curve | None:
    load, frame_load, at_yield, plastic = _backbone(j, show)
    return through(plastic.points(load, at_yield, j.beam_depth), j.beam_depth, FailureMode.SHEAR, frame_load)


def parameters(interior: Mask, conforming: Mask, axial_ratio: Values, overload: Values) -> Parameters:
    """``overload`` is V / Vn."""
    rows = _TABLE[interior.astype(np.intp), conforming.astype(np.intp)]
    return between_rows(rows, axial_ratio, (0.1, 0.4), overload, (1.2, 1.5))


def _backbone(j: Joint, show: Sheet) -> _Backbone:
    show.note(True, SECOND_HAND(source=SOURCE.short))
    show.note(True, _STRAINS)
    interior, conforming = j.position == "interior", _conforms(j, show)
    stress = _coefficient(j, show, interior, conforming) * _ROOT_PSI * lightweight_factor(j, show) * np.sqrt(j.fc)
    load = stress * aci_joint_width(j, show) * j.column_depth
    frame_load = np.broadcast_to(frame_yield(j, apart := Sheet(show.size))[0], show.size)
    keep_refusals(apart, show)
    show.note(np.isnan(frame_load), _NO_FRAME)
    show.note(frame_load < load, _FRAME_FIRST)
    plastic = parameters(interior, conforming, j.axial_ratio, np.nan_to_num(frame_load / load, nan=1.5))
    return _Backbone(load, frame_load, stress / (0.4 * concrete_modulus(j.fc)), plastic)


def _conforms(j: Joint, show: Sheet) -> Mask:
    show.note(np.isnan(j.tie_spacing) & (j.rho_h != 0), _NO_SPACING, "tie_spacing")
    return (j.tie_spacing <= j.column_depth / 2) & (j.rho_h != 0)


def _coefficient(j: Joint, show: Sheet, interior: Mask, conforming: Mask) -> Values:
    """In psi. Only with conforming hoops is each joint's known, since those are ACI 318's (Table 18.8.4.3)."""
    crossed = show.assume(j, "transverse_beams", "no", "no") == "yes"
    knee = (show.assume(j, "column_continuous", "yes", Text("yes", "sí"), ~interior) == "no") & ~interior
    show.outside_range(~conforming & np.where(interior, crossed, ~knee), _LEAST_STRENGTH)
    confirmed = np.select([knee, interior & crossed, interior | crossed], [8, 20, 15], 12)
    return np.where(conforming, confirmed, np.where(interior, 10, 4))
