"""A sheet with its fields down a column and one member in each of the next columns."""

import re
from dataclasses import replace

import numpy as np
import polars as pl

from puntal.core.text import PuntalError, Text
from puntal.core.units import is_unit
from puntal.tables.grid import MAX_COLUMNS, Grid
from puntal.tables.kinds import is_label_header
from puntal.tables.layout import fields_named, find_header
from puntal.tables.member_table import Remark
from puntal.tables.stacked import Meaning

_LABEL_COLUMNS = 4  # the names of the fields are in one of the first filled columns
_LEAST_FIELDS = 3

_TURNED = Text(
    "the fields run down column {column}, so each column beside it is read as a member, and messages call it a row",
    "los campos bajan por la columna {column}, así que cada columna a su lado se lee como un elemento, y los mensajes "
    "la llaman fila",
)
_LEFT_OUT = Text(
    "columns that hold no member were left out: {columns}",
    "se omitieron las columnas que no contienen un elemento: {columns}",
    code=Remark.LEFT_OUT,
)
_RAGGED = Text(
    "the members are in columns, but line {line} has more cells than the others; "
    "look for a decimal comma or a separator inside a cell",
    "los elementos están en columnas, pero la línea {line} tiene más celdas que las demás; "
    "busque una coma decimal o un separador dentro de una celda",
)


def upright(grid: Grid, meaning: Meaning) -> Grid:
    """The sheet with one member to a row: itself, unless its members are in columns."""
    if grid.height > MAX_COLUMNS or not grid.text or grid.is_guide:
        return grid
    columns = {i: cells.fill_null("").to_list() for i, cells in enumerate(grid.text) if cells.count()}
    scores = {index: fields_named(columns[index], meaning) for index in list(columns)[:_LABEL_COLUMNS]}
    if max(scores.values(), default=0) < _LEAST_FIELDS or find_header(grid, meaning)[1] >= _LEAST_FIELDS:
        return grid
    labels = max(scores, key=lambda index: scores[index])
    known = [row for row, title in enumerate(columns[labels]) if meaning(title)]
    members = [i for i in columns if i > labels and any(re.match(r"[-+−]?[.,]?\d", columns[i][row]) for row in known)]
    if not members:
        return grid
    others = [index for index in columns if index != labels and index not in members]
    units = [i for i in others if sum(is_unit(columns[i][row].strip("[]() ")) for row in known) > 1][:1]
    others = [index for index in others if index not in units]
    groups = [i for i in others if i == labels - 1 and not scores.get(i, 0) > scores[labels] / 2]
    rows = [row for row in range(grid.height) if row in known or any(columns[i][row] for i in members)]
    _refuse_ragged(grid, known)
    order = [*groups, labels, *units, *members]
    text = [[columns[index][row] or None for index in order] for row in rows]
    above = [cells for row, cells in zip(rows, text, strict=True) if row < known[0]]
    if above and not any(is_label_header(columns[labels][row]) for row in rows):
        above[-1][: -len(members)] = ["id" if index == labels else None for index in order[: -len(members)]]
    remarks = [_TURNED(column=grid.column_number(labels))]
    if unread := [index for index in others if index not in groups]:
        named = (f"{grid.column_number(i)} ('{next(filter(None, columns[i]))[:30]}')" for i in unread[:8])
        remarks.append(_LEFT_OUT(columns=", ".join(named)))
    stored = grid.stored and [pl.Series("", [grid.stored[i][row] for i in order], pl.Float64) for row in rows]
    return replace(
        grid,
        text=[pl.Series("", cells, pl.String) for cells in text],
        stored=stored,
        lengths=None,
        remarks=(*grid.remarks, *remarks),
        row_numbers=np.array([grid.column_number(index) for index in order]),
        column_numbers=grid.row_numbers_of(np.array(rows)),
    )


def _refuse_ragged(grid: Grid, known: list[int]) -> None:
    """A decimal comma among commas would push the values of a line into the next members."""
    if grid.lengths is not None and grid.implies_point and len(set(grid.lengths[known])) > 1:
        longest = known[int(np.argmax(grid.lengths[known]))]
        first = next(row for row in range(grid.height) if sum(map(bool, grid.row(row))) > 1)
        if grid.lengths[longest] > grid.lengths[first] or (grid.lengths[known] < grid.lengths[longest]).mean() > 0.5:
            raise PuntalError(_RAGGED(line=longest + 1))
