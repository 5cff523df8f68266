"""ACI 318-08: walls (21.9.4), corbels (11.8) and joints (21.7.4), at nominal strength."""

import numpy as np

from puntal.core import clauses
from puntal.core.arrays import Values
from puntal.core.text import Text
from puntal.core.units import FORCE, NUMBER
from puntal.members import Corbel, Joint, Wall
from puntal.methods.codes.aci318.common import flag_special_concrete, flag_wall_shear
from puntal.methods.codes.aci318.friction import corbel_ceiling, friction_ceiling, friction_coefficient
from puntal.methods.codes.aci318.wall_shear import shape_factor
from puntal.methods.registry import method
from puntal.methods.shapes import Shape
from puntal.methods.shared import labels
from puntal.methods.shared.geometry import aci_joint_width, web_area
from puntal.methods.shared.limits import (
    limited_stress,
    states_limited_shear,
    whole_aspect_ratio,
)
from puntal.methods.shared.scope import flag_bearing, panel_tests
from puntal.methods.shared.sources import CLOSED_PANEL, TESTED, quoted
from puntal.methods.sheet import CONCRETE_SHARE, SHEAR_STRENGTH, STEEL_SHARE, UPPER_LIMIT, Sheet

_CONFINED = (
    Text("coefficient with no two opposite faces confined", "coeficiente sin dos caras opuestas confinadas"),
    Text(
        "coefficient with three faces, or two opposite ones, confined",
        "coeficiente con tres caras, o dos opuestas, confinadas",
    ),
    Text("coefficient with all four faces confined", "coeficiente con las cuatro caras confinadas"),
)

ACI_318_08 = quoted("ACI 318-08, Building Code Requirements for Structural Concrete", CLOSED_PANEL)

_LIGHTWEIGHT = Text("a factor of 0.75 for lightweight concrete", "un factor de 0.75 por concreto liviano")
_NOT_SPECIAL = Text(
    "these are the equations of special walls (21.9.4); for an ordinary wall use aci318-19 or aci318-25",
    "estas son las ecuaciones de muros especiales (21.9.4); para un muro ordinario use aci318-19 o aci318-25",
)
_FRICTION = Text(
    "less friction at a cold joint or in lightweight concrete (11.6.4.3)",
    "menos fricción en una junta fría o en concreto liviano (11.6.4.3)",
)
_LOWER_CEILING = Text(
    "a lower ceiling at a smooth joint or in lightweight concrete (11.6.5, 11.8.3.2)",
    "un tope menor en una junta lisa o en concreto liviano (11.6.5, 11.8.3.2)",
)
_TIE_RULES = Text(
    "a horizontal tension of at least 0.2 V, and two thirds of the clamping force in the main steel (11.8.3)",
    "una tracción horizontal de al menos 0.2 V, y dos tercios de la fuerza de sujeción en el acero principal (11.8.3)",
)
_ECCENTRIC = Text(
    "a narrower joint for an eccentric beam (21.7.4.1)", "un nudo más angosto si la viga es excéntrica (21.7.4.1)"
)


@method(
    "aci318-08",
    Wall,
    source=ACI_318_08,
    lightweight=True,
    summary=Text(
        "Concrete plus horizontal steel, capped at 0.83 √fc.", "Concreto más acero horizontal, hasta 0.83 √fc."
    ),
    needs=("rho_h",),
    valid=TESTED[Wall],
    shapes=(Shape.SHAPED_WALL,),
    scope=panel_tests,
)
@states_limited_shear
def wall_strength(w: Wall, show: Sheet) -> Values:
    area, special = web_area(w, show), np.asarray(w.wall_class != "ordinary")
    show.outside_range(~special, _NOT_SPECIAL, "wall_class")
    flag_special_concrete(w, show, special)
    slenderness = whole_aspect_ratio(w, show)
    alpha_c = show("α_c", "§4.1.1", shape_factor(slenderness), NUMBER, labels.WALL_SHAPE)
    concrete = _lightened(w, alpha_c * np.sqrt(w.fc) * area, show)
    v_c = show("V_c", clauses.eq("4.2"), concrete, FORCE, CONCRETE_SHARE, "concrete")
    wire, tied = np.asarray(w.welded_wire == "yes"), np.asarray(w.rho_h > 0)
    fy = limited_stress(w, "fy_h", 420, "11.4.2", show, tied & ~wire)
    if wire.any():
        fy = np.where(wire, limited_stress(w, "fy_h", 550, "11.4.2", show, tied & wire), fy)
    v_s = show("V_s", clauses.eq("4.3"), w.rho_h * fy * area, FORCE, STEEL_SHARE, "steel")
    limit = show("V_max", clauses.eq("4.1"), 0.83 * np.sqrt(w.fc) * area, FORCE, UPPER_LIMIT)
    squat = np.asarray(np.fmax(w.height, w.total_height) <= 2 * w.length)
    flag_wall_shear(w, show, special, squat, (v_c, v_s), limit, "21.9.4")
    return show("V_n", clauses.eq("4.1"), np.minimum(v_c + v_s, limit), FORCE, SHEAR_STRENGTH)


@method(
    "aci318-08",
    Corbel,
    source=ACI_318_08,
    lightweight=True,
    summary=Text(
        "Shear friction in monolithic normal-weight concrete.",
        "Corte por fricción en concreto monolítico de peso normal.",
    ),
    needs=("rho_main", "rho_h"),
    valid={**TESTED[Corbel], "span_ratio": (0.14, 1.0)},
    scope=panel_tests,
)
@states_limited_shear
def corbel_strength(c: Corbel, show: Sheet) -> Values:
    """A horizontal pull uses up clamping steel."""
    area = c.width * c.effective_depth
    main = c.rho_main * limited_stress(c, "fy_main", 420, "11.6.6", show) * area
    stirrups = c.rho_h * limited_stress(c, "fy_h", 420, "11.6.6", show, np.asarray(c.rho_h > 0)) * area
    light, smooth = np.asarray(c.lightweight == "yes"), np.asarray(c.interface == "smooth")
    interface = np.where(c.interface == "", "monolithic", c.interface)
    mu = show.code_limit(1.4, friction_coefficient(interface, np.where(light, 0.75, 1.0), 8), _FRICTION)
    pull = np.maximum(-c.axial_load, 0)
    friction = show("V_fr", clauses.eq("4.19"), mu * (main + stirrups - pull), FORCE, labels.SHEAR_FRICTION)
    stress = show.code_limit(friction_ceiling(c.fc), corbel_ceiling(c.fc, c.span_ratio, light, smooth), _LOWER_CEILING)
    limit = show("V_max", clauses.eq("4.19"), stress * area, FORCE, UPPER_LIMIT)
    v_n = np.minimum(friction, limit)
    # V = μ (T - 0.2 V) for all the steel, and V = 1.5 μ (T - N) for the main steel, with either tension.
    by_main = 1.5 * mu * np.minimum(main - pull, main / (1 + 0.3 * mu))
    by_code = np.minimum(v_n, np.minimum(mu * (main + stirrups) / (1 + 0.2 * mu), by_main))
    v_n = show("V_n", clauses.eq("4.19"), show.code_limit(v_n, by_code, _TIE_RULES), FORCE, SHEAR_STRENGTH)
    flag_bearing(c, show, v_n, 0.85)
    return v_n


@method(
    "aci318-08",
    Joint,
    source=ACI_318_08,
    lightweight=True,
    summary=Text(
        "1.7 √fc if beams confine all four faces, 1.2 √fc if two opposite ones, or else 1.0 √fc.",
        "1.7 √fc si hay vigas que confinan las cuatro caras, 1.2 √fc si dos opuestas, o si no 1.0 √fc.",
    ),
    needs=("position", "beam_width"),
    valid=TESTED[Joint],
    scope=panel_tests,
)
@states_limited_shear
def joint_strength(j: Joint, show: Sheet) -> Values:
    gamma = confinement_factor(j, show, clauses.eq("4.29"))
    flag_special_concrete(j, show)
    width = aci_joint_width(j, show)
    eccentric = np.asarray((j.beam_offset > 0) & (j.beam_width < j.column_width))
    if eccentric.any():
        narrower = np.where(eccentric, np.minimum(width, j.column_width - 2 * j.beam_offset), width)
        width = show.code_limit(width, narrower, _ECCENTRIC)
    v_n = _lightened(j, gamma * np.sqrt(j.fc) * width * j.column_depth, show)
    return show("V_n", clauses.eq("4.29"), v_n, FORCE, SHEAR_STRENGTH)


def confinement_factor(j: Joint, show: Sheet, reference: Text | str) -> Values:
    along = (j.position == "interior") & (j.beam_width >= 0.75 * j.column_width)
    across = show.assume(j, "transverse_beams", "no", "no") == "yes"
    label = (
        _CONFINED[int(np.all(along)) + int(np.all(across))] if show.size == 1 else None
    )  # for a report, of one joint
    return show("γ", reference, np.where(along & across, 1.7, np.where(along | across, 1.2, 1.0)), NUMBER, label)


def _lightened(member: Wall | Joint, strength: Values, show: Sheet) -> Values:
    light = np.asarray(member.lightweight == "yes")
    return (
        show.code_limit(strength, np.where(light, 0.75 * strength, strength), _LIGHTWEIGHT) if light.any() else strength
    )
