"""The failure modes and drifts that a table of tests records. Validation and refitting read them alike."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import polars as pl

from puntal.core.arrays import Array, Indices, Mask
from puntal.core.notes import Notes
from puntal.core.text import Text
from puntal.core.units import RATIO
from puntal.evidence.validation.drift_scores import MODES, modes_named
from puntal.members.fields import Spec
from puntal.tables.member_table import Group, MemberTable
from puntal.tables.names import key

MODE, KIND = "observed_failure", "drift_kind"
HEADERS = {"capacity": "drift_test", "yield_drift": "yield_drift_test", "axial": "axial_drift_test"}

_MEASURED = Spec(Text("a measured drift", "una deriva medida"), "", RATIO, (1e-4, 0.3))
_BOUND, _EXACT = ("lower-bound", "cota inferior"), ("measured", "medida", "medido", "")
_UNKNOWN_WORD = Text("{name} is '{word}'; expected {known}", "{name} es '{word}'; se espera {known}")


class MeasuredDrifts(NamedTuple):
    mode: Indices
    drifts: Mapping[str, Array]
    """By the names of ``HEADERS``; NaN where there is none, or it can't be read."""
    bound: Mask
    """The test ended before a 20 % loss, so its ``capacity`` is a lower bound."""
    faults: Notes


def measured_drifts(table: MemberTable, group: Group) -> MeasuredDrifts:
    faults, drifts = Notes(len(group.positions)), {}
    for name, header in HEADERS.items():
        values, own = group.quantity(header, _MEASURED) or (np.full(faults.size, np.nan), Notes(faults.size))
        drifts[name] = np.where(own.status() == 0, values, np.nan)
        faults.extend(own)
    words, kinds = extra_words(table, group, MODE), extra_words(table, group, KIND)
    mode, known = modes_named(words), " | ".join(mode.key for mode in MODES)
    faults.note((mode == 0) & (words != ""), _UNKNOWN_WORD(name=MODE, word=words, known=known))
    bound, exact = (np.isin([key(word) for word in kinds], [*map(key, each)]) for each in (_BOUND, _EXACT))
    faults.note(~bound & ~exact, _UNKNOWN_WORD(name=KIND, word=kinds, known="measured | lower-bound"))
    drifts["capacity"] = np.where(bound | exact, drifts["capacity"], np.nan)
    return MeasuredDrifts(mode, drifts, bound, faults)


def extra_words(table: MemberTable, group: Group, name: str) -> np.ndarray:
    """The cells of a column that is no field; empty if the table lacks it."""
    for column in (column for column in table.extras.get_columns() if key(column.name) == key(name)):
        return np.array(column.gather(group.positions).cast(pl.String).fill_null("").str.strip_chars().to_list())
    return np.full(len(group.positions), "")
