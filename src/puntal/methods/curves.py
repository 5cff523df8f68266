"""A load-displacement curve, as every curve model returns it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from puntal.core.arrays import Array, Operand
from puntal.core.text import Text
from puntal.core.units import FORCE, Dimension
from puntal.methods.deformation import FailureMode

DISPLACEMENT = Text("displacement", "desplazamiento")
DRIFT = Text("drift [%]", "deriva [%]")
EVENTS = {
    "cracking": Text("cracking", "agrietamiento"),
    "yield": Text("yield", "fluencia"),
    "peak": Text("peak", "máximo"),
    "10% loss": Text("10% loss", "pérdida del 10 %"),
    "20% loss": Text("20% loss", "pérdida del 20 %"),
    "axial failure": Text("axial failure", "falla axial"),
    "crushing": Text("crushing", "aplastamiento"),
}


@dataclass(frozen=True, eq=False)
class Curve:
    """Load against displacement, from the origin, in N (or MPa for a pressure) and mm."""

    displacement: Array
    force: Array
    drift_length: float
    """The length over which ``displacement`` accumulates."""
    events: Mapping[str, int] = field(default_factory=dict)
    """The index of the point at which each event occurs."""
    dimension: Dimension = FORCE
    flexure: float = np.nan
    """The load at the flexural strength, where the curve itself describes shear alone."""
    method: str = ""
    messages: tuple[Text, ...] = ()
    mode: FailureMode = FailureMode.UNKNOWN
    """How the member fails, if the model tells. An exported spring is pinched to suit it."""
    skipped: tuple[int, ...] = ()
    """The points that a spring or a hinge passes over, so that its first line ends at yield."""
    routine: tuple[Text, ...] = ()
    """Those of the ``messages`` that only tell of a default or echo a reading."""

    @property
    def drift(self) -> Array:
        return self.displacement / self.drift_length

    @property
    def load_label(self) -> Text:
        return Text("force", "fuerza") if self.dimension == FORCE else Text("pressure", "presión")

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(message.render() for message in self.messages)


def through(
    points: Mapping[str, tuple[Operand, Operand]],
    drift_length: Operand,
    mode: FailureMode = FailureMode.UNKNOWN,
    flexure: Operand = np.nan,
) -> Curve | None:
    """One member's curve through named displacements and loads, without repeats; None if one is not a number."""
    path, events = [(0.0, 0.0)], {}
    for name, (displacement, force) in points.items():
        if (point := (one(displacement), one(force))) != path[-1]:
            path.append(point)
        if name in EVENTS:
            events[name] = len(path) - 1
    displacements, forces = np.array(path).T
    curve = Curve(displacements, forces, one(drift_length), events, flexure=one(flexure), mode=mode)
    return curve if np.isfinite(path).all() else None


def one(value: Operand) -> float:
    return float(np.asarray(value).item())
