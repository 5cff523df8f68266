"""A member with its checks, whether it comes from a table or from a building."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from puntal.checks.cases import Cases
from puntal.checks.codes import DesignCode
from puntal.checks.concrete.walls.boundaries import DECIDING, NEED
from puntal.checks.layout import Lines
from puntal.checks.masonry.design_check import DesignCheck
from puntal.checks.summary import Governing, summary_lines
from puntal.checks.table import TableChecks
from puntal.checks.verdicts import Finding, Verdict, severity
from puntal.core.notes import Status
from puntal.core.style import Style
from puntal.core.text import Text, as_text
from puntal.members import KINDS, MasonryWall, Member

if TYPE_CHECKING:
    from puntal.buildings import BuildingCheck
    from puntal.buildings.leg_steel import LegLayout
    from puntal.members.layout import BarLayout

Load = tuple[str | None, str | None, str | None]
"""A combination, its step and the location, as ETABS names them."""

_MASONRY = Text("Masonry out of its plane, with φ = {phi}", "Mampostería fuera de su plano, con φ = {phi}")
_NOMINAL = Text(
    "Masonry out of its plane, with no reduction factor", "Mampostería fuera de su plano, sin factor de reducción"
)


class Line(NamedTuple):
    """One check, under the case that governs it."""

    finding: Finding
    row: int
    """In the finding's arrays."""
    load: Load | None = None

    @property
    def verdict(self) -> Verdict:
        return Verdict(np.asarray(self.finding.verdict)[self.row])

    @property
    def ratio(self) -> float:
        return float(self.finding.ratio[self.row])

    @property
    def numbers(self) -> tuple[float, float]:
        """The demand and the capacity."""
        found = self.finding
        demand, capacity = (np.broadcast_to(each, found.notes.size) for each in (found.demand, found.capacity))
        return float(demand[self.row]), float(capacity[self.row])


@dataclass(frozen=True, eq=False)
class Detail:
    """What only a member's own pages need."""

    lines: Sequence[Line]
    cases: Cases[Any] | None = None
    """All the member's. If there are several, each line's ``row`` is among them."""
    layout: "LegLayout | BarLayout | None" = None
    masonry: DesignCheck | None = None
    loads: Sequence[Load] = ()
    """Each case's, in a building."""


@dataclass(frozen=True, eq=False)
class Judged:
    name: str
    kind: type[Member] | None
    basis: Text
    """What it is checked by."""
    verdict: Verdict
    governing: Line
    """Its notes name what else fails or is lacking."""
    position: int
    detail: Callable[[], Detail] = field(repr=False)

    def styled(self, style: Style) -> Style:
        return style.about(self.kind.kind) if self.kind else style

    @property
    def is_outside_range(self) -> bool:
        return bool(self.governing.finding.notes.status()[self.governing.row] == Status.OUTSIDE_RANGE)

    @property
    def anchor(self) -> str:
        return f"check-{self.position + 1}"


def of_table(checked: TableChecks, seismic_share: float | None, phi: float = 1.0) -> list[Judged]:
    """Worst first."""
    table, governing = checked.table, checked.governing
    own: dict[int, list[Line]] = {}
    for each in checked.lines:
        for row in each.rows.tolist():
            own.setdefault(int(each.positions[row]), []).append(Line(each.finding, row))
    places = {int(at): (group, row) for group in table.groups for row, at in enumerate(group.positions)}
    walls, summary = {wall.position: wall.check for wall in checked.walls}, _summary(checked.lines, governing)

    def judged(at: int) -> Judged:
        def detail() -> Detail:
            if at not in places:
                return Detail(own[at])
            group, row = places[at]
            cases = Cases.of(group.members, group.notes, group.demand).sharing(seismic_share).alone(row)
            return Detail(own[at], cases, masonry=walls.get(at))

        kind = places[at][0].kind if at in places else None
        basis = (
            as_text(checked.code.title)
            if kind is not MasonryWall
            else _NOMINAL
            if phi == 1
            else _MASONRY(phi=float(phi))
        )
        return Judged(table.ids[at], kind, basis, Verdict(governing.verdict[at]), summary[at], at, detail)

    return [judged(at) for at in governing.order().tolist()]


def of_building(checked: "BuildingCheck") -> Iterator[Judged]:
    """Worst first."""
    governing = checked.governing
    summary = _summary([each.lines for each in checked.decided], governing)
    for name, kind, at in checked.members.select("id", "kind", "member").rows():
        line = summary[at]._replace(load=checked.decided[governing.place[at]].loads.row(summary[at].row))
        verdict = Verdict(governing.verdict[at])
        yield Judged(
            name, KINDS[kind], as_text(checked.code.title), verdict, line, at, partial(_of_member, checked, name)
        )


def _summary(lines: Sequence[Lines], governing: Governing) -> dict[int, Line]:
    found = summary_lines(lines, governing)
    return {int(each.positions[row]): Line(each.finding, row) for each in found for row in each.rows.tolist()}


def _of_member(checked: "BuildingCheck", name: str) -> Detail:
    member = checked.member(name)
    loads: list[Load] = member.demands.select("combination", "step", "location").rows()
    keys = dict.fromkeys(finding.key for finding in member.findings)
    lines = [Line(finding, row, loads[row]) for finding, row in map(member.governing, keys)]
    lines = [_deciding(line, member.cases, checked.code, loads) for line in lines]
    return Detail(lines, member.cases, member.layout, loads=loads)


def _deciding(line: Line, cases: Cases[Any], code: DesignCode, loads: Sequence[Load]) -> Line:
    """All a wall's cases fail by its greatest edge stress. Its calculation needs the one that has that stress."""
    if line.finding.check != NEED or line.verdict != Verdict.FAILS:
        return line
    parts = next(getattr(each.notes, "parts", {}) for each in code.run(cases) if each.check == NEED)
    row = int(np.argmax(parts[DECIDING][0])) if DECIDING in parts else line.row
    return Line(line.finding, row, loads[row]) if line.finding.ratio[row] == line.ratio else line


def gravity(line: Line) -> float:
    """Failures first, and then by ratio."""
    return float(severity(np.array(line.verdict == Verdict.FAILS), np.array(line.ratio)))


def has_numbers(line: Line) -> bool:
    return not math.isnan(line.ratio)
