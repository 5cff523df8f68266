"""Calculation reports. Uploads reach ``make_report`` as bytes, because it would take a string for a file's name."""

import dataclasses
from typing import Any, cast, get_args

import numpy as np
import polars as pl

from puntal.assessment.demand import demand_field
from puntal.assessment.evaluation import limited_by_demand
from puntal.buildings import check_building
from puntal.core.text import Text
from puntal.methods.registry import find_method
from puntal.report.contents.front import TitleBlock
from puntal.report.making import Form, Report, Request, building_report, calculation_html, make_report
from puntal.web import buildings, tables
from puntal.web.calls import Call, Download, Json
from puntal.web.cases import read_case, specs_of, written_fields
from puntal.web.simulations import Runs

_BOXES = tuple(each.name for each in dataclasses.fields(TitleBlock))
MEMBER_OPTIONS = ("format", "code", "phi", "annex", *_BOXES)
OPTIONS = (*MEMBER_OPTIONS, "top", "name", "id")

_REPORT = Text("report", "memoria")
_FORM = Text("member typed in the page", "elemento ingresado en la página")


def calculation(call: Call) -> Json:
    case, style = read_case(call).sound(), call.style
    look = style.lang, style.units, style.decimal_comma
    demand = np.array([case.values.get(demand_field(case.kind)[0], np.nan)], dtype=float)
    options = limited_by_demand(case.options, case.row, demand)
    return {"html": calculation_html(case.row, case.checks, case.method.name, *look, options=options, css=False)}


def of_member(call: Call) -> Download:
    """As a table of one row, so that the report has the demand and shows the inputs in the form's units."""
    case, units = read_case(call).sound(), call.style.units
    fields = written_fields(case.kind, case.values, call.style)
    row = {
        spec.dimension.header(name, units): fields[name] for name, spec in specs_of(case.kind).items() if name in fields
    }
    source = pl.DataFrame([{"member": case.kind.kind} | row]).write_csv().encode()
    methods = [case.method.name] * (case.method is not find_method(case.kind))  # naming one adds the annex
    chosen = {"methods": methods, "code_limits": case.options.code_limits}
    return _download(make_report(source, _request(call, units=units, name=call.style(_FORM), **chosen)), call)


def of_table(call: Call) -> Download:
    reading = tables.reading_options(call)
    # A report uses one system of units for its results and for columns with no unit, so input_units sets both.
    if (units := reading.pop("units")) is None:
        tables.read_table(call)  # raises if a column has no unit
    request = _batch_request(call, units=units or call.style.units, reading=reading, all_methods=call.flag("all"))
    return _download(make_report(call.body, request), call)


def of_building(call: Call) -> Download:
    request = _batch_request(call, units=call.style.units)
    checked = check_building(*buildings.Upload(call).files(), request.code_name, **buildings.reading(call))
    return _download(building_report(checked, request), call)


def of_run(call: Call, runs: Runs) -> Download:
    return _download(make_report(runs.result(call), _request(call, units=call.style.units)), call)


def _request(call: Call, **options: Any) -> Request:
    boxes = TitleBlock(*(call.query.get(name, "")[:200] for name in _BOXES))
    options |= {"code": call.query.get("code") or None, "annex": call.flag("annex"), "title_block": boxes}
    return Request(phi=call.number("phi", 1.0), lang=call.style.lang, decimal_comma=call.style.decimal_comma, **options)


def _batch_request(call: Call, **options: Any) -> Request:
    top = call.whole("top", 0, 10**6) if "top" in call.query else None
    methods, name = call.query.getlist("method"), call.query.get("name", "")[:200]
    return _request(
        call,
        ids=call.query.getlist("id"),
        methods=methods,
        code_limits=call.flag("code_limits"),
        top=top,
        name=name,
        **options,
    )


def _download(report: Report, call: Call) -> Download:
    form = cast(Form, call.choice("format", get_args(Form)) or "html")
    return Download(report.render(form), f"{call.style(_REPORT)}.{form}")
