"""What the published drift models share."""

from typing import NamedTuple

import numpy as np

from puntal.core.arrays import Values
from puntal.core.notes import Status
from puntal.core.text import Text
from puntal.members import Wall
from puntal.methods.deformation import FailureMode
from puntal.methods.registry import find_method
from puntal.methods.shared.geometry import wall_shear_span
from puntal.methods.shared.moments import NO_FLEXURAL_STRENGTH
from puntal.methods.shared.wall_bending import Bent, WallBending, effective_overhang
from puntal.methods.sheet import Capacity, Sheet

SECOND_HAND = Text(
    "the drifts of {source} are second hand: confirmed from other programs, not from its text",
    "las derivas de {source} vienen de fuentes secundarias: se confirmaron con otros programas, no con su texto",
    code="second-hand",
)
WALL_STEEL = ("rho_h", "rho_v", "boundary_steel")


class WallStrengths(NamedTuple):
    """By ACI 318-19, without reduction factors."""

    shear: Values
    span: Values
    bent: tuple[Bent, Bent]
    """With the left end compressed, and with the right."""

    @property
    def flexure(self) -> Values:
        """The load at the flexural strength, in the weaker direction."""
        return np.minimum(*(each.moment for each in self.bent)) / self.span

    @property
    def most_flexure(self) -> Values:
        return np.maximum(*(each.moment for each in self.bent)) / self.span


def wall_strengths(w: Wall, show: Sheet) -> WallStrengths:
    found = find_method(Wall, "aci318-19").shear(w, apart := Sheet(show.size, show.options))
    keep_refusals(apart, show)
    every = np.ones(show.size, bool)
    bending = WallBending(w, effective_overhang(w, show, every), every)
    bent = [bending.solve(direction, w.axial_load) for direction, _ in bending.directions()]
    shear = np.asarray(Capacity.of(found).value)
    strengths = WallStrengths(shear, wall_shear_span(w, show), (bent[0], bent[-1]))
    show.once(~(strengths.flexure > 0), NO_FLEXURAL_STRENGTH, None, Status.NOT_APPLICABLE)
    return strengths


def keep_refusals(apart: Sheet, show: Sheet) -> None:
    """Of a strength that was worked out ``apart``, tell only why some members have none."""
    for note in (note for note in apart if note.status >= Status.NOT_APPLICABLE):
        show.add(note.rows, note.text, note.status, note.field)


def mode_by_strengths(flexure: Values, fresh: Values, worn: Values) -> Values:
    """From the load at the flexural strength, and the shear strength before and after it falls with ductility."""
    return np.select(
        [flexure > fresh, flexure > worn], [FailureMode.SHEAR, FailureMode.FLEXURE_SHEAR], FailureMode.FLEXURE
    )
