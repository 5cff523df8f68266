"""A request as the routes see it, and their answers and refusals as HTTP."""

import json
import logging
import math
import threading
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias, cast

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import QueryParams
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from puntal.core.numbers import read_number
from puntal.core.style import Style
from puntal.core.text import Language, PuntalError, Text
from puntal.core.units import SYSTEMS, Dimension, System

PREFIX = "/api/v1"
MAX_JSON = 200_000
MAX_UPLOAD = 50_000_000
MAX_JOBS = 3
"""Tables and reports being worked on at once."""

Json: TypeAlias = dict[str, Any]

_STYLE = ("lang", "units", "decimal_comma", "plain")
_jobs = threading.BoundedSemaphore(MAX_JOBS)

_EXPECTED = Text("{name} is '{value}'; expected {known}", "{name} es '{value}'; se espera {known}")
_UNKNOWN = Text("'{name}' is not known here; expected {known}", "aquí no se conoce '{name}'; se espera {known}")
_NOT_JSON = Text("the request's body must be a JSON object", "el cuerpo de la solicitud debe ser un objeto JSON")
_NOT_A_NUMBER = Text("'{value}' is not a number", "'{value}' no es un número")
_WHOLE = Text("a whole number from 0 to {most}", "un entero de 0 a {most}")
_TYPES = {
    str: Text("text", "un texto"),
    bool: Text("true or false", "'true' o 'false'"),
    dict: Text("an object", "un objeto"),
}
_TOO_LARGE = Text(
    "it is too large: the page takes up to {limit} MB",
    "es demasiado grande: la página admite hasta {limit} MB",
)
_BUSY = Text(
    "puntal is busy with other tables or reports; try again when they finish",
    "puntal está ocupado con otras tablas o memorias; reintente cuando terminen",
)
FAULT = Text(
    "puntal failed on this request ({why}); this is its own fault, not the input's",
    "puntal falló con esta solicitud ({why}); es un error del programa, no de los datos",
)


class Refusal(PuntalError):
    """An error with an HTTP status of its own, and with ``more`` to put in the answer beside it."""

    def __init__(self, status: int, text: Text, field: str | None = None, **more: Any) -> None:
        super().__init__(text, field)
        self.status, self.more = status, more


@dataclass(frozen=True)
class Download:
    contents: bytes
    name: str
    """Never taken from the request, because it goes into a header."""


@dataclass(frozen=True)
class Call:
    query: QueryParams
    path: Mapping[str, str]
    body: bytes = b""

    @cached_property
    def style(self) -> Style:
        lang, units = self.choice("lang", ("en", "es")) or "en", self.choice("units", SYSTEMS) or "si"
        return Style(cast(Language, lang), cast(System, units), self.flag("decimal_comma"), self.flag("plain"))

    def choice(self, name: str, known: Collection[str]) -> str | None:
        value = self.query.get(name)
        return None if value is None else one_of(name, value, known)

    def flag(self, name: str) -> bool:
        return self.choice(name, ("true", "false")) == "true"

    def whole(self, name: str, default: int, most: int) -> int:
        value = self.query.get(name, str(default))
        if not (value.isascii() and value.isdigit() and len(value) < 12 and int(value) <= most):
            raise PuntalError(_EXPECTED(name=name, value=value[:60], known=_WHOLE(most=most)), name)
        return int(value)

    def number(self, name: str, default: float) -> float:
        """With either decimal mark."""
        if not (value := self.query.get(name, "").strip()):
            return default
        if (typed := read_number(value[:60])) is None or typed.unit:
            raise PuntalError(_NOT_A_NUMBER(value=value[:60]), name)
        return typed.number

    def json(self, **types: type) -> Json:
        """The body, whose keys must be among ``types``; a null is left out."""
        try:
            document = json.loads(self.body)
        except (ValueError, RecursionError):
            document = None
        if not isinstance(document, dict):
            raise Refusal(400, _NOT_JSON)
        refuse_unknown(document, types)
        given = {name: value for name, value in document.items() if value is not None}
        for name, value in given.items():
            if not isinstance(value, types[name]):
                raise PuntalError(_EXPECTED(name=name, value=str(value)[:60], known=_TYPES[types[name]]), name)
        return given


def one_of(name: str, value: str, known: Collection[str], status: int = 422) -> str:
    if value not in known:
        raise Refusal(status, _EXPECTED(name=name, value=value[:60], known=" | ".join(known)), name)
    return value


def refuse_unknown(names: Collection[str], known: Collection[str]) -> None:
    """A misspelt name would otherwise leave its default in force, unnoticed."""
    for name in names:
        if name not in known:
            raise PuntalError(_UNKNOWN(name=name[:60], known=", ".join(known)), name[:60])


def shown(value: Any, dimension: Dimension | None = None, units: System = "si") -> float | None:
    """A value in N and mm as JSON holds it: in the caller's units, without their noise, and null for no number."""
    number = float(value) / (dimension.scale(units) if dimension else 1)
    return float(f"{number:.10g}") if math.isfinite(number) else None


def route(verb: str, path: str, handle: Callable[[Call], Json | Download], *options: str, heavy: bool = False) -> Route:
    """``handle`` runs in a thread. Its query may hold ``options``. A ``heavy`` route takes uploads, a few at a time."""

    async def endpoint(request: Request) -> Response:
        style = Style("es" if request.query_params.get("lang") == "es" else "en")
        try:
            refuse_unknown(request.query_params, (*_STYLE, *options))
            style = Call(request.query_params, {}).style
            with _job() if heavy else nullcontext():
                body = await _body(request, MAX_UPLOAD if heavy else MAX_JSON)
                answer = await run_in_threadpool(handle, Call(request.query_params, request.path_params, body))
            return _download(answer) if isinstance(answer, Download) else _json(answer)
        except PuntalError as error:
            return refused(error, style)
        except ClientDisconnect:
            return Response(status_code=400)
        except Exception as error:
            logging.getLogger(__name__).error("%s %s: %r", verb, path, error)
            return refused(Refusal(500, FAULT(why=type(error).__name__)), style)

    return Route(PREFIX + path, endpoint, methods=[verb])


def refused(error: PuntalError, style: Style) -> Response:
    status, more = (error.status, error.more) if isinstance(error, Refusal) else (422, {})
    return _json({"error": {"message": style(error.text), "field": error.field}, **more}, status)


@contextmanager
def _job() -> Iterator[None]:
    if not _jobs.acquire(blocking=False):
        raise Refusal(429, _BUSY)
    try:
        yield
    finally:
        _jobs.release()


async def _body(request: Request, limit: int) -> bytes:
    too_large = Refusal(413, _TOO_LARGE(limit=limit / 1e6))
    if int(request.headers.get("content-length", 0)) > limit:
        raise too_large
    body = bytearray()
    async for piece in request.stream():
        body += piece
        if len(body) > limit:
            raise too_large
    return bytes(body)


def _json(answer: Json, status: int = 200) -> Response:
    return Response(json.dumps(answer, allow_nan=False), status, media_type="application/json")


def _download(file: Download) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{file.name}"'}
    return Response(file.contents, media_type="application/octet-stream", headers=headers)
