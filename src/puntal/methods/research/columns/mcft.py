"""The modified compression field theory at the section of greatest moment, in place of Response-2000."""

from typing import NamedTuple

import numpy as np

from puntal.core import clauses
from puntal.core.arrays import Values
from puntal.core.text import Amount, Text
from puntal.core.units import ANGLE, CURVATURE, FORCE, LENGTH, NUMBER, RATIO, STRESS
from puntal.mechanics import mcft
from puntal.mechanics.mcft_section import ColumnSection
from puntal.members import Column
from puntal.members.column_section import BarCounts
from puntal.members.steel import bar_area
from puntal.methods.curves import Curve, one
from puntal.methods.registry import Source, curve_model, method
from puntal.methods.shared import columns as col
from puntal.methods.shared import labels
from puntal.methods.shared.column_backbone import over_shear_span
from puntal.methods.shared.sources import AS_IN_OLAYA
from puntal.methods.sheet import FLEXURE, Capacity, Sheet

_NEEDS = ("rho_t", *col.SECTION)
_NO_EQUILIBRIUM = Text(
    "the section finds no equilibrium under this axial load and any shear",
    "la sección no encuentra equilibrio con esta carga axial y algún cortante",
)
_AT_CRACKING = Text(
    "the strength is that just after the web cracks: the ties can't take what the concrete sheds",
    "la resistencia es la del alma recién agrietada: los estribos no toman lo que el concreto deja de resistir",
)
_ENDS_AT_PEAK = Text(
    "the curve is monotonic, leaves out bar slip and ends at the peak; its drift is a rough estimate",
    "la curva es monotónica, omite el deslizamiento de barras y termina en el máximo; su deriva es aproximada",
)


class _Analysis(NamedTuple):
    section: ColumnSection
    web: mcft.Web
    failure: mcft.State


@method(
    "mcft",
    Column,
    source=Source(
        Text("Collins and Mitchell (1991)", "Collins y Mitchell (1991)"),
        AS_IN_OLAYA(
            work=Text(
                "Vecchio and Collins (1986), the modified compression field theory, in the sectional form of "
                "Collins and Mitchell (1991), Prestressed concrete structures",
                "Vecchio y Collins (1986), la teoría modificada del campo de compresión, en la "
                "forma seccional de Collins y "
                "Mitchell (1991), Prestressed concrete structures",
            )
        ),
    ),
    summary=Text(
        "Sectional analysis by the modified compression field theory",
        "Análisis seccional con la teoría modificada del campo de compresión",
    ),
    needs=_NEEDS,
    valid=col.TESTED_BRITTLE | {"aspect_ratio": (1.0, 2.4), "rho_t": (0.0002, 0.01)},
)
def strength(c: Column, show: Sheet) -> Capacity:
    section, web, state = _analyse(c, show)
    _show_state(c, show, state)
    theta = show("θ", "", state.theta, ANGLE, Text("the strut's angle", "ángulo del puntal"), part="strut_angle")
    f_1 = show("f_1", clauses.eqs("2.9, 2.10"), state.f_1, STRESS, Text("principal tension", "tracción principal"))
    f_v = show("f_v", "", state.f_v, STRESS, Text("the ties' stress", "esfuerzo en los estribos"))
    jd = web.lever_arm
    v_c = show("V_c", clauses.eq("2.13"), f_1 * c.width * jd / np.tan(theta), FORCE, col.CONCRETE, part="concrete")
    v_s = show("V_s", clauses.eq("2.13"), c.rho_t * f_v * c.width * jd / np.tan(theta), FORCE, col.TIES, part="steel")
    v_n = show("V_n", clauses.eq("2.13"), v_c + v_s, FORCE, col.NOMINAL)
    drift = mcft.deflection(section, web, state.shear, state) / np.asarray(c.shear_span)
    show("δ", "", drift, RATIO, Text("drift at the peak", "deriva en el máximo"), part="drift")
    capacity = col.with_mode(c, show, v_n)
    # This strength already includes the moment, so it stays just under the flexural one when flexure governs.
    near_flexure = state.shear * web.shear_span > 0.86 * col.flexural_moment(c)
    in_flexure = near_flexure & (state.f_v < web.fy_t) & (state.eps_2 < 0.9 * mcft.peak_strain(section.fc))
    in_flexure &= capacity.mode == col.MODES.index(col.FLEXURE_SHEAR)
    return Capacity(v_n, col.MODES, np.where(in_flexure, col.MODES.index(FLEXURE), capacity.mode))


@curve_model("mcft", Column, needs=_NEEDS)
def curve(c: Column, show: Sheet) -> Curve | None:
    section, web, failure = _analyse(c, show)
    force = one(failure.shear) * (1 - np.linspace(1, 0, 61)[1:] ** 1.5)
    displacement = np.maximum.accumulate(mcft.deflection(section, web, force, failure))
    path = [(0.0, 0.0), *zip(displacement, force, strict=True)]
    show.note(True, _ENDS_AT_PEAK)
    return over_shear_span(c, show, path, {"peak": len(force)})


def _analyse(c: Column, show: Sheet) -> _Analysis:
    show.need(c, "tie_spacing", where=c.rho_t > 0)
    bars, d = col.layout(c, show), col.effective_depth(c, show)
    aggregate = show.assume(c, "aggregate_size", 19.0, Amount(19.0, LENGTH))
    jd = show("jd", "", np.minimum(0.9 * d, 0.8 * c.depth), LENGTH, labels.LEVER_ARM)
    web = mcft.Web(jd, c.rho_t, c.fy_t, *_crack_spacings(c, show, bars, d), aggregate, c.axial_load, c.shear_span)
    section, web = col.section(c, bars), mcft.Web(*map(np.asarray, web))
    failure = mcft.peak(section, web)
    show.not_applicable(np.isnan(failure.shear) & ~np.isnan(web.crack_spacing_t), _NO_EQUILIBRIUM, "axial_load")
    cracking = failure.eps_1 / mcft.cracking_strain(section.fc)
    show.note((cracking > 1) & (cracking < 1.01), _AT_CRACKING)
    return _Analysis(section, web, failure)


def _crack_spacings(c: Column, show: Sheet, bars: BarCounts, d: Values) -> tuple[Values, Values]:
    """CEB-FIP's expression for deformed bars, from the point of the web that is farthest from the steel."""
    label = Text("spacing of the layers of bars", "separación de las capas de barras")
    s_x = show("s_x", "", (2 * d - c.depth) / (bars.inner_layers + 1), LENGTH, label)
    label = Text("spacing of cracks across the bars", "separación de grietas transversales a las barras")
    along = np.maximum(s_x - c.bar_diameter, 0) + s_x / 5 + 0.1 * c.bar_diameter / c.rho_l
    s_mx = show("s_mx", "", along, LENGTH, label)
    legs = np.maximum(c.rho_t * c.width * c.tie_spacing / bar_area(c.tie_diameter), 2)
    label = Text("spacing of the ties' legs", "separación de las ramas de los estribos")
    s_t = show("s_t", "", (c.width - 2 * c.cover - c.tie_diameter) / (legs - 1), LENGTH, label)
    across = np.maximum(s_t - c.tie_diameter, 0) + c.tie_spacing / 5 + 0.1 * c.tie_diameter / c.rho_t
    label = Text("spacing of cracks across the ties", "separación de grietas transversales a los estribos")
    return s_mx, show("s_mv", "", np.where(c.rho_t > 0, across, np.inf), LENGTH, label)


def _show_state(c: Column, show: Sheet, state: mcft.State) -> None:
    show("ε_1", "", state.eps_1, NUMBER, Text("principal tensile strain", "deformación principal de tracción"), "eps_1")
    show("ε_2", "", state.eps_2, NUMBER, Text("the strut's shortening", "acortamiento del puntal"), "eps_2")
    label = Text("elongation at mid-depth", "alargamiento a medio peralte")
    eps_x = show("ε_x", "", state.eps_x, NUMBER, label, "eps_x")
    show("γ", "", state.gamma, NUMBER, Text("shear strain", "deformación por corte"), "shear_strain")
    phi = show("φ", "", state.curvature, CURVATURE, Text("curvature", "curvatura"), "curvature")
    label = Text("shortening of the compressed face", "acortamiento de la cara comprimida")
    show("ε_c", "", phi * c.depth / 2 - eps_x, NUMBER, label, "concrete_strain")
    label = Text("elongation of the outer bars", "alargamiento de las barras exteriores")
    show("ε_t", "", eps_x + phi * (col.outer_bar_depth(c) - c.depth / 2), NUMBER, label, "bar_strain")
    show("w", clauses.eq("2.12"), state.crack_width, LENGTH, Text("crack width", "ancho de grieta"), "crack_width")
    show("f_2", clauses.eq("2.7"), state.f_2, STRESS, Text("the strut's stress", "esfuerzo en el puntal"))
