"""Findings as a table, with a line for each member and check."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl

from puntal.checks.verdicts import WHOLE_MEMBER, Finding, Verdict
from puntal.core.arrays import Indices, Mask, Operand
from puntal.core.notes import Notes
from puntal.core.text import Text, as_text
from puntal.tables.member_table import MemberTable
from puntal.tables.results import status_columns, with_input_columns
from puntal.tables.wording import HEADERS, Wording

COLUMNS = {
    "method": HEADERS["method"],
    "element": Text("element", "elemento"),
    "check": HEADERS["check"],
    "clause": HEADERS["clause"],
    "demand": HEADERS["demand"],
    "capacity": Text("capacity", "capacidad"),
    "value": Text("value", "valor"),
    "rule": Text("rule", "regla"),
    "limit": Text("limit", "límite"),
    "unit": Text("unit", "unidad"),
    "ratio": HEADERS["ratio"],
    "verdict": HEADERS["verdict"],
    "status": HEADERS["status"],
    "notes": HEADERS["notes"],
}
"""Every column that a table of findings can have. ``value``, ``rule`` and ``limit`` restate demand and capacity."""


@dataclass(frozen=True, eq=False)
class Lines:
    """A finding, and the rows of the input table that it is about."""

    positions: Indices
    finding: Finding
    method: str | None = None
    status: Indices | None = None
    """Each member's ``Status``, if the finding's notes don't imply it."""
    shown: Mask | None = None
    """The members that get a line, if not all that the finding applies to."""

    @property
    def rows(self) -> Indices:
        """Of the members that get a line."""
        shown = self.finding.applies if self.shown is None else self.shown
        return np.flatnonzero(np.broadcast_to(shown, len(self.positions)))

    @property
    def statuses(self) -> Indices:
        return self.finding.notes.status() if self.status is None else self.status


def unchecked_lines(positions: Indices, notes: Notes, shown: Mask | None = None) -> Lines:
    """One line for each member that can't be checked at all. ``notes`` say why."""
    return Lines(positions, Finding(WHOLE_MEMBER, np.full(notes.size, Verdict.NOT_CHECKED), notes), shown=shown)


def findings_frame(
    table: MemberTable, lines: Iterable[Lines], columns: Sequence[str], wording: Wording, extras: bool = False
) -> pl.DataFrame:
    """The id and ``columns``, then the input's ``extras``. Members are in input order, their checks as in ``lines``."""
    frames, positions = [], []
    for each in lines:
        if len(rows := each.rows):
            frames.append(_frame(each, columns, wording)[rows])
            positions.append(each.positions[rows])
    rows = np.concatenate(positions)
    order = np.argsort(rows, kind="stable")
    return with_input_columns(pl.concat(frames)[order], table, rows[order], wording, extras)


def _frame(lines: Lines, columns: Sequence[str], wording: Wording) -> pl.DataFrame:
    finding, size = lines.finding, len(lines.positions)
    scale = finding.dimension.scale(wording.units)

    def words(word: str | None) -> pl.Series:
        return pl.Series([word or None], dtype=pl.String).new_from_index(0, size)

    def numbers(values: Operand, scale: float = scale) -> pl.Series:
        return pl.Series(np.broadcast_to(values, size) / scale, nan_to_null=True)

    status, notes = status_columns(finding.notes, lines.statuses, wording).values()
    cells = {
        "method": words(lines.method),
        "element": words(wording.key(finding.element) if finding.element else None),
        "check": words(wording.key(finding.check)),
        "clause": words(wording.key(as_text(finding.clause))),
        "demand": numbers(finding.demand),
        "capacity": numbers(finding.capacity),
        "value": numbers(finding.value),
        "rule": words("min" if finding.is_minimum else "max").scatter(np.flatnonzero(np.isnan(finding.limit)), None),
        "limit": numbers(finding.limit),
        "unit": words(finding.dimension.unit(wording.units)),
        "ratio": numbers(finding.ratio, 1.0),
        "verdict": pl.Series([wording.key(verdict.label) for verdict in Verdict]).gather(finding.verdict),
        "status": status,
        "notes": notes,
    }
    return pl.DataFrame({wording.key(COLUMNS[name]): cells[name] for name in columns})
