"""Concrete in plane stress under cycles: a total-strain rotating crack (Orduz 2022, 3.2.2.1).

Stress is coaxial with strain. Compression follows Feenstra's parabola and tension an exponential, both stretched so
that a band of width h dissipates the fracture energy. Unloading is either the thesis's secant through the origin, or
has plastic offsets and a share of the section that closes its cracks early.

A point's history is frozen during a step and brought up to date by ``remember``. Within the step the stress is then
the gradient of an energy (but for Poisson's effect before cracking), which lets the solver descend to equilibrium.
"""

import math
from typing import Any

import numpy as np

from puntal.core.arrays import KernelValue
from puntal.mechanics.hot import inlined

EARLY_SHARE = 0.1
"""The share of the section where debris and asperities touch before a crack has closed."""
EARLY_CONTACT = 0.35
"""They touch once the crack is back to this fraction of its opening."""
CRACKED_STRUT, LEAST_WEAKENING = 0.27, 0.4
"""How fast concrete weakens when cracked sideways, and the least share of its strength that it keeps."""
INTERLOCK = 0.4
"""A cracked shell keeps this share of its transverse shear stiffness, times cracking strain over crack strain.

The law and its factor are Al-Mahaidi's (1979).
"""

_LEAST_STIFFNESS = 1e-4  # of the modulus; it affects only the iteration matrix
_JUST_BEYOND = 1 + 1e-9  # so that a point left where it was counts as unloading


def record(names: str) -> np.dtype:
    return np.dtype([(name, float) for name in names.split()], align=True)


CONCRETE = record(
    "depth share modulus poisson fc ft cracking decay linear peak spent offsets early_share early_contact weakest "
    "interlock spent_held spent_loose loosening band wear shear_wear skewed damages "
    "friction worn_friction grinding"
)
"""One ply of an element: where it lies, and its constants. ``linear``, ``peak`` and ``spent`` fix the parabola."""

POINT = record(
    "offset_x offset_y offset_xy debris_x debris_y debris_xy opened_1 secant_1 opened_2 secant_2 "
    "crushed plastic reloading weakening poisson debris_strength opening cos2 sin2 "
    "skew shear travel shear_travel stretch friction slip slid"
)
"""The history of one point. ``opened`` and ``crushed`` are the largest strains; ``opening`` is the crack's now.

``cyclic_damage`` sums the changes of ``skew`` and ``shear`` in ``travel`` and ``shear_travel``, and lengthens the
falling branch of a weakened strut by ``stretch``. The last three are those of ``cyclic_sliding``.
"""


def peak_strain(fc: KernelValue, modulus: KernelValue) -> KernelValue:
    return 5 * fc / (3 * modulus)


def concrete(
    modulus: KernelValue,
    poisson: float,
    fc: KernelValue,
    ft: float,
    gc: KernelValue,
    gf: float,
    band: KernelValue,
    offsets: bool,
    least_peak: KernelValue = 0.0,
) -> np.ndarray:
    """The constants of plies whose crack band is ``band`` wide, and whose peak strain is at least ``least_peak``."""
    law = np.zeros(np.shape(band), CONCRETE)
    law["modulus"], law["poisson"], law["fc"], law["ft"] = modulus, poisson, fc, ft
    law["cracking"] = ft / modulus
    law["decay"] = gf / (band * ft) - ft / (2 * modulus)  # the whole area, elastic part included, is gf / band
    law["linear"] = fc / (3 * modulus)
    law["peak"] = np.maximum(peak_strain(fc, modulus), least_peak)
    law["spent"] = law["peak"] + 1.5 * gc / (band * fc)
    law["spent_held"] = law["spent_loose"] = law["spent"]
    law["loosening"], law["band"] = 1.0, band
    law["offsets"], law["early_share"], law["early_contact"] = offsets, EARLY_SHARE * offsets, EARLY_CONTACT
    law["weakest"], law["interlock"] = LEAST_WEAKENING, INTERLOCK
    return law


def virgin_points(law: np.ndarray) -> np.ndarray:
    """Four unloaded points for every ply."""
    points, law = np.zeros((len(law), 4), POINT), law[:, None]
    points["opened_1"] = points["opened_2"] = law["cracking"]
    points["secant_1"] = points["secant_2"] = points["reloading"] = law["modulus"]
    points["crushed"], points["debris_strength"] = law["linear"], law["fc"]
    points["weakening"], points["stretch"], points["poisson"] = 1.0, 1.0, law["poisson"]
    return points


@inlined
def softened(law: Any, point: Any, shortening: float) -> float:
    """How far along the falling branch a shortening lies, from 0 to 1."""
    return min(max(shortening - law.peak, 0.0) / ((law.spent - law.peak) * point.stretch), 1.0)


@inlined
def _parabola(law: Any, point: Any, shortening: float) -> tuple[float, float]:
    """Stress and slope beyond the linear third, as magnitudes."""
    if shortening <= law.peak:
        rise = law.peak - law.linear
        r = (shortening - law.linear) / rise
        return law.fc * (1 / 3) * (1 + 4 * r - 2 * r * r), law.fc * (4 / 3) * (1 - r) / rise
    q = softened(law, point, shortening)
    return law.fc * (1 - q * q), 0.0


@inlined
def _exponential(law: Any, strain: float) -> float:
    decays = (strain - law.cracking) / law.decay
    return law.ft * math.exp(-decays) if decays < 30 else 0.0


@inlined
def _uniaxial(law: Any, point: Any, strain: float, opened: float, secant: float) -> tuple[float, float]:
    """Stress along a principal direction, and its slope where that is positive."""
    if strain > opened:
        return _exponential(law, strain), 0.0
    if strain > 0:
        return secant * strain, secant
    share = point.weakening * (1 - law.early_share)
    if point.plastic - strain <= point.crushed:
        return share * point.reloading * strain, share * point.reloading
    stress, slope = _parabola(law, point, point.plastic - strain)
    return -share * stress, share * slope


@inlined
def _principal(x: float, y: float, xy: float) -> tuple[float, float, float, float]:
    """The principal strains, larger first, and the cosine and sine of twice the angle of the first."""
    diameter = math.sqrt((x - y) * (x - y) + xy * xy)
    if diameter < 1e-14:
        return x, x, 1.0, 0.0
    return 0.5 * (x + y + diameter), 0.5 * (x + y - diameter), (x - y) / diameter, xy / diameter


@inlined
def _poisson_shifts(law: Any, point: Any, e1: float, e2: float) -> tuple[float, float]:
    """What turns the principal strains into uniaxial ones: exact while elastic, and bounded by the strengths."""
    nu = point.poisson
    if nu == 0:
        return 0.0, 0.0
    low, high = -3 * law.linear, law.cracking
    e1, e2 = min(e1, high - nu * low), max(e2, low - nu * high)
    scale = 1 / (1 - nu * nu)
    return nu * min(max(scale * (e2 + nu * e1), low), high), nu * min(max(scale * (e1 + nu * e2), low), high)


@inlined
def _tensor(first: float, second: float, cos2: float, sin2: float) -> tuple[float, float, float]:
    mean, radius = 0.5 * (first + second), 0.5 * (first - second)
    return mean + radius * cos2, mean - radius * cos2, radius * sin2


@inlined
def _add_stiffness(d: Any, k1: float, k2: float, k12: float, shear: float, cos2: float, sin2: float) -> None:
    """Turn a stiffness from principal axes to x and y, and add it to ``d``: xx, xy, xs, yy, ys, ss."""
    bulk, skew, along = 0.25 * (k1 + k2) + 0.5 * k12, 0.25 * (k1 - k2), 0.25 * (k1 + k2) - 0.5 * k12
    direct, mixed = along * cos2 * cos2 + shear * sin2 * sin2, (along - shear) * cos2 * sin2
    d[0] += bulk + 2 * skew * cos2 + direct
    d[1] += bulk - direct
    d[2] += skew * sin2 + mixed
    d[3] += bulk - 2 * skew * cos2 + direct
    d[4] += skew * sin2 - mixed
    d[5] += along * sin2 * sin2 + shear * cos2 * cos2


@inlined
def _debris_strains(point: Any, x: float, y: float, xy: float, shift: tuple[float, float, float]) -> Any:
    return x + shift[0] - point.debris_x, y + shift[1] - point.debris_y, xy + 2 * shift[2] - point.debris_xy


@inlined
def stress(law: Any, point: Any, x: float, y: float, xy: float, secant: float, d: Any) -> tuple[float, float, float]:
    """The stresses at the strains x, y and xy (engineering shear).

    Unless ``secant`` is negative, a positive-definite stiffness is added to ``d``: the tangent, but in no direction
    less than that fraction of the secant.
    """
    if point.opened_1 == law.cracking and point.crushed == law.linear and point.weakening == 1:
        # Much of a wall stays elastic, and there the same stresses need no principal directions.
        nu, low = law.poisson, -law.fc / 3
        direct, shear = law.modulus / (1 - nu * nu), law.modulus / (2 + 2 * nu)
        sx, sy, sxy = direct * (x + nu * y), direct * (y + nu * x), shear * xy
        if low < sx < law.ft and sxy * sxy < min((law.ft - sx) * (law.ft - sy), (sx - low) * (sy - low)):
            if secant >= 0:
                _add_stiffness(d, direct, direct, nu * direct, shear, 1.0, 0.0)
            return sx, sy, sxy
    e1, e2, cos2, sin2 = _principal(x - point.offset_x, y - point.offset_y, xy - point.offset_xy)
    shift1, shift2 = _poisson_shifts(law, point, e1, e2)
    u1, u2 = e1 + shift1, e2 + shift2
    s1, k1 = _uniaxial(law, point, u1, point.opened_1, point.secant_1)
    s2, k2 = _uniaxial(law, point, u2, point.opened_2, point.secant_2)
    sx, sy, sxy = _tensor(s1, s2, cos2, sin2)
    nu = point.poisson
    if secant >= 0:
        least = _LEAST_STIFFNESS * law.modulus
        k1 = max(k1, least, secant * abs(s1) / (abs(u1) + 1e-12)) / (1 - nu * nu)
        k2 = max(k2, least, secant * abs(s2) / (abs(u2) + 1e-12)) / (1 - nu * nu)
        shear = 0.5 * (s1 - s2) / (e1 - e2) if e1 - e2 > 1e-10 else 0.5 * k2 * (1 - nu)
        _add_stiffness(d, k1, k2, nu * min(k1, k2), max(shear, 0.5 * least), cos2, sin2)
    if law.early_share == 0:
        return sx, sy, sxy

    # The early share is elastic and perfectly plastic in compression, from offsets of its own.
    x, y, xy = _debris_strains(point, x, y, xy, _tensor(shift1, shift2, cos2, sin2))
    if x + y > 0 and 4 * x * y > xy * xy:
        return sx, sy, sxy
    e1, e2, cos2, sin2 = _principal(x, y, xy)
    modulus, strength = law.early_share * law.modulus, law.early_share * point.debris_strength
    s1, s2 = max(modulus * min(e1, 0.0), -strength), max(modulus * min(e2, 0.0), -strength)
    if secant >= 0:
        k1 = 0.0 if e1 > 0 else modulus if s1 > -strength else secant * s1 / (e1 - 1e-12)
        k2 = modulus if s2 > -strength else secant * s2 / (e2 - 1e-12)
        shear = 0.5 * (s1 - s2) / (e1 - e2) if e1 - e2 > 1e-10 else 0.5 * k2
        _add_stiffness(d, k1, k2, nu * min(k1, k2), shear, cos2, sin2)
    dx, dy, dxy = _tensor(s1, s2, cos2, sin2)
    return sx + dx, sy + dy, sxy + dxy


@inlined
def _plastic_strain(law: Any, shortening: float, strength: float) -> float:
    """What is left on unloading: Karsan and Jirsa (1969), continued by its tangent, and never stiffer than elastic."""
    r = shortening / law.peak
    left = law.peak * (0.145 * r * r + 0.13 * r if r < 2 else 0.84 + 0.71 * (r - 2))
    return min(left, shortening - strength / law.modulus)


@inlined
def _move_debris(law: Any, point: Any, strains: tuple[float, float, float]) -> None:
    """The offset of the share that closes early grows as the crack opens, and shrinks under pressure."""
    e1, e2, cos2, sin2 = _principal(strains[0], strains[1], strains[2])
    low = -point.debris_strength / law.modulus
    high = (1 - law.early_contact) * point.opening + point.opened_1 * point.secant_1 / law.modulus
    x, y, xy = _tensor(e1 - min(max(e1, low), high), e2 - min(max(e2, low), high), cos2, sin2)
    point.debris_x += x
    point.debris_y += y
    point.debris_xy += 2 * xy


@inlined
def loosen(law: Any, buckling: float) -> None:
    """Bars that bow out no longer hold the core, whose crushing energy falls towards that of plain concrete."""
    law.spent = law.spent_held + min(buckling / law.loosening, 1.0) * (law.spent_loose - law.spent_held)


@inlined
def weakened(law: Any, across: float, rate: float) -> float:
    """Vecchio and Collins (1993), from the strain now across the strut: a crack that has closed weakens nothing."""
    return max(1 / (1 + rate * max(across / law.peak - 0.37, 0.0)), law.weakest)


@inlined
def remember(law: Any, point: Any, x: float, y: float, xy: float) -> None:
    """Make these strains part of the point's history."""
    e1, e2, cos2, sin2 = _principal(x - point.offset_x, y - point.offset_y, xy - point.offset_xy)
    shift1, shift2 = _poisson_shifts(law, point, e1, e2)
    e1, e2 = e1 + shift1, e2 + shift2
    if e1 > point.opened_1:
        point.opened_1, point.secant_1 = e1 * _JUST_BEYOND, _exponential(law, e1) / e1
    if e2 > point.opened_2:
        point.opened_2, point.secant_2 = e2 * _JUST_BEYOND, _exponential(law, e2) / e2
    point.opening, point.cos2, point.sin2 = max(e1, 0.0) * (1 - point.secant_1 / law.modulus), cos2, sin2
    if law.early_share > 0:
        _move_debris(law, point, _debris_strains(point, x, y, xy, _tensor(shift1, shift2, cos2, sin2)))

    shortening = point.plastic - e2
    if shortening > point.crushed:
        strength = _parabola(law, point, shortening)[0]
        flow = law.offsets * max(_plastic_strain(law, shortening, strength) - point.plastic, 0.0)
        x, y, xy = _tensor(-flow * max(e1 / e2, 0.0), -flow, cos2, sin2)
        point.offset_x += x
        point.offset_y += y
        point.offset_xy += 2 * xy
        point.plastic += flow
        point.crushed = shortening * _JUST_BEYOND
    left = _parabola(law, point, point.crushed)[0]
    point.reloading = left / (point.crushed - point.plastic)

    point.weakening = weakened(law, e1, CRACKED_STRUT)
    left = law.fc if point.crushed <= law.peak else left
    point.debris_strength = point.weakening * left
    intact = point.secant_1 / law.modulus * left / law.fc
    point.poisson = law.poisson * intact if intact > 0.02 else 0.0
