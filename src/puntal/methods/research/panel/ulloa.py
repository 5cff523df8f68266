"""Ulloa's five wall panels, and Kassem's, from which they came. None counts the boundary steel."""

from dataclasses import replace
from functools import partial

import numpy as np

from puntal.core import clauses
from puntal.core.arrays import Operand, Values
from puntal.core.text import Text
from puntal.core.units import NUMBER
from puntal.mechanics.expansion import MEAN_OVER_HEIGHT, Expansion
from puntal.mechanics.materials import TENSION_END_STRAIN, concrete_modulus, cracking_stress
from puntal.mechanics.panel import Panel
from puntal.members import Wall
from puntal.methods.research.panel.analogy import DEGREE, Analogy, as_panel, checked_angle
from puntal.methods.research.panel.response import incremental
from puntal.methods.shared.geometry import is_double_curvature, length_between_boundaries
from puntal.methods.shared.scope import panel_tests
from puntal.methods.shared.sources import TESTED, ULLOA_2013, quoted
from puntal.methods.sheet import Sheet

# Section, then for single and double curvature: coefficient, power of (Hw/Lw + 5), power of (n + 1), in degrees.
ANGLE_LAWS = {
    "ulloa-fct": ("§3.4.1", (175.2, -0.605, -4.6), (90.6, -0.25, -6.65)),
    "ulloa-half-fct": ("§3.4.2", (143.4, -0.54, -1.36), (102.6, -0.36, -2.27)),
    "ulloa-fut": ("§3.4.3", (136.3, -0.53, -1.17), (107.27, -0.41, -2.1)),
}
_FIXED_WHEN = {
    "ulloa-fct": Text("the web cracks", "el alma se agrieta"),
    "ulloa-half-fct": Text(
        "the cracked web keeps half its tension", "el alma agrietada conserva la mitad de su tracción"
    ),
    "ulloa-fut": Text("the cracked web has lost its tension", "el alma agrietada ha perdido su tracción"),
}
_FIXED = Text("Panel whose strut angle is fixed when {event}.", "Panel cuyo ángulo del puntal se fija cuando {event}.")
_NO_MESH = Text(
    "Kassem's angle needs both web meshes, vertical and horizontal",
    "el ángulo de Kassem requiere ambas mallas del alma, vertical y horizontal",
)
_CONSTANTS = [f"{curvature}_{name}" for curvature in ("single", "double") for name in ("scale", "aspect", "axial")]


def wall_expansion(w: Wall) -> Expansion:
    initial = -w.axial_ratio * w.fc / concrete_modulus(w.fc)
    return Expansion.of(w.aspect_ratio, w.rho_h, w.axial_ratio, initial, w.curvature == "double")


def angle_when_cracked(w: Wall, tension_left: Operand) -> Values:
    """The strut's angle once the cracked web keeps that share of its cracking stress: section 3.4."""
    cracking = cracking_stress(w.fc) / concrete_modulus(w.fc)
    opening = cracking + (1 - tension_left) * (TENSION_END_STRAIN - cracking)
    return wall_expansion(w).angle_at_opening(opening)


def _web(w: Wall, show: Sheet) -> Analogy:
    return Analogy(w.height, length_between_boundaries(w, show), w.thickness, w.fc, w.axial_load, w.rho_v, w.fy_v)


def _fixed_angle(reference: str, w: Wall, show: Sheet) -> tuple[Analogy, Panel]:
    double, constants = is_double_curvature(w, show), show.options.constants
    scale, k_aspect, k_axial = (
        np.where(double, constants[f"double_{name}"], constants[f"single_{name}"])
        for name in ("scale", "aspect", "axial")
    )
    angle = scale * (w.aspect_ratio + 5) ** k_aspect * (w.axial_ratio + 1) ** k_axial * DEGREE
    web = replace(_web(w, show), angle=checked_angle(angle, reference, show))
    return web, as_panel(web, show, transverse_steel=False)


def _rotating(w: Wall, show: Sheet, *, equilibrium: bool) -> tuple[Analogy, Panel]:
    web, strains = _web(w, show), wall_expansion(w)
    is_double_curvature(w, show)  # for its note
    label = Text("mean horizontal strain at 1 % drift", "deformación horizontal media con deriva de 1 %")
    expansion = show("ε_t1", clauses.eqs("3.1, 3.3"), MEAN_OVER_HEIGHT * strains.horizontal, NUMBER, label)
    panel = as_panel(web, show, transverse_steel=False)._replace(expansion=expansion)
    if equilibrium:
        return web, panel
    label = Text("vertical strain that 1 % drift adds", "deformación vertical que añade una deriva de 1 %")
    elongation = show("ε_L1", clauses.eqs("3.5, 3.6"), strains.vertical, NUMBER, label)
    return web, panel._replace(
        elongation=elongation, elongation_power=strains.vertical_power, initial_strain=strains.initial
    )


def _kassem(w: Wall, show: Sheet) -> tuple[Analogy, Panel]:
    show.not_applicable((w.rho_v == 0) | (w.rho_h == 0), _NO_MESH)
    web = _web(w, show)
    loaded = w.height / web.length * (w.axial_load / 1000 / (web.length * w.thickness * np.sqrt(w.fc))) ** 0.1
    unloaded = np.sqrt(w.fc) + (w.rho_v / w.fy_v) / (w.rho_h / w.fy_h) ** 0.1
    x = show("x", clauses.eqs("2.18, 2.19"), np.where(w.axial_load > 0, loaded, unloaded))
    angle = np.where(w.axial_load > 0, 57.16 * x**2 - 117.6 * x + 87.1, 65.74 * x - 7.339 * x**2 - 87.67) * DEGREE
    web = replace(web, angle=checked_angle(angle, clauses.eqs("2.18, 2.19"), show))
    return web, as_panel(web, show, transverse_steel=False)


_register = partial(
    incremental, member=Wall, source=ULLOA_2013, valid=TESTED[Wall], scope=panel_tests, needs=("rho_v", "rho_h")
)

for _name, (_section, _single, _double) in ANGLE_LAWS.items():
    _register(
        _name,
        model=partial(_fixed_angle, _section),
        summary=_FIXED(event=_FIXED_WHEN[_name]),
        needs=("rho_v",),
        constants=dict(zip(_CONSTANTS, (*_single, *_double), strict=True)),
    )
_register(
    "ulloa-strain",
    model=partial(_rotating, equilibrium=False),
    summary=Text(
        "Rotating strut; both normal strains follow the drift, so axial equilibrium is not enforced.",
        "Puntal giratorio; ambas deformaciones normales siguen a la deriva, sin imponer el equilibrio axial.",
    ),
)
_register(
    "ulloa-strain-equilibrium",
    model=partial(_rotating, equilibrium=True),
    summary=Text(
        "Rotating strut; the horizontal strain follows the drift and the vertical one comes from equilibrium.",
        "Puntal giratorio; la deformación horizontal sigue a la deriva y la vertical sale del equilibrio.",
    ),
)
_register(
    "kassem-2010",
    model=_kassem,
    source=quoted("Kassem et al. (2010)", ULLOA_2013),
    summary=Text(
        "Fixed-angle panel with an angle fitted to 100 tests.", "Panel de ángulo fijo ajustado a 100 ensayos."
    ),
)
