"""The hoops that confine a column's end zones, a joint or a short wall pier, on plain sizes."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from puntal.checks.concrete.blanks import at_best, at_worst
from puntal.checks.concrete.labels import GREATEST_SPACING, HOOP_STRESS
from puntal.checks.verdicts import Finding, lacks
from puntal.core.arrays import Operand, Values, Where
from puntal.core.text import Amount, Text
from puntal.core.units import AREA, LENGTH, NUMBER, RATIO, STRESS
from puntal.members.steel import bar_area
from puntal.methods.sheet import Sheet

HOOP_SPACING = Text("hoop-spacing", "separación de estribos de confinamiento")
HOOP_AREA = Text("hoop-area", "área de estribos"), Text("hoop-area-3", "área de estribos-3")
LEG_SPACING = Text("leg-spacing", "separación de ramas"), Text("leg-spacing-3", "separación de ramas-3")
HELD_BARS = Text("held-bars", "barras arriostradas")
GRADE_420 = 430.0
"""A stronger bar takes the rules of grade 550."""

_HIGH_FC = 69.0
_LEG_SPACING = Text("distance between held bars or legs", "distancia entre barras arriostradas o ramas")
_BY_RECIPE = Text(
    "needs no more area than hoops of {diameter} at {spacing} with close legs ({clause})",
    "no requiere más área que estribos de {diameter} cada {spacing} con ramas cercanas ({clause})",
)


class HoopSpacing(NamedTuple):
    clause: str
    of_side: float
    """A share of the least side."""
    of_bar: tuple[float, float]
    """Diameters of the smallest bar, of grade 420 and of a higher one."""
    most: tuple[float, float] = (150.0, 150.0)
    of_tie: float | None = None
    by_legs: bool = False
    """Whether it also keeps under so, which falls from 150 to 100 as the legs part."""


class HoopArea(NamedTuple):
    clause: str
    legs_clause: str
    most_fy: float
    rectangular: tuple[float, float] = (0.3, 0.09)
    """The factors on (Ag / Ach - 1) fc / fyt and on fc / fyt."""
    round: tuple[float, float] = (0.45, 0.12)
    by_axial_load: bool = False
    """Whether a high load or fc asks for more, with every bar held; hx then runs between bars, not between legs."""
    recipe_clause: str = ""
    """Where the code also accepts 9.5 mm hoops at 100 mm, with legs at 200 mm and half the least side at most."""


class HoopRules(NamedTuple):
    spacing: HoopSpacing
    area: HoopArea | None


@dataclass(frozen=True, kw_only=True)
class Hoops:
    """A section and its hoops, in N and mm, with NaN for what is unknown. ``rho_t`` is Av / (width s)."""

    depth: Values
    width: Values
    fc: Values
    axial_load: Values
    cover: Values
    rho_t: Values
    fy_t: Values
    tie_diameter: Values
    tie_spacing: Values
    bar_diameter: Values
    """The smallest longitudinal bar's."""
    fy_l: Values
    tie_legs: Operand = np.nan
    """Along the depth. Where unknown they follow from ``rho_t``."""
    tie_legs_3: Operand = np.nan
    bar_count: Operand = np.nan
    face_bars: tuple[Operand, Operand] = (np.nan, np.nan)
    """On a face as long as the width, and on one as long as the depth. Where unknown, legs are evenly spaced."""
    circular: Where = False
    relieved: Where = False
    """A joint with wide beams on its four sides, which needs half the area, at up to 150 mm."""
    names: Mapping[str, str] = field(default_factory=dict)
    """The member's own names for these fields, where they differ."""

    def lacks(self, show: Sheet, *fields: str, where: Where = True) -> None:
        lacks(self, show, *fields, where=where, called=self.names)

    @property
    def gross_area(self) -> Values:
        area = self.depth * self.width
        return np.where(self.circular, np.pi / 4 * area, area) if np.any(self.circular) else area

    @property
    def lacks_legs_3(self) -> Values:
        return np.isnan(np.asarray(self.tie_legs_3)) & ~np.asarray(self.circular)

    def legs(self, axis_3: bool) -> Values:
        """Legs across that are not given are the two of one closed hoop."""
        if axis_3:
            return np.where(np.isnan(self.tie_legs_3), 2.0, self.tie_legs_3)
        implied = np.floor(np.asarray(self.rho_t * self.width * self.tie_spacing / bar_area(self.tie_diameter)) + 0.25)
        return np.where(np.isnan(self.tie_legs), np.maximum(implied, 2), self.tie_legs)

    def ratio(self, axis_3: bool) -> Values:
        """Av / (b s) for a shear along one axis."""
        if not axis_3:
            return self.rho_t
        # Two figures of rho_t may overstate a leg, and so may its circle.
        leg = np.minimum(bar_area(self.tie_diameter) / self.tie_spacing, self.rho_t * self.width / self.legs(False))
        return np.where(self.rho_t == 0, 0.0, self.legs(True) * leg / self.depth)


def check_hoops(h: Hoops, rules: HoopRules, sheet: Callable[[], Sheet]) -> Iterator[Finding]:
    """``sheet`` gives a new one for each finding."""
    yield _spacing(h, rules, sheet())
    if (area := rules.area) is None:
        return
    straight = ~np.asarray(h.circular)
    for axis_3 in (False, True):
        yield replace(_area(h, area, axis_3, sheet()), applies=straight | (not axis_3))
    for axis_3 in (False, True):
        yield replace(_leg_spacing(h, area, axis_3, sheet()), applies=straight)
    if area.by_axial_load and (high := straight & np.asarray(_is_highly_loaded(h))).any():
        show = sheet()
        h.lacks(show, "bar_count", "rho_t", "tie_diameter", "tie_spacing")
        held = show("n_l", area.legs_clause, _held_bars(h), NUMBER, Text("held bars", "barras arriostradas"))
        found = Finding.comparing(
            HELD_BARS, h.bar_count, held, NUMBER, clause=area.legs_clause, notes=show, is_minimum=True, applies=high
        )
        yield at_worst(found, "tie_legs_3", h.lacks_legs_3)


def by_grade(values: tuple[float, float], fy: Values) -> Operand:
    return values[0] if values[0] == values[1] else np.where(fy > GRADE_420, values[1], values[0])


def _spacing(h: Hoops, rules: HoopRules, show: Sheet) -> Finding:
    rule = rules.spacing
    h.lacks(show, "tie_spacing")
    strict = ~np.asarray(h.relieved)
    h.lacks(show, "bar_diameter", where=strict)
    limit = np.minimum(rule.of_side * np.minimum(h.depth, h.width), by_grade(rule.of_bar, h.fy_l) * h.bar_diameter)
    limit = np.minimum(limit, by_grade(rule.most, h.fy_l))
    if rule.of_tie:
        h.lacks(show, "tie_diameter")
        limit = np.minimum(limit, rule.of_tie * h.tie_diameter)
    lenient = limit
    if rule.by_legs and rules.area and (straight := strict & ~np.asarray(h.circular)).any():
        along, across = (_between_legs(h, rules.area, axis_3) for axis_3 in (False, True))
        h_x = show("h_x", rules.area.legs_clause, np.maximum(along, across), LENGTH, _LEG_SPACING)
        label = Text("spacing that those legs allow", "separación que permiten esos tramos")
        s_o = show("s_o", rule.clause, _allowed_by_legs(h_x), LENGTH, label)
        close = np.asarray(h.tie_spacing) <= 100  # so is never less
        h.lacks(show, "cover", "rho_t", "tie_diameter", where=straight & ~close)
        lenient = np.where(straight, np.fmin(limit, _allowed_by_legs(along)), limit)
        limit = np.where(straight, np.minimum(limit, np.where(np.isnan(s_o) & close, 100.0, s_o)), limit)
    if np.any(h.relieved):
        limit, lenient = np.where(h.relieved, 150.0, limit), np.where(h.relieved, 150.0, lenient)
    # A spacing over what is known of the limit fails whatever the rest.
    known = np.fmin(lenient, rule.most[0])
    limit = np.where(np.isnan(limit) & (h.tie_spacing > known), known, limit)
    limit = show("s_max", rule.clause, limit, LENGTH, GREATEST_SPACING)
    found = Finding.comparing(HOOP_SPACING, h.tie_spacing, limit, LENGTH, clause=rule.clause, notes=show)
    return at_worst(found, "tie_legs_3", h.lacks_legs_3 & np.asarray(limit < lenient), h.tie_spacing / lenient)


def _allowed_by_legs(h_x: Values) -> Values:
    return np.clip(100 + (350 - h_x) / 3, 100, 150)


def _between_legs(h: Hoops, rule: HoopArea, axis_3: bool) -> Values:
    """hx across the legs that run along one axis. They can only hold bars where there are bars."""
    inset = h.cover + (h.tie_diameter + h.bar_diameter / 2 if rule.by_axial_load else h.tie_diameter / 2)
    span, gaps, bar_gaps = (h.depth if axis_3 else h.width) - 2 * inset, h.legs(axis_3) - 1, h.face_bars[axis_3] - 1
    return np.where(np.isnan(bar_gaps), span / gaps, span * np.ceil(bar_gaps / gaps) / bar_gaps)


def _leg_spacing(h: Hoops, rule: HoopArea, axis_3: bool, show: Sheet) -> Finding:
    h.lacks(show, "cover", "tie_diameter", *(("bar_diameter",) if rule.by_axial_load else ()))
    h.lacks(show, "rho_t", "tie_spacing", where=np.isnan(np.asarray(h.tie_legs)) & (not axis_3))
    h_x = show("h_x", rule.legs_clause, _between_legs(h, rule, axis_3), LENGTH, _LEG_SPACING)
    limit = np.where(_is_highly_loaded(h), 200.0, 350.0) if rule.by_axial_load else 350.0
    found = Finding.comparing(LEG_SPACING[axis_3], h_x, limit, LENGTH, clause=rule.legs_clause, notes=show)
    found = at_worst(found, "tie_legs_3", h.lacks_legs_3 & axis_3)
    return at_best(found, "axial_load", np.isnan(np.asarray(h.axial_load)) & np.asarray(h_x > 200) & rule.by_axial_load)


def _is_highly_loaded(h: Hoops) -> Values:
    return (h.axial_load > 0.3 * h.gross_area * h.fc) | (h.fc > _HIGH_FC)


def _held_bars(h: Hoops) -> Values:
    legs = (np.where(h.face_bars[k] < h.legs(bool(k)), h.face_bars[k], h.legs(bool(k))) for k in (0, 1))
    held = 2 * sum(legs) - 4
    return np.where(h.bar_count < held, h.bar_count, held)


def _area(h: Hoops, rule: HoopArea, axis_3: bool, show: Sheet) -> Finding:
    """Ash / (s bc) of the legs along one axis, or a circular hoop's share of the core's volume."""
    h.lacks(show, "cover", "rho_t")
    h.lacks(show, "tie_diameter", "tie_spacing", where=axis_3)
    clause, circular = rule.clause, np.asarray(h.circular)
    side = h.depth if axis_3 else h.width
    label = Text("the core's side, to the outside of the hoops", "lado del núcleo, al exterior de los estribos")
    b_c = show("b_c", clause, side - 2 * h.cover, LENGTH, label)
    core = b_c * ((h.width if axis_3 else h.depth) - 2 * h.cover)
    has, factors = h.ratio(axis_3) * side / b_c, list[Operand](rule.rectangular)
    if circular.any():
        core, has = np.where(circular, np.pi / 4 * core, core), np.where(circular, 2 * has, has)
        factors = [np.where(circular, *pair) for pair in zip(rule.round, rule.rectangular, strict=True)]
    core = show("A_ch", clause, core, AREA, Text("the core's area", "área del núcleo"))
    fy = np.where(h.fy_t > 0, np.minimum(h.fy_t, rule.most_fy), 420.0)  # what hoops would need, where there are none
    fy = show("f_yt,c", clause, fy, STRESS, HOOP_STRESS)
    needed = lenient = np.maximum(factors[0] * (h.gross_area / core - 1), factors[1]) * h.fc / fy
    high = np.asarray(_is_highly_loaded(h)) & rule.by_axial_load
    if high.any():
        label = Text("factor for the concrete's strength", "factor por la resistencia del concreto")
        k_f = show("k_f", clause, np.maximum(h.fc / 172 + 0.6, 1), NUMBER, label)
        h.lacks(show, "tie_diameter", "tie_spacing", where=high & ~circular & (not axis_3))
        held, label = _held_bars(h), Text("factor for the bars that are held", "factor por las barras arriostradas")
        k_n = show("k_n", clause, np.where(circular, np.nan, held / (held - 2)), NUMBER, label)
        stress = k_f * np.fmax(h.axial_load, 0) / (fy * core)
        lenient = np.where(high, np.maximum(needed, 0.2 * stress), needed)
        needed = np.where(high, np.maximum(needed, np.where(circular, 0.35 * stress, 0.2 * k_n * stress)), needed)
    has = show("ρ_sh", clause, has, RATIO, Text("the hoops' ratio in the core", "cuantía de estribos en el núcleo"))
    if rule.recipe_clause:
        by_recipe = _follows_recipe(h, rule) & np.asarray(has < needed)
        show.note(
            by_recipe,
            _BY_RECIPE(diameter=Amount(9.5, LENGTH), spacing=Amount(100.0, LENGTH), clause=rule.recipe_clause),
        )
        needed = np.where(by_recipe, np.minimum(needed, has * h.tie_spacing / 100), needed)
    if np.any(h.relieved):
        needed, lenient = (np.where(h.relieved, 0.5 * ratio, ratio) for ratio in (needed, lenient))
    needed = show("ρ_sh,min", clause, needed, RATIO, Text("least ratio of hoops", "cuantía mínima de estribos"))
    found = Finding.comparing(HOOP_AREA[axis_3], needed, has, RATIO, clause=clause, notes=show, is_minimum=True)
    if axis_3:
        found = at_worst(found, "tie_legs_3", h.lacks_legs_3)
    elif rule.recipe_clause:
        could = _follows_recipe(replace(h, tie_legs_3=np.inf, face_bars=(h.face_bars[0], np.nan)), rule)
        found = at_worst(found, "tie_legs_3", h.lacks_legs_3 & could & np.asarray(has < needed))
    else:
        found = at_worst(found, "tie_legs_3", h.lacks_legs_3 & np.asarray(needed > lenient), lenient / has)
    return at_best(found, "axial_load", np.isnan(np.asarray(h.axial_load)) & rule.by_axial_load)


def _follows_recipe(h: Hoops, rule: HoopArea) -> Values:
    apart = np.maximum(_between_legs(h, rule, False), _between_legs(h, rule, True))
    hoops = (h.tie_diameter >= 9.5) & (h.tie_spacing <= 100) & (h.fy_t >= 410) & (h.fc <= 35)
    return np.asarray(hoops & (apart <= np.minimum(np.minimum(h.depth, h.width) / 2, 200))) & ~np.asarray(h.circular)
