"""Whether a wall needs special boundary elements, and their length and width."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from puntal.checks.concrete.blanks import at_best, withheld
from puntal.checks.concrete.walls import shapes
from puntal.checks.concrete.walls.end_zones import Zone, check_end_steel, check_hoops, check_ties, zones_of
from puntal.checks.concrete.walls.loaded import Axis, LoadedWalls
from puntal.checks.concrete.walls.rules import BoundaryRules
from puntal.checks.concrete.walls.shear import DEMANDS, design_shear
from puntal.checks.verdicts import NEEDS, SLACK, Finding, Verdict, needs, worst_of
from puntal.core.arrays import Mask, Operand, Values, Where
from puntal.core.text import Amount, Text
from puntal.core.units import AREA, LENGTH, NUMBER, RATIO, STRESS
from puntal.methods.shared.section_steps import DetailedSheet
from puntal.methods.sheet import Sheet, is_blank

NEED = Text("boundary-elements", "elementos de borde")
_LENGTH, _WIDTH = Text("boundary-length", "longitud de borde"), Text("boundary-width", "ancho de borde")
_DRIFT = Text("drift-capacity", "capacidad de deriva")
DECIDING = "deciding"
"""The part of a sheet that marks the cases whose own edge stress is their member's greatest."""

_NEEDED = Text("special boundary elements are needed", "se requieren elementos especiales de borde")
_NOT_NEEDED = Text("no special boundary elements are needed", "no se requieren elementos especiales de borde")
_HEIGHT = Text(
    "they run {height} from the critical section", "deben extenderse {height} desde la sección crítica", code="height"
)
_PROVIDED = Text(
    "the wall has them; their size and hoops are separate checks",
    "el muro los tiene; su tamaño y sus estribos son revisiones aparte",
)
_ABSENT = Text("the wall has none", "el muro no los tiene")
_BY_DRIFT = Text(
    "by {clause}, for a wall with one critical section: c / lw against 1 / ({factor} δu/hw), with δu/hw at least "
    "{least} %",
    "por {clause}, para un muro con una sección crítica: c / lw frente a 1 / ({factor} δu/hw), con δu/hw mínimo de "
    "{least} %",
)
_BY_STRESS = Text(
    "by {clause}: the elastic stress at the edge, over fc", "por {clause}: esfuerzo elástico en el borde, sobre fc"
)
_ABOVE_HINGE = Text("this storey is beyond the hinge zone", "este piso está fuera de la zona de rótula")
_FROM_CRITICAL = Text(
    "c / lw is that of the critical section, in whose hinge zone this storey lies",
    "c / lw es el de la sección crítica, en cuya zona de rótula está este piso",
)
_GO_ON = Text(
    "those of an adjoining storey go on until the stress is under {stop} fc",
    "los de un piso contiguo continúan hasta que el esfuerzo baje de {stop} fc",
)
_MAY_GO_ON = Text(
    "if an adjoining storey needs them, they go on here, since the stress is over {stop} fc",
    "si un piso contiguo los requiere, continúan aquí, pues el esfuerzo supera {stop} fc",
)
_DEMANDS = Text("design_drift or moment_demand", "design_drift o moment_demand")
NO_SECTION = Text("the section can't carry its axial load", "la sección no resiste su carga axial")
_WIDE_ENOUGH = Text(
    "the edge is at least √(c lw / 40) wide, which stands for the drift capacity",
    "el borde mide al menos √(c lw / 40) de ancho, lo que sustituye a la capacidad de deriva",
)
_DEPTH = Text(
    "greatest neutral axis depth at nominal strength", "mayor profundidad del eje neutro a resistencia nominal"
)
_SHARE = Text("that depth, over the length", "esa profundidad, sobre la longitud")
_LONG = Text("length in that direction", "longitud en esa dirección")


class _Edge(NamedTuple):
    """One compressed side of the legs along an axis."""

    axis: Axis
    zone: Zone
    neutral_axis: Values
    rows: Mask


class _Need(NamedTuple):
    finding: Finding
    needed: Mask
    by_drift: Mask
    known: Mask
    absent: Mask


def check_boundaries(walls: LoadedWalls, rules: BoundaryRules) -> Iterator[Finding]:
    zones = zones_of(walls)
    edges = [
        _Edge(axis, zone, walls.peak(axis, sign).neutral_axis, rows)
        for axis in walls.axes
        for sign, zone in zip((1, -1), zones, strict=True)
        if (rows := axis.has_legs & (walls.true | (axis.number == 2)) & (walls.unequal | (sign > 0))).any()
    ]
    need = _need(walls, rules, edges)
    yield need.finding
    confined = need.needed | (~need.known & (need.finding.verdict == Verdict.PASSES))
    sides = [(zones[0], np.ones_like(confined)), *([(zones[1], walls.unequal)] if walls.unequal.any() else [])]
    if (present := confined & ~need.absent).any():
        yield worst_of([_length(walls, edge, present) for edge in edges])
        hoops = [check_hoops(walls, rules, zone, present & rows) for zone, rows in sides]
        yield from map(worst_of, zip(*hoops, strict=True))
    if rules.since_2014 and confined.any():
        yield worst_of([_width(walls, edge, confined) for edge in edges])
        if (rows := need.needed & need.by_drift).any():
            yield from _drift_capacity(walls, edges, rows)
    if (unconfined := need.known & ~need.needed).any():
        yield worst_of([check_ties(walls, rules, zone, unconfined & rows) for zone, rows in sides])
    if rules.since_2014 and (hinged := walls.slender & (walls.plain.critical_section != "no")).any():
        yield worst_of([check_end_steel(walls, zone, hinged & rows) for zone, rows in sides])


def _need(walls: LoadedWalls, rules: BoundaryRules, edges: list[_Edge]) -> _Need:
    """The code allows either criterion. This uses the drift where it may, and otherwise the edge stress."""
    w, plain, show, cite = walls.w, walls.plain, walls.sheet(), walls.rules.cite
    shares = [np.where(edge.rows, edge.neutral_axis / np.asarray(edge.axis.length), -np.inf) for edge in edges]
    share = np.max(shares, axis=0)
    may_drift = (walls.slender & ~walls.pier) | (not rules.since_2014)
    by_drift = (plain.design_drift >= 0) & may_drift & (share > 0)
    value, limit = np.full((2, show.size), np.nan)
    if by_drift.any():
        clause, label = cite("18.10.6.2"), Text("design drift, with its floor", "deriva de diseño, con su mínimo")
        share = _in_hinge(walls, share, by_drift, show)
        value = show("c/l_w", clause, _as_quotient(share, edges, show), NUMBER, _SHARE)
        drift = show("δ", clause, np.maximum(w.design_drift, rules.least_drift), RATIO, label)
        label = Text("limit on the neutral axis", "límite del eje neutro")
        limit = show("c_lim/l_w", clause, 1 / (600 * rules.drift_factor * drift), NUMBER, label)
        factor, least = round(600 * rules.drift_factor), 100 * rules.least_drift
        show.note(by_drift, _BY_DRIFT(clause=clause, factor=factor, least=least))
    if not by_drift.all():
        stress = _stress(walls, show) / w.fc
        most = _stress_limit(walls, rules, np.where(by_drift, np.nan, np.asarray(stress)), show)
        value, limit = np.where(by_drift, value, stress), np.where(by_drift, limit, most)
    above = by_drift & (plain.critical_section == "no")
    known = np.isfinite(np.asarray(value))
    needed = np.asarray(np.where(by_drift, value >= limit, value > limit * SLACK)) & ~above
    provided = (plain.confined_boundary == "yes") | ((plain.confined_boundary == "") & (plain.tie_diameter > 0))
    bare = (plain.boundary_steel == 0) | (plain.boundary_length == 0) | (plain.tie_diameter == 0)
    absent = ~provided & ((plain.confined_boundary == "no") | bare)
    sound = (known & ~needed) | provided
    verdict = np.where(needed & absent, Verdict.FAILS, np.where(sound, Verdict.PASSES, Verdict.NOT_CHECKED))
    if walls.cases.storeys is None:
        elsewhere = ~by_drift & ~needed & ~provided & (plain.critical_section == "no")
        doubtful = elsewhere & np.asarray(value >= rules.stress[1])
        show.note(doubtful, _MAY_GO_ON(stop=rules.stress[1]))
        verdict = np.where(doubtful, Verdict.WARNING, verdict)

    show.note(needed, _NEEDED)
    show.note(
        needed & by_drift, _HEIGHT(height=Amount(np.maximum(plain.length, walls.span(walls.axes[0]) / 4), LENGTH))
    )
    show.note(known & ~needed, _NOT_NEEDED)
    show.note(above, _ABOVE_HINGE)
    show.note(needed & absent, _ABSENT)
    show.note(provided & (needed | ~known), _PROVIDED)
    needs(show, "confined_boundary", needed & ~absent & ~provided)
    show.note(known & ~by_drift, _BY_STRESS(clause=cite("18.10.6.3")))
    unbent = ~known & is_blank(walls.moment)
    show.note(unbent & may_drift & is_blank(plain.design_drift), NEEDS(names=_DEMANDS), "moment_demand")
    needs(show, "moment_demand", unbent & ~may_drift)
    needs(show, "axial_load", ~known & np.isnan(walls.load))
    _note_section(walls, show, share, by_drift | (~known & may_drift & (plain.design_drift >= 0)))
    # Over the limit is no fault in a wall that has the elements, so only a failure keeps that ratio.
    ratio = np.where((needed | above) & (verdict != Verdict.FAILS), np.nan, np.asarray(value / limit))
    clause = walls.rules.clauses[NEED.en]
    finding = Finding(NEED, verdict, show, value, np.where(known, limit, np.nan), clause=clause, own_ratio=ratio)
    return _Need(finding, needed, by_drift, known, absent)


def _in_hinge(walls: LoadedWalls, share: Values, by_drift: Mask, show: Sheet) -> Values:
    """c / lw. The elements that a critical section needs run through its whole hinge zone."""
    critical = walls.at_critical_section("c / lw", share)
    deeper = by_drift & (walls.plain.critical_section != "no") & (critical > share)
    show.note(deeper, _FROM_CRITICAL)
    return np.where(deeper, critical, share)


def _as_quotient(share: Values, edges: list[_Edge], show: Sheet) -> Values:
    """The same c / lw. For a report it comes with its c, unless that is another storey's."""
    for edge in edges if isinstance(show, DetailedSheet) else ():
        if edge.neutral_axis / np.asarray(edge.axis.length) == share:
            return show("c", "", edge.neutral_axis, LENGTH, _DEPTH) / show("l_w", "", edge.axis.length, LENGTH, _LONG)
    return share


def _stress_limit(walls: LoadedWalls, rules: BoundaryRules, stress: Values, show: Sheet) -> Operand:
    """Once begun, the confinement goes on until the stress is under a lower limit."""
    (start, stop), storeys, owner = rules.stress, walls.cases.storeys, walls.cases.owner
    if storeys is None or owner is None:
        return start
    continued = storeys.continued("edge stress", owner, stress, start * SLACK, stop) & (stress <= start * SLACK)
    show.note(continued, _GO_ON(stop=stop))
    return np.where(continued, stop, start)


def _stress(walls: LoadedWalls, show: Sheet) -> Values:
    """Each member's greatest. The moment across a wall counts only where it has legs that way."""
    cases, moment = walls.cases, np.asarray(walls.moment)
    across = np.where(walls.axes[1].has_legs | np.any(walls.flanges, axis=0), np.nan_to_num(cases.actions.moment_2), 0)
    elastic = shapes.Elastic(shapes.own_rectangles(walls.plain, walls.overhang), moment, across, either_sign=True)
    area, bending = map(np.array, shapes.bending_stress(*elastic))
    for rows, place in shapes.true_rows(cases):
        parts = [shapes.Rectangle.of(leg) for leg in cases.true_sections[place].legs]
        elastic = shapes.Elastic(parts, moment[rows], across[rows], either_sign=False)
        area[rows], bending[rows] = shapes.bending_stress(*elastic)
    if isinstance(show, DetailedSheet):
        show.parts[shapes.ELASTIC] = elastic, STRESS
    clause = walls.rules.cite("18.10.6.3")
    area = show("A_g", "", area, AREA, Text("gross area, with the effective flanges", "área bruta, con alas efectivas"))
    label = Text("elastic bending stress at the edge, M y / I", "esfuerzo elástico de flexión en el borde, M y / I")
    stress = cases.actions.axial / area + show("σ_M", clause, bending, STRESS, label)
    if cases.owner is not None:
        greatest = np.where(np.isnan(stress), np.nan, walls.greatest("edge stress", stress))
        show.parts[DECIDING] = np.asarray(stress == greatest), NUMBER
        stress = stress if np.array_equal(greatest, stress) else greatest  # a report keeps its formula
    return show("σ", clause, stress, STRESS, Text("greatest stress at the edge", "mayor esfuerzo en el borde"))


def _note_section(walls: LoadedWalls, show: Sheet, neutral_axis: Values, where: Where) -> None:
    walls.note_section(show, where)
    show.note(where & ~(neutral_axis > 0) & ~np.any(list(walls.blanks.values()), axis=0), NO_SECTION)


def _depth(walls: LoadedWalls, edge: _Edge, show: Sheet) -> Values:
    _note_section(walls, show, edge.neutral_axis, True)
    return show("c", "", edge.neutral_axis, LENGTH, _DEPTH)


def _length(walls: LoadedWalls, edge: _Edge, rows: Mask) -> Finding:
    show, clause, zone = walls.sheet(), walls.rules.clauses[_LENGTH.en], edge.zone
    depth = _depth(walls, edge, show)
    least = np.maximum(depth - 0.1 * edge.axis.length, depth / 2)
    if zone.is_flange.any():
        least = np.where(zone.is_flange, np.maximum(least, zone.end.length + 300), least)
    least = show("l_be,min", clause, least, LENGTH, Text("least confined length", "longitud confinada mínima"))
    zone.note_length(show)
    return Finding.comparing(
        _LENGTH, least, zone.length, LENGTH, clause=clause, notes=show, is_minimum=True, applies=rows & edge.rows
    )


def _compressed_width(walls: LoadedWalls, edge: _Edge, depth: Values, show: Sheet) -> Values:
    """The mean over the compressed depth, where that passes a flange or a column."""
    w, end = walls.w, edge.zone.end
    width = np.where(walls.true, w.thickness, np.minimum(end.width, walls.plain.thickness + end.sides * walls.overhang))
    if (wider := np.asarray(width > w.thickness)).any():
        width = np.where(wider, w.thickness + (width - w.thickness) * np.minimum(end.length / depth, 1), width)
    return show("b", "", width, LENGTH, Text("width of the compressed zone", "ancho de la zona comprimida"))


def _width(walls: LoadedWalls, edge: _Edge, rows: Mask) -> Finding:
    show, clause = walls.sheet(), walls.rules.clauses[_WIDTH.en]
    depth = _depth(walls, edge, show)
    deep = walls.slender & (depth >= 3 / 8 * edge.axis.length)
    least = np.where(deep, np.maximum(walls.w.height / 16, 300), walls.w.height / 16)
    least = show("b_min", clause, least, LENGTH, Text("least width", "ancho mínimo"))
    width = _compressed_width(walls, edge, depth, show)
    finding = Finding.comparing(
        _WIDTH, least, width, LENGTH, clause=clause, notes=show, is_minimum=True, applies=rows & edge.rows
    )
    undecided = walls.slender & np.isnan(edge.neutral_axis) & np.asarray(width < 300)
    return withheld(finding, undecided & (finding.verdict == Verdict.PASSES))


def _drift_capacity(walls: LoadedWalls, edges: list[_Edge], rows: Mask) -> Iterator[Finding]:
    """A wall passes by either its drift capacity or its width. Each has its own units, and so its own finding."""
    pairs = [_drift_or_width(walls, edge, rows & edge.rows) for edge in edges]
    by_drift, by_width = map(worst_of, zip(*pairs, strict=True))
    yield replace(by_drift, applies=by_drift.applies & ((by_drift.verdict != Verdict.PASSES) | ~by_width.applies))
    yield replace(by_width, applies=by_width.applies & ((by_drift.verdict == Verdict.PASSES) | ~by_drift.applies))


def _drift_or_width(walls: LoadedWalls, edge: _Edge, rows: Mask) -> tuple[Finding, Finding]:
    w, axis, show, clause = walls.w, edge.axis, walls.sheet(), walls.rules.clauses[_DRIFT.en]
    depth = _depth(walls, edge, show)
    width = _compressed_width(walls, edge, depth, show)
    shear = design_shear(walls, axis, show).value
    level = np.where(is_blank(shear), 0.0, shear) / (0.66 * np.sqrt(w.fc) * axis.area)
    capacity = np.maximum((4 - (axis.length / width) * (depth / width) / 50 - level) / 100, 0.015)
    capacity = show("δ_c/h_w", clause, capacity, RATIO, Text("drift capacity", "capacidad de deriva"))
    demand = show("1.5δ_u/h_w", clause, 1.5 * w.design_drift, RATIO, Text("drift demand", "demanda de deriva"))
    by_drift = Finding.comparing(_DRIFT, demand, capacity, RATIO, clause=clause, notes=show)
    by_drift = at_best(by_drift, DEMANDS[axis.number], is_blank(shear) & np.asarray(demand > 0.015 * SLACK))

    show = walls.sheet()
    depth = _depth(walls, edge, show)
    least = show("b_min", clause, np.sqrt(depth * axis.length / 40), LENGTH, Text("least width", "ancho mínimo"))
    show.note(True, _WIDE_ENOUGH)
    width = _compressed_width(walls, edge, depth, show)
    by_width = Finding.comparing(_DRIFT, least, width, LENGTH, clause=clause, notes=show, is_minimum=True)
    wide = (by_drift.verdict != Verdict.PASSES) & (by_width.verdict == Verdict.PASSES)
    return replace(by_drift, applies=rows & ~wide), replace(by_width, applies=rows & wide)
