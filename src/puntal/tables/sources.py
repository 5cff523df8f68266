"""Files, pasted text and data frames as sheets of cells. The content tells the format, not the file's name."""

import json
import os
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import polars as pl

from puntal.core.files import cause_of, readable
from puntal.core.hints import did_you_mean
from puntal.core.text import PuntalError, Text, Verbatim
from puntal.data import bundled_sets
from puntal.tables import grid
from puntal.tables.delimited import as_utf8, read_delimited
from puntal.tables.frames import Frame, has_stacked_header, is_pandas, pandas_columns, stacked_rows
from puntal.tables.grid import Grid, check_size, check_version, grid_of_values, shown, trimmed
from puntal.tables.masonry_input import is_masonry_input, read_masonry_input

_NO_FILE = Text(
    "there is no file '{name}'{hint}. The bundled sets are: {known}",
    "no existe el archivo '{name}'{hint}. Los conjuntos incluidos son: {known}",
)
_FOLDER = Text("{name} is a folder; name a file", "{name} es una carpeta; indique un archivo")
_UNREADABLE = Text("it can't be read: {cause}", "no se puede leer: {cause}")
_BAD_JSON = Text("it is not valid JSON: {cause}", "no es un JSON válido: {cause}")
_JSON_SHAPE = Text(
    'expected a JSON list with one object per member, such as [{{"id": "W1", "fc [MPa]": 25{more}}}]',
    'se espera una lista JSON con un objeto por elemento, como [{{"id": "M1", "fc [MPa]": 25{more}}}]',
)(more=", ...")
_REPEATED_KEY = Text("an object has the key '{key}' twice; keep one", "un objeto repite la clave '{key}'; deje una")
_NOT_A_TABLE = Text(
    "expected a file's name, bytes or a data frame, not {what}",
    "se espera el nombre de un archivo, bytes o una tabla de pandas o Polars, no {what}",
)
AT_PLACE = Text("{place}: {why}", "{place}: {why}")


@dataclass(frozen=True, eq=False)
class Opened:
    """A source's sheets, read once for whichever reader understands them."""

    grids: list[Grid]
    name: str = ""
    path: Path | None = None
    data: bytes | None = None
    """The source itself, if it was given as bytes."""

    def contents(self) -> bytes:
        """What a report hashes: the file's bytes or, for a data frame or a pipe, its cells as CSV."""
        if self.data is not None:
            return self.data
        if self.path and self.path.is_file():
            return _contents(self.path)
        sheets = (pl.DataFrame({str(index): cells for index, cells in enumerate(each.text)}) for each in self.grids)
        return "".join(sheet.write_csv(include_header=False) for sheet in sheets).encode()


FileSource: TypeAlias = str | os.PathLike[str] | bytes | Opened
Source: TypeAlias = FileSource | Frame
"""A file's name, a bundled set's name, a file's bytes, or a pandas or Polars frame."""


def open_source(source: Source) -> Opened:
    """A file's name, a bundled set's name, bytes or a data frame."""
    if isinstance(source, Opened):
        return source
    if not isinstance(source, str | os.PathLike):
        return Opened(read_grids(source), data=source if isinstance(source, bytes) else None)
    path = locate(source)
    with errors_at(readable(str(source))):
        return Opened(read_grids(path), readable(str(source)), path)


@contextmanager
def errors_at(place: Text | str) -> Iterator[None]:
    """Start the message of any ``PuntalError`` with its place."""
    try:
        yield
    except PuntalError as error:
        raise PuntalError(AT_PLACE(place=place, why=error.text) if place else error.text, error.field) from None


def locate(source: str | os.PathLike[str]) -> Path:
    """The file that a user named or, failing that, the bundled set."""
    path, sets = Path(source).expanduser(), bundled_sets()
    try:
        exists, folder = path.exists(), path.is_dir()
    except (OSError, ValueError):
        exists = folder = False
    if exists and not folder:
        return path
    if str(source) in sets:
        return sets[str(source)]
    if folder:
        raise PuntalError(_FOLDER(name=Verbatim(readable(str(source)))))
    hint = did_you_mean(str(source)[:200], sets)
    raise PuntalError(_NO_FILE(name=readable(str(source))[:200], hint=hint, known=", ".join(sets)))


def read_grids(source: Any) -> list[Grid]:
    """The sheets of a ``Path``, of a file's bytes, or of a pandas or Polars frame."""
    if isinstance(source, Path):
        source = _contents(source)
    if hasattr(source, "columns"):
        return [_frame(source)]
    if not isinstance(source, bytes | bytearray):
        raise PuntalError(_NOT_A_TABLE(what=type(source).__name__))
    check_size(size=len(source))
    if source.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from puntal.tables.workbooks import read_workbook

        return read_workbook(bytes(source))
    source = as_utf8(bytes(source))
    if is_masonry_input(source):
        return [read_masonry_input(source)]
    return _json(source) if re.match(rb'\s*(\[\s*([\[\]{"\d]|$)|\{)', source) else [read_delimited(source)]


def _contents(path: Path) -> bytes:
    try:
        check_size(size=path.stat().st_size)
        with path.open("rb") as stream:
            return stream.read() if path.is_file() else stream.read(grid.MAX_BYTES + 1)  # a pipe has no size
    except OSError as error:
        raise PuntalError(_UNREADABLE(cause=cause_of(error))) from None


def _json(data: bytes) -> list[Grid]:
    check_size(rows=data.count(b"{"))
    try:
        document = _documents(data.decode())
    except PuntalError:
        raise
    except (ValueError, RecursionError) as error:
        raise PuntalError(_BAD_JSON(cause=str(error))) from None
    if not isinstance(document, dict):
        return [_records(document)]
    check_version(document.pop("puntal_format", 1))
    lists = {key: value for key, value in document.items() if isinstance(value, list)}
    if isinstance(lists.get("columns"), list) and "data" in lists:
        return [_records([lists["columns"], *lists["data"]])]
    if sheets := {key: rows for key, rows in lists.items() if rows and isinstance(rows[0], dict | list)}:
        return [_records(rows, name) for name, rows in sheets.items()]
    if lists and len(lists) == len(document) and len(set(map(len, lists.values()))) == 1:
        return [_records([list(lists), *map(list, zip(*lists.values(), strict=True))])]
    if document and all(isinstance(value, dict) for value in document.values()):
        raise PuntalError(_JSON_SHAPE)
    return [_records([document])]


def _documents(text: str) -> Any:
    """One JSON document, or a list of them if there is one to a line."""
    decoder = json.JSONDecoder(object_pairs_hook=_without_repeats, strict=False)
    try:
        return decoder.decode(text)
    except json.JSONDecodeError as error:
        if error.msg != "Extra data":
            raise
    return [decoder.decode(line) for line in text.split("\n") if line.strip()]


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        raise PuntalError(_REPEATED_KEY(key=Counter(key for key, _ in pairs).most_common(1)[0][0]))
    return record


def _records(rows: list[Any], name: str = "") -> Grid:
    if all(isinstance(row, list) for row in rows):
        return grid_of_values(rows, name, implies_point=True)
    if not all(isinstance(row, dict) for row in rows):
        raise PuntalError(_JSON_SHAPE)
    keys = list(dict.fromkeys(key for row in rows for key in row))
    check_size(len(rows), len(keys))
    return grid_of_values([keys, *([row.get(key) for key in keys] for row in rows)], name, implies_point=True)


def _frame(frame: Any) -> Grid:
    """In a data frame NaN is a blank, as it is in an array of members."""
    if isinstance(frame, pl.DataFrame):
        columns = frame.get_columns()
    elif is_pandas(frame) and has_stacked_header(frame):
        return grid_of_values(stacked_rows(frame), implies_point=True)
    elif is_pandas(frame):
        columns = pandas_columns(frame)
    else:
        raise PuntalError(_NOT_A_TABLE(what=type(frame).__name__))
    check_size(len(frame), len(columns))
    text, stored = [], []
    for column in columns:
        if column.dtype.is_numeric():
            numbers = column.cast(pl.Float64).fill_nan(None)
            cells = column.cast(pl.String) if column.dtype.is_integer() else shown(numbers)
        else:
            numbers = pl.Series("", [], pl.Float64).clear(len(column))
            cells = trimmed(pl.Series("", [None if cell is None else str(cell) for cell in column], pl.String))
        text.append(pl.concat([pl.Series("", [column.name.strip() or None], pl.String), cells]))
        stored.append(pl.concat([pl.Series("", [None], pl.Float64), numbers]))
    return Grid(text, stored, implies_point=True)
