"""Where the table is in a sheet: its header, its units row, and the rows that hold data."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import polars as pl

from puntal.core.arrays import Indices, Mask
from puntal.core.text import PuntalError, Text
from puntal.core.units import is_unit
from puntal.tables.footers import Sifted, sift
from puntal.tables.grid import FEW_CELLS, Grid, check_version
from puntal.tables.stacked import Meaning, group_units, joined_titles

DASHES = ["-", "--", "---", "–", "—", "−"]
_NUMBER = r"^[-+−]?[.,]?[0-9]"
_SEARCHED_ROWS = 100
_TOTALS = {"total", "totals", "totales", "sum", "suma", "mean", "average", "promedio", "media"}

_SECOND_TABLE = Text(
    "row {row} starts another table, with other headers or units; give it a sheet of its own",
    "la fila {row} inicia otra tabla, con otros encabezados o unidades; póngala en una hoja aparte",
)


@dataclass(frozen=True, eq=False)
class Cells:
    """One column of a table."""

    index: int
    title: str
    """The header's cell."""
    unit: str
    """The cell in the units row, without brackets."""
    text: pl.Series
    stored: pl.Series | None
    rows: Indices
    """Each cell's row, as a spreadsheet numbers it."""
    group_unit: str = ""
    """The unit in a header merged over several columns, which may not suit them all."""
    number: int = 0
    """The column, as a spreadsheet counts them."""

    @property
    def header(self) -> str:
        """The title, with the unit if that stood in a row of its own."""
        return f"{self.title} [{self.unit}]" if self.unit and self.unit not in DASHES else self.title

    @cached_property
    def filled(self) -> Mask:
        """The cells that are neither empty nor a dash."""
        if len(self.text) < FEW_CELLS:
            return np.array([cell is not None and cell not in DASHES for cell in self.text.to_list()], bool)
        return (~self.text.is_in(DASHES)).fill_null(False).to_numpy() & self.text.is_not_null().to_numpy()

    @cached_property
    def looks_numeric(self) -> bool:
        return bool(self.text.drop_nulls().head(1000).str.contains(_NUMBER).any())

    def take(self, which: Indices) -> "Cells":
        """Some of the cells, by their rising positions."""
        if len(which) == len(self.rows):
            return self
        stored = None if self.stored is None else self.stored.gather(which)
        return replace(self, text=self.text.gather(which), stored=stored, rows=self.rows[which])


@dataclass(frozen=True, eq=False)
class Block:
    """The table in one sheet."""

    sheet: str
    columns: list[Cells]
    rows: Indices
    implies_point: bool
    surplus: Indices
    """How many more cells each line of a text file has than its header; negative if it has fewer."""
    captions: list[tuple[int, str]]
    """Rows left out: a lone phrase, such as a storey's name or a footnote, or the totals at the end."""
    doubtful: Sequence[tuple[int, str]] = ()
    """Rows that are kept although they are named like a total or an average."""
    above: Sequence[tuple[int, str]] = ()
    """Rows of numbers above the header, which are left out."""

    def head(self, count: int) -> "Block":
        first = np.arange(min(count, len(self.rows)))
        columns = [cells.take(first) for cells in self.columns]
        return replace(self, columns=columns, rows=self.rows[first], surplus=self.surplus[first])


def find_header(grid: Grid, meaning: Meaning) -> tuple[int, int]:
    """The row that names the most different things, and how many. ``meaning`` says what a header names, if anything."""
    best = (0, 0)
    for index in np.flatnonzero(_count_filled(grid))[:_SEARCHED_ROWS].tolist():
        row = grid.row(index)
        if version := re.match(r"[#\s]*puntal[ _]format\W+(\d+)", " ".join(row).strip(), re.IGNORECASE):
            check_version(version[1])
        if (score := fields_named(row, meaning)) > best[1]:
            best = (index, score)
    if 0 < best[1] < 3 and best[0] + 1 < grid.height:  # each half of a stacked header may say little alone
        whole = _titles(grid, best[0] + _continues_below(grid, best[0], meaning), meaning)
        best = (best[0], max(best[1], fields_named(whole, meaning)))
    return best


def find_block(grid: Grid, header: int, meaning: Meaning, of_members: bool = False) -> Block:
    """The table under the row ``header``, without empty rows, captions and repeated headers.

    In a table ``of_members``, notes and statistics are told from members by their cells, and left out too.
    """
    counts = _count_filled(grid)
    header += _continues_below(grid, header, meaning)
    titles = _titles(grid, header, meaning)
    known = [index for index, title in enumerate(titles) if meaning(title)]
    below = header + 1 + np.flatnonzero(counts[header + 1 :])
    units = _units(grid.row(int(below[0])), titles, known) if len(below) else None
    heading = [*(grid.row(index) for index in range(max(header - 1, 0), header + 1)), titles]
    if units:
        heading.append(grid.row(int(below[0])))
        below = below[1:]
    elif header:
        units = _units(grid.row(header - 1), titles, known, least=3)
    kept, captions = _data_rows(grid, below, counts, known, heading, meaning)
    sifted = sift(grid, kept, counts, titles, known) if of_members else _last_totals(grid, kept)
    kept = kept[~np.isin(kept, list(sifted.left_out))] if sifted.left_out else kept

    def cut(column: pl.Series) -> pl.Series:
        unbroken = len(kept) and kept[-1] - kept[0] + 1 == len(kept)
        return column.slice(int(kept[0]), len(kept)) if unbroken else column.gather(kept)

    def numbered(found: Mapping[int, str]) -> list[tuple[int, str]]:
        return [(grid.row_number(index), phrase) for index, phrase in sorted(found.items())]

    rows, blank = grid.row_numbers_of(kept), [""] * len(titles)
    shared = group_units(grid.row(header - 1), grid.row(header)) if header else blank
    stored = [cut(cells) for cells in grid.stored] if grid.stored else [None] * len(titles)
    columns = [
        Cells(i, title, (units or blank)[i], cut(grid.text[i]), stored[i], rows, shared[i], grid.column_number(i))
        for i, title in enumerate(titles)
    ]
    surplus, columns = _overflow(grid, header, columns) if grid.lengths is not None else (0 * kept, columns)
    columns = [column for column in columns if column.title or column.text.null_count() < len(kept)]
    left_out = (captions | sifted.left_out, sifted.doubtful, _numbers_above(grid, header, counts))
    return Block(grid.name, columns, rows, grid.implies_point, surplus, *map(numbered, left_out))


def _last_totals(grid: Grid, rows: Indices) -> Sifted:
    found = Sifted()
    for index in reversed(rows[-_SEARCHED_ROWS:].tolist()):
        if (label := next(filter(None, grid.row(index)))).strip(".:").casefold() not in _TOTALS:
            break
        found.left_out[index] = label
    return found


def _numbers_above(grid: Grid, header: int, counts: Indices) -> dict[int, str]:
    """Rows over the header that hold values, such as another table or a concrete strength for all the members."""
    rows = {index: [cell for cell in grid.row(index) if cell] for index in np.flatnonzero(counts[:header] > 1).tolist()}
    return {index: row[0] for index, row in rows.items() if any(re.fullmatch(r"-?[\d.,]+", cell) for cell in row[1:])}


def _overflow(grid: Grid, header: int, columns: list[Cells]) -> tuple[Indices, list[Cells]]:
    """How far each line of a text file runs past its header or falls short of it, and the columns under the header."""
    assert grid.lengths is not None
    lengths = grid.lengths[columns[0].rows - 1]
    named = max(column.index for column in columns if column.title) + 1
    width = max(named, int(grid.lengths[header]))
    surplus = np.minimum(lengths - named, 0)
    for column in columns[width:]:
        surplus[column.text.is_not_null().to_numpy()] = column.index + 1 - width
    # A decimal comma splits a cell in two. If the last column is blank, the extra cell at the end is blank too.
    if grid.implies_point and ((lengths <= width) & ~columns[width - 1].filled).any():
        surplus = np.where(lengths > width, lengths - width, surplus)
    return surplus, columns[:width]


def _count_filled(grid: Grid) -> Indices:
    counts = np.zeros(grid.height, np.int16)
    for column in grid.text:
        counts += column.is_not_null().to_numpy()
    return counts


def fields_named(row: Sequence[str], meaning: Meaning) -> int:
    """How many different things a row's cells name."""
    return len({meaning(cell) for cell in row if cell and not re.match(_NUMBER, cell)} - {None})


def _titles(grid: Grid, header: int, meaning: Meaning) -> list[str]:
    """The header's cells, completed by up to two rows above it."""
    titles = joined_titles(grid.row(header - 1) if header else [""] * len(grid.text), grid.row(header), meaning)
    if header > 1 and any(grid.row(header - 1)):
        higher = joined_titles(grid.row(header - 2), titles, meaning)
        return higher if fields_named(higher, meaning) > fields_named(titles, meaning) else titles
    return titles


def _continues_below(grid: Grid, header: int, meaning: Meaning) -> bool:
    """Whether the next row is the header's lower half, as with 'vertical' and 'horizontal' under 'Cuantía'."""
    if header + 2 >= grid.height or any(re.search(r"^\W*\d", cell) for cell in grid.row(header + 1)):
        return False
    own, lower = (_titles(grid, index, meaning) for index in (header, header + 1))
    return fields_named(lower, meaning) > fields_named(own, meaning)


def _units(row: Sequence[str], titles: Sequence[str], known: Sequence[int], least: int = 1) -> list[str] | None:
    """The units in ``row``, if that is what it holds."""
    # A header merged over the units row is repeated there and is not a unit, except that a load N may be in N.
    repeats = [" ".join(cell.split()) == title != "N" for cell, title in zip(row, titles, strict=True)]
    units = ["" if repeat else cell.strip("[]() ") for cell, repeat in zip(row, repeats, strict=True)]
    if any(re.match(_NUMBER, units[index]) and not re.fullmatch(r"1(/\w+)?", units[index]) for index in known):
        return None
    if sum(is_unit(units[index]) for index in known) < least:
        return None
    return [unit if index in known or is_unit(unit) else "" for index, unit in enumerate(units)]


def _is_caption(phrase: str, alone: bool) -> bool:
    """A lone "Piso 2" or "# remark" is a caption. A lone W5 is a blank member and #REF! an error, so both stay."""
    return phrase.startswith("# ") or (alone and not re.fullmatch(r"\S*\d\S*|#[A-Z/]+[!?]?", phrase))


def _data_rows(
    grid: Grid,
    rows: Indices,
    counts: Indices,
    known: Sequence[int],
    heading: Sequence[Sequence[str]],
    meaning: Meaning,
) -> tuple[Indices, dict[int, str]]:
    wordy = rows
    for index in known:
        wordy = wordy[~grid.text[index].gather(wordy).str.contains(_NUMBER).fill_null(False).to_numpy()]
        if not len(wordy):
            return rows, {}
    dropped, captions = [], {}
    cells = pl.DataFrame({str(index): column.gather(wordy).fill_null("") for index, column in enumerate(grid.text)})
    for index, row in zip(wordy.tolist(), map(list, cells.iter_rows()), strict=True):
        phrase = next(cell for cell in row if cell)
        if row in heading or all(re.fullmatch(r"[-–—−:=]*", cell) for cell in row):
            dropped.append(index)
        elif _is_caption(phrase, alone=counts[index] == 1):
            dropped.append(index)
            captions[index] = phrase
        elif fields_named(row, meaning) >= 3 or sum(is_unit(cell.strip("[]() ")) for cell in row) >= 3:
            raise PuntalError(_SECOND_TABLE(row=grid.row_number(index)))
    return (rows[~np.isin(rows, dropped)] if dropped else rows), captions
