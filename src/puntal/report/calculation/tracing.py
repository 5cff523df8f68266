"""An array of one value that remembers the arithmetic that made it.

NumPy computes every value as usual. An operation that is not known here yields a plain number, so a formula can lose
detail but never show something that was not computed.
"""

from typing import Any

import numpy as np

from puntal.core.units import Dimension, System
from puntal.report.calculation.expressions import Branch, Condition, Constant, Fact, Node, Number, Operation, Symbol

_ARITHMETIC = {
    "add", "subtract", "multiply", "divide", "power", "negative", "sqrt", "absolute", "minimum", "maximum",
    "exp", "log", "log10", "sin", "cos", "tan", "tanh", "arcsin", "arccos", "arctan", "ceil", "floor",
}  # fmt: skip
_POWERS = {"square": 2.0, "reciprocal": -1.0, "cbrt": 1 / 3}
# What holds when each comparison is false, and when it is true.
_RELATIONS = {
    "less": "≥<",
    "less_equal": ">≤",
    "greater": "≤>",
    "greater_equal": "<≥",
    "equal": "≠=",
    "not_equal": "=≠",
}


class Traced(np.ndarray):
    origin: Node | Condition | None

    def __array_finalize__(self, source: Any) -> None:
        self.origin = getattr(source, "origin", None)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        plain = [_plain(value) for value in inputs]
        single = method == "__call__" and all(np.size(value) == 1 for value in plain) and "where" not in options
        operands = [origin_of(value) for value in inputs] if single else []
        if targets := options.get("out"):
            options["out"] = tuple(map(_plain, targets))
        result = getattr(ufunc, method)(*plain, **options)
        if not single or ufunc.nout != 1 or np.size(result) != 1:
            return result
        return traced(result, _applied(ufunc.__name__, np.asarray(result).item(), operands))

    def __array_function__(self, function: Any, types: Any, arguments: Any, options: Any) -> Any:
        if not options and len(arguments) == 3 and np.size(arguments[0]) == 1:
            if function is np.where and all(np.size(value) == 1 for value in arguments):
                return _chosen(*arguments)
            if function is np.interp:
                return _interpolated(*arguments)
        if function is np.select and all(np.size(value) == 1 for value in (*arguments[0], *arguments[1])):
            result = arguments[2] if len(arguments) > 2 else options.get("default", 0)
            for condition, value in reversed(list(zip(*arguments[:2], strict=True))):
                result = _chosen(condition, value, result)
            return result
        return super().__array_function__(function, types, arguments, options)


def traced(value: Any, origin: Node | Condition | None) -> Any:
    if origin is None:
        return value
    array = np.asarray(value).view(Traced)
    array.origin = origin
    return array


def named(value: Any, name: str, dimension: Dimension) -> Any:
    """A value that formulas show by its symbol."""
    return traced(np.array([one(value)]), Symbol(one(value), name, dimension))


def constant(value: Any, dimension: Dimension, units: System) -> Any:
    """A value that formulas show as a number, in the reader's units."""
    return traced(np.array([one(value)]), Constant(one(value), "", dimension, one(value) / dimension.scale(units)))


def one(value: Any) -> float:
    return float(np.asarray(value).item())


def origin_of(value: Any) -> Node | Condition:
    """How a single value came about. A record that no longer matches the value is dropped."""
    plain, origin = np.asarray(value).item(), getattr(value, "origin", None)
    if origin is not None and origin.value == plain and isinstance(origin, Condition) == isinstance(plain, bool):
        return origin
    return (
        Condition(plain, ()) if isinstance(plain, bool) else Number(plain if isinstance(plain, int | float) else np.nan)
    )


def node_of(value: Any) -> Node:
    return _as_node(origin_of(value))


def _plain(value: Any) -> Any:
    return value.view(np.ndarray) if isinstance(value, Traced) else value


def _as_node(origin: Node | Condition) -> Node:
    if isinstance(origin, Condition):
        return Branch(float(origin.value), Number(float(origin.value)), origin.facts)
    return origin


def _applied(name: str, value: Any, operands: list[Node | Condition]) -> Node | Condition | None:
    if name in _RELATIONS:
        left, right = map(_as_node, operands)
        known = np.isfinite([left.value, right.value]).all()
        return Condition(value, (Fact(left, _RELATIONS[name][value], right),) if known else ())
    if isinstance(value, bool):
        conditions = [operand for operand in operands if isinstance(operand, Condition)]
        deciding = conditions if len(operands) == 1 else [each for each in conditions if each.value == value]
        return Condition(value, tuple(fact for condition in deciding for fact in condition.facts))
    nodes = tuple(map(_as_node, operands))
    if name in ("fmin", "fmax"):
        known_nodes = [node for node in nodes if not np.isnan(node.value)]
        return known_nodes[0] if len(known_nodes) == 1 else Operation(value, f"{name[1:]}imum", nodes)
    if name == "clip":
        floored = Operation(max(nodes[0].value, nodes[1].value), "maximum", nodes[:2])
        return Operation(value, "minimum", (floored, nodes[2]))
    if name in _POWERS:
        return Operation(value, "power", (nodes[0], Number(_POWERS[name])))
    if name == "hypot":
        squares = tuple(Operation(node.value**2, "power", (node, Number(2))) for node in nodes)
        return Operation(value, "sqrt", (Operation(value**2, "add", squares),))
    if name in ("radians", "deg2rad", "degrees", "rad2deg"):
        return Operation(
            value, "multiply" if name in ("radians", "deg2rad") else "divide", (*nodes, Number(np.pi / 180))
        )
    if name == "positive":
        return nodes[0]
    return Operation(value, name, nodes) if name in _ARITHMETIC else None


def _chosen(condition: Any, if_true: Any, if_false: Any) -> Any:
    result = np.where(*map(_plain, (condition, if_true, if_false)))
    if result.dtype.kind not in "fiu":
        return result
    reason, taken = origin_of(condition), node_of(if_true if np.asarray(condition).item() else if_false)
    return traced(result, Branch(taken.value, taken, reason.facts if isinstance(reason, Condition) else ()))


def _interpolated(x: Any, xs: Any, ys: Any) -> Any:
    xs, ys = np.asarray(xs, float), np.asarray(ys, float)
    result = np.interp(_plain(x), xs, ys)
    k = int(np.clip(np.searchsorted(xs, np.asarray(x).item()), 1, len(xs) - 1))
    line = ys[k - 1] + (ys[k] - ys[k - 1]) * (x - xs[k - 1]) / (xs[k] - xs[k - 1])
    shown = node_of(np.where(x <= xs[0], ys[0], np.where(x >= xs[-1], ys[-1], line)))
    return traced(result, Branch(result.item(), shown, ()))
