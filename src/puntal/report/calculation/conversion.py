"""An expression in the reader's units.

Formulas hold in N, mm and MPa, and many have constants that are not dimensionless. So each symbol takes its value in
the reader's units, and a conversion factor appears wherever terms of different scale meet. Angles are degrees.
"""

import math
from dataclasses import dataclass, replace

from puntal.core.units import ANGLE, RATIO, Dimension, System
from puntal.report.calculation.editions import ROOT_OF_STRESS, converted, printed
from puntal.report.calculation.expressions import Branch, Constant, Node, Number, Operation, Symbol

DEGREE = math.pi / 180
_ALIKE = ("add", "subtract", "minimum", "maximum")


@dataclass(frozen=True)
class Factor(Number):
    """A number that only converts units."""


@dataclass(frozen=True)
class Degrees(Number):
    pass


def shown_scale(dimension: Dimension, units: System) -> float:
    """Ratios stay fractions, as the formulas take them."""
    return 1.0 if dimension == RATIO else dimension.scale(units)


def tidied(node: Node) -> Node:
    """Without the record of branches, and without factors and powers of one or terms of zero."""
    if isinstance(node, Branch):
        return tidied(node.taken)
    if not isinstance(node, Operation):
        return node
    operands = tuple(map(tidied, node.operands))
    neutral = {"multiply": 1, "divide": 1, "power": 1, "add": 0, "subtract": 0}.get(node.name)
    if neutral is not None and operands[1] == Number(neutral):
        return operands[0]
    if node.name in ("multiply", "add") and operands[0] == Number(neutral or 0):
        return operands[1]
    if node.name in ("minimum", "maximum"):
        finite = [operand for operand in operands if math.isfinite(operand.value)]
        if len(finite) == 1:
            return finite[0]
    return Operation(node.value, node.name, operands)


def in_units(node: Node, scale: float, units: System) -> Node:
    """A tidied expression as numbers alone, which evaluate to its value over ``scale``."""
    if isinstance(node, Number):
        return Number(node.value / scale)
    if isinstance(node, Operation) and node.name in _ALIKE and not _has_constant(node):
        scales = [natural_scale(operand, units) for operand in node.operands]
        if any(math.isclose(own, scale) for own in scales):
            return Operation(node.value, node.name, tuple(in_units(each, scale, units) for each in node.operands))
    numbers, own = _substituted(node, units)
    if math.isclose(own, scale, rel_tol=1e-5):  # a cube root's powers are rounded
        return numbers
    if own > scale:
        return Operation(node.value, "multiply", (numbers, Factor(own / scale)))
    return Operation(node.value, "divide", (numbers, Factor(scale / own)))


def natural_scale(node: Node, units: System) -> float:
    return _substituted(node, units)[1]


def with_exact_constants(node: Node, units: System) -> Node:
    """A formula that stands without its numbers has the factor on each rounded constant too."""
    if isinstance(node, Operation):
        return replace(node, operands=tuple(with_exact_constants(each, units) for each in node.operands))
    return _on_a_root(node, units) if isinstance(node, Constant) and node.dimension == ROOT_OF_STRESS else node


def _on_a_root(node: Symbol, units: System) -> Node:
    """The constant that the reader's code prints, times what takes it to the one in MPa, which the verdict uses."""
    if own := printed(node.value, node.dimension, units):
        exact = node.value / node.dimension.scale(units)
        return Operation(exact, "multiply", (Number(own), Factor(exact / own)))
    return Number(converted(node.value, node.dimension, units))


def _has_constant(node: Operation) -> bool:
    return any(isinstance(operand, Number) and operand.value != 0 for operand in node.operands)


def _substituted(node: Node, units: System) -> tuple[Node, float]:
    """The numbers, and what they must be multiplied by to give the value in N and mm."""
    if isinstance(node, Symbol):
        scale = shown_scale(node.dimension, units)
        if node.dimension == ROOT_OF_STRESS:
            return _on_a_root(node, units), scale
        return (Degrees if node.dimension == ANGLE else Number)(node.value / scale), scale
    if not isinstance(node, Operation):
        return node, 1.0
    first, *others = node.operands
    if node.name in ("multiply", "divide"):
        left, scale = _substituted(first, units)
        right, other = _substituted(others[0], units)
        if others[0] == Number(DEGREE):
            return left, scale * DEGREE if node.name == "multiply" else scale / DEGREE
        return Operation(
            node.value, node.name, (left, right)
        ), scale * other if node.name == "multiply" else scale / other
    if node.name in ("sqrt", "negative", "absolute") or (node.name == "power" and isinstance(others[0], Number)):
        inner, scale = _substituted(first, units)
        power = others[0].value if others else 0.5 if node.name == "sqrt" else 1
        return Operation(node.value, node.name, (inner, *others)), scale**power
    if node.name in _ALIKE:
        parts = [_substituted(operand, units) for operand in node.operands]
        scales = [
            own for operand, (_, own) in zip(node.operands, parts, strict=True) if not isinstance(operand, Number)
        ]
        # Beside a constant the terms go back to N and mm, so that it reads as printed. An angle stays in degrees.
        in_base = _has_constant(node) and scales != [DEGREE]
        scale = 1.0 if in_base or not scales or any(math.isclose(own, 1) for own in scales) else scales[0]
        terms = (
            numbers if math.isclose(own, scale) else in_units(operand, scale, units)
            for operand, (numbers, own) in zip(node.operands, parts, strict=True)
        )
        return Operation(node.value, node.name, tuple(terms)), scale
    argument = DEGREE if node.name in ("sin", "cos", "tan") else 1.0
    operands = tuple(in_units(operand, argument, units) for operand in node.operands)
    return Operation(node.value, node.name, operands), DEGREE if node.name.startswith("arc") else 1.0
