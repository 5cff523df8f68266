"""A narrower row's way of describing some steel replaces a wider row's other way, instead of contradicting it."""

from collections.abc import Mapping

import numpy as np

from puntal.buildings.cover import Cover
from puntal.core.arrays import Array, Indices, Mask
from puntal.members import Column, Member

_WAYS = ("v", "h")
_EITHER = (
    *((f"bars_{way}", f"{other}_{way}") for way in _WAYS for other in ("rho", "bar_diameter")),
    *((f"rho_{way}", f"bar_diameter_{way}") for way in _WAYS),
    *((f"{side}{part}_bars", f"{side}{part}_steel") for side in ("", "right_") for part in ("boundary", "flange")),
    ("ties", "tie_diameter"),
)
_REPLACES = (
    *_EITHER,
    *((second, first) for first, second in _EITHER),
    *((f"bars_{way}", f"spacing_{way}") for way in _WAYS),
    ("boundary_bars", "boundary_bar_diameter"),
    ("ties", "tie_spacing"),
    ("length", "section"),
    ("thickness", "section"),
)
"""The field of a narrower row, and the field of a wider one that it makes void."""
_COLUMN_WAYS = (
    ("bars", ("rho_l", "bar_count", "bar_diameter", "face_bars")),
    ("ties", ("rho_t", "tie_diameter", "tie_spacing")),
    ("section", ("depth", "width", "diameter")),
)


def replaced_by(kind: type[Member], typed: str) -> set[str]:
    """The fields that say in another way what a field of typed bars says."""
    if kind is Column:
        return set(dict(_COLUMN_WAYS).get(typed, ()))
    return {wide for narrow, wide in _REPLACES if narrow == typed}


def standing_in_columns(
    winners: Mapping[str, Indices], cover: Cover, numbers: Mapping[str, Array]
) -> dict[str, Indices]:
    """As ``standing``, for a column's fields."""
    kept = dict(winners)
    pairs = [(typed, other) for typed, others in _COLUMN_WAYS for other in others]
    back = [(other, typed) for typed, other in pairs if other in ("rho_l", "rho_t")]
    for narrow, wide in (*pairs, *back, ("ties", "tie_legs")):
        if narrow in winners and wide in winners:
            counted = wide != "tie_legs" or np.append(numbers["ties.count"], np.nan)[winners[narrow]] > 0
            kept[wide] = np.where(cover.narrower(winners[narrow], winners[wide]) & counted, -1, kept[wide])
    return kept


def standing(winners: Mapping[str, Indices], cover: Cover, numbers: Mapping[str, Array]) -> dict[str, Indices]:
    """Each field's row for each place, with -1 where a narrower row describes the same thing in another way.

    ``numbers`` are the sheet's columns, and what its typed bars state, such as ``bars_v.count``.
    """
    kept = dict(winners)

    def value(name: str) -> Array | float:
        field = name.partition(".")[0]
        return np.append(numbers[name], np.nan)[winners[field]] if field in winners else np.nan

    def void(narrow: str, wide: str, where: Mask | np.bool_ = np.True_) -> None:
        if narrow in winners and wide in winners:
            kept[wide] = np.where(cover.narrower(winners[narrow], winners[wide]) & where, -1, kept[wide])

    def void_if_other(typed: str, wide: str) -> None:
        void(typed, wide, np.abs(value(f"{typed}.count") - value(wide)) > 0)

    for narrow, wide in _REPLACES:
        void(narrow, wide)
    void_if_other("ties", "tie_legs")
    for way in _WAYS:
        bars, diameter, largest = f"bars_{way}", f"bar_diameter_{way}", "web_bar_diameter"
        # A spacing contradicts a ratio only if some diameter goes with it.
        sized = np.fmax(value(diameter), value(largest)) > 0
        void(f"spacing_{way}", f"rho_{way}", sized)
        void(f"rho_{way}", f"spacing_{way}", sized)
        # These serve the other direction too, so they stay unless they are contradicted.
        void(bars, largest, np.greater(value(f"{bars}.diameter"), value(largest)))
        void(diameter, largest, np.greater(value(diameter), value(largest)))
        void_if_other(bars, "curtains")
        void_if_other(bars, f"curtains_{way}")
        void(largest, f"rho_{way}", np.greater(value(f"spacing_{way}"), 0) & (kept.get(f"spacing_{way}", -1) >= 0))
    return kept
