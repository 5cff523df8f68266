"""One member by every method, with its drawings."""

import json
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from typing import TypeVar, cast

import numpy as np
from starlette.datastructures import QueryParams

from puntal import drawing as drawings
from puntal.assessment.demand import REDUCED, Action, demand_field, judge, usage
from puntal.assessment.design_values import MEANING
from puntal.assessment.drifts import evaluate_drifts
from puntal.assessment.evaluation import evaluate, limited_by_demand, trace_curve
from puntal.assessment.outcome import SIDED_MOMENTS
from puntal.assessment.released_curves import released_curves, released_defaults
from puntal.assessment.result import Outcome, Result
from puntal.assessment.specimens import bundled_specimens
from puntal.core.notes import Notes, Status
from puntal.core.style import Style
from puntal.core.text import PuntalError, Text
from puntal.core.units import LENGTH, MOMENT, SYSTEMS, System
from puntal.drawing import charts
from puntal.members import KINDS, Member
from puntal.members.filling import carried
from puntal.methods.curves import Curve
from puntal.methods.deformation import FailureMode
from puntal.methods.registry import curves_for, drift_models_for, find_drift_model, methods_for
from puntal.methods.shapes import Shape, refuse_other_shapes
from puntal.tables.as_drawn import AS_DRAWN
from puntal.web import verdicts
from puntal.web.calls import Call, Json, one_of, shown
from puntal.web.cases import Case, kind_called, read_case, read_fields, specs_of, written_fields
from puntal.web.catalogue import gives
from puntal.web.layouts import FIRST_METHODS

Named = TypeVar("Named", Outcome, Curve)

_NO_CURVE = Text("{method} gives no curve: {why}", "{method} no da una curva: {why}")


def assess(call: Call) -> Json:
    case = read_case(call)
    style = call.style.about(case.kind.kind)
    demand = abs(float(case.values.get(demand_field(case.kind)[0], math.nan)))
    run = partial(evaluate, case.row, options=case.options, demand=np.array([demand]))
    if case.errors:
        # An axial load above the squash load is refused, but it is a failure too, and has its ratio.
        refused = run(case.checks, case.method) if case.checks.status()[0] == Status.INVALID else None
        return {
            "errors": case.faults(style),
            "results": [result_of(refused, style)] if refused and usage(refused).value[0] > 1 else [],
        }
    others = [method for method in methods_for(case.kind) if method is not case.method]
    if call.flag("few"):
        others = [method for method in others if method.name in FIRST_METHODS[case.kind.kind]]
    checks = {shapes: _for_shapes(case, shapes) for shapes in {tuple(method.shapes) for method in others}}
    outcomes = [run(case.checks, case.method), *(run(checks[tuple(method.shapes)], method) for method in others)]
    chosen, case = outcomes[0], replace(case, options=limited_by_demand(case.options, case.row, np.array([demand])))
    traced = list(_curves(case, for_page=call.flag("few")))
    curves = [curve for curve in traced if isinstance(curve, Curve)]
    has_verdict = call.flag("few") and {"axial_load", "moment_demand"} <= case.values.keys()  # which has a diagram
    diagram = "" if has_verdict else drawings.outcome_interaction_svg(chosen, case.method, case.options, style)
    return {
        "errors": [],
        "unit": style.unit(case.kind.strength_dimension),
        "moment_unit": style.unit(MOMENT),
        "results": [result_of(outcome, style) for outcome in outcomes],
        "drifts": _drifts(case, chosen, style),
        "derived": _derived(case, style),
        "design_meaning": style(MEANING(percent=100 * (case.options.confidence or 0))),
        "curves": [_curve(curve, style) for curve in curves],
        "no_curve": [style(reason) for reason in traced if isinstance(reason, Text)],
        "nearest": [
            {"set": test.set, "id": test.id, "source": test.source, "specimen": test.name}
            | {"measured": shown(test.measured, case.kind.strength_dimension, style.units)}
            for test in cast(tuple, Result(chosen, ()).nearest())
        ],
        "svg": {
            "member": drawings.member_svg(case.row, chosen, style.lang, style.units, style.decimal_comma),
            **({"interaction": diagram} if diagram else {}),
            "methods": charts.methods_chart(
                [_titled(each, style) for each in outcomes], style, chosen.design[0], demand
            ),
            "curve": charts.curve_chart([_titled(each, style) for each in curves], style) if curves else "",
            "place": charts.place_chart(case.row, _tested(case.kind.kind), style),
        },
    }


def convert(call: Call) -> Json:
    body = call.json(member=str, fields=dict, to=str)
    kind, to = kind_called(body.get("member", "")), cast(System, one_of("to", body.get("to", ""), SYSTEMS))
    values, errors = read_fields(kind, body.get("fields", {}), call.style)
    asked = {demand_field(kind)[0]: "v_demand"} if "v_demand" in body.get("fields", {}) else {}
    written = written_fields(kind, values, replace(call.style, units=to))
    for name, text in written.items():
        if notation := specs_of(kind)[name].notation:
            written[name] = carried(notation, text, call.style.units, to)
    fields = {asked.get(name, name): value for name, value in written.items()}
    return {"fields": fields, "unread": [asked.get(name or "", name) for name in errors]}


def result_of(outcome: Outcome, style: Style) -> Json:
    """The outcome of one member."""
    dimension, status, mode = (
        outcome.member.strength_dimension,
        Status(outcome.status[0]),
        outcome.modes[outcome.mode[0]],
    )
    columns = {name: getattr(outcome, name) for name in ("strength", "shear", "flexure", "design")}
    columns["reduced"] = outcome.parts.get(REDUCED, ([math.nan],))[0]
    ratios, result = judge(outcome), Result(outcome, ())
    action = Action(ratios.get("reduced", ratios["strength"]).governs[0]).label
    return {
        "method": outcome.method,
        **{name: shown(values[0], dimension, style.units) for name, values in columns.items()},
        **{name: shown(getattr(result, name), MOMENT, style.units) for name in ("moment", *SIDED_MOMENTS)},
        "governs": mode.en or None,
        "governs_label": style(mode) or None,
        "demand_over": {name: shown(ratio.value[0]) for name, ratio in ratios.items()},
        "ratio_governs": action.en or None,
        "ratio_governs_label": style(action) or None,
        "status": status.key,
        "notes": _notes(outcome.notes, style),
    }


def warm() -> None:
    """Load or compile whatever a first keystroke would."""
    for kind in KINDS.values():
        fields = {name: str(value) for name, value in written_fields(kind, kind.example, Style()).items()}
        curves = {model.name for model in curves_for(kind)}
        for method in (None, *(method.name for method in methods_for(kind) if method.name in curves)):
            body = json.dumps({"member": kind.kind, "fields": fields, "method": method})
            assess(Call(QueryParams(), {}, body.encode()))
        drawn = {"member": kind.kind, "fields": written_fields(kind, AS_DRAWN[kind.kind].example, Style())}
        verdicts.of_member(Call(QueryParams(), {}, json.dumps(drawn).encode()))


def _notes(notes: Notes, style: Style) -> list[Json]:
    said = {style(note.text_at(0)): note for note in notes.shown()}
    return [{"message": words, "field": note.field, "status": note.status.key} for words, note in said.items()]


def _titled(result: Named, style: Style) -> Named:
    return replace(result, method=style.method(result.method)) if style.plain else result


def _drifts(case: Case, chosen: Outcome, style: Style) -> Json | None:
    """By the member's default model, whatever the method. Drifts are in percent."""
    if not drift_models_for(case.kind) or chosen.status[0] >= Status.NOT_APPLICABLE:
        return None
    found = evaluate_drifts(case.row, case.checks, find_drift_model(case.kind, None))
    mode = FailureMode(found.mode[0])
    return {
        "method": found.method,
        "failure_mode": mode.key or None,
        "failure_mode_label": style(mode.label) or None,
        "close_call": bool(found.close_call[0]),
        "drift_capacity": shown(100 * found.capacity[0]),
        "drift_lower": shown(100 * found.lower[0]),
        "status": Status(found.status[0]).key,
        # The design drift's notes are about ratios to the drifts, which this answer doesn't have.
        "notes": [note for note in _notes(found.notes, style) if note["field"] != "design_drift"],
    }


@cache
def _tested(kind: str) -> Member:
    return bundled_specimens(KINDS[kind]).members.rows()[0]


def _for_shapes(case: Case, shapes: tuple[Shape, ...]) -> Notes:
    """The checks, with the refusal of a method that takes only ``shapes``. It then isn't run, which saves time."""
    checks = Notes(1)
    checks.extend(case.checks)
    refuse_other_shapes(case.row, shapes, checks)
    return checks


def _derived(case: Case, style: Style) -> Json:
    """The numbers that typed bars, a section or a diameter gave to blank fields."""
    typed = (name for name in case.values if name in case.kind.specs())
    names = {given for name in typed for given in gives(case.kind, name)} - case.values.keys()
    return written_fields(case.kind, {name: getattr(case.row, name).item() for name in sorted(names)}, style)


def _curves(case: Case, for_page: bool) -> Iterator[Curve | Text]:
    """The chosen method's curve, or else the member's usual ones; for any that does not apply, the reason.

    Programs also get the published ones that the first release gave in place of the usual.
    """
    models = curves_for(case.kind)
    names = [model.name for model in models if model.name == case.method.name] or [m.name for m in models if m.default]
    if not for_page and case.method.name not in released_curves(case.kind):
        names += [name for name in released_defaults(case.kind) if name not in names]
    for name in names:
        try:
            yield trace_curve(case.row, case.checks, name, case.options)
        except PuntalError as error:
            yield _NO_CURVE(method=name, why=error.text)


def _curve(curve: Curve, style: Style) -> Json:
    return {
        "method": curve.method,
        "label": style.method(curve.method),
        "displacement": [shown(value) for value in curve.displacement / LENGTH.scale(style.units)],
        "force": [shown(value) for value in curve.force / curve.dimension.scale(style.units)],
        "events": {name: int(index) for name, index in curve.events.items()},
        "notes": [style(message) for message in curve.messages],
    }
