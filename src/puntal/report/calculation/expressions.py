"""Arithmetic as a tree, with every node's value in N and mm."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeAlias

from puntal.core.units import Dimension


@dataclass(frozen=True)
class Number:
    value: float


@dataclass(frozen=True)
class Symbol:
    """A field or an earlier step."""

    value: float
    name: str
    dimension: Dimension


@dataclass(frozen=True)
class Constant(Symbol):
    """A number with a dimension, such as the 0.17 of 0.17 √fc. ``shown`` is its value in the reader's units."""

    shown: float


@dataclass(frozen=True)
class Operation:
    """``name`` is NumPy's."""

    value: float
    name: str
    operands: tuple["Node", ...]


@dataclass(frozen=True)
class Fact:
    """A comparison that holds."""

    left: "Node"
    relation: str
    right: "Node"


@dataclass(frozen=True)
class Condition:
    """A truth value, and the facts that decide it."""

    value: bool
    facts: tuple[Fact, ...]


@dataclass(frozen=True)
class Branch:
    """The case that applies, and why."""

    value: float
    taken: "Node"
    facts: tuple[Fact, ...]


Node: TypeAlias = Number | Symbol | Operation | Branch


def facts_in(node: Node) -> list[Fact]:
    """The reasons for every branch taken within an expression, each once."""
    if isinstance(node, Branch):
        return list(dict.fromkeys([*node.facts, *facts_in(node.taken)]))
    operands = node.operands if isinstance(node, Operation) else ()
    return list(dict.fromkeys(fact for operand in operands for fact in facts_in(operand)))


def substituted(node: Node, change: Callable[[Symbol], Symbol]) -> Node:
    """With each symbol changed, in the formula and in the reasons for its branches."""
    if isinstance(node, Operation):
        return replace(node, operands=tuple(substituted(each, change) for each in node.operands))
    if isinstance(node, Branch):
        facts = (Fact(substituted(f.left, change), f.relation, substituted(f.right, change)) for f in node.facts)
        return Branch(node.value, substituted(node.taken, change), tuple(facts))
    return change(node) if isinstance(node, Symbol) else node


def symbols_in(node: Node) -> set[Symbol]:
    """Those of the formula, and of the reasons for its branches."""
    if isinstance(node, Symbol):
        return set() if isinstance(node, Constant) else {node}
    within = node.operands if isinstance(node, Operation) else ()
    if isinstance(node, Branch):
        within = (node.taken, *(side for fact in node.facts for side in (fact.left, fact.right)))
    return set().union(*map(symbols_in, within))
