"""The routes: the page's files, and the API."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import ASGIApp

from puntal.core.style import Style
from puntal.core.text import Text
from puntal.report.rendering.to_html import stylesheet
from puntal.version import __version__
from puntal.web import (
    building_verdicts,
    buildings,
    calls,
    catalogue,
    frames,
    members,
    reports,
    simulations,
    tables,
    validation,
    verdicts,
)
from puntal.web.calls import Call, Json, Refusal, route
from puntal.web.guard import Guard

_STATIC = Path(__file__).parent / "static"
# Stated here because Windows's registry may call a script plain text, which a browser then refuses.
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_NO_ROUTE = Text("there is no such route; see docs/api.md", "no existe esa ruta; vea docs/api.md")


def build_app(port: int, is_ready: Callable[[], bool], runs: simulations.Runs) -> ASGIApp:
    app = Starlette(routes=routes(is_ready, runs), exception_handlers={HTTPException: _no_route})
    app.router.redirect_slashes = False
    return Guard(app, port)


def routes(is_ready: Callable[[], bool], runs: simulations.Runs) -> list[Route]:
    def status(_: Call) -> Json:
        limits = {
            "upload_bytes": calls.MAX_UPLOAD,
            "json_bytes": calls.MAX_JSON,
            "jobs": calls.MAX_JOBS,
            "simulations": simulations.MAX_RUNNING,
        }
        return {"version": __version__, "ready": is_ready(), "limits": limits}

    checking = buildings.CHECK_OPTIONS
    return [
        route("GET", "/status", status),
        route("GET", "/members", catalogue.kinds),
        route("POST", "/assess", members.assess, "few"),
        route("POST", "/check", runs.giving_way_to(verdicts.of_member), "code", "phi"),
        route("POST", "/convert", members.convert),
        route("POST", "/calculation", reports.calculation),
        route("POST", "/report", reports.of_member, *reports.MEMBER_OPTIONS, heavy=True),
        route("POST", "/table", tables.assess, *tables.OPTIONS, *frames.PAGING, heavy=True),
        route("POST", "/table/results", tables.download, *tables.OPTIONS, "format", heavy=True),
        route(
            "POST", "/table/check", verdicts.of_table, *verdicts.TABLE_OPTIONS, "offset", "limit", "index", heavy=True
        ),
        route("POST", "/table/check/results", verdicts.download, *verdicts.TABLE_OPTIONS, "format", heavy=True),
        route("POST", "/table/report", reports.of_table, *tables.OPTIONS, *reports.OPTIONS, heavy=True),
        route("POST", "/building", buildings.assess, *buildings.OPTIONS, *frames.PAGING, heavy=True),
        route("POST", "/building/results", buildings.download, *buildings.OPTIONS, "format", heavy=True),
        route("POST", "/building/report", reports.of_building, *buildings.OPTIONS, *reports.OPTIONS, heavy=True),
        route("POST", "/building/check", building_verdicts.check, *checking, "story", "id", heavy=True),
        route("POST", "/building/member", runs.giving_way_to(building_verdicts.of_member), *checking, "id", heavy=True),
        route("POST", "/building/check/results", building_verdicts.download, *checking, "format", heavy=True),
        route("POST", "/building/reinforcement", building_verdicts.reinforcement, *checking, heavy=True),
        route("POST", "/building/template", buildings.template, "decimal", "drawn", heavy=True),
        route("POST", "/building/role", buildings.role, heavy=True),
        route("GET", "/templates/{member}", tables.template, "drawn"),
        route("GET", "/validation", validation.sets),
        route("GET", "/validation/{set}", validation.summary),
        route("GET", "/validation/{set}/methods/{method}", validation.of_method),
        route("GET", "/validation/{set}/tests/{id}", validation.of_test),
        route("GET", "/walls", simulations.walls),
        route("POST", "/walls/from-member", simulations.from_member),
        route("POST", "/simulations", runs.start),
        route("GET", "/simulations/{id}", runs.watch, "frame"),
        route("POST", "/simulations/{id}/cancel", runs.cancel, "after"),
        route("GET", "/simulations/{id}/response", runs.response),
        route("GET", "/simulations/{id}/report", lambda call: reports.of_run(call, runs), "format", heavy=True),
        _file("/", _STATIC / "index.html"),
        Route("/static/report.css", lambda _: Response(stylesheet(), media_type="text/css")),
        *(_file(f"/static/{path.name}", path) for path in _STATIC.iterdir() if path.suffix in _TYPES),
    ]


def _file(address: str, path: Path) -> Route:
    """Each file has a route of its own, so that no part of a request ever becomes a path."""
    return Route(address, lambda _: Response(path.read_bytes(), media_type=_TYPES[path.suffix]))


def _no_route(_: Request, error: Any) -> Response:
    return calls.refused(Refusal(error.status_code, _NO_ROUTE), Style())
