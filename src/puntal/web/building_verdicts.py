"""A building's verdicts, with one storey's plan and one member in full."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from puntal.buildings import BuildingCheck
from puntal.buildings.editing import EDITABLE
from puntal.buildings.legs import Leg
from puntal.buildings.places import indices, is_given
from puntal.buildings.plan import styled_plan
from puntal.buildings.sheet_layout import DRAWN
from puntal.buildings.sketches import Sketch, sketch_chart
from puntal.buildings.template import SHEET
from puntal.core.style import Style
from puntal.core.text import PuntalError, Text
from puntal.drawing.to_svg import ChartPage, to_svg
from puntal.members import Wall
from puntal.members.filling import reading_of
from puntal.members.notation.coded import Coded
from puntal.members.notation.reading import Notation
from puntal.report.verdict import judged
from puntal.tables.wording import Wording
from puntal.web import frames, verdicts
from puntal.web.buildings import Upload
from puntal.web.calls import Call, Download, Json, Refusal, one_of, shown
from puntal.web.catalogue import short_label

# These have a box only where the sheet gives them, since they then override another box.
_IF_GIVEN = {
    "right_boundary_bars": ("right_boundary_bars", "right_boundary_steel"),
    "right_boundary_length": ("right_boundary_length",),
    "confined_length": ("confined_length",),
}
_PLAN_PIXELS, _PLAN_INCHES = (640, 480), 4.4  # the inches that its labels see
_SAMPLES = {"corner_bars": "4Ø12", "bars_at": "1: 8Ø20 / 3: 0"}
_VALUES_ONLY = Text(
    "The updated sheet is a copy of your reinforcement's values, without the workbook's formulas, formatting or "
    "other sheets. Don't save it over your workbook.",
    "La hoja actualizada es una copia de los valores del refuerzo, sin las fórmulas, el formato ni las demás hojas del "
    "libro. No la guarde sobre su libro.",
)


def check(call: Call) -> Json:
    style, upload = call.style, Upload(call)
    checked = _checked(upload, call)
    members, story_of = list(judged.of_building(checked)), dict(checked.members.select("id", "story").rows())
    stories = checked.members.sort("level", descending=True, nulls_last=True)["story"].unique(maintain_order=True)
    story = one_of("story", call.query.get("story", story_of[members[0].name]), stories.to_list())
    member = next((each for each in members if each.name == call.query.get("id")), None)
    return verdicts.overall(members, checked.code, style) | {
        "members": [verdicts.in_brief(each, style) | {"story": story_of[each.name]} for each in members],
        "stories": stories.to_list(),
        "story": story,
        "plan": _plan(checked, story, style),
        "member": member and _in_full(member, checked, style),
        "sheet_warning": style(_VALUES_ONLY) if upload.is_workbook() else None,
        "unchecked": list(map(style, checked.cautions)),
        "remarks": [style(remark).strip() for remark in checked.remarks],
    }


def of_member(call: Call) -> Json:
    """Without the other members and the plan, which take long in a large building."""
    checked = replace(_checked(Upload(call), call), ids=[call.query.get("id", "")])
    member = next(judged.of_building(checked), None)
    return {"member": member and _in_full(member, checked, call.style)}


def download(call: Call) -> Download:
    checked = Upload(call).checked()
    return frames.file_of(checked, call, checked.about(Wording(call.style.units, call.style.lang)))


def reinforcement(call: Call) -> Download:
    contents, suffix = Upload(call).changed_sheet()
    return Download(contents, f"{call.style(SHEET)}.{suffix}")


def _checked(upload: Upload, call: Call) -> BuildingCheck:
    unchanged, wanted = upload.unchanged(), call.query.get("id", "")
    try:
        return upload.checked()
    except PuntalError as error:  # send the bars' boxes too, so that the user can correct them
        wanted = error.more.get("id", wanted) if isinstance(error, Refusal) else wanted
        more = {"id": wanted} | _bars(unchanged, wanted, call.style) if wanted in unchanged.members["id"] else {}
        raise Refusal(422, error.text, error.field, **more) from None


def _in_full(member: judged.Judged, checked: BuildingCheck, style: Style) -> Json:
    return verdicts.in_full(member, checked.code, style) | _bars(checked, member.name, style)


def _bars(checked: BuildingCheck, name: str, style: Style) -> Json:
    """The boxes that change a member's bars, and the sketch that numbers the points of a pier of several legs."""
    family, place, kind = checked.members.filter(id=name).select("family", "place", "kind").row(0)
    own, style = checked.families[family], style.about(kind)
    at = np.searchsorted(indices(own.rows["place"]), place)
    row = own.members.take(np.array([own.rows["member"][int(at)]]))
    plan = checked.read.plans.get(place) if isinstance(row, Wall) else None
    legs = plan.legs if plan and plan.complete and len(plan.legs) > 1 and plan.legs[0].thickness > 0 else ()
    boxes = []
    for field in EDITABLE[type(row)]:
        if field not in DRAWN:
            spec, value = row.spec(field), getattr(row, field)
            text = _text(spec.notation, value) if spec.notation else shown(value.item(), spec.dimension, style.units)
            box = {"text": text, "sample": spec.notation and spec.notation.example, "unit": style.unit(spec.dimension)}
        else:
            texts = checked.read.steel.drawn.get(field)
            box = {"text": "" if texts is None else str(texts[place]), "sample": _SAMPLES[field], "unit": ""}
        if bool(legs) if field in DRAWN else field not in _IF_GIVEN or _is_given(checked, place, _IF_GIVEN[field]):
            boxes.append({"name": field, "label": short_label(field, style)} | box)
    return {"bars": boxes, "sketch": _sketch(legs, style) if legs else None}


def _text(notation: Notation, typed: Any) -> str:
    """With its units, if the sheet has them in the column's header."""
    unit = typed.unit if isinstance(typed, Coded) else ""
    return str((unit and reading_of(notation, typed.item(), unit).explicit) or typed.item())


def _is_given(checked: BuildingCheck, place: int, names: Sequence[str]) -> bool:
    fields = checked.read.steel.fields
    return any(is_given(fields[name])[place] for name in names if name in fields)


@lru_cache(maxsize=8)
def _sketch(legs: tuple[Leg, ...], style: Style) -> str:
    return to_svg(sketch_chart(Sketch("", legs), style.units, style.lang), style, (300, 220))


def _plan(checked: BuildingCheck, story: str, style: Style) -> Json | None:
    """With each member's outline on the drawing, so that it can be picked."""
    chart, outlines = checked.plan(story, style.units, style.lang, _PLAN_INCHES)
    if chart is None:
        return None
    page = ChartPage(styled_plan(chart, style), style, _PLAN_PIXELS)
    placed = {name: [page.at(*np.transpose(ring)).round(1).tolist() for ring in own] for name, own in outlines.items()}
    return {
        "svg": page.finished(),
        "outlines": [{"id": name, "rings": rings} for name, rings in placed.items()],
        "notes": list(map(style, checked.undrawn(story))),
    }
