"""One case checked again on a sheet that records its steps."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from puntal.checks.cases import Actions, Cases
from puntal.checks.codes import DesignCode
from puntal.checks.concrete.flexure import Bent
from puntal.checks.verdicts import FLEXURE, Finding
from puntal.core.text import Text
from puntal.core.units import FORCE, MOMENT, System
from puntal.members import Column
from puntal.methods.sheet import Options
from puntal.report.calculation import Step
from puntal.report.calculation.as_printed import as_printed, needed_for
from puntal.report.calculation.conversion import tidied
from puntal.report.calculation.expressions import Number, Operation, Symbol, symbols_in
from puntal.report.calculation.recording import RecordingSheet, traced_member
from puntal.report.calculation.tracing import node_of, traced
from puntal.report.verdict.balance import Balance
from puntal.report.verdict.bending import direction
from puntal.report.verdict.judged import Line
from puntal.report.verdict.solved import Solved

FORCES = (("N", FORCE), ("V_2", FORCE), ("M_3", MOMENT), ("V_3", FORCE), ("M_2", MOMENT))
"""In the order of ``Actions``."""

_EXPLAINING = ("c", "ε_t", "P_n", "c_b")  # no formula uses them, but they define the state of the section
_DEMAND, _CAPACITY = Text("demand", "demanda"), Text("capacity", "capacidad")
_ASKED, _PROVIDED = Text("required", "exigido"), Text("provided", "dispuesto")


@dataclass(frozen=True, eq=False)
class Replay:
    cases: Cases[Any]
    """The one case."""
    findings: Sequence[Finding]
    solved: Solved

    @classmethod
    def of(cls, cases: Cases[Any], row: int, code: DesignCode, units: System) -> "Replay":
        one = cases.alone(row) if cases.size > 1 else cases
        member, fields = traced_member(one.members)
        forces = [
            traced(values, Symbol(np.asarray(values).item(), *symbol))
            for values, symbol in zip(one.actions, FORCES, strict=False)
        ]
        fields = {each.origin.name: each.origin for each in forces} | fields
        recorded = replace(
            one,
            members=member,
            actions=Actions(*forces, one.actions.seismic_share),  # type: ignore[call-arg]
            make_sheet=lambda size: RecordingSheet(size, Options(), [], fields.values()),
        )
        findings, place = code.run(recorded), -1 if one.section_of is None else one.section_of[0]
        bent = next((finding.bent for finding in findings if finding.bent), None)
        legs = one.true_sections[place].legs if place >= 0 else ()
        return cls(one, findings, Solved(member, fields, cases.actions, legs, bent, units))

    @property
    def bent(self) -> Bent | None:
        """A wall's or a column's section, and its moments."""
        return self.solved.bent

    def steps(self, line: Line) -> list[Step]:
        """Those behind a line's demand and capacity. None at all unless they give that line's own ratio."""
        if (found := self._again(line)) is None:
            return []
        steps = self.solved.steps(found.notes) if isinstance(found.notes, RecordingSheet) else []
        labels = (_ASKED, _PROVIDED) if found.is_minimum else (_DEMAND, _CAPACITY)
        for value, symbol, label in zip((found.demand, found.capacity), "DC", labels, strict=True):
            node = tidied(node_of(value))
            if (
                isinstance(node, Operation)
                and symbols_in(node)
                and not any(math.isclose(step.expression.value, node.value) for step in steps)
            ):
                steps.append(Step(symbol, "", label, found.dimension, node))
        steps = as_printed(steps, self.solved.units, line.numbers)
        steps = [
            step for step in steps if step.symbol not in ("D", "C") or isinstance(tidied(step.expression), Operation)
        ]

        def is_wanted(step: Step) -> bool:
            is_result = any(math.isclose(step.expression.value, each, rel_tol=1e-6) for each in line.numbers)
            return is_result or (step.symbol in _EXPLAINING and found.dimension == MOMENT)

        steps = needed_for(steps, list(filter(is_wanted, steps)) or steps)
        return [*self._borrowed(steps), *steps]

    def balances(self, line: Line, steps: Sequence[Step]) -> dict[Step, Balance]:
        """The forces behind each moment or neutral axis that a solver found."""
        bare = [step for step in steps if isinstance(tidied(step.expression), Number) and step.expression.value > 0]
        found = {step: self._balance(line, step, steps) for step in bare}
        return {step: balance for step, balance in found.items() if balance}

    def _balance(self, line: Line, step: Step, steps: Sequence[Step]) -> Balance | None:
        symbol, bent = step.symbol.replace("*", ""), self.bent
        if not (symbol.startswith(("M_n", "M_pr")) and step.dimension == MOMENT) and symbol not in ("c", "P_b"):
            return None
        if bent is None or not bent.sections.parts:
            kept = getattr(getattr(self._again(line), "notes", None), "sections", ())
            return next(filter(None, (Balance.among(each, np.ravel(load), step) for each, load in kept)), None)
        section = bent.sections.parts[0][1]
        if line.finding.check == FLEXURE:
            load = next((each.expression.value for each in steps if each.symbol == "P_n"), 0.0)
            if symbol == "P_b":
                return Balance.balanced(section, load, direction(bent), step)
            return None if symbol == "c" else Balance.along(section, load, direction(bent), step.expression.value)
        section = section.with_steel_factor(1.25 if symbol.startswith("M_pr") else 1.0)
        loads = self.solved.actions.axial
        return Balance.among(section, np.asarray(loads), step, between=isinstance(self.cases.members, Column))

    def _again(self, line: Line) -> Finding | None:
        same = (each for each in self.findings if each.key == line.finding.key)
        return next((each for each in same if math.isclose(each.ratio[0], line.ratio, rel_tol=1e-6)), None)

    def _borrowed(self, steps: Sequence[Step]) -> list[Step]:
        """The steps of other checks on which ``steps`` rest, as a tie's spacing does on the shear."""
        lacking = {(each.name, each.value) for step in steps for each in symbols_in(step.expression)}
        lacking -= {(step.symbol, step.expression.value) for step in steps}
        lacking -= {(each.name, each.value) for each in self.solved.fields.values()}
        for sheet in (finding.notes for finding in self.findings if lacking):
            if isinstance(sheet, RecordingSheet) and any(
                (each.symbol, each.expression.value) in lacking for each in sheet.steps
            ):
                own = as_printed(self.solved.steps(sheet), self.solved.units, [value for _, value in lacking])
                return needed_for(own, [step for step in own if (step.symbol, step.expression.value) in lacking])
        return []
