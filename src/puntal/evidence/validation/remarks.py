"""What the statistics rest on: the defaults taken, and the tests flagged or left out."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from puntal.assessment.outcome import Outcome
from puntal.core.arrays import Mask
from puntal.core.notes import Code, Note, Status, Weight
from puntal.core.text import Text

_MOST_REASONS = 5
_ABOUT_INPUTS = (Code.ASSUMED, Code.MISSING, Code.READ_AS)

_FLAGGED = Text(
    "{method}: {count} of {total} tests {count:is|are} outside its range or its code's limits, and {count:is|are} "
    "counted: {why}",
    "{method}: {count} de {total} ensayos está{count:|n} fuera de su rango o de los límites de su reglamento, y se "
    "cuenta{count:|n}: {why}",
    code=Code.OUTSIDE_TESTS,
)
_LEFT_OUT = Text(
    "{method}: {count} of {total} tests {count:has|have} no prediction, and {count:is|are} left out: {why}",
    "{method}: {count} de {total} ensayos no tiene{count:|n} cálculo, y se omite{count:|n}: {why}",
)
_TAKEN = Text("{what} ({count} of {total} tests)", "{what} ({count} de {total} ensayos)")
_TAKEN_BY = Text(
    "{what} ({count} of {total} tests, by {methods})", "{what} ({count} de {total} ensayos, con {methods})"
)
_REASON = Text("{what} ({count})", "{what} ({count})")
_MORE = Text("and {count} more {count:reason|reasons}", "y {count} motivo{count:|s} más")


def outcome_remarks(outcomes: Sequence[Outcome], *, invalid: bool = False) -> list[Text]:
    """The notes that ``assess`` gives for these results on the same tests, each said once and with its count.

    ``invalid`` includes the invalid tests, which a table lists by id instead.
    """
    found = _inputs(outcomes)
    for outcome in outcomes:
        found += [*left_out_remarks(outcome, invalid=invalid), *_summed(outcome, _FLAGGED, [Status.OUTSIDE_RANGE])]
    return found


def left_out_remarks(outcome: Outcome, *, invalid: bool) -> list[Text]:
    """Why some tests have no prediction, if any has none."""
    return _summed(outcome, _LEFT_OUT, [Status.NOT_APPLICABLE, *([Status.INVALID] if invalid else [])])


def _summed(outcome: Outcome, text: Text, statuses: Sequence[Status]) -> list[Text]:
    if not (count := int(np.isin(outcome.status, statuses).sum())):
        return []
    why = _reasons(note for note in outcome.notes.shown() if note.status in statuses)
    return [text(method=outcome.method, count=count, total=outcome.notes.size, why=why)]


def _inputs(outcomes: Sequence[Outcome]) -> list[Text]:
    """The defaults and readings. One that several methods share is said once."""
    said: dict[str, tuple[Text, Mask, dict[str, None]]] = {}
    routine: set[str] = set()
    for outcome in outcomes:
        for note in outcome.notes.shown():
            if note.status == Status.OK and note.code in _ABOUT_INPUTS:
                text = _example(note)
                routine |= {str(text)} if note.weight == Weight.ROUTINE else set()
                _, rows, methods = said.get(str(text), (text, note.rows, {}))
                said[str(text)] = text, rows | note.rows, methods | {outcome.method: None}
    return [
        replace(
            _TAKEN if len(methods) == len(outcomes) else _TAKEN_BY, code=Code.ASSUMED if str(text) in routine else ""
        )(what=text, count=int(rows.sum()), total=len(rows), methods=", ".join(methods))
        for text, rows, methods in said.values()
    ]


def _reasons(notes: Iterable[Note]) -> Text:
    """The commonest first."""
    counted = sorted(((int(note.rows.sum()), _example(note)) for note in notes), key=lambda pair: -pair[0])
    reasons = [_REASON(what=text, count=count) for count, text in counted[:_MOST_REASONS]]
    reasons += [_MORE(count=len(counted) - _MOST_REASONS)] if len(counted) > _MOST_REASONS else []
    slots = "; ".join(f"{{reason{index}}}" for index in range(len(reasons)))
    return Text(slots, slots)(**{f"reason{index}": reason for index, reason in enumerate(reasons)})


def _example(note: Note) -> Text:
    """Where the words differ from test to test, those of the first."""
    return note.text_at(int(note.rows.argmax()))
