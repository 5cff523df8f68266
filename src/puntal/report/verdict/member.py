"""One member's pages: its verdict and checks, its section and P-M diagram, its data, and its calculation."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from puntal.checks.cases import Cases
from puntal.checks.codes import DesignCode
from puntal.checks.summary import OUTSIDE
from puntal.checks.verdicts import FLEXURE, NEEDS, STRENGTH_CHECKS, Verdict
from puntal.core.notes import Code, Note, Notes, Status
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.core.units import MOMENT
from puntal.drawing import member_svg
from puntal.members import Column, MasonryWall, Wall
from puntal.members.filling import READ_AS
from puntal.report.calculation import Step
from puntal.report.contents.words import ratio_cell
from puntal.report.document import Banner, Block, Columns, Heading, Paragraph, Picture, Span, Table, Words
from puntal.report.room import PAGE, height
from puntal.report.verdict import bending, calculation
from puntal.report.verdict import words as w
from puntal.report.verdict.data import data_blocks
from puntal.report.verdict.deriving import Replay
from puntal.report.verdict.judged import Detail, Judged, Line, gravity, has_numbers
from puntal.report.verdict.least_strength import LeastStrength
from puntal.report.verdict.masonry import masonry_blocks
from puntal.report.verdict.section import section_svg

_BY_SHRINKING = 0.1 * PAGE
_HALF_WIDTH = 85.0  # mm
_FOR_THE_NOTE = 12.0  # mm, on the constants
_GOVERNS = Text("{basis}. Governs: {check}, ratio {ratio}.", "{basis}. Rige: {check}, razón {ratio}.")
_BASIS = Text("{basis}.", "{basis}.")
_COUNTS = {
    Verdict.FAILS: Text("Checks failed: {count}.", "Revisiones que no cumplen: {count}."),
    Verdict.NOT_CHECKED: Text("Checks not made: {count}.", "Revisiones sin hacer: {count}."),
    Verdict.WARNING: Text("Warnings: {count}.", "Advertencias: {count}."),
}
_ALSO = Text("These also pass (demand / capacity): ", "También cumplen (demanda / capacidad): ")
_LACKING = Text("To complete the checks, give: ", "Para completar las revisiones, indique: ")
_UNMADE = Text("Also not checked: ", "También quedan sin revisar: ")
_NOTES = Text("Assumptions and notes. ", "Supuestos y notas. ")


def verdict_blocks(member: Judged, detail: Detail, style: Style, brief: bool) -> list[Block]:
    """A ``brief`` table lists the rules that pass in one sentence, and those not checked in another."""
    line, lines = member.governing, detail.lines
    governs = _GOVERNS(basis=member.basis, check=w.check_name(line.finding, style), ratio=style.ratio(line.ratio))
    counts = {text: sum(each.verdict == verdict for each in lines) for verdict, text in _COUNTS.items()}
    said = [governs if has_numbers(line) else _BASIS(basis=member.basis)] + [
        text(count=count) for text, count in counts.items() if count
    ]
    doubt = [f"{w.capital(style(OUTSIDE))}."] * member.is_outside_range
    tone = w.TONES[max(member.verdict, Verdict.WARNING) if doubt else member.verdict]
    blocks: list[Block] = [Banner(style(w.BANNERS[member.verdict]), tone, " ".join([*map(style, said), *doubt]))]
    listed = [each for each in lines if not brief or _has_a_row(each) or _same(each, line) or each is lines[0]]
    blocks.append(_table(listed, style))
    rest = [each for each in lines if not any(each is other for other in listed)]
    if unmade := [w.check_name(each.finding, style) for each in rest if each.verdict]:
        blocks.append(Paragraph((Span(style(_UNMADE), "warn"), "; ".join(unmade) + ".")))
    if rest := [each for each in rest if not each.verdict]:
        passed = (
            f"{w.check_name(each.finding, style)}, {' / '.join(w.amounts(each, style))} = {style.ratio(each.ratio)}"
            if has_numbers(each)
            else w.check_name(each.finding, style)
            for each in rest
        )
        blocks.append(Paragraph((Span(style(_ALSO), "good"), "; ".join(passed) + "."), small=True))
    return [*blocks, *_notes(detail, listed, style, brief)]


def working_blocks(
    member: Judged, detail: Detail, code: DesignCode, style: Style, brief: bool, room: float
) -> list[Block]:
    """The governing check is always worked out, and so are others, worst first, if they fit in ``room`` mm."""
    cases = detail.cases
    if cases is None or not any(map(has_numbers, detail.lines)):
        return []
    if isinstance(cases.members, MasonryWall):
        steps, blocks = masonry_blocks(member.governing, detail, style, brief)
        return [*_with_data(_pictures(detail, None, None, style, brief), cases, steps, style, brief), *blocks]

    @cache
    def replay(row: int) -> Replay:
        return Replay.of(cases, row, code, style.units)

    def replayed(line: Line) -> Replay:
        return replay(line.row if cases.size > 1 else 0)

    lines = sorted(
        filter(has_numbers, detail.lines),
        key=lambda each: (not _same(each, member.governing), calculation.is_minor(each), -gravity(each)),
    )
    flexure = next((line for line in detail.lines if line.finding.check == FLEXURE), None)
    pictures = _pictures(detail, flexure, replayed(flexure) if flexure else None, style, brief)
    least = LeastStrength(cases, detail.loads, code, replay, style)
    worked, case = calculation.Working(cases, least, style), replayed(lines[0]).cases
    room -= height(_with_data(pictures, case, (), style, brief), style) + _FOR_THE_NOTE
    for place, line in enumerate(lines):
        if brief and place and worked.height > room / 2:
            break
        is_strength = line.finding.check in STRENGTH_CHECKS or line.finding.dimension == MOMENT
        if not place or is_strength or (line.verdict == Verdict.FAILS and not brief):
            worked.add(line, replayed(line), room + _BY_SHRINKING * (brief and not place))
    blocks = worked.blocks(room)  # which may add steps
    return [*_with_data(pictures, case, worked.steps, style, brief), *blocks]


def heading(member: Judged, style: Style, level: int = 1) -> Heading:
    return Heading(member.name[:120], level, style(member.kind.label) if member.kind else "", member.anchor)


def _has_a_row(line: Line) -> bool:
    """In a brief table: a strength, and any rule that neither passes nor simply lacks its numbers."""
    unmade = line.verdict == Verdict.NOT_CHECKED and not has_numbers(line)
    return line.finding.check in STRENGTH_CHECKS or not (unmade or line.verdict == Verdict.PASSES)


def _same(line: Line, other: Line) -> bool:
    return (line.finding.key, line.finding.element) == (other.finding.key, other.finding.element)


def _table(lines: Sequence[Line], style: Style) -> Table:
    rows: list[list[Words]] = []
    for line in lines:
        finding = line.finding
        rows.append([
            w.check_name(finding, style), Span(style.reference(finding.clause), "muted"),
            Span(w.load_name(line.load, style) if finding.check in STRENGTH_CHECKS or line.verdict else "", "muted"),
            *w.amounts(line, style), ratio_cell(line.ratio, style), w.verdict_cell(line.verdict, style),
        ])  # fmt: skip
    header = [w.CHECK, w.CLAUSE, w.COMBINATION, w.DEMAND, w.CAPACITY, w.RATIO, w.RESULT]
    kept = [k for k in range(len(header)) if k not in (1, 2) or any(row[k].text for row in rows)]  # type: ignore[union-attr]
    columns = "".join("wllrrrl"[k] for k in kept)
    return Table(columns, [style(header[k]) for k in kept], [[row[k] for k in kept] for row in rows])


def _notes(detail: Detail, listed: Sequence[Line], style: Style, brief: bool) -> Iterator[Block]:
    """Each once, after the names of its checks. A rule that passes unlisted keeps only its assumptions and doubts."""
    said: dict[str, list[str]] = {}
    lacking: dict[str, None] = {}
    for line in detail.lines:
        shown = line.verdict or any(line is each for each in listed)
        for note in line.finding.notes.of_row(line.row).shown():
            general = (
                note.status
                or note.code in (Code.ASSUMED, READ_AS)
                or (line is detail.lines[0] and line.finding.check not in STRENGTH_CHECKS)
            )
            if note.text == NEEDS(names=note.field):
                lacking |= dict.fromkeys([style.field(note.field or "")] * (line.verdict == Verdict.NOT_CHECKED))
            elif (shown or general) and not _is_in_the_data(note, brief):
                names = said.setdefault(w.note_text(note.text, style, detail.masonry is None), [])
                names += [] if general else [w.check_name(line.finding, style)]
    grouped: dict[str, list[str]] = {}
    for text, names in said.items():
        grouped.setdefault("; ".join(dict.fromkeys(names)), []).append(text.rstrip("."))
    words: list[str | Span] = [f"{w.capital(text)}. " for text in grouped.pop("", ())]
    for name, texts in grouped.items():
        words += [Span(f"{w.capital(name)}: ", "strong"), f"{'; '.join(texts)}. "]
    if lacking:
        yield Paragraph((Span(style(_LACKING), "warn"), f"{', '.join(lacking)}."))
    if words:
        small = any(map(has_numbers, detail.lines))
        yield Paragraph((Span(style(_NOTES), "strong"), *words), small=small, leads=False)


def _is_in_the_data(note: Note, brief: bool) -> bool:
    """The data and the drawing show how bars and sizes were read, but not a material's grade."""
    return note.code == READ_AS and (brief or not (note.field or "").startswith(("fc", "fy", "fm")))


def _with_data(
    pictures: Sequence[Picture], case: Cases[Any], steps: Sequence[Step], style: Style, brief: bool
) -> list[Block]:
    """The data stand beside a single picture, or under two."""
    data = list(data_blocks(case, steps, style, brief, narrow=len(pictures) == 1))
    if len(pictures) == 1:
        tallest = max(pictures[0].tallest, height(data, style, _HALF_WIDTH))
        return [Columns([[replace(pictures[0], tallest=tallest)], data])]
    return [*([Columns([[picture] for picture in pictures])] if pictures else []), *data]


def _pictures(detail: Detail, flexure: Line | None, replay: Replay | None, style: Style, brief: bool) -> list[Picture]:
    assert detail.cases is not None
    cases, tallest = replay.cases if replay else detail.cases.take(np.array([0])), 43 if brief else 62
    row, layout, drawing = cases.members, detail.layout, ""
    sound = cases.notes.status()[0] < Status.NOT_APPLICABLE
    if layout is None and sound and isinstance(row, Wall | Column):
        layout = row.bar_layout()
    if layout is not None:
        drawing = section_svg(layout, isinstance(row, Column), style, row)
    elif sound:
        drawing = member_svg(row, None, style.lang, style.units, style.decimal_comma, checks=Notes(1))
        tallest = 60 if brief else 84
    pictures = [Picture(drawing, tallest=tallest)] if drawing else []
    if flexure and replay and (bent := replay.bent):
        diagram = bending.diagram(bent, flexure, detail.cases, style, (430, 195) if brief else (430, 280))
        pictures += [replace(diagram, tallest=tallest)] if diagram else []
    return pictures
