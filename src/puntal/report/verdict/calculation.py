"""The calculation of a member's checks, typeset from the steps that gave their numbers."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from puntal.checks.cases import Cases
from puntal.checks.verdicts import FLEXURE, SHEAR, Verdict
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.core.units import FORCE, STRESS
from puntal.report.calculation import Step
from puntal.report.calculation.as_printed import rounded_constants
from puntal.report.calculation.expressions import symbols_in
from puntal.report.contents.words import ratio_cell
from puntal.report.document import Block, Equations, Heading, Paragraph, Span
from puntal.report.room import height
from puntal.report.verdict import words as w
from puntal.report.verdict.balance import Balance
from puntal.report.verdict.deriving import FORCES, Replay
from puntal.report.verdict.judged import Line
from puntal.report.verdict.least_strength import LeastStrength

_CONCLUSION = Text("demand / capacity = {demand} / {capacity}", "demanda / capacidad = {demand} / {capacity}")
_LEAST = Text("required / provided = {demand} / {capacity}", "exigido / dispuesto = {demand} / {capacity}")
_OWN_RATIO = Text("{quotient}; the notes explain the ratio,", "{quotient}; las notas explican la razón,")
_BROWN = Text("Numbers in brown convert units.", "Los números en color café convierten unidades.")
_ROUNDED = Text(
    "ACI's edition in {unit} rounds its constants on √f′c. The brown factor after each takes it to that of the edition "
    "in MPa, which gives the verdict in any units: {list}.",
    "La edición de ACI en {unit} redondea sus constantes de √f′c. El factor café que las sigue las iguala a las de "
    "la edición en MPa, que da el veredicto en cualquier unidad: {list}.",
)
_EQUALS = Text("{printed} · {factor} is {si} in MPa", "{printed} · {factor} es {si} en MPa")


@dataclass(frozen=True, eq=False)
class _Worked:
    """One check."""

    head: Sequence[Block]
    steps: Sequence[Step]
    balances: Mapping[Step, Balance]
    end: Block
    in_full: Sequence[Step]
    """The same, with the least shear strength worked out."""
    tabled: list[Step] = field(default_factory=list)

    def blocks(self, style: Style) -> list[Block]:
        return [*self.head, *with_balances(self.steps, self.balances, self.tabled, style), self.end]


class Working:
    """One member's checks as they are worked out, each under its own governing case.

    The room goes first to the governing check with its tables, then to the main ones, their tables, and the rest.
    """

    def __init__(self, cases: Cases[Any], least: LeastStrength, style: Style) -> None:
        self._cases, self._least, self._style, self._checks = cases, least, style, list[_Worked]()
        self.steps: list[Step] = []
        self.height = 0.0
        """In mm on paper."""
        self._tabled: set[tuple[float, ...]] = set()
        self._written: dict[Replay, list[Step]] = {}

    def add(self, line: Line, replay: Replay, room: float) -> None:
        """Within the ``room`` for the whole. The first check is added even if it doesn't fit.

        A step that this case has already shown is not repeated.
        """
        if is_minor(line):
            self._add_tables(room, of_loads=False)
        style, written = self._style, self._written.setdefault(replay, [])
        own = [step for step in replay.steps(line) if step not in written]
        aside = " · ".join(filter(None, (style.reference(line.finding.clause), w.load_name(line.load, style))))
        head: list[Block] = [Heading(w.capital(w.check_name(line.finding, style)), 2, aside)]
        head += [_forces(replay.cases, style)] if own and (not written or self._cases.size > 1) else []
        if self._checks and self.height + height([*head, Equations(own)], style) > room:
            return
        in_full, steps = self._least.explained(line, own)
        check = _Worked(head, steps, replay.balances(line, steps), conclusion(line, style), in_full)
        if self._checks and not (check.balances or any(symbols_in(step.expression) for step in steps)):
            return  # it would only repeat its row of the table
        if (whole := self.height + height(check.blocks(style), style)) <= room or not self._checks:
            self._checks, self.steps, self.height = [*self._checks, check], self.steps + steps, whole
            written += own
            if len(self._checks) == 1:
                self._add_tables(room, of_loads=False)

    def blocks(self, room: float) -> list[Block]:
        self._add_tables(room, of_loads=False)
        self._work_out_least(room)
        self._add_tables(room, of_loads=True)
        blocks = (block for check in self._checks for block in check.blocks(self._style))
        return [*blocks, *constants(self.steps, self._style)]

    def _work_out_least(self, room: float) -> None:
        for place, check in enumerate(self._checks):
            if check.in_full == check.steps:
                continue
            longer = replace(check, steps=check.in_full)
            short, full = (height(each.blocks(self._style), self._style) for each in (check, longer))
            if (whole := self.height + full - short) <= room:
                self._checks[place], self.height = longer, whole
                self.steps += [step for step in check.in_full if step not in self.steps]

    def _add_tables(self, room: float, of_loads: bool) -> None:
        """Each balance once. Those ``of_loads`` only settle φ, so they matter least."""
        for check in self._checks:
            for step, balance in check.balances.items():
                if (step.dimension == FORCE) != of_loads or balance.key in self._tabled:
                    continue
                short, full = (with_balances([step], check.balances, own, self._style) for own in ((), [step]))
                if (whole := self.height + height(full, self._style) - height(short, self._style)) <= room:
                    self.height = whole
                    self._tabled.add(balance.key)
                    check.tabled.append(step)


def is_minor(line: Line) -> bool:
    """A checker looks first for the failures, the shear and the flexure."""
    return line.verdict != Verdict.FAILS and line.finding.check not in (SHEAR, FLEXURE)


def with_balances(
    steps: Sequence[Step], balances: Mapping[Step, Balance], tabled: Collection[Step], style: Style
) -> list[Block]:
    """The ``tabled`` steps follow the table of their balance, and any other that has one gets it in one line."""
    blocks: list[Block] = []
    pending: list[Step] = []
    for step in steps:
        if step in tabled:
            blocks += [*[Equations(pending)] * bool(pending), *balances[step].table(step, style)]
            pending = [balances[step].summed(step)]
        else:
            pending += balances[step].in_one_line(step) if step in balances else [step]
    return [*blocks, *[Equations(pending)] * bool(pending)]


def _forces(case: Cases[Any], style: Style) -> Paragraph:
    values = [(*symbol, np.asarray(each).item()) for symbol, each in zip(FORCES, case.actions, strict=False)]
    given = (f"{name} = {style.amount(value, size, 5)}" for name, size, value in values if not math.isnan(value))
    return Paragraph(Span(" ;  ".join(given), symbols=True), small=True)


def conclusion(line: Line, style: Style) -> Paragraph:
    (demand, capacity), numbers = w.amounts(line, style), line.numbers
    quotient = (_LEAST if line.finding.is_minimum else _CONCLUSION)(demand=demand, capacity=capacity)
    plain = math.isclose(line.ratio * numbers[1], numbers[0], rel_tol=1e-3)
    words = f"{style(quotient)} =" if plain else style(_OWN_RATIO(quotient=quotient))
    ratio = ratio_cell(line.ratio, style)
    verdict = w.verdict_cell(line.verdict, style)
    return Paragraph((f"{w.capital(words)} ", Span(ratio.text, ratio.tone or "strong"), ": ", verdict))


def constants(steps: Sequence[Step], style: Style) -> Iterator[Block]:
    pairs = [
        style(_EQUALS(printed=printed, factor=style.number(factor, 5), si=si))
        for si, printed, factor in rounded_constants(steps, style.units)
    ]
    sentences = [_BROWN, *([_ROUNDED(unit=style.unit(STRESS), list="; ".join(pairs))] if pairs else [])]
    if steps:
        yield Paragraph(" ".join(map(style, sentences)), small=True, leads=False)
