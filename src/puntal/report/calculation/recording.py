"""Run a method on one member and keep its steps."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from puntal.assessment.evaluation import evaluate
from puntal.assessment.result import Outcome
from puntal.core.arrays import Operand, Values
from puntal.core.notes import Notes
from puntal.core.text import Text
from puntal.core.units import NUMBER, Dimension
from puntal.members import Member
from puntal.methods.registry import Method
from puntal.methods.shared.section_steps import DetailedSheet
from puntal.methods.sheet import Capacity, Options, Sheet
from puntal.report.calculation.expressions import Node, Symbol
from puntal.report.calculation.tracing import node_of, traced


@dataclass(frozen=True)
class Step:
    symbol: str
    reference: Text | str
    """The equation or clause, in the method's source."""
    label: Text | None
    dimension: Dimension
    expression: Node


@dataclass(frozen=True)
class Calculation:
    """The steps, and the outcome of that same run."""

    method: Method
    steps: list[Step]
    outcome: Outcome
    flexure_from: int
    """The first step of the flexure check that follows the method's own steps."""


class RecordingSheet(DetailedSheet):
    def __init__(self, size: int, options: Options, steps: list[Step], fields: Iterable[Symbol]) -> None:
        super().__init__(size, options)
        self.steps, self._values = steps, {field.name: field.value for field in fields if np.isfinite(field.value)}

    def __call__(
        self,
        symbol: str,
        reference: Text | str,
        value: Operand,
        dimension: Dimension = NUMBER,
        label: Text | None = None,
        part: str | None = None,
    ) -> Values:
        super().__call__(symbol, reference, np.asarray(value), dimension, label, part)
        if np.size(value) != 1 or not np.isfinite(np.asarray(value, float)).all():
            return cast(Values, value)
        expression = node_of(value)
        symbol = starred(symbol, expression.value, self._values)
        step = Step(symbol, reference, label.at(0) if label else None, dimension, expression)
        if step not in self.steps:
            self.steps.append(step)
        return traced(value, Symbol(expression.value, symbol, dimension))


def starred(symbol: str, value: float, taken: dict[str, float]) -> str:
    """A symbol that already stands for another value gets a star. The result joins those ``taken``."""
    while not math.isclose(taken.setdefault(symbol, value), value, rel_tol=1e-9):
        base, mark, index = symbol.partition("_")
        symbol = f"{base}*{mark}{index}"
    return symbol


def traced_member(member: Member) -> tuple[Member, dict[str, Symbol]]:
    """One member whose numbers remember their arithmetic, and each field's symbol."""
    columns, specs = member.given(), {name: spec for name, spec in member.specs().items() if not spec.is_text}
    fields = {name: Symbol(columns[name].item(), s.symbol or name, s.dimension) for name, s in specs.items()}
    return member.unchecked(columns | {name: traced(columns[name], each) for name, each in fields.items()}), fields


def calculate(row: Member, checks: Notes, method: Method, options: Options | None = None) -> Calculation:
    """``row`` and ``checks`` are one member's, from ``Member.rows`` or from ``take`` and ``Notes.of_row``."""
    steps: list[Step] = []
    own: list[Step] = []

    def make_sheet(member: Member, size: int, options: Options) -> tuple[Member, Sheet]:
        member, fields = traced_member(member) if size else (member, {})
        return member, RecordingSheet(size, options, steps, fields.values())

    def shear(member: Member, show: Sheet) -> Values | Capacity:
        strength = method.shear(member, show)
        own[:] = steps
        return strength

    outcome = evaluate(row, checks, replace(method, shear=shear), options, make_sheet)
    return Calculation(method, steps, outcome, len(own))
