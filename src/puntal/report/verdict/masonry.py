"""The calculation of a confined masonry wall: its panel, and the check of its frame that governs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from puntal.checks.masonry import confining
from puntal.checks.masonry.design_check import DesignCheck
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.core.units import FORCE, LENGTH, MOMENT
from puntal.members import MasonryWall
from puntal.methods.registry import find_method
from puntal.methods.shared.masonry import frame_of
from puntal.methods.sheet import Options, Sheet
from puntal.report.calculation import Step, calculate
from puntal.report.calculation.as_printed import as_printed, needed_for
from puntal.report.calculation.expressions import Number, Operation, Symbol
from puntal.report.calculation.recording import RecordingSheet
from puntal.report.calculation.tracing import named, node_of
from puntal.report.citations import short_citation
from puntal.report.document import Block, Equations, Heading, Paragraph, Span
from puntal.report.verdict import arch
from puntal.report.verdict import words as w
from puntal.report.verdict.balance import Balance
from puntal.report.verdict.calculation import conclusion, constants, with_balances
from puntal.report.verdict.judged import Detail, Line, gravity, has_numbers

_PANEL = Text("Strength of the panel", "Resistencia del panel")
_REDUCED = Text("reduced strength", "resistencia reducida")
_UP_TO = Text("the thrust up to x", "empuje hasta x")
_ARM = Text("its distance to x", "su distancia a x")
_TORQUE = Text("its moment about the member's axis", "su momento respecto al eje del elemento")


def masonry_blocks(governing: Line, detail: Detail, style: Style, brief: bool) -> tuple[list[Step], list[Block]]:
    """The panel's steps, and the blocks. A ``brief`` page has only the part that governs."""
    if detail.masonry is None or detail.cases is None:
        return [], []
    panel, method = detail.lines[0], find_method(MasonryWall, detail.masonry.method)
    found = calculate(detail.cases.members, detail.cases.notes, method)
    strength = float(found.outcome.strength[0])
    phi = round(panel.numbers[1] / strength, 9) if strength > 0 else 1.0
    steps = as_printed(found.steps, style.units, [strength], by_code=False)
    steps = needed_for(steps, [step for step in steps if math.isclose(step.expression.value, strength)] or steps)
    if phi != 1 and steps and math.isclose((last := steps[-1]).expression.value, strength):
        product = Operation(phi * strength, "multiply", (Number(phi), Symbol(strength, last.symbol, last.dimension)))
        steps.append(replace(last, symbol=f"φ{last.symbol}", reference="", label=_REDUCED, expression=product))
    blocks: list[Block] = []
    in_frame = governing.finding.element in arch.FRAME
    if not (brief and in_frame):
        blocks.append(Heading(style(_PANEL), 2, short_citation(method.source, style.lang)))
        if "crushed" in found.outcome.parts:
            blocks += arch.strip_blocks(detail.masonry, style)
        blocks += [Equations(steps), *[conclusion(panel, style)] * has_numbers(panel)]
    lines = [line for line in detail.lines if line.finding.element in arch.FRAME and has_numbers(line)]
    own: list[Step] = []
    if lines and (in_frame or not brief):
        own, worked = _frame_blocks(detail.masonry, max(lines, key=gravity), phi, style, brief)
        blocks += worked
    return steps, [*blocks, *constants([*steps, *own], style)]


def _frame_blocks(
    check: DesignCheck, line: Line, phi: float, style: Style, brief: bool
) -> tuple[list[Step], list[Block]]:
    show, diagrams = RecordingSheet(1, Options(), [], ()), list(check.diagrams.values())
    with np.errstate(all="ignore"):
        at = confining.show_check(check.wall, frame_of(check.wall, Sheet(1)), diagrams, phi, line.finding, show)
    number = arch.FRAME.index(line.finding.element)
    steps = as_printed(list(_by_statics(show.steps, check, number, at)), style.units, line.numbers)
    wanted = ("D", "C", *["N_n"] * (line.finding.check == confining.BENDING))
    steps = needed_for(steps, [step for step in steps if step.symbol in wanted])
    sizes = [step for step in steps if step.symbol in confining.SIZE_SYMBOLS]
    steps = [step for step in steps if step not in sizes]
    moments = (step for step in steps if step.symbol == "M_n")
    found = {step: Balance.among(each, np.ravel(load), step) for step in moments for each, load in show.sections}
    balances = {step: balance for step, balance in found.items() if balance}
    return steps, [
        Heading(w.capital(w.check_name(line.finding, style)), 2, confining.FRAME_CODE),
        *arch.frame_blocks(check, diagrams[number].position[at], style),
        *[_sizes(sizes, style)] * bool(sizes),
        *with_balances(steps, balances, () if brief else balances, style),
        conclusion(line, style),
    ]


def _by_statics(steps: Sequence[Step], check: DesignCheck, number: int, at: int) -> Iterator[Step]:
    """The forces at the section ``at`` follow from those at the member's first end, which the table gives."""
    forces = list(check.diagrams.values())[number]
    shear, moment = named(forces.shear[0], "V_1", FORCE), named(forces.bending[0], "M_1", MOMENT)
    formulas: dict[str, Any] = {"V_u": shear, "M_u": moment, "T_u": named(forces.torsion[0], "T_1", MOMENT)}
    if at:
        parts = (("Q_x", FORCE, _UP_TO), ("e_x", LENGTH, _ARM), ("T_x", MOMENT, _TORQUE))
        thrust = list(zip(arch.thrust_up_to(check, number, at), parts, strict=True))
        yield from (Step(symbol, "", label, size, Number(value)) for value, (symbol, size, label) in thrust)
        force, arm, torque = (named(value, symbol, size) for value, (symbol, size, _) in thrust)
        moment = moment + shear * named(forces.position[at], "x", LENGTH) + force * arm
        formulas = {"V_u": shear + force, "M_u": moment, "T_u": formulas["T_u"] - torque}
    formulas["N_u"] = named(forces.axial[0], "N", FORCE)
    for step in steps:
        formula = formulas.get(step.symbol)
        yield (
            step
            if formula is None
            else replace(step, expression=replace(node_of(formula), value=step.expression.value))
        )


def _sizes(steps: Sequence[Step], style: Style) -> Paragraph:
    words: list[str | Span] = []
    for step in steps:
        amount = style.amount(step.expression.value, step.dimension, 5)
        words += [f"{style(step.label)} " if step.label else "", Span(f"{step.symbol} = ", symbols=True), f"{amount}; "]
    return Paragraph((w.capital(str(words[0])), *words[1:-1], f"{str(words[-1])[:-2]}."), small=True)
