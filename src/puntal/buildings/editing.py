"""A reinforcement sheet with other bars for some members, as a file that reads like the original."""

import csv
import io
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import permutations
from typing import NamedTuple, TypeAlias

import numpy as np

from puntal.buildings.export import loose
from puntal.buildings.overrides import replaced_by
from puntal.buildings.sheet_layout import LABEL_OF, cells_of, find_blocks
from puntal.core.units import LENGTH, System, unit_size
from puntal.members import Column, Member, Wall
from puntal.members.fields import Spec
from puntal.members.filling import carried, reading_of
from puntal.tables.fields import match_fields
from puntal.tables.grid import Grid
from puntal.tables.headers import meaning_of
from puntal.tables.layout import Block, find_header
from puntal.tables.sheets import Choices
from puntal.tables.sources import Source, open_source

EDITABLE: dict[type[Member], tuple[str, ...]] = {
    Wall: (
        "bars_v", "bars_h", "boundary_bars", "right_boundary_bars", "corner_bars", "bars_at", "ties", "boundary_length",
        "right_boundary_length", "confined_length",
    ),
    Column: ("bars", "ties", "tie_legs_3"),
}  # fmt: skip

Row: TypeAlias = dict[int, str | float]
"""The cells that are not blank, by column."""


class Change(NamedTuple):
    kind: type[Member]
    story: str
    name: str
    bars: Mapping[str, str | float]
    """Bars as typed, a count, or a length in mm."""


class EditableSheet:
    """Finding the table and its columns takes far longer than changing it, so it is done once for any changes."""

    def __init__(self, source: Source, choices: Choices) -> None:
        grids = open_source(source).grids
        blocks = find_blocks(grids, choices.renames)
        self._tables = {
            block.sheet: _Table(next(grid for grid in grids if grid.name == block.sheet), block, choices)
            for block in blocks.values()
        }
        first = next(iter(blocks.values()))
        self._sheet_of = {kind: blocks.get(kind, first).sheet for kind in EDITABLE}
        self.is_workbook = self._tables[first.sheet].grid.stored is not None

    def with_bars(self, changes: Sequence[Change]) -> tuple[bytes, str]:
        """The contents and their suffix. A workbook keeps only the values of its sheets of reinforcement.

        A formula that was kept could refer to a changed cell, and then give other bars than those that were checked.
        """
        copies = {name: _Copy(table) for name, table in self._tables.items()}
        for change in changes:
            copies[self._sheet_of[change.kind]].apply(change)
        return (_workbook(copies), "xlsx") if self.is_workbook else (next(iter(copies.values())).as_csv(), "csv")


class _Table:
    """One sheet as it was read."""

    def __init__(self, grid: Grid, block: Block, choices: Choices) -> None:
        renames, self.units = choices.renames, choices.units
        self.grid, self.rows = grid, [_row(grid, index) for index in range(grid.height)]
        self.header = find_header(grid, partial(meaning_of, renames=renames))[0]
        self.data: list[int] = np.searchsorted(grid.row_numbers_of(np.arange(grid.height)), block.rows).tolist()
        self._block, self._renames, self._columns = block, renames, dict[type[Member], dict[str, tuple[int, str]]]()

    def columns(self, kind: type[Member]) -> dict[str, tuple[int, str]]:
        """The place and unit of each label and field."""
        if kind not in self._columns:
            labels, cells, drawn = cells_of(kind, self._block, self._renames)
            found = {name: (m.cells.index, m.unit) for name, m in match_fields(kind, cells, self._renames)[0].items()}
            self._columns[kind] = found | {name: (each.index, "") for name, each in (labels | drawn).items() if each}
        return self._columns[kind]


class _Copy:
    """A member's own row takes its new bars. One that has none gets a row, which overrides the wider ones."""

    def __init__(self, table: _Table) -> None:
        self.table, self.rows = table, [dict(row) for row in table.rows]
        self.data = [self.rows[place] for place in table.data]
        self.end = table.data[-1] + 1 if table.data else len(self.rows)
        self.added: dict[str, int] = {}

    def apply(self, change: Change) -> None:
        known = self.table.columns(change.kind)

        def column(name: str) -> int:
            return known[name][0] if name in known else self._added_column(name)

        named = {column("story"): change.story, column(LABEL_OF[change.kind]): change.name}
        own = [row for row in self.data if all(loose(_text(row.get(at, ""))) == loose(named[at]) for at in named)]
        if not own:
            own = [dict(named)]
            self.rows.insert(self.end, own[0])
            self.end += 1
        for row in own:
            for field in change.bars:
                for other in known.keys() & replaced_by(change.kind, field):
                    row.pop(known[other][0], None)
            for field, value in {**self._other_way(row, change), **change.bars}.items():
                row[column(field)] = _cell(
                    change.kind.specs().get(field), value, known.get(field, (0, ""))[1], self.table.units
                )

    def _other_way(self, row: Row, change: Change) -> dict[str, str]:
        """Bars that ran each way stay in the direction that is not changed."""
        known, kept = self.table.columns(change.kind), {}
        for field, other in permutations(("bars_v", "bars_h")):
            if field in change.bars and field in known and not (other in known and known[other][0] in row):
                (at, unit), notation = known[field], Wall.spec(field).notation
                assert notation
                if (earlier := reading_of(notation, _text(row.get(at, "")), unit, self.table.units)).each_way:
                    kept[other] = earlier.explicit.removesuffix(" EW")
        return kept

    def _added_column(self, name: str) -> int:
        if name not in self.added:
            self.added[name] = at = len(self.table.grid.text) + len(self.added)
            self.rows[self.table.header][at] = name
            for row in self.data if name == "story" else ():
                row[at] = "*"
        return self.added[name]

    def as_csv(self) -> bytes:
        """The separator tells how 1.500 is read, so it keeps its meaning."""
        text, grid = io.StringIO(), self.table.grid
        writer, width = csv.writer(text, delimiter="," if grid.implies_point else ";"), len(grid.text) + len(self.added)
        writer.writerows([_text(row.get(at, "")) for at in range(width)] for row in self.rows)
        return text.getvalue().encode("utf-8-sig")


def _cell(spec: Spec | None, value: str | float, unit: str, units: System | None) -> str | float:
    """Whoever typed the value did not see the ``unit`` of its column or the sheet's, which must not change it."""
    if isinstance(value, str):
        if not (spec and spec.notation):
            return value
        return (unit and reading_of(spec.notation, value).explicit) or carried(spec.notation, value, None, units)
    return _length(value, unit) if spec and spec.dimension == LENGTH else value


def _length(millimetres: float, unit: str) -> str | float:
    """A whole number of the column's unit, or else of mm. A decimal mark could change how the other cells are read."""
    own = round(millimetres / size, 6) if (size := unit and unit_size(unit, LENGTH)) else None
    return own if own is not None and own.is_integer() else f"{millimetres:.0f} mm"


def _row(grid: Grid, index: int) -> Row:
    cells: Row = {}
    for at, text in enumerate(grid.row(index)):
        number = None if grid.stored is None else grid.stored[at][index]
        if text:
            cells[at] = text if number is None or text.endswith("%") else number
    return cells


def _text(cell: str | float) -> str:
    return cell if isinstance(cell, str) else str(cell).removesuffix(".0")


def _workbook(sheets: Mapping[str, _Copy]) -> bytes:
    import xlsxwriter

    contents = io.BytesIO()
    with xlsxwriter.Workbook(
        contents, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    ) as book:
        for name, sheet in sheets.items():
            page = book.add_worksheet(name[:31] or None)
            for index, row in enumerate(sheet.rows):
                for at, cell in row.items():
                    page.write(index, at, cell)
            page.autofit()
    return contents.getvalue()
