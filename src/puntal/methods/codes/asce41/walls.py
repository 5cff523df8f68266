"""ASCE 41-17, Tables 10-19 and 10-20: the backbones and acceptance limits of walls, in flexure and in shear."""

from typing import NamedTuple

import numpy as np

from puntal.core.arrays import Mask, Operand, Values
from puntal.core.text import Text
from puntal.core.units import FORCE
from puntal.mechanics.materials import concrete_modulus
from puntal.members import Wall
from puntal.methods.codes.asce41.common import NAME, SOURCE, SUMMARY, Parameters, between_rows
from puntal.methods.curves import Curve, through
from puntal.methods.deformation import Deformation, FailureMode
from puntal.methods.registry import curve_model, drift_model
from puntal.methods.shapes import Shape
from puntal.methods.shared.geometry import whole_height
from puntal.methods.shared.standard_drifts import SECOND_HAND, WALL_STEEL, wall_strengths
from puntal.methods.sheet import Sheet

# Unconfined and then confined; by axial load and then by shear stress; a, b, c, IO, LS and CP.
_FLEXURE = np.array([
    [[(0.008, 0.015, 0.60, 0.002, 0.008, 0.015), (0.006, 0.010, 0.30, 0.002, 0.006, 0.010)],
     [(0.003, 0.005, 0.25, 0.001, 0.003, 0.005), (0.002, 0.004, 0.20, 0.001, 0.002, 0.004)]],
    [[(0.015, 0.020, 0.75, 0.005, 0.015, 0.020), (0.010, 0.015, 0.40, 0.004, 0.010, 0.015)],
     [(0.009, 0.012, 0.60, 0.003, 0.009, 0.012), (0.005, 0.010, 0.30, 0.0015, 0.005, 0.010)]],
])  # fmt: skip
# Light and heavy axial load; the total drifts d and e, then c, and the total drifts IO, LS and CP.
_SHEAR = np.array([(0.010, 0.020, 0.2, 0.004, 0.015, 0.020), (0.0075, 0.010, 0.0, 0.004, 0.0075, 0.010)])
_SHEAR_YIELD, _CRACKING_SHARE = 0.004, 0.6

_STRENGTHS = Text(
    "the backbone takes ACI 318-19's nominal strengths, with the materials as given; give their expected values",
    "la envolvente usa las resistencias nominales de ACI 318-19, con los materiales dados; indique valores esperados",
)
_IN_FLEXURE = Text(
    "controlled by flexure: each drift is the yield drift, by ACI 318-25's stiffness, plus a plastic rotation at the "
    "base",
    "controlado por flexión: cada deriva es la de fluencia, con la rigidez de ACI 318-25, más una rotación plástica "
    "en la base",
)
_SQUAT = Text(
    "taken as controlled by shear, being under 1.5 times as tall as long, though its flexural strength is the lesser",
    "se toma como controlado por corte, pues su altura no llega a 1.5 veces su longitud, aunque rige la flexión",
)
_FORCE_CONTROLLED = Text(
    "a wall controlled by shear with an axial ratio over 0.15 is force-controlled, and has no drift limits",
    "un muro controlado por corte con relación de carga axial mayor que 0.15 se controla por fuerza, y no tiene "
    "límites de deriva",
)
_OVERLOADED = Text(
    "the axial load is over 0.35 of the axial strength, where the standard counts no lateral resistance",
    "la carga axial supera 0.35 de la resistencia axial, y el reglamento no le reconoce resistencia lateral",
)
_LIGHT_WEB = Text(
    "rho_h is below the 0.15 % that the drifts of a wall controlled by shear presume",
    "rho_h no llega al 0.15 % que suponen las derivas de un muro controlado por corte",
)
_UNCOVERED = Text(
    "the wall has {what}, for which these tables make no allowance",
    "el muro tiene {what}, caso que estas tablas no consideran",
)


class _Backbone(NamedTuple):
    in_shear: Mask
    load: Values
    elastic_drift: Values
    """Under ``load``."""
    yield_drift: Values
    plastic: Parameters


@drift_model(NAME, Wall, source=SOURCE, summary=SUMMARY, needs=WALL_STEEL, shapes=(Shape.SHAPED_WALL,))
def drifts(w: Wall, show: Sheet) -> Deformation:
    found = _backbone(w, show)
    found.plastic.publish(show)
    show.parts["backbone_strength"] = found.load, FORCE
    return Deformation(
        np.where(found.in_shear, FailureMode.SHEAR, FailureMode.FLEXURE),
        yield_drift=found.yield_drift,
        capacity=found.yield_drift + found.plastic.a,
        limits=found.plastic.limits(found.yield_drift),
    )


@curve_model(NAME, Wall, needs=WALL_STEEL, shapes=(Shape.SHAPED_WALL,))
def curve(w: Wall, show: Sheet) -> Curve | None:
    found = _backbone(w, show)
    points = dict(found.plastic.points(found.load, found.yield_drift, w.height))
    if not found.in_shear.item():
        return through(points, w.height, FailureMode.FLEXURE)
    del points["residual"]
    cracking = _CRACKING_SHARE * np.minimum(found.elastic_drift, _SHEAR_YIELD) * w.height
    return through({"cracking": (cracking, _CRACKING_SHARE * found.load)} | points, w.height, FailureMode.SHEAR)


def flexure_parameters(confined: Mask, axial: Values, stress: Values) -> Parameters:
    """``axial`` is ((As - As') fy + P) / (tw lw fc), and ``stress`` is V / (tw lw √fc) in MPa."""
    return between_rows(_FLEXURE[confined.astype(np.intp)], axial, (0.10, 0.25), stress, (0.332, 0.498))


def _backbone(w: Wall, show: Sheet) -> _Backbone:
    show.note(True, SECOND_HAND(source=SOURCE.short))
    show.note(True, _STRENGTHS)
    s, web = wall_strengths(w, show), w.length * w.thickness
    shear_first, squat = s.shear < s.most_flexure, whole_height(w, s.span) < 1.5 * w.length
    in_shear = shear_first | squat
    _flag_scope(w, show, in_shear)
    show.note(squat & ~shear_first, _SQUAT)
    show.note(~in_shear, _IN_FLEXURE)

    left, right = (end.steel * end.fy + end.flange_steel * w.fy_v for end in w.ends())
    axial = (np.abs(left - right) + w.axial_load) / (web * w.fc)  # in the worse direction
    confined = show.assume(w, "confined_boundary", "no", "no", ~in_shear) == "yes"
    by_flexure = flexure_parameters(confined, axial, s.most_flexure / (web * np.sqrt(w.fc)))
    by_shear = (_SHEAR[(axial > 0.05 + 1e-12).astype(np.intp)] - _SHEAR_YIELD * np.array([1, 1, 0, 1, 1, 1])).T
    load = np.minimum(s.shear, s.flexure)
    elastic = load * _flexibility(w, s.span)
    plastic = Parameters(*np.where(in_shear, by_shear, by_flexure))
    return _Backbone(in_shear, load, elastic, np.where(in_shear, _SHEAR_YIELD, elastic), plastic)


def _flag_scope(w: Wall, show: Sheet, in_shear: Mask) -> None:
    show.not_applicable(
        in_shear & (w.axial_load > 0.15 * (1 + 1e-9) * w.gross_area * w.fc), _FORCE_CONTROLLED, "axial_load"
    )
    show.not_applicable(w.axial_load > 0.35 * w.axial_strength()[0], _OVERLOADED, "axial_load")
    show.outside_range(in_shear & (w.rho_h < 0.0015 * (1 - 1e-9)), _LIGHT_WEB, "rho_h")
    for name, where, what in (
        ("welded_wire", w.welded_wire == "yes", Text("welded wire", "malla electrosoldada")),
        ("lap_in_hinge", w.lap_in_hinge == "yes", Text("laps in its hinge", "traslapos en la rótula")),
        ("axial_load", w.axial_load < 0, Text("a net tension", "tracción neta")),
    ):
        show.outside_range(where, _UNCOVERED(what=what), name)


def _flexibility(w: Wall, span: Values) -> Values:
    """The drift under a unit shear, with 0.35 Ec Ig and 0.2 Ec Aw (ACI 318-25, Table A.8.4)."""
    modulus, arm = concrete_modulus(w.fc), np.maximum(span, w.height / 2)
    bending = w.height * (3 * arm - w.height) / (6 * 0.35 * modulus * _inertia(w))
    return bending + 1 / (0.2 * modulus * w.length * w.thickness)


def _inertia(w: Wall) -> Operand:
    web = w.length * w.thickness
    first, second = 0.0 * web, web * w.length**2 / 12
    for side, end in zip((-1, 1), w.ends(), strict=True):
        area, arm = end.length * (end.width - w.thickness), side * (w.length - end.length) / 2
        first, second = first + area * arm, second + area * (arm**2 + end.length**2 / 12)
    return second - first**2 / w.gross_area
