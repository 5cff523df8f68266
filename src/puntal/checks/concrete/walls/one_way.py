"""Shear by the rules of slabs and columns: across a wall, and along a pier that is too narrow for the wall equation."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from puntal.checks.concrete import column_shear
from puntal.checks.concrete.blanks import at_best
from puntal.checks.concrete.labels import GROSS_AREA
from puntal.checks.concrete.walls import shapes
from puntal.checks.concrete.walls.loaded import LoadedWalls
from puntal.checks.verdicts import SHEAR, SHEAR_3, SLACK, Finding, Verdict, lacks
from puntal.core.arrays import Mask, Values
from puntal.core.text import Text
from puntal.core.units import AREA, FORCE, LENGTH, MOMENT, NUMBER, RATIO
from puntal.members.filling import first_of
from puntal.methods.codes.aci318.column_shear import Web
from puntal.methods.codes.aci318.common import lightweight_factor
from puntal.methods.shared.columns import EFFECTIVE_DEPTH
from puntal.methods.shared.reduction import REDUCED_SHEAR, SHEAR_FACTOR
from puntal.methods.sheet import Sheet, is_blank

PIER = Text("wall-pier", "machón")

_NO_STIRRUPS = Text("across the wall, by the concrete alone", "en dirección transversal al muro, solo con el concreto")
_AS_COLUMN = Text(
    "a pier at most 2.5 thicknesses long is a column: enter it as one, to check its bars and hoops",
    "un machón de hasta 2.5 espesores de largo es una columna: ingréselo como tal, para revisar barras y estribos",
)
_UNREAD = Text(
    "the code has rules of its own for a pier this short, whose wording could not be confirmed",
    "el reglamento tiene reglas propias para un machón tan corto, cuyo texto no se pudo confirmar",
)
_COMPRESSING = (
    Text("moment that compresses the left end", "momento que comprime el extremo izquierdo"),
    Text("moment that compresses the right end", "momento que comprime el extremo derecho"),
)
_HOOPS = Text(
    "its horizontal bars must be hoops, which seismic_hooks = yes confirms",
    "sus barras horizontales deben ser estribos cerrados, lo que se confirma respondiendo que sí en seismic_hooks",
)


def is_column(walls: LoadedWalls) -> Mask:
    narrow = walls.plain.length <= 2.5 * walls.plain.thickness * SLACK
    return walls.pier & narrow & (walls.rules.pier is not None)


def check_across(walls: LoadedWalls) -> Finding:
    w, show, code, shear = walls.w, walls.sheet(), walls.rules.one_way, walls.cases.actions.shear_3
    spread, sections = shapes.bar_spread(walls.plain), walls.whole_sections
    depth = show("d", "", w.thickness / 2 + spread, LENGTH, EFFECTIVE_DEPTH)
    width = np.where(walls.true, sections.gross_area / w.thickness, w.length)
    web_steel = np.where(walls.true, sections.steel_area, sections.steel_area - sum(e.flange_steel for e in walls.ends))
    label = Text("tension steel ratio", "cuantía a tracción")
    ratio = show("ρ_w", "", np.where(spread > 0, 0.5, 1.0) * web_steel / (width * depth), RATIO, label)
    light = lightweight_factor(w, show, walls.rules.cite("19.2.4"))
    web = Web(width, depth, sections.gross_area, w.fc, light, ratio, walls.cases.actions.axial)
    concrete = code.concrete_share(web, np.ones(show.size, bool), show)
    phi = show("φ_v", code.factor_clause, 0.75, NUMBER, SHEAR_FACTOR)
    held, clause = show("φV_n", code.clause, phi * concrete, FORCE, REDUCED_SHEAR), walls.rules.clauses["shear-3"]
    show.note(True, _NO_STIRRUPS)
    walls.note_section(show, np.isnan(np.asarray(held)))
    finding = Finding.comparing(SHEAR_3, np.abs(shear), held, FORCE, clause=clause, notes=show)
    unloaded = np.asarray(shear) == 0
    verdict, own = np.where(unloaded, Verdict.PASSES, finding.verdict), np.where(unloaded, 0.0, finding.ratio)
    return replace(finding, verdict=verdict, own_ratio=own)


def check_as_column(walls: LoadedWalls) -> Finding:
    """The horizontal bars are its ties, and its effective depth is 0.8 of its length."""
    w, show, rule = walls.w, walls.sheet(), walls.rules.pier
    assert rule is not None
    actions, depth = walls.cases.actions, 0.8 * w.length
    area = show("A_g", "", walls.whole_sections.gross_area, AREA, GROSS_AREA)
    ratio = np.minimum(walls.ends[0].steel, walls.ends[1].steel) / (w.thickness * depth)
    span = column_shear.ShearSpan(
        web=Web(w.thickness, depth, area, w.fc, lightweight_factor(w, show), ratio, actions.axial),
        depth=w.length,
        clear_height=w.height,
        rho_t=w.rho_h,
        fy_t=w.fy_h,
        tie_spacing=w.spacing_h,
        shear=np.abs(actions.shear),
        end_moment=lambda steel: _mean_moment(walls, steel, show),
        least=lambda values: -walls.greatest("least column shear", -values),
        seismic_share=first_of(np.asarray(actions.seismic_share), 1.0),
    )
    found = column_shear.check_shear(span, walls.rules.one_way, rule, show, walls.sheet)
    finding = next(each for each in found if each.check == SHEAR)
    walls.note_section(show)
    lacks(w, show, "rho_h")
    return at_best(finding, "shear_demand", is_blank(actions.shear))


def _mean_moment(walls: LoadedWalls, steel: float, show: Sheet) -> Values:
    """A pier's two ends bend opposite ways, and an unsymmetric one is stronger at one of them."""
    moments = [walls.peak(walls.axes[0], sign, steel).moment for sign in (1, -1)]
    if not walls.unequal.any():
        return moments[0]
    symbol = "M_n" if steel == 1 else "M_pr"
    left, right = (show(f"{symbol}{k + 1}", "", moments[k], MOMENT, _COMPRESSING[k]) for k in range(2))
    return (left + right) / 2


def check_piers(walls: LoadedWalls) -> Iterator[Finding]:
    """A short pier's detailing."""
    if not walls.pier.any():
        return
    clause, column = walls.rules.clauses["wall-pier"], is_column(walls)
    unmade = column if walls.rules.pier else walls.pier
    show = walls.sheet()
    show.note(unmade, _AS_COLUMN if walls.rules.pier else _UNREAD)
    yield Finding(PIER, np.full(show.size, Verdict.NOT_CHECKED), show, clause=clause, applies=unmade)
    show = walls.sheet()
    show.note(True, _HOOPS)
    lacks(walls.w, show, "spacing_h")
    found = Finding.comparing(
        PIER, walls.w.spacing_h, 150.0, LENGTH, clause=clause, notes=show, applies=walls.pier & ~unmade
    )
    found = at_best(found, "seismic_hooks", walls.plain.seismic_hooks == "")
    yield replace(found, verdict=np.where(walls.plain.seismic_hooks == "no", Verdict.FAILS, found.verdict))
