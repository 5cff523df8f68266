"""A report on some members: the summary, worst first, then each one's pages."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from puntal.assessment.demand import Action, lateral_demand
from puntal.assessment.design_values import MEANING
from puntal.core.notes import Status
from puntal.core.style import BLANK, Style
from puntal.core.text import PuntalError, Text
from puntal.core.units import Dimension
from puntal.methods.registry import methods_for
from puntal.report.contents import words as w
from puntal.report.contents.cases import ORDER, Case
from puntal.report.contents.checks import Checks, checks_of
from puntal.report.contents.front import references
from puntal.report.contents.member import member_blocks
from puntal.report.document import Block, Figures, Heading, Paragraph, Span, Table, Words
from puntal.tables import MemberTable

TITLE = Text("Calculation report", "Memoria de cálculo")
MOST_WORKED = 500
_AXIAL = (Action.COMPRESSION, Action.TENSION)

_ANNEX = Text("Annex: estimates, methods and tests", "Anexo: estimaciones, métodos y ensayos")
_NO_VERDICT = Text(
    "This annex estimates what each member will really resist, and how it will fail. It is no verdict, and changes "
    "none of those above.",
    "Este anexo estima cuánto resistirá realmente cada elemento, y cómo fallará. No es un veredicto, ni cambia ninguno "
    "de los anteriores.",
)
_SUMMARY = Text("Summary, worst first", "Resumen, desde el más desfavorable")
_MEMBERS = Text("members", "elementos")
_OVERLOADED = Text("demand above capacity", "demanda mayor que la capacidad")
_SOME = Text(
    "The pages that follow work out only the head of this list ({count}).",
    "Las páginas siguientes desarrollan solo el comienzo de esta lista ({count}).",
)
READING = Text("How the input was read", "Cómo se leyó la entrada")
_HOW = Text("How to read this report", "Cómo leer esta memoria")
_GUIDE = (
    Text(
        "A strength is the lesser of the shear strength and the load at the flexural strength, with no reduction "
        "factor. A code's reduced strength is named as such.",
        "La resistencia es la menor entre la de corte y la carga que alcanza la de flexión, sin factor de reducción. "
        "La resistencia reducida de un reglamento se indica como tal.",
    ),
    Text(
        "Each line gives a formula, its values in this report's units, and its result. Formulas hold in N, mm and "
        "MPa; the numbers in brown only convert units. Ratios are fractions, and angles are degrees.",
        "Cada línea da una fórmula, sus valores en las unidades de esta memoria y su resultado. Las fórmulas valen en "
        "N, mm y MPa; los números en color café solo convierten unidades. Las cuantías son fracciones y los ángulos, "
        "grados.",
    ),
    Text(
        "A value without a formula is a constant, an assumption, or the converged result of an iteration.",
        "Un valor sin fórmula es una constante, un supuesto o el resultado convergido de una iteración.",
    ),
)
TOO_LONG = Text(
    "that makes {count} calculations, and a report holds at most {most}; give --top to work out only the worst "
    "members, or pick some with --id",
    "serían {count} cálculos, y una memoria admite {most} como máximo; indique --top para desarrollar solo los "
    "elementos más desfavorables, o elija algunos con --id",
)


def batch_blocks(
    table: MemberTable, wanted: np.ndarray, cases: Sequence[Case], top: int | None, style: Style, annex: bool = False
) -> list[Block]:
    """With ``top``, only that many of the members that have a number get their pages.

    An ``annex`` follows a code's verdict, so it makes no checks of its own.
    """
    numbered = [case for case in cases if case.has_number]
    worked = list(cases) if top is None else numbered[:top]
    if (count := sum(max(len(case.worked), 1) for case in worked)) > MOST_WORKED:
        raise PuntalError(TOO_LONG(count=count, most=MOST_WORKED))
    strays = [
        (table.ids[row], table.unknown.of_row(row).shown()[0].text)
        for row in np.flatnonzero(wanted & (table.unknown.status() > 0)).tolist()
    ]
    checks = {case: Checks() if annex else checks_of(case, style) for case in cases}
    blocks: list[Block] = [Heading(style(_ANNEX), 1), Paragraph(style(_NO_VERDICT))] if annex else []
    blocks += _summary(checks, strays, set(worked), style)
    blocks += [Paragraph(style(_SOME(count=len(worked))))] if len(worked) < len(numbered) else []
    if table.remarks:
        blocks += [Heading(style(READING)), *w.bullets(map(style, table.remarks))]
    levels = {case.options.confidence for case in cases if case.options.confidence}
    guide = map(style, [*_GUIDE, *(MEANING(percent=100.0 * level) for level in levels)])
    blocks += [Heading(style(_HOW)), *w.bullets(words[0].upper() + words[1:] for words in guide)]
    blocks += [block for case in worked for block in member_blocks(case, checks[case], style)]
    kinds = dict.fromkeys(type(case.row) for case in worked or cases)
    return blocks + references((method for kind in kinds for method in methods_for(kind)), style)


def _summary(
    cases: Mapping[Case, Checks], strays: Sequence[tuple[str, Text]], paged: set[Case], style: Style
) -> Iterator[Block]:
    """Each of ``cases`` comes with its checks."""
    yield Heading(style(_SUMMARY))
    counts = Counter([*(case.status for case in cases), *[Status.INVALID] * len(strays)])
    figures: list[tuple[str, Words]] = [(style(_MEMBERS), str(counts.total()))]
    figures += [(w.status_cell(status, style).text, str(counts[status])) for status in sorted(counts)]
    if rated := [case.usage for case in cases if case.ratios]:
        over = sum(ratio > 1 for ratio in rated)
        figures.append((style(_OVERLOADED), Span(f"{over} / {len(rated)}", "bad" if over else "")))
    yield Figures(figures)

    def name(case: Case) -> tuple[Span, ...]:
        failed = (replace(span, text=f" {span.text}") for span in cases[case].failures(style))
        return Span(case.name[:60], link=case.anchor if case in paged else ""), *failed

    lacking: list[list[Words]] = [
        [id_[:60], BLANK, w.status_cell(Status.INVALID, style), style(why)] for id_, why in strays
    ]
    for case in (case for case in cases if case.status >= Status.NOT_APPLICABLE):
        reasons = "; ".join(style.about(case.row.kind)(note.text_at(0)) for note in case.outcome.notes.shown())
        lacking.append([name(case), style(case.row.label), w.status_cell(case.status, style), reasons])
    numbered = [case for case in cases if case.has_number]
    first = [case for case in numbered if case.usage > 1] if lacking else []
    if first:
        yield _results(first, [name(case) for case in first], style)
    if lacking:
        header = ["id", style(w.MEMBER), style(w.STATUS), style(Text("reason", "motivo"))]
        yield Table("wllw", header, lacking)
    if rest := numbered[len(first) :]:
        yield _results(rest, [name(case) for case in rest], style)
    if len(cases) > 1:
        yield Paragraph(style(ORDER), small=True)


def _governs(case: Case, style: Style) -> str:
    """What sets the strength or, where the axial load breaks the member, that load."""
    return style(case.ratio_governs.label) if case.ratio_governs in _AXIAL else w.mode_of(case.outcome, style)


def _results(cases: Sequence[Case], names: Sequence[tuple[Span, ...]], style: Style) -> Table:
    """Forces and pressures, where a table mixes them, carry their units in each cell."""
    dimensions = {case.row.strength_dimension for case in cases}
    shared: Dimension | None = dimensions.pop() if len(dimensions) == 1 else None
    amounts = {w.STRENGTH: [c.outcome.strength[0] for c in cases], w.DESIGN: [c.outcome.design[0] for c in cases]}
    ratios = [name for name in w.RATIOS if any(name in case.ratios for case in cases)]
    amounts |= {w.DEMAND: [lateral_demand(case.outcome)[0] for case in cases]} if ratios else {}
    rows: list[list[Words]] = []
    for index, case in enumerate(cases):
        write, found = style.value if shared else style.amount, case.ratios
        rows.append([
            names[index],
            (style(case.row.label), Span(f"  {w.method_name(case.outcome.method, style)}", "muted")),
            *(write(column[index], case.row.strength_dimension) for column in amounts.values()),
            *(w.ratio_cell(found.get(name, math.nan), style) for name in ratios),
            _governs(case, style),
            w.status_cell(case.status, style),
        ])  # fmt: skip
    numbers = [style.header(name, shared) if shared else style(name) for name in amounts]
    numbers += [style(w.RATIOS[name]) for name in ratios]
    header = ["id", style(w.MEMBER), *numbers, style(w.GOVERNS), style(w.STATUS)]
    return Table(
        f"{'w' if max(sum(len(span.text) for span in name) for name in names) > 16 else 'l'}w{'r' * len(numbers)}ll",
        header,
        rows,
    )
