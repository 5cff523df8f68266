"""A table's members one by one, each with its results by every method, worst first."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import polars as pl

from puntal.assessment.demand import Action, demand_field, demand_ratios, usage
from puntal.assessment.evaluation import limited_by_demand
from puntal.assessment.result import Outcome
from puntal.core.arrays import Array, Indices
from puntal.core.notes import Notes, Status
from puntal.core.text import PuntalError, Text
from puntal.members import Member
from puntal.methods.registry import Method, methods_for
from puntal.methods.sheet import Options
from puntal.report.contents.typed import Typed
from puntal.tables import Group, MemberTable
from puntal.tables.results import evaluate_table

MOST_LISTED = 3000
ORDER = Text(
    "Members over capacity come first, by demand over strength (the reduced one, by a code), and then those without a "
    "number. Then come the others with a demand. The rest follow: those outside the method's range first, then from "
    "the most brittle (the least shear over flexural strength), then from the weakest.",
    "Primero van los elementos que superan su capacidad, por demanda sobre resistencia (la reducida, en un "
    "reglamento), y después los que no tienen resultado. Siguen los demás que tienen demanda. Luego el resto: primero "
    "los que están fuera del rango del método, después desde el más frágil (menor resistencia al corte sobre la de "
    "flexión) y desde el más débil.",
)
_TOO_MANY = Text(
    "a report lists at most {most} members, and there are {count}; pick some with --id, or split the table",
    "una memoria incluye {most} elementos como máximo, y hay {count}; elija algunos con --id o divida la tabla",
)


@dataclass(frozen=True, eq=False)
class Case:
    """One member of ``Member.rows``. The first of ``outcomes`` is the one that the report stands on."""

    name: str
    position: int
    row: Member
    checks: Notes
    outcomes: Sequence[Outcome]
    worked: Sequence[Method]
    """The methods whose calculation is written out."""
    options: Options
    demand: float = math.nan
    typed: Typed = field(default_factory=Typed)
    extras: Sequence[tuple[str, Any]] = ()
    combinations: tuple[Array, Array] | None = None
    """A pier's axial loads and moments, under all the combinations that act on this section."""

    @property
    def outcome(self) -> Outcome:
        return self.outcomes[0]

    @property
    def status(self) -> Status:
        return Status(self.outcome.status[0])

    @property
    def anchor(self) -> str:
        return f"member-{self.position + 1}"

    @cached_property
    def ratios(self) -> dict[str, float]:
        """The demands over each capacity that there is."""
        ratios = demand_ratios(self.outcome)
        return {name: float(ratio[0]) for name, ratio in ratios.items() if not np.isnan(ratio[0])}

    @cached_property
    def usage(self) -> float:
        """The demands over a code's reduced strength or, by any other method, over the strength."""
        return float(usage(self.outcome).value[0])

    @property
    def ratio_governs(self) -> Action:
        return Action(usage(self.outcome).governs[0])

    @property
    def has_number(self) -> bool:
        """A member that its axial load breaks has no strength, but it has a ratio."""
        return self.status < Status.NOT_APPLICABLE or self.usage > 1

    def rank(self) -> tuple[float, ...]:
        """Sorts as ``ORDER`` says."""
        o = self.outcome
        if self.usage > 1:
            return -1, -self.usage, self.position
        if not self.has_number:
            return 0, -self.status, self.position
        if not math.isnan(self.usage):
            return 1, -self.usage, self.position
        return 2, -self.status, np.nan_to_num(o.shear[0] / o.flexure[0], nan=np.inf), o.strength[0], self.position


def table_of(row: Member, checks: Notes, demand: float = math.nan) -> MemberTable:
    """Members that came from no file."""
    count, name = checks.size, demand_field(type(row))[0]
    demands = getattr(row, name) if math.isnan(demand) and name in row.specs() else np.full(count, demand)
    group = Group(type(row), np.arange(count), row, checks, demand=demands)
    ids = pl.int_range(1, count + 1, eager=True).cast(pl.String)
    return MemberTable(ids, [group], pl.DataFrame(), [], Notes(count))


def wanted_rows(table: MemberTable, ids: Sequence[str]) -> np.ndarray:
    wanted = table.rows_with(ids)
    if wanted.sum() > MOST_LISTED:
        raise PuntalError(_TOO_MANY(most=MOST_LISTED, count=int(wanted.sum())))
    return wanted


def cases_of(
    table: MemberTable,
    wanted: np.ndarray,
    methods: Sequence[str],
    all_methods: bool,
    options: Options,
    typing: Callable[[int], Typed] | None = None,
) -> list[Case]:
    """Each kind stands on the first of ``methods`` that it has or, if none is named, on its default."""
    groups = [_some(group, np.flatnonzero(wanted[group.positions])) for group in table.groups]
    groups = [group for group in groups if len(group.positions)]
    evaluated = evaluate_table(replace(table, groups=groups), methods, True, options) if groups else []
    cases = []
    for group in groups:
        own = {method.name: method for method in methods_for(group.kind)}
        named = [name for name in dict.fromkeys(methods) if name in own] if methods else list(own)[:1]
        worked = [own[name] for name in dict.fromkeys([*named, *(own if all_methods else ())])]
        outcomes = [o for of, o in evaluated if of is group and (o.method in own or not worked)]
        read = {use.header for use in table.columns if use.field and use.member == group.kind.kind}
        unused = [column for column in table.extras if column.name not in read]
        for index, position in enumerate(group.positions.tolist()):
            row, results = (
                group.members.take(np.array([index])),
                [outcome.take(np.array([index]), outcome.notes.of_row(index)) for outcome in outcomes],
            )
            demand = math.nan if group.demand is None else abs(float(group.demand[index]))
            own_options = limited_by_demand(options, row, np.array([demand]))
            case = Case(table.ids[position], position, row, group.notes.of_row(index), results, worked, own_options)
            extras = [(column.name, column[position]) for column in unused if column[position] is not None]
            cases.append(replace(case, demand=demand, typed=typing(position) if typing else Typed(), extras=extras))
    return sorted(cases, key=Case.rank)


def _some(group: Group, rows: Indices) -> Group:
    demand = None if group.demand is None else group.demand[rows]
    return Group(group.kind, group.positions[rows], group.members.take(rows), group.notes.take(rows), demand=demand)
