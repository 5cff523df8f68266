"""The strengths of ``recommended``, from which its modes, drifts and curves start."""

from typing import NamedTuple

import numpy as np

from puntal.core.arrays import Array, Indices
from puntal.members import Member
from puntal.methods.deformation import FailureMode
from puntal.methods.recommended.common import NAME
from puntal.methods.registry import find_method, flexure_for
from puntal.methods.shared.columns import FLEXURE_SHEAR
from puntal.methods.sheet import Capacity, Sheet


class Strengths(NamedTuple):
    shear: Array
    flexure: Array
    """The load at the flexural strength, in the weaker direction; NaN if it was not checked."""
    governs: Indices
    """The ``FailureMode`` nearest to the word in the ``governs`` column."""
    sheet: Sheet
    """With the method's notes and parts."""

    @property
    def least(self) -> Array:
        return np.asarray(np.fmin(self.shear, self.flexure))


def strengths(members: Member, show: Sheet) -> Strengths:
    """The steps stay off ``show``, since a report prints them with the strength."""
    method, own = find_method(type(members), NAME), Sheet(show.size, show.options)
    check = flexure_for(method)
    found = method.shear(members, own), check(members, own) if check else np.nan
    shear, flexure = map(Capacity.of, found)
    by_shear, by_flexure = (np.broadcast_to(np.asarray(each.value), show.size) for each in (shear, flexure))
    yields = np.array([mode == FLEXURE_SHEAR for mode in shear.modes])[np.asarray(shear.mode)]
    in_shear = np.where(yields, FailureMode.FLEXURE_SHEAR, FailureMode.SHEAR)
    return Strengths(by_shear, by_flexure, np.where(by_flexure < by_shear, FailureMode.FLEXURE, in_shear), own)
