"""Fills a member's numbers from its typed bars, sections and grades, and says how each text was read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np

from puntal.core.arrays import Mask, Operand, Values, Where
from puntal.core.notes import Code, Notes, Status
from puntal.core.text import Amount, PuntalError, Text
from puntal.core.units import AREA, LENGTH, RATIO, System
from puntal.members.fields import Spec
from puntal.members.notation.coded import Coded
from puntal.members.notation.reading import Notation, Reading

READ_AS = Code.READ_AS

_ECHO = Text("{name} '{typed}' read as {reading}", "{name} '{typed}' se leyó como {reading}", code=Code.READ_AS)
_UNREADABLE = Text("{name} is '{typed}': {why}", "{name} es '{typed}': {why}")
_SET_ASIDE = Text(
    "{name} '{typed}' was not read, and the row goes by {others}: {why}",
    "{name} '{typed}' no se leyó, y la fila usa {others}: {why}",
    code="not-read",
)
DISAGREE = Text(
    "{name} is {value}, but {implied} by {source}; correct one or leave it blank",
    "{name} es {value}, pero {implied} según {source}; corrija uno o déjelo vacío",
)
_NEEDS = Text(
    "{source} needs {name}, which is blank, to give {target}",
    "{source} requiere {name}, que falta, para dar {target}",
    code=Code.MISSING,
)
_BLANK = Reading(Text("", ""))
_MOST_NOTES = 64
"""Beyond this many distinct texts, one note that varies by row is cheaper than a note for each."""


@dataclass(frozen=True)
class Read:
    """One field's texts after reading. Its attributes are those of ``Reading``, with one value for each member."""

    column: Coded
    readings: Sequence[Reading]
    _spread: dict[str, Values] = field(default_factory=dict)

    def __getitem__(self, name: str) -> Values:
        if name not in self._spread:
            self._spread[name] = self.column.spread([float(getattr(reading, name)) for reading in self.readings])
        return self._spread[name]


class Filling:
    """The flat columns of ``Member.rows`` while they are being completed."""

    def __init__(
        self, specs: Mapping[str, Spec], columns: dict[str, Any], given: set[str], notes: Notes, units: System | None
    ) -> None:
        self.specs, self.columns, self.given, self.notes, self.units = specs, columns, given, notes, units
        self.filled: set[str] = set()
        self.refused: dict[str, Mask] = {}
        """The rows in which a field is blank because the text that would give it can't be read."""

    def __getitem__(self, name: str) -> Values:
        return self.columns[name]

    def has(self, *names: str) -> bool:
        """Whether some member may have each of these fields. Fields that no member has cost nothing."""
        return all(name in self.given or name in self.filled for name in names)

    def read(self, name: str, *gives: str) -> Read | None:
        """Read a text field. A text that can't be read is invalid, unless the fields that it ``gives`` are there."""
        notation = self.specs[name].notation
        if not (notation and self.has(name)):
            return None
        column = self.columns[name]
        read = self._read(name, column, notation, gives)
        if column.unit or self.units:  # what is kept must read the same without its table
            pairs = zip(column.texts, read.readings, strict=True)
            texts = [
                text if _outcome(notation, text, "", None) == each else each.explicit or text for text, each in pairs
            ]
            self.columns[name] = Coded(column.codes, tuple(texts))
        return read

    def grade(self, name: str, column: Coded) -> None:
        if grades := self.specs[name].grades:
            stress = self._read(name, column, grades, ())["stress"]
            self.default(name, stress)

    def default(self, name: str, values: Operand) -> None:
        """Fill a field's blanks."""
        values = np.broadcast_to(values, self.notes.size)
        self.columns[name] = first_of(self[name], values) if self.has(name) else values
        self.filled.add(name)

    def fill(self, name: str, values: Values, source: str) -> None:
        """Fill a field's blanks, and refuse the rows in which it says something else than ``source``."""
        if self.has(name):
            self.disagree(np.abs(self[name] - values) > self.tolerance(name), name, values, source)
        self.default(name, values)

    def tolerance(self, name: str) -> Operand:
        """Steel may be printed to two figures, and a bar's tabulated area differs a little from its circle's."""
        given, dimension = self[name], self.specs[name].dimension
        if dimension in (RATIO, AREA):
            figure = 10.0 ** np.floor(np.log10(given * (1 + 1e-9)) - 1)
            return np.where(given > 0, 0.5 * figure + 0.012 * given, 0.0)
        return np.maximum(0.004 * given, 0.6) if dimension == LENGTH else 0.0

    def disagree(self, where: Where, name: str, implied: Values, source: Text | str) -> None:
        dimension = self.specs[name].dimension
        amounts = {"value": Amount(self[name], dimension), "implied": Amount(implied, dimension)}
        self.notes.invalid(where, DISAGREE(name=name, source=source, **amounts), name)

    def choose(self, name: str, word: str, where: Values) -> None:
        """Set a choice where it is blank."""
        if where.any():
            self.columns[name] = np.where(where & (self[name] == ""), word, self[name])

    def need(self, name: str, where: Values, source: str, target: str) -> None:
        lacking = where & np.isnan(self[name]) & np.isnan(self[target])
        self.notes.invalid(lacking, _NEEDS(source=source, name=name, target=target), name)

    def _read(self, name: str, column: Coded, notation: Notation, gives: Sequence[str]) -> Read:
        outcomes = [_outcome(notation, text, column.unit, self.units) for text in column.texts]
        echoes, faults = dict[int, dict[str, Any]](), dict[int, dict[str, Any]]()
        for code, (text, outcome) in enumerate(zip(column.texts, outcomes, strict=True)):
            if isinstance(outcome, Text):
                faults[code] = {"name": name, "typed": text[:60], "why": outcome}
            elif outcome is not _BLANK:
                echoes[code] = {"name": name, "typed": text, "reading": outcome.echo}
        self._tell(column, {code: _ECHO(**values) for code, values in echoes.items()}, True, Status.OK, name)
        if faults:
            spare = np.all([~np.isnan(self[other]) for other in gives], axis=0) if gives else np.False_
            texts = {code: _SET_ASIDE(others=", ".join(gives), **values) for code, values in faults.items()}
            self._tell(column, texts, spare, Status.OK, name)
            texts = {code: _UNREADABLE(**values) for code, values in faults.items()}
            self._tell(column, texts, ~spare, Status.INVALID, name)
            unread = column.spread([code in faults for code in range(len(outcomes))])
            self.refused |= {other: unread | self.refused.get(other, False) for other in gives or (name,)}
        return Read(column, [_BLANK if isinstance(outcome, Text) else outcome for outcome in outcomes])

    def _tell(self, column: Coded, texts: Mapping[int, Text], where: Where, status: Status, name: str) -> None:
        if len(texts) <= _MOST_NOTES:
            codes = column.codes.astype(np.uint8) if len(column.texts) < 256 and len(texts) > 2 else column.codes
            for code, text in texts.items():
                self.notes.add(codes == code if where is True else (codes == code) & where, text, status, name)
            return
        each = [texts.get(code) for code in range(len(column.texts))]
        text = Text("{text}", "{text}", code=next(iter(texts.values())).code)(text=Coded(column.codes, each))
        self.notes.add(column.spread([own is not None for own in each]) & where, text, status, name)


def reading_of(notation: Notation, text: str, unit: str = "", units: System | None = None) -> Reading:
    """What a text says, which is nothing if it is blank or can't be read."""
    outcome = _outcome(notation, text, unit, units)
    return _BLANK if isinstance(outcome, Text) else outcome


def carried(notation: Notation, text: str, units: System | None, to: System | None) -> str:
    """A text that was typed in one system, with its units if it would mean something else in the other."""
    meant = reading_of(notation, text, "", units).explicit
    return meant if meant and meant != reading_of(notation, text, "", to).explicit else text


def is_absent(values: Values) -> bool:
    """Whether a column of ``Member.rows`` is one blank repeated. A column of separate blanks doesn't count."""
    values = np.asarray(values)
    return values.size > 0 and not any(values.strides) and bool(np.isnan(values.flat[0]))


def compact(values: Values) -> Values:
    """A column that repeats one value as that value alone, which is quicker to test."""
    return values[:1] if values.strides == (0,) else values


def first_of(given: Values, default: Operand) -> Any:
    """``given``, with ``default`` for its blanks."""
    if is_absent(given):
        return default if np.shape(default) == np.shape(given) else np.broadcast_arrays(default, given)[0]
    blank = np.isnan(given) if np.ndim(given) == 0 or any(given.strides) else np.False_
    return np.where(blank, default, given) if blank.any() else given


@lru_cache(maxsize=8192)
def _outcome(notation: Notation, text: str, unit: str, units: System | None) -> Reading | Text:
    if text.strip("-–— ") == "":
        return _BLANK
    try:
        return notation.read(text, unit, units)
    except PuntalError as error:
        return error.text
