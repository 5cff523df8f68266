"""The twelve checks of ``--detailing``: a view of NSR-10's wall checks, with a line for each whatever is blank."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np

from puntal.assessment.result import note_sentences
from puntal.checks.cases import Cases
from puntal.checks.concrete.walls.boundaries import check_boundaries
from puntal.checks.concrete.walls.every import by_class
from puntal.checks.concrete.walls.loaded import LoadedWalls
from puntal.checks.concrete.walls.materials import check_thickness
from puntal.checks.concrete.walls.web import check_web
from puntal.checks.nsr_10 import CODE
from puntal.checks.nsr_10.thin_walls import check_thin_walls
from puntal.checks.nsr_10.walls import CLASSES
from puntal.checks.verdicts import Finding, Verdict
from puntal.core.arrays import Numbers, Values, Words
from puntal.core.notes import Notes, Status
from puntal.core.text import PuntalError, Text
from puntal.members import Wall
from puntal.members.wall_steel import DOUBTFUL_STEEL
from puntal.methods.sheet import Sheet

_NOT_A_WALL = Text(
    "the detailing checks are for a Wall, not {what}", "la revisión de detallado es para Wall, no {what}"
)


@dataclass(frozen=True, eq=False)
class DetailingCheck:
    """A ``Finding`` shaped like the wall: numbers and words for one, arrays for many.

    Lengths are mm, and NaN is unknown.
    """

    clause: str
    verdict: Words
    """``passes``, ``fails``, ``warning`` or ``not-checked``."""
    value: Numbers
    limit: Numbers
    notes: tuple[str, ...] | Values
    """A tuple of sentences for each wall: the reason for its verdict, and what was assumed."""
    ratio: Numbers | float = np.nan
    """Over 1 where the limit is not met."""


def check_detailing(wall: Wall) -> dict[str, DetailingCheck]:
    """The checks of ``puntal assess --detailing``, by name."""
    if not isinstance(wall, Wall):
        raise PuntalError(_NOT_A_WALL(what=type(wall).__name__))
    return {finding.key: _shaped(finding, wall.shape) for finding in screen(*wall.rows())}


def screen(rows: Wall, checks: Notes) -> list[Finding]:
    """By the rules for DES, of what ``Member.rows`` returns. An invalid wall is not checked, and its notes say why."""
    known = Sheet(checks.size)
    known.extend(checks)
    known.need(rows, *(name for name, spec in rows.specs().items() if spec.required))
    sound = known.status() < Status.NOT_APPLICABLE
    faults = [note for note in known if note.status >= Status.NOT_APPLICABLE or note.code == DOUBTFUL_STEEL]
    with np.errstate(all="ignore"):
        findings = list(by_class(Cases.of(rows, checks), CODE, {"special": CLASSES["special"]}, _detailing))
    return [_masked(finding, sound, cast(Notes, faults)) for finding in findings]


def _detailing(walls: LoadedWalls) -> Iterator[Finding]:
    height, *others = check_thin_walls(walls)
    assert walls.rules.boundary
    yield from (*check_web(walls), check_thickness(walls), height)
    yield next(check_boundaries(walls, walls.rules.boundary))
    yield from others


def _masked(finding: Finding, sound: Values, faults: Notes) -> Finding:
    notes = Notes(sound.size)
    notes.extend(faults)
    notes.extend(finding.notes)
    return replace(
        finding,
        verdict=np.where(sound, finding.verdict, Verdict.NOT_CHECKED),
        notes=notes,
        demand=np.where(sound, finding.demand, np.nan),
        capacity=np.where(sound, finding.capacity, np.nan),
        own_ratio=np.where(sound, finding.ratio, np.nan),
    )


def _shaped(finding: Finding, shape: tuple[int, ...]) -> DetailingCheck:
    verdict = np.array([each.key for each in Verdict])[finding.verdict]
    columns = (verdict, finding.value, finding.limit, note_sentences(finding.notes), finding.ratio)
    shaped: list[Any] = [column.reshape(shape) if shape else column.item() for column in columns]
    return DetailingCheck(str(finding.clause), *shaped)
