"""Every case of a building through a code's checks, down to the one that governs each member and check."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import polars as pl

from puntal.buildings.doubts import doubts
from puntal.buildings.families import LOAD, Family
from puntal.buildings.places import indices
from puntal.checks.cases import Cases
from puntal.checks.codes import DesignCode
from puntal.checks.layout import Lines
from puntal.checks.verdicts import STRENGTH_CHECKS, Finding, severity, with_member_notes
from puntal.core.arrays import Array, Indices
from puntal.mechanics.jit import cores

_AT_ONCE = 3  # batches, each with its share of the memory


class Decided(NamedTuple):
    """One check of some members, each under its governing case."""

    lines: Lines
    """Their positions are among all the building's members."""
    loads: pl.DataFrame
    """The combination, step and location. They are blank where a rule comes out the same under all."""


def findings_of(code: DesignCode, cases: Cases[Any], rows: pl.DataFrame) -> list[Finding]:
    with np.errstate(all="ignore"):
        own = [each for each in doubts(cases, rows) if np.any(each.applies)]
    return [*with_member_notes(code.run(cases), cases.notes), *own]


def decide(
    family: Family,
    code: DesignCode,
    seismic_share: float | None,
    offset: int = 0,
    ranges: Sequence[tuple[int, int]] = (),
) -> list[Decided]:
    """``offset`` is the place of the family's first member among the building's. ``ranges`` limit the places."""

    def of_batch(places: tuple[int, int]) -> list[Decided]:
        cases, rows = family.cases(*places, seismic_share)
        alike: dict[tuple[str, str], list[Finding]] = {}
        for finding in findings_of(code, cases, rows):
            alike.setdefault((finding.key, str(finding.element or "")), []).append(finding)
        owner, named = indices(rows["place"]), rows.select(LOAD)
        named = pl.concat([named, named.clear(1)], rechunk=True)
        found = (each for findings in alike.values() for each in _governing(findings, owner, named))
        return [Decided(Lines(place + offset, finding, code.name), loads) for place, finding, loads in found]

    first, *others = ranges or family.batches()
    decided = of_batch(first)  # alone, so that the solver is compiled only once
    # The solver releases the interpreter, so one batch's sections are solved while another's rules are read.
    pool = ThreadPoolExecutor(min(cores(), _AT_ONCE))
    try:
        return [*decided, *(each for own in pool.map(of_batch, others) for each in own)]
    finally:
        pool.shutdown(cancel_futures=True)


def gravity(finding: Finding) -> Array:
    """What ranks cases: the verdict, and then the ratio. It is -1 where the check doesn't apply."""
    return np.where(finding.applies, severity(np.asarray(finding.verdict), finding.ratio), -1.0)


def _governing(
    findings: Sequence[Finding], place: Indices, loads: pl.DataFrame
) -> Iterator[tuple[Indices, Finding, pl.DataFrame]]:
    """The findings are of one check. They differ in their clause, and so in the cases that they apply to.

    ``loads`` has a row for each case, and then a blank one.
    """
    each = np.array([gravity(finding) for finding in findings])
    starts, worst = np.flatnonzero(np.diff(place, prepend=-1)), each.max(axis=0)
    most = np.maximum.reduceat(worst, starts)
    tied = np.flatnonzero(worst == most[place - place[0]])
    chosen = tied[np.searchsorted(tied, starts)]
    varies = (np.minimum.reduceat(worst, starts) < most - 1e-6) | (findings[0].check in STRENGTH_CHECKS)
    source = np.where(most < 0, -1, each[:, chosen].argmax(axis=0))
    for number, finding in enumerate(findings):
        if len(own := chosen[source == number]):
            yield place[own], _taken(finding, own), loads[np.where(varies[source == number], own, len(place))]


def _taken(finding: Finding, rows: Indices) -> Finding:
    def cut(values: Any) -> Any:
        values = np.asarray(values)
        return values[rows] if values.size > 1 else np.repeat(values, len(rows))

    ratio = None if finding.own_ratio is None else cut(finding.own_ratio)
    numbers = {"demand": cut(finding.demand), "capacity": cut(finding.capacity), "own_ratio": ratio}
    return replace(finding, verdict=cut(finding.verdict), notes=finding.notes.take(rows), applies=True, **numbers)
