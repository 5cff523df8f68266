"""A checked building after some members' bars have changed, without reading its export or checking the rest again."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from puntal.buildings.checking import BuildingCheck
from puntal.buildings.deciding import Decided, decide
from puntal.buildings.editing import Change, EditableSheet
from puntal.buildings.families import Family, columns_of, piers_of
from puntal.buildings.inputs import Inputs
from puntal.buildings.reinforcement import read_reinforcement
from puntal.buildings.typed_legs import with_typed_legs
from puntal.core.arrays import Mask
from puntal.core.text import PuntalError, Text
from puntal.members import Wall
from puntal.tables.sources import open_source

_NO_SHEET = Text("there is no reinforcement sheet to change", "no hay una hoja de refuerzo que cambiar")


class Rechecker:
    """Each check starts from the one before, so that it takes as long after many changes as after the first."""

    def __init__(self, unchanged: BuildingCheck) -> None:
        self.unchanged = unchanged
        self._last: tuple[Sequence[Change], BuildingCheck] = (), unchanged

    @cached_property
    def sheet(self) -> EditableSheet:
        if (read := self.unchanged.read).sheet is None:
            raise PuntalError(_NO_SHEET, "reinforcement")
        return EditableSheet(read.sheet, read.choices)

    def checked(self, changes: Sequence[Change]) -> BuildingCheck:
        """``changes`` are all those since the unchanged sheet."""
        if not changes:
            return self.unchanged
        earlier, checked = self._last
        if differing := [each for each in (*changes, *earlier) if (each in changes) != (each in earlier)]:
            checked = _rechecked(checked, self.sheet.with_bars(changes)[0], differing)
            self._last = changes, checked
        return checked


def _rechecked(checked: BuildingCheck, sheet: bytes, changes: Sequence[Change]) -> BuildingCheck:
    """``sheet`` differs from the one that was checked only in the members of ``changes``. The digest stays."""
    read = replace(checked.read, sheet=open_source(sheet))
    read = _with_new_steel(read) if any(change.kind is Wall for change in changes) else read
    families, fresh, stale = list[Family](), list[Decided](), list[Mask]()
    for family in checked.families:
        # All a member's storeys go together, as in a full check.
        names = [change.name for change in changes if isinstance(family.members, change.kind)]
        changed = family.places["name"].is_in(names).to_numpy()
        if names:
            earlier = family.storeys
            family = piers_of(read) if isinstance(family.members, Wall) else columns_of(read) or family
            if earlier and family.storeys:
                family.storeys.recall(earlier, ~changed)
            edges = np.flatnonzero(np.diff(changed, prepend=False, append=False)).tolist()
            ranges = list(zip(edges[::2], edges[1::2], strict=True))
            fresh += decide(family, checked.code, checked.seismic_share, sum(map(len, stale)), ranges)
        families.append(family)
        stale.append(changed)
    kept, is_stale = list[Decided](), np.concatenate(stale)
    for lines, loads in checked.decided:
        if (shown := ~is_stale[lines.positions] & (True if lines.shown is None else lines.shown)).any():
            kept.append(Decided(replace(lines, shown=shown), loads))
    return replace(checked, read=read, families=families, decided=[*kept, *fresh])


def _with_new_steel(read: Inputs) -> Inputs:
    assert read.sheet is not None
    steel = read_reinforcement(read.sheet, read.places, read.choices, name_others=False)
    # The legs stay as they were, but the faults of typed ones belong in the new notes.
    with_typed_legs(read.plans, steel.drawn.get("legs"), read.places, steel.notes)
    return replace(read, steel=steel)
