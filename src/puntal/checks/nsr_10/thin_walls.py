"""What Orduz (2022) warns of in Colombia's thin walls: their height, buckling out of plane, welded wire and laps."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from puntal.checks.concrete.labels import LAP_IN_HINGE
from puntal.checks.concrete.walls.boundaries import NO_SECTION
from puntal.checks.concrete.walls.loaded import LoadedWalls
from puntal.checks.concrete.walls.materials import WIRE
from puntal.checks.verdicts import Finding, Verdict, lacks, least_between, worst_of
from puntal.core import clauses
from puntal.core.arrays import Mask, Values
from puntal.core.text import Text
from puntal.core.units import LENGTH
from puntal.mechanics.materials import STEEL_MODULUS
from puntal.members.filling import first_of
from puntal.methods.shared.wall_bending import ONE_STOREY

_HEIGHT = Text("total-height", "altura total")
_STABILITY = Text("critical-thickness", "espesor crítico")
_BUCKLES = Text(
    "the edge may buckle sideways after yielding in tension; an estimate, not a rule of NSR-10",
    "el borde puede pandearse fuera del plano tras fluir en tracción; es una estimación, no un requisito de NSR-10",
)
_ELASTIC_EDGE = Text("the edge does not yield at this drift", "el borde no fluye con esta deriva")
_WIRE = Text(
    "welded wire is brittle: in the hinge zone it may fracture at one crack, near 1 % drift",
    "la malla electrosoldada es frágil: en la zona de rótula puede fracturarse en una sola grieta, cerca del 1 % de "
    "deriva",
)
_LAP = Text(
    "a lap in the hinge zone gathers the yielding at one crack, at the lap's end",
    "un traslapo en la zona de rótula concentra la fluencia en una sola grieta, en el extremo del traslapo",
)


def check_thin_walls(walls: LoadedWalls) -> Iterator[Finding]:
    show = walls.sheet()
    lacks(walls.w, show, "total_height")
    yield Finding.comparing(_HEIGHT, walls.w.total_height, 50e3, LENGTH, clause=clauses.table("A.3-1"), notes=show)
    sides = (False, ~walls.true), (True, ~walls.true & walls.unequal)
    if found := [_stability(walls, reverse, rows) for reverse, rows in sides if rows.any()]:
        yield worst_of(found)
    yield _warning(walls, WIRE, "welded_wire", _WIRE)
    yield _warning(walls, LAP_IN_HINGE, "lap_in_hinge", _LAP)


def critical_thickness(strain: Values, buckled_length: Values, steel_index: Values, curtains: Values) -> Values:
    """Paulay and Priestley (1993): below this, an edge stretched by ``strain`` buckles before its cracks close."""
    eccentricity = 0.5 * (1 + 2.35 * steel_index - np.sqrt(5.53 * steel_index**2 + 4.7 * steel_index))
    return buckled_length * np.sqrt(strain / (8 * np.where(curtains > 1, 0.8, 0.5) * eccentricity))


def _stability(walls: LoadedWalls, reverse: bool, rows: Mask) -> Finding:
    """The stretched edge's strain comes from a plastic hinge at the base of a cantilever."""
    w, show, end = walls.plain, walls.sheet(), walls.ends[0 if reverse else 1]
    section = w.cross_section(reverse=reverse, overhang=walls.overhang)
    axis = section.ultimate(np.where(rows, walls.load, np.nan), block=True).neutral_axis
    known, width = axis > 0, np.minimum(end.width, w.thickness + end.sides * walls.overhang)
    whole = show.assume(w, "total_height", w.height, ONE_STOREY, where=known)
    drift = show.assume(w, "design_drift", 0.01, "1 %", where=known)
    yield_strain = np.asarray(np.where(end.steel > 0, w.fy_boundary, w.fy_v)) / STEEL_MODULUS
    hinge = np.minimum(0.2 * w.length + 0.044 * whole, whole)
    yield_curvature = 2 * yield_strain / w.length
    beyond = drift - yield_curvature * whole / 3
    curvature = np.where(beyond > 0, yield_curvature + beyond / (hinge * (1 - hinge / (2 * whole))), 3 * drift / whole)
    strain = curvature * np.maximum(w.length - end.length / 2 - axis, 0)
    at_edge = end.steel * w.fy_boundary / np.maximum(end.length * width, 1)
    index, length = np.maximum(at_edge, w.rho_fy_v) / w.fc, np.minimum(hinge, 0.8 * w.height)
    lenient, strict = (critical_thickness(strain, length, index, first_of(w.curtains, n)) for n in (2, 1))
    found = least_between(_STABILITY, width, lenient, strict, LENGTH, "Paulay-Priestley 1993", show)
    elastic = np.asarray(strain <= yield_strain)
    verdict = np.where(elastic, Verdict.PASSES, found.verdict)

    show.note(buckles := verdict == Verdict.FAILS, _BUCKLES)
    show.note(elastic, _ELASTIC_EDGE)
    lacks(w, show, "curtains", where=known & (verdict == Verdict.NOT_CHECKED))
    walls.note_section(show)
    show.note(~known & ~np.any(list(walls.blanks.values()), axis=0), NO_SECTION)
    verdict = np.where(buckles & np.isnan(w.design_drift), Verdict.WARNING, verdict)
    return replace(found, verdict=verdict, demand=np.where(elastic, np.nan, found.demand), applies=rows)


def _warning(walls: LoadedWalls, name: Text, field: str, why: Text) -> Finding:
    given, show = getattr(walls.plain, field), walls.sheet()
    show.note(given == "yes", why, field)
    lacks(walls.plain, show, field)
    verdict = np.where(given == "yes", Verdict.WARNING, np.where(given == "no", Verdict.PASSES, Verdict.NOT_CHECKED))
    return Finding(name, verdict, show, clause="Orduz 2022")
