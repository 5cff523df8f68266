"""A step as its formula, its substituted values and its result, in plain text, HTML or Typst."""

import html
import json
import math
from collections.abc import Callable
from dataclasses import dataclass

from puntal.core.text import figure
from puntal.core.units import RATIO, System
from puntal.report.calculation.conversion import (
    DEGREE,
    Degrees,
    Factor,
    in_units,
    natural_scale,
    shown_scale,
    tidied,
    with_exact_constants,
)
from puntal.report.calculation.editions import ROOT_OF_STRESS, as_read, converted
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

DIGITS = 5
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_THIRDS = {Number(k / 3): Operation(k / 3, "divide", (Number(k), Number(3))) for k in (1, 2)}
_NAMES = {
    "minimum": "min",
    "maximum": "max",
    "absolute": "abs",
    "log": "ln",
    "arctan": "atan",
    "arcsin": "asin",
    "arccos": "acos",
}


@dataclass(frozen=True)
class Line:
    """Markup for ``symbol = formula = substituted = result``; a part that would only repeat another is empty."""

    symbol: str
    formula: str
    substituted: str
    result: str
    unit: str
    """Plain text."""
    conditions: list[str]
    """Why this case of the formula applies."""


class Plain:
    """One line of text. Subclasses change how each piece looks."""

    stacks_fractions = False

    def __init__(self, decimal_comma: bool = False, translate: Callable[[str], str] = str) -> None:
        self.decimal_comma, self.translate = decimal_comma, translate

    def digits(self, value: float) -> tuple[str, str]:
        """The mantissa, and the power of ten or nothing."""
        mantissa, _, exponent = figure(value + 0.0, DIGITS).partition("e")
        return mantissa.replace(".", ",") if self.decimal_comma else mantissa, str(int(exponent)) if exponent else ""

    def number(self, value: float) -> str:
        return "e".join(filter(None, self.digits(value)))

    def symbol(self, name: str) -> str:
        return name

    def degrees(self, inner: str) -> str:
        return f"{inner}°"

    def factor(self, inner: str) -> str:
        return inner

    def join(self, left: str, operator: str, right: str) -> str:
        return f"{left} {operator} {right}"

    def group(self, inner: str) -> str:
        return f"({inner})"

    def fraction(self, above: str, below: str) -> str:
        return self.join(above, "/", below)

    def root(self, inner: str) -> str:
        return f"√({inner})"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^({exponent})"

    def call(self, name: str, arguments: list[str]) -> str:
        return name + self.group(("; " if self.decimal_comma else ", ").join(arguments))


class Html(Plain):
    """Spans that wrap like text and need no fonts or scripts, only the report's stylesheet."""

    stacks_fractions = True

    def number(self, value: float) -> str:
        mantissa, exponent = (part.replace("-", "−") for part in self.digits(value))
        return f"{mantissa}×10<sup>{exponent}</sup>" if exponent else mantissa

    def symbol(self, name: str) -> str:
        pieces = (word.partition("_") for word in html.escape(name).split(" "))
        return " ".join(f"<i>{base}</i>" + (f"<sub>{index}</sub>" if index else "") for base, _, index in pieces)

    def factor(self, inner: str) -> str:
        return f'<span class="factor">{inner}</span>'

    def join(self, left: str, operator: str, right: str) -> str:
        return super().join(left, html.escape(operator), right)

    def group(self, inner: str) -> str:
        return f'<span class="tall">(</span>{inner}<span class="tall">)</span>' if '"frac"' in inner else f"({inner})"

    def fraction(self, above: str, below: str) -> str:
        return f'<span class="frac"><span>{above}</span><span>{below}</span></span>'

    def root(self, inner: str) -> str:
        return f'√<span class="root">{inner}</span>'

    def power(self, base: str, exponent: str) -> str:
        return f"{base}<sup>{exponent}</sup>"


class Typst(Plain):
    """The inside of inline math, ``$...$``, which breaks across lines at its operators."""

    stacks_fractions = True

    def number(self, value: float) -> str:
        mantissa, exponent = (part.replace("-", "−") for part in self.digits(value))
        return f'"{mantissa}×10"^"{exponent}"' if exponent else f'"{mantissa}"'

    def symbol(self, name: str) -> str:
        def word(base: str, _: str, index: str) -> str:
            quoted = [json.dumps(text, ensure_ascii=False) for text in (base, index)]
            return f"italic({quoted[0]})" + (f"_{quoted[1]}" if index else "")

        return " ".join(word(*piece.partition("_")) for piece in name.split(" "))

    def degrees(self, inner: str) -> str:
        return f'{inner}"°"'

    def factor(self, inner: str) -> str:
        return f'#text(fill: rgb("#8a5a00"), ${inner}$)'

    def join(self, left: str, operator: str, right: str) -> str:
        return super().join(left, {"·": "dot", "/": "slash"}.get(operator, operator), right)

    def fraction(self, above: str, below: str) -> str:
        return f"display(frac({above}, {below}))"

    def root(self, inner: str) -> str:
        return f"sqrt({inner})"

    def power(self, base: str, exponent: str) -> str:
        return f"attach({base}, t: {exponent})"

    def call(self, name: str, arguments: list[str]) -> str:
        separator = r" \; " if self.decimal_comma else r" \, "
        return f'op("{name}") ({separator.join(arguments)})'


def typeset(step: Step, writer: Plain, units: System = "si") -> Line:
    expression, scale = tidied(step.expression), shown_scale(step.dimension, units)
    result = writer.number(0.0 if _cancels(expression) else expression.value / scale)
    if step.dimension == ROOT_OF_STRESS:
        shown = converted if isinstance(expression, Operation) else as_read  # worked out, it has its factors
        result = writer.number(shown(expression.value, step.dimension, units))
    is_formula = isinstance(expression, Operation) or (type(expression) is Symbol and expression.name != step.symbol)
    if isinstance(step.expression, Branch) and not symbols_in(expression):  # it would only repeat the numbers
        is_formula = False
    return Line(
        symbol=_symbol(step.symbol, writer),
        formula=_written(expression, writer)[0] if is_formula else "",
        substituted=_written(in_units(expression, scale, units), writer)[0]
        if isinstance(expression, Operation)
        else "",
        result=result,
        unit="" if step.dimension == RATIO else step.dimension.unit(units),
        conditions=[text for fact in facts_in(step.expression) if (text := _condition(fact, writer, units))],
    )


def _symbol(name: str, writer: Plain) -> str:
    """Each side of a quotient such as δ_u/h_w has its own subscript."""
    above, slash, below = (name := writer.translate(name)).partition("/")
    if slash and "_" in below and writer.stacks_fractions:
        return writer.join(writer.symbol(above), "/", writer.symbol(below))
    return writer.symbol(name)


def _cancels(node: Node) -> bool:
    """Whether a sum is zero but for the solver's tolerance."""
    return abs(node.value) < 1e-7 * _largest_term(node)


def _largest_term(node: Node) -> float:
    if isinstance(node, Operation) and node.name in ("add", "subtract"):
        return max(map(_largest_term, node.operands))
    return abs(node.value)


def _condition(fact: Fact, writer: Plain, units: System) -> str:
    left, right = tidied(fact.left), tidied(fact.right)
    if isinstance(left, Number) and isinstance(right, Number):
        return ""
    scale = natural_scale(right if isinstance(left, Number) else left, units)

    def side(node: Node) -> str:
        value, formula = writer.number(node.value / scale), _written(with_exact_constants(node, units), writer)[0]
        return value if isinstance(node, Number) else writer.join(formula, "=", value)

    return writer.join(side(left), fact.relation, side(right))


def _written(node: Node, writer: Plain, flat: bool = False) -> tuple[str, int]:
    """The markup, and how tightly it binds. Within an exponent, fractions stay ``flat``."""
    if isinstance(node, Constant):
        return _written(Number(node.shown), writer, flat)
    if isinstance(node, Symbol):
        return _symbol(node.name, writer), _PRODUCT if " " in node.name or "/" in node.name else _ATOM
    if isinstance(node, Number) and node in _THIRDS:
        return _written(_THIRDS[node], writer, flat)
    if not isinstance(node, Operation):
        text = writer.symbol("π") if node.value == math.pi else writer.number(node.value)
        text = (
            writer.degrees(text)
            if isinstance(node, Degrees)
            else writer.factor(text)
            if isinstance(node, Factor)
            else text
        )
        return text, _SUM if node.value < 0 else _PRODUCT if writer.digits(node.value)[1] else _ATOM

    def part(operand: Node, at_least: int = _SUM) -> str:
        text, binds = _written(operand, writer, flat)
        return text if binds >= at_least else writer.group(text)

    first, last = node.operands[0], node.operands[-1]
    match node.name:
        case "add" if type(last) is Number and last.value < 0:
            return writer.join(part(first), "−", part(Number(-last.value), _PRODUCT)), _SUM
        case "add" | "subtract":
            bare = node.name == "add" and isinstance(last, Operation) and last.name == "add"
            right = part(last, _SUM if bare else _PRODUCT)
            return writer.join(part(first), "+" if node.name == "add" else "−", right), _SUM
        case "negative":
            return writer.join("", "−", part(first, _PRODUCT)).strip(), _SUM
        case "multiply" if last == Number(DEGREE):
            return writer.degrees(part(first, _ATOM)), _ATOM
        case "multiply":
            return writer.join(part(first, _PRODUCT), "·", part(last, _PRODUCT)), _PRODUCT
        case "divide" if writer.stacks_fractions and not flat and not isinstance(last, Factor):
            return writer.fraction(part(first), part(last)), _POWER
        case "divide":
            return writer.join(part(first, _PRODUCT), "/", part(last, _POWER)), _PRODUCT
        case "sqrt":
            return writer.root(part(first)), _POWER
        case "power" if writer.stacks_fractions and last == Number(2) and getattr(first, "name", "") in ("sin", "cos"):
            assert isinstance(first, Operation)
            return writer.call(f"{first.name}²", [part(first.operands[0])]), _POWER
        case "power":
            return writer.power(part(first, _ATOM), _written(last, writer, flat=True)[0]), _POWER
    return writer.call(_NAMES.get(node.name, node.name), [part(each) for each in _arguments(node)]), _ATOM


def _arguments(call: Operation) -> list[Node]:
    """min(min(a, b), c) reads as min(a, b, c)."""
    found: list[Node] = []
    for operand in call.operands:
        nested = isinstance(operand, Operation) and operand.name == call.name and call.name in ("minimum", "maximum")
        found += _arguments(operand) if nested and isinstance(operand, Operation) else [operand]
    return found
