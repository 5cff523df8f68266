"""The design checks of a table's masonry walls."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from pathlib import Path
from typing import cast

import numpy as np

from puntal.assessment.demand import DESIGN_PRESSURE
from puntal.checks.layout import Lines, unchecked_lines
from puntal.checks.masonry.design_check import DesignCheck, check_row, crushing_of
from puntal.checks.verdicts import Finding, Verdict, one_each
from puntal.core.arrays import Mask
from puntal.core.files import IMAGE_SUFFIXES, check_output
from puntal.core.notes import Notes, Status
from puntal.core.text import Language, PuntalError, Text
from puntal.core.units import System
from puntal.members import MasonryWall
from puntal.methods.registry import find_method
from puntal.tables.member_table import Group, MemberTable

MOST_WALLS = 5_000

_MOST_PAGES = 100

NOTHING_DRAWN = Text(
    "no wall could be checked; nothing was written", "no se pudo revisar ningún muro; no se escribió nada"
)
_SUMMARY = Text(
    "Walls: {passes} pass{passes:es|}, {fails} fail{fails:s|}, {rest} not checked in full",
    "Muros: {passes} cumple{passes:|n}, {fails} no cumple{fails:|n}, {rest} sin revisar del todo",
)
_NOTE = Text("id {id}: {note}", "id {id}: {note}")
_CROWDED = Text(
    "only the first {most} of {count} walls are drawn; pick others with --id, or write a PDF",
    "solo se dibujan los primeros {most} de {count} muros; elija otros con --id o escriba un PDF",
)
_TOO_MANY = Text(
    "at most {most} walls are checked at once; pick some with --id, or split the table",
    "se revisan {most} muros a la vez como máximo; elija algunos con --id o divida la tabla",
)


@dataclass(frozen=True)
class Checked:
    """One row's check, or the reason for none."""

    id: str
    position: int
    status: Status
    check: DesignCheck | None
    reason: Text | None = None
    crushing: Finding | None = None
    """The one finding of a wall that its axial load alone breaks."""

    @property
    def verdict(self) -> Verdict:
        return self.check.worst if self.check else Verdict.FAILS if self.crushing else Verdict.NOT_CHECKED

    @property
    def messages(self) -> Sequence[Text]:
        return self.check.messages if self.check else [self.reason] if self.reason else []


@dataclass(frozen=True, eq=False)
class MasonryChecks:
    """The masonry part of a table's checks."""

    table: MemberTable
    walls: Sequence[Checked]

    @property
    def summary(self) -> Text:
        counts = Counter(wall.verdict for wall in self.walls)
        passes, fails = counts[Verdict.PASSES], counts[Verdict.FAILS]
        return _SUMMARY(passes=passes, fails=fails, rest=len(self.walls) - passes - fails)

    @property
    def reasons(self) -> list[Text]:
        """Why each wall that has no check has none."""
        return [_NOTE(id=wall.id, note=wall.reason) for wall in self.walls if wall.reason]

    def lines(self) -> Iterator[Lines]:
        """One for each comparison. A wall's notes stand on its first."""
        return _lines(self.walls)

    def draw(self, path: str | os.PathLike[str], units: System = "si", lang: Language = "en") -> list[Text]:
        """Draw the cracks and the frame's diagrams as PNG, SVG or PDF. Returns the notes that belong with them."""
        from puntal.checks.masonry.drawings import check_figure
        from puntal.drawing.plotting import save_figures

        check_output(path := Path(path), IMAGE_SUFFIXES, self.table.files)
        walls = [(wall.id, wall.check) for wall in self.walls if wall.check]
        if not walls:
            raise PuntalError(NOTHING_DRAWN)
        most = _MOST_PAGES if path.suffix.lower() == ".pdf" else 1
        save_figures([check_figure(found, lang, units, name) for name, found in walls[:most]], path)
        notes = [_CROWDED(most=most, count=len(walls))] if len(walls) > most else []
        return notes + [_NOTE(id=name, note=note) for name, found in walls[:most] for note in found.messages]


def check_walls(
    table: MemberTable, wanted: Mask, pressure: float, method: str | None, phi: float, at_peak: bool
) -> MasonryChecks:
    """The ``wanted`` masonry walls, and the rows of no known kind. ``pressure`` serves those without a ``w_demand``."""
    checked = []
    for group in (group for group in table.groups if group.kind is MasonryWall):
        find_method(MasonryWall, method)
        if wanted[group.positions].sum() > MOST_WALLS:
            raise PuntalError(_TOO_MANY(most=MOST_WALLS))
        for position, row, notes, demand in _rows(group, wanted, pressure):
            name = table.ids[position]
            try:
                found = check_row(row, notes, demand, method, phi, at_peak)
                checked.append(Checked(name, position, found.status, found))
            except PuntalError as error:
                status = Status(max(notes.status()[0], Status.NOT_APPLICABLE))
                checked.append(Checked(name, position, status, None, error.text, crushing_of(row, notes, method)))
    for note in table.unknown.shown():
        strays = map(int, np.flatnonzero(note.rows & wanted))
        checked += [Checked(table.ids[row], row, Status.INVALID, None, note.text_at(row)) for row in strays]
    return MasonryChecks(table, sorted(checked, key=lambda entry: entry.position))


def _rows(group: Group, wanted: Mask, pressure: float) -> Iterator[tuple[int, MasonryWall, Notes, float]]:
    notes, demand = Notes(group.notes.size), np.full(group.notes.size, pressure)
    notes.extend(group.notes)
    if column := group.quantity("w_demand", DESIGN_PRESSURE):
        demand = np.where(np.isnan(column[0]), pressure, column[0])
        notes.extend(column[1])
    for row in np.flatnonzero(wanted[group.positions]):
        member = cast(MasonryWall, group.members.take(np.array([row])))
        yield int(group.positions[row]), member, notes.of_row(int(row)), float(demand[row])


def _lines(walls: Sequence[Checked]) -> Iterator[Lines]:
    """Walls are checked one at a time, so their like findings are stacked here. ``rank`` keeps each wall's order."""
    alike: dict[tuple[int, str, Text | None, Text], list[tuple[Checked, Finding]]] = {}
    for wall in walls:
        if wall.check:
            for rank, finding in enumerate(wall.check.findings):
                alike.setdefault((rank, wall.check.method, finding.element, finding.check), []).append((wall, finding))
    for (rank, method, *_), pairs in sorted(alike.items(), key=lambda entry: entry[0][0]):
        own, findings = zip(*pairs, strict=True)
        stacked = replace(
            findings[0],
            verdict=np.concatenate([finding.verdict for finding in findings]),
            notes=_notes(own) if rank == 0 else Notes(len(own)),
            demand=np.array([finding.demand for finding in findings]),
            capacity=np.array([finding.capacity for finding in findings]),
        )
        yield Lines(np.array([wall.position for wall in own]), stacked, method, np.array([wall.status for wall in own]))
    for wall in walls:
        if wall.crushing:
            yield Lines(
                np.array([wall.position]), replace(wall.crushing, notes=_notes([wall])), status=np.array([wall.status])
            )
    if rest := [wall for wall in walls if not (wall.check or wall.crushing)]:
        lines = unchecked_lines(np.array([wall.position for wall in rest]), _notes(rest))
        yield replace(lines, status=np.array([wall.status for wall in rest]))


def _notes(walls: Sequence[Checked]) -> Notes:
    """One note holds every wall's first message, the next note every wall's second, and so on."""
    notes = Notes(len(walls))
    for messages in zip_longest(*(wall.messages for wall in walls)):
        present = np.array([message is not None for message in messages])
        notes.note(present, one_each(messages))
    return notes
