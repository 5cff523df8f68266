"""The bundled tests: each set's statistics, each method's plots, and each test."""

from puntal import drawing as drawings
from puntal.data import bundled_sets
from puntal.evidence.validation.bundled import bundled_table, bundled_test, bundled_validations
from puntal.evidence.validation.table import summary_frame
from puntal.tables import MemberTable
from puntal.tables.rounding import rounded
from puntal.tables.wording import Wording
from puntal.web.calls import Call, Json, one_of, shown
from puntal.web.cases import written_fields
from puntal.web.catalogue import caption
from puntal.web.members import result_of
from puntal.web.validation_plots import parity_plot, trend_plot


def sets(call: Call) -> Json:
    found = [(name, bundled_table(name)) for name in bundled_sets()]
    return {
        "sets": [
            {"name": name, "member": kind.kind, "label": caption(call.style(kind.label)), "tests": len(table)}
            for name, table in found
            for kind in [table.groups[0].kind]
        ]
    }


def summary(call: Call) -> Json:
    name = _set(call)
    frame = summary_frame(bundled_table(name), bundled_validations(name), Wording(call.style.units))
    return {"methods": rounded(frame).to_dicts()}


def of_method(call: Call) -> Json:
    name, style = _set(call), call.style
    known = {validation.method: validation for _, validation in bundled_validations(name)}
    v, table = known[one_of("method", call.path["method"], known, 404)], bundled_table(name)
    dimension = v.members.strength_dimension
    return {
        "unit": style.unit(dimension),
        "tests": [
            _names(table, row)
            | {"measured": shown(v.measured[row], dimension, style.units)}
            | {"predicted": shown(v.predicted[row], dimension, style.units), "ratio": shown(v.ratio[row])}
            | {"governs": style(v.outcome.modes[v.outcome.mode[row]]) or None}
            for row in range(len(table))
        ],
        "plots": [parity_plot(v, style), *(trend_plot(v, trend, style) for trend in v.trends())],
    }


def of_test(call: Call) -> Json:
    name, style = _set(call), call.style
    table = bundled_table(name)
    kind, rows = table.groups[0].kind, {test: row for row, test in enumerate(table.ids)}
    row = rows[one_of("id", call.path["id"], rows, 404)]
    test, outcomes = bundled_test(name, table.ids[row])
    member = test.member.rows()[0]
    return _names(table, row) | {
        "member": kind.kind,
        "fields": written_fields(kind, test.member.given(), style),
        "unit": style.unit(kind.strength_dimension),
        "measured": shown(test.measured, kind.strength_dimension, style.units),
        "results": [result_of(o, style) | {"ratio": shown(o.strength[0] / test.measured)} for o in outcomes],
        "svg": {"member": drawings.member_svg(member, None, style.lang, style.units, style.decimal_comma)},
    }


def _set(call: Call) -> str:
    return one_of("set", call.path["set"], bundled_sets(), 404)


def _names(table: MemberTable, row: int) -> Json:
    extras = {
        name: table.extras[name][row] if name in table.extras.columns else None for name in ("source", "specimen")
    }
    return {"id": table.ids[row], **extras}
