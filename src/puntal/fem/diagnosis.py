"""Naming a wall's failure, from how it was deforming and what had been damaged by then."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from puntal.core.arrays import Array
from puntal.core.text import Text

FAILURES = {
    "out-of-plane-buckling": Text("out-of-plane instability", "inestabilidad fuera del plano"),
    "crushing": Text("crushing of the boundary", "aplastamiento del borde"),
    "fracture": Text("fracture of the bars", "fractura de las barras"),
    "crushing-and-fracture": Text("crushing and bar fracture", "aplastamiento y fractura de barras"),
    "softening": Text("cracking, with no crushing or fracture", "agrietamiento, sin aplastamiento ni fractura"),
    "bar-buckling": Text("buckling of the bars", "pandeo de las barras"),
    "diagonal-tension": Text("diagonal tension", "tracción diagonal"),
    "web-crushing": Text("crushing of the web", "aplastamiento del alma"),
    "sliding": Text("sliding", "deslizamiento"),
}
"""``crushing-and-fracture`` is only for runs that were stored without their ``Signs``."""
SHEAR_FAILURES = ("diagonal-tension", "web-crushing", "sliding")

_MOSTLY, _SOON = 0.5, 0.8
_WIDENED = 0.005  # a mean strain along the wall, twice the yield of usual horizontal steel


class Signs(NamedTuple):
    """How the wall deformed at each step, from step 0, and which bars failed first."""

    shear: Array
    """The part of the top's displacement that comes from shear strains, slip included."""
    slip: Array
    widening: Array
    """The largest mean strain along the wall at any level."""
    bar_groups: Mapping[str, tuple[int, str]]
    """The step and the group of the first ``bar-buckling``, ``end-buckling`` (of a bar at the wall's end), ``fracture``
    of a vertical bar and that of a ``horizontal`` one."""


def _buckling_led(steps: Mapping[str, int], sway: Array, signs: Signs) -> bool:
    """Whether bars buckled with no crushing, or an end's bars did and crushing soon followed.

    Untied bars buckle long before their end gives way, and the web's bars don't bring an end down.
    """
    if (crushed := steps.get("crushing")) is None:
        return "bar-buckling" in steps
    buckled, _ = signs.bar_groups.get("end-buckling", (crushed, ""))
    return buckled < crushed and bool(sway[: buckled + 1].max() > _SOON * sway[: crushed + 1].max())


def diagnose(steps: Mapping[str, int], failed: int, sway: Array, signs: Signs | None) -> tuple[str, str | None]:
    """The key of the failure at step ``failed``, and the group of bars to blame. ``steps`` are those of the events."""
    before = {kind: step for kind, step in steps.items() if step <= failed}
    if "out-of-plane-buckling" in before:
        return "out-of-plane-buckling", None
    if "collapse" in before:
        before.setdefault("crushing", failed)
    if signs is None:
        return "-and-".join(kind for kind in ("crushing", "fracture") if kind in before) or "softening", None
    groups = {kind: name for kind, (step, name) in signs.bar_groups.items() if step <= failed}
    peak = min(steps.get("peak", failed), failed)
    last = int(np.flatnonzero(sway[: failed + 1] >= 0.7 * sway[: failed + 1].max())[-1])
    # A crushed hinge also shears, so a wall that hardly did at its peak has not failed in shear.
    if signs.shear[last] > _MOSTLY * sway[last] and signs.shear[peak] > _MOSTLY / 4 * sway[peak]:
        if signs.slip[last] > _MOSTLY * signs.shear[last]:
            return "sliding", None
        if "horizontal" in groups or signs.widening[: last + 1].max() > _WIDENED:
            return "diagonal-tension", groups.get("horizontal")
        return "web-crushing", None
    if "collapse" in before:
        return "crushing", None
    if "fracture" in groups:
        return "fracture", groups["fracture"]
    if _buckling_led(before, sway, signs):
        return "bar-buckling", groups.get("end-buckling", groups.get("bar-buckling"))
    if "crushing" in before:
        return "crushing", None
    if "fracture" in signs.bar_groups:  # bars that are necking weaken the wall just before they break
        return "fracture", signs.bar_groups["fracture"][1]
    return "softening", None
