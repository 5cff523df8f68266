"""Remarks on some of the members in an array, and the status that they imply."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum, StrEnum

import numpy as np

from puntal.core.arrays import Indices, Mask, Where
from puntal.core.text import MISSING, Text


class Status(IntEnum):
    """A member takes the highest status among its notes."""

    OK = 0
    OUTSIDE_RANGE = 1
    NOT_APPLICABLE = 2
    INVALID = 3

    @property
    def key(self) -> str:
        return self.name.lower().replace("_", "-")

    @property
    def label(self) -> Text:
        return Text(self.key, ("ok", "fuera de rango", "no aplica", "inválido")[self])


class Code(StrEnum):
    """What a note says, for logic to read. A feature may give its own messages further codes."""

    ASSUMED = "assumed"
    """A blank field took a default."""
    READ_AS = "read-as"
    """It echoes how something typed was read."""
    MISSING = MISSING
    """The calculation needs a field that is blank."""
    OUTSIDE_TESTS = "outside-tests"
    BROKEN = "broken"
    """The axial load alone breaks the member."""
    FAILS = "fails"
    """A demand is over its capacity, in a way that the strengths beside it don't show."""
    LIMIT_APPLIED = "limit-applied"
    LIMIT_LEFT_OUT = "limit-left-out"
    REFUSED_BY_LIMIT = "refused-by-limit"
    """Without the code's limits, there would be a result."""


class Weight(StrEnum):
    """How much a note matters to a reader. The values are marks that no message holds, and sort gravest first."""

    GRAVE = "\x11"
    """It sets a status or tells of a failure, and is never hidden."""
    CAUTION = "\x12"
    ROUTINE = "\x13"
    """A default, or the echo of a reading."""


@dataclass(frozen=True)
class Note:
    """One message and the members that it concerns."""

    rows: Mask
    text: Text
    status: Status = Status.OK
    field: str | None = None
    positions: Indices | None = None
    """Where each member stands in the text's arrays, if those cover only some of the members."""

    @property
    def code(self) -> str:
        return self.text.code

    @property
    def weight(self) -> Weight:
        if self.status or self.code in (Code.FAILS, Code.BROKEN):
            return Weight.GRAVE
        # No value is on the safe side for an axial load: it adds shear strength, and takes drift capacity away.
        routine = self.code in (Code.ASSUMED, Code.READ_AS) and self.field != "axial_load"
        return Weight.ROUTINE if routine else Weight.CAUTION

    @property
    def asks_to_mend(self) -> bool:
        """Whether its reader must change the input, and so needs the names of its columns."""
        return self.status >= Status.NOT_APPLICABLE or self.code == Code.MISSING

    def text_at(self, row: int) -> Text:
        return self.text.at(row if self.positions is None else int(self.positions[row]))


class Notes:
    """The notes on ``size`` members. A condition is one truth value for all of them, or one each."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._notes: list[Note] = []

    def __iter__(self) -> Iterator[Note]:
        return iter(self._notes)

    def add(self, where: Where, text: Text, status: Status, field: str | None = None) -> None:
        rows = np.asarray(where, dtype=bool)
        if self.size and rows.any():
            self._notes.append(Note(np.broadcast_to(rows, self.size), text, status, field))

    def append(self, note: Note) -> None:
        self._notes.append(note)

    def note(self, where: Where, text: Text, field: str | None = None) -> None:
        self.add(where, text, Status.OK, field)

    def outside_range(self, where: Where, text: Text, field: str | None = None) -> None:
        self.add(where, text, Status.OUTSIDE_RANGE, field)

    def not_applicable(self, where: Where, text: Text, field: str | None = None) -> None:
        self.add(where, text, Status.NOT_APPLICABLE, field)

    def invalid(self, where: Where, text: Text, field: str | None = None) -> None:
        self.add(where, text, Status.INVALID, field)

    def extend(self, other: "Notes", among: Mask | None = None) -> None:
        """Take over ``other``'s notes, which were made on the members ``among`` these, or on all."""
        if among is None:
            self._notes += list(other)
            return
        order = np.maximum(np.cumsum(among) - 1, 0)
        for note in other:
            positions = order if note.positions is None else note.positions[order]
            self._notes.append(replace(note, rows=among & note.rows[order], positions=positions))

    def having(self, code: str, field: str | None = None) -> Mask:
        """The members that have a note with this code, about ``field`` if one is named."""
        rows = np.zeros(self.size, bool)
        for note in self._notes:
            if note.code == code and field in (None, note.field):
                rows |= note.rows
        return rows

    def of_row(self, row: int) -> "Notes":
        """One member's notes."""
        own = Notes(1)
        for note in self._notes:
            if note.rows[row]:
                own.add(True, note.text_at(row), note.status, note.field)
        return own

    def take(self, rows: Indices) -> "Notes":
        """The notes of some of the members."""
        own = Notes(len(rows))
        for note in self._notes:
            if (concerned := note.rows[rows]).any():
                positions = rows if note.positions is None else note.positions[rows]
                own._notes.append(replace(note, rows=concerned, positions=positions))
        return own

    def status(self) -> Indices:
        status = np.zeros(self.size, np.int8)
        for note in self._notes:
            if note.status:
                np.maximum(status, note.rows * np.int8(note.status), out=status)
        return status

    def shown(self) -> list[Note]:
        """The notes to show, gravest first. A member without a result keeps only the notes that say why."""
        status = self.status()
        computed = status < Status.NOT_APPLICABLE
        notes = [replace(note, rows=note.rows & (computed | (status == note.status))) for note in self._notes]
        return sorted((note for note in notes if note.rows.any()), key=lambda note: -note.status)

    def grouped(self) -> tuple[list[tuple[Text, ...]], Indices]:
        """The distinct lists of messages, and which list each member has. Few are distinct, so this is quick."""
        notes = self.shown()
        key = np.zeros(self.size, np.int64)
        for count, note in enumerate(notes, 1):
            key = 2 * key + note.rows
            if count % 30 == 0:
                key = np.unique(key, return_inverse=True)[1]
        for note in notes:
            if note.text.varies:
                key[note.rows] = -1 - np.flatnonzero(note.rows)
        _, first, group = np.unique(key, return_index=True, return_inverse=True)
        return [tuple(note.text_at(row) for note in notes if note.rows[row]) for row in first.tolist()], group
