"""The tests with a failure mode or drifts, each counted once, by research group."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import polars as pl
from numpy.typing import NDArray

from puntal.core.arrays import Array, Indices, Mask
from puntal.core.notes import Notes
from puntal.evidence.refitting.pool import repeated, research_group
from puntal.evidence.validation.measured_drifts import HEADERS, MODE, extra_words, measured_drifts
from puntal.members import Member
from puntal.tables.reading import read_members


@dataclass(frozen=True, eq=False)
class DriftTests:
    """``members`` and ``checks`` are what ``Member.rows`` returns. A drift that was not measured is NaN."""

    members: Member
    checks: Notes
    groups: NDArray[np.str_]
    mode: Indices
    drift: Array
    bound: Mask
    """The test ended before a 20 % loss, so its ``drift`` is a lower bound."""
    yield_drift: Array
    axial: Array


def read_drift_tests(kind: type[Member], folder: Path) -> DriftTests | None:
    """From the CSV tables in ``folder`` and its subfolders. A specimen in two tables keeps the one with drifts."""
    headers = {file: _header(file) for file in sorted([*folder.glob("*.csv"), *folder.glob("*/*.csv")])}
    files = [file for file, header in headers.items() if MODE in header or HEADERS["capacity"] in header]
    files.sort(key=lambda file: HEADERS["capacity"] not in headers[file])
    parts = [part for number, file in enumerate(files) if (part := _columns(kind, file, number))]
    if not parts:
        return None
    columns = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    new = columns["readable"] & ~repeated(kind, columns, columns["measured"], columns["group"], columns["table"])
    kept = {name: values[new] for name, values in columns.items()}
    members = kind(**{name: kept[name] for name in kind.specs()})
    order = "group", "mode", "capacity", "bound", "yield_drift", "axial"
    return DriftTests(*members.rows(), *(kept[name] for name in order))


def _header(file: Path) -> str:
    with file.open(encoding="utf-8", errors="replace") as table:
        return table.readline()


def _columns(kind: type[Member], file: Path, number: int) -> dict[str, np.ndarray]:
    table = read_members(file)
    group = next((group for group in table.groups if group.kind is kind), None)
    if group is None or group.measured is None:
        return {}
    found, sources = measured_drifts(table, group), extra_words(table, group, "source")
    ids = table.ids.cast(pl.String).gather(group.positions)
    return {
        **{name: np.asarray(getattr(group.members, name)) for name in kind.specs()},
        **found.drifts,
        "measured": np.asarray(group.measured[0]),
        "readable": group.notes.status() == 0,
        "group": np.array([research_group(kind, *label) for label in zip(sources.tolist(), ids, strict=True)]),
        "table": np.full(len(ids), number),
        "mode": found.mode,
        "bound": found.bound,
    }
