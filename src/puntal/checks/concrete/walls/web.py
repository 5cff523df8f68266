"""A wall's least web steel, its spacing and its curtains.

A rule that depends on a blank is tried with the blank's best and worst values, and stays unchecked if they disagree.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from puntal.checks.concrete.labels import GREATEST_SPACING, LEAST_RATIO, WEB_SPACING, WEB_STEEL
from puntal.checks.concrete.walls import shapes
from puntal.checks.concrete.walls.loaded import LoadedWalls
from puntal.checks.concrete.walls.shear import design_shear, strength
from puntal.checks.verdicts import SLACK, Finding, Verdict, lacks, least_between, needs, reaches
from puntal.core.arrays import Mask, Values
from puntal.core.text import Amount, Text
from puntal.core.units import LENGTH, NUMBER, RATIO
from puntal.methods.sheet import Sheet, is_blank

CURTAINS, WEB_TIES = Text("curtains", "capas"), Text("web-ties", "estribos en el alma")

_USUAL, _LOWER = 0.0025, {"v": (0.0012, 0.0015), "h": (0.002, 0.0025)}
_GRADE_420 = 411.0  # also sold as 4200 kgf/cm2 and 60 ksi
_ABOVE = Text("shear_demand is above {limit}", "shear_demand supera {limit}")
_WITHIN = Text("shear_demand is within {limit}", "shear_demand no supera {limit}")
_ANY_DEMAND = Text("whatever the shear_demand", "para cualquier cortante")
_THICK = Text("a wall thicker than {size} needs two curtains", "un muro de más de {size} de espesor requiere dos capas")
_SLENDER = Text(
    "a wall at least twice as high as long needs two curtains",
    "un muro de altura al menos doble que su longitud requiere dos capas",
)
_SQUAT = Text(
    "a wall no higher than twice its length needs rho_v of at least rho_h ({clause})",
    "un muro de altura no mayor que el doble de su longitud requiere que rho_v no sea menor que rho_h ({clause})",
)
_TIES = Text(
    "rho_v is above 1 %: the bars need ties unless they are not counted on in compression",
    "rho_v supera 1 %: las barras requieren estribos, salvo que no se necesiten en compresión",
)


class _Level(NamedTuple):
    """Whether a member's shear is known to be above a threshold, and whether known not to be."""

    high: Mask
    low: Mask
    threshold: str

    def note(self, show: Sheet) -> None:
        show.note(self.high, _ABOVE(limit=self.threshold))
        show.note(self.low, _WITHIN(limit=self.threshold))


class _Shears:
    """Each member's greatest shear on any of its legs, as a stress and over the concrete's reduced share."""

    def __init__(self, walls: LoadedWalls) -> None:
        w, scratch, self.seismic = walls.plain, Sheet(walls.cases.size), walls.rules.seismic
        root = np.where(w.lightweight == "yes", 0.75, 1.0) * np.sqrt(w.fc)
        level, needed = np.full((2, scratch.size), np.nan)
        for axis in (axis for axis in walls.axes if axis.has_legs.any()):
            raised = walls.rules.amplified and walls.code.edition == 25
            shear = np.asarray(design_shear(walls, axis, scratch).value if raised else np.abs(axis.shear))
            if self.seismic:
                own = shear / (root * np.asarray(axis.area))
            else:
                concrete, steel = map(np.asarray, strength(walls, axis, scratch)[:2])
                own = np.where(shear == 0, 0.0, shear / (0.75 * concrete))
                needed = np.fmax(needed, np.where(axis.has_legs, w.rho_h * (shear / 0.75 - concrete) / steel, np.nan))
            level = np.fmax(level, np.where(axis.has_legs, own, np.nan))
        self.level = walls.cases.greatest("shear level", np.where(is_blank(walls.axes[0].shear), np.nan, level))
        self.needed_ratio = walls.cases.greatest("needed ratio", needed)

    def above(self, factor: float) -> _Level:
        threshold = f"{factor:g} λ √fc Acv" if self.seismic else f"{factor:g} φ Vc"
        return _Level(self.level > factor * SLACK, self.level <= factor * SLACK, threshold)


def check_web(walls: LoadedWalls) -> Iterator[Finding]:
    shears = _Shears(walls)
    yield from (_web_steel(walls, shears, way) for way in "vh")
    yield _curtains(walls, shears)
    yield from (_spacing(walls, shears, way) for way in "vh")
    w, show = walls.w, walls.sheet()
    lacks(w, show, "rho_v")
    show.note(w.rho_v > 0.01 * SLACK, _TIES)
    verdict = np.where(walls.plain.rho_v <= 0.01 * SLACK, Verdict.PASSES, Verdict.NOT_CHECKED)
    yield Finding(WEB_TIES, verdict, show, w.rho_v, 0.01, RATIO, walls.rules.clauses["web-ties"])


def _web_steel(walls: LoadedWalls, shears: _Shears, way: str) -> Finding:
    w, show, seismic = walls.w, walls.sheet(), walls.rules.seismic
    rho, fy, lower = getattr(w, f"rho_{way}"), getattr(w, f"fy_{way}"), _LOWER[way]
    high, low, _ = level = shears.above(0.083 if seismic else 0.5)
    if always := way == "v" and walls.rules.amplified:  # ACI 318 lowers only a special wall's horizontal ratio
        high, low = np.ones(show.size, bool), np.zeros(show.size, bool)
    fine = (w.welded_wire == "yes") | ((w.web_bar_diameter <= 16 * SLACK) & (fy >= _GRADE_420))
    coarse = (w.welded_wire != "yes") & ((w.web_bar_diameter > 16 * SLACK) | ((fy > 0) & (fy < _GRADE_420)))
    usual = _USUAL if seismic or way == "h" else _with_horizontal(walls, shears, show, ~low)
    lenient = np.where(high, np.fmax(usual, _USUAL), np.where(coarse, lower[1], lower[0]))
    strict = np.where(low, np.where(fine, lower[0], lower[1]), usual)
    undecided = (reaches(rho, lenient, strict) == Verdict.NOT_CHECKED) & ~is_blank(rho)
    if way == "v" and seismic:
        lenient, strict = _like_horizontal(walls, show, lenient, strict)
    clause = walls.rules.clauses[WEB_STEEL[way].en]
    finding = least_between(WEB_STEEL[way], rho, lenient, strict, RATIO, clause, show, "ρ_min", LEAST_RATIO)
    undecided &= finding.verdict == Verdict.NOT_CHECKED
    lacks(w, show, f"rho_{way}")
    needs(show, "shear_demand", undecided & ~high & ~low)
    lacks(w, show, "web_bar_diameter", where=undecided & low)
    if not always:
        level.note(show)
        show.note(~high & ~low & (finding.verdict != Verdict.NOT_CHECKED), _ANY_DEMAND)
    return finding


def _with_horizontal(walls: LoadedWalls, shears: _Shears, show: Sheet, where: Mask) -> Values:
    """An ordinary wall's vertical steel follows its horizontal steel, up to what the shear needs of that."""
    w, whole = walls.w, walls.shown_height(show, where & (walls.plain.rho_h > _USUAL))
    lacks(w, show, "rho_h", where=where)
    ratio = _USUAL + 0.5 * np.maximum(2.5 - whole / w.length, 0) * (w.rho_h - _USUAL)
    return np.maximum(np.where(shears.needed_ratio < ratio, shears.needed_ratio, ratio), _USUAL)


def _like_horizontal(walls: LoadedWalls, show: Sheet, lenient: Values, strict: Values) -> tuple[Values, Values]:
    w, squat = walls.w, walls.whole_height <= 2 * walls.plain.length * SLACK
    less = squat & (w.rho_v * SLACK < w.rho_h)
    walls.shown_height(show, less)
    show.note(less, _SQUAT(clause=walls.rules.cite("18.10.4.3")))
    lacks(w, show, "rho_h", where=squat)
    return np.where(squat, np.fmax(lenient, w.rho_h), lenient), np.where(squat, np.maximum(strict, w.rho_h), strict)


def _curtains(walls: LoadedWalls, shears: _Shears) -> Finding:
    w, show, curtains = walls.plain, walls.sheet(), shapes.curtains_of(walls.plain)
    high, low = np.zeros(show.size, bool), np.ones(show.size, bool)
    if walls.rules.seismic:
        high, low, _ = level = shears.above(0.17)
        level.note(show)
    thick, slender = w.thickness > 250 * SLACK, walls.slender & walls.rules.amplified
    show.note(thick, _THICK(size=Amount(250.0, LENGTH)))
    show.note(slender, _SLENDER)
    two = thick | slender
    lenient, strict = np.where(two | high, 2.0, 1.0), np.where(~two & low, 1.0, 2.0)
    finding = least_between(CURTAINS, curtains, lenient, strict, NUMBER, walls.rules.clauses["curtains"], show)
    undecided = finding.verdict == Verdict.NOT_CHECKED
    needs(show, "curtains", undecided & np.isnan(curtains))
    needs(show, "shear_demand", undecided & (curtains > 0))
    return finding


def _spacing(walls: LoadedWalls, shears: _Shears, way: str) -> Finding:
    w, show, clause = walls.w, walls.sheet(), walls.rules.clauses[WEB_SPACING[way].en]
    spacing = getattr(w, f"spacing_{way}")
    lenient = strict = np.minimum(3 * w.thickness, 450)
    if not walls.rules.seismic:  # closer where the bars are shear reinforcement
        high, low, _ = level = shears.above(0.5 if walls.code.edition == 8 else 1.0)
        level.note(show)
        closer = np.minimum(lenient, w.length / (3 if way == "v" else 5))
        lenient, strict = np.where(high, closer, lenient), np.where(low, lenient, closer)
    undecided = np.asarray((spacing > strict * SLACK) & (spacing <= lenient * SLACK))
    limit = np.where(spacing > lenient * SLACK, lenient, strict)
    limit = show("s_max", clause, limit, LENGTH, GREATEST_SPACING)
    lacks(w, show, f"spacing_{way}")
    needs(show, "shear_demand", undecided)
    return Finding.comparing(
        WEB_SPACING[way], spacing, np.where(undecided, np.nan, limit), LENGTH, clause=clause, notes=show
    )
