"""BS 8110-1:1997 for beams loaded near a support."""

import numpy as np

from puntal.core import clauses
from puntal.core.arrays import Values
from puntal.core.text import Amount, Text
from puntal.core.units import FORCE, STRESS
from puntal.members import DeepBeam
from puntal.methods.registry import method
from puntal.methods.shared.limits import limited_stress, states_limited_shear
from puntal.methods.shared.scope import panel_tests
from puntal.methods.shared.sources import CLOSED_PANEL, TESTED, quoted
from puntal.methods.sheet import CONCRETE_SHARE, SHEAR_STRENGTH, STEEL_SHARE, Sheet

_CEILING = Text(
    "a ceiling of 0.8 √fcu and {most} on the shear stress (3.4.5.2)",
    "un tope de 0.8 √fcu y {most} para el esfuerzo de corte (3.4.5.2)",
)(most=Amount(5.0, STRESS))
_MOST_STEEL = Text("a limit of 3 % on rho_main (Table 3.8)", "un límite de 3 % para rho_main (Tabla 3.8)")


@method(
    "bs8110-97",
    DeepBeam,
    source=quoted("BS 8110-1:1997, Structural Use of Concrete", CLOSED_PANEL),
    summary=Text(
        "Concrete, raised by 2d/a, plus the horizontal web steel as the thesis prints it.",
        "Concreto, aumentado por 2d/a, más el acero horizontal del alma como lo imprime la tesis.",
    ),
    needs=("rho_main", "rho_h"),
    valid=TESTED[DeepBeam],
    scope=panel_tests,
)
@states_limited_shear
def strength(b: DeepBeam, show: Sheet) -> Values:
    area = b.width * b.effective_depth
    # The thesis's fc / 20 is the code's fcu / 25, so fcu is 1.25 fc, and the code's 40 MPa is 32.
    fc = limited_stress(b, "fc", 32, "3.4.5.4", show)
    rho = show.code_limit(b.rho_main, np.minimum(b.rho_main, 0.03), _MOST_STEEL)
    stress = 0.79 * (100 * rho) ** (1 / 3) * (400 / b.effective_depth) ** 0.25 * (fc / 20) ** (1 / 3)
    v_c = show(
        "V_c",
        clauses.eqs("4.15, 4.16"),
        np.maximum(2 / b.span_ratio, 1) * stress * area,
        FORCE,
        CONCRETE_SHARE,
        "concrete",
    )
    v_s = show("V_s", clauses.eq("4.17"), 0.87 * b.rho_fy_h * area, FORCE, STEEL_SHARE, "steel")
    capped = np.minimum(v_c + v_s, np.minimum(0.8 * np.sqrt(1.25 * b.fc), 5) * area)
    return show("V_n", clauses.eq("4.18"), show.code_limit(v_c + v_s, capped, _CEILING), FORCE, SHEAR_STRENGTH)
