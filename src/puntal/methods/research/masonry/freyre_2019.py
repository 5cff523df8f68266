"""Freyre's design equations, fitted to the bidirectional strut method in three bands of aspect ratio.

They are written in kPa, MPa, mm and kN/mm; the factors of 1000 convert.
"""

from typing import NamedTuple

import numpy as np

from puntal.core import clauses
from puntal.core.arrays import Values
from puntal.core.text import Amount, Text
from puntal.core.units import LINE_LOAD, NUMBER, PRESSURE, STIFFNESS
from puntal.members import MasonryWall
from puntal.methods.registry import method
from puntal.methods.shared import masonry as c
from puntal.methods.sheet import Capacity, Sheet

BAND_LIMITS = (0.75, 1.0)
_NEAR_BAND, _NEAR_STIFFNESS = 0.05, 0.10  # a wall within this share of a limit is told the value on each side
_STIFFNESS_RANGE = (685.0, 56_500.0)
# Tables 4.4 and 4.5, a column for each band. ω4 comes from eqs. 4.26 to 4.28.
TABLE = {
    "phi": np.array([[0.176, 0.205, 0.148], [0.20, 0.23, 0.28], [-0.49, -0.41, -0.26], [3.43, 3.25, 3.00]]),
    "gamma": np.array(
        [
            [-358, -231.4, -117.7], [329, 371.6, 154.1], [-6.23, -43.2, 350],
            [53.78, 538.11, -148], [-13.607, -352.06, 4410], [-4.139, 7.72, -3730],
        ]
    ),
    "mu": np.array([[5.76, 1.66, 3.45], [-20810, -4388, -3672], [-8702, -632.4, -7065], [4.033, 0.831, 1.46]]),
    "omega": np.array(
        [[6.24, -37.9, -154], [-8348.46, -2540.7, 687], [-42250.5, 71310.5, 277485], [3.41, 3.44, 9.39]]
    ),
    "exponents": np.array([[2.8, 2.35, 1.51], [0.95, 0.90, 0.95], [0.926, 1.096, 0.86]]),  # α3, α4, Λ
    "force": np.array([[0.0823, 0.0625, 0.0552], [7e-5, 6e-5, 5e-5]]),  # ψ, ξ
}  # fmt: skip
K_LIMIT = np.array([8e3, 10e3, 20e3])

_STIFFNESS_OUTSIDE = Text(
    "the frame's stiffness {name} is outside the validated range, {low} to {high}",
    "la rigidez {name} del marco está fuera del rango validado, {low} a {high}",
)
_NEGATIVE_PART = Text(
    "the fit makes one part of the strength negative here; compare with bidirectional-strut",
    "el ajuste da aquí un aporte negativo a la resistencia; compare con el método bidirectional-strut",
)
_NO_FORCE = Text(
    "eq. 4.46 gives a negative in-plane force, so none is reported",
    "la ec. 4.46 da una fuerza en el plano negativa, por lo que no se informa",
)


class _Inputs(NamedTuple):
    wall: MasonryWall
    length: Values
    height: Values
    ratio: Values
    k_v: Values
    k_h: Values


class _Parts(NamedTuple):
    vertical: Values
    horizontal: Values
    axial: Values
    correction: Values


@method(
    "freyre-2019",
    MasonryWall,
    source=c.FREYRE_2019,
    summary=Text(
        "Design equations fitted to two-way arching, with the in-plane force on the frame",
        "Ecuaciones de diseño ajustadas al arco en dos direcciones, con la fuerza en el plano sobre el marco",
    ),
    needs=("fm",),
    valid=c.STUDIED,
    default_rank=1,
)
def strength(w: MasonryWall, show: Sheet) -> Capacity:
    """Vertical struts, horizontal struts and the axial stress's share."""
    c.refuse_openings(w, show)
    frame = c.frame_of(w, show)
    ratio = show("h/l", "", frame.height / frame.length, NUMBER, w.spec("aspect_ratio").label)
    x = _Inputs(w, frame.length, frame.height, ratio, *c.stiffnesses(frame, w.thickness, show))
    band = np.searchsorted(BAND_LIMITS, np.asarray(ratio) - 1e-9)
    parts = _parts(x, band, _stiffness_over_limit(x, band) < 1, show)
    total = parts.vertical + parts.horizontal + parts.axial
    total = show("W", clauses.eq("4.36"), total, PRESSURE, c.STRENGTH)
    _in_plane_force(x, band, parts, show)

    c.refuse_unless_positive(show, total, parts.correction)
    show.note(np.any([np.asarray(part) < 0 for part in parts], axis=0), _NEGATIVE_PART)
    _note_jumps(x, band, total, show)
    low, high = _STIFFNESS_RANGE
    for name, k in (("K_V", np.asarray(x.k_v)), ("K_H", np.asarray(x.k_h))):
        text = _STIFFNESS_OUTSIDE(name=name, low=Amount(low, STIFFNESS), high=Amount(high, STIFFNESS))
        show.outside_range((k < low) | (k > high), text)
    return Capacity(total, (c.ARCHING,))


def _parts(x: _Inputs, band: Values, flexible: Values, show: Sheet) -> _Parts:
    w, length, h, r, k_v, k_h = x
    phi, gamma, mu, omega = (TABLE[name][:, band] for name in ("phi", "gamma", "mu", "omega"))
    a_3, a_4, drop = TABLE["exponents"][:, band]
    t = w.thickness
    k_d = show(
        "K_D1",
        clauses.table("4.4"),
        np.where(band == 2, k_h, k_v),
        STIFFNESS,
        Text("governing stiffness", "rigidez que rige"),
    )
    a_1 = show("α_1", clauses.eq("4.37"), phi[0] * np.log(k_d / 1000) + phi[1], NUMBER, c.FM_EXPONENT)
    a_2 = show("α_2", clauses.eq("4.38"), phi[2] * np.log(k_v / 1000) + phi[3], NUMBER, c.THICKNESS_EXPONENT)
    l_1 = show("λ_1", clauses.eq("4.39"), (gamma[0] * r**2 + gamma[1] * r + gamma[2]) * 1e-9)
    l_2 = show("λ_2", clauses.eq("4.40"), (gamma[3] * r**2 + gamma[4] * r + gamma[5]) * 1e-9)
    l_3 = np.where(flexible, (mu[0] * h * length + mu[1] * h + mu[2] * length) * 1e-7 + mu[3], 1.0)
    l_3 = show("λ_3", clauses.eq("4.41"), l_3, NUMBER, c.FLEXIBLE_FRAME)
    l_4 = show("λ_4", clauses.eq("4.43"), (omega[0] * h * t + omega[1] * h + omega[2] * t) * 1e-16 + omega[3] * 1e-9)
    base = w.fm**a_1 * t**a_2 / 1000
    axial = base * l_4 * (k_v / 1000) ** (a_3 - drop) * (1000 * w.axial_stress) ** a_4
    return _Parts(
        show("W_V", clauses.eq("4.36"), base * l_1 * (k_v / 1000) ** a_3 / l_3, PRESSURE, c.VERTICAL_SHARE, "vertical"),
        show(
            "W_H",
            clauses.eq("4.36"),
            base * l_2 * (k_h / 1000) ** a_3 / l_3,
            PRESSURE,
            c.HORIZONTAL_SHARE,
            "horizontal",
        ),
        show("W_σ", clauses.eq("4.36"), axial, PRESSURE, c.AXIAL_SHARE, "axial"),
        l_3,
    )


def _in_plane_force(x: _Inputs, band: Values, parts: _Parts, show: Sheet) -> None:
    psi, xi = TABLE["force"][:, band]
    t, span = x.wall.thickness, np.where(band == 0, x.height, x.length)
    force = 1000 * (psi * (parts.vertical + parts.horizontal) * span / t - xi * x.wall.axial_stress * t)
    force = np.asarray(show("F_P", clauses.eq("4.46"), force, LINE_LOAD, c.IN_PLANE_FORCE))
    show.note(force < 0, _NO_FORCE)
    show.parts["in_plane_force"] = (np.where(force < 0, np.nan, force), LINE_LOAD)


def _stiffness_over_limit(x: _Inputs, band: Values) -> Values:
    return np.where(band == 2, np.asarray(x.k_h), np.asarray(x.k_v)) / K_LIMIT[band]


def _note_jumps(x: _Inputs, band: Values, total: Values, show: Sheet) -> None:
    def otherwise(band: Values, flexible: Values) -> Values:
        parts = _parts(x, band, flexible, Sheet(show.size))
        return np.where(np.asarray(parts.correction) > 0, np.asarray(sum(parts[:3])), np.nan)

    for below, limit in enumerate(BAND_LIMITS):
        if (near := np.abs(np.asarray(x.ratio) / limit - 1) <= _NEAR_BAND).any():
            other = np.where(band == below, below + 1, below)
            c.note_jump(show, near, f"h/l = {limit:g}", total, otherwise(other, _stiffness_over_limit(x, other) < 1))
    share = _stiffness_over_limit(x, band)
    if (near := np.abs(share - 1) <= _NEAR_STIFFNESS).any():
        at = Text("a frame stiffness of {k}", "una rigidez del marco de {k}")(k=Amount(K_LIMIT[band], STIFFNESS))
        c.note_jump(show, near, at, total, otherwise(band, share >= 1))
