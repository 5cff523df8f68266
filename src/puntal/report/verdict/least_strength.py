"""Where the least shear strength that decides φ comes from, if that is another check or another combination."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from puntal.checks.cases import Cases
from puntal.checks.codes import DesignCode
from puntal.checks.concrete.column_shear import LEAST, OWN_STRENGTH
from puntal.checks.verdicts import SHEAR, SLIDING, Finding
from puntal.core.style import Style
from puntal.core.text import Text, Verbatim
from puntal.core.units import FORCE
from puntal.report.calculation import Step
from puntal.report.calculation.as_printed import as_printed, needed_for
from puntal.report.calculation.conversion import tidied
from puntal.report.calculation.expressions import Number, Symbol, substituted, symbols_in
from puntal.report.calculation.recording import RecordingSheet, starred
from puntal.report.verdict import words as w
from puntal.report.verdict.deriving import Replay
from puntal.report.verdict.judged import Line, Load

_OF_CHECK = Text("least strength: that of the check of {check}", "menor resistencia: la de la revisión de {check}")
_UNDER = Text("{origin}, under {load}", "{origin}, con {load}")
_AXIAL = Text("axial load", "carga axial")


@dataclass(frozen=True, eq=False)
class LeastStrength:
    """Of one member."""

    cases: Cases[Any]
    loads: Sequence[Load]
    """Each case's, in a building."""
    code: DesignCode
    replay: Callable[[int], Replay]
    style: Style

    def explained(self, line: Line, steps: Sequence[Step]) -> tuple[list[Step], list[Step]]:
        """``steps`` with that strength worked out, and with only its origin named."""
        bare = (step for step in steps if step.symbol == LEAST and isinstance(tidied(step.expression), Number))
        least = next(bare, None)
        if least is None or (source := self._source(line, least.expression.value)) is None:
            return list(steps), list(steps)
        row, finding, (*before, last) = source
        label = _OF_CHECK(check=Verbatim(w.check_name(finding, self.style)))
        if self.loads and row != line.row:
            load = Verbatim(w.load_name(self.loads[row], self.style))
            label, axial = _UNDER(origin=label, load=load), float(np.ravel(self.cases.actions.axial)[row])
            if any(Symbol(axial, "N", FORCE) in symbols_in(step.expression) for step in (*before, last)):
                before.insert(0, Step("N", "", _UNDER(origin=_AXIAL, load=load), FORCE, Number(axial)))
        at, named = steps.index(least), replace(least, label=label)
        known = {symbol.name: symbol.value for step in steps for symbol in symbols_in(step.expression)}
        known |= {step.symbol: step.expression.value for step in steps}
        known |= {name: symbol.value for name, symbol in self.replay(self._row(line)).solved.fields.items()}
        *before, last = _apart(before, replace(named, reference=last.reference, expression=last.expression), known)
        shown = {(step.symbol, step.expression.value) for step in steps[:at]}
        before = [step for step in before if (step.symbol, step.expression.value) not in shown]
        return [*steps[:at], *before, last, *steps[at + 1 :]], [*steps[:at], named, *steps[at + 1 :]]

    def _row(self, line: Line) -> int:
        return line.row if self.cases.size > 1 else 0

    @cached_property
    def _findings(self) -> Sequence[Finding]:
        return self.code.run(self.cases)

    def _source(self, line: Line, value: float) -> tuple[int, Finding, list[Step]] | None:
        """The case and the check that have this strength, and its steps there. Sliding also counts the shear's."""
        row = self._row(line)
        for finding in self._findings if self.cases.size > 1 else ():
            if finding.key == line.finding.key and OWN_STRENGTH in (parts := getattr(finding.notes, "parts", {})):
                same = np.isclose(np.broadcast_to(parts[OWN_STRENGTH][0], self.cases.size), value, rtol=1e-9, atol=0)
                row = row if same[row] or not same.any() else int(same.argmax())
        replay, checks = self.replay(row), (line.finding.check, *[SHEAR] * (line.finding.check == SLIDING))
        for finding in (each for check in checks for each in replay.findings if each.check == check):
            if isinstance(finding.notes, RecordingSheet):
                own = as_printed(replay.solved.steps(finding.notes), replay.solved.units, [value])
                for step in reversed(own):
                    if step.symbol != LEAST and step.dimension == FORCE and math.isclose(step.expression.value, value):
                        return row, finding, needed_for(own, [step])
        return None


def _apart(before: Sequence[Step], last: Step, known: Mapping[str, float]) -> list[Step]:
    """With a star on each symbol that already stands for another value."""
    taken, renamed, found = dict(known), dict[tuple[str, float], str](), []

    def symbol(old: Symbol) -> Symbol:
        return replace(old, name=renamed.get((old.name, old.value), old.name))

    for step in before:
        name = renamed[step.symbol, step.expression.value] = starred(step.symbol, step.expression.value, taken)
        found.append(replace(step, symbol=name, expression=substituted(step.expression, symbol)))
    return [*found, replace(last, expression=substituted(last.expression, symbol))]
