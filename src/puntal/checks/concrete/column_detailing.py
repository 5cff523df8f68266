"""A column's sizes, bars and ties against the limits of its frame's class."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from puntal.checks.cases import Cases
from puntal.checks.concrete.blanks import withheld
from puntal.checks.concrete.frame_rules import ColumnClass, ColumnRules, MiddleSpacing
from puntal.checks.concrete.hoops import Hoops, by_grade
from puntal.checks.concrete.labels import GREATEST_SPACING, LAP_IN_HINGE
from puntal.checks.verdicts import Finding, Verdict, lacks
from puntal.core.arrays import Values, Where
from puntal.core.notes import Code
from puntal.core.text import Text
from puntal.core.units import LENGTH, NUMBER, RATIO
from puntal.members import Column
from puntal.members.column_section import smallest_bar
from puntal.methods.sheet import Sheet

_SAME_SPACING = Text(
    "middle_tie_spacing not given: the ties are taken as evenly spaced over the whole height",
    "middle_tie_spacing no indicado: los estribos se toman con igual separación en toda la altura",
    code=Code.ASSUMED,
)
_NO_HOOKS = Text("hoops must end in seismic hooks", "los estribos de confinamiento deben tener ganchos sísmicos")
_LAPPED = Text("bars may be lapped only in the middle half", "solo se admiten traslapos en la mitad central")


def hoops_of(c: Column, axial_load: Values) -> Hoops:
    """The bars on each face are known if they are given, or if a square shares counted bars equally."""
    counts = c.bar_counts(rounded=True)
    placed = _has_placed_bars(c)
    faces = np.where(placed, counts.face_bars, np.nan), np.where(placed, np.ceil(counts.inner_layers) + 2, np.nan)
    return Hoops(
        depth=c.depth, width=c.width, fc=c.fc, axial_load=axial_load, cover=c.cover, rho_t=c.rho_t, fy_t=c.fy_t,
        tie_diameter=c.tie_diameter, tie_spacing=c.tie_spacing, bar_diameter=smallest_bar(c), fy_l=c.fy_l,
        tie_legs=c.tie_legs, tie_legs_3=c.tie_legs_3, bar_count=np.where(np.isnan(c.rho_l), c.bar_count, counts.bars),
        face_bars=faces, circular=c.is_circular,
    )  # fmt: skip


def possible_face_bars(c: Column) -> tuple[Values, Values]:
    """The fewest and the most, given that each leg of a tie holds a bar. NaN where the bars' places are known."""
    half, hoops = c.bar_counts(rounded=True).bars // 2, hoops_of(c, np.asarray(c.axial_load))
    fewest = np.minimum(np.fmax(hoops.legs(False), 2), half)
    most = np.clip(half + 2 - hoops.legs(True), fewest, half)
    known = _has_placed_bars(c) | c.is_circular | ~(half > 2)
    return np.where(known, np.nan, fewest), np.where(known, np.nan, most)


def _has_placed_bars(c: Column) -> Values:
    return ~np.isnan(np.asarray(c.face_bars)) | np.asarray((c.depth == c.width) & (c.bar_count % 4 == 0))


def check_sizes(cases: Cases[Column], rules: ColumnClass) -> Iterator[Finding]:
    c = cases.members
    least = np.minimum(c.depth, c.width)
    if rules.least_side:
        name, (clause, limit) = Text("least-side", "lado menor"), rules.least_side
        yield Finding.comparing(name, limit, least, LENGTH, clause=clause, notes=cases.sheet(), is_minimum=True)
    if rules.side_ratio:
        name, (clause, limit_for) = Text("side-ratio", "relación de lados"), rules.side_ratio
        yield Finding.comparing(
            name, limit_for(least), least / np.maximum(c.depth, c.width), NUMBER, clause=clause, notes=cases.sheet(),
            is_minimum=True, applies=~c.is_circular,
        )  # fmt: skip


def check_bars(cases: Cases[Column], rules: ColumnClass, hoops: Hoops) -> Iterator[Finding]:
    c, (clause, most) = cases.members, rules.most_steel
    lacks(c, show := cases.sheet(), "rho_l")
    name = Text("minimum-steel", "cuantía mínima")
    yield Finding.comparing(name, 0.01, c.rho_l, RATIO, clause=clause, notes=show, is_minimum=True)
    lacks(c, show := cases.sheet(), "rho_l")
    yield Finding.comparing(Text("maximum-steel", "cuantía máxima"), c.rho_l, most, RATIO, clause=clause, notes=show)
    if rules.round_bars_clause and c.is_circular.any():
        hoops.lacks(show := cases.sheet(), "bar_count")
        yield Finding.comparing(
            Text("bar-count", "número de barras"), 6.0, hoops.bar_count, NUMBER, clause=rules.round_bars_clause,
            notes=show, is_minimum=True, applies=c.is_circular,
        )  # fmt: skip
    if rules.lap_clause:
        yield _forbidden(cases, LAP_IN_HINGE, rules.lap_clause, c.lap_in_hinge == "yes", _LAPPED)
    if rules.hoops:
        name = Text("seismic-hooks", "ganchos sísmicos")
        yield _forbidden(
            cases, name, rules.hoops.spacing.clause, (c.seismic_hooks == "no") & (c.spiral != "yes"), _NO_HOOKS
        )


def check_ties(
    cases: Cases[Column], code: ColumnRules, rules: ColumnClass, hoops: Hoops, has_middle: Values
) -> Iterator[Finding]:
    c, (clause, thick) = cases.members, code.tie_diameter
    lacks(c, show := cases.sheet(), "tie_diameter", "bar_diameter")
    least = np.where((c.bar_diameter > 32.3) & (c.spiral != "yes"), thick, 9.5) + 0 * np.asarray(c.bar_diameter)
    name = Text("tie-diameter", "diámetro de estribos")
    found = Finding.comparing(name, least, c.tie_diameter, LENGTH, clause=clause, notes=show, is_minimum=True)
    if rules.thin_ties:
        show.note(thin := (found.verdict == Verdict.FAILS) & np.asarray(c.tie_diameter >= 6), rules.thin_ties)
        found = withheld(found, thin)
    yield found

    show, clause = cases.sheet(), code.tie_spacing_clause
    lacks(c, show, "tie_spacing", "tie_diameter", "bar_diameter")
    limit = np.minimum(np.minimum(16 * hoops.bar_diameter, 48 * c.tie_diameter), np.minimum(c.depth, c.width))
    limit = show("s_max", clause, limit, LENGTH, GREATEST_SPACING)
    widest = np.maximum(c.tie_spacing, _middle_spacing(c, show, has_middle))
    yield Finding.comparing(
        Text("tie-spacing", "separación de estribos"), widest, limit, LENGTH, clause=clause, notes=show
    )
    if rules.middle:
        yield replace(_middle(c, hoops, rules.middle, cases.sheet()), applies=has_middle)


def _middle(c: Column, hoops: Hoops, rule: MiddleSpacing, show: Sheet) -> Finding:
    lacks(c, show, "bar_diameter", where=bool(rule.of_bar))
    lacks(c, show, "tie_spacing", where=np.isnan(np.asarray(c.middle_tie_spacing)) | (not rule.of_bar))
    limit = np.minimum(by_grade(rule.of_bar, c.fy_l) * hoops.bar_diameter, 150) if rule.of_bar else 2 * c.tie_spacing
    limit = show("s_max", rule.clause, limit, LENGTH, GREATEST_SPACING)
    name = Text("middle-spacing", "separación en el tramo central")
    return Finding.comparing(name, _middle_spacing(c, show, True), limit, LENGTH, clause=rule.clause, notes=show)


def _middle_spacing(c: Column, show: Sheet, has_middle: Where) -> Values:
    blank = np.isnan(np.asarray(c.middle_tie_spacing))
    show.note(blank & has_middle, _SAME_SPACING, "middle_tie_spacing")
    return np.where(blank, c.tie_spacing, c.middle_tie_spacing)


def _forbidden(cases: Cases[Column], name: Text, clause: str, where: Values, why: Text) -> Finding:
    show = cases.sheet()
    show.note(where, why)
    return Finding(name, np.broadcast_to(Verdict.FAILS.value, cases.size), show, clause=clause, applies=where)
