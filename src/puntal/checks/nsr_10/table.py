"""The detailing checks of a table's walls, one row for each wall and check."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Unpack, cast

import numpy as np
import polars as pl

from puntal.checks.layout import Lines, findings_frame, unchecked_lines
from puntal.checks.nsr_10.detailing import screen
from puntal.checks.verdicts import Finding, Verdict
from puntal.core.arrays import Indices
from puntal.core.notes import Notes, Status
from puntal.core.text import PuntalError, Text
from puntal.members import Wall
from puntal.tables.member_table import MemberTable
from puntal.tables.output import Results
from puntal.tables.reading import ReadingOptions, as_table
from puntal.tables.results import MAX_RESULTS
from puntal.tables.sources import Source
from puntal.tables.wording import Wording

_CHECKS = 12
_COLUMNS = ("check", "clause", "value", "rule", "limit", "unit", "verdict", "status", "notes")

_NO_WALLS = Text(
    "the detailing checks are for concrete walls, and the input has none",
    "la revisión de detallado es para muros de concreto, y la entrada no tiene ninguno",
)
_OTHER_KIND = Text("the detailing checks are for concrete walls", "la revisión de detallado es para muros de concreto")
_TOO_MANY = Text(
    "at most {most} walls are checked at once; split the table",
    "se revisan {most} muros a la vez como máximo; divida la tabla",
)
_SUMMARY = Text(
    "Walls: {walls}; {fails} fail{fails:s|} a check, {warned} {warned:has|have} a warning, {partly} {partly:was|were} "
    "not checked in full",
    "Muros: {walls}; {fails} no cumple{fails:|n} alguna revisión, {warned} con advertencia, {partly} sin revisar del "
    "todo",
)
_CAUTION = Text(
    "A screen of some NSR-10 rules for DES walls. It supports an engineer's judgement; it doesn't replace the code.",
    "Revisión de algunos requisitos de NSR-10 para muros DES. Apoya el criterio del ingeniero; no sustituye al "
    "reglamento.",
)


@dataclass(frozen=True, eq=False, repr=False)
class DetailingChecks(Results):
    """The frame has a line for each wall and check. A row that can't be checked at all has one, with the reason."""

    table: MemberTable
    positions: Indices
    """Where each wall stands in the table."""
    findings: Sequence[Finding]

    def __repr__(self) -> str:
        return f"<DetailingChecks. {self.summary}>"

    @property
    def warnings(self) -> Sequence[Text]:
        return [_CAUTION, *self.table.remarks]

    @property
    def invalid(self) -> bool:
        notes = (self.table.unknown, *(group.notes for group in self.table.groups))
        return any((each.status() == Status.INVALID).any() for each in notes)

    @property
    def inputs(self) -> Sequence[Path]:
        return self.table.files

    @property
    def summary(self) -> Text:
        verdicts = np.array([finding.verdict for finding in self.findings])
        walls = {verdict: int((verdicts == verdict).any(axis=0).sum()) for verdict in Verdict}
        fails, warned, partly = walls[Verdict.FAILS], walls[Verdict.WARNING], walls[Verdict.NOT_CHECKED]
        return _SUMMARY(walls=len(self.positions), fails=fails, warned=warned, partly=partly)

    def tabulate(self, wording: Wording) -> pl.DataFrame:
        return findings_frame(self.table, self._lines(), _COLUMNS, wording, extras=True)

    def brief(self, wording: Wording) -> pl.DataFrame:
        return findings_frame(self.table, self._lines(), _COLUMNS, wording)

    def about(self, wording: Wording) -> list[list[str]]:
        name = self.table.path.name if self.table.path else "-"
        return [[name], *([text.render(wording.lang)] for text in self.warnings)]

    def _lines(self) -> Iterator[Lines]:
        faults = self.findings[0].notes
        sound = faults.status() < Status.NOT_APPLICABLE
        yield from (Lines(self.positions, finding, shown=sound) for finding in self.findings)
        yield unchecked_lines(self.positions, faults, ~sound)
        yield unchecked_lines(np.arange(len(self.table)), self.table.unknown, self.table.unknown.status() > 0)
        for group in self.table.groups:
            if group.kind is not Wall:
                notes = Notes(group.notes.size)
                notes.extend(group.notes)
                notes.not_applicable(True, _OTHER_KIND)
                yield unchecked_lines(group.positions, notes)


def check_detailing_table(table: MemberTable | Source, **reading: Unpack[ReadingOptions]) -> DetailingChecks:
    """What ``puntal assess --detailing`` does: ``check_detailing`` on a table's concrete walls."""
    table = as_table(table, **reading)
    walls = next((group for group in table.groups if group.kind is Wall), None)
    if walls is None:
        raise PuntalError(_NO_WALLS)
    if len(walls.positions) * _CHECKS > MAX_RESULTS:
        raise PuntalError(_TOO_MANY(most=MAX_RESULTS // _CHECKS))
    return DetailingChecks(table, walls.positions, screen(cast(Wall, walls.members), walls.notes))
