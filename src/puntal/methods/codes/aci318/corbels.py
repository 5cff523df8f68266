"""Brackets and corbels (16.5), rearranged to give the strength of a given one."""

from typing import NamedTuple

import numpy as np

from puntal.core.arrays import Values
from puntal.core.clauses import Cite
from puntal.core.text import Text
from puntal.core.units import AREA, FORCE, MOMENT, NUMBER, STRESS
from puntal.members import Corbel
from puntal.methods.codes.aci318.common import (
    MOST_FY,
    MOST_FY_SQUASHED,
    both_editions,
    capped,
    lightweight_factor,
)
from puntal.methods.codes.aci318.friction import corbel_ceiling, friction_coefficient
from puntal.methods.shared import labels
from puntal.methods.shared import reduction as r
from puntal.methods.shared.flexure import greatest_pull
from puntal.methods.shared.moments import LOAD_AT_FLEXURE, NO_FLEXURAL_STRENGTH
from puntal.methods.shared.scope import flag_bearing
from puntal.methods.shared.section_steps import keep_section
from puntal.methods.sheet import SHEAR_STRENGTH, UPPER_LIMIT, Fact, Sheet
from puntal.section.strips import Bars, Section

_TOO_LONG = Text(
    "shear_span is over effective_depth; the code then asks for a strut-and-tie model (16.5.1.1)",
    "shear_span supera effective_depth; el reglamento pide entonces un modelo puntal-tensor (16.5.1.1)",
)
_PULLED = Text(
    "the horizontal tension is above the reduced vertical strength, which is beyond the code's scope (16.5.1.1)",
    "la tracción horizontal supera la resistencia vertical reducida, fuera del alcance del reglamento (16.5.1.1)",
)
_NO_PULL = Text(
    "no horizontal tension is counted; give a bearing's restraint force as a negative axial_load (16.2.2.3)",
    "no se considera tracción horizontal; indique la fuerza de restricción en axial_load, con signo negativo "
    "(16.2.2.3)",
)
_LITTLE_MAIN = Text(
    "rho_main is below the code's minimum, 0.04 fc / fy (16.5.5.1)",
    "rho_main no llega al mínimo del reglamento, 0.04 fc / fy (16.5.5.1)",
)
_FEW_STIRRUPS = Text(
    "rho_h is below the code's minimum, half the main steel left after the tension (16.5.5.2)",
    "rho_h no llega al mínimo del reglamento, la mitad del acero principal que deja la tracción (16.5.5.2)",
)
PULL = Text("horizontal tension", "tracción horizontal")
NOMINAL_PULL = Text("nominal tension that the steel must hold", "tracción nominal que debe tomar el acero")


class Friction(NamedTuple):
    """What a corbel's face offers in shear friction."""

    area: Values
    mu: Values
    main: Values
    stirrups: Values
    limit: Values

    @classmethod
    def of(cls, c: Corbel, show: Sheet, edition: int, light: Values, cite: Cite = str) -> "Friction":
        area = show("A_c", "", c.width * c.effective_depth, AREA, labels.SHEAR_AREA)
        interface = show.assume(c, "interface", "monolithic", Text("monolithic", "monolítica"))
        mu = friction_coefficient(interface, light, edition)
        mu = show("μ", cite("22.9.4.2"), mu, NUMBER, Text("friction coefficient", "coeficiente de fricción"))
        stress = corbel_ceiling(c.fc, c.span_ratio, light < 1, interface == "smooth")
        label = Text("greatest shear stress", "esfuerzo de corte máximo")
        stress = show("v_max", cite("16.5.2, 22.9.4.4"), stress, STRESS, label)
        limit = show("V_max", cite("16.5.2"), stress * area, FORCE, UPPER_LIMIT)
        label = Text("the main steel's clamping force", "fuerza de sujeción del acero principal")
        main = show("F_sc", "", c.rho_main * area * capped(c, "fy_main", 420, cite("20.2.2.4"), show), FORCE, label)
        label = Text("the stirrups' clamping force", "fuerza de sujeción de los estribos")
        stirrups = show("F_h", "", c.rho_h * area * capped(c, "fy_h", 420, cite("20.2.2.4"), show), FORCE, label)
        return cls(area, mu, main, stirrups, limit)

    def strength(self, tension: Values, show: Sheet, symbol: str, cite: Cite = str) -> Values:
        """The main steel must hold two thirds of the clamping force."""
        clamping = np.minimum(self.main + self.stirrups - tension, 1.5 * (self.main - tension))
        friction = show(symbol, cite("16.5.4.4, 16.5.5.1"), self.mu * clamping, FORCE, labels.SHEAR_FRICTION)
        return np.minimum(friction, self.limit)


@both_editions(
    Corbel,
    Text(
        "Shear friction, its ceilings and flexure, with any horizontal tension; φ = 0.75.",
        "Corte por fricción, sus topes y flexión, con la tracción horizontal; φ = 0.75.",
    ),
    needs=("rho_main", "rho_h"),
    valid={"fc": (17, np.inf), "fy_main": (0, MOST_FY)},
)
def strength(c: Corbel, show: Sheet, edition: int) -> Values:
    show.not_applicable(c.span_ratio > 1 + 1e-9, _TOO_LONG, "shear_span")
    friction = Friction.of(c, show, edition, lightweight_factor(c, show))
    area = friction.area
    pull = show("N_uc", "", np.maximum(-c.axial_load, 0), FORCE, PULL)
    v_n = show("V_n", "16.5.4", friction.strength(pull, show, "V_fr"), FORCE, SHEAR_STRENGTH)
    flag_bearing(c, show, v_n, 0.85)
    v_f = r.keep_flexure(show, _flexure(c, show, pull, ""))
    phi = show("φ_v", "21.2.1", 0.75, NUMBER, r.SHEAR_FACTOR)
    shear, flexure = v_n, v_f
    if np.any(pull > 0):  # the given tension is factored, so it takes more steel on the design side
        nominal = show("N_n", "16.5.4.3", pull / phi, FORCE, NOMINAL_PULL)
        shear, flexure = friction.strength(nominal, show, "V_fr,N"), _flexure(c, show, nominal, ",N")
    shear = show("V_d,v", "", phi * shear, FORCE, r.REDUCED_SHEAR, "reduced_shear")
    flexure = show("V_d,f", "", phi * flexure, FORCE, r.REDUCED_FLEXURE)
    r.show_reduced(show, phi, shear, phi, flexure)
    tension = greatest_pull(c, np.asarray(c.rho_fy_main * area))
    show.facts |= {Fact.MOMENT: np.asarray(np.maximum(v_f, 0) * c.shear_span), Fact.TENSION: tension}
    r.keep_reduced(show, np.maximum(flexure, 0) * c.shear_span, greatest_push(c), phi * tension)
    show.not_applicable(pull >= tension, NO_FLEXURAL_STRENGTH, "axial_load")
    show.not_applicable((pull > 0) & ~(pull <= np.minimum(shear, flexure)), _PULLED, "axial_load")
    show.note(pull == 0, _NO_PULL)
    show.below_minimum(c.rho_fy_main < 0.04 * c.fc, _LITTLE_MAIN, "rho_main")
    least = 0.5 * (c.rho_main - pull / (phi * c.fy_main * area))
    show.below_minimum(c.rho_h < least * (1 - 1e-9), _FEW_STIRRUPS, "rho_h")
    return v_n


def greatest_push(c: Corbel, cap: float = 0.8) -> Values:
    """The reduced strength of a tied section in compression (22.4.2)."""
    steel = c.rho_main * c.width * c.effective_depth
    return 0.65 * cap * (0.85 * c.fc * (c.width * c.height - steel) + np.minimum(c.fy_main, MOST_FY_SQUASHED) * steel)


def _flexure(c: Corbel, show: Sheet, tension: Values, suffix: str) -> Values:
    load = moment_left(c, c.fy_main, tension, show, suffix) / c.shear_span
    return show(f"V_f{suffix}", "16.5.4.5", load, FORCE, LOAD_AT_FLEXURE)


def moment_left(c: Corbel, fy: Values, tension: Values, show: Sheet, suffix: str = "", cite: Cite = str) -> Values:
    """For the vertical load, from the main steel that the horizontal tension doesn't use. That acts at the top face."""
    label = Text("steel left for flexure", "acero que queda para flexión")
    steel = show(f"A_f{suffix}", cite("16.5.5.1"), c.rho_main * c.width * c.effective_depth - tension / fy, AREA, label)
    section = Section.rectangle(c.height, c.width, c.fc, [Bars(steel, fy, c.effective_depth)])
    label = Text("flexural strength, from the section solver", "resistencia a flexión, del análisis de la sección")
    keep_section(show, section)
    moment = np.where(steel > 0, section.ultimate(block=True).moment, 0)
    return show(f"M_n{suffix}", cite("22.2"), moment, MOMENT, label) - tension * (c.height - c.effective_depth)
