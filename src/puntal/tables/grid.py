"""A sheet of cells, whatever file it came from, and the limits on its size."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice, zip_longest
from typing import Any, NamedTuple

import polars as pl

from puntal.core.arrays import Indices
from puntal.core.text import PuntalError, Text

MAX_BYTES = 500 * 10**6
MAX_UNPACKED_BYTES = 1500 * 10**6
MAX_ROWS = 2_000_000
MAX_COLUMNS = 1000
MAX_CELLS = 60_000_000
FEW_CELLS = 300
"""Python goes through a column this short before Polars has started."""
FORMAT_VERSION = 1
"""The format of tables and results. A file that states no version is version 1; a later one must state it."""
UNCALCULATED = "=?"
"""Stands for a formula whose result the file does not hold."""

_SPACES = " \t\r\n\xa0\u2009\u202f\u3000\u200b\ufeff"
_TOO_LARGE = Text(
    "the table is too large: the limit is {limit} {what}; split it, or delete stray cells far from the data",
    "la tabla es demasiado grande: el límite es {limit} {what}; divídala o borre las celdas sueltas lejos de los datos",
)
_NEWER = Text(
    "it is in puntal format {found}, and this puntal reads up to {known}; upgrade puntal",
    "está en el formato {found} de puntal, y este puntal lee hasta el {known}; actualice puntal",
)


class Percent(NamedTuple):
    """A cell that a spreadsheet shows as a percentage."""

    fraction: float


@dataclass(frozen=True, eq=False)
class Grid:
    """Cells by column, row 0 being the sheet's first."""

    text: Sequence[pl.Series]
    """Each cell as typed or shown, without surrounding spaces; null if empty."""
    stored: Sequence[pl.Series] | None = None
    """The cells that the file holds as numbers, which no decimal convention affects."""
    name: str = ""
    """The sheet's name; empty for formats that have no sheets."""
    implies_point: bool = False
    """The format suggests that 1.500 is one and a half, unless other cells say otherwise."""
    lengths: Indices | None = None
    """How many cells each line of a text file has."""
    remarks: Sequence[Text] = ()
    """What the user should know about how the format was read."""
    row_numbers: Indices | None = None
    column_numbers: Indices | None = None
    """As the spreadsheet numbers them, if empty stretches were skipped or the sheet was turned."""

    @property
    def height(self) -> int:
        return len(self.text[0]) if self.text else 0

    @property
    def is_guide(self) -> bool:
        """Whether it is the sheet in which puntal's own workbooks explain themselves."""
        return bool(self.height) and self.row(0)[0].startswith("puntal format")

    def row(self, index: int) -> list[str]:
        return [column[index] or "" for column in self.text]

    def row_numbers_of(self, indices: Indices) -> Indices:
        return indices + 1 if self.row_numbers is None else self.row_numbers[indices]

    def row_number(self, index: int) -> int:
        return index + 1 if self.row_numbers is None else int(self.row_numbers[index])

    def column_number(self, index: int) -> int:
        known = self.column_numbers is not None and index < len(self.column_numbers)
        return int(self.column_numbers[index]) if self.column_numbers is not None and known else index + 1


def check_size(rows: int = 0, columns: int = 0, size: int = 0, unpacked: int = 0) -> None:
    for amount, limit, what in (
        (size / 1e6, MAX_BYTES // 10**6, Text("MB", "MB")),
        (unpacked / 1e6, MAX_UNPACKED_BYTES // 10**6, Text("MB once unpacked", "MB sin comprimir")),
        (rows - 100, MAX_ROWS, Text("rows", "filas")),  # titles and headers are not counted
        (columns, MAX_COLUMNS, Text("columns", "columnas")),
        (rows * columns, MAX_CELLS, Text("cells", "celdas")),
    ):
        if amount > limit:
            raise PuntalError(_TOO_LARGE(limit=f"{limit:,}".replace(",", " "), what=what))


def check_version(found: object) -> None:
    if str(found).removesuffix(".0") not in map(str, range(1, FORMAT_VERSION + 1)):
        raise PuntalError(_NEWER(found=str(found), known=FORMAT_VERSION))


def trimmed(cells: pl.Series) -> pl.Series:
    if len(cells) < FEW_CELLS:
        return pl.Series(cells.name, [(cell or "").strip(_SPACES) or None for cell in cells.to_list()], pl.String)
    cells = cells.str.strip_chars(_SPACES)
    empty = cells == ""
    return cells.set(empty.fill_null(False), None) if empty.any() else cells


def stacked(parts: Sequence[Sequence[pl.Series]], dtype: Any = pl.String) -> list[pl.Series]:
    """Columns from batches of rows, of which some may have fewer columns than others."""
    return [
        pl.concat(
            [part[i].alias("") if i < len(part) else pl.Series("", [], dtype).clear(len(part[0])) for part in parts]
        )
        for i in range(max(map(len, parts), default=0))
    ]


def batches(rows: Iterable[Sequence[Any]]) -> Iterable[list[tuple[Any, ...]]]:
    """Rows turned into columns, some thousands at a time, so that few Python objects are alive at once."""
    rows, count, width = iter(rows), 0, 0
    while batch := list(islice(rows, 5000)):
        count, width = count + len(batch), max(width, *map(len, batch))
        check_size(count, width)
        yield list(zip_longest(*batch)) or [(None,) * len(batch)]


def grid_of_values(rows: Iterable[Sequence[Any]], name: str = "", implies_point: bool = False) -> Grid:
    """A grid from typed cells: numbers, text, dates, ``Percent`` and None."""
    parts = [[_typed(column) for column in batch] for batch in batches(rows)]
    text = stacked([[text for text, _ in part] for part in parts])
    return Grid(text, stacked([[stored for _, stored in part] for part in parts], pl.Float64), name, implies_point)


def shown(numbers: pl.Series) -> pl.Series:
    return numbers.cast(pl.String).str.strip_suffix(".0")


def _typed(cells: Sequence[Any]) -> tuple[pl.Series, pl.Series]:
    kinds = set(map(type, cells))
    if kinds == {float}:
        stored = pl.Series("", cells, pl.Float64)
        return shown(stored), stored
    if kinds <= {str, type(None)}:
        with suppress(UnicodeError):  # a lone surrogate is mended cell by cell
            return trimmed(pl.Series("", cells, pl.String)), pl.Series("", [], pl.Float64).clear(len(cells))
    text, numbers = zip(*map(_cell, cells), strict=True)
    return trimmed(pl.Series("", text, pl.String)), pl.Series("", numbers, pl.Float64)


def _cell(value: Any) -> tuple[str | None, float | None]:
    if isinstance(value, Percent):
        return f"{100 * value.fraction:.12g}%", 100.0 * value.fraction
    if isinstance(value, float):
        return str(value).removesuffix(".0"), value
    if type(value) is int and abs(value) < 2**53:
        return str(value), float(value)
    return (None if value is None else str(value).encode("utf-8", "replace").decode()), None
