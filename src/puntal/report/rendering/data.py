"""A document as the plain lists and dictionaries that both templates read."""

import re
import textwrap
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from puntal.core.style import Style, print_unit
from puntal.core.text import Text
from puntal.drawing.svg import printable
from puntal.report import document as d
from puntal.report.calculation import Plain, Step, typeset
from puntal.report.room import PAGE, height

FOLDER = Path(__file__).parent
Node = dict[str, Any]

_LINE, _LABEL, _REFERENCE = 76, 33, 13  # characters that fit across each column of a PDF's equations
_UNBROKEN_ROWS = 9
_LEAST_SHARE = 0.75
_SINCE = Text("since", "pues")


def nodes(blocks: Iterable[d.Block], style: Style, writer: Plain, compact: Plain | None = None) -> list[Node]:
    """``writer`` marks up the mathematics, but a ``compact`` one does so in long formulas and on a single page."""

    def node(block: d.Block) -> Node:
        match block:
            case d.Heading():
                words = {"text": printable(block.text), "aside": printable(block.aside)}
                return {"level": block.level, "anchor": block.anchor, **words}
            case d.Paragraph():
                return {"words": _spans(block.words), "small": block.small, "leads": block.leads}
            case d.Bullets():
                return {"entries": [_spans(entry) for entry in block.entries]}
            case d.Table():
                rows = [[_spans(cell) for cell in row] for row in block.rows]
                header, whole = list(map(_spans, block.header)), len(rows) <= _UNBROKEN_ROWS
                return {"columns": list(block.columns), "header": header, "rows": rows, "whole": whole}
            case d.Figures():
                return {"entries": [[label, _spans(value)] for label, value in block.entries]}
            case d.Boxes():
                return {"rows": [[[label, printable(text), span] for label, text, span in row] for row in block.rows]}
            case d.Banner():
                return {"verdict": block.verdict, "tone": block.tone, "detail": printable(block.detail)}
            case d.Picture():
                sizes = {"aspect": block.aspect, "widest": round(block.tallest * block.aspect, 1)}
                return {"svg": block.svg, "caption": printable(block.caption), **sizes}
            case d.Equations():
                return {"since": style(_SINCE), "lines": [_line(step, style, writer, compact) for step in block.steps]}
            case d.OnePage():
                share = min(max(PAGE / height(block.stack, style), _LEAST_SHARE), 1.0)
                return {"stacks": [nodes(block.stack, style, compact or writer, compact)], "share": round(share, 2)}
        assert isinstance(block, d.Columns)
        return {"stacks": [nodes(stack, style, writer) for stack in block.stacks]}

    return [{"kind": type(block).__name__.lower(), **node(block)} for block in blocks]


def _spans(words: d.Words) -> list[Node]:
    """Each span's ``pieces`` alternate between the line and a subscript."""
    spans = (
        d.Span(each) if isinstance(each, str) else each for each in (words if isinstance(words, tuple) else [words])
    )
    return [
        {
            "pieces": re.split(r"_([^\s/]+)", printable(span.text)) if span.symbols else [printable(span.text)],
            "tone": span.tone,
            "link": span.link,
        }
        for span in spans
        if span.text
    ]


def _line(step: Step, style: Style, writer: Plain, compact: Plain | None) -> Node:
    long = _width(step, style) > _LINE
    writer = compact if compact and long else writer
    line, reference = typeset(step, writer, style.units), style.reference(step.reference)
    label, unit, long = (
        style.name(step.label) if step.label else "",
        print_unit(line.unit),
        long and bool(line.substituted),
    )
    beside = max(len(textwrap.wrap(label, _LABEL)), len(textwrap.wrap(reference, _REFERENCE)))
    lines = 1 + long + ("frac" in line.formula) + bool(line.conditions)
    return {
        "label": _spans(d.Span(label, symbols=True)),
        "reference": reference,
        "sides": [side for side in (line.symbol, line.formula, line.substituted) if side],
        "long": long,
        "compact": writer is compact,
        "overhang": max(beside - lines, 0),
        "result": line.result,
        "unit": unit if unit in ("", "°") else f"\u00a0{unit}",
        "conditions": line.conditions,
    }


def _width(step: Step, style: Style) -> int:
    line = typeset(step, Plain(), style.units)
    return len(re.sub(r"[ _^]", "", f"{line.symbol}={line.formula}={line.substituted}={line.result}{line.unit}"))
