"""ACI 318-89, section 11.8: deep beams."""

import numpy as np

from puntal.core import clauses
from puntal.core.arrays import Values
from puntal.core.text import Amount, Text
from puntal.core.units import FORCE, NUMBER, STRESS
from puntal.members import DeepBeam
from puntal.methods.registry import method
from puntal.methods.shared.limits import flag_unconfirmed
from puntal.methods.shared.scope import flag_bearing, panel_tests
from puntal.methods.shared.sources import CLOSED_PANEL, TESTED, quoted
from puntal.methods.sheet import CONCRETE_SHARE, SHEAR_STRENGTH, STEEL_SHARE, UPPER_LIMIT, Sheet

_SLENDER = Text(
    "the clear span exceeds 5 effective depths, where the code's deep-beam rules end; 5 is used",
    "la luz libre supera 5 peraltes efectivos, donde terminan las reglas de vigas altas; se usa 5",
)
_LATER_LIMITS = Text(
    "the later editions' limits of {fc} on fc and {fy} on the web steel",
    "los límites de ediciones posteriores, {fc} para fc y {fy} para el acero del alma",
)(fc=Amount(8.3**2, STRESS), fy=Amount(420.0, STRESS))


@method(
    "aci318-89",
    DeepBeam,
    source=quoted("ACI 318-89, Building Code Requirements for Reinforced Concrete", CLOSED_PANEL),
    summary=Text(
        "Concrete, raised for a short span, plus both web meshes.",
        "Concreto, aumentado por luz corta, más ambas mallas.",
    ),
    needs=("rho_main", "rho_h", "rho_v"),
    valid=TESTED[DeepBeam],
    scope=panel_tests,
)
def strength(b: DeepBeam, show: Sheet) -> Values:
    area, root = b.width * b.effective_depth, np.sqrt(b.fc)
    span = show.assume(b, "clear_span", 2 * b.shear_span, Text("twice the shear span", "el doble de la luz de corte"))
    show.outside_range(span > 5 * b.effective_depth, _SLENDER, "clear_span")
    slenderness = show(
        "λ", "", np.minimum(span / b.effective_depth, 5), NUMBER, Text("span over depth", "luz sobre peralte")
    )
    label = Text("M/(V d) at the critical section", "M/(V d) en la sección crítica")
    arm = show("m", "§4.2.1", np.minimum(b.span_ratio / 2, 1), NUMBER, label)
    stress = np.minimum(3.5 - 2.5 * arm, 2.5) * (0.156 * root + 17.2 * b.rho_main / arm)
    v_c = show(
        "V_c", clauses.eqs("4.9, 4.10"), np.minimum(stress, 0.5 * root) * area, FORCE, CONCRETE_SHARE, "concrete"
    )
    v_s: Values = (b.rho_fy_v * (1 + slenderness) + b.rho_fy_h * (11 - slenderness)) / 12 * area
    v_s = show("V_s", clauses.eq("4.11"), v_s, FORCE, STEEL_SHARE, "steel")
    limit = np.where(slenderness < 2, 0.66, 0.056 * (10 + slenderness)) * root * area
    limit = show("V_max", clauses.eqs("4.13, 4.14"), limit, FORCE, UPPER_LIMIT)
    v_n = show("V_n", clauses.eq("4.12"), np.minimum(v_c + v_s, limit), FORCE, SHEAR_STRENGTH)
    webs = b.rho_v * np.minimum(b.fy_v, 420) * (1 + slenderness) + b.rho_h * np.minimum(b.fy_h, 420) * (
        11 - slenderness
    )
    share = np.minimum(8.3 / root, 1)
    flag_unconfirmed(show, v_n, np.minimum(share * v_c + webs / 12 * area, share * limit), _LATER_LIMITS)
    flag_bearing(b, show, v_n, 0.85)
    return v_n
