"""Deep beams and corbels: four mechanisms carry the shear across the critical crack.

The crack, its width and the mechanisms follow the two-parameter kinematic theory of Mihaylov, Bentz and Collins (2013),
simplified to a closed form, with our own constants. The equations are not confirmed against that paper.
"""

from typing import Any

import numpy as np

from puntal.core.arrays import Mask, Operand, Values
from puntal.core.notes import Code
from puntal.core.text import Amount, Text
from puntal.core.units import AREA, FORCE, LENGTH, NUMBER, RATIO, STRESS
from puntal.mechanics.materials import STEEL_MODULUS, concrete_modulus
from puntal.members import Corbel, DeepBeam, web_steel
from puntal.methods.recommended import common as r
from puntal.methods.recommended.coverage import coverage_of
from puntal.methods.shared.flexure import corbel_load, greatest_pull, top_cover
from puntal.methods.shared.moments import LOAD_AT_FLEXURE, checkable, shown_moment
from puntal.methods.sheet import SHEAR_STRENGTH, Capacity, Fact, Sheet, is_blank
from puntal.section.strips import Bars, Section

PRIORS = {
    "plate": (0.5, 0.2),
    "compression_zone": (0.5, 0.3),
    "concrete_power": (0.8, 0.15),
    "size": (0.5, 0.15),
    "web_vertical": (0.6, 0.2),
    "web_horizontal": (0.3, 0.2),
    "dowels": (0.03, 0.03),
    "interlock": (0.18, 0.07),
    "hardening": (130.0, 40.0),
    "by_span": (0.0, 0.1),
    "by_width": (0.0, 0.1),
}
_FLATTEST = 1.43  # the cotangent of 35°: a crack runs no flatter, and the rest of a longer span cracks in flexure
_PLATE = 0.2
_MOST_BEARING = 2.25  # times fc: the highest stress under a plate in the tests
_MODES = (r.DIAGONAL_TENSION, r.STRUT_CRUSHING, Text("bearing", "aplastamiento bajo la placa"))
_SPAN = Text("shear span over depth", "luz de corte sobre peralte")
_WIDTH = Text("width over depth", "ancho sobre peralte")
_SHAPES = {
    "deep-beam": (r.Shape("by_span", "α", _SPAN, 0.26, 1.2, 2.7), r.Shape("by_width", "β", _WIDTH, 0.08, 0.35, 1.6)),
    "corbel": (r.Shape("by_span", "α", _SPAN, 0.14, 0.5, 1.7), r.Shape("by_width", "β", _WIDTH, 0.2, 0.55, 1.5)),
}
_SUMMARY = Text(
    "The loading zone, aggregate interlock, web steel and dowels across the critical crack, with size effect",
    "Zona de carga, trabazón del agregado, acero del alma y dovelas en la grieta crítica, con efecto de tamaño",
)
_USUAL_PLATE = Text("0.2 effective_depth", "0.2 de effective_depth")
_GUESSED_TIE = Text(
    "rho_main not given: taken as 1 % at {fy}, so this strength is only a rough guide",
    "rho_main no indicado: se toma 1 % con {fy}, así que esta resistencia es solo orientativa",
    code=Code.ASSUMED,
)
_NO_TIE = Text("there is no main steel left to tie the strut", "no queda acero principal que haga de tensor")
_LONG_PLATE = Text(
    "load_plate counts up to 0.2 effective_depth, since the tests don't give their plates",
    "load_plate cuenta hasta 0.2 de effective_depth, pues los ensayos no indican sus placas",
)
_BEARING = Text(
    "the stress under {name} exceeds 0.85 fc at this strength; check the bearing",
    "el esfuerzo bajo {name} supera 0.85 fc con esta resistencia; revise el aplastamiento",
)
_PLATES_OVERLAP = Text(
    "the plates overlap more than in any test: half of each together should not exceed 1.2 shear_span",
    "las placas se solapan más que en todo ensayo: sus dos mitades juntas no deberían superar 1.2 veces shear_span",
)
_BEARING_UNTESTED = Text(
    "bearing may govern: the stress under {name} passes 1.7 fc, the most that ACI 318 allows even with confinement",
    "puede regir el aplastamiento: el esfuerzo bajo {name} supera 1.7 fc, lo máximo que ACI 318 admite aun confinado",
)
_COLD_JOINT = Text("every test was cast in one piece", "todos los ensayos fueron monolíticos")
_PULLED_OFF = Text(
    "the horizontal pull uses up the flexural strength",
    "la tracción horizontal agota la resistencia a flexión",
    code=Code.BROKEN,
)


def beam_flexure(b: DeepBeam, show: Sheet) -> Values:
    checked = checkable(b, show, "rho_main")
    top = Bars(show.assume(b, "rho_top", 0.0, "0") * b.width * b.effective_depth, b.fy_top, top_cover(b))
    moment = show.facts[Fact.MOMENT] = shown_moment(
        _section(b, _beam_hardening(b, show), show, top).ultimate(), show, checked
    )
    return show("V_f", "", moment / _arm(b, _plate(b, "load_plate", show), show), FORCE, LOAD_AT_FLEXURE)


def corbel_flexure(c: Corbel, show: Sheet) -> Values:
    area = c.width * c.effective_depth
    steel, yield_force = (c.rho_main + c.rho_h) * area, (c.rho_fy_main + c.rho_fy_h) * area
    pull = greatest_pull(c, np.asarray(c.rho_fy_main * area))
    r.check_axial(c.axial_load, 0.85 * c.fc * (c.width * c.height - steel) + yield_force, pull, show)
    gain = r.unless_pulled(_hardening(c, show), c.axial_load, c.rho_fy_main * area, show)
    moment = show.facts[Fact.MOMENT] = shown_moment(_section(c, gain, show).ultimate(c.axial_load), show, True)
    load = corbel_load(c, moment)
    show.not_applicable((moment > 0) & (load <= 0), _PULLED_OFF, "axial_load")
    return show("V_f", "", load, FORCE, LOAD_AT_FLEXURE)


@r.recommended(
    DeepBeam,
    PRIORS,
    summary=_SUMMARY,
    needs=("rho_h", "rho_v"),
    flexure=beam_flexure,
    default_rank=10,
)
def beam_shear(b: DeepBeam, show: Sheet) -> Capacity:
    rho: Values = b.rho_main
    fy: Values = b.fy_main
    blank = is_blank(rho)
    if blank.any():
        show.outside_range(blank, _GUESSED_TIE(fy=Amount(420.0, STRESS)), "rho_main")
        rho, fy = np.where(blank, 0.01, rho), np.where(blank, 420.0, fy)
    load, support = _plate(b, "load_plate", show), _plate(b, "support_plate", show)
    show.outside_range((load + support) / 2 > 1.2 * b.shear_span * (1 + 1e-9), _PLATES_OVERLAP, "load_plate")
    return _across_crack(b, rho, fy, b.rho_v, load, b.shear_span + load / 4 - support / 2, show)


@r.recommended(
    Corbel,
    PRIORS,
    summary=_SUMMARY,
    needs=("rho_main", "rho_h"),
    flexure=corbel_flexure,
    default_rank=10,
)
def corbel_shear(c: Corbel, show: Sheet) -> Capacity:
    """A horizontal pull takes its share of the main steel first; a push gets no credit."""
    show.outside_range((c.interface == "roughened") | (c.interface == "smooth"), _COLD_JOINT, "interface")
    usual = _PLATE * c.effective_depth
    show.note(c.load_plate > usual * (1 + 1e-9), _LONG_PLATE, "load_plate")
    plate = np.minimum(_plate(c, "load_plate", show), usual)
    rho: Values = c.rho_main
    if np.any(np.asarray(c.axial_load) < 0):
        rho = rho + np.minimum(c.axial_load, 0) / (c.fy_main * c.width * c.effective_depth)
        rho = show("ρ_e", "", rho, RATIO, Text("main steel left after the pull", "acero principal tras la tracción"))
    return _across_crack(c, rho, c.fy_main, show.assume(c, "rho_v", 0.0, "0"), plate, c.shear_span - usual / 4, show)


def _across_crack(b: Any, rho: Values, fy: Values, rho_v: Values, plate: Values, run: Values, show: Sheet) -> Capacity:
    k, d = show.options.constants, b.effective_depth
    r.flag_lightweight(b, show)
    show.not_applicable(~(rho > 0), _NO_TIE, "rho_main")
    area = show("A_w", "", b.width * d, AREA, Text("effective area", "área efectiva"))
    label = Text("the critical crack's run over its rise", "avance de la grieta crítica sobre su altura")
    flat = show("m", "", np.maximum(run / b.height, 0.1), NUMBER, label)
    steep = show("m_1", "", np.minimum(flat, _FLATTEST), NUMBER, Text("the same, down to 35°", "lo mismo, hasta 35°"))
    f_v = show("p_v", "", rho_v * b.fy_v, STRESS, web_steel.VERTICAL.label)
    f_h = show("p_h", "", b.rho_h * b.fy_h, STRESS, web_steel.HORIZONTAL.label)

    label = Text("main steel ratio times the modular ratio", "cuantía principal por la relación modular")
    n = show("ρ_n", "", rho * STEEL_MODULUS / concrete_modulus(b.fc), NUMBER, label)
    label = Text("depth of the elastic compression zone", "profundidad de la zona comprimida elástica")
    x = show("x", "", (np.sqrt(n**2 + 2 * n) - n) * d, LENGTH, label)
    label = Text("size of the node under the load", "tamaño del nodo bajo la carga")
    node = show("l_e", "", k["plate"] * plate + k["compression_zone"] * x, LENGTH, label)
    size = show("λ_s", "", 1 / np.sqrt(1 + k["size"] * d / (1000 * (1 + f_v + f_h / 2))), NUMBER, r.SIZE_EFFECT)
    label = Text("the node's strength", "resistencia del nodo")
    f_n = show("f_n", "", 21.7 * (b.fc / 30) ** k["concrete_power"] * size, STRESS, label)
    label = Text("the loading zone's share", "aporte de la zona de carga")
    v_n = show("V_z", "", f_n * b.width * node / (1 + flat**2), FORCE, label, "strut")

    label = Text("what the web steel could carry", "lo que podría tomar el acero del alma")
    web = k["web_vertical"] * f_v * steep + k["web_horizontal"] * f_h / (1 + steep**2)
    web = show("v_w", "", web, STRESS, label)
    label = Text(
        "the web steel's share: the more there is, the less yields", "aporte del acero del alma, que se satura"
    )
    v_s = show("V_s", "", web * area / (1 + web / (2 * np.sqrt(b.fc))), FORCE, label, "steel")
    label = Text("the main bars' share, as dowels", "aporte de las barras principales como dovelas")
    v_d = show("V_d", "", k["dowels"] * rho * fy * area, FORCE, label, "dowels")
    v_i = _interlock(b, rho, plate, flat, steep, (v_n + v_s + v_d) / area, show) * area
    v_i = show("V_i", "", v_i, FORCE, Text("aggregate interlock's share", "aporte de la trabazón"), "interlock")

    by_span, by_width = _SHAPES[b.kind]
    factor = r.correction(by_span, b.shear_span / d, show) * r.correction(by_width, b.width / d, show)
    shear, by_bearing = _within_bearing(b, factor * (v_n + v_s + v_d + v_i), show)
    mode = np.where(by_bearing, 2, np.asarray(v_n > v_s + v_d + v_i))
    return Capacity(show("V_n", "", shear, FORCE, SHEAR_STRENGTH), _MODES, mode)


def _within_bearing(b: Any, shear: Values, show: Sheet) -> tuple[Values, Mask]:
    """What the given plates can deliver, and the members that they limit."""
    limited = np.zeros(show.size, bool)
    for name in ("load_plate", "support_plate") if b.kind == DeepBeam.kind else ("load_plate",):
        crushing = b.fc * b.width * getattr(b, name)
        pressure = np.asarray(shear / crushing)
        show.outside_range(pressure > 1.7, _BEARING_UNTESTED(name=name), name)
        show.note((pressure > 0.85) & (pressure <= 1.7), _BEARING(name=name), name)
        if (governs := pressure > _MOST_BEARING).any():
            label = Text("the most bearing that a test has shown", "el mayor aplastamiento que ha resistido un ensayo")
            bearing = show(f"V_b,{name[0]}", "", _MOST_BEARING * crushing, FORCE, label)
            shear, limited = np.where(governs, bearing, shear), limited | governs
    return shear, limited


def _interlock(b: Any, rho: Values, plate: Values, flat: Values, steep: Values, rest: Values, show: Sheet) -> Values:
    """Vecchio and Collins's stress, v = v_0 / (0.31 + 0.8 w). The crack widens with v itself, which is a quadratic."""
    d = b.effective_depth
    label = Text("length over which the main bars' strain opens it", "longitud en que las barras abren la grieta")
    gauge = show("l_k", "", 1.5 * (b.height - d) * steep + d * (flat - steep), LENGTH, label)
    label = Text("crack width for each MPa of shear stress", "ancho de grieta por cada MPa de esfuerzo de corte")
    rate = b.shear_span * gauge * np.sqrt(1 + steep**2) / (1.8 * d * rho * STEEL_MODULUS)
    rate = show("w_1", "", rate, NUMBER, label)
    label = Text("crack width without interlock", "ancho de grieta sin trabazón")
    crushed = 0.0105 * (plate / 2 + 0.2 * d) * flat * steep / np.sqrt(1 + steep**2)
    u = 0.31 + 0.8 * show("w_0", "", crushed + rate * rest, LENGTH, label)
    label = Text("interlock of a closed crack, times 0.31", "trabazón de una grieta cerrada, por 0.31")
    v_0 = show("v_0", "", show.options.constants["interlock"] * np.sqrt(b.fc), STRESS, label)
    label = Text("shear stress by interlock", "esfuerzo de corte por trabazón")
    return show("v_i", "", 2 * v_0 / (u + np.sqrt(u**2 + 3.2 * rate * v_0)), STRESS, label)


def _plate(b: Any, name: str, show: Sheet) -> Values:
    return show.assume(b, name, _PLATE * b.effective_depth, _USUAL_PLATE)


def _hardening(b: Any, show: Sheet) -> Values:
    return r.hardening(b.rho_main + b.rho_h / 2, b.fc, show)


def _beam_hardening(b: DeepBeam, show: Sheet) -> Values:
    """The fitted gain includes the tests' arching, so a beam loses it as it grows to 1.5 times their longest span."""
    gain, longest = _hardening(b, show), coverage_of(DeepBeam).spans["span_ratio"][1]
    if not np.any(np.asarray(b.span_ratio) > longest):
        return gain
    label = Text("share of it that a slender beam keeps", "fracción que conserva una viga esbelta")
    return show("k_h", "", np.clip(3 - 2 * b.shear_span / (longest * b.effective_depth), 0, 1), NUMBER, label) * gain


def _section(b: Any, gain: Operand, show: Sheet, *others: Bars) -> Section:
    """With hardened bars, and the horizontal web steel spread over the depth."""
    d = b.effective_depth
    label = Text("the main steel's strength", "resistencia del acero principal")
    main = Bars(b.rho_main * b.width * d, show("f_s", "", b.fy_main + gain, STRESS, label), d)
    web = Bars(b.rho_h * b.width * d, b.fy_h + gain, top_cover(b), d)
    return Section.rectangle(b.height, b.width, b.fc, [main, web, *others])


def _arm(b: Any, plate: Values, show: Sheet) -> Values:
    label = Text("lever arm, with the load spread over its plate", "brazo, con la carga repartida en su placa")
    return show("a_f", "", np.maximum(b.shear_span - plate / 4, b.shear_span / 2), LENGTH, label)
