"""Every row of a building by some methods, and the one that governs each pier and storey."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import polars as pl

from puntal.assessment.demand import demand_ratios
from puntal.assessment.result import Outcome
from puntal.buildings.actions import INCOMPLETE_LOADS
from puntal.buildings.out_of_plane import OUT_OF_PLANE
from puntal.buildings.piers import SLENDER, Building
from puntal.buildings.places import carry, indices
from puntal.buildings.unlike_check import differences
from puntal.core.arrays import Array, Indices, Mask
from puntal.core.names.loads import spanish_load
from puntal.core.notes import Notes, Status
from puntal.core.text import PuntalError, Text
from puntal.members import Wall
from puntal.methods.registry import drift_models_for, methods_for
from puntal.methods.sheet import Options
from puntal.tables.member_table import Group, MemberTable
from puntal.tables.results import evaluate_table
from puntal.tables.wording import HEADERS

_TALL = Text(
    "slender pier: its whole height is over twice its length. It is checked storey by storey; "
    "drift and boundary detailing are not checked",
    "muro esbelto: su altura total supera el doble de su longitud. Se revisa piso a piso; "
    "no se revisan la deriva ni el detallado de bordes",
)
_ONLY_DRIFTS = Text(
    "'{name}' gives a wall's drifts and no strength, so it needs a table of walls, with one to a row. "
    "An export's drifts come from recommended",
    "'{name}' da las derivas de un muro y no su resistencia, así que requiere una tabla de muros, con uno por fila. "
    "Las derivas de una exportación vienen de la mejor estimación",
)
_LONG_SPAN = Text(
    "slender under this combination: M3/V2 is over twice the length",
    "esbelto en esta combinación: M3/V2 supera el doble de la longitud",
)
_TENSION = Text("net tension", "tracción neta")
_TENSION_ELSEWHERE = Text("net tension under another combination", "tracción neta en otra combinación")
_OUTSIDE_ELSEWHERE = Text(
    "other combinations, with lower ratios, are outside the validated range",
    "otras combinaciones, con razones menores, están fuera del rango validado",
)
_LOAD = Text("{english}", "{spanish}")
_PARTLY = Text(
    "{count} of this pier's {total} rows {count:has|have} no number; the worst of the others is {load}, with a ratio "
    "of {ratio}",
    "{count} de las {total} filas de este muro no tiene{count:|n} número; la peor de las demás es {load}, con razón "
    "{ratio}",
)
_UNDER = Text("under {load}, {why}", "con {load}, {why}")
_WORSE = Text("{load} has a higher {name}, {ratio}", "{load} tiene mayor {name}, {ratio}")


@dataclass(frozen=True, eq=False)
class Checked:
    """All the rows of a building by one method."""

    building: Building
    checks: Notes
    """The walls' notes before the method ran."""
    outcome: Outcome

    @cached_property
    def ratios(self) -> dict[str, Array]:
        """The demands over each capacity. A pier that its axial load alone breaks has them too."""
        return demand_ratios(self.outcome)

    @property
    def basis(self) -> str:
        """What ranks the rows: a code's reduced strength, or else the strength."""
        return "reduced" if "reduced" in self.ratios else "strength"

    @cached_property
    def place(self) -> Indices:
        return indices(self.building.rows["place"])

    @cached_property
    def complete(self) -> Mask:
        """The rows with all their data."""
        return self.checks.status() < Status.NOT_APPLICABLE

    @cached_property
    def unchecked(self) -> Mask:
        return np.isnan(self.ratios[self.basis])

    @cached_property
    def highest(self) -> Indices:
        """Each place's row with the highest ratio."""
        return self._greatest(self.ratios[self.basis])

    @cached_property
    def governing(self) -> Indices:
        """Each place's highest row. If that holds, one without a number comes first, since it may be the worst."""
        walls = self.building.walls
        actions = walls.moment_demand, walls.shear_demand, np.fmax(-walls.axial_load, 0)
        gravest = self._greatest(*actions, self.outcome.status, self.unchecked)
        fails = self.ratios[self.basis][self.highest] > 1
        return np.where(self.unchecked[gravest] & ~fails, gravest, self.highest)

    def count(self, where: Mask) -> Indices:
        """How many rows of each place meet a condition."""
        return np.bincount(self.place, where).astype(np.intp)

    def taken(self, rows: Indices, summary: bool) -> tuple[MemberTable, Outcome]:
        """Some rows and their results. With ``summary``, their notes also speak of their piers' other rows."""
        table, status = _table(self.building, rows, self.checks), self.outcome.status[rows]
        # A row with missing data keeps the reader's notes; the method's would repeat them.
        notes = carry(self.outcome.notes, rows, Notes(len(rows)), where=self.complete[rows])
        carry(self.checks, rows, notes, where=~self.complete[rows])
        # A row without a number shows only the notes of its own status.
        numberless = status >= Status.NOT_APPLICABLE
        hidden = [(where[rows] & numberless, text, Status.OK) for where, text in _cautions(self.building.walls)]
        for where, text, level in (*hidden, *(self._others(rows) if summary else ())):
            notes.add(where & ~numberless, text, level)
            for own in (Status.NOT_APPLICABLE, Status.INVALID):
                notes.add(where & (status == own), text, own)
        for where, text in differences(self.building, self.outcome):
            notes.note(where[rows] & ~numberless, text)
        outcome = self.outcome.take(rows, notes)
        return table, replace(outcome, status=np.maximum(status, notes.status()))

    @cached_property
    def reported(self) -> Indices:
        """The governing rows, worst first. If one has no number, its pier's row with the highest ratio follows it."""
        pairs = np.column_stack([self.governing, self.highest])[worst_first([self])]
        return pairs[np.column_stack([pairs[:, 0] >= 0, (pairs[:, 0] != pairs[:, 1]) & ~self.unchecked[pairs[:, 1]]])]

    def forces_beside(self, row: int) -> tuple[Array, Array]:
        """The axial loads and moments of the rows of the same pier and storey that have the same section as ``row``."""
        walls, (start, stop) = self.building.walls, np.searchsorted(self.place, self.place[row] + np.arange(2))
        rows = np.arange(start, stop)
        rows = rows[(walls.length[rows] == walls.length[row]) & (walls.thickness[rows] == walls.thickness[row])]
        return walls.axial_load[rows], walls.moment_demand[rows]

    def walls(self) -> MemberTable:
        """The ``reported`` rows."""
        rows = self.reported
        table = _table(self.building, rows, self.checks)
        for where, text, level in self._others(rows):
            table.groups[0].notes.add(where, text, level)
        return replace(table, ids=(table.ids + " / " + pl.Series(self.loads(rows), dtype=pl.String)).alias("id"))

    def named_loads(self, rows: Indices) -> Text:
        """The ``loads`` for a message, one for each row."""
        loads = pl.Series(self.loads(rows), dtype=pl.String)
        spanish = loads.replace({load: spanish_load(load) for load in loads.unique()})
        return _LOAD(english=loads.to_numpy(), spanish=spanish.to_numpy())

    def loads(self, rows: Indices) -> np.ndarray:
        """Each row's combination, step and location, as text."""
        words = pl.concat_str("combination", "step", "location", separator=" ", ignore_nulls=True)
        return self.building.rows[rows].select(words.replace("", "-")).to_series().to_numpy()

    def _greatest(self, *keys: np.ndarray) -> Indices:
        """Each place's greatest row, compared by the last key, then the one before. A tie goes to the first row."""
        starts, best = np.flatnonzero(np.diff(self.place, prepend=-1)), np.ones(len(self.place), bool)
        for key in reversed(keys):  # the rows are in order of place
            values = np.where(best, np.nan_to_num(key.astype(float), nan=-1.0), -np.inf)
            best &= values == np.maximum.reduceat(values, starts)[self.place]
        rows = np.flatnonzero(best)
        return rows[np.searchsorted(rows, starts)]

    def _others(self, rows: Indices) -> list[tuple[Mask, Text, Status]]:
        """What the other rows of each pier add to one of them, and the status that this gives it."""
        place, status, pulled = self.place[rows], self.outcome.status, self.building.walls.axial_load < 0
        highest, missing = self.highest[place], self.count(self.unchecked)[place]
        ratio, total = self.ratios[self.basis][highest], np.bincount(self.place)[place]
        partly = _PARTLY(count=missing, total=total, load=self.named_loads(highest), ratio=ratio.round(2))
        outside = self.count(status == Status.OUTSIDE_RANGE)[place] > 0
        found = [
            ((missing > 0) & (missing < total), partly, Status.OUTSIDE_RANGE),
            ((self.count(pulled)[place] > 0) & ~pulled[rows], _TENSION_ELSEWHERE, Status.OK),
        ]
        for note in self.checks:
            if note.code in (OUT_OF_PLANE, INCOMPLETE_LOADS):
                first = self._greatest(note.rows)[place]
                elsewhere = note.rows[first] & ~note.rows[rows]
                found.append((elsewhere, _UNDER(load=self.named_loads(first), why=note.text), Status.OUTSIDE_RANGE))
                outside &= ~elsewhere
        found.append((outside & (status[rows] == Status.OK), _OUTSIDE_ELSEWHERE, Status.OK))
        for name in (name for name in ("strength", "design") if name != self.basis):
            worst = self._greatest(self.ratios[name])[place]
            own, other = self.ratios[name][rows], self.ratios[name][worst]
            text = _WORSE(load=self.named_loads(worst), name=HEADERS[f"demand/{name}"], ratio=other.round(2))
            found.append(((other > 1) & ~(own >= other), text, Status.OK))
        return found


def assess_rows(
    building: Building, methods: str | Sequence[str] = (), all_methods: bool = False, options: Options | None = None
) -> list[Checked]:
    known = [method.name for method in methods_for(Wall)]
    names = [methods] if isinstance(methods, str) else list(methods)
    for model in drift_models_for(Wall):
        if model.name in names and model.name not in known:
            raise PuntalError(_ONLY_DRIFTS(name=model.name))
    checked = []
    for name in dict.fromkeys([*names, *known] if all_methods else names or known[:1]):
        checks = Notes(building.notes.size)
        checks.extend(building.notes)
        for where, text in _cautions(building.walls):
            checks.note(where, text)
        group = Group(Wall, np.arange(checks.size), building.walls, checks)
        table = MemberTable(building.rows["pier"], [group], pl.DataFrame(), [], Notes(checks.size))
        checked += [Checked(building, checks, outcome) for _, outcome in evaluate_table(table, name, False, options)]
    return checked


def worst_first(checked: Sequence[Checked]) -> Indices:
    """The places over capacity by any method, then those not checked in full, then the rest; each by its ratio."""
    ratio = np.max([np.nan_to_num(each.ratios[each.basis][each.highest], nan=-1.0) for each in checked], axis=0)
    unchecked = np.any([each.unchecked[each.governing] for each in checked], axis=0)
    return np.lexsort((-ratio, ~(unchecked & (ratio <= 1)), ratio <= 1))


def _is_tall(walls: Wall) -> Mask:
    return np.fmax(walls.total_height, walls.height) > SLENDER * walls.length * (1 + 1e-9)


def is_slender(walls: Wall) -> Mask:
    """By the shear span, which is what a method feels."""
    return walls.shear_span > SLENDER * walls.length * (1 + 1e-9)


def _cautions(walls: Wall) -> list[tuple[Mask, Text]]:
    return [(walls.axial_load < 0, _TENSION), (_is_tall(walls), _TALL), (is_slender(walls), _LONG_SPAN)]


def _table(building: Building, rows: Indices, checks: Notes) -> MemberTable:
    labels, walls = building.rows[rows], building.walls.take(rows)
    group = Group(Wall, np.arange(len(rows)), walls, carry(checks, rows, Notes(len(rows))), demand=walls.shear_demand)
    ids = (labels["pier"] + " / " + labels["story"]).alias("id")
    return MemberTable(ids, [group], pl.DataFrame(), [], Notes(len(rows)), building.remarks, building.path)
