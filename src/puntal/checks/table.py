"""``puntal check`` on a table of any members: concrete by a code, and confined masonry by its design check."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Unpack, cast

import numpy as np
import polars as pl

from puntal.checks import estimates
from puntal.checks.cases import Cases
from puntal.checks.codes import NAMES, DesignCode, find_code
from puntal.checks.layout import COLUMNS, Lines, findings_frame
from puntal.checks.masonry.design_check import check_phi, design_pressure
from puntal.checks.masonry.table import Checked, MasonryChecks, check_walls
from puntal.checks.summary import Governing, summary_lines, unchecked_sentence
from puntal.checks.verdicts import Verdict, with_member_notes
from puntal.core.arrays import Mask, Quantity
from puntal.core.notes import Status
from puntal.core.text import Language, PuntalError, Text, figure
from puntal.core.units import System
from puntal.members import MasonryWall
from puntal.tables.member_table import Group, MemberTable
from puntal.tables.output import Results
from puntal.tables.reading import ReadingOptions, as_table
from puntal.tables.results import MAX_RESULTS
from puntal.tables.sentences import NOTE_SEPARATOR
from puntal.tables.sources import Source
from puntal.tables.wording import Wording

SCREEN_WIDTH = 120

_COLUMNS = ("method", "element", "check", "clause", "demand", "capacity", "unit", "ratio", "verdict", "status", "notes")
_ON_SCREEN = ("element", "check", "clause", "ratio", "verdict", "notes")
_MOST_MEMBERS = MAX_RESULTS // 40
_SHORTEST_ID = 12

_COUNTS = Text(
    "Members: {passes} pass{passes:es|}, {fails} fail{fails:s|}, {warned} with a warning, {rest} not checked in full "
    "({code})",
    "Elementos: {passes} cumple{passes:|n}, {fails} no cumple{fails:|n}, {warned} con advertencia, {rest} sin revisar "
    "del todo ({code})",
)
_CAUTION = Text(
    "These checks support an engineer's judgement; they don't replace the code.",
    "Estas revisiones apoyan el criterio del ingeniero; no sustituyen al reglamento.",
)
_MASONRY_ONLY = Text(
    "the pressure, phi and the check at the peak are for confined masonry; concrete takes its code's factors",
    "la presión, φ y la revisión en el máximo son para mampostería; el concreto usa los factores de su reglamento",
)
_NO_METHODS = Text(
    "method is '{method}', but concrete is checked by a code; give the code instead: {codes}",
    "se pidió el método '{method}', pero el concreto se revisa con un reglamento; elija uno: {codes}",
)
_TOO_MANY = Text(
    "at most {most} concrete members are checked at once; split the table",
    "se revisan {most} elementos de concreto a la vez como máximo; divida la tabla",
)


@dataclass(frozen=True, eq=False, repr=False)
class TableChecks(Results):
    """The frame has a line for each member and check or, if ``summarised``, one for each member, worst first."""

    table: MemberTable
    code: DesignCode
    lines: Sequence[Lines]
    masonry: MasonryChecks
    kinds: Sequence[type[Any]] = ()
    """Of the concrete members that were checked."""
    summarised: bool = False
    with_estimate: bool = False
    remarks: Sequence[Text] = ()

    def __repr__(self) -> str:
        return f"<TableChecks. {self.summary}>"

    @property
    def walls(self) -> Sequence[Checked]:
        """The masonry walls."""
        return self.masonry.walls

    @cached_property
    def governing(self) -> Governing:
        """For each row of the table."""
        return Governing.of(len(self.table), self.lines)

    @property
    def unchecked(self) -> list[Text]:
        """What the code requires of these members that no check covers, as one sentence; empty for masonry alone."""
        names = self.code.unchecked(self.kinds)
        return [unchecked_sentence(self.code.title, names)] if names else []

    @property
    def cautions(self) -> list[Text]:
        return [*self.remarks, *self.unchecked, *([estimates.MEANING] if self.with_estimate else ())]

    @property
    def warnings(self) -> Sequence[Text]:
        return [*self.table.remarks, *self.cautions]

    @property
    def invalid(self) -> bool:
        return any((each.statuses[each.rows] == Status.INVALID).any() for each in self.lines)

    @property
    def inputs(self) -> Sequence[Path]:
        return self.table.files

    @property
    def summary(self) -> Text:
        if not self.kinds:
            return self.masonry.summary
        counts = np.bincount(self.governing.verdict[self.governing.place >= 0], minlength=len(Verdict)).tolist()
        return _COUNTS(**dict(zip(("passes", "warned", "rest", "fails"), counts, strict=True)), code=self.code.title)

    def tabulate(self, wording: Wording) -> pl.DataFrame:
        """A file for programs lists what is not checked in its first concrete line's notes, so that it gains no row."""
        frame, notes = self._frame(_COLUMNS, wording), pl.col(wording.key(COLUMNS["notes"]))
        if not wording.translated:  # a workbook has it on its second sheet
            first = (frame[wording.key(COLUMNS["method"])] == self.code.name).arg_max() or 0
            for sentence in map(wording.style.message, self.unchecked):
                longer = pl.concat_str(notes, pl.lit(sentence), separator=NOTE_SEPARATOR, ignore_nulls=True)
                frame = frame.with_columns(pl.when(pl.int_range(pl.len()) == first).then(longer).otherwise(notes))
        return frame

    def brief(self, wording: Wording) -> pl.DataFrame:
        if self.summarised:
            return _fitted(self._frame(_ON_SCREEN, wording), wording)
        frame = self._frame(_COLUMNS, wording)
        if not self.kinds:
            return frame
        frame = frame.with_columns(four_figures(frame[wording.key(COLUMNS[name])]) for name in ("demand", "capacity"))
        return frame if self.walls else frame.drop(wording.key(COLUMNS[name]) for name in ("method", "element"))

    def about(self, wording: Wording) -> list[list[str]]:
        if not (self.kinds or self.with_estimate):
            return []
        lines = (self.summary, *self.cautions, _CAUTION, *self.table.remarks)
        return [[self.table.path.name if self.table.path else "-"], *([wording.style.message(text)] for text in lines)]

    def draw(self, path: str | os.PathLike[str], units: System = "si", lang: Language = "en") -> list[Text]:
        """The masonry walls' cracks and frames. Returns the notes that belong with them."""
        return self.masonry.draw(path, units, lang)

    def _frame(self, columns: Sequence[str], wording: Wording) -> pl.DataFrame:
        lines = summary_lines(self.lines, self.governing) if self.summarised else self.lines
        frame = findings_frame(self.table, lines, columns, wording)
        frame = frame.with_columns(pl.col(wording.key(COLUMNS["notes"])).replace("", None))
        if not self.summarised:
            return frame
        order = self.governing.order()
        frame = frame[np.searchsorted(np.sort(order), order)]
        return frame.hstack(estimates.estimate_columns(self.table, wording)[order]) if self.with_estimate else frame


def check_table(
    table: MemberTable | Source,
    pressure: float | Quantity | None = None,
    method: str | None = None,
    *,
    code: str | None = None,
    summary: bool = False,
    estimate: bool = False,
    seismic_share: float | None = None,
    ids: str | Sequence[str] = (),
    phi: float = 1.0,
    at_peak: bool = False,
    **reading: Unpack[ReadingOptions],
) -> TableChecks:
    """What ``puntal check`` does: ``check`` on every row, or on those with one of ``ids``.

    ``summary`` gives one row for each member, and ``estimate`` adds our own estimate to that summary.
    ``seismic_share`` serves the rows that give none. ``pressure`` (MPa, or a Pint quantity) serves the masonry walls
    without a ``w_demand``; ``method``, ``phi`` and ``at_peak`` are for masonry too.
    """
    if code is None and method in NAMES:
        code, method = method, None
    chosen, usual = find_code(code), np.nan if pressure is None else design_pressure(pressure)
    table = as_table(table, **reading)
    check_phi(phi)
    wanted = table.rows_with(ids)
    groups = [group for group in table.groups if group.kind is not MasonryWall and wanted[group.positions].any()]
    has_masonry = any(group.kind is MasonryWall for group in table.groups)
    if method and not has_masonry:
        raise PuntalError(_NO_METHODS(method=method, codes=" | ".join(NAMES)), "method")
    if sum(wanted[group.positions].sum() for group in groups) > _MOST_MEMBERS:
        raise PuntalError(_TOO_MANY(most=_MOST_MEMBERS))
    walls = check_walls(table, wanted, usual, method, phi, at_peak)
    lines = [*walls.lines(), *(each for group in groups for each in _lines(group, wanted, chosen, seismic_share))]
    remarks = [_MASONRY_ONLY] if groups and (pressure is not None or phi != 1 or at_peak) else []
    return TableChecks(
        table, chosen, lines, walls, [each.kind for each in groups], summary or estimate, estimate, remarks
    )


def _lines(group: Group, wanted: Mask, code: DesignCode, seismic_share: float | None) -> Iterator[Lines]:
    cases, positions = Cases.of(group.members, group.notes, group.demand).sharing(seismic_share), group.positions
    if not wanted[positions].all():
        rows = np.flatnonzero(wanted[positions])
        cases, positions = cases.take(rows), positions[rows]
    for finding in with_member_notes(code.run(cases), cases.notes):
        yield Lines(positions, finding, code.name)


def four_figures(column: pl.Series) -> pl.Series:
    """Four figures each, since no one number of decimals suits a column of ratios, sizes and moments."""
    words = column.replace_strict({value: figure(value) for value in column.drop_nulls().unique()}, default="-")
    return words.str.pad_start(max(len(column.name), cast(int, words.str.len_chars().max())))


def _fitted(frame: pl.DataFrame, wording: Wording) -> pl.DataFrame:
    """Within the screen's width. Each member's notes become one footnote, and a long id loses its middle."""
    element, check, clause, notes = (wording.key(COLUMNS[name]) for name in ("element", "check", "clause", "notes"))
    frame = frame.with_columns(
        pl.concat_str(element, check, separator=", ", ignore_nulls=True).replace("", None).alias(check),
        pl.col(notes).str.replace_all(NOTE_SEPARATOR, "; ", literal=True),
    ).drop(element)
    frame = frame.select(pl.exclude(notes), notes)

    frame = frame.drop(clause) if _room_for_id(frame) < _SHORTEST_ID else frame
    if (room := _room_for_id(frame)) < _SHORTEST_ID:
        frame = shortened(frame, check, cast(int, frame[check].str.len_chars().max() or 0) + room - _SHORTEST_ID)
    return shortened(frame, frame.columns[0], max(room, _SHORTEST_ID))


def shortened(frame: pl.DataFrame, name: str, most: int) -> pl.DataFrame:
    text = pl.col(name)
    short = text.str.head(most // 2) + "…" + text.str.tail((most - 1) // 2)
    return frame.with_columns(pl.when(text.str.len_chars() > most).then(short).otherwise(text))


def _room_for_id(frame: pl.DataFrame) -> int:
    """What the other columns leave. A ratio takes up to seven letters, and so does a footnote's mark."""
    room = SCREEN_WIDTH
    for column in frame.get_columns()[1:]:
        is_text = column.dtype == pl.String and column.name != frame.columns[-1]
        room -= 2 + max(len(column.name), cast(int, column.str.len_chars().max() or 1) if is_text else 7)
    return room
