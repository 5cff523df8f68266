"""A table after reading: its members by kind, and how each column was read."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from pathlib import Path

import numpy as np
import polars as pl

from puntal.assessment.demand import demand_field
from puntal.core.arrays import Array, Indices, Mask
from puntal.core.notes import Notes
from puntal.core.text import PuntalError, Text
from puntal.members import Member
from puntal.members.fields import Spec
from puntal.tables.headers import Renames, match_columns
from puntal.tables.layout import Cells
from puntal.tables.names import Vocabulary
from puntal.tables.quantities import Habits, read_quantity

_NO_ID = Text("no row has the id '{id}'", "ninguna fila tiene el id '{id}'")
_TEST_WORDS = ("exp", "ensayo", "measured", "medido")
_TEST_ALIASES = (
    "measured", "measured strength", "test strength", "resistencia medida", "resistencia experimental",
    "resistencia ensayo",
)  # fmt: skip


def measured_symbols(kind: type[Member]) -> list[str]:
    """Such as v_exp, beside the field's own v_test."""
    return [kind.test_field.replace("test", word) for word in _TEST_WORDS]


class Remark(StrEnum):
    """The codes of a table's ``remarks``, for logic to read."""

    UNREAD = "unread"
    """Columns that may describe the members, but are not fields."""
    ASSUMED_UNIT = "assumed-unit"
    LEFT_OUT = "left-out"
    """Rows, columns or sheets."""


@dataclass(frozen=True)
class ColumnUse:
    """How one column was understood. ``field`` is None for one that is only carried through."""

    header: str
    field: str | None
    unit: str = ""
    member: str = ""
    sheet: str = ""


@dataclass(frozen=True, eq=False)
class Spare:
    """The columns of one sheet that are not the members' fields, cut to one group's rows."""

    columns: Sequence[Cells]
    size: int
    habits: Habits
    renames: Renames


@dataclass(frozen=True, eq=False)
class Group:
    """A table's members of one kind."""

    kind: type[Member]
    positions: Indices
    """Where each member stands in the table."""
    members: Member
    """As ``Member.rows`` prepares them."""
    notes: Notes
    """The members' checks, with the cells that could not be read."""
    spare: Sequence[Spare] = field(default=(), repr=False)
    demand: Array | None = None
    """In N, or MPa for a pressure, signed as typed and NaN where blank; None if the table has no such column."""

    @cached_property
    def measured(self) -> tuple[Array, Notes] | None:
        """The strengths found by test, as ``quantity`` gives them."""
        name = self.kind.test_field
        aliases = (*_TEST_ALIASES, *measured_symbols(self.kind))
        label = Text("the measured strength", "la resistencia medida")
        return self.quantity(name, Spec(label, "", self.kind.strength_dimension, aliases=aliases))

    def quantity(self, name: str, spec: Spec) -> tuple[Array, Notes] | None:
        """A column that is not a member's field, in N and mm, and its faulty cells; None if the table lacks it.

        Blank and faulty cells are NaN. It is read on demand, so an ambiguous column stops only the jobs that use it.
        """
        if name == demand_field(self.kind)[0]:  # read with the members, whose notes name its faulty cells
            return None if self.demand is None else (self.demand, Notes(len(self.positions)))
        values, notes, start, found = np.full(len(self.positions), np.nan), Notes(len(self.positions)), 0, False
        for sheet in self.spare:
            among = np.zeros(notes.size, bool)
            among[start : start + sheet.size] = True
            start += sheet.size
            if match := match_columns(sheet.columns, Vocabulary({name: spec}), sheet.renames).get(name):
                column, faults, found = read_quantity(match, spec, sheet.habits), Notes(sheet.size), True
                for fault in column.faults:
                    faults.invalid(fault.rows, fault.text, name)
                spec.check(name, column.values, faults)
                values[among] = np.where(faults.status() > 0, np.nan, column.values)
                notes.extend(faults, among)
        return (values, notes) if found else None


@dataclass(frozen=True, eq=False)
class MemberTable:
    """The rows of a file, of all its sheets, in order."""

    ids: pl.Series
    """As typed; a row without one has its number in the table."""
    groups: Sequence[Group]
    extras: pl.DataFrame
    """The columns that are not fields, to carry through to the results. Without any, it has no rows either."""
    columns: Sequence[ColumnUse]
    unknown: Notes
    """Notes on all the rows. A row whose kind of member is unknown is in no group, and is invalid here."""
    remarks: Sequence[Text] = ()
    """What the user should know about how the table was read: unread columns, assumed units, what was left out."""
    path: Path | None = None

    def __len__(self) -> int:
        return len(self.ids)

    @property
    def files(self) -> list[Path]:
        return [self.path] if self.path else []

    def rows_with(self, ids: str | Sequence[str]) -> Mask:
        """The rows that have one of ``ids``, or all of them if there are none. An unknown id is an error."""
        ids = [ids] if isinstance(ids, str) else ids
        for name in (name for name in ids if name not in self.ids):
            raise PuntalError(_NO_ID(id=name))
        return self.ids.is_in(list(ids)).to_numpy() if ids else np.ones(len(self), bool)

    def __repr__(self) -> str:
        return f"<MemberTable: {', '.join(f'{len(group.positions)} {group.kind.kind}' for group in self.groups)}>"
