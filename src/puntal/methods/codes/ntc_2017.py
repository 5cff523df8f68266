"""Mexico City's Normas Técnicas Complementarias for concrete, of 2017."""

import numpy as np

from puntal.core import clauses
from puntal.core.arrays import Values
from puntal.core.notes import Code
from puntal.core.text import Text
from puntal.core.units import AREA, FORCE, NUMBER, RATIO
from puntal.members import Column
from puntal.methods.registry import Source, method
from puntal.methods.shared import columns as col
from puntal.methods.shared.limits import states_limited_shear
from puntal.methods.shared.sources import AS_IN_OLAYA
from puntal.methods.sheet import Capacity, Sheet

_RATIO_ON_BD = Text("p over b d instead of Ag (unconfirmed)", "p sobre b d en lugar de Ag (sin confirmar)")
_RATIO_ON_AG = Text(
    "p is over Ag, as in the source; --code-limits takes it over b d, as in the code, which gives a little more",
    "p se toma sobre Ag, como en la fuente; --code-limits lo toma sobre b d, como el reglamento, y da algo más",
)
_CEILING = Text(
    "a ceiling of 0.6 √fc b d on a column's shear (unconfirmed)",
    "un tope de 0.6 √fc b d para el cortante de una columna (sin confirmar)",
)
_FADING = Text(
    "a concrete part that falls to zero at the squash load (unconfirmed)",
    "un aporte del concreto que baja a cero en la carga de aplastamiento (sin confirmar)",
)
_OVERLOADED = Text(
    "the axial load is above 0.7 fc Ag + 200 Ast, which the source leaves out; use --code-limits",
    "la carga axial supera 0.7 fc Ag + 200 Ast, caso que la fuente omite; use --code-limits",
    code=Code.LIMIT_LEFT_OUT,
)


@method(
    "ntc-2017",
    Column,
    source=Source(
        "NTC (2017)",
        AS_IN_OLAYA(
            work="Normas Técnicas Complementarias para Diseño y Construcción de Estructuras de Concreto, Ciudad de"
            " México (2017)"
        ),
    ),
    summary=Text(
        "Mexico City's code: concrete plus a 45° truss", "Reglamento de la Ciudad de México: concreto y celosía"
    ),
    needs=("rho_t", *col.SECTION),
    valid=col.TESTED_BRITTLE,
)
@states_limited_shear
def strength(c: Column, show: Sheet) -> Capacity:
    a_g, d = col.gross_area(c, show), col.effective_depth(c, show)
    label = Text("bars on the tension face", "barras en la cara traccionada")
    layout = col.layout(c, show)
    bars = show("n_f", "", layout.face_bars, NUMBER, label)
    total = show("n_b", "", layout.bars, NUMBER, Text("bars in all", "barras en total"))
    a_s = show("A_s", "", c.rho_l * a_g * bars / total, AREA, Text("their area", "su área"))
    on_ag, on_bd = np.minimum(a_s / a_g, 0.015), np.minimum(a_s / (c.width * d), 0.015)
    label = Text("tension steel ratio, up to 1.5 %", "cuantía a tracción, hasta 1.5 %")
    p = show("p", "", show.if_limited(on_bd, on_ag), RATIO, label)
    show.note((on_bd > on_ag) & ~show.limited, _RATIO_ON_AG)
    show.code_limit(False, np.asarray(on_bd > on_ag) & show.limited, _RATIO_ON_BD)
    label = Text("factor for the tension steel", "factor por acero a tracción")
    k_p = show("k_p", clauses.eqs("2.51, 2.52"), np.where(p < 0.015, 0.3 * (0.2 + 20 * p), 0.16), NUMBER, label)
    concrete = k_p * _axial_factor(c, show, a_g) * np.sqrt(c.fc) * c.width * d
    ceiling = 0.6 * np.sqrt(c.fc) * c.width * d
    f_yt = col.tie_stress(c, show)
    ties: Values = c.rho_t * c.width * f_yt * d
    show.code_limit(concrete + ties, np.minimum(concrete + ties, ceiling), _CEILING)
    ties = show.if_limited(np.clip(ceiling - concrete, 0, ties), ties)
    concrete = show.if_limited(np.minimum(concrete, ceiling), concrete)
    v_c = show("V_c", clauses.eqs("2.51, 2.52"), concrete, FORCE, col.CONCRETE, part="concrete")
    v_s = show("V_s", clauses.eq("2.53"), ties, FORCE, col.TIES, part="steel")
    return col.with_mode(c, show, show("V_n", clauses.eq("2.49"), v_c + v_s, FORCE, col.NOMINAL))


def _axial_factor(c: Column, show: Sheet, a_g: Values) -> Values:
    label = Text("greatest axial load that adds strength", "mayor carga axial que aumenta la resistencia")
    limit = show("N_max", clauses.eq("2.50"), (0.7 * c.fc + 200 * c.rho_l) * a_g, FORCE, label)
    factor, overloaded = 1 + 0.07 * np.minimum(c.axial_load, limit) / a_g, c.axial_load > limit
    show.not_applicable(overloaded & ~show.limited, _OVERLOADED, "axial_load")
    squash = (0.85 * c.fc + c.rho_l * c.fy_l) * a_g
    fading = factor * np.where(overloaded, (squash - c.axial_load) / (squash - limit), 1)
    label = Text("factor for the axial load", "factor por carga axial")
    return show("k_N", clauses.eq("2.51"), show.code_limit(factor, fading, _FADING), NUMBER, label)
