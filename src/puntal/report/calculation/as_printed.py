"""A check's steps as the reader's code prints them: its constants in their units, and nothing that doesn't act."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from puntal.core.arrays import Array
from puntal.core.units import ANGLE, FORCE, MOMENT, Dimension, System
from puntal.report.calculation.conversion import tidied
from puntal.report.calculation.editions import ROOT_OF_STRESS, Derived, as_read, printed
from puntal.report.calculation.expressions import (
    Branch,
    Constant,
    Fact,
    Node,
    Number,
    Operation,
    Symbol,
    facts_in,
    symbols_in,
)
from puntal.report.calculation.recording import Step

_ROOTS = ("α_c", "γ", "f_r")  # a root of fc, or a factor on one
_ALPHA_ENDS = {0.25: ("≤", Number(1.5)), 0.17: ("≥", Number(2))}  # the code states these, and a line between them
_LONGEST_REASON = 5
_CLAMPS = ("minimum", "maximum")
_ALIKE = ("add", "subtract", "negative", "absolute", *_CLAMPS)


def as_printed(
    steps: Sequence[Step], units: System, results: Collection[float] = (), by_code: bool = True
) -> list[Step]:
    """Steps that only rename a value, or give a factor of 1, are folded into the others unless among ``results``.

    The constants of a method that is not ``by_code`` stay as its source has them, in N and mm.
    """
    roots = [step for step in steps if by_code and step.symbol in _ROOTS]
    symbols = (Symbol(step.expression.value, step.symbol, step.dimension) for step in roots)
    folded: dict[Symbol, Node] = {symbol: replace(symbol, dimension=ROOT_OF_STRESS) for symbol in symbols}
    kept: list[Step] = []
    for step in steps:
        body = _acting(step.expression, folded)
        neutral = isinstance(body, Number) and body.value in (0, 1) and step not in roots
        renamed = isinstance(body, Symbol) and body.name not in (each.symbol for each in kept)
        # The least of a value over one case is that value.
        for each in kept:
            if step.symbol == f"{each.symbol},min" and body == Number(each.expression.value):
                body, renamed = Symbol(body.value, each.symbol, each.dimension), True
        if (neutral or renamed or (step in roots and step.symbol == "f_r")) and body.value not in results:
            folded[Symbol(step.expression.value, step.symbol, step.dimension)] = body
            continue
        dimension = ROOT_OF_STRESS if step in roots else step.dimension
        facts = tuple(dict.fromkeys(filter(None, (_fact(each, folded, units) for each in facts_in(step.expression)))))
        if step.symbol == "α_c" and isinstance(body, Operation) and body.name in _CLAMPS and body.value in _ALPHA_ENDS:
            body, facts = Number(body.value), tuple(Fact(each, *_ALPHA_ENDS[body.value]) for each in _quotients(body))
        if by_code and not isinstance(body, Number):
            body = _measured(body, _powers(dimension), units)
        kept.append(replace(step, dimension=dimension, expression=Branch(step.expression.value, body, facts)))
    return kept


def needed_for(steps: Sequence[Step], wanted: Collection[Step]) -> list[Step]:
    """The ``wanted`` steps, and those that they rest on."""
    names: set[str] = set()
    kept = []
    for step in reversed(steps):
        if step.symbol in names or step in wanted:
            names |= {symbol.name for symbol in symbols_in(step.expression)}
            kept.append(step)
    return kept[::-1]


def rounded_constants(steps: Sequence[Step], units: System) -> list[tuple[float, float, float]]:
    """Each constant that ACI's edition in these units rounds: in MPa, as it prints it, and the factor between them."""
    sized = {(step.expression.value, step.dimension) for step in steps}
    leaves = (leaf for step in steps for leaf in _leaves(tidied(step.expression)))
    sized |= {(leaf.value, leaf.dimension) for leaf in leaves if isinstance(leaf, Constant)}
    quoted = ((value, size, printed(value, size, units)) for value, size in sized)
    return sorted((value, own, value / size.scale(units) / own) for value, size, own in quoted if own)


def _acting(node: Node, folded: dict[Symbol, Node]) -> Node:
    """Without the limits that the value stays within."""
    if isinstance(node, Branch):
        return _acting(node.taken, folded)
    if isinstance(node, Symbol):
        return folded.get(node, node)
    if not isinstance(node, Operation):
        return Number(1) if math.isclose(node.value, 1, rel_tol=1e-8) else node  # a tolerance
    operands = tuple(_acting(each, folded) for each in node.operands)
    if node.name in _CLAMPS:
        value = operands[isinstance(operands[0], Number)]
        if math.isclose(value.value, node.value, rel_tol=1e-6):
            return value
    if node.name == "absolute" and operands[0].value >= 0:
        return operands[0]
    is_zero = Number(0) in operands[: {"multiply": 2, "divide": 1}.get(node.name, 0)]
    if is_zero or all(isinstance(each, Number) for each in operands):
        return Number(node.value)
    return tidied(Operation(node.value, node.name, operands))


def _fact(fact: Fact, folded: dict[Symbol, Node], units: System) -> Fact | None:
    """None for a comparison that tells a reader nothing: of a value with itself, with 0, or between bare numbers."""
    left, right = _acting(fact.left, folded), _acting(fact.right, folded)
    if math.isclose(left.value, right.value) or 0 in (left.value, right.value) or not symbols_in(left):
        return None
    if isinstance(left, Symbol) and left.name.startswith("f_y") and fact.relation == "≤":  # the usual grade of steel
        return None
    is_count = isinstance(left, Operation) and left.name in _CLAMPS and _takes_units(left)  # as in max(3, 0.00028 hw)
    powers = np.zeros(2) if is_count else _natural(left)
    left, right = (
        Number(side.value) if not 0 < len(symbols_in(side)) <= _LONGEST_REASON else _measured(side, powers, units)
        for side in (left, right)
    )
    return Fact(left, fact.relation, right)


def _quotients(node: Node) -> list[Node]:
    if not isinstance(node, Operation):
        return []
    return [node] if node.name == "divide" else [found for each in node.operands for found in _quotients(each)]


def _powers(dimension: Dimension) -> Array:
    return np.array([dimension.force_power, dimension.length_power], float)


def _leaves(node: Node) -> Iterator[Node]:
    if isinstance(node, Operation):
        for operand in node.operands:
            yield from _leaves(operand)
    else:
        yield node


def _exponents(node: Operation) -> tuple[float, ...]:
    """The power of each operand in a product, a quotient or a power; empty for any other operation."""
    if node.name == "power" and isinstance(node.operands[1], Number):
        return (node.operands[1].value,)
    return {"multiply": (1, 1), "divide": (1, -1), "sqrt": (0.5,)}.get(node.name, ())


def _natural(node: Node) -> Array:
    """The powers of force and length, if its numbers have none. Like terms take those of the one with fewest."""
    if isinstance(node, Symbol):
        return _powers(node.dimension)
    if not isinstance(node, Operation):
        return np.zeros(2)
    if node.name in _ALIKE:
        if Number(1) in node.operands and all(map(_takes_units, node.operands)):
            return np.zeros(2)  # as in 1 + N / (14 Ag)
        return _natural(min(node.operands, key=lambda each: (isinstance(each, Number), _numbers_in(each))))
    parts = zip(_exponents(node), node.operands, strict=False)
    return sum((power * _natural(each) for power, each in parts), np.zeros(2))


def _numbers_in(node: Node) -> int:
    return sum(isinstance(leaf, Number) for leaf in _leaves(node))


def _takes_units(node: Node) -> bool:
    """Whether a constant in it can hold whatever dimension the formula lacks."""
    if not isinstance(node, Operation):
        return isinstance(node, Number)
    if node.name in _ALIKE:
        return all(map(_takes_units, node.operands))
    return any(map(_takes_units, node.operands[: len(_exponents(node))]))


def _measured(node: Node, powers: Array, units: System, alone: bool = True) -> Node:
    """Each number gets the dimension that gives ``node`` these ``powers``. Only how it is shown changes."""
    if isinstance(node, Number):
        if node.value == 0 or np.allclose(powers, 0):
            return node
        usual = (each for each in (FORCE, MOMENT) if alone and np.allclose(powers, _powers(each)))
        size: Dimension = next(usual, Derived.of(*powers.tolist()))
        return Constant(node.value, "", size, as_read(node.value, size, units))
    if not isinstance(node, Operation) or any(getattr(leaf, "dimension", None) == ANGLE for leaf in _leaves(node)):
        return node
    if node.name in _ALIKE:
        return replace(node, operands=tuple(_measured(each, powers, units, alone) for each in node.operands))
    exponents, lacking = _exponents(node), powers - _natural(node)
    operands = list(node.operands)
    taker = next((k for k in range(len(exponents)) if _takes_units(operands[k])), None)
    for k, power in enumerate(exponents):
        operands[k] = _measured(operands[k], _natural(operands[k]) + (k == taker) * lacking / power, units, False)
    return replace(node, operands=tuple(operands))
