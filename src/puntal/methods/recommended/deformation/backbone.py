"""The curves of ``recommended``. Each peaks at the strength that the method reports."""

from dataclasses import replace
from functools import partial

import numpy as np

from puntal.core.notes import Status
from puntal.core.text import Amount, Text
from puntal.core.units import LENGTH, RATIO
from puntal.members import Column, Corbel, DeepBeam, Joint, Member, Wall
from puntal.methods.curves import Curve, one, through
from puntal.methods.deformation import FailureMode
from puntal.methods.recommended.common import NAME
from puntal.methods.recommended.deformation import column, wall
from puntal.methods.recommended.deformation.cracking import first_crack
from puntal.methods.recommended.deformation.model import Model
from puntal.methods.recommended.deformation.strengths import strengths
from puntal.methods.registry import curve_model, find_curve, find_method
from puntal.methods.shapes import Shape
from puntal.methods.shared.column_backbone import OVER_SPAN
from puntal.methods.shared.standard_drifts import keep_refusals
from puntal.methods.sheet import Options, Sheet

# The shape between the fitted drifts is assumed: shares of the strength, and the peak's share of the plastic drift.
_AT_YIELD, _RESIDUAL, _TO_PEAK = 0.9, 0.2, 0.75
_PANEL = "panel-iterative"

_MEDIAN = Text(
    "the failure mode is {mode}; the curve is a median, and 5 % of tests lose a fifth of their strength by a drift "
    "of {lower}",
    "el modo de falla es {mode}; la curva es una mediana, y el 5 % de los ensayos pierde un quinto de su resistencia "
    "antes de una deriva de {lower}",
)
_CLOSE_CALL = Text(
    "the failure mode is too close to call, and the spring's pinching follows the one named",
    "el modo de falla es dudoso, y el estrechamiento del resorte sigue al que se indica",
)
_SCALED = Text(
    "this is the curve of panel-iterative with its loads times {factor}, to peak at the recommended strength; its "
    "displacements are those of shear alone, and were not compared with tests",
    "esta es la curva del método panel-iterative con sus cargas por {factor}, para que su máximo sea la mejor "
    "estimación de la resistencia; sus desplazamientos son solo los de corte, y no se compararon con ensayos",
)


def backbone(model: Model, member: Member, show: Sheet) -> Curve | None:
    """Straight lines through yield, the peak and the 20 % loss, to axial failure or to what a wall has left."""
    found = model.deform(member, show)
    if show.status()[0] >= Status.NOT_APPLICABLE or not np.isfinite(one(found.capacity)):
        return None
    strength = one(strengths(member, show).least)
    at_yield, at_loss, mode = one(found.yield_drift), one(found.capacity), FailureMode(int(one(found.mode)))
    at_peak = at_yield + _TO_PEAK * (at_loss - at_yield)
    points = {"yield": (at_yield, _AT_YIELD), "peak": (at_peak, 1.0)}
    points |= {"10% loss": ((at_peak + at_loss) / 2, 0.9), "20% loss": (at_loss, 0.8)}
    spent = at_peak + (at_loss - at_peak) * (1 - _RESIDUAL) / 0.2
    if isinstance(member, Column):
        length, at_failure = one(member.shear_span), one(found.axial)
        show.note(True, OVER_SPAN(span=Amount(length, LENGTH)))
        if spent < at_failure:
            points["residual"] = (spent, _RESIDUAL)
        points["axial failure"] = (at_failure, float(np.interp(at_failure, (at_loss, spent), (0.8, _RESIDUAL))))
    else:
        assert isinstance(member, Wall)
        length, points["residual"] = one(member.height), (spent, _RESIDUAL)
        points = {"cracking": _cracking(member, strength, at_yield)} | points
    show.note(True, _MEDIAN(mode=mode.label, lower=Amount(one(found.lower), RATIO)))
    show.note(found.close_call, _CLOSE_CALL)
    curve = through({name: (drift * length, share * strength) for name, (drift, share) in points.items()}, length, mode)
    if curve is None:
        return None
    corners = (0, curve.events["yield"])
    marks = (curve.events.get(name, 0) for name in ("cracking", "10% loss"))
    return replace(curve, skipped=tuple(mark for mark in marks if mark not in corners))


def _cracking(w: Wall, strength: float, at_yield: float) -> tuple[float, float]:
    """The drift and the share of the strength. A wall with very little steel yields as it cracks."""
    load, flexibility = map(one, first_crack(w))
    share = min(load / strength, _AT_YIELD)
    return share * min(strength * flexibility, at_yield / _AT_YIELD), share


def scaled_panel(member: Member, show: Sheet) -> Curve | None:
    """For the members that have no drift model."""
    found, kind = strengths(member, show), type(member)
    show.extend(found.sheet)
    model, own = find_curve(kind, _PANEL), Sheet(1, Options(constants=find_method(kind, _PANEL).constants))
    own.need(member, *model.needs)
    panel = model.trace(member, own) if own.status()[0] < Status.NOT_APPLICABLE else None
    keep_refusals(own, show)
    if panel is None or not one(found.least) > 0:
        return None
    factor = one(found.least) / panel.force.max()
    show.note(True, _SCALED(factor=round(factor, 2)))
    return replace(panel, force=factor * panel.force, flexure=np.nan)


_curve = partial(curve_model, NAME, default_rank=10)
_curve(Wall, needs=wall.NEEDS, shapes=(Shape.SHAPED_WALL,))(partial(backbone, wall.MODEL))
_curve(Column, needs=column.NEEDS, shapes=(Shape.CIRCULAR,))(partial(backbone, column.MODEL))
_curve(DeepBeam, needs=("rho_h", "rho_v"))(scaled_panel)
_curve(Corbel, needs=("rho_main", "rho_h"))(scaled_panel)
_curve(Joint, needs=("position", "rho_v", "rho_h"))(scaled_panel)
