"""An uploaded table: how its columns were understood, and its results."""

from dataclasses import asdict
from typing import Any, get_args

from puntal.core.text import PuntalError
from puntal.core.units import SYSTEMS
from puntal.report.verdict.whole import has_demands
from puntal.tables import MemberTable, TableResults, read_members, table_results
from puntal.tables.numbers import Mark
from puntal.tables.preview import preview_columns
from puntal.tables.quantities import Ratios
from puntal.tables.templates import write_template
from puntal.tables.wording import Wording
from puntal.web import frames
from puntal.web.calls import Call, Download, Json, Refusal
from puntal.web.cases import kind_called

OPTIONS = ("member", "method", "all", "code_limits", "map", "sheet", "input_units", "decimal", "ratios")


def reading_options(call: Call) -> dict[str, Any]:
    return {
        "member": call.query.get("member"),
        "rename": call.query.getlist("map"),
        "sheets": call.query.getlist("sheet"),
        "units": call.choice("input_units", SYSTEMS),
        "decimal": call.choice("decimal", get_args(Mark)),
        "ratios": call.choice("ratios", get_args(Ratios)),
    }


def estimate_options(call: Call) -> dict[str, Any]:
    return {
        "methods": call.query.getlist("method"),
        "all_methods": call.flag("all"),
        "code_limits": call.flag("code_limits"),
    }


def read_table(call: Call) -> MemberTable:
    """The library gets the body as bytes, which it never takes for the name of a file."""
    return read_members(call.body, **reading_options(call))


def assess(call: Call) -> Json:
    try:
        table = read_table(call)
        page = frames.page_of(results := _results(call, table), call)
    except PuntalError as error:  # send the columns too, so that the user can correct how they are read
        raise Refusal(422, error.text, error.field, **_columns(call, None)) from None
    members = {group.kind.kind: len(group.positions) for group in table.groups}
    said: Json = {"remarks": list(map(call.style, table.remarks)), "summary": list(map(call.style, results.summary))}
    said["has_demands"] = has_demands(table)
    return {"members": members, "over_capacity": results.over_capacity} | said | _columns(call, table) | page


def download(call: Call) -> Download:
    results = _results(call, read_table(call))
    return frames.file_of(results, call, results.about(Wording(call.style.units, call.style.lang)))


def template(call: Call) -> Download:
    kind, style = kind_called(call.path["member"], 404), call.style
    drawn = call.flag("drawn")
    return frames.written(f"{kind.kind}.xlsx", lambda path: write_template(kind, path, style.units, style.lang, drawn))


def _results(call: Call, table: MemberTable) -> TableResults:
    return table_results(table, **estimate_options(call))


def _columns(call: Call, table: MemberTable | None) -> Json:
    columns = preview_columns(call.body, call.query.getlist("map"), table)
    return {"columns": [], "etabs": True} if columns is None else {"columns": list(map(asdict, columns))}
