"""The shear of a column or a short wall pier along one axis, on plain sizes, and its ties for that shear."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from puntal.checks.concrete.blanks import withheld
from puntal.checks.concrete.labels import GREATEST_SPACING
from puntal.checks.concrete.sections import Sections
from puntal.checks.verdicts import SHEAR, SHEAR_3, Finding, Verdict
from puntal.core.arrays import Array, Operand, Values, Where
from puntal.core.text import Text
from puntal.core.units import FORCE, LENGTH, MOMENT, NUMBER, STRESS
from puntal.methods.codes.aci318.column_shear import MOST_FY_IN_SHEAR, Web, least_ties, tie_share
from puntal.methods.shared.columns import NOMINAL
from puntal.methods.shared.reduction import REDUCED_SHEAR, SHEAR_FACTOR
from puntal.methods.sheet import Sheet

MINIMUM_TIES = Text("minimum-ties", "estribos mínimos"), Text("minimum-ties-3", "estribos mínimos-3")
SPACING = Text("shear-spacing", "separación por corte"), Text("shear-spacing-3", "separación por corte-3")
PROBABLE_MOMENT = Text(
    "greatest probable moment over the axial loads", "mayor momento probable entre las cargas axiales"
)
NOMINAL_MOMENT = Text("greatest nominal moment over the axial loads", "mayor momento nominal entre las cargas axiales")
END_SHEAR = Text("shear from the end moments", "cortante por los momentos extremos")
LEAST, OWN_STRENGTH = "V_n,min", "own strength"
"""The symbol of a member's least shear strength, and the part that holds each case's, so a report can trace it."""
LEAST_STRENGTH = Text(
    "least shear strength over the axial loads", "menor resistencia al corte entre las cargas axiales"
)

_GOLDEN, _SEARCH_STEPS = (5**0.5 - 1) / 2, 16
_DROPPED = Text(
    "the concrete's share is 0 in the end zones: the shear is mostly seismic and the axial load is under Ag fc / 20",
    "el aporte del concreto es 0 en las zonas extremas: el cortante es sobre todo sísmico y la carga axial no llega "
    "a Ag fc / 20",
)
_BRITTLE = Text(
    "φ is 0.60, as the shear strength is under the shear at the nominal moments ({clause})",
    "φ es 0.60, pues la resistencia al corte no llega al cortante de los momentos nominales ({clause})",
)
_FROM_MOMENTS = Text(
    "the demand is the shear from the end moments' strength, which is over the analysis's",
    "la demanda es el cortante por la resistencia de los momentos extremos, que supera el del análisis",
)
_IN_THE_MIDDLE = Text("the part outside the end zones governs", "rige el tramo fuera de las zonas extremas")


class OneWayShear(NamedTuple):
    """A code's shear strength, whatever the frame's class."""

    concrete_share: Callable[[Web, Values, Sheet], Values]
    clause: str
    ties_clause: str
    least_clause: str
    spacing_clause: str
    factor_clause: str
    brittle_clause: str
    biaxial_clause: str = ""


class DesignShear(NamedTuple):
    """How a class of frame raises the analysis's shear."""

    clause: str
    probable: bool = False
    """By the probable moments, and Vc may be lost. Otherwise by the nominal ones, or the overstrength if less."""
    may_be_brittle: bool = False
    """Whether φ drops to 0.60 for a member that is weaker in shear than in flexure."""
    most_depths: float = np.inf
    """It holds only up to this clear height."""
    least_overstrength: float = 1.0


@dataclass(frozen=True, kw_only=True)
class ShearSpan:
    """A member along one axis, in N and mm, with NaN for what is unknown."""

    web: Web
    depth: Values
    clear_height: Values
    rho_t: Values
    fy_t: Values
    tie_spacing: Values
    shear: Values
    """The size of the analysis's."""
    end_moment: Callable[[float], Values]
    """Given a factor on fy, the greatest over the member's axial loads; see ``greatest_moment``."""
    least: Callable[[Values], Values] = np.asarray
    """The least of some values over each member's cases."""
    fixed_ends: Operand = 2.0
    seismic_share: Operand = 1.0
    from_beams: Operand = np.nan
    overstrength: Operand = np.nan
    middle_spacing: Operand = np.nan
    """The ties' spacing where there is a part outside the end zones with ties of its own."""
    axis_3: bool = False


class _Zone(NamedTuple):
    concrete: Values
    nominal: Values
    tie_stress: Values
    spacing: Values


def greatest_moment(sections: Sections, least: Array, most: Array, axis_3: bool, steel: float) -> Array:
    """The peak of Mn, with fy times ``steel``, between two axial loads. It may lie between them."""
    tension = steel * sections.steel_force()
    squash = sections.each(1, lambda section: [section.squash_load(sections.rules.most_fy_squashed)])[0]
    low, high = (np.clip(load, -0.99 * tension, 0.9 * squash) for load in (least, most))

    def moment(load: Array, where: Where = True) -> Array:
        return sections.nominal(np.where(where, load, np.nan), float(not axis_3), float(axis_3), steel).strength

    best, step = moment(high), np.minimum(high - low, 1e-3 * squash)
    falling = moment(high - step, step > 0) > best
    if not falling.any():
        return best
    best = np.fmax(best, moment(low, falling))
    inner = high - _GOLDEN * (high - low)
    at_inner = moment(inner, falling)
    for _ in range(_SEARCH_STEPS):  # a golden section, which keeps the better point and mirrors it
        mirror = low + high - inner
        at_mirror = moment(mirror, falling)
        better = at_mirror > at_inner
        inner, worse = np.where(better, mirror, inner), np.where(better, inner, mirror)
        low, high = np.where(worse < inner, worse, low), np.where(worse < inner, high, worse)
        at_inner = np.fmax(at_inner, at_mirror)
    return np.fmax(best, at_inner)


def check_shear(
    span: ShearSpan, code: OneWayShear, rule: DesignShear, show: Sheet, sheet: Callable[[], Sheet]
) -> Iterator[Finding]:
    """The shear, on ``show``, and then the least ties and their spacing. A blank shear counts as 0."""
    web = span.web
    demand, seismic = _design_shear(span, rule, show)
    dropped = rule.probable & (seismic >= 0.5 * demand) & (web.axial_load < web.gross_area * web.fc / 20)
    show.note(dropped, _DROPPED)
    label = Text("the ties' yield stress in shear", "fluencia de los estribos en corte")
    fy = show("f_yt,v", code.ties_clause, np.minimum(span.fy_t, MOST_FY_IN_SHEAR), STRESS, label)
    zones = [_zone(web, span.rho_t * fy, span.tie_spacing, dropped, code, rule, show)]
    nominal = zones[0].nominal
    if (has_middle := ~np.isnan(np.asarray(span.middle_spacing))).any():
        spacing = np.where(has_middle, span.middle_spacing, span.tie_spacing)
        ties = np.where(has_middle, span.rho_t * fy * span.tie_spacing / spacing, span.rho_t * fy)
        zones.append(_zone(web, ties, spacing, dropped & ~has_middle, code, rule, show))
        show.note(zones[1].nominal < nominal, _IN_THE_MIDDLE)
        nominal = np.minimum(nominal, zones[1].nominal)
    phi = _factor(span, nominal, code, rule, show)
    held = show("φV_n", code.clause, phi * nominal, FORCE, REDUCED_SHEAR)
    clause = f"{rule.clause}, {code.clause}"
    yield Finding.comparing(SHEAR_3 if span.axis_3 else SHEAR, demand, held, FORCE, clause=clause, notes=show)

    needs_ties = ~np.asarray(demand <= 0.5 * phi * zones[0].concrete)
    show = sheet()
    ties = np.minimum(zones[0].tie_stress, zones[-1].tie_stress)
    ties = show(
        "v_s", "", ties, STRESS, Text("tie ratio times its yield stress", "cuantía de estribos por su fluencia")
    )
    found = Finding.comparing(
        MINIMUM_TIES[span.axis_3], least_ties(web.fc, show, code.least_clause), ties, STRESS, clause=code.least_clause,
        notes=show, is_minimum=True, applies=needs_ties,
    )  # fmt: skip
    unknown = np.isnan(np.asarray(demand + phi * zones[0].concrete))
    yield withheld(found, unknown & (found.verdict == Verdict.FAILS))
    yield withheld(_spacing(span, zones, demand / phi, needs_ties, code.spacing_clause, sheet()), unknown)


def _design_shear(span: ShearSpan, rule: DesignShear, show: Sheet) -> tuple[Values, Values]:
    """The demand, and its seismic part."""
    given, clause = np.fmax(span.shear, 0), rule.clause
    raised = span.clear_height <= rule.most_depths * span.depth if np.isfinite(rule.most_depths) else np.True_
    if not np.any(raised):
        return given, span.seismic_share * given
    if rule.probable:
        moment = show("M_pr", clause, span.end_moment(1.25), MOMENT, PROBABLE_MOMENT)
    else:
        moment = _nominal_moment(span, show, clause)
    shear = show("V_m", clause, span.fixed_ends * moment / span.clear_height, FORCE, END_SHEAR)
    if rule.probable:
        limit = span.from_beams
    else:
        factor = np.where(span.seismic_share == 0, 1.0, np.maximum(span.overstrength, rule.least_overstrength))
        label = Text("shear with the earthquake's overstrength", "cortante con la sobrerresistencia del sismo")
        limit = show("V_Ω", clause, span.shear * (1 + (factor - 1) * span.seismic_share), FORCE, label)
    shear = np.where(raised, np.where(limit < shear, limit, shear), 0.0)
    show.note(shear > span.shear, _FROM_MOMENTS)
    demand = show("V_e", clause, np.maximum(shear, given), FORCE, Text("design shear", "cortante de diseño"))
    return demand, np.maximum(shear, span.seismic_share * given)


def _nominal_moment(span: ShearSpan, show: Sheet, clause: str) -> Values:
    return show("M_n", clause, span.end_moment(1.0), MOMENT, NOMINAL_MOMENT)


def _zone(
    web: Web, ties: Values, spacing: Values, dropped: Values, code: OneWayShear, rule: DesignShear, show: Sheet
) -> _Zone:
    concrete = code.concrete_share(web, ties < least_ties(web.fc, show, code.least_clause), show)
    if np.any(dropped):
        label = Text("the concrete's part in the end zones", "aporte del concreto en las zonas extremas")
        concrete = show("V_c,e", rule.clause, np.where(dropped, 0.0, concrete), FORCE, label)
    nominal = show("V_n", code.clause, concrete + tie_share(web, ties, show, code.ties_clause), FORCE, NOMINAL)
    return _Zone(concrete, nominal, ties, spacing)


def _factor(span: ShearSpan, nominal: Values, code: OneWayShear, rule: DesignShear, show: Sheet) -> Values:
    """One φ for the whole member."""
    if not rule.may_be_brittle:
        return show("φ_v", code.factor_clause, 0.75, NUMBER, SHEAR_FACTOR)
    clause, label = code.brittle_clause, Text("shear at the nominal moments", "cortante con los momentos nominales")
    yielding = span.fixed_ends * _nominal_moment(span, show, clause) / span.clear_height
    yielding = show("V_Mn", clause, yielding, FORCE, label)
    show.parts[OWN_STRENGTH] = nominal, FORCE
    least = show(LEAST, clause, span.least(nominal), FORCE, LEAST_STRENGTH)
    brittle = least < yielding
    show.note(brittle, _BRITTLE(clause=clause))
    phi = np.where(brittle, 0.6, np.where(np.isnan(yielding) | np.isnan(least), np.nan, 0.75))
    return show("φ_v", clause, phi, NUMBER, SHEAR_FACTOR)


def _spacing(span: ShearSpan, zones: list[_Zone], needed: Values, applies: Values, clause: str, show: Sheet) -> Finding:
    """d / 2, or half of it where the ties must carry much."""
    web = span.web
    much = 0.33 * np.sqrt(web.fc) * web.width * web.effective_depth
    usual = np.minimum(web.effective_depth / 2, 600)
    limits = [np.where(needed - zone.concrete > much, usual / 2, usual) for zone in zones]
    last = np.asarray(zones[-1].spacing / limits[-1] > zones[0].spacing / limits[0])
    spacing, limit = np.where(last, zones[-1].spacing, zones[0].spacing), np.where(last, limits[-1], limits[0])
    limit = show("s_max", clause, limit, LENGTH, GREATEST_SPACING)
    return Finding.comparing(SPACING[span.axis_3], spacing, limit, LENGTH, clause=clause, notes=show, applies=applies)
