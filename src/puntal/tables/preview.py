"""A file's columns, each with what it is read as and its first cells, for a user to confirm or correct."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial

from puntal.core.text import PuntalError
from puntal.tables.exports import is_export
from puntal.tables.grid import Grid
from puntal.tables.headers import Renames, meaning_of
from puntal.tables.layout import Cells, find_block, find_header
from puntal.tables.member_table import MemberTable
from puntal.tables.names import written_unit
from puntal.tables.sources import read_grids
from puntal.tables.transposed import upright

_SAMPLES = 3


@dataclass(frozen=True)
class ColumnPreview:
    sheet: str
    header: str
    fields: list[str]
    unit: str
    samples: list[str]


def preview_columns(contents: bytes, rename: Iterable[str], table: MemberTable | None) -> list[ColumnPreview] | None:
    """How ``table`` read each column or, if the reading failed, what each header suggests. None for an ETABS export."""
    found = []
    with suppress(PuntalError):
        grids, renames = read_grids(contents), Renames(rename)
        if table is None and is_export(grids):
            return None
        for sheet, cells in _cells(grids, renames):
            if table is None:
                fields, unit = [meaning_of(cells.title, renames)], cells.unit or written_unit(cells.title)
            elif uses := [use for use in table.columns if (use.sheet, use.header) == (sheet, cells.header)]:
                fields, unit = [use.field for use in uses], next((use.unit for use in uses if use.field), "")
            else:
                continue
            samples = cells.text.drop_nulls().head(_SAMPLES).str.slice(0, 40).to_list()
            found.append(ColumnPreview(sheet, cells.header, list(dict.fromkeys(filter(None, fields))), unit, samples))
    return found


def _cells(grids: list[Grid], renames: Renames) -> Iterator[tuple[str, Cells]]:
    meaning = cache(partial(meaning_of, renames=renames))
    for grid in grids:
        if grid.height and not grid.is_guide:
            with suppress(PuntalError):
                turned = upright(grid, meaning)
                block = find_block(turned, find_header(turned, meaning)[0], meaning, of_members=True)
                yield from ((grid.name, cells) for cells in block.columns)
