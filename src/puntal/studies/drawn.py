"""Varying a member as drawn. Typed bars and sections stand for numbers, so changing either one sets the other aside.

Which numbers a text stands for is found by trial, so that it holds for every kind of member and every notation.
"""

import math
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from puntal.core.text import PuntalError, Text
from puntal.core.units import System
from puntal.members import Member
from puntal.members.notation.reading import Notation

Fields: TypeAlias = dict[str, Any]

_SHARED = ("curtains",)  # other bars than those that vary may rely on it
_UNREADABLE = Text("{name}: can't read '{text}': {why}", "{name}: no se entiende '{text}': {why}")


def settled(name: str, text: str, notation: Notation, units: System | None = None) -> str:
    """The text, with its unit if only ``units`` tell it. One that can't be read is refused."""
    if notation.reads(text):
        return text
    try:
        return notation.read(text, "", units).explicit or text
    except PuntalError as error:
        raise PuntalError(_UNREADABLE(name=name, text=text[:60], why=error.text), name) from None


def without_implied(kind: type[Member], fields: Fields) -> Fields:
    """Leave out the numbers that a drawn member's texts give anyway, so that they follow what varies."""
    if not any(kind.spec(name).notation or name.startswith("bar_diameter") for name in fields):
        return fields
    for name in sorted(_numeric(kind, fields), key=lambda name: name not in kind.steel):
        rest = _without(fields, name)
        if name not in _SHARED and fields[name] and _same(_numbers(kind, rest).get(name), fields[name]):
            fields = rest
    return fields


def making_room(kind: type[Member], fields: Fields, changes: Mapping[str, Any]) -> Fields:
    """The fields without those that would contradict ``changes``, which hold one value of each text that changes."""
    for name, value in changes.items():
        if name not in kind.specs():
            continue
        if kind.spec(name).notation:
            fields = _without(fields, *_given_by(kind, _without(fields, name), name, value))
        elif name not in fields:
            bars = [other for other in fields if kind.spec(other).notation and not other.endswith("section")]
            for source in [*bars, *kind.alternatives.get(name, ())]:
                if source in fields and source not in changes:
                    fields = _freed(kind, fields, source, name)
    return fields


def _given_by(kind: type[Member], fields: Fields, name: str, text: str) -> list[str]:
    def follows(other: str) -> bool:
        rest = _without(fields, other)
        return not _same(_numbers(kind, rest | {name: text}).get(other, 0.0), _numbers(kind, rest).get(other, 0.0))

    return [other for other in _numeric(kind, fields) if other not in _SHARED and follows(other)]


def _freed(kind: type[Member], fields: Fields, source: str, name: str) -> Fields:
    """If ``source`` gives ``name``, put in its place the other numbers that it gave, as far as they leave it free."""
    before, rest = _numbers(kind, fields), _without(fields, source)
    if name not in before or name in _numbers(kind, rest):
        return fields
    lost = before.keys() - _numbers(kind, rest).keys() - {name, source}
    for other in sorted(lost, key=lambda other: (not kind.spec(other).required, other in kind.steel, other)):
        restored = rest | {other: before[other]}
        if other not in _numbers(kind, rest | {name: before[name]}) and name not in _numbers(kind, restored):
            rest = restored
    return rest


def _numbers(kind: type[Member], fields: Fields) -> dict[str, float]:
    """The numbers that these fields give or imply, other than 0."""
    row = kind.unchecked(dict.fromkeys(kind.specs()) | fields).rows()[0]
    values = {name: float(getattr(row, name)[0]) for name in _numeric(kind, kind.specs())}
    return {name: value for name, value in values.items() if value and not math.isnan(value)}


def _numeric(kind: type[Member], names: Iterable[str]) -> list[str]:
    return [name for name in names if not kind.spec(name).is_text]


def _without(fields: Fields, *names: str) -> Fields:
    return {name: value for name, value in fields.items() if name not in names}


def _same(found: float | None, value: float) -> bool:
    return found is not None and math.isclose(found, value, rel_tol=1e-9)
