"""A file, pasted text or data frame as a table of members."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any, TypedDict, Unpack, get_args

import numpy as np
import polars as pl

from puntal.core.notes import Notes
from puntal.core.text import PuntalError, Text, Verbatim, check_choice
from puntal.core.units import SYSTEMS, System
from puntal.members.notation.coded import Coded
from puntal.tables.advice import all_doubts
from puntal.tables.exports import is_export
from puntal.tables.grid import Grid, check_size
from puntal.tables.headers import Doubt, Renames, meaning_of
from puntal.tables.kinds import describes_members, find_kind
from puntal.tables.layout import Block, find_block, find_header
from puntal.tables.member_table import Group, MemberTable, Remark
from puntal.tables.numbers import Mark
from puntal.tables.quantities import Ratios
from puntal.tables.sheets import Choices, distinct, read_sheet
from puntal.tables.sources import AT_PLACE, Source, errors_at, open_source
from puntal.tables.transposed import upright

_FIELDS_IN_A_HEADER = 3  # in a workbook, a sheet whose header names fewer fields is left out
_TRIED_ROWS = 20_000

_SHEET = Text("sheet '{name}'", "hoja '{name}'")
_PICK_SHEET = Text("{why}. To read only some sheets, give --sheet", "{why}. Para leer solo algunas hojas, use --sheet")
_EMPTY = Text("it is empty", "está vacío")
_NO_ROWS = Text("it has headers but no rows of members", "tiene encabezados pero ninguna fila de elementos")
_NO_HEADER = Text(
    "no row has headers that name a member's fields, such as 'height [mm]' or 'fc [MPa]'. Put one member in each row "
    'under such headers (puntal template KIND writes them), or name your columns with --map "HEADER=FIELD"',
    "ninguna fila tiene encabezados con los campos de un elemento, como 'altura [mm]' o 'fc [MPa]'. Ponga un "
    "elemento por fila bajo ellos (puntal template TIPO los escribe), o indique sus columnas con --map "
    '"ENCABEZADO=CAMPO"',
)
_NO_SHEET = Text("there is no sheet '{name}'; the sheets are: {known}", "no existe la hoja '{name}'; hay: {known}")
_NO_SHEETS = Text("it has no sheets; leave out --sheet", "no tiene hojas; omita --sheet")
_SKIPPED = Text(
    "sheet '{name}' was left out: its headers don't name a member's fields",
    "se omitió la hoja '{name}': sus encabezados no nombran los campos de un elemento",
    code=Remark.LEFT_OUT,
)
_NO_MEMBERS = Text(
    "sheet '{name}' was left out: it describes no whole member",
    "se omitió la hoja '{name}': no describe ningún elemento completo",
    code=Remark.LEFT_OUT,
)
_NO_HEADER_TO_MAP = Text(
    "--map: no column is headed '{name}'; the headers are: {known}",
    "--map: ninguna columna se llama '{name}'; los encabezados son: {known}",
)
_NONE_OF_KIND = Text("no row is a {kind}; leave out --member", "ninguna fila es {kind}; omita --member")
_REPEATED_IDS = Text(
    "some ids are repeated, such as '{id}'; every row is kept, in order",
    "hay id repetidos, como '{id}'; se conservan todas las filas, en orden",
)
_EXPORT = Text(
    "it is an ETABS export, not a table of members; puntal check, assess and report take it with "
    "--reinforcement SHEET, and puntal template EXPORT -o SHEET writes that sheet",
    "es una exportación de ETABS, no una tabla de elementos; puntal check, assess y report la aceptan con "
    "--reinforcement HOJA, y puntal template ARCHIVO -o HOJA escribe esa hoja",
)
_ALREADY_READ = Text(
    "the input is already read, so {names} can't apply; give that when you read it",
    "la entrada ya se leyó, así que {names} no se puede aplicar; indíquelo al leerla",
)


class CellOptions(TypedDict, total=False):
    """How to read a file's cells: the command line's ``--map``, ``--sheet``, ``--decimal`` and ``--ratios``."""

    rename: Mapping[str, str] | Iterable[str] | None
    sheets: str | Sequence[str] | None
    decimal: Mark | None
    ratios: Ratios | None


class TableOptions(CellOptions, total=False):
    """With ``--member``."""

    member: str | None


class ReadingOptions(TableOptions, total=False):
    """All the options of ``read_members``. ``units`` are those of the columns that state none."""

    units: System | None


def as_table(source: MemberTable | Source, **reading: Unpack[ReadingOptions]) -> MemberTable:
    """``source`` if it is already a table, or else what ``read_members`` makes of it."""
    if not isinstance(source, MemberTable):
        return read_members(source, **reading)
    refuse_reading(reading)
    return source


def refuse_reading(options: Mapping[str, object]) -> None:
    """For an input that is already read, where these options would be ignored."""
    if names := [name for name, value in options.items() if value is not None and not _is_empty(value)]:
        raise PuntalError(_ALREADY_READ(names=Verbatim(", ".join(names))))


def _is_empty(value: object) -> bool:
    return isinstance(value, list | tuple | dict) and not value


def read_members(
    source: Source,
    *,
    member: str | None = None,
    units: System | None = None,
    rename: Mapping[str, str] | Iterable[str] | None = None,
    sheets: str | Sequence[str] | None = None,
    decimal: Mark | None = None,
    ratios: Ratios | None = None,
) -> MemberTable:
    """Read a file, a bundled set's name, a file's bytes (``text.encode()`` for pasted text) or a data frame.

    The options are the command line's ``--member``, ``--units``, ``--map`` (header to field), ``--sheet``,
    ``--decimal`` and ``--ratios``. A table that can't be understood raises ``PuntalError``; a bad row does not.
    """
    choices, opened = stated_choices(member, units, rename, decimal, ratios), open_source(source)
    with errors_at(opened.name):
        grids = chosen_sheets(opened.grids, sheets)
        if is_export(grids):
            raise PuntalError(_EXPORT)
        blocks, remarks = member_blocks(grids, choices.renames)
        tables = _read_blocks(blocks, choices)
        if not any(map(len, tables)):
            raise PuntalError(_NONE_OF_KIND(kind=member))
        table = _joined(tables, [block.sheet for block in blocks]) if len(tables) > 1 else tables[0]
    return _finished(table, [*remarks, *_repeated_ids(tables)], opened.path)


def _read_blocks(blocks: list[Block], choices: Choices) -> list[MemberTable]:
    tables = []
    for block in blocks:
        with _in_sheet(block.sheet, advise=len(blocks) > 1):
            try:
                tables.append(read_sheet(block, choices))
            except Doubt as doubt:
                rest = blocks[len(tables) :]
                raise all_doubts(doubt, rest, choices.renames, partial(_try_reading, rest, choices)) from None
    return tables


def _try_reading(blocks: list[Block], choices: Choices, renames: Renames) -> None:
    """The measured strengths are tried too, so that a validation is not refused again for them."""
    tables = [read_sheet(block.head(_TRIED_ROWS), replace(choices, renames=renames)) for block in blocks]
    for group in (group for table in tables for group in table.groups):
        _ = group.measured


def stated_choices(
    member: str | None,
    units: System | None,
    rename: Mapping[str, str] | Iterable[str] | None,
    decimal: Mark | None,
    ratios: Ratios | None,
) -> Choices:
    for name, value, known in (
        ("units", units, SYSTEMS),
        ("decimal", decimal, get_args(Mark)),
        ("ratios", ratios, get_args(Ratios)),
    ):
        if value is not None:
            check_choice(name, value, known)
    renames = Renames([rename] if isinstance(rename, str) else rename or ())
    return Choices(find_kind(member) if member else None, renames, units, decimal, ratios)


@contextmanager
def _in_sheet(name: str, advise: bool = False) -> Iterator[None]:
    with errors_at(_SHEET(name=name) if name else ""):
        try:
            yield
        except PuntalError as error:
            raise PuntalError(_PICK_SHEET(why=error.text) if advise else error.text, error.field) from None


def chosen_sheets(grids: list[Grid], sheets: str | Sequence[str] | None) -> list[Grid]:
    """Sheets go by name or, failing that, by number from 1."""
    if not sheets:
        return grids
    if not any(grid.name for grid in grids):
        raise PuntalError(_NO_SHEETS)
    known = {str(number): grid for number, grid in enumerate(grids, 1)}
    known |= {grid.name.strip().casefold(): grid for grid in grids}
    chosen = []
    for name in [sheets] if isinstance(sheets, str | int) else sheets:
        if str(name).strip().casefold() not in known:
            raise PuntalError(_NO_SHEET(name=name, known=Verbatim(", ".join(grid.name for grid in grids))))
        chosen.append(known[str(name).strip().casefold()])
    return list(dict.fromkeys(chosen))


def member_blocks(grids: list[Grid], renames: Renames) -> tuple[list[Block], list[Text]]:
    meaning = cache(partial(meaning_of, renames=renames))
    grids = [grid for grid in grids if any(column.null_count() < grid.height for column in grid.text)]
    if not grids:
        raise PuntalError(_EMPTY)
    turned = [upright(grid, meaning) for grid in grids]
    headers = [find_header(grid, meaning) for grid in turned]
    least = min(_FIELDS_IN_A_HEADER, max(2, *(score for _, score in headers)))
    blocks, remarks = [], []
    for typed, grid, (header, score) in zip(grids, turned, headers, strict=True):
        if score >= least:
            with _in_sheet(grid.name):
                block = find_block(grid, header, meaning, of_members=True)
            # Beside other sheets, a list of names and values is more often the project's general data.
            if grid is not typed and len(grids) > 1 and not describes_members(block, renames):
                remarks.append(_NO_MEMBERS(name=grid.name))
                continue
            blocks.append(block)
            remarks += [_in_named_sheet(remark, grid.name if len(grids) > 1 else "") for remark in grid.remarks]
        elif not grid.is_guide:
            remarks.append(_SKIPPED(name=grid.name))
    if not blocks:
        raise PuntalError(_NO_HEADER)
    columns = [cells for block in blocks for cells in block.columns]
    for name, field, _ in renames.pairs:
        if not any(map(Renames({name: field}).of, columns)):
            raise PuntalError(
                _NO_HEADER_TO_MAP(name=name, known=Verbatim(", ".join(cells.title[:40] for cells in columns[:40])))
            )
    remarks += [_NO_MEMBERS(name=block.sheet) for block in blocks if not len(block.rows)]
    if not (blocks := [block for block in blocks if len(block.rows)]):
        raise PuntalError(_NO_ROWS)
    check_size(rows=sum(len(block.rows) for block in blocks))
    return blocks, remarks


def _joined(tables: list[MemberTable], names: list[str]) -> MemberTable:
    """Several sheets as one table, with a column that says where each row came from."""
    starts = np.cumsum([0, *map(len, tables)])
    unknown, extras = Notes(int(starts[-1])), []
    parts: dict[type, list[Group]] = {}
    column = distinct("sheet", (name for table in tables for name in table.extras.columns))
    for table, name, start in zip(tables, names, starts, strict=False):
        unknown.extend(table.unknown, _span(unknown.size, start, len(table)))
        for group in table.groups:
            parts.setdefault(group.kind, []).append(replace(group, positions=group.positions + start))
        extras.append(pl.DataFrame([pl.Series(column, [name] * len(table), pl.String), *table.extras.get_columns()]))
    remarks = [
        _in_named_sheet(remark, name) for table, name in zip(tables, names, strict=True) for remark in table.remarks
    ]
    return MemberTable(
        ids=pl.concat([table.ids for table in tables]),
        groups=[_merged(groups) for groups in parts.values()],
        extras=pl.concat(extras, how="diagonal_relaxed"),
        columns=[use for table in tables for use in table.columns],
        unknown=unknown,
        remarks=remarks,
    )


def _in_named_sheet(remark: Text, name: str) -> Text:
    return replace(AT_PLACE(place=_SHEET(name=name), why=remark), code=remark.code) if name else remark


def _merged(groups: list[Group]) -> Group:
    kind, positions = groups[0].kind, np.concatenate([group.positions for group in groups])
    fields = {name: _end_to_end([getattr(group.members, name) for group in groups]) for name in kind.specs()}
    notes, start = Notes(len(positions)), 0
    for group in groups:
        notes.extend(group.notes, _span(notes.size, start, group.notes.size))
        start += group.notes.size
    spare, demand = [sheet for group in groups for sheet in group.spare], None
    if any(group.demand is not None for group in groups):
        demand = np.concatenate([np.full(g.notes.size, np.nan) if g.demand is None else g.demand for g in groups])
    return Group(kind, positions, kind.unchecked(fields), notes, spare, demand)


def _end_to_end(columns: list[Any]) -> Any:
    if any(isinstance(column, Coded) for column in columns):
        parts = [Coded.of(column) for column in columns]
        starts = np.cumsum([0, *(len(part.texts) for part in parts)])
        codes = np.concatenate([part.codes + start for part, start in zip(parts, starts, strict=False)])
        return Coded(codes, tuple(text for part in parts for text in part.texts))
    if all(column.strides == (0,) for column in columns) and len({column[:1].tobytes() for column in columns}) == 1:
        return np.broadcast_to(columns[0][:1], sum(map(len, columns)))  # a field that no sheet gives takes no memory
    return np.concatenate(columns)


def _span(size: int, start: int, count: int) -> np.ndarray:
    return (np.arange(size) >= start) & (np.arange(size) < start + count)


def _repeated_ids(tables: list[MemberTable]) -> list[Text]:
    for ids in (table.ids.gather(group.positions).drop_nulls() for table in tables for group in table.groups):
        if ids.n_unique() < len(ids):
            return [_REPEATED_IDS(id=ids.filter(ids.is_duplicated())[0][:60])]
    return []


def _finished(table: MemberTable, remarks: list[Text], path: Path | None) -> MemberTable:
    ids = table.ids
    if ids.null_count():
        numbers = pl.int_range(1, len(ids) + 1, eager=True).cast(pl.String)
        # Beside typed ids, a bare number could be mistaken for one of them.
        ids = ids.fill_null(numbers if ids.null_count() == len(ids) else "#" + numbers)
    distinct_remarks = {str(remark): remark for remark in (*table.remarks, *remarks)}
    return replace(table, ids=ids.alias("id"), remarks=list(distinct_remarks.values()), path=path)
