"""ASCE 41-17, Tables 10-8 and 10-9: a column's backbone and acceptance limits."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from puntal.core.arrays import Values
from puntal.core.notes import Code
from puntal.core.text import Text
from puntal.core.units import FORCE, NUMBER, RATIO
from puntal.mechanics.mcft_section import initial_modulus
from puntal.members import Column
from puntal.methods.codes.asce41.columns import LEAST_DUCTILITY_FACTOR, fresh_strength, strength_2017
from puntal.methods.codes.asce41.common import NAME, SOURCE, SUMMARY, Parameters
from puntal.methods.curves import Curve
from puntal.methods.deformation import Deformation
from puntal.methods.registry import curve_model, drift_model
from puntal.methods.shapes import Shape
from puntal.methods.shared import columns as col
from puntal.methods.shared.column_backbone import backbone
from puntal.methods.shared.standard_drifts import SECOND_HAND, keep_refusals, mode_by_strengths
from puntal.methods.sheet import Sheet

_FEW_TIES = Text(
    "rho_t is below 0.05 %, where the code gives no backbone and treats the column as force-controlled",
    "rho_t es menor que 0.05 %: el reglamento no da una envolvente y trata la columna como controlada por fuerza",
    code=Code.REFUSED_BY_LIMIT,
)
_TENSION_FORCE = Text(
    "the bars' tension at first yield is taken as 0.45 Ast fy_l",
    "la tracción de las barras en la primera fluencia se toma como 0.45 Ast fy",
)
_NO_YIELD = Text(
    "eq. 5.27 gives no yield moment under this axial load",
    "la ec. 5.27 no da un momento de fluencia con esta carga axial",
)
_YIELD_FIRST = Text("a plateau no higher than the shear at yield", "una meseta no mayor que el cortante de fluencia")
_MOST_TIES = Text("a limit of 1.75 % on rho_t", "un límite de 1.75 % para rho_t")
_LEAST_RATIO = Text("a floor of 0.2 on Vy/Vcol", "un mínimo de 0.2 para Vy/Vcol")
_CODE_B = Text(
    "a parameter b that takes 0.8 Ag fc and falls above an axial ratio of 0.5",
    "un parámetro b que usa 0.8 Ag fc y decrece con relación de carga axial mayor que 0.5",
)
_LAPPED = Text(
    "the lap in the hinge is taken as too short, with the lesser of the ordinary and the splice's parameters; IO is "
    "blank, as the sources disagree on it",
    "el traslapo en la rótula se toma como insuficiente, con el menor de los parámetros ordinarios y de empalme; IO "
    "queda vacío, pues las fuentes discrepan",
)
_OPEN_HOOPS = Text(
    "the circular column has neither a spiral nor seismic hooks, which its parameters may presume",
    "la columna circular no tiene espiral ni ganchos sísmicos, que sus parámetros podrían suponer",
)


class _Backbone(NamedTuple):
    shear: Values
    at_yield: Values
    load: Values
    yield_displacement: Values
    parameters: Parameters


@curve_model(NAME, Column, needs=("rho_t", "rho_l"), shapes=(Shape.CIRCULAR,))
def curve(c: Column, show: Sheet) -> Curve | None:
    # Olaya's reading, without the code's limits, covers neither circles nor laps.
    if (c.is_circular | (c.lap_in_hinge == "yes")).all():
        show.options = replace(show.options, code_limits=True)
        show.note(True, SECOND_HAND(source=SOURCE.short))
    # The backbone starts from the strength at low ductility, whatever the demand.
    fresh = c.unchecked(c.given() | {"ductility": np.zeros(1)})
    found = _backbone(c, show, np.asarray(strength_2017(fresh, show).value))
    points = found.parameters.points(found.load, found.yield_displacement / c.shear_span, c.shear_span)
    return backbone(c, show, {"axial failure" if name == "end" else name: at for name, at in points.items()})


@drift_model(NAME, Column, source=SOURCE, summary=SUMMARY, needs=("rho_t", "rho_l"), shapes=(Shape.CIRCULAR,))
def drifts(c: Column, show: Sheet) -> Deformation:
    show.options = replace(show.options, code_limits=True)
    show.note(True, SECOND_HAND(source=SOURCE.short))
    found = _backbone(c, show, fresh_strength(c, show))
    show.parts.clear()  # the strength's own
    at_yield, p = found.yield_displacement / c.shear_span, found.parameters
    p.publish(show)
    show.parts["backbone_strength"] = found.load, FORCE
    mode = mode_by_strengths(found.at_yield, found.shear, LEAST_DUCTILITY_FACTOR * found.shear)
    return Deformation(
        mode, yield_drift=at_yield, capacity=at_yield + p.a, axial=at_yield + p.b, limits=p.limits(at_yield)
    )


def parameters(c: Column, show: Sheet, yield_over_shear: Values) -> Parameters:
    n, rho = c.axial_ratio, show.code_limit(c.rho_t, np.minimum(c.rho_t, 0.0175), _MOST_TIES, RATIO)
    ratio = show.code_limit(yield_over_shear, np.maximum(yield_over_shear, 0.2), _LEAST_RATIO, NUMBER)
    circular, lapped = c.is_circular, c.lap_in_hinge == "yes"
    show.note(lapped, _LAPPED, "lap_in_hinge")
    show.outside_range(circular & (c.spiral != "yes") & (c.seismic_hooks != "yes"), _OPEN_HOOPS, "seismic_hooks")

    def until_loss(n: Values) -> Values:
        by_shape = 0.06 - 0.06 * n + 1.3 * rho - 0.037 * ratio, 0.042 - 0.043 * n + 0.63 * rho - 0.023 * ratio
        return np.maximum(np.where(circular, *by_shape), 0)

    def axial_failure(load: Values) -> Values:
        return np.where(rho > 0, np.where(circular, 0.65, 0.5) / (5 + load * c.fc / (rho * c.fy_t)) - 0.01, 0)

    def by_code(n: Values) -> Values:
        a, fading = until_loss(n), np.clip((0.7 - n) / 0.2, 0, 1)
        return np.maximum(np.maximum(axial_failure(np.minimum(n, 0.5) / 0.8), a) * fading, a)

    def lesser(ordinary: Values, of_splice: Values) -> Values:
        return np.where(lapped, np.minimum(ordinary, of_splice), ordinary)

    a, loaded = until_loss(n), np.maximum(n, 0.1)  # LS and CP take the axial ratio as at least 0.1
    b = show.code_limit(np.maximum(axial_failure(n), a), by_code(n), _CODE_B, NUMBER)
    splice = splice_parameters(c, n)
    a, b, residual = map(lesser, (a, b, np.maximum(0.24 - 0.4 * n, 0)), splice)
    for_limits = lesser(by_code(loaded), splice_parameters(c, loaded)[1])
    occupancy = np.where(lapped, np.nan, np.minimum(0.15 * a, 0.005))
    return Parameters(a, b, residual, occupancy, 0.5 * for_limits, 0.7 * for_limits)


def splice_parameters(c: Column, n: Values) -> tuple[Values, Values, Values]:
    """a, b and c of a column whose laps are too short."""
    rho = np.minimum(c.rho_t, 0.0075)
    a = np.minimum(rho * c.fy_t / (8 * c.rho_l * c.fy_l), 0.025)
    return a, np.clip(0.012 - 0.085 * n + 12 * rho, a, 0.06), np.minimum(0.15 + 36 * rho, 0.4)


def _backbone(c: Column, show: Sheet, shear: Values) -> _Backbone:
    at_yield = _yield_shear(c, show)
    show.not_applicable((c.rho_t < 0.0005) & show.limited, _FEW_TIES, "rho_t")
    show.outside_range((c.rho_t < 0.0005) & ~show.limited, _FEW_TIES, "rho_t")
    load = show.code_limit(shear, np.minimum(shear, at_yield), _YIELD_FIRST, FORCE)
    return _Backbone(shear, at_yield, load, load / _stiffness(c), parameters(c, show, at_yield / shear))


def _yield_shear(c: Column, show: Sheet) -> Values:
    """From the yield moment of Guerrini and Restrepo (2018), or from a circular section's flexural strength."""
    circular = c.is_circular
    show.note(~circular, _TENSION_FORCE)
    tension = 0.45 * c.rho_l * c.width * c.depth * c.fy_l
    moment = (tension + c.axial_load * (1 - (0.76 * c.axial_ratio + 0.28))) * 0.65 * c.depth
    show.not_applicable((moment <= 0) & ~circular, _NO_YIELD, "axial_load")
    if not circular.any():
        return moment / c.shear_span
    show.need(c, *col.DETAILS, where=circular)
    by_section = col.flexure(c, apart := Sheet(show.size))
    keep_refusals(apart, show)
    return np.where(circular, by_section, moment / c.shear_span)


def _stiffness(c: Column) -> Values:
    modulus, share = initial_modulus(c.fc), np.clip(c.axial_ratio + 0.2, 0.3, 0.7)
    inertia = c.gross_area * c.depth**2 / np.where(c.is_circular, 16, 12)
    return 1 / (c.shear_span**3 / (3 * share * modulus * inertia) + c.shear_span / (0.4 * modulus * c.gross_area))
