"""A table of members by a calibrated method."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from puntal.assessment.evaluation import evaluate
from puntal.assessment.outcome import Outcome
from puntal.core.notes import Status
from puntal.core.text import PuntalError, Text
from puntal.evidence.calibration import Calibration
from puntal.export.curves import Traced, trace_row, trace_table
from puntal.members import KINDS
from puntal.methods.registry import find_curve
from puntal.methods.sheet import Options
from puntal.tables.member_table import Group, MemberTable
from puntal.tables.results import evaluate_table

_NO_MEMBER = Text(
    "the calibration is for a {kind}, and the table has none",
    "la calibración es para {kind}, y la tabla no tiene ninguno",
)


@dataclass(frozen=True)
class Calibrated:
    """``evaluate_table`` and ``trace_table``, with a calibration.

    For its kind of member, the calibration replaces the default method and the method that it refits. With
    ``all_methods`` it comes first, and every published method follows.
    """

    calibration: Calibration

    def evaluate_table(
        self, table: MemberTable, methods: Sequence[str], all_methods: bool, options: Options
    ) -> list[tuple[Group, Outcome]]:
        group = calibrated_group(table, self.calibration)
        method = self.calibration.as_method(group.kind)
        refitted = evaluate(group.members, group.notes, method, options, demand=group.demand)
        return [(group, refitted)] + [
            (own, outcome)
            for own, outcome in evaluate_table(table, methods, all_methods, options)
            if own is not group or all_methods or (methods and outcome.method != self.calibration.method)
        ]

    def trace_table(
        self, table: MemberTable, methods: Sequence[str], ids: Sequence[str], all_methods: bool, options: Options
    ) -> list[Traced]:
        group, name = calibrated_group(table, self.calibration), self.calibration.method
        find_curve(group.kind, name)
        others = [
            entry
            for entry in trace_table(table, methods, ids, all_methods, options)
            if entry.member != group.kind.kind
            or entry.invalid
            or all_methods
            or (set(methods) - {name} and (entry.curve is None or entry.curve.method != name))
        ]
        rows = np.flatnonzero(table.rows_with(ids)[group.positions] & (group.notes.status() < Status.INVALID))
        own = [trace_row(table, group, int(row), self.calibration.trace, options) for row in rows]
        return sorted(own + others, key=lambda entry: entry.position)


def calibrated_group(table: MemberTable, calibration: Calibration) -> Group:
    """The table's members of the calibration's kind."""
    for group in table.groups:
        if group.kind.kind == calibration.member:
            return group
    raise PuntalError(_NO_MEMBER(kind=KINDS[calibration.member].label))
