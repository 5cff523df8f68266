"""Each member's notes as one text, quickly even if a million of them each quote a value of their own."""

from dataclasses import replace
from typing import Any

import numpy as np
import polars as pl

from puntal.core.arrays import Indices
from puntal.core.notes import Code, Notes
from puntal.core.style import Style
from puntal.core.text import Amount, Language, Text, figure
from puntal.core.units import System

NOTE_SEPARATOR = " // "
_WEIGHED = Text("{weight}{note}", "{weight}{note}")


def joined_notes(
    notes: Notes,
    lang: Language,
    units: System,
    decimal_comma: bool = False,
    kind: str = "",
    weighed: bool = False,
    plain: bool = False,
) -> pl.Series:
    """Each distinct text is rendered once, with slots for the values that vary, and the slots are filled after."""
    general, style = Notes(notes.size), Style(lang, units, decimal_comma, plain, kind)
    fillings: list[tuple[Indices, Indices | None, dict[str, Any]]] = []
    for note in notes.shown():
        slots: dict[str, Any] = {}
        text = _with_slots(note.text, slots, f"\0{len(fillings)}", units) if note.text.varies else note.text
        text = replace(text, code=Code.MISSING) if note.asks_to_mend else text  # so that it names its columns
        text = _WEIGHED(weight=note.weight, note=text) if weighed else text
        general.add(note.rows, text, note.status, note.field)
        if slots:
            fillings.append((np.flatnonzero(note.rows), note.positions, slots))
    lists, group = general.grouped()
    texts = [NOTE_SEPARATOR.join(dict.fromkeys(style.message(text) for text in own)) for own in lists]
    joined = pl.Series(texts, dtype=pl.String).gather(group)
    for rows, positions, slots in fillings:
        at = rows if positions is None else positions[rows]
        joined = joined.scatter(rows, _filled(joined.gather(rows), slots, at, style))
    return joined


def _with_slots(value: Any, slots: dict[str, Any], prefix: str, units: System) -> Any:
    if isinstance(value, Text):
        free = {name: inner for name, inner in value.values.items() if not value.agrees_with(name)}
        return value(**{**value.values, **{name: _with_slots(free[name], slots, prefix, units) for name in free}})
    if isinstance(value, Amount) and np.ndim(value.value):
        number = _with_slots(value.value / value.dimension.scale(units), slots, prefix, units)
        return f"{number} {value.dimension.unit(units)}".strip()
    if isinstance(value, Amount) or not np.ndim(value):
        return value
    slot = f"{prefix}.{len(slots)}\0"
    slots[slot] = np.asarray(value)
    return slot


def _filled(texts: pl.Series, slots: dict[str, Any], at: Indices, style: Style) -> pl.Series:
    filled = pl.lit(texts)
    for slot, values in slots.items():  # a text may hold a value that it doesn't quote
        filled = filled.str.replace(slot, pl.lit(_words(values[at], style)), literal=True)
    return pl.select(filled).to_series()


def _words(values: np.ndarray, style: Style) -> pl.Series:
    if values.dtype.kind == "f":
        distinct, index = np.unique(values, return_inverse=True)
        return pl.Series(
            list(map(style.number if style.decimal_comma else figure, distinct.tolist())), dtype=pl.String
        ).gather(index)
    words = [style.message(word) if isinstance(word, Text) else str(word) for word in values.tolist()]
    return pl.Series(words, dtype=pl.String)
