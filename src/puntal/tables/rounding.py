"""How many digits of a result are written and shown."""

import numpy as np
import polars as pl

from puntal.tables.wording import HEADERS, RATIOS, spellings

_DIGITS = 10
RATIO_HEADERS = (*spellings(*(HEADERS[name] for name in (*RATIOS, "ratio"))), "estimate_ratio", "razón estimada")


def rounded(frame: pl.DataFrame) -> pl.DataFrame:
    """Without the noise that a change of units leaves in the last digits, and with null for what is not finite."""
    columns = frame.get_columns()
    return pl.DataFrame([_rounded(column) if column.dtype.is_float() else column for column in columns])


def decimals(frame: pl.DataFrame) -> dict[str, int]:
    """For each column of floats, the decimals that show about four figures. Columns in one unit get the same."""
    sizes: dict[str, list[np.ndarray]] = {}
    units = {name: name.rpartition("[")[2] for name, dtype in frame.schema.items() if dtype.is_float()}
    for name, unit in units.items():
        values = np.abs(frame[name].to_numpy())
        sizes.setdefault(unit, []).append(values[np.isfinite(values) & (values > 0)])
    typical = {unit: np.concatenate(parts) for unit, parts in sizes.items()}
    powers = {unit: np.floor(np.log10(np.median(values))) if len(values) else 2 for unit, values in typical.items()}
    places = {name: int(np.clip(3 - powers[unit], 1, 8)) for name, unit in units.items()}
    return places | {name: 2 for name in places if name in RATIO_HEADERS}


def _rounded(column: pl.Series) -> pl.Series:
    finite = pl.select(pl.when(column.is_finite()).then(column)).to_series()
    return finite.round_sig_figs(_DIGITS).alias(column.name)
