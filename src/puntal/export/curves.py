"""The curves of a table's members, and those curves as a table."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import partial

import numpy as np
import polars as pl

from puntal.assessment.evaluation import limited_by_demand, trace_curve
from puntal.assessment.released_curves import released_curves, released_defaults
from puntal.core.notes import Code, Notes, Status, Weight
from puntal.core.text import PuntalError, Text
from puntal.core.units import LENGTH
from puntal.members import Column, Member
from puntal.methods.curves import DISPLACEMENT, DRIFT, EVENTS, Curve
from puntal.methods.registry import curves_for, find_curve
from puntal.methods.sheet import Options
from puntal.tables.member_table import Group, MemberTable
from puntal.tables.sentences import NOTE_SEPARATOR
from puntal.tables.wording import Wording

MOST_MEMBERS = 5_000

_EVENT = Text("event", "evento")
_TOO_MANY = Text(
    "curves are drawn for at most {most} members at once; pick some with --id",
    "se trazan curvas de {most} elementos a la vez como máximo; elija algunos con --id",
)


class Tag(Enum):
    """A curve's place in a script. The same command gives each member the tags that it had in the first release."""

    IN_TURN = auto()
    """The next one, if there is a curve."""
    HELD = auto()
    """The next one, even if there is no curve: a model that asks for it then stops, and takes no other member's."""
    LIMITED = auto()
    """A code's limit refuses the curve. Its tag is held unless the user asked for the limits, and so never had it."""
    APART = auto()
    """One after all those, for a curve that had none."""


@dataclass(frozen=True)
class Traced:
    """One member's curve by one model, or the reason for none."""

    id: str
    member: str
    position: int
    curve: Curve | None
    reason: Text | None = None
    invalid: bool = False
    tag: Tag = Tag.IN_TURN
    only_in_script: bool = False
    """Nobody asked for it, but a model written for the first release may refer to its tag."""


def trace_table(
    table: MemberTable,
    methods: Sequence[str] = (),
    ids: Sequence[str] = (),
    all_methods: bool = False,
    options: Options | None = None,
) -> list[Traced]:
    """Every member, or those with one of ``ids``, by ``methods`` or by its kind's default ones, in input order."""
    wanted = table.rows_with(ids)
    if wanted.sum() > MOST_MEMBERS:
        raise PuntalError(_TOO_MANY(most=MOST_MEMBERS))
    for name in methods:
        if table.groups and not any(model.name == name for group in table.groups for model in curves_for(group.kind)):
            find_curve(table.groups[0].kind, name)
    traced = list(_traced(table, wanted, methods, all_methods, options))
    for note in table.unknown.shown():
        strays = map(int, np.flatnonzero(note.rows & wanted))
        traced += [Traced(table.ids[row], "", row, None, note.text_at(row), invalid=True) for row in strays]
    return sorted(traced, key=lambda entry: entry.position)


def curves_frame(traced: Sequence[Traced], wording: Wording, events_only: bool = False) -> pl.DataFrame:
    """A row per point. A curve's notes stand on its first row."""
    frames = [_points(entry, entry.curve, wording, events_only) for entry in traced if entry.curve]
    frame = pl.concat(frames, how="diagonal")
    last = (wording.key(_EVENT), wording.header("notes"))
    return frame.select(*(name for name in frame.columns if name not in last), *last)


def notes_cell(curve: Curve, messages: Sequence[Text], wording: Wording) -> str:
    routine = set(map(str, curve.routine))
    weights = (Weight.ROUTINE if wording.weighed and str(message) in routine else "" for message in messages)
    return NOTE_SEPARATOR.join(
        weight + message.render(wording.lang, wording.units) for weight, message in zip(weights, messages, strict=True)
    )


def _traced(
    table: MemberTable, wanted: np.ndarray, methods: Sequence[str], all_methods: bool, options: Options | None
) -> Iterator[Traced]:
    is_new_command = not set(methods) <= {name for group in table.groups for name in released_curves(group.kind)}
    for group in table.groups:
        released, status = released_curves(group.kind), group.notes.status()
        newer = [model.name for model in curves_for(group.kind) if model.name not in released]
        is_new_shape = np.broadcast_to(isinstance(group.members, Column) and group.members.is_circular, status.shape)
        for row in np.flatnonzero(wanted[group.positions]):
            trace = partial(_named, table, group, int(row), options or Options())
            if status[row] == Status.INVALID:
                yield trace(methods[0] if methods else None)
            elif methods or all_methods:
                for name in methods or (*newer, *released):
                    yield trace(name) if is_new_command or name in released else replace(trace(name), tag=Tag.APART)
            else:
                yield from _by_default(() if is_new_shape[row] else released_defaults(group.kind), trace)


def _by_default(former: Sequence[str], trace: Callable[[str | None], Traced]) -> Iterator[Traced]:
    """The default curve takes the place of a member's former one. A rectangular column had two, and keeps both tags."""
    own = trace(None)
    if own.curve and own.curve.method in former:
        yield own
        others = [name for name in former if name != own.curve.method]
    else:
        yield replace(own, tag=Tag.HELD if former and trace(former[0]).curve else Tag.APART)
        others = list(former[1:])
    yield from (replace(trace(name), only_in_script=True) for name in others)


def _named(table: MemberTable, group: Group, row: int, options: Options, name: str | None) -> Traced:
    return trace_row(table, group, row, partial(_by_name, name), options)


def _by_name(name: str | None, row: Member, checks: Notes, options: Options) -> Curve:
    return trace_curve(row, checks, name, options)


def trace_row(
    table: MemberTable, group: Group, row: int, trace: Callable[[Member, Notes, Options], Curve], options: Options
) -> Traced:
    """One member of a group. With a demand, it gets the code's limits."""
    position, member, notes = int(group.positions[row]), group.members.take(np.array([row])), group.notes.of_row(row)
    labels = table.ids[position], group.kind.kind, position
    options = limited_by_demand(options, member, None if group.demand is None else group.demand[[row]])
    try:
        return Traced(*labels, trace(member, notes, options))
    except PuntalError as error:
        tag = Tag.LIMITED if error.text.code == Code.REFUSED_BY_LIMIT else Tag.IN_TURN
        return Traced(*labels, None, error.text, bool(notes.status()[0] == Status.INVALID), tag)


def _points(entry: Traced, curve: Curve, wording: Wording, events_only: bool) -> pl.DataFrame:
    events: list[str | None] = [None] * len(curve.force)
    for event, at in curve.events.items():
        events[at] = ", ".join(filter(None, [events[at], wording.key(EVENTS.get(event, Text(event, event)))]))
    load = curve.dimension.header(wording.key(curve.load_label), wording.units)
    frame = pl.DataFrame(
        {
            "id": entry.id,
            wording.header("member"): entry.member,
            wording.header("method"): curve.method,
            LENGTH.header(wording.key(DISPLACEMENT), wording.units): curve.displacement / LENGTH.scale(wording.units),
            load: curve.force / curve.dimension.scale(wording.units),
            wording.key(DRIFT): 100 * curve.drift,
            wording.key(_EVENT): pl.Series(events, dtype=pl.String),
        }
    )
    frame = frame.drop_nulls(wording.key(_EVENT)) if events_only and curve.events else frame
    notes = notes_cell(curve, curve.messages, wording)
    return frame.with_columns(
        pl.Series(wording.header("notes"), [notes] + [None] * (frame.height - 1), dtype=pl.String)
    )
