"""What the solver gives back."""

from typing import Any, NamedTuple

import numpy as np

from puntal.core.arrays import Array, Values
from puntal.core.notes import Code
from puntal.core.text import Text
from puntal.section.equilibrium import Found, Request, reduction_factor

_STATUSES = np.array(["ok", "crushed", "pulled-apart", "no-data", "not-converged", "out-of-reach"])
_REASONS = np.array(
    [
        None,
        Text(
            "the axial compression is more than the section can carry",
            "la compresión axial supera lo que la sección puede resistir",
            code=Code.BROKEN,
        ),
        Text(
            "the axial tension leaves the section no strength: its steel can carry no more",
            "la tracción axial deja la sección sin resistencia: su acero no puede resistir más",
            code=Code.BROKEN,
        ),
        Text(
            "a size, strength, load or strain is missing or unusable",
            "falta una dimensión, resistencia, carga o deformación, o no es utilizable",
            code=Code.MISSING,
        ),
        Text("the search for equilibrium did not converge", "la búsqueda del equilibrio no convergió"),
        Text(
            "the section carries this axial load only with a moment in another direction",
            "la sección resiste esta carga axial solo con un momento en otra dirección",
        ),
    ]
)


class SectionState(NamedTuple):
    """NaN where the section can't carry the axial load. Moments are about the concrete's centroid."""

    moment: Array
    curvature: Array
    neutral_axis: Array
    top_strain: Array


class State(SectionState):
    """Those four, where ``moment`` is about the neutral axis's direction, and the rest of what was solved."""

    found: Found
    request: Request
    section: Any
    block: bool

    @classmethod
    def of(cls, found: Found, request: Request, section: Any, block: bool) -> Any:
        state = cls(found.moment, found.curvature, found.neutral_axis, found.top_strain)
        state.found, state.request, state.section, state.block = found, request, section, block
        return state

    @property
    def axial_load(self) -> Array:
        """The sum of the forces."""
        return self.found.axial_load

    @property
    def angle(self) -> Array:
        """The neutral axis's, in degrees anticlockwise from x. 0 compresses +y, and 90 compresses -x."""
        return np.broadcast_to(self.request.angle, self.moment.shape)

    @property
    def mx(self) -> Array:
        """Positive when it compresses +y."""
        angle = np.radians(self.request.angle)
        return self.moment * np.cos(angle) + self.found.cross_moment * np.sin(angle)

    @property
    def my(self) -> Array:
        """Positive when it compresses +x."""
        angle = np.radians(self.request.angle)
        return self.found.cross_moment * np.cos(angle) - self.moment * np.sin(angle)

    @property
    def tensile_strain(self) -> Array:
        """The net tensile strain: the stretch of the bar farthest from the compressed face."""
        return self.found.tensile_strain

    @property
    def yield_strain(self) -> Array:
        """That bar's."""
        return self.found.yield_strain

    @property
    def bar_depth(self) -> Array:
        """That bar's distance from the compressed face."""
        return self.neutral_axis + self.tensile_strain / self.curvature

    @property
    def factor(self) -> Array:
        """The reduction factor that the forces and moments include."""
        return reduction_factor(self.request, self.tensile_strain, self.yield_strain)

    @property
    def status(self) -> Values:
        """``ok``, ``crushed``, ``pulled-apart``, ``no-data``, ``not-converged`` or ``out-of-reach``."""
        return _STATUSES[self.found.status.astype(int)]

    @property
    def reason(self) -> Values:
        """Why there is no number, as a ``Text`` for each case; None where there is one."""
        return _REASONS[self.found.status.astype(int)]


class Check(State):
    """The state whose moment lies along a demand's, at the demand's axial load."""

    strength: Array
    """That moment, positive in the demand's direction."""
    ratio: Array


class Milestones(NamedTuple):
    first_yield: State
    """The extreme bar yields, or the face reaches the plain concrete's peak strain, whichever comes first."""
    ultimate: State
    limit: Values
    """What ends it: ``concrete``, ``steel``, or ``axial-load`` if the load is lost before either; empty if unsolved."""


class MomentCurvature(State):
    """One section's states as it bends, with two of them marked."""

    first_yield: State
    ultimate: State
    limit: str


class Diagram(NamedTuple):
    """A closed cut through the interaction surface. ``moment`` is positive in the cut's direction."""

    axial_load: Array
    moment: Array
