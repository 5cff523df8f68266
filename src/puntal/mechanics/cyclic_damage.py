"""What weakens a strut beyond Orduz's model: skew cracks, slip along them, and the wear of cycles.

A point's own strains grow without bound as the mesh is refined around a crack. So none counts for more than the mean
over the element's zone, whose size is the wall's and not the mesh's.
"""

import math
from typing import Any

from puntal.mechanics.cyclic_concrete import CRACKED_STRUT, record, weakened
from puntal.mechanics.hot import inlined

ZONE = record("x y xy reached travel shear_travel cracks_x cracks_y interlock dowels")
"""The concrete around an element: its mean strains, their history, and what holds its cracks against slipping.

``reached`` is the largest principal strain so far. ``travel`` and ``shear_travel`` sum the changes of x - y and of xy
while cracks are open. ``cracks_x`` and ``cracks_y`` count the cracks in a millimetre of the horizontal and of the
vertical bars, times the aggregate's size plus 16 mm. ``interlock`` is √fc and ``dowels`` a shear stress, both over fc.
"""

_YIELDED = 0.002  # a crack strain beyond which the bars across it have yielded, and its faces no longer match


@inlined
def advance(zone: Any, x: float, y: float, xy: float) -> None:
    """Make these mean strains part of the zone's history."""
    opening = 0.5 * (x + y + math.sqrt((x - y) * (x - y) + xy * xy))
    if opening > _YIELDED:
        zone.travel += abs(x - y - zone.x + zone.y)
        zone.shear_travel += abs(xy - zone.xy)
    zone.x, zone.y, zone.xy, zone.reached = x, y, xy, max(zone.reached, opening)


@inlined
def slip_strength(zone: Any, opening: float, cos2: float, sin2: float) -> float:
    """The stress in a strut, over fc, at which its cracks slip. The angle is that of their normal.

    Its shear is then the most that interlock can carry (Vecchio and Collins 1986, after Walraven 1981), and the dowels.
    Only what the wall has widened counts as opening, since a strut closes the flexural cracks that it crosses.
    """
    cracks = math.sqrt(max(0.5 * (1 + cos2), 0.0)) * zone.cracks_x
    cracks += math.sqrt(max(0.5 * (1 - cos2), 0.0)) * zone.cracks_y
    shear = zone.interlock / (0.31 + 24 * min(opening, max(zone.x, 0.0)) / cracks) + zone.dowels
    return 2 * shear / (abs(sin2) + 1e-9)


@inlined
def _wear(law: Any, point: Any, zone: Any, x: float, y: float, xy: float) -> float:
    """Cracks that open, close and slip grind their faces. Travel in one direction, as in a pushover, does not count."""
    if point.opening > _YIELDED:
        point.travel += abs(x - y - point.skew)
        point.shear_travel += abs(xy - point.shear)
    point.skew, point.shear = x - y, xy
    cycled = min(point.travel - point.opened_1 - point.crushed, zone.travel - zone.reached)
    sheared = min(point.shear_travel - abs(xy), zone.shear_travel - abs(zone.xy))
    return law.wear * max(cycled, 0.0) + law.shear_wear * max(sheared, 0.0)


@inlined
def weaken(law: Any, point: Any, element: Any, x: float, y: float, xy: float) -> None:
    """Replace the weakening of a point that has just remembered these strains."""
    zone, cos2, sin2 = element.zone, point.cos2, point.sin2
    upright = 0.5 * (1 + cos2)
    opening = min(point.opening, max(upright * zone.x + (1 - upright) * zone.y + 0.5 * sin2 * zone.xy, 0.0))
    share = weakened(law, opening, CRACKED_STRUT + law.skewed * sin2**4)
    share = min(share, slip_strength(zone, opening, cos2, sin2))
    if point.crushed <= law.peak:  # whatever its strength and its length in the element, a strut dissipates Gc
        point.stretch = law.band * math.sqrt(upright / element.height**2 + (1 - upright) / element.width**2) / share
    share /= 1 + _wear(law, point, zone, x, y, xy)
    point.debris_strength *= share / point.weakening
    point.weakening = share
