"""The ``axial`` and ``flexure`` checks of walls and columns."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from puntal.checks.concrete.labels import GROSS_AREA
from puntal.checks.concrete.sections import Bending, Sections
from puntal.checks.verdicts import AXIAL, FLEXURE, SLACK, Finding
from puntal.core.arrays import Operand, Values, Where
from puntal.core.notes import Code
from puntal.core.text import Text
from puntal.core.units import AREA, FORCE, LENGTH, MOMENT, NUMBER
from puntal.methods.codes.aci318.interaction import TENSION_FACTOR
from puntal.methods.shared.moments import NEUTRAL_AXIS, SECTION_MOMENT
from puntal.methods.shared.reduction import FLEXURE_FACTOR
from puntal.methods.shared.section_steps import keep_section
from puntal.methods.sheet import Sheet

_OVERLOADED = Text(
    "the axial load is over the reduced axial strength, so no moment is left, and the ratio is the axial one",
    "la carga axial supera la resistencia axial reducida, así que no queda momento, y la razón es la axial",
    code=Code.BROKEN,
)
_OFF_CENTRE = Text(
    "the section carries this axial load only with some moment, so the ratio is measured on its interaction contour",
    "la sección resiste esta carga axial solo con algún momento, así que la razón se mide en su contorno",
)
_UNSOLVED = Text("the search for equilibrium did not converge", "la búsqueda del equilibrio no convergió")
_PULLED = Text("net tension", "tracción neta")


class Bent(NamedTuple):
    """What ``check_flexure`` was given."""

    sections: Sections
    load: Values
    mx: Values
    my: Operand
    spiral: Where
    either_sign: Where


def check_axial(sections: Sections, fc: Values, load: Values, show: Sheet, spiral: Where = False) -> Finding:
    """The cap on compression, or the steel's yield in tension. The caller notes on ``show`` what is lacking."""
    rules, clause = sections.rules, sections.rules.axial_clause
    for _, section in sections.parts:
        keep_section(show, section, load)
    steel = show("A_st", "", sections.steel_area, AREA, Text("longitudinal steel", "acero longitudinal"))
    held: Operand = np.nan
    if not (pulled := np.asarray(load) < 0).all():
        gross = show("A_g", "", sections.gross_area, AREA, GROSS_AREA)
        label = Text("the bars' force in compression", "fuerza de las barras en compresión")
        bars = show("F_sc", clause, sections.steel_force(rules.most_fy_squashed), FORCE, label)
        label = Text("strength under axial load alone", "resistencia a carga axial pura")
        squash = show("P_o", clause, 0.85 * fc * (gross - steel) + bars, FORCE, label)
        label = Text("reduction factor for compression", "factor de reducción para compresión")
        phi = show("φ", rules.factor_clause, rules.least_factor(spiral), NUMBER, label)
        label = Text("greatest reduced axial strength", "resistencia axial reducida máxima")
        held = show("φP_n,max", clause, rules.cap(spiral) * phi * squash, FORCE, label)
    if pulled.any():
        label = Text("the bars' force in tension", "fuerza de las barras en tracción")
        bars = show("P_nt", clause, sections.steel_force(), FORCE, label)
        label = Text("reduced tensile strength", "resistencia reducida a tracción")
        held = np.where(pulled, show("φP_nt", rules.factor_clause, TENSION_FACTOR * bars, FORCE, label), held)
        show.note(pulled, _PULLED)
    return Finding.comparing(AXIAL, np.abs(load), held, FORCE, clause=clause, notes=show)


def check_flexure(
    sections: Sections, axial: Finding, load: Values, mx: Values, my: Operand, show: Sheet, spiral: Where = False,
    either_sign: Where = False,
) -> Finding:  # fmt: skip
    """The moment over φ Mn in its direction, at the axial load. ``mx`` and ``my`` are about the sections' own axes.

    ``axial`` is the same cases' ``check_axial``. Cases with ``either_sign`` take the worst signs of their moments.
    """
    rules, plain = sections.rules, np.asarray(load)
    bent = sections.reduced(plain, mx, my, spiral)
    for sign_x, sign_y in ((-1, 1), (1, -1), (-1, -1)):
        if (rows := either_sign & ((sign_y > 0) | (np.asarray(my) != 0))).any():
            other = sections.reduced(np.where(rows, plain, np.nan), sign_x * mx, sign_y * my, spiral)
            bent = Bending(*np.where(other.ratio > bent.ratio, other, bent))
    size = np.hypot(mx, my) if np.any(my) else np.abs(mx)
    moment = show("M_u", "", size, MOMENT, Text("factored moment", "momento mayorado"))
    show("c", rules.clause, bent.neutral_axis, LENGTH, NEUTRAL_AXIS)
    label = Text("net strain of the extreme bar in tension", "deformación neta de la barra extrema en tracción")
    show("ε_t", rules.factor_clause, bent.tensile_strain, NUMBER, label)
    phi = show("φ", rules.factor_clause, bent.factor, NUMBER, FLEXURE_FACTOR)
    show("P_n", "", load / phi, FORCE, Text("nominal axial load", "carga axial nominal"))
    nominal = show("M_n", rules.clause, bent.strength / bent.factor, MOMENT, SECTION_MOMENT)
    label = Text("reduced flexural strength under the axial load", "resistencia reducida a flexión con la carga axial")
    held = show("φM_n", "", phi * nominal, MOMENT, label)

    known = np.isfinite(np.asarray(moment) + axial.ratio)
    overloaded = known & (axial.ratio > SLACK)
    ratio = np.where(overloaded, axial.ratio, bent.ratio)
    held = np.where(overloaded | (np.isfinite(ratio) & ~(np.asarray(held) > 0)), 0.0, held)
    show.note(overloaded, _OVERLOADED)
    show.note(known & np.isnan(ratio), _UNSOLVED)
    show.note(~overloaded & (np.abs(ratio * np.asarray(held) - np.asarray(moment)) > 1e-4 * moment + 1), _OFF_CENTRE)
    finding = Finding.comparing(FLEXURE, ratio, 1.0, MOMENT, clause=rules.clause, notes=show)
    given = Bent(sections, plain, mx, my, spiral, either_sign) if show.size == 1 else None
    return replace(finding, demand=moment, capacity=held, own_ratio=finding.ratio, bent=given)
