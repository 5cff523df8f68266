"""The shear in the plane of a wall's legs, and sliding at its construction joint."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from puntal.checks.concrete.blanks import at_best, at_worst, withheld
from puntal.checks.concrete.column_shear import (
    END_SHEAR,
    LEAST,
    LEAST_STRENGTH,
    NOMINAL_MOMENT,
    OWN_STRENGTH,
    PROBABLE_MOMENT,
)
from puntal.checks.concrete.labels import GROSS_AREA
from puntal.checks.concrete.walls import shapes
from puntal.checks.concrete.walls.loaded import Axis, LoadedWalls
from puntal.checks.verdicts import SHEAR, SHEAR_3, SLACK, SLIDING, Finding, Verdict, lacks, needs
from puntal.core.arrays import Operand, Values, Where
from puntal.core.text import Amount, Text
from puntal.core.units import AREA, FORCE, LENGTH, MOMENT, NUMBER
from puntal.methods.codes.aci318.amplification import amplification_2019, amplification_2025, keeps_usual_factor
from puntal.methods.codes.aci318.wall_shear import (
    MOST_FY_IN_FRICTION,
    Flanges,
    WallShear,
    effective_flanges,
    sliding_strength,
    wall_shear,
    web_clamping,
)
from puntal.methods.shared.reduction import REDUCED_SHEAR, SHEAR_FACTOR
from puntal.methods.sheet import Sheet, is_blank

DEMANDS = {2: "shear_demand", 3: "shear_demand_3"}

_AMPLIFIED = Text(
    "the analysis's shear is amplified by {factor} (Ωv {overstrength}, ωv {dynamic}; 18.10.3)",
    "el cortante del análisis se amplifica por {factor} (Ωv {overstrength}, ωv {dynamic}; 18.10.3)",
    code="amplified",
)
_ALL_SEISMIC = Text("the whole shear is taken as seismic", "todo el cortante se toma como sísmico")
_FROM_MOMENTS = Text(
    "a pier this short takes the shear of its probable moments, up to overstrength times the analysis's (18.10.8.1)",
    "un machón tan corto toma el cortante de sus momentos probables, hasta overstrength por el del análisis "
    "(18.10.8.1)",
)
_BRITTLE = Text(
    "φ is 0.60, since the wall is not shown to reach its flexural strength first ({clause})",
    "φ es 0.60, pues no se demuestra que el muro alcance antes su resistencia a flexión ({clause})",
    code="brittle",
)
_SPAN = Text(
    "for φ, the shear span is taken as the height, or half of it in double curvature",
    "para φ, la luz de corte se toma como la altura, o su mitad en doble curvatura",
)
_SHARED = Text(
    "the demand is above {limit}, the reduced ceiling on all the segments that share a force, so this wall fails if "
    "it stands alone ({clause})",
    "la demanda supera {limit}, el tope reducido del conjunto de segmentos que comparten una fuerza, así que este "
    "muro no cumple si está solo ({clause})",
)
_FLANGE_STEEL = Text(
    "the flanges are taken to have the web's horizontal bars", "se toman las alas con las barras horizontales del alma"
)
_ROUGHENED = Text("roughened, as the code requires", "rugosa, como exige el reglamento")
_PERMANENT = Text(
    "only permanent compression may clamp the joint; the member's least axial load is taken as that",
    "solo la compresión permanente puede sujetar la junta; se toma como tal la menor carga axial del elemento",
)
_AT_CEILING = Text(
    "Mpr / Mu at the wall's critical section is not known here, so the shear takes the code's greatest factor",
    "aquí no se conoce Mpr / Mu en la sección crítica del muro, así que el cortante toma el mayor factor del "
    "reglamento",
)
_AT_CRITICAL = Text("at the wall's critical section", "en la sección crítica del muro")
_BUILDING = Text("the building's height", "altura del edificio")
_GIVEN = Text("the analysis's shear", "cortante del análisis")
_DESIGN = Text("design shear", "cortante de diseño")


class ShearDemand(NamedTuple):
    value: Values
    least: Values
    """What it is at least, whatever the blanks of the flexural strength hold."""
    usual_factor: Where = False
    """φ is 0.75, whatever the flexural strength."""


def design_shear(walls: LoadedWalls, axis: Axis, show: Sheet) -> ShearDemand:
    given = show("V_u", "", np.abs(axis.shear), FORCE, _GIVEN)
    if not walls.rules.amplified:
        return ShearDemand(given, given)
    edition, share, whole = walls.code.edition, walls.cases.actions.seismic_share, walls.shown_height(show)
    if edition == 25:
        building = whole
        if (taller := walls.cases.building_height > np.asarray(whole)).any():
            building = show("h_n", "", np.where(taller, walls.cases.building_height, whole), LENGTH, _BUILDING)
        raised = least = amplification_2025(whole, axis.length, building)
    else:
        storeys = np.round(np.asarray(whole / walls.w.height))
        least = amplification_2019(whole, axis.length, storeys, 1.5)
        raised = amplification_2019(whole, axis.length, storeys, _moment_ratio(walls, axis, show))
    raised = raised.shown(show, edition, ~walls.pier, share)
    factors = {name: np.asarray(value) for name, value in raised._asdict().items()}
    show.note(loaded := (factors["factor"] > 1) & np.asarray(given > 0), _AMPLIFIED(**factors))
    show.note(loaded & is_blank(share), _ALL_SEISMIC, "seismic_share")
    demand = raised.factor * given
    if walls.pier.any():
        demand = np.where(walls.pier, _pier_shear(walls, axis, given, show), demand)
    usual = keeps_usual_factor(edition, raised.overstrength, whole / axis.length, walls.w.design_drift) & ~walls.pier
    lowest = np.where(walls.pier, 1.0, np.minimum(least.factor, raised.factor)) * given
    return ShearDemand(show("V_e", "18.10.3", demand, FORCE, _DESIGN), np.asarray(lowest), usual)


def strength(walls: LoadedWalls, axis: Axis, show: Sheet) -> WallShear:
    """A blank axial load counts as 0, which is the best that it can be."""
    w, rules, whole = walls.w, walls.rules, walls.shown_height(show)
    area = show("A_cv", "", axis.area, AREA, Text("area of the legs that take the shear", "área que toma el cortante"))
    load = np.where(np.isnan(walls.load), 0.0, walls.cases.actions.axial)
    flanges = Flanges()
    if axis.number == 2:
        flanges = effective_flanges(w, show, 4 * walls.overhang, rules.cite)
    elif (own := axis.has_legs & ~walls.true).any():
        show.note(own, _FLANGE_STEEL)
        thickest = np.maximum(*(np.where(f, end.length, 0) for f, end in zip(walls.flanges, walls.ends, strict=True)))
        w = w.unchecked(w.given() | {"rho_h": np.where(own, w.rho_h * np.minimum(w.thickness / thickest, 1), w.rho_h)})
    if walls.true.any():
        w = w.unchecked(w.given() | {"rho_h": w.rho_h * _thinner_legs(walls, axis)})
    if axis.number == 3 or walls.true.any():
        whole_pier = walls.true | (axis.number == 3)
        others = walls.whole_sections.gross_area - np.asarray(area)
        flanges = Flanges(np.where(whole_pier, 0.0, flanges.smaller), np.where(whole_pier, others, flanges.overhangs))
    if rules.own_shear:
        return rules.own_shear(w, show, area, area + flanges.overhangs, load)
    special = np.full(show.size, rules.seismic)
    return wall_shear(w, show, walls.code.edition, special, whole / axis.length, area, load, flanges, rules.cite)


def check_shear(walls: LoadedWalls, axis: Axis) -> Finding:
    show, rules = walls.sheet(), walls.rules
    demand = design_shear(walls, axis, show)
    found = strength(walls, axis, show)
    phi = _factor(walls, axis, demand, found.nominal, show, "shear")
    held = show("φV_n", rules.clauses["shear"], phi * found.nominal, FORCE, REDUCED_SHEAR)
    name = SHEAR if axis.number == 2 else SHEAR_3
    finding = Finding.comparing(name, demand.value, held, FORCE, clause=rules.clauses["shear"], notes=show)
    lacks(walls.w, show, "rho_h")
    if rules.seismic:
        shared = np.asarray(phi * 0.66 / 0.83 * found.limit)
        alone = (finding.verdict == Verdict.PASSES) & np.asarray(demand.value > shared * SLACK)
        show.note(alone, _SHARED(limit=Amount(shared, FORCE), clause=rules.cite("18.10.4.4")))
        finding = replace(finding, verdict=np.where(alone, Verdict.WARNING, finding.verdict))
    else:
        finding = at_best(finding, "axial_load", np.isnan(walls.load))
    lower = rules.amplified | ((walls.whole_height < 2 * np.asarray(axis.length)) & (rules.own_shear is None))
    finding = at_best(finding, "total_height", walls.storeys_above & lower & ~walls.pier)
    return _with_blanks(walls, axis, finding, demand, phi, found.nominal)


def check_sliding(walls: LoadedWalls, axis: Axis) -> Finding:
    w, show, rules, edition = walls.w, walls.sheet(), walls.rules, walls.code.edition
    demand, clause = design_shear(walls, axis, show), rules.clauses["sliding"]
    area = show("A_c", "", axis.area, AREA, Text("area of the joint", "área de la junta"))
    clamping = _clamping(walls, axis, area, show)
    unknown = is_blank(w.interface) & ("joint-surface" not in rules.clauses)
    surface = np.where(unknown, "smooth", show.assume(w, "interface", "roughened", _ROUGHENED, ~unknown))
    nominal = sliding_strength(w, show, edition, surface, area, clamping, rules.cite)
    weakest = np.fmin(nominal, strength(walls, axis, Sheet(show.size)).nominal) if rules.seismic else nominal
    phi = _factor(walls, axis, demand, weakest, show, "sliding")
    held = show("φV_n", clause, phi * nominal, FORCE, REDUCED_SHEAR)
    finding = Finding.comparing(SLIDING, demand.value, held, FORCE, clause=clause, notes=show)
    spent = (np.asarray(held) == 0) & (np.asarray(demand.value) == 0)  # no shear, so nothing slides
    finding = replace(finding, verdict=np.where(spent, Verdict.PASSES, finding.verdict))
    finding = replace(finding, own_ratio=np.where(spent, 0.0, finding.ratio))
    walls.note_section(show)
    if unknown.any():
        best = 0.75 * sliding_strength(w, Sheet(show.size), edition, "roughened", area, clamping)
        finding = at_worst(finding, "interface", unknown, demand.value / best)
    finding = at_best(finding, "total_height", walls.storeys_above & rules.amplified & ~walls.pier)
    needs(show, DEMANDS[axis.number], is_blank(axis.shear))
    return finding


def _thinner_legs(walls: LoadedWalls, axis: Axis) -> Values:
    """The factor on a true section's ratio, which is its thickest leg's: the same bars make more in a thinner one."""
    as_thickest = []
    for each in walls.cases.true_sections:
        most = max(leg.thickness for leg in each.legs)
        as_thickest.append(shapes.leg_sizes([leg._replace(thickness=most) for leg in each.legs])[axis.number - 2])
    spaced = walls.true & (walls.plain.spacing_h > 0)
    return np.where(spaced, np.array(as_thickest)[walls.cases.section_of] / np.asarray(axis.area), 1.0)


def _moment_ratio(walls: LoadedWalls, axis: Axis, show: Sheet) -> Operand:
    """Mpr / Mu at the wall's critical section."""
    if not np.any(slender := walls.whole_height > 1.5 * np.asarray(axis.length)):
        return 1.0
    probable = show("M_pr", "18.10.3", walls.strongest(axis, 1.25), MOMENT, PROBABLE_MOMENT)
    moment = np.where(is_blank(axis.moment), np.asarray(axis.shear) * walls.span(axis), axis.moment)
    label = Text("greatest factored moment", "mayor momento mayorado")
    own = probable / show("M_u", "", walls.greatest(f"design moment {axis.number}", np.abs(moment)), MOMENT, label)
    ratio = walls.at_critical_section(f"Mpr / Mu {axis.number}", own)
    show.note(slender & ~walls.pier & is_blank(ratio) & ~is_blank(own), _AT_CEILING)
    return own if ratio is own else show("M_pr/M_u", "18.10.3", ratio, NUMBER, _AT_CRITICAL)


def _pier_shear(walls: LoadedWalls, axis: Axis, given: Values, show: Sheet) -> Values:
    """Where the probable moments are unknown, it is the analysis's."""
    w, share = walls.w, np.where(is_blank(share := walls.cases.actions.seismic_share), 1.0, share)
    one, other = (
        show("M_pr", "18.7.6.1", walls.peak(axis, sign, 1.25).moment, MOMENT, PROBABLE_MOMENT) for sign in (1, -1)
    )
    shear = show("V_m", "18.7.6.1", (one + other) / w.height, FORCE, END_SHEAR)
    limit = given * (1 + (w.overstrength - 1) * share)
    shear = np.where(limit < shear, limit, shear)
    show.note(walls.pier & np.asarray(shear > given), _FROM_MOMENTS)
    return np.where(shear > given, shear, given)


def _factor(walls: LoadedWalls, axis: Axis, demand: ShearDemand, nominal: Values, show: Sheet, name: str) -> Values:
    """One φ for the whole member, from its greatest flexural strength and its least shear strength."""
    usual, clause = np.broadcast_to(demand.usual_factor, show.size), walls.rules.cite("21.2.4.1")
    if not walls.rules.seismic or usual.all():
        return show("φ_v", walls.rules.cite("21.2.1"), 0.75, NUMBER, SHEAR_FACTOR)
    moment = show("M_n", clause, walls.strongest(axis), MOMENT, NOMINAL_MOMENT)
    span = np.where(walls.pier & walls.rules.amplified, walls.plain.height / 2, walls.span(axis))
    span = show("a", "", span, LENGTH, Text("shear span", "luz de corte"))
    yielding = show("V_Mn", clause, moment / span, FORCE, Text("shear at that moment", "cortante con ese momento"))
    least = -walls.greatest(f"least {name} {axis.number}", -nominal)
    show.parts[OWN_STRENGTH] = nominal, FORCE
    least = show(LEAST, clause, np.asarray(nominal) if walls.cases.owner is None else least, FORCE, LEAST_STRENGTH)
    brittle = ~usual & ~(least >= yielding)
    show.note(brittle & ~np.isnan(least), _BRITTLE(clause=clause))
    show.note(~usual & is_blank(axis.moment) & is_blank(walls.known_span) & ~is_blank(axis.shear) & ~walls.pier, _SPAN)
    return show("φ_v", clause, np.where(brittle, 0.6, 0.75), NUMBER, SHEAR_FACTOR)


def _with_blanks(
    walls: LoadedWalls, axis: Axis, finding: Finding, demand: ShearDemand, phi: Values, nominal: Values
) -> Finding:
    """Without the flexural strength, φ and Ωv were taken at their worst, and a pier's shear at its best."""
    needs(finding.notes, DEMANDS[axis.number], is_blank(axis.shear))
    unsolved = np.any(list(walls.blanks.values()), axis=0)
    if not (walls.rules.seismic and unsolved.any()):
        return finding
    pier, fails = walls.pier & walls.rules.amplified, finding.verdict == Verdict.FAILS
    undecided = unsolved & np.where(fails, demand.least <= 0.75 * np.asarray(nominal) * SLACK, pier)
    mattered = undecided | (np.asarray(phi) < 0.75) | (np.asarray(demand.value) > demand.least * SLACK)
    for name, blank in walls.blanks.items():
        needs(finding.notes, name, blank & undecided)
        at_worst(finding, name, blank & mattered & ~undecided, np.inf)
    return withheld(finding, undecided)


def _clamping(walls: LoadedWalls, axis: Axis, area: Values, show: Sheet) -> Values:
    """The legs that take the shear are clamped by their own bars, and by their share of the axial load."""
    sections, load = walls.whole_sections, walls.cases.actions.axial
    share: Operand = 1.0
    if not np.allclose(sections.gross_area, np.asarray(area)):
        label = Text("those legs' share of the section", "fracción de la sección en esos tramos")
        gross = show("A_g", "", sections.gross_area, AREA, GROSS_AREA)
        share = show("k_A", "", np.minimum(area / gross, 1), NUMBER, label)
    bars = web_clamping(walls.w)
    if (prorated := walls.true | (axis.number == 3)).any():
        bars = np.where(prorated, share * sections.steel_force(MOST_FY_IN_FRICTION), bars)
    label = Text("the bars' clamping force, Avf fy", "fuerza de sujeción de las barras, Avf fy")
    bars = show("F_vf", walls.rules.cite("22.9.4.2"), bars, FORCE, label)
    if walls.code.edition < 25:
        least = -walls.cases.greatest("least axial load", -walls.load)
        load = np.minimum(load, np.maximum(least, 0))
        show.note(np.asarray(load) > 0, _PERMANENT)
    return bars + show("N_u", "", share * load, FORCE, Text("axial load on the joint", "carga axial en la junta"))
