"""The verdict on one member, a table or a building, and then the members' pages."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from puntal.buildings import BuildingCheck
from puntal.buildings.plan import styled_plan
from puntal.checks.cases import Actions
from puntal.checks.codes import DesignCode
from puntal.checks.layout import Lines
from puntal.checks.table import check_table
from puntal.checks.verdicts import WHOLE_MEMBER, Verdict
from puntal.core.notes import Status
from puntal.core.style import BLANK, Style
from puntal.core.text import PuntalError, Text
from puntal.drawing.chart import Chart, Label
from puntal.drawing.to_svg import to_svg
from puntal.members import Joint, MasonryWall
from puntal.methods.registry import methods_for
from puntal.report.contents.batch import MOST_WORKED, READING, TOO_LONG
from puntal.report.contents.cases import wanted_rows
from puntal.report.contents.words import MEMBER, ratio_cell
from puntal.report.document import Banner, Block, Columns, Heading, OnePage, Paragraph, Picture, Span, Table, Words
from puntal.report.request import Request
from puntal.report.room import PAGE, height, three_pages
from puntal.report.verdict import judged
from puntal.report.verdict import words as w
from puntal.report.verdict.judged import Judged
from puntal.report.verdict.member import heading, verdict_blocks, working_blocks
from puntal.tables import MemberTable

MOST_IN_FULL = 10
"""With more members than these, each gets one page."""
_TITLE_BLOCK = 55.0  # mm
_HALF_WIDTH, _FULL_WIDTH = ((470, 380), 3.2), ((900, 900), 8.4)  # a plan's pixels, and the inches that its labels see

_COUNTS = Text(
    "{basis}. Members: {count}. Failing: {fails}; not checked in full: {unchecked}; with a warning: {warned}; "
    "passing: {passes}.",
    "{basis}. Elementos: {count}. No cumplen: {fails}; sin revisar del todo: {unchecked}; con advertencia: {warned}; "
    "cumplen: {passes}.",
)
_OUTSIDE = Text("Outside their method's range: {count}.", "Fuera del rango de su método: {count}.")
_SUMMARY = Text("Members, worst first", "Elementos, desde el más desfavorable")
_GOVERNS = Text("governing check", "revisión que rige")
_NOT_CHECKED = Text("What is not checked", "Lo que no se revisa")
_ONLY_THESE = Text(
    "This verdict is only for the members named. The whole building, by ",
    "Este veredicto es solo de los elementos indicados. Todo el edificio, según ",
)
_PLANS = Text("Plans", "Plantas")
_SOME = Text("Members with pages of their own: {count}.", "Elementos con páginas propias: {count}.")
_UNDRAWN = Text(
    "The export doesn't say where its members stand, so there are no plans.",
    "La exportación no dice dónde están sus elementos, así que no hay plantas.",
)


def has_demands(table: MemberTable) -> bool:
    """Whether any row gives a shear, a moment or a pressure. A joint of a named frame takes its shear from its bars."""
    return any(
        np.isfinite(Actions.of(each.members, each.notes, each.demand)[1:5]).any()
        or (isinstance(each.members, Joint) and np.any(each.members.frame_class != ""))
        for each in table.groups
    )


def of_table(table: MemberTable, r: Request) -> tuple[list[Block], int]:
    """The blocks, and the number of invalid members. Every member gets pages, or only the ``top`` worst."""
    wanted_rows(table, r.ids)
    has_masonry = any(group.kind is MasonryWall for group in table.groups)
    panel = [name for name in r.methods if has_masonry and name in (each.name for each in methods_for(MasonryWall))]
    options = {"code": r.code_name, "seismic_share": r.seismic_share, "ids": r.ids, "phi": r.phi}
    checked = check_table(table, None, next(iter(panel), None), **options)  # type: ignore[arg-type]
    members, remarks = judged.of_table(checked, r.seismic_share, r.phi), [*table.remarks, *checked.remarks]
    blocks = _blocks(members, members[: r.top], checked.code, r.style, unchecked=checked.unchecked, remarks=remarks)
    return blocks, _invalid(checked.lines)


def of_building(checked: BuildingCheck, r: Request) -> tuple[list[Block], int]:
    """The same. The members that are named get a page, or else the ``top`` worst, or else those that fail."""
    members = list(judged.of_building(checked))
    chosen = r.ids or r.top is not None
    paged = members[: r.top] if chosen else [each for each in members if each.verdict == Verdict.FAILS]
    said = {"unchecked": checked.cautions, "remarks": checked.remarks}
    blocks = _blocks(
        members,
        paged,
        checked.code,
        r.style,
        plans=list(_plans(replace(checked, ids=()), replace(r.style, plain=True))),
        **said,
    )
    if r.ids:
        whole = replace(checked, ids=()).summary
        blocks.insert(1, Paragraph((Span(r.style(_ONLY_THESE), "strong"), f"{r.style(whole)}.")))
    return blocks, _invalid([each.lines for each in checked.decided], [each.position for each in members])


def _invalid(lines: Sequence[Lines], among: Sequence[int] | None = None) -> int:
    faulty = {
        int(each.positions[row]) for each in lines for row in each.rows[each.statuses[each.rows] == Status.INVALID]
    }
    return len(faulty if among is None else faulty.intersection(among))


def _blocks(
    members: Sequence[Judged], paged: Sequence[Judged], code: DesignCode, style: Style, *,
    unchecked: Sequence[Text], remarks: Sequence[Text], plans: Sequence[Block] | None = None,
) -> list[Block]:  # fmt: skip
    """``members`` come worst first, and those ``paged`` get pages. Only a building has ``plans``."""
    style = replace(style, plain=True)
    if len(paged) > MOST_WORKED:
        raise PuntalError(TOO_LONG(count=len(paged), most=MOST_WORKED))
    left_out = [*_listed(_NOT_CHECKED, unchecked, style), *_listed(READING, remarks, style)]
    if len(members) == len(paged) == 1 and plans is None:
        verdict, working = _pages(
            members[0], code, style, False, three_pages(style) - _TITLE_BLOCK - height(left_out, style)
        )
        return [heading(members[0], style, 2), *verdict, *left_out, *working]
    blocks = [_banner(members, style), *left_out, *(plans or ())]
    blocks += [Heading(style(_SUMMARY)), *_summary(members, set(paged), style)]
    blocks += [Paragraph(style(_SOME(count=len(paged))), small=True, leads=False)] * (len(paged) < len(members))
    brief = plans is not None or len(paged) > MOST_IN_FULL
    for member in paged:
        pages = [
            block
            for part in _pages(member, code, style, brief, PAGE if brief else three_pages(style))
            for block in part
        ]
        blocks += [heading(member, style), *([OnePage(pages)] if brief else pages)]
    return blocks


def _pages(member: Judged, code: DesignCode, style: Style, brief: bool, room: float) -> tuple[list[Block], list[Block]]:
    """The verdict, and the calculation that fits with it in ``room`` mm."""
    detail, style = member.detail(), member.styled(style)
    verdict = verdict_blocks(member, detail, style, brief)
    return verdict, working_blocks(member, detail, code, style, brief, room - height(verdict, style))


def _banner(members: Sequence[Judged], style: Style) -> Block:
    counts = Counter(member.verdict for member in members)
    bases = dict.fromkeys(style(each.basis) for each in members)
    named = dict(zip(("passes", "warned", "unchecked", "fails"), (counts[each] for each in Verdict), strict=True))
    worst = max(counts, default=Verdict.NOT_CHECKED)
    detail = _COUNTS(basis=". ".join(bases), count=len(members), **named)
    outside = sum(member.is_outside_range for member in members)
    said = " ".join(map(style, [detail, *[_OUTSIDE(count=outside)] * bool(outside)]))
    return Banner(style(w.BANNERS[worst]), w.TONES[max(worst, Verdict.WARNING) if outside else worst], said)


def _listed(title: Text, texts: Sequence[Text], style: Style) -> Iterator[Block]:
    if texts:
        sentences = " ".join(f"{w.capital(style(text).strip().rstrip('.'))}." for text in texts)
        yield Paragraph((Span(f"{style(title)}. ", "strong"), sentences), small=title == READING, leads=False)


def _summary(members: Sequence[Judged], paged: set[Judged], style: Style) -> Iterator[Block]:
    loaded, footnotes = any(member.governing.load for member in members), dict[str, int]()
    rows: list[list[Words]] = []
    for member in members:
        line = member.governing
        rows.append([
            Span(member.name[:60], link=member.anchor if member in paged else ""),
            style(member.kind.label) if member.kind else BLANK,
            _governs(member, member in paged, member.styled(style), footnotes),
            *[Span(w.load_name(line.load, style), "muted")] * loaded,
            *w.amounts(line, style),
            ratio_cell(line.ratio, style),
            w.verdict_cell(member.verdict, style, of_member=True),
        ])  # fmt: skip
    names = (MEMBER, _GOVERNS, *[w.COMBINATION] * loaded, w.DEMAND, w.CAPACITY, w.RATIO, w.RESULT)
    first = "w" if max((len(member.name) for member in members), default=0) > 18 else "l"
    yield Table(f"{first}lw{'w' * loaded}rrrl", ["id", *map(style, names)], rows)
    for note, number in footnotes.items():
        yield Paragraph(f"[{number}] {w.capital(note)}", small=True, leads=False)


def _governs(member: Judged, paged: bool, style: Style, footnotes: dict[str, int]) -> Words:
    """For a member without a page, or outside its method's range, ``footnotes`` say what else is amiss."""
    finding, row, _ = member.governing
    name = "" if finding.check == WHOLE_MEMBER else w.check_name(finding, style)
    if name and (paged or not member.verdict) and not member.is_outside_range:
        return name
    notes = (
        w.note_text(note.text, style, by_code=member.kind is not MasonryWall)
        for note in finding.notes.of_row(row).shown()
    )
    numbers = sorted({footnotes.setdefault(note, len(footnotes) + 1) for note in notes})
    return name or BLANK, Span(f" [{', '.join(map(str, numbers))}]" if numbers else "", "muted")


def _labels(plans: Mapping[str, Chart]) -> list[str]:
    return [mark.words for chart in plans.values() for mark in chart.marks if isinstance(mark, Label)]


def _plans(checked: BuildingCheck, style: Style) -> Iterator[Block]:
    """From the lowest storey up. Two stand side by side unless that leaves some member without its label."""
    yield Heading(style(_PLANS))
    small, large = (checked.plans(style.units, style.lang, inches) for _, inches in (_HALF_WIDTH, _FULL_WIDTH))
    crowded = _labels(small) != _labels(large)
    plans, (size, _) = (large, _FULL_WIDTH) if crowded else (small, _HALF_WIDTH)
    storeys = checked.members.sort("level", nulls_last=True)["story"].unique(maintain_order=True)
    charts = (plans[story] for story in storeys if story in plans)
    pictures = [Picture(to_svg(styled_plan(chart, style), style, size)) for chart in charts]
    if crowded:
        yield from pictures
    for start in range(0, 0 if crowded else len(pictures), 2):
        pair = [[picture] for picture in pictures[start : start + 2]]
        yield Columns([*pair, *[[]] * (2 - len(pair))])
    if not pictures:
        yield Paragraph(style(_UNDRAWN))
