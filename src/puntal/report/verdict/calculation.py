"""The calculation of a member's checks, typeset from the steps that gave their numbers."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from puntal.checks.cases import Cases
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.core.units import STRESS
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

_CONCLUSION = Text("demand / capacity = {demand} / {capacity}", "demanda / capacidad = {demand} / {capacity}")
_LEAST = Text("required / provided = {demand} / {capacity}", "exigido / dispuesto = {demand} / {capacity}")
_OWN_RATIO = Text("{quotient}; the notes explain the ratio,", "{quotient}; las notas explican la razón,")
_BROWN = Text("Numbers in brown convert units.", "Los números en color café convierten unidades.")
_ROUNDED = Text(
    "The constants on √f′c are the code's in MPa, converted exactly, so that the verdict is the same in any units. "
    "ACI's edition in {unit} rounds its own: {list}.",
    "Las constantes de √f′c son las del reglamento en MPa, convertidas exactamente, para que el veredicto no dependa "
    "de las unidades. La edición de ACI en {unit} redondea las suyas: {list}.",
)
_INSTEAD = Text(
    "{printed} instead of {used} ({percent} %; {si} in MPa)", "{printed} en vez de {used} ({percent} %; {si} en MPa)"
)


class Working:
    """One member's checks as they are worked out, each under its own governing case."""

    def __init__(self, cases: Cases[Any], style: Style) -> None:
        self._cases, self._style, self._blocks = cases, style, list[Block]()
        self.steps: list[Step] = []
        self.height = 0.0
        """In mm on paper."""
        self._tabled: set[tuple[float, ...]] = set()
        self._written: dict[Replay, list[Step]] = {}

    def add(self, line: Line, replay: Replay, room: float) -> None:
        """Within the ``room`` for the whole, in short if need be. The first check is added even if it doesn't fit.

        A step that this case has already shown is not repeated.
        """
        style, written = self._style, self._written.setdefault(replay, [])
        steps = [step for step in replay.steps(line) if step not in written]
        aside = " · ".join(filter(None, (style.reference(line.finding.clause), w.load_name(line.load, style))))
        head: list[Block] = [Heading(w.capital(w.check_name(line.finding, style)), 2, aside)]
        head += [_forces(replay.cases, style)] if steps and (not written or self._cases.size > 1) else []
        if self._blocks and self.height + height([*head, Equations(steps)], style) > room:
            return
        balances = replay.balances(line, steps)
        if self._blocks and not (balances or any(symbols_in(step.expression) for step in steps)):
            return  # it would only repeat its row of the table
        fresh = [step for step, balance in balances.items() if balance.key not in self._tabled]
        for count in range(len(fresh), -1, -1):
            blocks = [*head, *with_balances(steps, balances, fresh[:count], style), conclusion(line, style)]
            if (whole := self.height + height(blocks, style)) <= room:
                break
        if whole <= room or not self._blocks:
            self._blocks, self.steps, self.height = self._blocks + blocks, self.steps + steps, whole
            self._tabled |= {balances[step].key for step in fresh[:count]}
            written += steps

    def blocks(self) -> list[Block]:
        return [*self._blocks, *constants(self.steps, self._style)]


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
        style(_INSTEAD(printed=printed, used=used, si=si, percent=style.fixed(100 * (printed / used - 1), 1)))
        for si, used, printed in rounded_constants(steps, style.units)
    ]
    sentences = [_BROWN, *([_ROUNDED(unit=style.unit(STRESS), list="; ".join(pairs))] if pairs else [])]
    if steps:
        yield Paragraph(" ".join(map(style, sentences)), small=True, leads=False)
