"""The P-M diagram of a wall or a column, with any number of demands on it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from puntal.assessment.interaction import Envelope, Interaction
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.core.units import FORCE, MOMENT, magnitude
from puntal.drawing.chart import DASHED, Axis, Chart, Line, Mark, Points, Rule
from puntal.drawing.palette import BLUE, GREEN, GREY, INK, ORANGE

_AXIAL = Text("axial load, compression +", "carga axial, compresión +")
_MOMENT = Text("moment", "momento")
_SIDED = Text("moment, + with the left end compressed", "momento, + con el extremo izquierdo comprimido")
_NOMINAL = Text("nominal, by {method}", "nominal, según {method}")
_REDUCED = Text("reduced by the code", "reducida según el reglamento")
_WEAKER = Text("{curve}, in the weaker direction", "{curve}, en el sentido más débil")
_STRENGTH = Text("nominal strength, {moment}", "resistencia nominal, {moment}")
_STRENGTHS = Text("nominal strengths, {left} and {right}", "resistencias nominales, {left} y {right}")
_DEMAND = Text("demand, {moment}", "demanda, {moment}")
_FROM_SHEAR = Text("shear demand × shear span, {moment}", "cortante mayorado × luz de corte, {moment}")
_EITHER_WAY = Text("{demand}, either way", "{demand}, en ambos sentidos")
_OTHERS = Text("demands ({count})", "demandas ({count})")


class Demands(NamedTuple):
    """Pairs of an axial load and a moment, in N and mm or as quantities, that share one entry of the legend."""

    axial_load: ArrayLike
    moment: ArrayLike
    label: str = ""
    colour: str = INK


def interaction_chart(diagram: Interaction, style: Style, demands: Sequence[Demands] = ()) -> Chart:
    """The member's own strength and demand are marked over ``demands``.

    Results judge a moment's size against the weaker direction, so on an unsymmetric wall each demand stands both ways.
    """
    d, force, moment = diagram, FORCE.scale(style.units), MOMENT.scale(style.units)

    def outline(envelope: Envelope, colour: str, dash: str, words: Text, sided: bool) -> Line:
        loads, left, right = envelope
        x, y = np.r_[left, -right[::-1], left[0]], np.r_[loads, loads[::-1], loads[0]]
        label = style(words if sided or d.symmetric else _WEAKER(curve=words))
        return Line(x / moment, y / force, colour, 2, dash, label)

    def points(each: Demands, size: float, marker: str) -> Points:
        loads, moments = np.broadcast_arrays(magnitude(each.axial_load, FORCE), magnitude(each.moment, MOMENT))
        x, y = np.ravel(moments) / moment, np.ravel(loads) / force
        label = each.label or style(_OTHERS(count=x.size))
        if not d.symmetric:
            x, y, label = np.r_[x, -x], np.r_[y, y], style(_EITHER_WAY(demand=label))
        return Points(x, y, each.colour, size, marker, "solid" if x.size <= 2 else "faint", label)

    marks: list[Mark] = [
        Rule(d.axial_load / force, GREY, 0.8, DASHED, f"N = {style.amount(d.axial_load, FORCE)}"),
        outline(d.nominal, BLUE, "", _NOMINAL(method=d.method), d.sided),
    ]
    marks += [outline(d.reduced, GREEN, "7 3", _REDUCED, False)] if d.reduced else []
    for at in np.flatnonzero(d.nominal.axial_load == d.axial_load):
        left, right = d.nominal.left[at], d.nominal.right[at]
        first, second = style.amount(left, MOMENT), style.amount(right, MOMENT)
        words = _STRENGTH(moment=first) if first == second else _STRENGTHS(left=first, right=second)
        x = [left / moment, -right / moment]
        marks.append(Points(x, [d.axial_load / force] * 2, BLUE, 8, "o", "hollow", style(words)))
    marks += [points(each, 5.5, "o") for each in demands]
    if not math.isnan(d.moment):
        words = (_FROM_SHEAR if d.from_shear else _DEMAND)(moment=style.amount(d.moment, MOMENT))
        marks.append(points(Demands(d.axial_load, d.moment, style(words), ORANGE), 8.5, "D"))
    x_axis = Axis(style.header(_SIDED if d.sided and not d.symmetric else _MOMENT, MOMENT))
    return Chart(marks, x_axis, Axis(style.header(_AXIAL, FORCE)), legend="below")
