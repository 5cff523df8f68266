"""How much of a page some blocks take, estimated in mm from the PDF's type sizes."""

import math
from collections.abc import Iterable

from puntal.core.style import Style
from puntal.report import document as d
from puntal.report.calculation import Step
from puntal.report.calculation.conversion import tidied
from puntal.report.calculation.expressions import Node, Operation, facts_in

PAGE = 250.0
"""Under a heading, on the shorter of the two papers."""

_WIDTH, _LETTER, _LINE = 176.0, 1.35, 3.2
_NUMBERS_IN_A_LINE, _LETTERS_IN_A_LABEL = 13, 30


def three_pages(style: Style) -> float:
    """What fits in every format: some is lost where pages break, and LibreOffice enlarges Word's equations."""
    return (2.45 if style.units == "us" else 2.6) * PAGE


def height(blocks: Iterable[d.Block], style: Style, width: float = _WIDTH) -> float:
    return sum(_height(block, style, width) for block in blocks)


def _height(block: d.Block, style: Style, width: float) -> float:
    match block:
        case d.Paragraph():
            size = 1.0 if block.small else 1.18
            return 1.4 + _LINE * size * math.ceil(_letters(block.words) * _LETTER * size / width)
        case d.Table():
            longest = [max(map(_letters, column)) + 2 for column in zip(*block.rows, strict=True)]
            wraps = sum(longest) * _LETTER * 1.05 > width
            return 3 + 3.65 * (1.3 if wraps else 1) * (len(block.rows) + bool(block.header))
        case d.Picture():
            return min(block.tallest or math.inf, width / block.aspect) + 2 + 4 * bool(block.caption)
        case d.Equations():
            return sum(_step_height(step, style) for step in block.steps)
        case d.Columns():
            return max(height(stack, style, width / len(block.stacks) - 3) for stack in block.stacks)
        case d.Banner():
            return 13.0
    return 7.5


def _letters(words: d.Words) -> int:
    spans = words if isinstance(words, tuple) else [words]
    return sum(len(each if isinstance(each, str) else each.text) for each in spans)


def _step_height(step: Step, style: Style) -> float:
    body = tidied(step.expression)
    lines = math.ceil(2 * _numbers(body) / _NUMBERS_IN_A_LINE)
    formula = 1.6 + lines * (3.4 + 3.0 * _storeys(body)) + 4.5 * bool(facts_in(step.expression))
    label = math.ceil(len(style(step.label)) / _LETTERS_IN_A_LABEL) if step.label else 1
    return max(formula, 2.2 + 2.7 * label)


def _numbers(node: Node) -> int:
    return sum(map(_numbers, node.operands)) if isinstance(node, Operation) else 1


def _storeys(node: Node) -> int:
    """How many fraction bars stand over one another."""
    if not isinstance(node, Operation):
        return 0
    within = [_storeys(each) for each in node.operands]
    return 1 + sum(within) if node.name == "divide" else max(within)
