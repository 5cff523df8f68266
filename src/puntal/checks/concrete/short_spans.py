"""The checks of corbels and deep beams. Their clauses are ACI 318-25's, which ``cite`` turns into a code's own."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from puntal.checks.cases import Cases
from puntal.checks.codes import DesignCode
from puntal.checks.concrete.blanks import at_best, at_worst, unless_broken, withheld
from puntal.checks.concrete.frame_rules import Limit, Materials, check_materials
from puntal.checks.concrete.labels import GREATEST_SPACING, LEAST_RATIO, WEB_SPACING, WEB_STEEL
from puntal.checks.verdicts import AXIAL, FLEXURE, SHEAR, Finding, lacks, needs
from puntal.core.arrays import Values
from puntal.core.clauses import Cite
from puntal.core.text import Text
from puntal.core.units import FORCE, LENGTH, MOMENT, NUMBER, RATIO
from puntal.members import Corbel, DeepBeam
from puntal.methods.codes.aci318 import corbels, deep_beams
from puntal.methods.codes.aci318.common import capped, lightweight_factor
from puntal.methods.shared.flexure import greatest_pull
from puntal.methods.shared.reduction import REDUCED_SHEAR
from puntal.methods.sheet import Sheet, is_blank

BEARING = Text("bearing", "aplastamiento")
MAIN_STEEL = Text("main-steel", "acero principal")

_FACTOR = Text("reduction factor", "factor de reducción")
_MOMENT = Text("moment of the vertical load", "momento de la carga vertical")
_REDUCED_MOMENT = Text("reduced strength for that moment", "resistencia reducida para ese momento")
_REDUCED_BEARING = Text("reduced bearing strength", "resistencia reducida al aplastamiento")
_WIDE_PLATE = Text("a plate is taken as wide as the member", "cada placa se toma del ancho del elemento")
_NOT_A_CORBEL = Text(
    "{what}; the code then asks for a strut-and-tie model ({clause})",
    "{what}; el reglamento pide entonces un modelo puntal-tensor ({clause})",
)
_TOO_LONG = Text("shear_span is over effective_depth", "shear_span supera effective_depth")
_PULLED = Text("the horizontal tension is over the vertical load", "la tracción horizontal supera la carga vertical")
_LEAST_PULL = Text(
    "the horizontal tension is taken as 0.2 of the vertical load (C.11.8.3.4)",
    "la tracción horizontal se toma como 0.2 de la carga vertical (C.11.8.3.4)",
)
_PUSHED = Text(
    "a positive axial_load is a push, which is not counted; the horizontal tension is a negative one",
    "axial_load, si es positiva, es un empuje, que no se considera; la tracción horizontal es negativa",
)


def check_corbels(cases: Cases[Corbel], code: DesignCode, cite: Cite = str) -> Iterator[Finding]:
    c, load, axial_load = cases.members, np.abs(cases.actions.shear), cases.actions.axial
    least_pull, no_axial = code.edition == 8, np.isnan(np.asarray(axial_load))
    given_pull = np.fmax(-axial_load, 0)
    pull = np.fmax(given_pull, 0.2 * load) if least_pull else given_pull

    def start(*fields: str) -> tuple[Sheet, Values, Values]:
        """A sheet, with φ and the nominal tension."""
        show = _sheet(cases, *fields)
        show.note(pull > given_pull, _LEAST_PULL)
        show.note(axial_load > 0, _PUSHED, "axial_load")
        phi = show("φ", cite("21.2.1"), 0.75, NUMBER, _FACTOR)
        factored = show("N_uc", cite("16.5.3"), pull, FORCE, corbels.PULL)
        return show, phi, show("N_n", cite("16.5.4.3"), factored / phi, FORCE, corbels.NOMINAL_PULL)

    def within_scope(found: Finding) -> Finding:
        for beyond, what in ((c.span_ratio > 1 + 1e-9, _TOO_LONG), (pull > load * (1 + 1e-9), _PULLED)):
            found.notes.note(beyond, _NOT_A_CORBEL(what=what, clause=cite("16.5.1.1")))
            found = withheld(found, np.asarray(beyond))
        return unless_broken(at_best(found, "axial_load", no_axial & (not least_pull)), axial)

    axial = _corbel_axial(cases, code, given_pull, cite)
    show, phi, tension = start("rho_main", "rho_h")
    friction = corbels.Friction.of(c, show, code.edition, lightweight_factor(c, show, cite("19.2.4")), cite)
    held = phi * np.maximum(friction.strength(tension, show, "V_fr", cite), 0)
    held = show("φV_n", cite("16.5.4"), held, FORCE, REDUCED_SHEAR)
    yield within_scope(Finding.comparing(SHEAR, load, held, FORCE, clause=cite("16.5.2, 16.5.4"), notes=show))

    show, phi, tension = start("rho_main")
    fy, clause = capped(c, "fy_main", code.flexure.most_fy, code.flexure.steel_clause, show), cite("16.5.4.5")
    moment = show("M_u", clause, load * c.shear_span, MOMENT, _MOMENT)
    held = np.maximum(corbels.moment_left(c, fy, tension, show, cite=cite), 0)
    held = show("φM_n", clause, np.where(is_blank(c.rho_main), np.nan, phi * held), MOMENT, _REDUCED_MOMENT)
    yield within_scope(Finding.comparing(FLEXURE, moment, held, MOMENT, clause=clause, notes=show))
    yield axial

    show, clause = _sheet(cases, "load_plate"), cite("22.8.3.2")
    show.note(True, _WIDE_PLATE)
    phi = show("φ", cite("21.2.1(d)"), 0.65, NUMBER, _FACTOR)
    held = show("φB_n", clause, phi * 0.85 * c.fc * c.width * c.load_plate, FORCE, _REDUCED_BEARING)
    yield Finding.comparing(BEARING, load, held, FORCE, clause=clause, notes=show)

    show, clause = cases.sheet(), cite("16.5.5.1(c)")
    lacks(c, show, "rho_main")
    least = show("ρ_min", clause, 0.04 * c.fc / np.where(fy > 0, fy, 420.0), RATIO, LEAST_RATIO)
    yield Finding.comparing(MAIN_STEEL, least, c.rho_main, RATIO, clause=clause, notes=show, is_minimum=True)

    show, clause = cases.sheet(), cite("16.5.5.2")
    lacks(c, show, "rho_main", "rho_h")
    for_tension = np.where(pull > 0, pull / (0.75 * fy * c.width * c.effective_depth), 0.0)
    least = show("ρ_h,min", clause, np.maximum(0.5 * (c.rho_main - for_tension), 0), RATIO, LEAST_RATIO)
    name = Text("stirrups", "estribos")
    found = Finding.comparing(name, least, c.rho_h, RATIO, clause=clause, notes=show, is_minimum=True)
    # A tension lowers this minimum, and is at most the vertical load.
    lowest = 0.5 * (c.rho_main - load / (0.75 * fy * c.width * c.effective_depth))
    found = at_worst(found, "axial_load", no_axial & (not least_pull), lowest / c.rho_h)
    yield at_worst(found, "v_demand", np.isnan(np.asarray(load)) & least_pull)
    yield from _materials(cases, cite)


def _corbel_axial(cases: Cases[Corbel], code: DesignCode, pull: Values, cite: Cite) -> Finding:
    """A pull at the top face against the main steel, or a push against the cap on a tied section."""
    c, load, show = cases.members, cases.actions.axial, cases.sheet()
    lacks(c, show, "rho_main")
    steel, pulled = c.rho_main * c.width * c.effective_depth, np.asarray(pull > 0)
    tension = 0.75 * greatest_pull(c, np.asarray(steel * np.minimum(c.fy_main, code.flexure.most_fy)))
    held = np.where(pulled, tension, corbels.greatest_push(c, code.flexure.caps[0]))
    clause = f"{cite('16.5.4.3')}, {code.flexure.axial_clause}"
    held = show("φN_n", clause, held, FORCE, Text("reduced horizontal strength", "resistencia horizontal reducida"))
    return Finding.comparing(AXIAL, np.abs(load), held, FORCE, clause=clause, notes=show, applies=np.abs(load) > 0)


def check_deep_beams(cases: Cases[DeepBeam], code: DesignCode, cite: Cite = str) -> Iterator[Finding]:
    b, load = cases.members, np.abs(cases.actions.shear)

    def start(*fields: str) -> tuple[Sheet, deep_beams.Truss, Values]:
        show = _sheet(cases, *fields)
        return show, deep_beams.Truss.of(b, show, cite), show("φ", cite("21.2.1"), 0.75, NUMBER, _FACTOR)

    def within_scope(found: Finding) -> Finding:
        for beyond, why in truss.beyond_scope(b, cite):
            found.notes.note(beyond, why, "shear_span")
            found = withheld(found, beyond)
        return found

    show, truss, phi = start("rho_main", "rho_h", "rho_v", "load_plate", "support_plate")
    if code.edition == 8:
        nominal = deep_beams.shear_strength_2008(b, truss, lightweight_factor(b, show, cite("19.2.4")), show, cite)
    else:
        nominal = deep_beams.shear_strength(b, truss, show, code.edition)
    clause = cite("9.9.2.1, 23.4, 23.9")
    held = show("φV_n", clause, phi * nominal, FORCE, REDUCED_SHEAR)
    found = Finding.comparing(SHEAR, load, held, FORCE, clause=clause, notes=show)
    yield within_scope(withheld(found, is_blank(b.rho_h) | is_blank(b.rho_v)))

    (show, truss, phi), clause = start("rho_main"), cite("23.7.2")
    moment = show("M_u", clause, load * b.shear_span, MOMENT, _MOMENT)
    held = show("φM_n", clause, phi * truss.chord_shear(b, show, cite) * b.shear_span, MOMENT, _REDUCED_MOMENT)
    yield within_scope(Finding.comparing(FLEXURE, moment, held, MOMENT, clause=clause, notes=show))

    (show, truss, phi), clause = start("load_plate", "support_plate"), cite("23.9.2")
    show.note(True, _WIDE_PLATE)
    held = show("φB_n", clause, phi * truss.bearing_shear(b, show, cite), FORCE, _REDUCED_BEARING)
    yield Finding.comparing(BEARING, load, held, FORCE, clause=clause, notes=show)
    yield _main_steel(cases, load, cite("9.9.3.2"))
    yield from _web_steel(cases, cite)
    yield from _materials(cases, cite)


def _main_steel(cases: Cases[DeepBeam], load: Values, clause: str) -> Finding:
    """A beam's minimum, or a third more than the tie needs."""
    b, show = cases.members, cases.sheet()
    lacks(b, show, "rho_main")
    fy, stress = np.where(b.fy_main > 0, np.minimum(b.fy_main, 550), 420.0), 0.85 * b.fc
    share = 2 * load * b.shear_span / (0.75 * stress * b.width * b.effective_depth**2)
    label = Text("steel ratio that the tie needs", "cuantía que requiere el tensor")
    needed = show("ρ_req", clause, stress / fy * (1 - np.sqrt(1 - share)), RATIO, label)
    least = np.fmin(np.maximum(0.25 * np.sqrt(b.fc), 1.4) / fy, 4 / 3 * needed)
    least = show("ρ_min", clause, least, RATIO, LEAST_RATIO)
    found = Finding.comparing(MAIN_STEEL, least, b.rho_main, RATIO, clause=clause, notes=show, is_minimum=True)
    return at_worst(found, "v_demand", np.isnan(np.asarray(load)))


def _web_steel(cases: Cases[DeepBeam], cite: Cite) -> Iterator[Finding]:
    b = cases.members
    for way in "vh":
        steel, spacing = WEB_STEEL[way], WEB_SPACING[way]
        lacks(b, show := cases.sheet(), f"rho_{way}")
        ratio, clause = getattr(b, f"rho_{way}"), cite("9.9.3.1")
        yield Finding.comparing(steel, deep_beams.LEAST_WEB, ratio, RATIO, clause=clause, notes=show, is_minimum=True)
        lacks(b, show := cases.sheet(), f"spacing_{way}")
        clause = cite("9.9.4.3")
        limit = show("s_max", clause, np.minimum(b.effective_depth / 5, 300), LENGTH, GREATEST_SPACING)
        found = Finding.comparing(spacing, getattr(b, f"spacing_{way}"), limit, LENGTH, clause=clause, notes=show)
        yield replace(found, applies=np.asarray(ratio) != 0)


def _sheet(cases: Cases[Corbel] | Cases[DeepBeam], *fields: str) -> Sheet:
    """For a check of strength, which needs the demand and these fields."""
    show = cases.sheet()
    needs(show, "v_demand", np.isnan(np.asarray(cases.actions.shear)))
    lacks(cases.members, show, *fields)
    return show


def _materials(cases: Cases[Corbel] | Cases[DeepBeam], cite: Cite) -> Iterator[Finding]:
    member = cases.members
    return check_materials(Materials(Limit(cite("19.2.1.1"), 17.0)), member.fc, False, member.fy_main, cases.sheet)
