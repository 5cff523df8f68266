"""Whether any tests are like a member: each measure within their span, and no pair in an empty corner."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from puntal.core.arrays import Mask
from puntal.core.notes import Code, Notes
from puntal.core.text import Amount, Text
from puntal.data.stored import read_fitted
from puntal.members import Member
from puntal.members.filling import compact
from puntal.methods.recommended.measures import MEASURES, SHAPES

TESTED_SPAN = Text(
    "the tests have {name} from {low} to {high}",
    "en los ensayos, {name} va de {low} a {high}",
    code=Code.OUTSIDE_TESTS,
)
_BEYOND = Text("the tests don't cover {side}", "los ensayos no cubren {side}", code=Code.OUTSIDE_TESTS)
_CORNER = Text(
    "no test combines {first} with {second}", "ningún ensayo combina {first} con {second}", code=Code.OUTSIDE_TESTS
)
_SHAPE = Text("no test is {shape}", "ningún ensayo es {shape}", code=Code.OUTSIDE_TESTS)
_OVER = Text("{name} over {limit}", "{name} por encima de {limit}")
_UNDER = Text("{name} under {limit}", "{name} por debajo de {limit}")
_SLACK = 1e-9  # so that a value on a limit stays on it after a change of units


class Side(NamedTuple):
    """The values of one measure over a limit, or under it."""

    name: str
    over: bool
    limit: float

    def __str__(self) -> str:
        return f"{self.name} {'>' if self.over else '<'} {self.limit:g}"

    @classmethod
    def read(cls, text: str) -> "Side":
        name, sign, limit = text.split()
        return cls(name, sign == ">", float(limit))

    def holds(self, values: Any) -> Any:
        slack = _SLACK * abs(self.limit)
        return values > self.limit + slack if self.over else values < self.limit - slack


class Gap(NamedTuple):
    """Members that no test is like, and why."""

    rows: Mask
    why: Text
    field: str | None = None
    by_any_method: bool = True
    """False for a span on which each published method has a range of its own."""


@dataclass(frozen=True)
class Coverage:
    """Where the tests of one kind of member lie."""

    spans: Mapping[str, tuple[float, float]]
    corners: Sequence[tuple[Side, Side]] = ()
    """Pairs of conditions that no test meets together, nor comes close to."""
    largest: Mapping[str, float] = field(default_factory=dict)
    """The tests' greatest sizes, where a member may be larger."""
    untested_shapes: Sequence[str] = ()

    def gaps(self, rows: Member, skip: Sequence[str] = ()) -> Iterator[Gap]:
        """Untested shapes, and the spans left but those to ``skip``; for other members, their first empty corner."""
        kind = type(rows)
        measures = {measure.name: measure for measure in MEASURES[kind.kind] if measure.name in self.spans}
        with np.errstate(all="ignore"):
            values = {name: measure.of(rows) for name, measure in measures.items()}
        sides = _Sides(values)

        def amount(name: str, value: float) -> Amount:
            return Amount(float(value), measures[name].dimension(kind))

        def words(side: Side) -> Text:
            return (_OVER if side.over else _UNDER)(name=side.name, limit=amount(side.name, side.limit))

        found = np.zeros(rows.shape, bool)
        for name in self.untested_shapes:
            shape = SHAPES[kind.kind][name]
            if (shaped := shape.of(rows)).any():
                found |= shaped
                yield Gap(shaped, _SHAPE(shape=shape.label), by_any_method=False)
        for name in measures:
            low, high = self.spans[name]
            for side in filter(sides.reached, (Side(name, False, low), Side(name, True, high))):
                found |= sides.mask(side)
                if name not in skip:
                    span = TESTED_SPAN(name=name, low=amount(name, low), high=amount(name, high))
                    why = span if measures[name].main and np.isfinite(high) else _BEYOND(side=words(side))
                    too_small = name in self.largest and not side.over
                    yield Gap(sides.mask(side), why, name if name in kind.specs() else None, too_small)
        for first, second in self.corners:
            if sides.reached(first) and sides.reached(second):
                inside = (sides.mask(first) & sides.mask(second)) > found
                if inside.any():
                    found |= inside
                    yield Gap(inside, _CORNER(first=words(first), second=words(second)))

    def as_table(self) -> dict[str, Any]:
        empty = [f"{first} and {second}" for first, second in self.corners]
        table = {"untested_shapes": list(self.untested_shapes) or None, "empty": empty}
        return table | {"span": dict(self.spans), "largest": dict(self.largest) or None}

    @classmethod
    def from_table(cls, table: Mapping[str, Any]) -> "Coverage":
        pairs = (text.split(" and ") for text in table["empty"])
        spans = {name: (low, high) for name, (low, high) in table["span"].items()}
        corners = [(Side.read(first), Side.read(second)) for first, second in pairs]
        return cls(spans, corners, table.get("largest") or {}, table.get("untested_shapes") or ())


class _Sides:
    """Compares a million members quickly: not at all if their extremes settle it, and once for each limit."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values, self._masks = values, dict[Side, Mask]()
        self._extremes: dict[tuple[str, bool], float] = {}

    def reached(self, side: Side) -> bool:
        if (key := (side.name, side.over)) not in self._extremes:
            values = compact(self._values[side.name])
            self._extremes[key] = (np.fmax if side.over else np.fmin).reduce(values, initial=np.nan)
        return bool(side.holds(self._extremes[key]))

    def mask(self, side: Side) -> Mask:
        if side not in self._masks:
            self._masks[side] = side.holds(self._values[side.name])
        return self._masks[side]


def coverage_of(kind: type[Member]) -> Coverage:
    """That of all the tests behind the shipped figures, bundled and outside."""
    return _stored()[kind.kind]


def field_ranges(kind: type[Member]) -> dict[str, tuple[float, float]]:
    """The spans that a method's ``valid`` can hold: of fields and derived properties, with both ends."""
    plain = {measure.name for measure in MEASURES[kind.kind] if not measure.formula}
    known = plain & {*kind.specs(), *kind.derived}
    return {name: span for name, span in coverage_of(kind).spans.items() if name in known and np.isfinite(span[1])}


def flag_untested(rows: Member, notes: Notes, skip: Sequence[str] = ()) -> None:
    for gap in coverage_of(type(rows)).gaps(rows, skip):
        notes.outside_range(gap.rows, gap.why, gap.field)


@cache
def _stored() -> dict[str, Coverage]:
    return {kind: Coverage.from_table(table) for kind, table in read_fitted("coverage").items()}
