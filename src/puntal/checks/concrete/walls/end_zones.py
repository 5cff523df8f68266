"""The bars at a wall's ends: the hoops of a boundary element, the ties of an end without one, and the least steel."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from puntal.checks.concrete.labels import GREATEST_SPACING, HOOP_STRESS, LEAST_RATIO
from puntal.checks.concrete.walls.loaded import LoadedWalls
from puntal.checks.concrete.walls.rules import BoundaryRules
from puntal.checks.verdicts import SLACK, Finding, Verdict, lacks, needs
from puntal.core.arrays import Mask, Operand, Values
from puntal.core.text import Amount, Text
from puntal.core.units import LENGTH, RATIO, STRESS
from puntal.members.filling import first_of, reading_of
from puntal.members.notation.bars import COUNTED
from puntal.members.notation.coded import Coded
from puntal.members.steel import bar_area
from puntal.members.wall_section import End
from puntal.methods.sheet import Sheet, is_blank

_HOOPS, _SPACING = Text("boundary-hoops", "estribos de borde"), Text("hoop-spacing", "separación de estribos de borde")
_LEGS, _TIES = Text("hoop-leg-spacing", "separación de ramas"), Text("boundary-ties", "estribos ordinarios de borde")
_END_STEEL = Text("end-steel", "acero de los extremos")

_NO_HOOKS = Text("hoops need seismic hooks", "los estribos de confinamiento requieren ganchos sísmicos")
_NO_TIES = Text("the end has no ties", "el borde no tiene estribos")
_HEAVY = Text("the end's steel ratio is above {stress} / fy", "la cuantía del borde supera {stress} / fy")(
    stress=Amount(2.8, STRESS)
)
_IN_HINGE = Text("yes (the hinge zone's rules)", "sí (reglas de la zona de rótula)")


class Zone(NamedTuple):
    """One end, and the rectangle that its ties enclose. A flange's own hoops are not described."""

    end: End
    is_flange: Mask
    length: Values
    """NaN where it is not given."""
    width: Values
    smallest_bar: Values
    largest_bar: Values

    def shown(self, show: Sheet) -> "Zone":
        """With its sizes on the sheet, so that formulas name them."""
        length = show("l_be", "", self.length, LENGTH, Text("confined length", "longitud confinada"))
        width = show("b", "", self.width, LENGTH, Text("confined width", "ancho confinado"))
        thin = show("d_b,min", "", self.smallest_bar, LENGTH, Text("its thinnest bar", "su barra más delgada"))
        thick = show("d_b,max", "", self.largest_bar, LENGTH, Text("its thickest bar", "su barra más gruesa"))
        return self._replace(length=length, width=width, smallest_bar=thin, largest_bar=thick)

    def note_length(self, show: Sheet) -> None:
        needs(show, "confined_length", is_blank(self.length) & self.is_flange)
        needs(show, "boundary_length", is_blank(self.length) & ~self.is_flange)


def zones_of(walls: LoadedWalls) -> tuple[Zone, Zone]:
    w, zones = walls.plain, []
    lengths = w.boundary_length, first_of(w.right_boundary_length, w.boundary_length)
    left = first_of(_diameter(w.boundary_bars, min), w.boundary_bar_diameter), w.boundary_bar_diameter
    right = (first_of(_diameter(w.right_boundary_bars, pick), own) for pick, own in zip((min, max), left, strict=True))
    placed = walls.of_true_sections(lambda each: each.smallest_bar)
    for end, flange, length, (thin, thick) in zip(walls.ends, walls.flanges, lengths, (left, right), strict=True):
        bars = np.where(placed < 0.99 * thin, placed, thin), thick
        confined = first_of(w.confined_length, np.where(flange, np.nan, length))
        in_web = flange | walls.true | (confined > np.asarray(end.length) * SLACK)
        zones.append(Zone(end, flange, confined, np.where(in_web, w.thickness, end.width), *bars))
    return zones[0], zones[1]


def check_hoops(walls: LoadedWalls, rules: BoundaryRules, zone: Zone, rows: Mask) -> list[Finding]:
    findings = _amount(walls, rules, zone), _hoop_spacing(walls, rules, zone), _leg_spacing(walls, rules, zone)
    return [replace(finding, applies=rows) for finding in findings]


def check_ties(walls: LoadedWalls, rules: BoundaryRules, zone: Zone, rows: Mask) -> Finding:
    """For an end that needs no boundary element but has much steel."""
    w, end, show, clause = walls.w, zone.end, walls.sheet(), walls.rules.clauses[_TIES.en]
    steel = first_of(walls.of_true_sections(lambda each: each.end_steel[1]), end.steel)
    ratio = show("ρ_be", "", steel / (end.length * end.width), RATIO, Text("the end's ratio", "cuantía del borde"))
    heavy = np.asarray(ratio * w.fy_boundary > 2.8 * SLACK)
    show.note(heavy, _HEAVY)
    walls.note_section(show, heavy | is_blank(ratio))
    known: Operand = 200.0
    by_bar: Operand = np.inf
    if rules.since_2014:
        hinge = show.assume(w, "critical_section", "yes", _IN_HINGE) == "yes"
        grade_420 = w.fy_boundary <= 485
        known = np.where(~hinge & grade_420, 200.0, 150.0)
        by_bar = np.where(hinge, _bars_in_hinge(w.fy_boundary), np.where(grade_420, 8, 6))
        by_bar = by_bar * zone.shown(show).smallest_bar
    finding = _spaced(walls, _TIES, clause, known, np.minimum(known, by_bar), show)
    needs(show, "boundary_bar_diameter", np.isnan(by_bar) & (finding.verdict != Verdict.FAILS))
    untied = heavy & (walls.plain.tie_diameter == 0)
    show.note(untied, _NO_TIES)
    verdict = np.where(untied, Verdict.FAILS, np.where(is_blank(ratio), Verdict.NOT_CHECKED, finding.verdict))
    return replace(finding, verdict=verdict, applies=rows & (heavy | is_blank(ratio)))


def check_end_steel(walls: LoadedWalls, zone: Zone, rows: Mask) -> Finding:
    """Within 0.15 lw of the end of a slender wall, at its critical section."""
    w, end, show, clause = walls.w, zone.end, walls.sheet(), walls.rules.clauses[_END_STEEL.en]
    show.assume(w, "critical_section", "yes", _IN_HINGE)
    lacks(w, show, "boundary_steel", "rho_v")
    reach, bars, thickness = 0.15 * w.length, end.steel, w.thickness
    if walls.true.any():  # its weakest point, on its longest and its thickest legs
        reach = np.where(walls.true, 0.15 * np.fmax(w.length, walls.axes[1].length), reach)
        bars = first_of(walls.of_true_sections(lambda each: each.end_steel[0]), bars)
        thickness = first_of(walls.of_true_sections(lambda each: max(leg.thickness for leg in each.legs)), thickness)
    steel = bars * np.minimum(reach / end.length, 1) + w.rho_v * thickness * np.maximum(reach - end.length, 0)
    ratio = show("ρ_end", clause, steel / (reach * thickness), RATIO, Text("the end's ratio", "cuantía del borde"))
    fy, most = np.where(bars > 0, w.fy_boundary, w.fy_v), walls.code.flexure.most_fy
    fy = np.where((fy > 0) & (fy < most), fy, most)
    least = show("ρ_min", clause, 0.5 * np.sqrt(w.fc) / fy, RATIO, LEAST_RATIO)
    return Finding.comparing(_END_STEEL, least, ratio, RATIO, clause=clause, notes=show, is_minimum=True, applies=rows)


def _diameter(typed: Values | Coded, pick: Callable[..., float]) -> Values:
    texts = typed if isinstance(typed, Coded) or any(typed.strides) else np.asarray(typed[:1])
    coded = Coded.of(texts)
    found = coded.spread(
        [pick((size for size, _ in reading_of(COUNTED, text).bars), default=np.nan) for text in coded.texts]
    )
    return np.broadcast_to(found, typed.shape)


def _bars_in_hinge(fy: Values) -> Values:
    """Table 18.10.6.5(b), for grades 420, 550 and 690."""
    return np.where(fy <= 485, 6, np.where(fy <= 620, 5, 4))


def _core(walls: LoadedWalls, zone: Zone, show: Sheet) -> tuple[Values, Values, Values]:
    """Its length and width to the outside of the hoops, and the legs along the wall."""
    w = walls.w
    length = show("b_c1", "", zone.length - w.cover, LENGTH, Text("the core's length", "longitud del núcleo"))
    width = show("b_c2", "", zone.width - 2 * w.cover, LENGTH, Text("the core's width", "ancho del núcleo"))
    return length, width, show.assume(w, "tie_legs_along", 2.0, "2", where=~is_blank(w.tie_legs))


def _amount(walls: LoadedWalls, rules: BoundaryRules, zone: Zone) -> Finding:
    w, show, clause = walls.w, walls.sheet(), walls.rules.clauses[_HOOPS.en]
    length, width, along = _core(walls, zone := zone.shown(show), show)
    label = Text("Ash / (s bc), in the weaker direction", "Ash / (s bc), en la dirección más débil")
    ratio = bar_area(w.tie_diameter) / w.tie_spacing * np.minimum(w.tie_legs / length, along / width)
    ratio = show("ρ_sh", clause, ratio, RATIO, label)
    fy = np.where(w.fy_t > 0, np.minimum(w.fy_t, rules.most_fy_hoops), np.nan)
    fy = show("f_yt", clause, fy, STRESS, HOOP_STRESS)
    factor: Operand = rules.hoop_factor
    if rules.since_2014:
        factor = np.maximum(0.3 * (zone.length * zone.width / (length * width) - 1), factor)
    least = show("ρ_sh,min", clause, factor * w.fc / fy, RATIO, LEAST_RATIO)
    lacks(w, show, "tie_diameter", "tie_spacing", "tie_legs", "cover")
    zone.note_length(show)
    finding = Finding.comparing(_HOOPS, least, ratio, RATIO, clause=clause, notes=show, is_minimum=True)
    show.note(unhooked := walls.plain.seismic_hooks == "no", _NO_HOOKS, "seismic_hooks")
    show.note(untied := walls.plain.tie_diameter == 0, _NO_TIES)
    return replace(finding, verdict=np.where(unhooked | untied, Verdict.FAILS, finding.verdict))


def _between_legs(walls: LoadedWalls, zone: Zone, show: Sheet) -> Values:
    """hx: between the centres of the bars that evenly spaced legs hold."""
    w, (length, width, along) = walls.w, _core(walls, zone, show)
    outside = 2 * w.tie_diameter + zone.largest_bar
    apart = np.maximum((length - outside) / np.maximum(w.tie_legs - 1, 1), (width - outside) / (along - 1))
    return show("h_x", "", apart, LENGTH, Text("spacing of the held bars", "separación de las barras arriostradas"))


def _leg_spacing(walls: LoadedWalls, rules: BoundaryRules, zone: Zone) -> Finding:
    show, clause = walls.sheet(), walls.rules.clauses[_LEGS.en]
    apart = _between_legs(walls, zone := zone.shown(show), show)
    limit = np.minimum(350, 2 / 3 * zone.width) if rules.since_2014 else 350.0
    limit = show("h_x,max", clause, limit, LENGTH, GREATEST_SPACING)
    lacks(walls.w, show, "tie_diameter", "tie_legs", "cover")
    needs(show, "boundary_bar_diameter", is_blank(zone.largest_bar))
    zone.note_length(show)
    return Finding.comparing(_LEGS, apart, limit, LENGTH, clause=clause, notes=show)


def _hoop_spacing(walls: LoadedWalls, rules: BoundaryRules, zone: Zone) -> Finding:
    w, show, clause = walls.w, walls.sheet(), walls.rules.clauses[_SPACING.en]
    zone = zone.shown(show)
    side = np.fmin(zone.length, zone.width)
    if rules.intermediate_spacing:
        limits = [np.maximum(side / 2, 75), 8 * zone.smallest_bar, 16 * w.tie_diameter]
        lacks(w, show, "tie_diameter")
    else:
        apart = _between_legs(walls, zone, show)
        by_legs = np.clip(100 + (350 - apart) / 3, 100, 150)
        by_legs = np.where(is_blank(apart) & (w.tie_spacing <= 100), 100.0, by_legs)
        limits = [side / 3, (_bars_in_hinge(w.fy_boundary) if rules.since_2014 else 6) * zone.smallest_bar, by_legs]
        lacks(w, show, "tie_diameter", "tie_legs", "cover", where=is_blank(by_legs))
    known = np.fmin(np.fmin(limits[0], limits[1]), np.fmin(limits[2], 150))
    needs(show, "boundary_bar_diameter", is_blank(zone.smallest_bar))
    zone.note_length(show)
    return _spaced(walls, _SPACING, clause, known, np.where(np.isnan(sum(limits) + zone.length), np.nan, known), show)


def _spaced(walls: LoadedWalls, name: Text, clause: str, known: Operand, whole: Operand, show: Sheet) -> Finding:
    """The ties fail by the limits that are ``known``, but pass only by the ``whole`` rule."""
    spacing = walls.w.tie_spacing
    limit = show(
        "s_max", clause, np.where(spacing > known * SLACK, np.fmin(known, whole), whole), LENGTH, GREATEST_SPACING
    )
    lacks(walls.w, show, "tie_spacing", where=walls.plain.tie_diameter != 0)
    return Finding.comparing(name, spacing, limit, LENGTH, clause=clause, notes=show)
