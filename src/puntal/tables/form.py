"""One member as it is typed into a form. Each value is read as a table's cell would be."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from puntal.core.notes import Notes, Status
from puntal.core.numbers import Typed, read_number
from puntal.core.style import Style
from puntal.core.text import PuntalError, Text, check_choice
from puntal.core.units import Dimension, unit_size
from puntal.members import Member
from puntal.members.fields import Spec
from puntal.members.filling import carried
from puntal.members.notation.coded import Coded
from puntal.tables.drawn import spelt_value
from puntal.tables.names import vocabulary
from puntal.tables.quantities import SENSE, TENSION_OR_COMPRESSION

_LONGEST = 40

_NOT_A_NUMBER = Text("'{typed}' is not a number", "'{typed}' no es un número")
_NOT_A_GRADE = Text("'{typed}': {why}", "'{typed}': {why}")
_WRONG_UNIT = Text("'{unit}' is not a unit for this field", "'{unit}' no es una unidad para este campo")


@dataclass(frozen=True, eq=False)
class Form:
    kind: type[Member]
    values: Mapping[str, float | str]
    """What could be read, in N and mm, the demand included."""
    row: Member
    checks: Notes
    errors: Mapping[str | None, Text]
    """The first fault of each field."""


def read_form(kind: type[Member], fields: Mapping[str, object], style: Style) -> Form:
    """A faulty value raises nothing, and is named in ``errors``. Bare numbers are in the units of ``style``."""
    values, errors = read_values(kind, fields, style)
    grades = {name: Coded.of(fields[name]) for name in values if _is_grade(fields[name], specs_of(kind)[name])}
    row, checks = _rows(kind, values, grades, style)
    for note in checks:
        # A value that could not be read reaches the checks as a blank, so its first error is the one to keep.
        if note.status == Status.INVALID:
            errors.setdefault(note.field, _by_label(note.text_at(0), specs_of(kind)))
    return Form(kind, values, row, checks, errors)


def specs_of(kind: type[Member]) -> Mapping[str, Spec]:
    """A form's fields are a table's columns: the member's own, and the demand."""
    return vocabulary(kind).specs


def read_values(
    kind: type[Member], fields: Mapping[str, object], style: Style
) -> tuple[dict[str, float | str], dict[str | None, Text]]:
    """The values in N and mm, and why the others can't be read. Blank fields are in neither."""
    specs, values, errors = specs_of(kind), dict[str, float | str](), dict[str | None, Text]()
    for name, given in fields.items():
        check_choice("field", name, list(specs))
        if given is None or (isinstance(given, str) and not given.strip()):
            continue
        try:
            values[name] = _value(name, given, specs[name], style)
        except PuntalError as error:
            errors[name] = error.text
    return values, errors


def _rows(
    kind: type[Member], values: Mapping[str, float | str], grades: Mapping[str, Coded], style: Style
) -> tuple[Member, Notes]:
    """``Member.rows`` with a note for every fault. Making a member would raise only the first."""
    own = {name: values.get(name, math.nan if spec.required else None) for name, spec in kind.specs().items()}
    row, checks = kind.unchecked(own).rows(style.units, grades)
    for name in values.keys() - own.keys():
        specs_of(kind)[name].check(name, np.array([values[name]]), checks)
    return row, checks


def _value(name: str, given: object, spec: Spec, style: Style) -> float | str:
    if spec.choices:
        return _word(given)
    if spec.notation:  # kept as typed, unless it needs the form's units to be read
        return carried(spec.notation, " ".join(str(given).split())[:200], style.units, None)
    if spec.grades and _is_grade(given, spec):
        try:
            return spec.grades.read(str(given)).stress
        except PuntalError as error:
            raise PuntalError(_NOT_A_GRADE(typed=_word(given), why=error.text)) from None
    if name.startswith("axial") and re.search(SENSE, str(given).strip()):
        raise PuntalError(TENSION_OR_COMPRESSION(name=spec.label, value=_word(given)))
    if math.isfinite(spelt := spelt_value(name, spec, _word(given))):
        return spelt
    return _number(given, spec.dimension, style)


def _is_grade(given: object, spec: Spec) -> bool:
    """Whether a stress is typed otherwise than as a number, with or without its unit."""
    if not (spec.grades and isinstance(given, str)):
        return False
    return (given.strip()[:1].isalpha() and any(map(str.isdigit, given))) or bool(
        re.fullmatch(r"\d{3} ?[NELWR]", given)
    )


def _word(given: object) -> str:
    return str(given).strip()[:_LONGEST]


def _number(given: object, dimension: Dimension, style: Style) -> float:
    typed = None
    if isinstance(given, str) and len(given) <= _LONGEST:
        # Readers of Spanish, and of decimal commas, may use the point to group thousands.
        typed = read_number(given, grouped=True, point_is_decimal=style.lang == "en" and not style.decimal_comma)
    elif isinstance(given, int | float) and not isinstance(given, bool) and abs(given) < 1e300:
        typed = Typed(given, "")
    if typed is None:
        raise PuntalError(_NOT_A_NUMBER(typed=_word(given)))
    size = unit_size(typed.unit, dimension) if typed.unit else dimension.scale(style.units)
    if size is None or typed.unit == "-":
        raise PuntalError(_WRONG_UNIT(unit=typed.unit))
    if not math.isfinite(typed.number * size):
        raise PuntalError(_NOT_A_NUMBER(typed=_word(given)))
    return typed.number * size


def _by_label(text: Text, specs: Mapping[str, Spec]) -> Text:
    """The message with labels in place of field names, since a form shows only the labels."""
    if "label" in text.values:
        return text
    labels = {name: spec.label for name, spec in specs.items() if not spec.choices}
    slots = {slot: text.values.get(slot) for slot in ("name", "what", "steel", "stress")}
    named = {slot: labels[name] for slot, name in slots.items() if isinstance(name, str) and name in labels}
    return text(**{**text.values, **named})
