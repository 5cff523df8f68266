"""The data that a member's calculation uses."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from puntal.checks.cases import Cases
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.members import Wall
from puntal.report.calculation import Step
from puntal.report.calculation.expressions import symbols_in
from puntal.report.contents.member import value_used
from puntal.report.document import Block, Columns, Heading, Paragraph, Span, Table, Words

_DATA = Text("Data", "Datos")
_OF_AN_END = ("boundary_steel", "boundary_length", "boundary_width", "flange_steel", "cover")
_FORCES = ("axial_load", "shear_demand", "moment_demand", "shear_demand_3", "moment_demand_2")


def data_blocks(cases: Cases[Any], steps: Sequence[Step], style: Style, brief: bool, narrow: bool) -> Iterator[Block]:
    """The sizes, strengths, steel and words of one case, and any other field whose symbol the ``steps`` use."""
    used = {(symbol.name, symbol.value) for step in steps for symbol in symbols_in(step.expression)}
    member, entries = cases.members, list[tuple[str, str, str]]()
    given = {name: np.asarray(getattr(member, name)).item() for name in member.specs()}
    every = not (brief or isinstance(member, Wall))  # most of a wall's fields follow from others
    for name, spec in member.specs().items():
        value = given[name]
        if value == "" or value != value or (name in _FORCES and "shear_demand" in given):
            continue
        basic = spec.required or name.startswith(("fy", "rho_")) or name.removeprefix("right_") in _OF_AN_END
        if spec.is_text or (spec.symbol, value) in used or (value and (basic or every) and name != "axial_ratio"):
            entries.append(
                (style.field(name), "" if spec.is_text else style.symbol(spec.symbol), value_used(value, spec, style))
            )
    if brief:
        words = (
            part
            for label, symbol, value in entries
            for part in (
                f"{label} " if symbol else f"{label}: ",
                Span(symbol and f"{symbol} = ", symbols=True),
                f"{value}; ",
            )
        )
        *parts, last = words
        yield Paragraph((Span(f"{style(_DATA)}: ", "strong"), *parts, f"{str(last)[:-2]}."), small=True, leads=False)
        return
    rows: list[list[Words]] = [[label, Span(symbol, symbols=True), value] for label, symbol, value in entries]
    half = (len(rows) + 1) // 2
    yield Heading(style(_DATA))
    yield (
        Table("wlr", [], rows) if narrow else Columns([[Table("wlr", [], part)] for part in (rows[:half], rows[half:])])
    )
