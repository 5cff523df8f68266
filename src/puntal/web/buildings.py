"""An ETABS export with its reinforcement sheet."""

import base64
from collections.abc import Collection
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import Any, cast

from starlette.datastructures import QueryParams

from puntal.buildings import BuildingCheck, BuildingResults, building_results, check_building
from puntal.buildings.editing import EDITABLE, Change
from puntal.buildings.rechecking import Rechecker
from puntal.buildings.sheet_layout import DRAWN, is_reinforcement
from puntal.buildings.template import SHEET, read_template, write_reinforcement
from puntal.checks.codes import NAMES
from puntal.core.style import Style
from puntal.core.text import PuntalError, Text, Verbatim
from puntal.drawing.svg import printable
from puntal.members import KINDS, Member
from puntal.tables.about import CAUTION
from puntal.tables.exports import is_export
from puntal.tables.sources import read_grids
from puntal.web import frames
from puntal.web.calls import Call, Download, Json, Refusal, refuse_unknown
from puntal.web.cases import read_fields
from puntal.web.tables import estimate_options, reading_options

_READING = ("combination", "input_units", "decimal", "ratios")
OPTIONS, CHECK_OPTIONS = ("method", "all", "code_limits", *_READING), ("code", *_READING)

_BAD_EDIT = Text(
    "'{id}' must be a member of the building, with an object of its bars",
    "'{id}' debe ser un elemento del edificio, con un objeto con sus barras",
)
_BAD_VALUE = Text("{id}, {name}: {why}", "{id}, {name}: {why}")
_NOT_A_FILE = Text("{name} must be a file's contents in base64", "{name} debe ser el contenido de un archivo en base64")


def assess(call: Call) -> Json:
    results = Upload(call).results()
    return {"remarks": [call.style(line).strip() for line in results.overview]} | frames.page_of(results, call)


def download(call: Call) -> Download:
    results = Upload(call).results()
    return frames.file_of(results, call, [[call.style(line)] for line in (CAUTION, *results.overview)])


def template(call: Call) -> Download:
    style, decimal = call.style, reading_options(call)["decimal"]
    sheet = read_template(Upload(call).exports, style.units, style.lang, decimal, call.flag("drawn"))
    name = f"{style(SHEET)}.xlsx"
    return frames.written(name, lambda path: write_reinforcement(sheet, path, style.units, style.lang))


def role(call: Call) -> Json:
    """What a file given beside a building is. One that can't be read goes as a table, whose route says why."""
    with suppress(PuntalError):
        if is_export(grids := read_grids(call.body)):
            return {"role": "export"}
        if is_reinforcement(grids):
            return {"role": "reinforcement"}
    return {"role": "table"}


class Upload:
    """A request's files, as bytes, which the library never takes for a file's name, and the bars changed in them."""

    def __init__(self, call: Call) -> None:
        body = {"export": ""} | call.json(export=str, sections=str, reinforcement=str, edits=dict)
        self._call, self._edits = call, cast(Json, body.pop("edits", {}))
        files = {name: _decoded(name, text) for name, text in body.items()}
        self._steel, self.exports = files.pop("reinforcement", None), list(files.values())

    def files(self) -> tuple[list[bytes], bytes | None]:
        """With the edits in the sheet, so that what is checked is the very file that is downloaded."""
        return self.exports, self.changed_sheet()[0] if self._edits else self._steel

    def results(self) -> BuildingResults:
        return _last_results(tuple(self.exports), self.files()[1], _options(self._call, OPTIONS))

    def unchanged(self) -> BuildingCheck:
        return self._editor.unchanged

    def checked(self) -> BuildingCheck:
        return self._editor.checked(self._changes())

    def changed_sheet(self) -> tuple[bytes, str]:
        """The reinforcement sheet's contents and suffix."""
        return self._editor.sheet.with_bars(self._changes())

    def is_workbook(self) -> bool:
        """Whether the reinforcement is, so that its changed copy lacks something."""
        return self._steel is not None and self._editor.sheet.is_workbook

    @cached_property
    def _editor(self) -> Rechecker:
        return _last_check(tuple(self.exports), self._steel, _options(self._call, CHECK_OPTIONS))

    def _changes(self) -> list[Change]:
        members = {name: rest for name, *rest in self.unchanged().members.select("id", "kind", "story", "name").rows()}
        changes = []
        for name, bars in self._edits.items():
            if name not in members or not isinstance(bars, dict):
                raise PuntalError(_BAD_EDIT(id=name[:60]), "edits")
            kind, story, label = members[name]
            changes.append(Change(KINDS[kind], story, label, _read_bars(KINDS[kind], name, bars, self._call.style)))
        return changes


def _decoded(name: str, text: str) -> bytes:
    try:
        return base64.b64decode(text, validate=True)
    except ValueError:
        raise PuntalError(_NOT_A_FILE(name=name), name) from None


def _read_bars(kind: type[Member], member: str, bars: Json, style: Style) -> dict[str, str | float]:
    refuse_unknown(bars, EDITABLE[kind])
    values, errors = read_fields(kind, {name: given for name, given in bars.items() if name not in DRAWN}, style)
    for field, why in errors.items():
        raise Refusal(422, _BAD_VALUE(id=Verbatim(member), name=field, why=why), field, id=member)
    drawn = {
        name: printable(str(given)).strip()[:200] for name, given in bars.items() if name in DRAWN and given is not None
    }
    return values | {name: text for name, text in drawn.items() if text}


def _options(call: Call, names: Collection[str]) -> tuple[tuple[str, str], ...]:
    return tuple((name, value) for name, value in call.query.multi_items() if name in names)


def reading(call: Call) -> dict[str, Any]:
    stated = {name: reading_options(call)[name] for name in ("units", "decimal", "ratios")}
    return stated | {"combinations": call.query.getlist("combination")}


@lru_cache(maxsize=1)
def _last_check(exports: tuple[bytes, ...], steel: bytes | None, options: Any) -> Rechecker:
    call = Call(QueryParams(options), {})
    return Rechecker(check_building(list(exports), steel, call.choice("code", NAMES), **reading(call)))


@lru_cache(maxsize=1)  # a large building takes seconds, so sorting and paging reuse the last one
def _last_results(exports: tuple[bytes, ...], steel: bytes | None, options: Any) -> BuildingResults:
    call = Call(QueryParams(options), {})
    return building_results(list(exports), steel, **estimate_options(call), **reading(call))
