"""A wall's ``axial`` and ``flexure`` checks."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from puntal.checks.concrete.blanks import at_best, withheld
from puntal.checks.concrete.flexure import check_axial, check_flexure
from puntal.checks.concrete.walls import shapes
from puntal.checks.concrete.walls.loaded import LoadedWalls
from puntal.checks.verdicts import Finding, Verdict
from puntal.core.arrays import Values
from puntal.core.notes import Code
from puntal.core.text import Amount, Text
from puntal.core.units import LENGTH
from puntal.members.filling import first_of
from puntal.methods.codes.aci318.common import capped
from puntal.methods.shared.wall_bending import effective_overhang
from puntal.methods.sheet import Sheet, is_blank

_FROM_SPAN = Text("the moment is the shear times the shear span", "el momento es el cortante por la luz de corte")
_LEAST_MOMENT = Text(
    "the moment is the least that this shear causes, over half the height",
    "el momento es el mínimo que causa este cortante, en media altura",
)
_WORST_SIGNS = Text("the moments are taken with their worst signs", "los momentos se toman con sus peores signos")
_WIDE_FLANGE = Text(
    "the legs are taken whole, but a flange counts only a quarter of the wall's height from the web ({clause})",
    "las alas se toman completas, pero cada una solo cuenta hasta un cuarto de la altura del muro desde el alma "
    "({clause})",
)
_AT_MIDDLE = Text(
    "curtains not given: for bending across the web, its bars are taken at mid-thickness",
    "curtains no indicado: para la flexión transversal, las barras del alma se toman a medio espesor",
    code=Code.ASSUMED,
)
_INSET = Text(
    "cover or a web bar's diameter not given: the curtains are taken at {inset} from the faces",
    "no se indicó cover o el diámetro de una barra del alma: las capas se toman a {inset} de las caras",
    code=Code.ASSUMED,
)(inset=Amount(shapes.ASSUMED_INSET, LENGTH))


def check_bending(walls: LoadedWalls) -> Iterator[Finding]:
    w, actions, show = walls.w, walls.cases.actions, walls.sheet()
    walls.note_section(show)
    axial = check_axial(walls.whole_sections, w.fc, actions.axial, show)
    yield axial

    show, rules = walls.sheet(), walls.code.flexure
    walls.note_section(show)
    for name in ("fy_v", "fy_boundary"):
        capped(w, name, rules.most_fy, rules.steel_clause, show)
    if (flanged := (walls.plain.gross_area > walls.plain.length * walls.plain.thickness) & ~walls.true).any():
        effective_overhang(w, show, flanged)
    unknown = is_blank(walls.moment)
    moment = np.where(unknown, np.abs(actions.shear) * w.height / 2, walls.moment) if unknown.any() else walls.moment
    show.note(~unknown & (np.asarray(moment) != np.asarray(actions.moment)), _FROM_SPAN)
    across = np.where(is_blank(actions.moment_2), 0.0, actions.moment_2)
    _note_bars(walls, show, across)
    show.note(walls.unsigned, _WORST_SIGNS)
    mx, my = walls.about_own_axes(moment, across)
    found = check_flexure(walls.sections, axial, actions.axial, mx, my, show, either_sign=walls.unsigned)
    fails = found.verdict == Verdict.FAILS
    show.note(unknown & fails & (axial.verdict != Verdict.FAILS), _LEAST_MOMENT)
    found = withheld(at_best(found, "moment_demand", unknown), unknown & ~fails)
    doubtful = (found.verdict == Verdict.PASSES) & _has_wide_flange(walls, moment, across)
    show.outside_range(doubtful, _WIDE_FLANGE(clause=walls.rules.cite("18.10.5.2")))
    verdict = np.where(doubtful, Verdict.WARNING, found.verdict)
    yield replace(found, verdict=verdict, demand=np.where(unknown & ~fails, np.nan, found.demand))


def _has_wide_flange(walls: LoadedWalls, m3: Values, m2: Values) -> Values:
    """A true section is taken whole, though only part of a long flange is effective."""
    if not (walls.true.any() and walls.rules.seismic):
        return np.zeros(walls.cases.size, bool)
    reach = np.array([shapes.flange_reach(each.legs) for each in walls.cases.true_sections])[walls.cases.section_of]
    return walls.true & np.any((walls.overhang < reach.T) & (np.array([m3, m2]) != 0), axis=0)


def _note_bars(walls: LoadedWalls, show: Sheet, across: Values) -> None:
    w, bent = walls.plain, (np.asarray(across) != 0) & ~walls.true
    if bent.any():
        curtains = first_of(w.curtains_v, w.curtains)
        diameter = first_of(w.web_bar_diameter, w.bar_diameter_v + w.bar_diameter_h)
        show.note(bent & np.isnan(curtains), _AT_MIDDLE, "curtains")
        show.note(bent & (curtains >= 2) & np.isnan(w.cover + diameter), _INSET, "cover")
