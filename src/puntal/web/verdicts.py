"""A code's verdict on the member in the form, and on a table's members."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from puntal.assessment.demand import demand_field
from puntal.checks.cases import Cases
from puntal.checks.codes import NAMES, DesignCode
from puntal.checks.concrete.flexure import Bent
from puntal.checks.masonry.design_check import check_phi
from puntal.checks.table import TableChecks, check_table
from puntal.checks.verdicts import FLEXURE, SHEAR, STRENGTH_CHECKS, Verdict
from puntal.core.notes import Code, Note, Status
from puntal.core.style import Style
from puntal.core.text import Amount, PuntalError, Text
from puntal.core.units import FORCE, PRESSURE
from puntal.members import Column, MasonryWall
from puntal.report.contents.cases import table_of
from puntal.report.verdict import bending, judged, words
from puntal.report.verdict.judged import Detail, Judged, Line
from puntal.report.verdict.section import section_svg
from puntal.report.verdict.whole import has_demands
from puntal.tables.results import MAX_RESULTS
from puntal.tables.wording import Wording
from puntal.web import frames, tables
from puntal.web.calls import Call, Download, Json, shown
from puntal.web.cases import read_case

TABLE_OPTIONS = ("code", "phi", "member", "map", "sheet", "input_units", "decimal", "ratios")

_RAISED = Text(
    "the analysis gives {shear}; the demand is the code's design shear",
    "el análisis da {shear}; la demanda es el cortante de diseño del reglamento",
)


def of_member(call: Call) -> Json:
    """A member with a faulty field has no verdict, unless it fails under its axial load."""
    case = read_case(call)
    style, errors = call.style.about(case.kind.kind), case.faults(call.style)
    if errors and not (
        case.errors.keys() <= {"axial_load", "axial_ratio"} and case.errors.keys() <= case.values.keys()
    ):
        return {"errors": errors, "check": None}
    try:
        check_phi(phi := call.number("phi", 1.0))
    except PuntalError as error:
        return {"errors": [*errors, {"field": "phi", "message": style(error.text)}], "check": None}
    demand = float(case.values.get(demand_field(case.kind)[0], math.nan))
    table, is_masonry = table_of(case.row, case.checks, demand), case.kind is MasonryWall
    panel: tuple[Any, ...] = (None if math.isnan(demand) else abs(demand), case.method.name) if is_masonry else ()
    checked = check_table(table, *panel, code=call.choice("code", NAMES), phi=phi)
    (member,) = judged.of_table(checked, None, phi)
    found = in_full(member, checked.code, style) | {"unchecked": list(map(style, checked.unchecked))}
    sheared = any(each.finding.check == SHEAR and judged.has_numbers(each) for each in member.detail().lines)
    return {"errors": errors, "check": found | {"has_demands": has_demands(table) or sheared}}  # a joint's bars load it


def of_table(call: Call) -> Json:
    checked, style = _checked(call), call.style
    members, first = judged.of_table(checked, None, call.number("phi", 1.0)), call.whole("offset", 0, MAX_RESULTS)
    wanted = call.whole("index", 0, MAX_RESULTS) if "index" in call.query else None
    return overall(members, checked.code, style) | {
        "members": [in_brief(each, style) for each in members[first:][: call.whole("limit", 100, 1000)]],
        "member": next((in_full(each, checked.code, style) for each in members if each.position == wanted), None),
        "unchecked": list(map(style, checked.cautions)),
    }


def download(call: Call) -> Download:
    checked = _checked(call)
    return frames.file_of(checked, call, checked.about(Wording(call.style.units, call.style.lang)))


def overall(members: Sequence[Judged], code: DesignCode, style: Style) -> Json:
    counts = Counter(member.verdict for member in members)
    worst = max(counts, default=Verdict.NOT_CHECKED)
    return {
        "code": code.name,
        "basis": ". ".join(dict.fromkeys(style(member.basis) for member in members)),
        "verdict": worst.key,
        "label": style(words.BANNERS[worst]),
        "counts": {verdict.key: counts[verdict] for verdict in Verdict},
        "outside_range": sum(member.is_outside_range for member in members),
        "total": len(members),
    }


def in_brief(member: Judged, style: Style) -> Json:
    line = member.governing
    return {
        "index": member.position,
        "id": member.name,
        "verdict": member.verdict.key,
        "outside_range": member.is_outside_range,
        "ratio": shown(line.ratio),
        "governs": line.finding.key or None,
        "governs_label": words.check_name(line.finding, style),
        "combination": words.load_name(line.load, style) or None,
        "notes": list(dict.fromkeys(style(note.text) for note in line.finding.notes.of_row(line.row).shown())),
    }


def in_full(member: Judged, code: DesignCode, style: Style) -> Json:
    detail, style = member.detail(), style.about(member.kind.kind) if member.kind else style
    return in_brief(member, style) | {
        "label": style(words.BANNERS[member.verdict]),
        "basis": style(member.basis),
        "checks": [_check(line, style) | {"remark": _raised(line, detail.cases, style)} for line in detail.lines],
        "has_demands": True,
        "unchecked": [],
        **_figures(detail, code, style),
    }


def _checked(call: Call) -> TableChecks:
    return check_table(tables.read_table(call), code=call.choice("code", NAMES), phi=call.number("phi", 1.0))


def _check(line: Line, style: Style) -> Json:
    """``reasons`` are the notes that say why it does not pass, or is outside its method's range."""
    finding, (demand, capacity) = line.finding, line.numbers
    notes = list(finding.notes.of_row(line.row).shown())
    lacking = [note for note in notes if note.code == Code.MISSING]
    doubts = [note for note in notes if note.status == Status.OUTSIDE_RANGE]
    reasons = [note for note in notes if note.status >= Status.NOT_APPLICABLE] or lacking
    if (
        not reasons
        and line.verdict != Verdict.PASSES
        and not (finding.check in STRENGTH_CHECKS and line.verdict == Verdict.FAILS)
    ):
        reasons = [note for note in notes if note.code != Code.ASSUMED]

    def said(some: Sequence[Note]) -> list[str]:
        return list(dict.fromkeys(words.note_text(note.text, style, finding.element is None) for note in some))

    return {
        "check": finding.key or None,
        "label": words.capital(words.check_name(finding, style)),
        "clause": style.reference(finding.clause),
        "combination": words.load_name(line.load, style) or None,
        "demand": shown(demand, finding.dimension, style.units),
        "capacity": shown(capacity, finding.dimension, style.units),
        "unit": style.unit(finding.dimension),
        "ratio": shown(line.ratio),
        "verdict": line.verdict.key,
        "outside_range": bool(doubts),
        "is_strength": finding.check in STRENGTH_CHECKS or finding.dimension == PRESSURE,
        "needs": list(dict.fromkeys(note.field for note in lacking if note.field)),
        "reasons": said([*reasons, *doubts]),
        "notes": said(notes),
    }


def _raised(line: Line, cases: Cases[Any] | None, style: Style) -> str | None:
    """Why a shear's demand is not the one that the user typed or exported."""
    if cases is None or line.finding.check != SHEAR or not judged.has_numbers(line):
        return None
    given = abs(float(np.ravel(cases.actions.shear)[line.row if cases.size > 1 else 0]))
    return style(_RAISED(shear=Amount(given, FORCE))) if line.numbers[0] > 1.001 * given else None


def _figures(detail: Detail, code: DesignCode, style: Style) -> Json:
    """The P-M diagram with all the member's cases, and a building's member's section."""
    svg, captions, cases = {}, [], detail.cases
    flexure = next((each for each in detail.lines if each.finding.check == FLEXURE and judged.has_numbers(each)), None)
    bent = _bent(flexure, cases, code) if cases and flexure else None
    if cases and flexure and bent and (picture := bending.diagram(bent, flexure, cases, style, (400, 270))):
        svg["interaction"], captions = picture.svg, [picture.caption] if picture.caption else []
    if cases and detail.layout is not None:
        member = cases.members.take(np.array([0]))
        svg["section"] = section_svg(detail.layout, isinstance(member, Column), style, member)
    return {"svg": svg, "captions": captions}


def _bent(flexure: Line, cases: Cases[Any], code: DesignCode) -> Bent | None:
    """Only a case that is checked alone keeps its section, so one among several is checked again."""
    findings = (
        [flexure.finding] if flexure.finding.bent else code.run(cases.alone(flexure.row if cases.size > 1 else 0))
    )
    return next((finding.bent for finding in findings if finding.bent), None)
