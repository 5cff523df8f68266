"""A panel's solution as a strength on the sheet, or as a curve."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from puntal.core import clauses
from puntal.core.arrays import Array, Values
from puntal.core.notes import Status
from puntal.core.text import Amount, Text
from puntal.core.units import ANGLE, FORCE, NUMBER, STRESS
from puntal.mechanics import materials as m
from puntal.mechanics import panel as solver
from puntal.mechanics.panel import Panel, State
from puntal.mechanics.panel_path import follow
from puntal.members import Member
from puntal.methods.curves import Curve
from puntal.methods.registry import curve_model, find_method, flexure_for, method
from puntal.methods.research.panel.analogy import STRUT_ANGLE, Analogy
from puntal.methods.sheet import SHEAR_STRENGTH, Capacity, Sheet

Model: TypeAlias = Callable[[Any, Sheet], tuple[Analogy, Panel]]

# In the order of the solver's TENSION, WEB_YIELD, BOUNDARY_YIELD and CRUSHING.
PEAKS = (
    Text("diagonal-tension", "tracción diagonal"),
    Text("web-yield", "fluencia del alma"),
    Text("boundary-yield", "fluencia del borde"),
    Text("strut-crushing", "aplastamiento del puntal"),
)
SHORTENING = Text("strut shortening", "acortamiento del puntal")
OPENING = Text("tensile strain across the strut", "deformación de tracción a través del puntal")
MODULUS = Text("concrete modulus", "módulo del concreto")
_SOFTENING = Text("softening of the strut", "ablandamiento del puntal")
_STRUT = Text("compression in the strut", "compresión en el puntal")
_ACROSS = Text("tension across the strut", "tracción a través del puntal")
_STEEL_STRAIN = Text("longitudinal strain", "deformación longitudinal")
_BALANCE = Text("axial equilibrium: equals σ_N", "equilibrio axial: es igual a σ_N")
_NO_EQUILIBRIUM = Text(
    "the panel has no equilibrium with tension across its strut",
    "el panel no tiene equilibrio con tracción transversal",
)
_SHEAR_ALONE = Text(
    "the curve describes shear alone, and flexure is reached first, at {load}",
    "la curva describe solo el corte, y la flexión se alcanza antes, con {load}",
)
_NO_LOSS = Text(
    "the curve stops at 5 % drift, before a 10 % loss", "la curva termina en 5 % de deriva, antes de perder el 10 %"
)
_SUDDEN = Text(
    "equilibrium is lost at the curve's last point, before a 10 % loss: the load drops there at once",
    "el equilibrio se pierde en el último punto de la curva, antes de perder el 10 %: la carga cae allí de golpe",
)
_RESIDUAL_SHOWN = 0.5


def concrete_stresses(
    p: Panel, shortening: Values, opening: Values, modulus: Values, show: Sheet, tag: str = ""
) -> Any:
    """The strut's compression and the tension across it; ``tag`` tells one state's symbols from another's."""
    zeta = show(f"ζ_{tag}".rstrip("_"), clauses.eq("2.11"), m.softening(p.fc, opening), NUMBER, _SOFTENING)
    strut = show(f"σ_d{tag}", clauses.eqs("2.9, 2.10"), m.compression(shortening, p.fc, zeta), STRESS, _STRUT)
    return strut, show(f"σ_r{tag}", clauses.eqs("2.12-2.14"), m.tension(opening, p.fct, modulus), STRESS, _ACROSS)


def shown_strength(a: Analogy, p: Panel, state: State, mode: Values, show: Sheet) -> Capacity:
    """The converged strains, then the stresses, the equilibrium and the shear that follow from them."""
    show.not_applicable(np.isnan(state.opening) & (show.status() < Status.NOT_APPLICABLE), _NO_EQUILIBRIUM)
    shortening = show("ε_d", "", state.shortening, NUMBER, SHORTENING)
    opening = show("ε_r", "", state.opening, NUMBER, OPENING)
    angle = a.angle
    if np.isnan(angle).all():
        angle = show("α", clauses.eq("3.7"), np.arcsin(np.sqrt(state.sin2)), ANGLE, STRUT_ANGLE, part="strut_angle")
    modulus = show("E_c", "", m.concrete_modulus(p.fc), STRESS, MODULUS)
    strut, across = concrete_stresses(p, shortening, opening, modulus, show)
    sin, cos = np.sin(angle), np.cos(angle)
    if np.isnan(p.elongation).all():
        strain = show("ε_L", clauses.eq("2.5"), opening * sin**2 - shortening * cos**2, NUMBER, _STEEL_STRAIN)
        bars = p.rho_web * show("f_L", "", m.steel(strain, p.fy_web), STRESS, Text("web steel", "acero del alma"))
        if np.any(p.rho_boundary):
            label = Text("boundary steel", "acero de borde")
            bars = bars + p.rho_boundary * show("f_b", "", m.steel(strain, p.fy_boundary), STRESS, label)
        show("σ_L", clauses.eq("2.1"), strut * cos**2 - across * sin**2 - bars, STRESS, _BALANCE)
    shear = (strut + across) * sin * cos * a.thickness * a.length
    return Capacity(show("V_n", clauses.eqs("2.3, 2.4"), shear, FORCE, SHEAR_STRENGTH), PEAKS, mode)


def incremental(name: str, member: type[Member], model: Model, **details: Any) -> None:
    """Register a panel that is pushed to its peak, both as a method and as a curve."""

    def strength(members: Member, show: Sheet) -> Capacity:
        analogy, panel = model(members, show)
        return shown_strength(analogy, panel, *solver.peak(panel), show)

    def trace(one: Member, show: Sheet) -> Curve | None:
        analogy, panel = model(one, show)
        entry = find_method(member, name)
        check = flexure_for(entry)
        flexure = check(one, show) if check else np.nan
        load = np.ravel(Capacity.of(flexure).value)[0]
        curve = _curve(analogy, panel, load, show) if show.status()[0] < Status.NOT_APPLICABLE else None
        if curve and entry.scope:
            entry.scope(one, show, curve.force.max(keepdims=True))
        return curve

    method(name, member, **details)(strength)
    curve_model(name, member, needs=details["needs"])(trace)


def _curve(a: Analogy, p: Panel, flexure: float, show: Sheet) -> Curve | None:
    path = follow(p)
    if not (path.opening > 0).any():
        show.not_applicable(True, _NO_EQUILIBRIUM)
        return None
    height, area = np.ravel(a.height)[0], np.ravel(a.length * a.thickness)[0]
    drift, force = np.r_[0, path.drift], np.r_[0, path.stress * area]
    peak = int(np.argmax(force >= force.max() * (1 - 1e-7)))
    end = int(np.flatnonzero(force >= _RESIDUAL_SHOWN * force[peak])[-1]) + 2
    drift, force = drift[:end], force[:end]

    present = [fy for rho, fy in ((p.rho_web, p.fy_web), (p.rho_boundary, p.fy_boundary)) if np.any(rho)]
    yield_strain = min((np.ravel(fy)[0] for fy in present), default=np.inf) / m.STEEL_MODULUS
    thresholds = {
        "cracking": _crossing(path.drift, path.opening / np.ravel(p.fct / m.concrete_modulus(p.fc))[0]),
        "yield": _crossing(path.drift, path.steel_strain / yield_strain),
        "peak": drift[peak],
        "10% loss": _crossing(drift[peak:], (1 - force[peak:] / force[peak]) / 0.1),
    }
    marks = {event: at for event, at in thresholds.items() if at <= drift[-1]}
    show.note("10% loss" not in marks, _NO_LOSS if drift[-1] > 0.999 * solver.MAX_DRIFT else _SUDDEN)
    show.note(flexure < force[peak], _SHEAR_ALONE(load=Amount(flexure, FORCE)))
    points = np.union1d(drift, list(marks.values()))
    events = {event: int(np.searchsorted(points, at)) for event, at in sorted(marks.items(), key=lambda mark: mark[1])}
    return Curve(points * height, np.interp(points, drift, force), float(height), events, flexure=flexure)


def _crossing(drift: Array, share: Array) -> float:
    """The drift at which ``share`` first reaches one."""
    reached = np.flatnonzero(share >= 1 - 1e-6)
    if not len(reached):
        return np.inf
    k = reached[0]
    exact = k == 0 or share[k] < 1 + 1e-6
    return float(drift[k] if exact else np.interp(1, share[k - 1 : k + 1], drift[k - 1 : k + 1]))
