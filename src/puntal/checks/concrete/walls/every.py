"""Every check of a code's walls, class by class."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from puntal.checks.cases import Cases
from puntal.checks.codes import DesignCode
from puntal.checks.concrete.walls.bending import check_bending
from puntal.checks.concrete.walls.boundaries import check_boundaries
from puntal.checks.concrete.walls.loaded import LoadedWalls
from puntal.checks.concrete.walls.materials import as_advice, check_limits, check_thickness
from puntal.checks.concrete.walls.one_way import check_across, check_as_column, check_piers, is_column
from puntal.checks.concrete.walls.rules import WallClass
from puntal.checks.concrete.walls.shear import check_shear, check_sliding
from puntal.checks.concrete.walls.web import check_web
from puntal.checks.unchecked import SLENDERNESS, TORSION, USUAL
from puntal.checks.verdicts import Finding, Verdict, worst_of
from puntal.core.arrays import Mask
from puntal.core.notes import Code
from puntal.core.text import Text
from puntal.members import Wall
from puntal.members.wall_steel import DOUBTFUL_STEEL
from puntal.methods.sheet import is_blank

UNCHECKED = (
    *USUAL,
    SLENDERNESS,
    TORSION,
    Text("forces across a wall, unless they are given", "fuerzas transversales al muro, salvo que se indiquen"),
    Text("coupling beams and bars around openings", "vigas de acople y barras alrededor de aberturas"),
    Text(
        "a boundary element's height, crossties, hoop overlaps and hoops in flanges",
        "altura, ganchos suplementarios, traslapo de estribos y estribos en alas de un elemento de borde",
    ),
)

_AS_SPECIAL = Text(
    "wall_class not given: taken as special", "wall_class no indicado: se toma especial", code=Code.ASSUMED
)
_NO_INTERMEDIATE = Text(
    "this code has no intermediate class for walls cast in place, so the wall is checked as special",
    "este reglamento no tiene clase intermedia para muros vaciados en sitio, así que se revisa como especial",
)
_DOUBTFUL = Text(
    "not passed, since the web steel is more than its bars can supply",
    "no se da por cumplida, pues el acero del alma supera lo que sus barras pueden aportar",
)
_WITHOUT_STEEL = ("thickness", "total-height", "concrete-strength", "lightweight-strength", "steel-grade")


def by_class(
    cases: Cases[Wall], code: DesignCode, classes: Mapping[str, WallClass],
    check: Callable[[LoadedWalls], Iterable[Finding]],
) -> Iterator[Finding]:  # fmt: skip
    """Each class is checked apart, as its clauses are its own. One that ``classes`` lacks is special."""
    given = cases.members.wall_class
    for name, rules in classes.items():
        rows = np.asarray(given == name) if name != "special" else ~np.isin(given, list(classes.keys() - {name}))
        if rows.any():
            own = cases if rows.all() else cases.take(np.flatnonzero(rows))
            doubtful = own.notes.having(DOUBTFUL_STEEL)
            for finding in check(LoadedWalls(own, code, rules)):
                if np.any(finding.applies):
                    finding = _doubted(finding, doubtful)
                    yield finding if rows.all() else finding.spread(rows)


def check_walls(walls: LoadedWalls) -> Iterator[Finding]:
    yield from _shears(walls)
    yield from reversed(list(check_bending(walls)))
    sliding = [(axis, axis.has_legs & ~is_blank(axis.shear) | (axis.number == 2)) for axis in walls.axes]
    yield worst_of([replace(check_sliding(walls, axis), applies=rows) for axis, rows in sliding if rows.any()])
    yield from check_web(walls)
    if walls.rules.boundary:
        yield from check_boundaries(walls, walls.rules.boundary)
    yield from check_piers(walls)
    yield from check_limits(walls)
    yield as_advice(check_thickness(walls))


def _shears(walls: LoadedWalls) -> Iterator[Finding]:
    (along, across), column, given = walls.axes, is_column(walls), walls.plain.wall_class
    findings = [replace(check_shear(walls, along), applies=~column)] if not column.all() else []
    findings += [replace(check_as_column(walls), applies=column)] if column.any() else []
    for finding in findings:
        finding.notes.note(given == "", _AS_SPECIAL, "wall_class")
        finding.notes.note((given == "intermediate") & walls.rules.amplified, _NO_INTERMEDIATE, "wall_class")
    yield from findings
    loaded = ~is_blank(across.shear)
    if (rows := loaded & across.has_legs).any():
        yield replace(check_shear(walls, across), applies=rows)
    if (rows := loaded & ~across.has_legs).any():
        yield replace(check_across(walls), applies=rows)


def _doubted(finding: Finding, doubtful: Mask) -> Finding:
    if finding.key in _WITHOUT_STEEL or not doubtful.any():
        return finding
    rows = doubtful & (finding.verdict < Verdict.NOT_CHECKED)
    finding.notes.outside_range(rows, _DOUBTFUL)
    return replace(finding, verdict=np.where(rows, Verdict.NOT_CHECKED, finding.verdict))
