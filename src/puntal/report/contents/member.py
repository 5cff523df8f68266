"""One member's pages: its results, inputs, calculation, and the evidence behind them."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from puntal.assessment.demand import REDUCED, demand_field, lateral_demand
from puntal.assessment.design_values import FIELD as DESIGN_NOTES
from puntal.assessment.result import Outcome
from puntal.core.notes import Status
from puntal.core.style import BLANK, Style, print_unit
from puntal.core.text import Text
from puntal.core.units import MOMENT, NUMBER, RATIO
from puntal.drawing import Demands, member_svg, outcome_interaction_svg
from puntal.members.fields import Spec
from puntal.members.filling import READ_AS
from puntal.report.calculation import Calculation, Step, calculate
from puntal.report.calculation.expressions import symbols_in
from puntal.report.citations import citation
from puntal.report.contents import words as w
from puntal.report.contents.cases import Case
from puntal.report.contents.checks import Checks
from puntal.report.contents.comparison import comparison_blocks
from puntal.report.document import Block, Columns, Equations, Figures, Heading, Paragraph, Picture, Span, Table, Words

_ROW = Text("row {row}", "fila {row}")
_SHEET = Text("sheet {sheet}, row {row}", "hoja {sheet}, fila {row}")
_NO_NOTES = Text("None.", "No hay.")
_WHY_NOT = Text("Why there is no number", "Por qué no hay resultado")
_COLUMNS = (
    Text("symbol", "símbolo"),
    Text("meaning", "significado"),
    Text("column", "columna"),
    Text("as given", "como se indicó"),
    Text("value used", "valor usado"),
)
_NOT_GIVEN = Text("not given", "no indicado")
_CARRIED = Text("Other columns, not used: ", "Otras columnas, no usadas: ")
_CALCULATION = Text("Calculation by {method}", "Cálculo por {method}")
_SOURCE = Text("Source: {source}.", "Fuente: {source}.")
_FLEXURE_CHECK = Text("Flexure check", "Revisión de la flexión")
_INTERACTION = Text("Axial load against moment", "Diagrama de interacción")
_INTERACTION_MEANING = Text(
    "Each point is the method's flexure check at another axial load. The solid curve is nominal, with no reduction "
    "factor. A demand inside it may still fail in shear.",
    "Cada punto es la revisión de la flexión del método con otra carga axial. La curva continua es nominal, sin "
    "factor de reducción. Una demanda interior a ella aún puede fallar por corte.",
)
_COMBINATIONS = Text("the pier's {count} rows of forces", "las {count} filas de fuerzas del muro")
_LESSER = Text(
    "The strength is the lesser of the shear strength, {shear}, and the load at the flexural strength, {flexure}: ",
    "La resistencia es la menor entre la de corte, {shear}, y la carga que alcanza la de flexión, {flexure}: ",
)
_ONLY = Text("The strength is ", "La resistencia es ")
_LONGEST_CELL = 200


def member_blocks(case: Case, checks: Checks, style: Style) -> list[Block]:
    calculations, style = _calculations(case), style.about(case.row.kind)
    blocks = [_title(case, style), *_results(case, style), *map(Paragraph, checks.failures(style))]
    notes: list[Block] = [Heading(style(w.WARNINGS if case.status < Status.NOT_APPLICABLE else _WHY_NOT))]
    remarks = (note for note in case.outcome.notes.shown() if note.code != READ_AS)  # those stand under the inputs
    notes += w.bullets(w.note_words(note, style) for note in remarks) or [Paragraph(style(_NO_NOTES))]
    drawing = member_svg(case.row, case.outcome, style.lang, style.units, style.decimal_comma)
    blocks += [Columns([[Picture(drawing)], notes])] if drawing else notes
    blocks += input_blocks(case, [step for calculation in calculations for step in calculation.steps], style)
    if case.status == Status.INVALID:
        return blocks
    for calculation in calculations:
        blocks += _calculation(calculation, style, with_notes=calculation.method.name != case.outcome.method)
    return [*blocks, *_interaction(case, style), *comparison_blocks(case, style), *checks.blocks]


def calculation_blocks(case: Case, style: Style) -> list[Block]:
    """The inputs and the equations alone."""
    calculations = _calculations(case)
    blocks = input_blocks(case, [step for calculation in calculations for step in calculation.steps], style)
    return [*blocks, *(block for each in calculations for block in _calculation(each, style, with_notes=True))]


def input_blocks(case: Case, steps: Sequence[Step], style: Style) -> list[Block]:
    """Every field that was given, and any other whose symbol the ``steps`` use."""
    used = {(symbol.name, symbol.value) for step in steps for symbol in symbols_in(step.expression)}
    rows = list(_inputs(case, used, style))
    kept = (0, 1, 2, 3, 4) if case.typed.row else (0, 1, 4)
    table = Table(
        "".join("lwwrr"[k] for k in kept), [style(_COLUMNS[k]) for k in kept], [[row[k] for k in kept] for row in rows]
    )
    carried = (f"{name} = {_cut(style.number(v, 12) if isinstance(v, float) else str(v))}" for name, v in case.extras)
    extras = [Paragraph(style(_CARRIED) + "; ".join(carried), small=True)] if case.extras else []
    readings = w.bullets(style(note.text_at(0)) for note in case.checks if note.code == READ_AS)
    return [Heading(style(w.INPUTS)), table, *readings, *extras]


def result_figures(outcome: Outcome, style: Style) -> list[tuple[str, Words]]:
    """The main results of one member that has a strength."""
    dimension = outcome.member.strength_dimension
    entries: list[tuple[str, Words]] = [
        (style(w.STRENGTH), style.amount(outcome.strength[0], dimension)),
        (style(w.GOVERNS), w.mode_of(outcome, style)),
        (style(w.DESIGN), style.amount(outcome.design[0], dimension)),
    ]
    if REDUCED in outcome.parts:
        entries.append((style(w.REDUCED), style.amount(outcome.parts[REDUCED][0][0], dimension)))
    moments = {w.MOMENT_STRENGTH: outcome.moment} | {w.SIDED_MOMENTS[n]: m for n, m in outcome.sided_moments.items()}
    return entries + [(style(name), style.amount(m[0], MOMENT)) for name, m in moments.items() if not math.isnan(m[0])]


def _calculations(case: Case) -> list[Calculation]:
    methods = case.worked if case.status != Status.INVALID else ()
    return [calculate(case.row, case.checks, method, case.options) for method in methods]


def _interaction(case: Case, style: Style) -> Iterator[Block]:
    method = next((method for method in case.worked if method.name == case.outcome.method), None)
    demands = []
    if case.combinations:
        demands = [Demands(*case.combinations, style(_COMBINATIONS(count=len(case.combinations[0]))))]
    if method and (svg := outcome_interaction_svg(case.outcome, method, case.options, style, demands)):
        yield Heading(style(_INTERACTION))
        yield Columns([[Picture(svg)], [Paragraph(style(_INTERACTION_MEANING), small=True)]])


def _title(case: Case, style: Style) -> Block:
    typed = case.typed
    place = (_SHEET if typed.sheet else _ROW)(sheet=typed.sheet, row=typed.row)
    aside = [style(case.row.label), w.method_name(case.outcome.method, style), *([style(place)] if typed.row else [])]
    return Heading(_cut(case.name), 1, " · ".join(aside), case.anchor)


def _results(case: Case, style: Style) -> list[Block]:
    """The strengths, and under them the demands."""
    strengths = result_figures(case.outcome, style) if case.status < Status.NOT_APPLICABLE else []
    strengths.append((style(w.STATUS), w.status_cell(case.status, style)))
    entries: list[tuple[str, Words]] = []
    demands = (
        (w.DEMAND, lateral_demand(case.outcome)[0], case.row.strength_dimension),
        (w.MOMENT_DEMAND, abs(getattr(case.row, "moment_demand", [math.nan])[0]), MOMENT),
    )
    entries += [(style(name), style.amount(value, size)) for name, value, size in demands if not math.isnan(value)]
    entries += [(style(w.RATIOS[name]), w.ratio_cell(ratio, style)) for name, ratio in case.ratios.items()]
    entries += [(style(w.RATIO_GOVERNS), style(case.ratio_governs.label))] if case.ratio_governs else []
    return [Figures(row) for row in (strengths, entries) if row]


def _inputs(case: Case, used: set[tuple[str, float]], style: Style) -> Iterator[list[Words]]:
    specs = case.row.specs()
    values = {name: np.asarray(getattr(case.row, name)).item() for name in specs}
    if (demand := demand_field(type(case.row)))[0] not in specs:
        specs, values = specs | dict([demand]), values | {demand[0]: case.demand}
    for name, spec in specs.items():
        value, cell = values[name], case.typed.cells.get(name)
        given = cell if case.typed.row else value and value == value
        if not (given or (spec.symbol, value) in used):
            continue
        typed: list[Words] = [BLANK, Span(style(_NOT_GIVEN), "muted")]
        if cell:
            unit = print_unit(cell.unit) if cell.unit != "-" and cell.text[-1].isdigit() else ""
            typed = [_cut(cell.header), (_cut(cell.text, 24), Span(f" {unit}".rstrip(), "muted"))]
        meaning: Words = (style.name(spec.label), Span(f"  {name}", "muted"))
        if style.plain:  # a header or a word that is ours says nothing more than its proper name
            meaning = style.field(name) if name in case.row.specs() else style.name(spec.label)
            if cell and ("_" in cell.header or cell.header.split()[0] == name):
                typed = [BLANK, BLANK if spec.choices else typed[1]]
        shown = BLANK if case.typed.row and case.status == Status.INVALID else value_used(value, spec, style)
        yield [Span(style.symbol(spec.symbol), symbols=True), meaning, *typed, shown]


def value_used(value: float | str, spec: Spec, style: Style) -> str:
    """A field's value as the formulas use it, so a steel ratio is shown as a fraction."""
    if isinstance(value, str):
        return style.choice(value) or BLANK
    return style.amount(value, NUMBER if spec.dimension == RATIO else spec.dimension, 5)


def _calculation(calculation: Calculation, style: Style, with_notes: bool) -> Iterator[Block]:
    method, o = calculation.method, calculation.outcome
    if o.status[0] >= Status.NOT_APPLICABLE and not with_notes:
        return
    yield Heading(style(_CALCULATION(method=method.name)))
    source = _SOURCE(source=citation(method.source, style.lang).rstrip("."))
    yield Paragraph(f"{style(method.summary).rstrip('.')}. {style(source)}", small=True)
    if with_notes:
        yield from w.bullets(w.note_words(note, style) for note in o.notes.shown() if note.field != DESIGN_NOTES)
    if o.status[0] >= Status.NOT_APPLICABLE:
        return
    own, check = calculation.steps[: calculation.flexure_from], calculation.steps[calculation.flexure_from :]
    yield Equations(own)
    yield from (Heading(style(_FLEXURE_CHECK), 3), Equations(check)) if check else ()
    shear, flexure, least = (style.amount(v[0], o.member.strength_dimension) for v in (o.shear, o.flexure, o.strength))
    lead = _ONLY if np.isnan(o.flexure[0]) else _LESSER(shear=shear, flexure=flexure)
    yield Paragraph((style(lead), Span(least, "strong"), f" ({w.mode_of(o, style)})."))


def _cut(words: str, longest: int = _LONGEST_CELL) -> str:
    return words if len(words) <= longest else f"{words[: longest - 1]}…"
