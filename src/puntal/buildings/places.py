"""A building's piers, storey by storey, and the notes that follow them from table to table."""

from typing import Any

import numpy as np
import polars as pl

from puntal.buildings.export import Export
from puntal.buildings.schemas import COLUMN_FORCES, PLACE
from puntal.core.arrays import Array, Indices, Mask
from puntal.core.notes import Notes
from puntal.core.text import PuntalError, Text, Verbatim
from puntal.members.notation.coded import Coded

_NO_PIERS = Text("the ETABS tables have no rows", "las tablas de ETABS no tienen filas")
_SLAB = 1000.0  # mm between two storeys of one pier, beyond which they are separate walls


class Groups:
    """Rows that share a key. Each answer has a value for every row: that of its group."""

    def __init__(self, key: Indices) -> None:
        _, self.number, counts = np.unique(key, return_inverse=True, return_counts=True)
        self.count, self.sizes = len(counts), counts[self.number]

    def greatest(self, values: Array) -> Array:
        """NaN is skipped."""
        most = np.full(self.count, np.nan)
        np.fmax.at(most, self.number, values)
        return most[self.number]

    def has(self, where: Mask) -> Mask:
        found = np.zeros(self.count, bool)
        found[self.number[where]] = True
        return found[self.number]

    def has_both(self, where: Mask) -> Mask:
        return self.has(where) & self.has(~where)


def places_of(export: Export) -> pl.DataFrame:
    """A row for each pier and storey of either table, with its section, by pier and from the top down as in ETABS.

    ``section`` is its row in the table of sections, and ``rivals`` how many different ones that table gives it.
    """
    sections = export.sections.frame
    own = (
        sections.with_row_index("section")
        .unique(sections.columns, keep="first", maintain_order=True)
        .with_columns(rivals=pl.len().over(*PLACE))
        .unique(list(PLACE), keep="first")
    )
    named = pl.concat([sections.select(*PLACE), export.forces.frame.select(*PLACE)]).unique(maintain_order=True)
    if named.is_empty() and export.tables[COLUMN_FORCES].frame.is_empty():
        raise PuntalError(_NO_PIERS)
    places = named.join(own, on=list(PLACE), how="left", maintain_order="left").with_row_index("listed")
    level = pl.col("z_top").median().over("story")
    places = places.sort(
        pl.col("listed").min().over("pier"), -level, pl.col("listed").min().over("story"), nulls_last=True
    )
    rests_on_next = (pl.col("z_bottom").shift() - pl.col("z_top")).abs() < _SLAB
    stack = (~(rests_on_next & (pl.col("pier") == pl.col("pier").shift()))).fill_null(True).cum_sum()
    return (
        places.with_columns(stack=stack, level=level)
        .with_columns(
            height=pl.col("z_top") - pl.col("z_bottom"),
            total_height=(pl.col("z_top").max() - pl.col("z_bottom").min()).over("stack"),
        )
        .with_row_index("place")
    )


def storeys_of(places: pl.DataFrame) -> list[str]:
    """In order of height or, if some have none, as ETABS listed them."""
    ordered = places.sort("listed") if places["level"].has_nulls() else places.sort("level", "listed")
    return ordered["story"].unique(maintain_order=True).to_list()


def indices(column: pl.Series) -> Indices:
    """A column of row numbers as an array, with -1 for null."""
    whole = column.cast(pl.Int64)
    return (whole.fill_null(-1) if whole.has_nulls() else whole).to_numpy()


def carry(notes: Notes, rows: Indices, onto: Notes, where: Mask | bool = True) -> Notes:
    """Give each member of ``onto`` the notes of its row; -1 is no row."""
    for note in notes:
        if (concerned := note.rows[rows] & (rows >= 0) & where).any():
            at = rows if note.positions is None else note.positions[rows]
            text = note.text.at(at) if note.text.varies else note.text  # type: ignore[arg-type]
            onto.add(concerned, text, note.status, note.field)
    return onto


def listed(names: pl.Series, most: int = 8) -> str:
    """Some distinct names for a message."""
    distinct = names.unique(maintain_order=True)
    more = f", ... (+{len(distinct) - most})" if len(distinct) > most else ""
    return Verbatim(", ".join(distinct.head(most).str.slice(0, 40)) + more)


def gathered(values: np.ndarray | Coded, rows: Indices) -> Any:
    """Each row's value, and a blank for -1."""
    if isinstance(values, Coded):
        return Coded(np.append(values.codes, len(values.texts))[rows], (*values.texts, ""), values.unit)
    return np.append(values, "" if values.dtype.kind == "U" else np.nan)[rows]


def is_given(values: Any) -> Any:
    """Where a field of numbers or of texts is not blank."""
    return values != "" if np.asarray(values).dtype.kind == "U" else ~np.isnan(values)


def flags(column: pl.Series) -> Mask:
    """A column of truth values as an array, with False for null."""
    return (column.fill_null(False) if column.has_nulls() else column).to_numpy()
